//! What the window has found out, as opposed to what the user has chosen. The panel only reads it.

use super::standings::Standings;
use glam::Vec2;

#[derive(Default)]
pub struct Status {
    pub standings: Standings,
    /// The pixel of the picture that the pointer is on.
    pub hovered: Option<Vec2>,
    pub is_resting: bool,
    /// Why the shaders that show the window are not those in `--shaders`.
    pub shader_error: Option<String>,
}

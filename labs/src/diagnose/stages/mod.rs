//! Finds the cause of a wrong picture by following the pipeline, stage by stage:
//!
//! 1. the clears and the draw calls,
//! 2. the uniforms and the attributes,
//! 3. the vertex shader's output,
//! 4. culling, the depth test and blending,
//! 5. the colours.
//!
//! The cause is the first stage that is not as it should be, with its evidence.

pub mod bare_gl;
mod calls;
mod colors;
mod recorder;
mod state;
pub mod vertices;

pub use calls::missing_attribute;
pub use recorder::{Call, Correction, Recorder};

use crate::harness::spy;
use bare_gl::{Display, Fallible, render};
use gasket_lab::{Color, Picture};
use glium::{DrawParameters, index::PrimitiveType};

/// What a right frame does.
pub struct Reference<'a> {
    pub picture: &'a Picture,
    pub primitive: PrimitiveType,
    pub vertices: vertices::Expected<'a>,
    pub parameters: DrawParameters<'static>,
    /// Names the thing that is seen at a pixel, if there is one.
    pub part_at: &'a dyn Fn(u32, u32) -> Option<String>,
    /// Says what is wrong with the colours of a picture, if the lab can tell.
    pub color_mistake: &'a dyn Fn(&Picture) -> Option<&'static str>,
}

/// Draws the student's frame several times, and says where it first goes wrong.
pub fn cause(
    display: &Display,
    reference: &Reference<'_>,
    draw: &dyn Fn(&mut Recorder<'_>) -> Fallible,
) -> Option<String> {
    let size = reference.picture.size();
    let (frame, positions) = spy::capture_positions(|| render(display, size, None, draw));
    let frame = frame.ok()?;
    let corrected = |kept: Option<recorder::State>| {
        let correction = Correction { right: &reference.parameters, kept };
        render(display, size, Some(correction), draw).ok().map(|frame| frame.picture)
    };
    if let Some(cause) =
        calls::order(&frame.calls, reference).or_else(|| calls::missing_uniform(&frame.calls))
    {
        return Some(cause);
    } else if positions.is_empty() {
        let is_empty = frame.seen.draws.iter().all(|draw| draw.vertices * draw.instances == 0);
        let is_black = frame.picture.pixels().iter().all(|&color| color == Color::BLACK);
        return match (is_empty, is_black) {
            (true, _) => Some("the draw call has no vertices: is a buffer empty?".into()),
            (_, true) => {
                Some("no gl_Position comes out of the vertex shader: does it write one?".into())
            }
            _ => None,
        };
    }
    (reference.vertices.explain(&positions, 0.45))
        .or_else(|| state::depth_order(&frame.calls, reference, &positions))
        .or_else(|| state::explain(&frame.calls, reference, &corrected))
        .or_else(|| colors::explain(reference, &frame.picture))
}

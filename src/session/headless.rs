//! Sessions with no window, for files and the terminal.

use super::Session;
use crate::gl::Context;
use crate::{Result, Settings};

impl Session {
    /// Starts the mode that `settings` name, making a context if it needs one.
    pub fn headless(settings: &Settings) -> Result<Self> {
        let context = if settings.uses_gpu() { Some(headless_context(settings)?) } else { None };
        Self::new(settings, context.as_ref())
    }
}

/// A context with no window, and with the shaders that `settings` name.
pub fn headless_context(settings: &Settings) -> Result<Context> {
    Ok(Context::headless()?.with_shaders(settings.shaders.as_deref()))
}

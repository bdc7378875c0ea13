//! The context that gpu mode draws through, and the reloading of its shaders.

use super::controls::Notice;
use crate::gl::Context;
use crate::session::headless_context;
use crate::shell::Shell;
use crate::system::terminal;
use crate::{Error, Result, Settings};

#[derive(Default)]
pub struct Graphics {
    /// The context, or why there is none, once that has been needed. Asking the driver again
    /// would be slow, and give the same answer.
    context: Option<std::result::Result<Context, String>>,
}

impl Graphics {
    /// The window's own context, or else one with no window.
    pub fn context(&mut self, shell: &dyn Shell, settings: &Settings) -> Result<Context> {
        let make = || shell.context().cloned().map_or_else(|| headless_context(settings), Ok);
        let known = self.context.get_or_insert_with(|| make().map_err(|error| error.to_string()));
        let context = known.clone().map_err(Error::Failed)?;
        context.is_interactive.set(true);
        Ok(context)
    }

    pub fn has_context(&self) -> bool {
        matches!(self.context, Some(Ok(_)))
    }

    /// Whether a context has been asked for in vain.
    pub fn is_missing(&self) -> bool {
        matches!(self.context, Some(Err(_)))
    }

    /// Has every shader read again. Returns the error, if the window's own cannot be used.
    pub fn reload_shaders(&self, shell: &mut dyn Shell, notice: &mut Notice) -> Option<String> {
        let other = self.context.iter().flatten();
        shell.context().into_iter().chain(other).for_each(Context::clear_shader_cache);
        match shell.reload_shaders() {
            Ok(None) => None,
            Ok(Some(warning)) => {
                terminal::eprint(format!("warning: {warning}"));
                notice.show(warning);
                None
            }
            Err(error) => {
                terminal::eprint(format!("error: {error}"));
                Some(error.to_string())
            }
        }
    }
}

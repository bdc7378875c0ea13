//! What can go wrong, in words that name the cause and the way out.

use std::path::{Path, PathBuf};

/// The result of anything in this crate that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// A failure. Its text is one or two lines, ready to show to the user.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The request itself is wrong: a bad value, or flags that do not go together.
    #[error("{0}")]
    Usage(String),
    /// The request is well formed, but cannot be carried out.
    #[error("{0}")]
    Failed(String),
    /// No OpenGL 3.3 context could be made.
    #[error(
        "no usable OpenGL: {0}\nRun `gasket doctor` to see what to install, or use --mode retained."
    )]
    NoGl(String),
    /// The driver refused a shader. The text starts with the file and the line.
    #[error("a shader does not compile: {0}")]
    Shader(String),
    /// A shader compiles, but declares an input or a uniform that the draw call cannot supply.
    /// The text starts with the file and the line.
    #[error("{0}")]
    ShaderMismatch(String),
    /// OpenGL or glium refused a draw call.
    #[error("OpenGL failed at drawing: {0}")]
    DrawRefused(String),
    /// A draw call or a read came before the first `clear`, which makes the target.
    #[error("OpenGL has nothing to draw into yet: call `clear` first")]
    NoTarget,
    /// A file could not be written.
    #[error("cannot write {}: {source}", path.display())]
    Write {
        /// The file.
        path: PathBuf,
        /// What the operating system said.
        source: std::io::Error,
    },
    /// The user asked for something else before a long frame was finished.
    #[error("the frame was interrupted")]
    Interrupted,
}

impl Error {
    /// Whether saving a corrected shader would remove the error.
    pub(crate) fn is_in_a_shader(&self) -> bool {
        matches!(self, Self::Shader(_) | Self::ShaderMismatch(_))
    }

    /// Its first line, without the way out.
    pub(crate) fn cause(&self) -> String {
        self.to_string().lines().next().unwrap_or_default().into()
    }

    pub(crate) fn writing(path: &Path, source: std::io::Error) -> Self {
        Self::Write { path: path.to_owned(), source }
    }
}

//! Why a check did not pass.

use super::Status;
use gasket_lab::{Color, Error, Picture};
use std::fmt::Display;

/// A check's result. `?` on anything that goes wrong ends the check.
pub type Outcome<T = ()> = Result<T, Failure>;

pub struct Failure {
    pub(crate) status: Status,
    pub(crate) message: String,
    pub(crate) cause: Option<String>,
    /// Expected, actual, and their background.
    pub(crate) pictures: Option<Box<(Picture, Picture, Color)>>,
    /// The library's error, if the fault is in a shader. Saving the shader again may mend it.
    pub(crate) shader_error: Option<Box<Error>>,
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        let (status, message) = (Status::Failed, message.into());
        Self { status, message, cause: None, pictures: None, shader_error: None }
    }

    pub fn mismatch(what: impl Display, expected: impl Display, actual: impl Display) -> Self {
        Self::new(format!("{what}\nexpected: {expected}\nactual:   {actual}"))
    }

    pub fn because(self, cause: impl Into<String>) -> Self {
        Self { cause: Some(cause.into()), ..self }
    }

    /// Takes the first of `causes` that holds, and otherwise keeps the cause it has.
    pub fn explained<const N: usize>(self, causes: [(bool, &str); N]) -> Self {
        match causes.into_iter().find(|(holds, _)| *holds) {
            Some((_, cause)) => self.because(cause),
            None => self,
        }
    }

    /// Says when it happened.
    pub(crate) fn during(self, when: impl Display) -> Self {
        Self { message: format!("{when}: {}", self.message), ..self }
    }

    pub fn showing(self, expected: Picture, actual: Picture, background: Color) -> Self {
        Self { pictures: Some(Box::new((expected, actual, background))), ..self }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let one_line = |text: &str| text.replace('\n', ". ");
        let failure = match &error {
            Error::NoGl(cause) => Self {
                status: Status::NotChecked,
                ..Self::new(format!(
                    "there is no usable OpenGL: {cause}\n`cargo run -- doctor` says what to install."
                ))
            },
            Error::Shader(complaint) => Self::new("the shader does not compile").because(complaint),
            Error::ShaderMismatch(complaint) => {
                Self::new("the shader does not match the draw call").because(one_line(complaint))
            }
            Error::DrawRefused(cause) => {
                Self::new("OpenGL refused the draw call").because(one_line(cause))
            }
            other => Self::new(other.to_string()),
        };
        let is_in_a_shader = matches!(error, Error::Shader(_) | Error::ShaderMismatch(_));
        Self { shader_error: is_in_a_shader.then(|| error.into()), ..failure }
    }
}

impl From<Failure> for Error {
    fn from(Failure { shader_error, message, cause, .. }: Failure) -> Self {
        let text =
            || Self::Failed(format!("{message}\n{}", cause.unwrap_or_default()).trim_end().into());
        shader_error.map_or_else(text, |error| *error)
    }
}

/// Fails with `failure()` unless `holds`.
pub fn require(holds: bool, failure: impl FnOnce() -> Failure) -> Outcome {
    if holds { Ok(()) } else { Err(failure()) }
}

//! Why a check did not pass.

use super::Status;
use gasket_lab::{Color, Picture};
use std::fmt::Display;

pub(crate) const BAD_SHADER: &str = "the shader does not compile";
pub(crate) const MISMATCH: &str = "the shader does not match the draw call";

/// A check's result. `?` on anything that goes wrong ends the check.
pub type Outcome<T = ()> = Result<T, Failure>;

pub struct Failure {
    pub(crate) status: Status,
    pub(crate) message: String,
    pub(crate) cause: Option<String>,
    /// Expected, actual, and their background.
    pub(crate) pictures: Option<Box<(Picture, Picture, Color)>>,
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self { status: Status::Failed, message: message.into(), cause: None, pictures: None }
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

impl From<gasket_lab::Error> for Failure {
    fn from(error: gasket_lab::Error) -> Self {
        match error {
            gasket_lab::Error::NoGl(cause) => Self {
                status: Status::NotChecked,
                ..Self::new(format!(
                    "there is no usable OpenGL: {cause}\n`cargo run -- doctor` says what to install."
                ))
            },
            gasket_lab::Error::Shader(complaint) => Self::new(BAD_SHADER).because(complaint),
            gasket_lab::Error::ShaderMismatch(complaint) => {
                Self::new(MISMATCH).because(complaint.replace('\n', ". "))
            }
            other => match other.to_string().split_once("drawing: ") {
                Some((_, cause)) => {
                    Self::new("OpenGL refused the draw call").because(cause.replace('\n', ". "))
                }
                None => Self::new(other.to_string()),
            },
        }
    }
}

/// Fails with `failure()` unless `holds`.
pub fn require(holds: bool, failure: impl FnOnce() -> Failure) -> Outcome {
    if holds { Ok(()) } else { Err(failure()) }
}

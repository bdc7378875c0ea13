//! The ways in which a student's `main` may end.

use std::panic::{catch_unwind, resume_unwind};
use std::process::ExitCode;

/// What a `main` may return.
pub trait Ending {
    fn into_result(self) -> Result<(), String>;
}

impl Ending for () {
    fn into_result(self) -> Result<(), String> {
        Ok(())
    }
}

impl Ending for ExitCode {
    fn into_result(self) -> Result<(), String> {
        if self == Self::SUCCESS { Ok(()) } else { Err("an exit code that is not 0".into()) }
    }
}

impl<E: std::fmt::Debug> Ending for Result<(), E> {
    fn into_result(self) -> Result<(), String> {
        self.map_err(|error| format!("{error:?}"))
    }
}

struct Exit(i32);

/// Stands in for `std::process::exit`. It unwinds to [`of`].
pub fn exit(code: i32) -> ! {
    resume_unwind(Box::new(Exit(code)))
}

/// Runs `main`, and takes a call of [`exit`] for its end.
pub(super) fn of(main: fn() -> Result<(), String>) -> Result<(), String> {
    catch_unwind(main).unwrap_or_else(|payload| match payload.downcast_ref() {
        Some(Exit(0)) => Ok(()),
        Some(Exit(code)) => Err(format!("the exit code {code}")),
        None => resume_unwind(payload),
    })
}

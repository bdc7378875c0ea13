//! Results go to standard output and messages to standard error. Neither ever panics.

use crate::{Error, Result};
use std::io::{ErrorKind, Write};

/// Prints a result. If its reader has gone, as `head` does, the program ends quietly.
pub fn print(text: impl AsRef<str>) -> Result<()> {
    let mut out = std::io::stdout().lock();
    let written =
        writeln!(out, "{}", text.as_ref().trim_end_matches('\n')).and_then(|()| out.flush());
    written.map_err(|error| write_failure("standard output".as_ref(), error))
}

/// The error for a failed write, unless the cause is a closed pipe: that ends the program.
pub fn write_failure(path: &std::path::Path, error: std::io::Error) -> Error {
    if error.kind() == ErrorKind::BrokenPipe {
        std::process::exit(0);
    }
    Error::writing(path, error)
}

/// Prints a message. If that fails there is nowhere left to say so.
pub fn eprint(text: impl AsRef<str>) {
    let _ = writeln!(std::io::stderr(), "{}", text.as_ref().trim_end_matches('\n'));
}

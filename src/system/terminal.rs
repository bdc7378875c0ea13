//! Results go to standard output and messages to standard error. Neither ever panics.

use crate::{Error, Result};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

/// Prints a result.
pub fn print(text: impl AsRef<str>) -> Result<()> {
    let text = text.as_ref().trim_end_matches('\n');
    let mut out = io::stdout().lock();
    unless_closed("standard output".as_ref(), writeln!(out, "{text}").and_then(|()| out.flush()))
}

/// A reader may stop early, as `head` does. That is no error, and the other outputs go on.
pub fn unless_closed(path: &Path, written: io::Result<()>) -> Result<()> {
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Error::writing(path, error)),
        _ => Ok(()),
    }
}

/// Prints a message. If that fails there is nowhere left to say so.
pub fn eprint(text: impl AsRef<str>) {
    let _ = writeln!(io::stderr(), "{}", text.as_ref().trim_end_matches('\n'));
}

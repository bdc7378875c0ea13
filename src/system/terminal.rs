//! Results go to standard output and messages to standard error. Neither ever panics.

use super::text::printable;
use crate::{Error, Result};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

/// Prints a result.
pub fn print(text: impl AsRef<str>) -> Result<()> {
    print_raw(&without_controls(text.as_ref()))
}

/// Prints a result whose control characters are our own, such as those for colours.
pub fn print_raw(text: &str) -> Result<()> {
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

/// Prints a message.
pub fn eprint(text: impl AsRef<str>) {
    eprint_raw(&without_controls(text.as_ref()));
}

/// If this fails, there is nowhere left to say so.
pub fn eprint_raw(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}

/// A file's name or contents may hold control characters, which a terminal would obey.
fn without_controls(text: &str) -> String {
    Vec::from_iter(text.trim_end_matches('\n').lines().map(printable)).join("\n")
}

/// Whether standard output is a pipe that nobody reads any more. It writes nothing to find out.
#[cfg(unix)]
pub fn is_output_closed() -> bool {
    let mut output = libc::pollfd { fd: libc::STDOUT_FILENO, events: libc::POLLOUT, revents: 0 };
    // SAFETY: the pointer is to one `pollfd`, and the call does not wait.
    let ready = unsafe { libc::poll(&mut output, 1, 0) };
    ready > 0 && output.revents & (libc::POLLERR | libc::POLLHUP) != 0
}

/// Whether standard output is a pipe that nobody reads any more. Here only a write would tell.
#[cfg(not(unix))]
pub fn is_output_closed() -> bool {
    false
}

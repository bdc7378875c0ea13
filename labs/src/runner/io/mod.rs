//! The runner's files and terminal.

pub mod files;
pub mod hints;

/// An error here is the runner's own trouble. A lab that fails is not an error.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Prints a line. If nobody is reading any more, the work goes on, as files may wait for it.
pub fn print_line(line: impl AsRef<str>) {
    use std::io::Write;
    let _ = writeln!(std::io::stdout(), "{}", line.as_ref());
}

/// Fails with `complaint` unless the condition `holds`.
pub fn ensure(holds: bool, complaint: impl Into<String>) -> Result<()> {
    if holds { Ok(()) } else { Err(complaint.into().into()) }
}

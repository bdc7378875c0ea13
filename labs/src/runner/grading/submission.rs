//! What was found of one lab in a student's work.

use std::path::{Path, PathBuf};

#[derive(Default)]
pub struct Submission {
    /// `None` if nothing can be graded without doubt.
    pub folder: Option<PathBuf>,
    /// How it was found, or what was looked for.
    pub note: Option<String>,
    /// The part of that which an instructor should look into.
    pub doubt: Option<String>,
    /// The student's files that stand for the lab's own, where they were handed in.
    pub files: Vec<PathBuf>,
}

/// The note on a file that a lab needs, and that was not found.
pub fn not_submitted(name: &Path) -> String {
    format!("{} is not submitted, so the starter's is used", name.display())
}

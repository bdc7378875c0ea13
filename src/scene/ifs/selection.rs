//! Where a system of maps came from.

use std::path::PathBuf;

/// The entry of a file that is being drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct Selection {
    pub path: PathBuf,
    /// From 0.
    pub index: usize,
    pub name: String,
    /// The value of `--name` that finds it: its name, or its number if the name is taken.
    pub selector: String,
    pub warnings: Vec<String>,
}

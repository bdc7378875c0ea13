//! From what students handed in to a gradebook.

mod archive;
mod bare_files;
pub mod class;
mod export;
pub mod grade;
mod gradebook;
mod marks;
mod moodle;
mod reach;
pub mod search;
mod sheet;
mod submission;
mod summary;
mod ungraded;

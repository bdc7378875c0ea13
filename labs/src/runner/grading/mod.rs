//! From what students handed in to a gradebook. It may use `student/`, `build/` and `io/`.

mod archive;
mod bare_files;
mod class;
pub mod grade;
mod gradebook;
mod submission;

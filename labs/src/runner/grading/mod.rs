//! From what students handed in to a gradebook. It may use `student/`, `build/` and `io/`.

mod archive;
mod bare_files;
pub mod class;
pub mod grade;
mod gradebook;
mod marks;
pub mod submission;
mod summary;

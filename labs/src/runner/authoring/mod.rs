//! The commands for those who write or hand out the course. It may use `grading/`, `build/` and `io/`.

mod edits;
pub mod generate;
pub mod handout;
pub mod new;
mod texts;
pub mod verify;

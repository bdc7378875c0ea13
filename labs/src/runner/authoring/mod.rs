//! The commands for those who write or hand out the course.

mod edits;
pub mod generate;
pub mod handout;
pub mod new;
mod texts;
pub mod verify;

//! The course's checker, in two halves that run as two programs.
//!
//! [`runner`] is `cargo lab`. It compiles a lab's `main.rs`, which joins the student's code to
//! one of the [`checks`], and runs the result as a child. Whatever the student's code does, it
//! does to that child alone. Each folder uses only those below it; `docs/architecture.md` is the map.

pub mod checks;
mod course;
mod diagnose;
mod figures;
mod harness;
mod protocol;
mod reference;
pub mod runner;

pub use harness::race;

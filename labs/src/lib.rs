//! The course's checker, in two halves that run as two programs.
//!
//! [`runner`] is `cargo lab`. It compiles a lab's `main.rs`, which joins the student's code to
//! one of the [`checks`], and runs the result as a child. Whatever the student's code does, it
//! does to that child alone.

mod caption;
pub mod checks;
mod compare;
mod course;
mod diagnose;
mod fixture;
mod heap;
mod lifeline;
mod raster;
pub mod runner;
mod screen;
mod spy;
mod srgb;
mod stages;
mod verdict;

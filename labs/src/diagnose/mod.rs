//! Compares a student's result with the right one, and names a cause where the evidence shows it.

mod difference;
pub mod glsl;
mod pictures;
pub mod stages;
pub mod values;

pub use difference::Difference;
pub use pictures::*;

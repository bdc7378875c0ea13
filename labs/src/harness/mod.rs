//! The inside of a lab's program: what runs the checks, watches the heap and OpenGL, and opens the
//! window.

pub mod caption;
pub mod fixture;
pub mod heap;
pub mod lifeline;
pub mod panics;
pub mod race;
pub mod screen;
mod sheet;
pub mod spy;

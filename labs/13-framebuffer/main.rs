//! Joins this lab to its checker. There is nothing here for you to change.

// While it is checked, the lab's `minifb` is one whose window needs no screen.
#[cfg(checking)]
extern crate self as minifb;
#[cfg(checking)]
pub use labs::checks::framebuffer::stand_in::*;

// With a path, a helper module lies beside `lab.rs`, as it would in a project of its own.
#[path = "lab.rs"]
mod lab;
#[allow(unused_imports)]
use lab::*;

fn main() {
    use labs::checks::framebuffer::{Ending, Work};
    Work { pack: lab::pack, plot: lab::plot, main: || lab::main().into_result() }.main();
}

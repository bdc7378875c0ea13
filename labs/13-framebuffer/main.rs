//! Joins this lab to its checker. There is nothing here for you to change.

// While it is checked, the lab's `minifb` is one whose window needs no screen.
#[cfg(checking)]
extern crate self as minifb;
#[cfg(checking)]
pub use ::labs::checks::framebuffer::stand_in::*;

// Its `std::process::exit` then ends only the lab's `main`, so that the checks can go on.
#[cfg(checking)]
extern crate self as std;
#[cfg(checking)]
extern crate std as real_std;
#[cfg(checking)]
pub use real_std::*;
#[cfg(checking)]
pub mod process {
    pub use ::labs::checks::framebuffer::ending::exit;
    pub use real_std::process::*;
}

// With a path, a helper module lies beside `lab.rs`, as it would in a project of its own.
#[path = "lab.rs"]
mod lab;
// A name from here could hide `labs`, so the paths in this file start with `::`.
#[allow(unused_imports)]
use lab::*;

fn main() {
    use ::labs::checks::framebuffer::{Work, ending::Ending};
    Work { pack: lab::pack, plot: lab::plot, main: || lab::main().into_result() }.main();
}

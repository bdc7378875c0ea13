//! Joins this lab to its checker. There is nothing here for you to change.
//!
//! Here `criterion`, `yours`, `black_box` and `println!` are stand-ins, which note what the clock would see.
//! `with_criterion.rs` has the real ones.

extern crate self as criterion;
extern crate self as std;
extern crate std as real_std;

#[allow(unused_macros)]
macro_rules! println {
    () => {
        println!("")
    };
    ($($words:tt)+) => {
        labs::checks::benchmark::print(format_args!($($words)+))
    };
}

mod lab;

pub use labs::checks::benchmark::{Work, hint, stand_in::*, yours};
pub use real_std::*;

fn main() {
    use lab::{gpu, immediate, in_view, retained};
    Work { in_view, immediate, retained, gpu }.main();
}

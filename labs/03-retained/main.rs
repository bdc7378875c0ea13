//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

use labs::checks::retained::Work;

/// `cargo lab race` takes it from here.
pub const WORK: Work = Work { start: |machine| Box::new(lab::Retained::new(machine)) };

fn main() {
    WORK.main();
}

//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;
mod tutorial;

use labs::checks::gpu::Work;

/// `cargo lab race` takes it from here.
pub const WORK: Work = Work {
    gpu: |gl, program| Box::new(lab::Gpu::new(gl, program)),
    tutorial: |gl, program| Box::new(tutorial::Tutorial::new(gl, program)),
};

fn main() {
    WORK.main();
}

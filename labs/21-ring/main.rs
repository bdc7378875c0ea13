//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

use labs::checks::ring_buffer::Work;

/// `cargo lab race` takes it from here.
pub const WORK: Work = Work {
    parts: lab::parts,
    retained: |machine| Box::new(lab::Retained::new(machine)),
    gpu: |gl, program| Box::new(lab::Gpu::new(gl, program)),
    paying_share: lab::paying_share,
};

fn main() {
    WORK.main();
}

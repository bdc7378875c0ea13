//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;
mod tutorial;

fn main() {
    labs::checks::gpu::Work {
        gpu: |gl, program| Box::new(lab::Gpu::new(gl, program)),
        tutorial: |gl, program| Box::new(tutorial::Tutorial::new(gl, program)),
    }
    .main();
}

//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

fn main() {
    use lab::{gpu, immediate, retained, time_frame};
    labs::checks::measure::Work { immediate, retained, gpu, time_frame }.main();
}

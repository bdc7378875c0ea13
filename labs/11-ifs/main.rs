//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

fn main() {
    use lab::{dimension, maps, target_scales};
    labs::checks::ifs::Work { maps, dimension, target_scales }.main();
}

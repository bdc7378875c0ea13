//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

fn main() {
    use lab::{in_space, supersample, texture_place, weights};
    labs::checks::interpolation::Work { weights, in_space, texture_place, supersample }.main();
}

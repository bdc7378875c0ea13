//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

fn main() {
    use lab::{blend, chaos_game, lerp, midpoint, point_in_triangle};
    labs::checks::lerp::Work { lerp, midpoint, point_in_triangle, blend, chaos_game }.main();
}

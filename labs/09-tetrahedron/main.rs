//! Joins this lab to its checker. There is nothing here for you to change.

mod lab;

fn main() {
    use lab::{camera, depth_test, normal, subdivide};
    labs::checks::tetrahedron::Work { subdivide, normal, camera, depth_test }.main();
}

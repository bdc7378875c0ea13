//! Lab 09: into three dimensions. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::glam::camera::rh::proj::opengl::perspective;
use gasket_lab::glam::{Mat4, Vec3};

/// Task 1. Splits the tetrahedron `depth` times, and calls `emit` with each one that is left.
pub fn subdivide([a, b, c, d]: [Vec3; 4], depth: u32, emit: &mut dyn FnMut([Vec3; 4])) {
    todo!("task 1")
}

/// Task 2. The vector of length 1 that points straight out of a face.
///
/// Seen from outside, the corners go round anticlockwise.
pub fn normal([a, b, c]: [Vec3; 3]) -> Vec3 {
    todo!("task 2")
}

/// Task 3. The matrix that takes a corner of the solid to clip space.
///
/// The solid is rotated by `angle` radians about y, and is `distance` in front of the eye. The
/// field of view is 60 degrees, near is 0.1 and far is 100. `aspect` is width over height.
pub fn camera(angle: f32, distance: f32, aspect: f32) -> Mat4 {
    todo!("task 3")
}

/// Task 4. A face covers a pixel at `depth`. Should it be drawn there?
///
/// `nearest` is this pixel's entry in the depth buffer. It starts as infinity.
pub fn depth_test(nearest: &mut f32, depth: f32) -> bool {
    true
}

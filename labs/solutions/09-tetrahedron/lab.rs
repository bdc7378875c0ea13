//! Lab 09: into three dimensions. Read README.md in this folder first.

use gasket_lab::glam::camera::rh::proj::opengl::perspective;
use gasket_lab::glam::{Mat4, Vec3};

/// Task 1. Splits the tetrahedron `depth` times, and calls `emit` with each one that is left.
pub fn subdivide([a, b, c, d]: [Vec3; 4], depth: u32, emit: &mut dyn FnMut([Vec3; 4])) {
    if depth == 0 {
        return emit([a, b, c, d]);
    }
    let [ab, ac, ad, bc, bd, cd] = [a + b, a + c, a + d, b + c, b + d, c + d].map(|sum| sum / 2.0);
    for part in [[a, ab, ac, ad], [ab, b, bc, bd], [ac, bc, c, cd], [ad, bd, cd, d]] {
        subdivide(part, depth - 1, emit);
    }
}

/// Task 2. The vector of length 1 that points straight out of a face.
///
/// Seen from outside, the corners go round anticlockwise.
pub fn normal([a, b, c]: [Vec3; 3]) -> Vec3 {
    (b - a).cross(c - a).normalize()
}

/// Task 3. The matrix that takes a corner of the solid to clip space.
///
/// The solid is rotated by `angle` radians about y, and is `distance` in front of the eye. The
/// field of view is 60 degrees, near is 0.1 and far is 100. `aspect` is width over height.
pub fn camera(angle: f32, distance: f32, aspect: f32) -> Mat4 {
    let rotation = Mat4::from_rotation_y(angle);
    let translation = Mat4::from_translation(Vec3::new(0.0, 0.0, -distance));
    let projection = perspective(60f32.to_radians(), aspect, 0.1, 100.0);
    projection * translation * rotation
}

/// Task 4. A face covers a pixel at `depth`. Should it be drawn there?
///
/// `nearest` is this pixel's entry in the depth buffer. It starts as infinity.
pub fn depth_test(nearest: &mut f32, depth: f32) -> bool {
    let is_nearer = depth < *nearest;
    if is_nearer {
        *nearest = depth;
    }
    is_nearer
}

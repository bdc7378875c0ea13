//! Lab 17: from a model to the screen. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::glam::{Mat4, Vec2, Vec3, Vec4};
use labs::checks::transforms::Vertex;

/// Given. A matrix from its four rows, as it is written on paper.
fn from_rows(rows: [[f32; 4]; 4]) -> Mat4 {
    Mat4::from_cols_array_2d(&rows).transpose()
}

/// Task 1. The homogeneous coordinates of a point.
pub fn point(position: Vec3) -> Vec4 {
    todo!("task 1")
}

/// Task 1. The homogeneous coordinates of a direction. It keeps its length.
pub fn direction(vector: Vec3) -> Vec4 {
    todo!("task 1")
}

/// Task 1. The point that these homogeneous coordinates stand for.
pub fn divide_by_w(coordinates: Vec4) -> Vec3 {
    todo!("task 1")
}

/// Task 2. Moves every point by `offset`.
#[rustfmt::skip]
pub fn translation(offset: Vec3) -> Mat4 {
    todo!("task 2")
}

/// Task 2. Multiplies x, y and z by a factor each.
#[rustfmt::skip]
pub fn scaling(factors: Vec3) -> Mat4 {
    todo!("task 2")
}

/// Task 2. Rotates about the x axis by `angle` radians, so that y turns toward z.
#[rustfmt::skip]
pub fn rotation_x(angle: f32) -> Mat4 {
    todo!("task 2")
}

/// Task 2. Rotates about the y axis by `angle` radians, so that z turns toward x.
#[rustfmt::skip]
pub fn rotation_y(angle: f32) -> Mat4 {
    todo!("task 2")
}

/// Task 3. Places a model. First it scales by `factors`, then it rotates about x by `pitch`, then
/// about y by `yaw`, and last it moves to `position`.
pub fn model(position: Vec3, yaw: f32, pitch: f32, factors: Vec3) -> Mat4 {
    todo!("task 3")
}

/// Task 3. Rotates as `rotation_y` does, but about the vertical line through `pivot`.
pub fn rotation_about(pivot: Vec3, angle: f32) -> Mat4 {
    todo!("task 3")
}

/// Task 4. The view matrix of a camera at `eye` that looks at the point `target`.
///
/// `up` says only roughly which way is up, and may have any length.
#[rustfmt::skip]
pub fn look_at(eye: Vec3, target: Vec3, up: Vec3) -> Mat4 {
    todo!("task 4")
}

/// Task 5. The projection matrix. `field_of_view` is the angle from the bottom of the picture to
/// its top, in radians. `aspect` is width over height. `near` and `far` are positive distances.
#[rustfmt::skip]
pub fn perspective(field_of_view: f32, aspect: f32, near: f32, far: f32) -> Mat4 {
    todo!("task 5")
}

/// Task 6. From normalised device coordinates to x and y in pixels from the top left of a picture
/// of `size`, and a depth from 0 to 1. Nothing is rounded.
pub fn viewport(ndc: Vec3, size: Vec2) -> Vec3 {
    todo!("task 6")
}

/// Task 7. The part of a triangle that is on the visible side of the near plane, as triangles
/// whose corners go round the same way as its own. A `Vertex` has a `clip` and a `color`.
pub fn clip_near(triangle: [Vertex; 3]) -> Vec<[Vertex; 3]> {
    // Task 7. So far, nothing is cut.
    vec![triangle]
}

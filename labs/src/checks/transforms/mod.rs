//! Lab 17: values against the mathematics, and pictures against OpenGL's.

mod camera;
mod clipping;
mod matrices;
mod ready_made;
mod scene;

use crate::harness::fixture::{Checks, run_lab};
use gasket_lab::glam::{Mat4, Vec2, Vec3, Vec4};

pub const CHECKS: Checks<Work> = &[
    ("homogeneous coordinates", 1, matrices::homogeneous),
    ("translation, scaling and rotation", 2, matrices::basic),
    ("the order of transforms", 1, matrices::order),
    ("look-at", 1, camera::look_at),
    ("the perspective matrix", 1, camera::perspective),
    ("the viewport", 1, camera::viewport),
    ("clipping at the near plane", 2, clipping::check),
    ("the whole scene, as OpenGL draws it", 1, scene::check),
];

/// A vertex as a vertex shader leaves it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vertex {
    pub clip: Vec4,
    pub color: Vec3,
}

#[derive(Clone, Copy)]
pub struct Work {
    pub point: fn(Vec3) -> Vec4,
    pub direction: fn(Vec3) -> Vec4,
    pub divide_by_w: fn(Vec4) -> Vec3,
    pub translation: fn(Vec3) -> Mat4,
    pub scaling: fn(Vec3) -> Mat4,
    pub rotation_x: fn(f32) -> Mat4,
    pub rotation_y: fn(f32) -> Mat4,
    pub model: fn(Vec3, f32, f32, Vec3) -> Mat4,
    pub rotation_about: fn(Vec3, f32) -> Mat4,
    pub look_at: fn(Vec3, Vec3, Vec3) -> Mat4,
    pub perspective: fn(f32, f32, f32, f32) -> Mat4,
    pub viewport: fn(Vec3, Vec2) -> Vec3,
    pub clip_near: fn([Vertex; 3]) -> Vec<[Vertex; 3]>,
}

impl Work {
    pub fn main(self) {
        run_lab(&self, CHECKS, scene::show);
    }
}

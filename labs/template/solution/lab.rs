//! Lab NUMBER: a mirror image. Read README.md in this folder first.

use gasket_lab::glam::Vec2;

/// Task 1. The reflection of `point` in the vertical line at x = `line`.
pub fn reflect(point: Vec2, line: f32) -> Vec2 {
    Vec2::new(2.0 * line - point.x, point.y)
}

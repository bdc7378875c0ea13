//! Lab NUMBER: a mirror image. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::glam::Vec2;

/// Task 1. The reflection of `point` in the vertical line at x = `line`.
pub fn reflect(point: Vec2, line: f32) -> Vec2 {
    todo!("task 1")
}

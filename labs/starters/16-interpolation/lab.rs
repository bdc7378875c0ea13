//! Lab 16: what a rasteriser does between the corners. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::glam::{Vec2, Vec3};
use labs::checks::interpolation::Corner;

/// Task 1. How much of each corner is in `p`. They add up to 1, and one is negative if `p` is
/// outside.
pub fn weights([a, b, c]: [Vec2; 3], p: Vec2) -> Vec3 {
    todo!("task 1")
}

/// Task 2. The weights in space of the point that has these on the screen. `w` has each corner's w.
pub fn in_space(on_screen: Vec3, w: Vec3) -> Vec3 {
    todo!("task 2")
}

/// Task 3. The texture coordinates that are seen at `place`, in pixels from the top left of a
/// picture of `size`, or `None` if the triangle is not there.
pub fn texture_place(corners: [Corner; 3], size: Vec2, place: Vec2) -> Option<Vec2> {
    todo!("task 3")
}

/// Task 4. The mean of `shade` at the centres of `side` by `side` equal cells of pixel (`x`, `y`).
pub fn supersample(x: u32, y: u32, side: u32, shade: &dyn Fn(Vec2) -> Vec3) -> Vec3 {
    todo!("task 4")
}

//! Lab 10: a program for every pixel. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::Size;
use gasket_lab::glam::Vec2;
use labs::checks::mandelbrot::Corner;

/// Two triangles that cover the picture, in clip space.
const COVER: [[f32; 2]; 6] =
    [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];

/// Task 1. Gives each corner the complex number that lies there, as `[real, imaginary]`.
///
/// `center` is in the middle of the picture, whose shorter side is `span` long.
pub fn corners(center: Vec2, span: f32, size: Size) -> [Corner; 6] {
    COVER.map(|position| {
        let c = center; // This is wrong: each corner has its own number.
        Corner { position, corner_c: c.to_array() }
    })
}

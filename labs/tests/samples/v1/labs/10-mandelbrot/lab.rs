//! Lab 10: a program for every pixel. Read README.md in this folder first.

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
    let per_pixel = span / size.width.min(size.height) as f32;
    let reach = size.as_vec2() * per_pixel / 2.0;
    COVER.map(|position| {
        let c = center + Vec2::from(position) * reach;
        Corner { position, corner_c: c.to_array() }
    })
}

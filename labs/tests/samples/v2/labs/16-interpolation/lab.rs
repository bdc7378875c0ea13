//! Lab 16: what a rasteriser does between the corners. Read README.md in this folder first.

use gasket_lab::glam::{Vec2, Vec3};
use labs::checks::interpolation::Corner;

/// Task 1. How much of each corner is in `p`. They add up to 1, and one is negative if `p` is outside.
pub fn weights([a, b, c]: [Vec2; 3], p: Vec2) -> Vec3 {
    let area = |a: Vec2, b: Vec2, c: Vec2| (b - a).perp_dot(c - a);
    Vec3::new(area(p, b, c), area(a, p, c), area(a, b, p)) / area(a, b, c)
}

/// Task 2. The weights in space of the point that has these on the screen. `w` has each corner's w.
pub fn in_space(on_screen: Vec3, w: Vec3) -> Vec3 {
    let divided = on_screen / w;
    divided / divided.element_sum()
}

/// Task 3. The place on the texture that shows at `place`, in pixels from the top left of a
/// picture of `size`, or `None` if the triangle is not there.
pub fn texture_place(corners: [Corner; 3], size: Vec2, place: Vec2) -> Option<Vec2> {
    let pixels = corners.map(|Corner { clip, .. }| {
        let (x, y) = (clip.x / clip.w, clip.y / clip.w);
        Vec2::new(1.0 + x, 1.0 - y) / 2.0 * size
    });
    let on_screen = weights(pixels, place);
    if on_screen.min_element() < 0.0 {
        return None;
    }
    let [a, b, c] = corners;
    let mix = in_space(on_screen, Vec3::new(a.clip.w, b.clip.w, c.clip.w));
    Some(a.uv * mix.x + b.uv * mix.y + c.uv * mix.z)
}

/// Task 4. The mean of `shade` at the centres of `side` by `side` equal cells of pixel (`x`, `y`).
pub fn supersample(x: u32, y: u32, side: u32, shade: &dyn Fn(Vec2) -> Vec3) -> Vec3 {
    let mut sum = Vec3::ZERO;
    for row in 0..side {
        for column in 0..side {
            let inside = (Vec2::new(column as f32, row as f32) + 0.5) / side as f32;
            sum += shade(Vec2::new(x as f32, y as f32) + inside);
        }
    }
    sum / (side * side) as f32
}

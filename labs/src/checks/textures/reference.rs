//! The right values, by the formulas of the OpenGL specification.

use super::{Texture, Wrap};
use gasket_lab::glam::{IVec2, Vec2, Vec3, vec2};

pub fn wrap(index: i32, count: i32, mode: Wrap) -> i32 {
    let mirror = |a: i32| if a >= 0 { a } else { -(1 + a) };
    match mode {
        Wrap::Repeat => index.rem_euclid(count),
        Wrap::Clamp => index.clamp(0, count - 1),
        Wrap::Mirror => count - 1 - mirror(index.rem_euclid(2 * count) - count),
    }
}

/// The texel whose column and row are the whole numbers in `at`.
pub fn fetch(texture: &Texture, at: Vec2, mode: Wrap) -> Vec3 {
    let IVec2 { x, y } = at.as_ivec2();
    texture.texel(wrap(x, texture.width(), mode), wrap(y, texture.height(), mode))
}

pub fn nearest(texture: &Texture, uv: Vec2, mode: Wrap) -> Vec3 {
    fetch(texture, (uv * texture.size()).floor(), mode)
}

/// The weighted sum of the texel at `corner`, and of the three to its right and below it.
pub fn weighted(texture: &Texture, corner: Vec2, t: Vec2, mode: Wrap) -> Vec3 {
    let share = |step: Vec2| {
        fetch(texture, corner + step, mode)
            * (step * t + (1.0 - step) * (1.0 - t)).element_product()
    };
    [Vec2::ZERO, Vec2::X, Vec2::Y, Vec2::ONE].into_iter().map(share).sum()
}

pub fn bilinear(texture: &Texture, uv: Vec2, mode: Wrap) -> Vec3 {
    let position = uv * texture.size() - 0.5;
    weighted(texture, position.floor(), position.fract_gl(), mode)
}

/// Each texel is the mean of the block of `base` that it covers.
pub fn mipmaps(base: &Texture) -> Vec<Texture> {
    let level = |number: u32| {
        let [width, height] = [base.width(), base.height()].map(|side| (side >> number).max(1));
        let (across, down) = (base.width() / width, base.height() / height);
        Texture::from_fn(width, height, |x, y| {
            let texel = |k: i32| base.texel(x * across + k % across, y * down + k / across);
            (0..across * down).map(texel).sum::<Vec3>() / (across * down) as f32
        })
    };
    (0..=base.width().max(base.height()).ilog2()).map(level).collect()
}

/// The lengths of a pixel's two sides, in texels.
pub fn footprint(across: Vec2, down: Vec2, size: Vec2) -> Vec2 {
    vec2((across * size).length(), (down * size).length())
}

pub fn level_of_detail(across: Vec2, down: Vec2, size: Vec2) -> f32 {
    footprint(across, down, size).max_element().log2()
}

pub fn trilinear(levels: &[Texture], uv: Vec2, level: f32, mode: Wrap) -> Vec3 {
    let level = level.clamp(0.0, (levels.len() - 1) as f32);
    let of = |number: f32| bilinear(&levels[number as usize], uv, mode);
    of(level.floor()).lerp(of(level.ceil()), level.fract())
}

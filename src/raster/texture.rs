//! Looks a colour up in a picture.

use crate::Picture;
use glam::{IVec2, Vec2, Vec3};

/// The colour at `uv`, blended from the four texels whose centres are around it (bilinear
/// filtering). Outside the texture, the texel at its edge is used.
#[inline]
pub fn sample(texture: &Picture, uv: Vec2) -> Vec3 {
    let size = texture.size.as_vec2();
    let position = uv * size - 0.5;
    let corner = position.floor().as_ivec2();
    let blend = position - position.floor();
    let texel = |right: i32, down: i32| {
        let at =
            (corner + IVec2::new(right, down)).clamp(IVec2::ZERO, size.as_ivec2() - 1).as_uvec2();
        texture.pixels[texture.size.index(at.x, at.y)].unit()
    };
    let upper = texel(0, 0).lerp(texel(1, 0), blend.x);
    let lower = texel(0, 1).lerp(texel(1, 1), blend.x);
    upper.lerp(lower, blend.y)
}

//! Lab 19: textures, near and far. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::glam::{Vec2, Vec3};
use labs::checks::textures::{Texture, Wrap};

/// Task 1. Which of `count` texels in a row is seen at `index`, which may be any number.
pub fn wrap(index: i32, count: i32, mode: Wrap) -> i32 {
    todo!("task 1")
}

/// Task 2. The texture coordinates of the centre of texel (x, y), in a texture of `size` texels.
pub fn texel_center(x: i32, y: i32, size: Vec2) -> Vec2 {
    todo!("task 2")
}

/// Task 2. The colour of the texel that `uv` lies in.
pub fn nearest(texture: &Texture, uv: Vec2, mode: Wrap) -> Vec3 {
    todo!("task 2")
}

/// Task 3. The colour at `uv`, blended from the four texels whose centres are around it.
pub fn bilinear(texture: &Texture, uv: Vec2, mode: Wrap) -> Vec3 {
    todo!("task 3")
}

/// Task 4. All levels, from `base` itself to one of 1x1. Each side of `base` is a power of 2.
pub fn mipmaps(base: Texture) -> Vec<Texture> {
    todo!("task 4")
}

/// Task 5. The level at which a pixel is about one texel long. It is not rounded.
///
/// `across` and `down` are how much uv changes from this pixel to the next in the row and in the
/// column. `size` is that of level 0, in texels.
pub fn level_of_detail(across: Vec2, down: Vec2, size: Vec2) -> f32 {
    todo!("task 5")
}

/// Task 6. The colour at `uv`, blended from the two levels around `level`, which may be any number.
pub fn trilinear(levels: &[Texture], uv: Vec2, level: f32, mode: Wrap) -> Vec3 {
    todo!("task 6")
}

/// Task 7. The colour of one pixel of the floor, whose texture repeats. It is what `texture` does
/// in GLSL.
pub fn sample(levels: &[Texture], uv: Vec2, across: Vec2, down: Vec2) -> Vec3 {
    todo!("task 7")
}

//! Lab 19: textures, near and far. Read README.md in this folder first.

use gasket_lab::glam::{Vec2, Vec3};
use labs::checks::textures::{Texture, Wrap};

/// Task 1. Which of `count` texels in a row is seen at `index`, which may be any number.
pub fn wrap(index: i32, count: i32, mode: Wrap) -> i32 {
    match mode {
        Wrap::Repeat => index.rem_euclid(count),
        Wrap::Clamp => index.clamp(0, count - 1),
        Wrap::Mirror => {
            let in_pair: i32 = index.rem_euclid(2 * count);
            if in_pair < count { in_pair } else { 2 * count - 1 - in_pair }
        }
    }
}

/// Task 2. The texture coordinates of the centre of texel (x, y), in a texture of `size` texels.
pub fn texel_center(x: i32, y: i32, size: Vec2) -> Vec2 {
    (Vec2::new(x as f32, y as f32) + 0.5) / size
}

/// Texel (x, y) of the texture that goes on without end.
fn fetch(texture: &Texture, x: i32, y: i32, mode: Wrap) -> Vec3 {
    texture.texel(wrap(x, texture.width(), mode), wrap(y, texture.height(), mode))
}

/// Task 2. The colour of the texel that `uv` lies in.
pub fn nearest(texture: &Texture, uv: Vec2, mode: Wrap) -> Vec3 {
    let texel: Vec2 = (uv * texture.size()).floor();
    fetch(texture, texel.x as i32, texel.y as i32, mode)
}

/// Task 3. The colour at `uv`, blended from the four texels whose centres are around it.
pub fn bilinear(texture: &Texture, uv: Vec2, mode: Wrap) -> Vec3 {
    let position: Vec2 = uv * texture.size() - 0.5;
    let corner: Vec2 = position.floor();
    let t: Vec2 = position - corner;
    let (x, y) = (corner.x as i32, corner.y as i32);
    let row = |y: i32| fetch(texture, x, y, mode).lerp(fetch(texture, x + 1, y, mode), t.x);
    row(y).lerp(row(y + 1), t.y)
}

/// The level after `larger`.
fn halved(larger: &Texture) -> Texture {
    let width: i32 = (larger.width() / 2).max(1);
    let height: i32 = (larger.height() / 2).max(1);
    Texture::from_fn(width, height, |x, y| {
        let mut sum: Vec3 = Vec3::ZERO;
        for (right, down) in [(0, 0), (1, 0), (0, 1), (1, 1)] {
            sum += fetch(larger, 2 * x + right, 2 * y + down, Wrap::Clamp);
        }
        sum / 4.0
    })
}

/// Task 4. All levels, from `base` itself to one of 1x1. Each side of `base` is a power of 2.
pub fn mipmaps(base: Texture) -> Vec<Texture> {
    let mut levels: Vec<Texture> = Vec::new();
    let mut level: Texture = base;
    while level.width() > 1 || level.height() > 1 {
        let next: Texture = halved(&level);
        levels.push(level);
        level = next;
    }
    levels.push(level);
    levels
}

/// Task 5. The level at which a pixel is about one texel long. It is not rounded.
///
/// `across` and `down` are how much uv changes from this pixel to the next in the row and in the
/// column. `size` is that of level 0, in texels.
pub fn level_of_detail(across: Vec2, down: Vec2, size: Vec2) -> f32 {
    let longer: f32 = (across * size).length().max((down * size).length());
    longer.log2()
}

/// Task 6. The colour at `uv`, blended from the two levels around `level`, which may be any number.
pub fn trilinear(levels: &[Texture], uv: Vec2, level: f32, mode: Wrap) -> Vec3 {
    let last: usize = levels.len() - 1;
    let level: f32 = level.clamp(0.0, last as f32);
    let finer: usize = level as usize;
    let coarser: usize = (finer + 1).min(last);
    let sharp: Vec3 = bilinear(&levels[finer], uv, mode);
    let soft: Vec3 = bilinear(&levels[coarser], uv, mode);
    sharp.lerp(soft, level.fract())
}

/// Task 7. The colour of one pixel of the floor, whose texture repeats. It is what `texture` does
/// in GLSL.
pub fn sample(levels: &[Texture], uv: Vec2, across: Vec2, down: Vec2) -> Vec3 {
    let level: f32 = level_of_detail(across, down, levels[0].size());
    trilinear(levels, uv, level, Wrap::Repeat)
}

//! The texture that the student is given. It counts how often it is read.

use gasket_lab::glam::{Vec2, Vec3};
use rand::{RngExt, rngs::SmallRng};
use std::cell::Cell;

/// What lies beyond the edges of a texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrap {
    Repeat,
    Clamp,
    Mirror,
}

/// A grid of colours in linear light.
#[derive(Clone, Debug, PartialEq)]
pub struct Texture {
    width: i32,
    height: i32,
    texels: Vec<Vec3>,
}

thread_local! {
    static READS: Cell<usize> = const { Cell::new(0) };
}

/// Runs `work`, and returns how many texels it read.
pub(super) fn count_reads<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = READS.get();
    (work(), READS.get() - before)
}

impl Texture {
    /// A texture in which the texel in column x and row y is `color(x, y)`.
    #[track_caller]
    pub fn from_fn(width: i32, height: i32, mut color: impl FnMut(i32, i32) -> Vec3) -> Self {
        assert!(
            width > 0 && height > 0,
            "a texture of {width}x{height} has no texels: neither side may become less than 1"
        );
        let texels = (0..width * height).map(|index| color(index % width, index / width)).collect();
        Self { width, height, texels }
    }

    pub(super) fn random(width: i32, height: i32, random: &mut SmallRng) -> Self {
        Self::from_fn(width, height, |_, _| Vec3::from_array(random.random()))
    }

    pub fn width(&self) -> i32 {
        self.width
    }

    pub fn height(&self) -> i32 {
        self.height
    }

    /// The width and the height.
    pub fn size(&self) -> Vec2 {
        Vec2::new(self.width as f32, self.height as f32)
    }

    /// Reads the texel in column `x` and row `y`, which must be inside the texture.
    #[inline]
    #[track_caller]
    pub fn texel(&self, x: i32, y: i32) -> Vec3 {
        let Self { width, height, .. } = *self;
        assert!(
            (0..width).contains(&x) && (0..height).contains(&y),
            "a texture of {width}x{height} has no texel ({x}, {y}): bring each index inside it first"
        );
        READS.set(READS.get() + 1);
        self.texels[(y * width + x) as usize]
    }

    pub(super) fn texels(&self) -> &[Vec3] {
        &self.texels
    }
}

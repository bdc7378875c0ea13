//! What a move does to a point.
//!
//! Each formula is written once, for one `f32` and for sixteen side by side alike. The plain
//! and the tuned kernel therefore round alike, and find the same points to the last bit.

use glam::Vec2;
use std::ops::{Add, Mul, Sub};

/// An `f32`, or a SIMD vector of them.
pub trait Number: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {}
impl<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>> Number for T {}

/// A kind of move in `D` dimensions that takes `K` numbers to write down.
pub trait Rule<const D: usize, const K: usize>: Send + Sync + 'static {
    fn apply<T: Number>(numbers: [T; K], point: [T; D]) -> [T; D];

    /// The corner that the move heads for, if it has one.
    fn corner_of(_numbers: [f32; K]) -> Option<[f32; D]> {
        None
    }
}

/// Move toward a corner, until only a part of the distance is left. That is a weighted average,
/// point × keep + corner × (1 − keep), whose second term is worked out beforehand.
pub struct MoveToward;

impl MoveToward {
    /// The move that keeps the part `keep` of the distance to `corner`: 0.5 is halfway.
    pub fn corner(corner: Vec2, keep: f32) -> [f32; 3] {
        let pull = corner * (1.0 - keep);
        [pull.x, pull.y, keep]
    }
}

impl Rule<2, 3> for MoveToward {
    #[inline(always)]
    fn apply<T: Number>([pull_x, pull_y, keep]: [T; 3], [x, y]: [T; 2]) -> [T; 2] {
        [x * keep + pull_x, y * keep + pull_y]
    }

    fn corner_of([pull_x, pull_y, keep]: [f32; 3]) -> Option<[f32; 2]> {
        Some([pull_x, pull_y].map(|pull| pull / (1.0 - keep)))
    }
}

/// A 2x2 matrix, row by row, and then an offset.
pub struct Affine2;

impl Rule<2, 6> for Affine2 {
    #[inline(always)]
    fn apply<T: Number>([a, b, c, d, e, f]: [T; 6], [x, y]: [T; 2]) -> [T; 2] {
        [a * x + b * y + e, c * x + d * y + f]
    }
}

/// A 3x3 matrix, row by row, and then an offset.
pub struct Affine3;

impl Rule<3, 12> for Affine3 {
    #[inline(always)]
    fn apply<T: Number>(m: [T; 12], [x, y, z]: [T; 3]) -> [T; 3] {
        [
            m[0] * x + m[1] * y + m[2] * z + m[9],
            m[3] * x + m[4] * y + m[5] * z + m[10],
            m[6] * x + m[7] * y + m[8] * z + m[11],
        ]
    }
}

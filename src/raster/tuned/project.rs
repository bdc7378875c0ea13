//! The positions of four primitives at a time, from the scene to the screen.
//!
//! The arithmetic is the plain twin's, step for step. Most primitives of a deep or zoomed scene cover
//! no pixel, and finding that out here saves all their other work.

use crate::model::Vertex;
use crate::raster::clip::GUARD;
use crate::raster::pipeline::Pipeline;
use fearless_simd::{f64x4, mask64x4, prelude::*};
use glam::DVec2;

pub const GROUP: usize = 4;

/// Each lane is a primitive with `N` corners. Each mask has a bit for each lane.
pub struct Projected<S: Simd, const N: usize> {
    /// In pixels from the top left.
    pub x: [f64x4<S>; N],
    pub y: [f64x4<S>; N],
    z: [f64x4<S>; N],
    w: [f64x4<S>; N],
    /// Those that need no clipping. Only their positions mean anything.
    pub inside: u64,
    /// Those that the clipper may cut, as opposed to keeping or dropping them whole.
    pub crossing: u64,
}

impl<S: Simd, const N: usize> Projected<S, N> {
    /// `corners` is given for every lane, but only the first `count` are used.
    #[inline(always)]
    pub fn new(
        simd: S,
        pipeline: &Pipeline<'_>,
        corners: [&[Vertex; N]; GROUP],
        count: usize,
    ) -> Self {
        let (zero, all) = (f64x4::splat(simd, 0.0), mask64x4::splat(simd, true));
        let (mut x, mut y, mut z, mut w) = ([zero; N], [zero; N], [zero; N], [zero; N]);
        let (mut inside, mut beyond) = (all, [all; 5]);
        let (columns, size) =
            (pipeline.to_clip.to_cols_array_2d(), pipeline.size.as_vec2().as_dvec2());
        for k in 0..N {
            let mut position = [zero; 3];
            for (axis, position) in position.iter_mut().enumerate() {
                let mut lanes = [0.0; GROUP];
                for (lane, corners) in lanes.iter_mut().zip(corners) {
                    *lane = f64::from(corners[k].position[axis]);
                }
                *position = f64x4::load_array(simd, lanes) - pipeline.origin[axis];
            }
            let mut clip = [zero; 4];
            for (row, clip) in clip.iter_mut().enumerate() {
                *clip = position[0] * columns[0][row]
                    + position[1] * columns[1][row]
                    + position[2] * columns[2][row]
                    + columns[3][row];
            }
            (z[k], w[k]) = (clip[2], clip[3]);
            let guard = w[k] * GUARD;
            inside &= z[k].abs().simd_le(w[k])
                & clip[0].abs().simd_le(guard)
                & clip[1].abs().simd_le(guard);
            beyond[0] &= z[k].simd_lt(-w[k]);
            for axis in 0..2 {
                beyond[1 + axis] &= clip[axis].simd_lt(-guard);
                beyond[3 + axis] &= clip[axis].simd_gt(guard);
            }
            // In a flat scene w is 1.
            if pipeline.has_depth {
                (clip[0], clip[1]) = (clip[0] / w[k], clip[1] / w[k]);
            }
            (x[k], y[k]) = ((clip[0] + 1.0) * (size.x / 2.0), (clip[1] + 1.0) * (size.y / 2.0));
        }
        let outside = (beyond[0] | beyond[1] | beyond[2] | beyond[3] | beyond[4]).to_bitmask();
        let (inside, used) = (inside.to_bitmask(), (1 << count) - 1);
        Self { x, y, z, w, inside: inside & used, crossing: !inside & !outside & used }
    }

    #[inline(always)]
    pub fn position(&self, corner: usize, lane: usize) -> DVec2 {
        DVec2::new(self.x[corner].as_slice()[lane], self.y[corner].as_slice()[lane])
    }

    /// For each corner and lane: the depth, and 1/w.
    #[inline(always)]
    pub fn depths(&self, simd: S) -> [[[f32; GROUP]; 2]; N] {
        let mut depths = [[[0.0; GROUP]; 2]; N];
        for (k, depths) in depths.iter_mut().enumerate() {
            let inverse_w = f64x4::splat(simd, 1.0) / self.w[k];
            simd.narrow_f64x4(self.z[k] * inverse_w, inverse_w)
                .store_slice(depths.as_flattened_mut());
        }
        depths
    }
}

/// The primitives of a group, with the last one repeated in the lanes that are left over.
#[inline(always)]
pub fn padded<T>(group: &[T]) -> [&T; GROUP] {
    let last = group.len() - 1;
    [&group[0], &group[1.min(last)], &group[2.min(last)], &group[3.min(last)]]
}

/// The numbers of the lanes whose bits are set, from the lowest.
#[inline(always)]
pub fn lanes(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (bits != 0).then(|| bits.trailing_zeros() as usize % GROUP)?;
        bits &= bits - 1;
        Some(lane)
    })
}

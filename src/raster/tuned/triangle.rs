//! The part of a triangle that lies in one band, eight pixels of a row at a time.
//!
//! The arithmetic is the plain twin's, step for step. Its edge functions are whole numbers under
//! 2^53, so an `f64` holds them exactly, and for a small triangle an `i32` does.

use super::project::Projected;
use super::shade::shade;
use crate::raster::pipeline::{FramebufferSlice, ScreenVertex};
use crate::raster::triangle::{EdgeFunctions, ONE};
use crate::{Color, Size};
use fearless_simd::{f32x8, f64x4, i32x8, mask32x8, prelude::*};
use std::ops::Range;

pub const LANES: usize = 8;
/// The most pixels across and down in a small triangle. In a larger one it pays to find where
/// each row starts and ends.
const SMALL: usize = 40;

/// What the rasteriser needs of a triangle to decide its pixels.
pub struct TriangleSetup {
    pub edge_functions: EdgeFunctions,
    pub depth_write: DepthWrite,
}

/// Its loops take a copy, or every store would make the compiler read these again.
#[derive(Clone, Copy)]
pub struct DepthWrite {
    pub depths: [f32; 3],
    /// What it leaves in the pixels that it wins.
    pub fill_value: i32,
}

/// A bit for each triangle whose bounding box has a pixel's centre in it.
#[inline(always)]
pub fn may_draw<S: Simd>(triangles: &Projected<S, 3>, size: Size) -> u64 {
    let mut bits = triangles.inside;
    for ([a, b, c], side) in [(triangles.x, size.width), (triangles.y, size.height)] {
        // A whole step of the sub-pixel grid on each side allows for snapping.
        let first = (a.min(b).min(c) - (0.5 + 1.0 / ONE as f64)).ceil().max(0.0);
        let last = (a.max(b).max(c) - (0.5 - 1.0 / ONE as f64)).min(f64::from(side - 1));
        bits &= first.simd_le(last).to_bitmask();
    }
    bits
}

impl TriangleSetup {
    #[inline(always)]
    pub fn fill<S: Simd>(&self, simd: S, rows: &mut FramebufferSlice<'_>, band: &Range<u32>) {
        let EdgeFunctions { edges, columns, rows: all, .. } = &self.edge_functions;
        let visible = all.start.max(band.start)..all.end.min(band.end);
        // A triangle that the picture's edge has cut can have small bounds and large numbers.
        let largest = edges.iter().fold(0, |bits, edge| {
            bits | edge.value.unsigned_abs() >> 7
                | edge.per_column.unsigned_abs()
                | edge.per_row.unsigned_abs()
        });
        if columns.len().max(all.len()) <= SMALL && largest < 1 << 23 {
            self.small(simd, rows, visible)
        } else {
            self.large(simd, rows, visible)
        }
    }

    /// Goes down one strip of eight columns after another, with an addition for each row.
    #[inline(always)]
    fn small<S: Simd>(&self, simd: S, rows: &mut FramebufferSlice<'_>, visible: Range<u32>) {
        let (EdgeFunctions { edges, columns, scale, .. }, depth_write) =
            (self.edge_functions.clone(), self.depth_write);
        let (width, pixels, depths) = (rows.width as usize, &mut *rows.pixels, &mut *rows.depths);
        let (lanes, down) = (
            i32x8::load_array(simd, [0, 1, 2, 3, 4, 5, 6, 7]),
            visible.start - self.edge_functions.rows.start,
        );
        for x in columns.clone().step_by(LANES) {
            // At the picture's edge the lanes step back. Drawing a pixel again changes nothing.
            let left = x.min(rows.width - LANES as u32);
            let across = lanes + left.wrapping_sub(columns.start) as i32;
            let mut values = [lanes; 3];
            for (value, edge) in values.iter_mut().zip(edges) {
                let first = (edge.value as i32)
                    .wrapping_add((edge.per_row as i32).wrapping_mul(down as i32));
                *value = across * edge.per_column as i32 + first;
            }
            let mut index = (visible.start - rows.first) as usize * width + left as usize;
            for _ in visible.clone() {
                let [a, b, c] = values;
                let is_inside = a.simd_gt(edges[0].threshold() as i32 - 1)
                    & b.simd_gt(edges[1].threshold() as i32 - 1)
                    & c.simd_gt(edges[2].threshold() as i32 - 1);
                let weights = [
                    a.to_float::<f32x8<S>>() * scale,
                    b.to_float::<f32x8<S>>() * scale,
                    c.to_float::<f32x8<S>>() * scale,
                ];
                depth_write.depth_test(simd, pixels, depths, index, is_inside, weights);
                values = [
                    a + edges[0].per_row as i32,
                    b + edges[1].per_row as i32,
                    c + edges[2].per_row as i32,
                ];
                index = index.wrapping_add(width);
            }
        }
    }

    /// Goes along one row after another.
    #[inline(always)]
    fn large<S: Simd>(&self, simd: S, rows: &mut FramebufferSlice<'_>, visible: Range<u32>) {
        let (edge_functions, depth_write) = (self.edge_functions.clone(), self.depth_write);
        let (width, pixels, depths) = (rows.width as usize, &mut *rows.pixels, &mut *rows.depths);
        for y in visible {
            let row = Row::new(&edge_functions, y);
            for x in row.span(&edge_functions).step_by(LANES) {
                let left = x.min(rows.width - LANES as u32);
                let (is_inside, weights) = row.at(simd, &edge_functions, left);
                let index = (y - rows.first) as usize * width + left as usize;
                depth_write.depth_test(simd, pixels, depths, index, is_inside, weights);
            }
        }
    }

    /// With no depth test nothing is hidden, so each pixel is shaded at once.
    #[inline(always)]
    pub fn shade_now<S: Simd>(
        &self,
        simd: S,
        corners: &[ScreenVertex; 3],
        rows: &mut FramebufferSlice<'_>,
        band: &Range<u32>,
    ) {
        let (edge_functions, corners) = (self.edge_functions.clone(), corners.clone());
        for y in edge_functions.rows.start.max(band.start)..edge_functions.rows.end.min(band.end) {
            let (row, start) =
                (Row::new(&edge_functions, y), (y - rows.first) as usize * rows.width as usize);
            let pixels: &mut [i32] =
                bytemuck::cast_slice_mut(&mut rows.pixels[start..][..rows.width as usize]);
            for x in row.span(&edge_functions).step_by(LANES) {
                let left = x.min(rows.width - LANES as u32);
                let ((is_inside, weights), eight) =
                    (row.at(simd, &edge_functions, left), &mut pixels[left as usize..][..LANES]);
                is_inside
                    .select(shade(simd, &corners, weights, None), i32x8::from_slice(simd, eight))
                    .store_slice(eight);
            }
        }
    }
}

impl DepthWrite {
    /// The depth test for eight pixels from `index` on, and the fill value for those that pass.
    #[inline(always)]
    fn depth_test<S: Simd>(
        self,
        simd: S,
        pixels: &mut [Color],
        depths: &mut [f32],
        index: usize,
        mut wins: mask32x8<S>,
        [a, b, c]: [f32x8<S>; 3],
    ) {
        let eight = index..index.wrapping_add(LANES);
        if let Some(nearest) = depths.get_mut(eight.clone()) {
            let depth = a * self.depths[0] + b * self.depths[1] + c * self.depths[2];
            let (known, depth) = (
                f32x8::from_slice(simd, nearest),
                wins.select(depth, f32x8::splat(simd, f32::INFINITY)),
            );
            wins = depth.simd_lt(known);
            // A `select` here would become a masked store, which some processors are very slow at.
            depth.min(known).store_slice(nearest);
        }
        let pixels: &mut [i32] = bytemuck::cast_slice_mut(&mut pixels[eight]);
        wins.select(i32x8::splat(simd, self.fill_value), i32x8::from_slice(simd, pixels))
            .store_slice(pixels);
    }
}

/// A triangle's three edge functions along one row.
pub struct Row {
    /// In column 0.
    at_left: [f64; 3],
    per_column: [f64; 3],
}

impl Row {
    #[inline(always)]
    pub fn new(edge_functions: &EdgeFunctions, y: u32) -> Self {
        let mut row = Self { at_left: [0.0; 3], per_column: [0.0; 3] };
        for (k, edge) in edge_functions.edges.iter().enumerate() {
            row.per_column[k] = edge.per_column as f64;
            row.at_left[k] = edge.value as f64
                + edge.per_row as f64 * f64::from(y - edge_functions.rows.start)
                - row.per_column[k] * f64::from(edge_functions.columns.start);
        }
        row
    }

    /// The columns from just before the triangle starts to just after it ends.
    #[inline(always)]
    fn span(&self, EdgeFunctions { columns, .. }: &EdgeFunctions) -> Range<u32> {
        let (mut start, mut end) = (f64::from(columns.start), f64::from(columns.end));
        for (at_left, per_column) in self.at_left.into_iter().zip(self.per_column) {
            let crossing = -at_left / per_column;
            if per_column > 0.0 && crossing > start {
                start = crossing;
            } else if per_column < 0.0 && crossing + 1.01 < end {
                end = crossing + 1.01;
            }
        }
        start as u32..end as u32
    }

    /// Which of the eight pixels from column `left` on are inside, and the corners' weights there.
    #[inline(always)]
    pub fn at<S: Simd>(
        &self,
        simd: S,
        EdgeFunctions { edges, scale, .. }: &EdgeFunctions,
        left: u32,
    ) -> (mask32x8<S>, [f32x8<S>; 3]) {
        let columns = f64x4::load_array(simd, [0.0, 1.0, 2.0, 3.0]) + f64::from(left);
        let mut values = [f32x8::splat(simd, 0.0); 3];
        for (k, value) in values.iter_mut().enumerate() {
            let low = columns * self.per_column[k] + self.at_left[k];
            *value = simd.narrow_f64x4(low, low + 4.0 * self.per_column[k]);
        }
        let [a, b, c] = values;
        let is_inside = a.simd_ge(edges[0].threshold() as f32)
            & b.simd_ge(edges[1].threshold() as f32)
            & c.simd_ge(edges[2].threshold() as f32);
        (is_inside, [a * *scale, b * *scale, c * *scale])
    }
}

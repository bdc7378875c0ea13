//! Lines, four pixels at a time: first one in each of four lines, and then four along one line.
//!
//! The arithmetic is the plain twin's, step for step.

use super::project::Projected;
use super::shade::shade;
use crate::raster::line::XMajorLine;
use crate::raster::pipeline::{FramebufferSlice, ScreenPrimitive};
use crate::{Color, Size};
use fearless_simd::{f64x4, mask64x4, prelude::*};
use std::ops::Range;

/// A position in each lane.
type Positions<S> = [f64x4<S>; 2];

/// The rows that a line may touch. Its last pixel can lie half a column past its end.
#[inline]
pub fn rows(ScreenPrimitive { positions: [a, b], .. }: &ScreenPrimitive<2>) -> Range<u32> {
    (a.y.min(b.y) - 1.0) as u32..(a.y.max(b.y) + 2.0) as u32
}

/// [`XMajorLine::cross`] in column `x`: whether a pixel is drawn, its row, and how far along it is.
#[inline(always)]
fn cross<S: Simd>(
    from: Positions<S>,
    to: Positions<S>,
    x: f64x4<S>,
) -> (mask64x4<S>, f64x4<S>, f64x4<S>) {
    let t = (x + 0.5 - from[0]) / (to[0] - from[0]);
    let y = (from[1] + t * (to[1] - from[1])).floor();
    let is_entered = (t.simd_ge(0.0) & t.simd_lt(1.0)) | is_in_diamond(from, [x, y]);
    (is_entered & !is_in_diamond(to, [x, y]), y, t)
}

#[inline(always)]
fn is_in_diamond<S: Simd>([x, y]: Positions<S>, pixel: Positions<S>) -> mask64x4<S> {
    ((x - pixel[0] - 0.5).abs() + (y - pixel[1] - 0.5).abs()).simd_lt(0.5)
}

/// Where four lines cross their first two columns. A deep scene's lines have no more than that.
pub struct Crossings<S: Simd> {
    /// A bit for each line that is not known to draw nothing.
    pub may_draw: u64,
    /// A bit for each line that has at most two columns.
    pub are_short: u64,
    are_steep: u64,
    first_column: f64x4<S>,
    /// What [`cross`] gives in each of the two columns.
    columns: [(mask64x4<S>, f64x4<S>, f64x4<S>); 2],
}

impl<S: Simd> Crossings<S> {
    /// `None` if no line that needs no clipping is near the picture.
    #[inline(always)]
    pub fn of(lines: &Projected<S, 2>, size: Size) -> Option<Self> {
        let ([x0, x1], [y0, y1], size) = (lines.x, lines.y, size.as_vec2().as_dvec2());
        let is_near = x0.max(x1).simd_gt(-2.0)
            & x0.min(x1).simd_lt(size.x + 2.0)
            & y0.max(y1).simd_gt(-2.0)
            & y0.min(y1).simd_lt(size.y + 2.0);
        let near = is_near.to_bitmask() & lines.inside;
        if near == 0 {
            return None;
        }
        let is_steep = (y1 - y0).abs().simd_gt((x1 - x0).abs());
        let from = [is_steep.select(y0, x0), is_steep.select(x0, y0)];
        let to = [is_steep.select(y1, x1), is_steep.select(x1, y1)];
        let (first, end) = (from[0].min(to[0]).floor(), (from[0].max(to[0]) + 1.0).floor());
        let is_long = (end - first).simd_gt(2.0);
        let columns = [cross(from, to, first), cross(from, to, first + 1.0)];
        Some(Self {
            may_draw: near & (is_long | columns[0].0 | columns[1].0).to_bitmask(),
            are_short: near & !is_long.to_bitmask(),
            are_steep: is_steep.to_bitmask(),
            first_column: first,
            columns,
        })
    }

    /// Calls `visit` with each pixel of a short line, and how far along the line that is.
    #[inline(always)]
    pub fn trace_short(&self, lane: usize, size: Size, mut visit: impl FnMut(u32, u32, f32)) {
        for (k, (is_drawn, rows, parts)) in self.columns.iter().enumerate() {
            if is_drawn.to_bitmask() >> lane & 1 == 0 {
                continue;
            }
            let column = self.first_column.as_slice()[lane] as i32 + k as i32;
            let row = rows.as_slice()[lane] as i32;
            let (x, y) =
                if self.are_steep >> lane & 1 == 1 { (row, column) } else { (column, row) };
            // A negative number becomes a very large one.
            if (x as u32) < size.width && (y as u32) < size.height {
                visit(x as u32, y as u32, parts.as_slice()[lane].clamp(0.0, 1.0) as f32);
            }
        }
    }
}

/// What a line leaves for the band that it is in.
pub enum Stroke {
    /// One pixel of a short line of one colour. It is a tenth as much to hand to another thread.
    Pixel { x: u32, depth: f32, color: Color },
    /// A line that has yet to be traced, by its index in the run.
    Line(u32),
}

/// The depth test, if there is a depth buffer, and the colour if it passes.
#[inline(always)]
pub fn put(rows: &mut FramebufferSlice<'_>, index: usize, depth: f32, color: Color) {
    let pixel = &mut rows.pixels[index];
    match rows.depths.get_mut(index) {
        Some(nearest) => {
            *pixel = std::hint::select_unpredictable(depth < *nearest, color, *pixel);
            *nearest = nearest.min(depth);
        }
        None => *pixel = color,
    }
}

/// Draws the part of a line that lies in one band.
#[inline(always)]
pub fn trace<S: Simd>(
    simd: S,
    size: Size,
    primitive: &ScreenPrimitive<2>,
    rows: &mut FramebufferSlice<'_>,
    band: &Range<u32>,
) {
    let line @ XMajorLine { from, to, was_steep, limit } =
        XMajorLine::new(primitive.positions, size);
    let (all, step) = (line.columns(), to - from);
    let visible = if was_steep {
        band.clone()
    } else if step.y.abs() > 4.0 {
        let column = |row: u32| from.x + (f64::from(row) - from.y) / step.y * step.x;
        let (a, b) = (column(band.start), column(band.end));
        (a.min(b) - 2.0) as u32..(a.max(b) + 2.0) as u32
    } else {
        all.clone()
    };
    // For a steep line, x counts the picture's rows and y its columns.
    let (top, width) = (f64::from(rows.first), f64::from(rows.width));
    let (low, high, per_x, per_y) = if was_steep {
        (0.0, limit.y, width, 1.0)
    } else {
        (top, limit.y.min(band.end.into()), 1.0, width)
    };
    let from = [f64x4::splat(simd, from.x), f64x4::splat(simd, from.y)];
    let to = [f64x4::splat(simd, to.x), f64x4::splat(simd, to.y)];

    let (end, [a, b]) = (all.end.min(visible.end), &primitive.corners);
    for first in (all.start.max(visible.start)..end).step_by(4) {
        let x = f64x4::load_array(simd, [0.0, 1.0, 2.0, 3.0]) + f64::from(first);
        let (is_drawn, y, t) = cross(from, to, x);
        let drawn =
            (is_drawn & x.simd_lt(f64::from(end)) & y.simd_ge(low) & y.simd_lt(high)).to_bitmask();
        let t = simd.narrow_f64x4(t, t).max(0.0).min(1.0);
        let weights = [-t + 1.0, t];
        let depths = (weights[0] * a.depth + weights[1] * b.depth).to_array();
        let colors = shade(simd, &primitive.corners, weights, None).to_array();
        let indices = (x * per_x + y * per_y - top * width).to_array();
        for lane in super::project::lanes(drawn) {
            put(rows, indices[lane] as i32 as usize, depths[lane], Color(colors[lane] as u32));
        }
    }
}

//! The part of a line that lies in one band, with its crossings found four columns at a time.

use crate::raster::line::XMajorLine;
use crate::raster::pipeline::{FramebufferSlice, Pipeline, ScreenPrimitive};
use fearless_simd::{f64x4, prelude::*};
use std::ops::Range;

/// The rows that a line may touch. Its last pixel can lie half a column past its end.
pub fn rows(ScreenPrimitive { positions: [a, b], .. }: &ScreenPrimitive<2>) -> Range<u32> {
    (a.y.min(b.y) - 1.0) as u32..(a.y.max(b.y) + 2.0) as u32
}

#[inline(always)]
pub fn trace<S: Simd>(
    simd: S,
    pipeline: &Pipeline<'_>,
    primitive: &ScreenPrimitive<2>,
    rows: &mut FramebufferSlice<'_>,
    band: &Range<u32>,
) {
    let line @ XMajorLine { from, to, was_steep, .. } =
        XMajorLine::new(primitive.positions, pipeline.size);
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

    let end = all.end.min(visible.end);
    for first in (all.start.max(visible.start)..end).step_by(4) {
        let middles = f64x4::load_array(simd, [0.5, 1.5, 2.5, 3.5]) + f64::from(first);
        let t = (middles - from.x) / step.x;
        let y = t * step.y + from.y;
        for ((x, y), t) in (first..end).zip(y.to_array()).zip(t.to_array()) {
            line.cross(x, y, t, &mut |x, y, t| {
                if band.contains(&y) {
                    pipeline.fragment(rows, x, y, primitive, [1.0 - t, t]);
                }
            });
        }
    }
}

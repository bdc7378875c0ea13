//! Lines and triangles on several threads. Read [`pipeline`] first.
//!
//! The scene is drawn in batches of a fixed size, so memory does not grow with it. First
//! the threads share the batch's primitives, and shade, clip and project them. Then they share
//! the picture, in bands of rows. A band takes its primitives in the scene's order, so the
//! result is that of one thread.
//!
//! In a solid, a triangle that needs its fragment shader first leaves only a tag in its pixels.
//! Those that are left at the end are shaded, so no time goes on pixels that are drawn over.

use super::triangle::{DepthWrite, LANES, Row, TriangleSetup};
use super::{line, shade::shade};
use crate::machine::parallel::{self, Barrier};
use crate::model::Batch;
use crate::raster::pipeline::{self, FramebufferSlice, Pipeline, ScreenPrimitive, ScreenVertex};
use crate::raster::{DrawCall, triangle::EdgeFunctions};
use crate::{Picture, Result};
use fearless_simd::{Level, dispatch, i32x8, prelude::*};
use std::ops::Range;
use std::sync::{Mutex, PoisonError, RwLock, RwLockReadGuard};

/// Primitives in a run, and runs in a batch.
const RUN: u64 = 128;
const RUNS: u64 = 40;
/// Rows in a band: few enough that its pixels and depths stay in the cache.
const BAND: u32 = 32;

/// A tag has this in the byte that no colour uses, and then its run and its index in the run.
const TAG: i32 = 0x5a;

/// One batch, ready to rasterise. It is kept from frame to frame only to reuse its memory.
#[derive(Default)]
pub struct Queue(Vec<RwLock<Run>>);

/// Primitives that follow each other in the scene, and so lie near each other.
struct Run {
    /// The rows that each may touch, and those that any may.
    spans: Vec<Range<u32>>,
    span: Range<u32>,
    triangles: Vec<TriangleSetup>,
    /// For each tag: which of the triangles it is, and its corners.
    tagged: Vec<(usize, [ScreenVertex; 3])>,
    lines: Vec<ScreenPrimitive<2>>,
}

pub fn draw(
    call: &DrawCall<'_>,
    picture: &mut Picture,
    depths: &mut Vec<f32>,
    queue: &mut Queue,
) -> Result<()> {
    if picture.size.width < LANES as u32 || (call.view.background.0 >> 24) as i32 == TAG {
        return pipeline::draw(call, picture, depths);
    }
    draw_with(Level::new(), call, picture, depths, queue)
}

fn draw_with(
    level: Level,
    call: &DrawCall<'_>,
    picture: &mut Picture,
    depths: &mut Vec<f32>,
    Queue(queue): &mut Queue,
) -> Result<()> {
    let (pipeline, size, count) = (Pipeline::new(call), picture.size, call.source.count());
    let (budget, band_area) = (call.machine.budget, (BAND * size.width) as usize);
    let threads = (size.area() / 400_000 + 1)
        .clamp(call.source.kind().threads_for(count.min(RUN * RUNS), budget), budget.threads);
    depths.resize(if pipeline.has_depth { size.area() } else { 0 }, 1.0);
    queue.resize_with(RUNS as usize, || RwLock::new(Run::new()));
    let queue = &queue[..count.div_ceil(RUN).min(RUNS) as usize];
    let mut depths = depths.chunks_mut(band_area);
    let band = |(pixels, first)| {
        Mutex::new(FramebufferSlice {
            first,
            width: size.width,
            pixels,
            depths: depths.next().unwrap_or_default(),
        })
    };
    let bands: Vec<Mutex<FramebufferSlice<'_>>> =
        picture.pixels.chunks_mut(band_area).zip((0..).step_by(BAND as usize)).map(band).collect();

    // Each batch is a job for every run, and then one for every band. No lock is ever waited for.
    let (each, barrier) = (queue.len() + bands.len(), Barrier::default());
    let jobs = 0..count.div_ceil(RUN * RUNS) as usize * each;
    parallel::for_each(call.stage, &mut vec![(); threads], jobs, |(), number| {
        let (batch_index, step) = (number / each, number % each);
        let Some(band) = step.checked_sub(queue.len()) else {
            let _turn = barrier.after(batch_index * each);
            let first = (batch_index as u64 * RUNS + step as u64) * RUN;
            let range = first.min(count)..(first + RUN).min(count);
            return queue[step].write().unwrap_or_else(PoisonError::into_inner).set_up(
                call,
                &pipeline,
                range,
                step as i32,
            );
        };
        let _turn = barrier.after(batch_index * each + queue.len());
        let rows = &mut *bands[band].lock().unwrap_or_else(PoisonError::into_inner);
        if batch_index == 0 {
            rows.depths.fill(1.0);
        }
        let runs: Vec<_> =
            queue.iter().map(|run| run.read().unwrap_or_else(PoisonError::into_inner)).collect();
        let band = rows.first..rows.first + BAND;
        let visible = || runs.iter().filter(|run| overlap(&run.span, &band));
        visible().for_each(|run| run.fill(level, &pipeline, rows, &band));
        if pipeline.has_depth && visible().any(|run| !run.tagged.is_empty()) {
            dispatch!(level, simd => shade_tags(simd, &pipeline, &runs, rows));
        }
    })
}

#[inline]
fn overlap(a: &Range<u32>, b: &Range<u32>) -> bool {
    (a.start < b.end) & (b.start < a.end)
}

impl Run {
    /// With its full capacity from the start, so that a small scene and a large one take the same.
    fn new() -> Self {
        fn room<T>() -> Vec<T> {
            Vec::with_capacity(RUN as usize)
        }
        Self { spans: room(), span: 0..0, triangles: room(), tagged: room(), lines: room() }
    }

    fn set_up(
        &mut self,
        call: &DrawCall<'_>,
        pipeline: &Pipeline<'_>,
        range: Range<u64>,
        number: i32,
    ) {
        let Self { spans, span, triangles, tagged, lines } = self;
        tagged.clear();
        spans.clear();
        triangles.clear();
        lines.clear();
        *span = 0..0;
        if range.is_empty() {
            return;
        }
        call.emit(range, &mut |batch| match batch {
            Batch::Triangles(batch) => {
                for triangle in batch {
                    pipeline.triangle(triangle, |primitive| {
                        if let Some(edge_functions) =
                            EdgeFunctions::new(primitive.positions, pipeline.size)
                        {
                            let ScreenPrimitive { corners, flat, .. } = primitive;
                            let depths = [corners[0].depth, corners[1].depth, corners[2].depth];
                            let tag = TAG << 24 | number << 16 | tagged.len() as i32;
                            if flat.is_none() {
                                tagged.push((triangles.len(), corners));
                            }
                            spans.push(edge_functions.rows.clone());
                            let fill_value = flat.map_or(tag, |color| color.0 as i32);
                            triangles.push(TriangleSetup {
                                edge_functions,
                                depth_write: DepthWrite { depths, fill_value },
                            });
                        }
                    });
                }
            }
            Batch::Lines(batch) => {
                for primitive in batch.iter().filter_map(|line| pipeline.line(line)) {
                    spans.push(line::rows(&primitive));
                    lines.push(primitive);
                }
            }
            _ => {}
        });
        let first = spans.iter().map(|span| span.start).min().unwrap_or(0);
        *span = first..spans.iter().map(|span| span.end).max().unwrap_or(0);
    }

    fn fill(
        &self,
        level: Level,
        pipeline: &Pipeline<'_>,
        rows: &mut FramebufferSlice<'_>,
        band: &Range<u32>,
    ) {
        dispatch!(level, simd => {
            for (span, setup) in self.spans.iter().zip(&self.triangles) {
                let fill_value = setup.depth_write.fill_value;
                if !overlap(span, band) {
                    continue;
                } else if fill_value >> 24 == TAG && !pipeline.has_depth {
                    setup.shade_now(simd, &self.tagged[(fill_value & 0xffff) as usize].1, rows, band);
                } else {
                    setup.fill(simd, rows, band);
                }
            }
            for (span, primitive) in self.spans.iter().zip(&self.lines) {
                if overlap(span, band) {
                    line::trace(simd, pipeline, primitive, rows, band);
                }
            }
        })
    }
}

/// Replaces each tag in the band by its triangle's colour there.
#[inline(always)]
fn shade_tags<S: Simd>(
    simd: S,
    pipeline: &Pipeline<'_>,
    queue: &[RwLockReadGuard<'_, Run>],
    rows: &mut FramebufferSlice<'_>,
) {
    for (row, y) in rows.pixels.chunks_mut(rows.width as usize).zip(rows.first..) {
        for x in (0..row.len()).step_by(LANES) {
            let left = x.min(row.len() - LANES);
            let pixels: &mut [i32] = bytemuck::cast_slice_mut(&mut row[left..left + LANES]);
            let tags = i32x8::from_slice(simd, pixels);
            let (mut colors, mut waiting) = (tags, (tags >> 24).simd_eq(TAG).to_bitmask());
            while waiting != 0 {
                let tag = pixels[waiting.trailing_zeros() as usize];
                let is_its = tags.simd_eq(tag);
                waiting &= !is_its.to_bitmask();
                let run = &queue[(tag >> 16 & 0xff) as usize];
                let (triangle, corners) = &run.tagged[(tag & 0xffff) as usize];
                let edge_functions = &run.triangles[*triangle].edge_functions;
                let (_, weights) =
                    Row::new(edge_functions, y).at(simd, edge_functions, left as u32);
                colors = is_its.select(shade(simd, corners, weights, pipeline.texture), colors);
            }
            colors.store_slice(pixels);
        }
    }
}

#[cfg(test)]
mod tests;

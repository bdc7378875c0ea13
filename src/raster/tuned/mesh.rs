//! Lines and triangles on several threads. Read [`pipeline`] first.
//!
//! The scene goes through in helpings of a fixed size, so memory does not grow with it. First
//! the threads share the helping's primitives, and shade, clip and place them. Then they share
//! the picture, in bands of rows. A band takes its primitives in the scene's order, so the
//! result is that of one thread.

use super::{line, triangle};
use crate::machine::parallel;
use crate::model::{Batch, pieces};
use crate::raster::pipeline::{self, Pipeline, Placed, Rows};
use crate::raster::{Job, triangle::Bounds};
use crate::{Picture, Result};
use fearless_simd::{Level, dispatch};
use std::ops::Range;

/// Primitives in a run, and runs in a helping.
const RUN: u64 = 192;
const RUNS: u64 = 64;
/// Rows in a band: few enough that its pixels and depths stay in the cache.
const BAND: u32 = 32;

/// One helping, placed. It is kept from frame to frame only for its room.
#[derive(Default)]
pub struct Queue(Vec<Run>);

/// Primitives that follow each other in the scene, and so lie near each other.
#[derive(Default)]
struct Run {
    /// The rows that each may touch, and those that any may.
    spans: Vec<Range<u32>>,
    span: Range<u32>,
    triangles: Vec<Placed<3>>,
    lines: Vec<Placed<2>>,
}

pub fn draw(
    job: &Job<'_>,
    picture: &mut Picture,
    depths: &mut Vec<f32>,
    queue: &mut Queue,
) -> Result<()> {
    if picture.size.width < triangle::LANES as u32 {
        return pipeline::draw(job, picture, depths);
    }
    draw_with(Level::new(), job, picture, depths, queue)
}

fn draw_with(
    level: Level,
    job: &Job<'_>,
    picture: &mut Picture,
    depths: &mut Vec<f32>,
    Queue(queue): &mut Queue,
) -> Result<()> {
    let (pipeline, size, count) = (Pipeline::new(job), picture.size, job.source.count());
    let (budget, band_area) = (job.machine.budget, (BAND * size.width) as usize);
    let placers = &mut vec![(); job.source.kind().threads_for(count.min(RUN * RUNS), budget)];
    let fillers = &mut vec![(); (size.area() / 100_000).clamp(placers.len(), budget.threads)];
    depths.resize(if pipeline.has_depth { size.area() } else { 0 }, 1.0);
    queue.resize_with(RUNS as usize, Run::default);

    for helping in pieces(0..count, RUN * RUNS) {
        let [before, after] = [helping.start, helping.end].map(|n| n as f32 / count as f32);
        let runs = pieces(helping.clone(), RUN);
        let queue = &mut queue[..runs.len()];
        let jobs = runs.zip(queue.iter_mut());
        parallel::for_part(job.stage, before..before, placers, jobs, |(), (range, run)| {
            run.place(job, &pipeline, range)
        })?;

        let mut depths = depths.chunks_mut(band_area);
        let bands = picture.pixels.chunks_mut(band_area).enumerate().map(|(band, pixels)| {
            let depths = depths.next().unwrap_or_default();
            Rows { first: band as u32 * BAND, width: size.width, pixels, depths }
        });
        parallel::for_part(job.stage, before..after, fillers, bands, |(), mut rows| {
            if helping.start == 0 {
                rows.depths.fill(1.0);
            }
            let band = rows.first..rows.first + BAND;
            for run in queue.iter().filter(|run| overlap(&run.span, &band)) {
                run.fill(level, &pipeline, &mut rows, &band);
            }
        })?;
    }
    Ok(())
}

#[inline]
fn overlap(a: &Range<u32>, b: &Range<u32>) -> bool {
    (a.start < b.end) & (b.start < a.end)
}

impl Run {
    fn place(&mut self, job: &Job<'_>, pipeline: &Pipeline<'_>, range: Range<u64>) {
        let Self { spans, span, triangles, lines } = self;
        spans.clear();
        triangles.clear();
        lines.clear();
        job.feed(range, |batch| match batch {
            Batch::Triangles(batch) => {
                for triangle in batch {
                    pipeline.triangle(triangle, |placed| {
                        if let Some(bounds) = Bounds::new(placed.places, pipeline.size) {
                            spans.push(bounds.rows);
                            triangles.push(placed);
                        }
                    });
                }
            }
            Batch::Lines(batch) => {
                for placed in batch.iter().filter_map(|line| pipeline.line(line)) {
                    spans.push(line::rows(&placed));
                    lines.push(placed);
                }
            }
            _ => {}
        });
        let first = spans.iter().map(|span| span.start).min().unwrap_or(0);
        *span = first..spans.iter().map(|span| span.end).max().unwrap_or(0);
    }

    fn fill(&self, level: Level, pipeline: &Pipeline<'_>, rows: &mut Rows<'_>, band: &Range<u32>) {
        dispatch!(level, simd => {
            for (span, placed) in self.spans.iter().zip(&self.triangles) {
                if overlap(span, band) {
                    triangle::fill(simd, pipeline, placed, rows, band);
                }
            }
            for (span, placed) in self.spans.iter().zip(&self.lines) {
                if overlap(span, band) {
                    line::trace(simd, pipeline, placed, rows, band);
                }
            }
        })
    }
}

#[cfg(test)]
mod tests;

//! Lines and triangles on several threads. Read [`pipeline`] first.
//!
//! The scene is drawn in batches of a fixed size, so memory does not grow with it. The threads share
//! a batch in two ways. First they share its primitives, in runs, and set them up. Then they share the
//! picture, in bands of rows. A band takes its primitives in the scene's order, so the result is that
//! of one thread.
//!
//! A step has a job for each run of one batch, and then a job for each band of the batch before. So
//! what a job needs was started a whole step earlier, and a thread seldom waits for another.

use super::run::{RUN, Run, TAG, overlap, shade_tags};
use super::triangle::LANES;
use crate::machine::{Budget, parallel};
use crate::model::Kind;
use crate::raster::DrawCall;
use crate::raster::pipeline::{self, FramebufferSlice, Pipeline};
use crate::{Picture, Result, Size};
use fearless_simd::{Level, dispatch};
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError, RwLock};

/// Runs in a batch.
const RUNS: usize = 32;
/// One batch is set up while the one before is drawn, and the one before that is finished.
const BATCHES: usize = 3;
/// Rows in a band: few enough that its pixels and depths stay in the cache.
const BAND: u32 = 32;

/// The batches that are under way. It is kept from frame to frame only to reuse its memory.
#[derive(Default)]
pub struct Queue(Vec<Entry>);

struct Entry {
    run: RwLock<Run>,
    /// The rows that the run may touch. A band reads them first, and locks only the runs that it needs.
    span: [AtomicU32; 2],
}

/// What a job has to itself. The same job of the next step cannot start until it is given back.
enum Slot<'a> {
    Run(usize),
    Band { rows: FramebufferSlice<'a>, has_clear_depths: bool },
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

/// How many threads the work can keep busy. It is in the primitives, and in the pixels of triangles.
/// A pixel with no texture is so quick to fill that a small picture is done before a thread starts.
fn threads_for(kind: Kind, count: u64, size: Size, is_textured: bool, budget: Budget) -> usize {
    let worthwhile: usize = if is_textured { 150_000 } else { 400_000 };
    let for_pixels = if kind == Kind::Triangles { size.area() / worthwhile + 1 } else { 1 };
    kind.threads_for(count, budget).max(for_pixels).min(budget.threads).min(RUNS)
}

fn draw_with(
    level: Level,
    call: &DrawCall<'_>,
    picture: &mut Picture,
    depths: &mut Vec<f32>,
    Queue(queue): &mut Queue,
) -> Result<()> {
    let (pipeline, size, count) = (Pipeline::new(call), picture.size, call.count());
    let runs = (count.div_ceil(RUN) as usize).min(RUNS);
    let batches = count.div_ceil(RUN * RUNS as u64) as usize;
    let entry = |k: usize| Entry { run: RwLock::new(Run::new(k % RUNS)), span: Default::default() };
    queue.extend((queue.len()..BATCHES * RUNS).map(entry));
    let batch = |number: usize| &queue[number % BATCHES * RUNS..][..runs];

    depths.resize(if pipeline.has_depth { size.area() } else { 0 }, 1.0);
    let band_area = (BAND * size.width) as usize;
    let mut depths = depths.chunks_mut(band_area);
    let bands = picture.pixels.chunks_mut(band_area).zip((0..).step_by(BAND as usize)).map(
        |(pixels, first)| {
            let depths = depths.next().unwrap_or_default();
            Slot::Band {
                rows: FramebufferSlice { first, width: size.width, pixels, depths },
                has_clear_depths: false,
            }
        },
    );
    let slots: Vec<Mutex<Slot<'_>>> =
        (0..runs).map(Slot::Run).chain(bands).map(Mutex::new).collect();

    // Jobs are made in order, and each locks its slot. So when one starts, every job that is a whole
    // step before it has finished.
    let jobs = (0..(batches + 1) * slots.len()).map(|job| {
        (job / slots.len(), slots[job % slots.len()].lock().unwrap_or_else(PoisonError::into_inner))
    });
    let is_textured: bool = pipeline.texture.is_some();
    let threads = threads_for(call.kind, count, size, is_textured, call.machine.budget);
    parallel::for_each(call.phase(), &mut vec![(); threads], jobs, |(), (step, mut slot)| {
        match &mut *slot {
            Slot::Run(run) if step < batches => {
                let first = (step * RUNS + *run) as u64 * RUN;
                batch(step)[*run].set_up(
                    level,
                    call,
                    &pipeline,
                    first.min(count)..(first + RUN).min(count),
                );
            }
            Slot::Band { rows, has_clear_depths } if step > 0 => {
                let band = rows.first..rows.first + BAND;
                if batch(step - 1).iter().any(|entry| entry.touches(&band)) {
                    if !std::mem::replace(has_clear_depths, true) {
                        rows.depths.fill(1.0);
                    }
                    fill_band(level, &pipeline, batch(step - 1), rows, &band);
                }
            }
            _ => {}
        }
    })
}

impl Entry {
    fn set_up(
        &self,
        level: Level,
        call: &DrawCall<'_>,
        pipeline: &Pipeline<'_>,
        range: Range<u64>,
    ) {
        let mut run = self.run.write().unwrap_or_else(PoisonError::into_inner);
        let span = if range.is_empty() { 0..0 } else { run.set_up(level, call, pipeline, range) };
        self.span[0].store(span.start, Relaxed);
        self.span[1].store(span.end, Relaxed);
    }

    fn touches(&self, band: &Range<u32>) -> bool {
        overlap(&(self.span[0].load(Relaxed)..self.span[1].load(Relaxed)), band)
    }
}

fn fill_band(
    level: Level,
    pipeline: &Pipeline<'_>,
    batch: &[Entry],
    rows: &mut FramebufferSlice<'_>,
    band: &Range<u32>,
) {
    let guards: [_; RUNS] = std::array::from_fn(|k| {
        let entry = batch.get(k).filter(|entry| entry.touches(band))?;
        Some(entry.run.read().unwrap_or_else(PoisonError::into_inner))
    });
    let runs = guards.each_ref().map(Option::as_deref);
    runs.iter().flatten().for_each(|run| run.fill(level, pipeline, rows, band));
    if pipeline.has_depth && runs.iter().flatten().any(|run| run.has_tags()) {
        dispatch!(level, simd => shade_tags(simd, pipeline, &runs, rows));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::{Machine, simd_levels};
    use crate::model::{Batch, Camera, Side, Triangle, Vertex};
    use crate::raster::source::Primitives;
    use crate::{Color, View};
    use glam::{Vec2, Vec3};
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    /// The triangles are of every size. Some go through the near plane, or are far off to the side.
    #[test]
    fn every_instruction_set_and_thread_count_gives_the_plain_picture() {
        let mut random = SmallRng::seed_from_u64(12);
        for case in 0..48 {
            let size = Size::new(random.random_range(8..200), random.random_range(1..150));
            let (is_solid, kind) = (case % 3 != 0, [Kind::Triangles, Kind::Lines][case % 4 / 3]);
            let (camera, unit) = match is_solid {
                true => (Camera::Orbit { rotation: Vec2::new(20.0, 50.0), zoom: 1.7 }, Vec3::ONE),
                false => {
                    (Camera::Flat { origin: Vec2::ZERO, zoom: 1.0 }, Vec3::new(200.0, 150.0, 0.0))
                }
            };
            let mut view = View::through(camera, size);
            let noise =
                Picture::from_fn(Size::new(5, 7), |_, _| Color(random.random_range(0..1 << 24)));
            view.texture = (case % 5 < 2).then(|| noise.into());
            view.lighting = case % 11 != 0;
            let (count, largest) = if case % 7 == 0 { (35_000, -1.5) } else { (60, 1.2) };
            let random_triangle = |_| {
                let anywhere = |random: &mut SmallRng| {
                    (Vec3::from(random.random::<[f32; 3]>()) * 2.0 - 1.0) * unit
                };
                let (middle, reach) =
                    (anywhere(&mut random), 10f32.powf(random.random_range(-2.5..largest)));
                let (color, is_flat) = (random.random_range(0..3) * 0x3f5f7f, random.random());
                Triangle::flat([(); 3].map(|()| Vertex {
                    position: middle + anywhere(&mut random) * reach,
                    color: Color(if is_flat { color } else { random.random_range(0..1 << 24) }),
                }))
            };
            let triangles: Vec<Triangle> = (0..count).map(random_triangle).collect();
            let lines: Vec<_> =
                triangles.iter().map(|&Triangle { corners: [a, b, _], .. }| [a, b]).collect();
            let batch = if kind == Kind::Lines {
                Batch::Lines(&lines)
            } else {
                Batch::Triangles(&triangles)
            };
            let sides = &[Side { across: Vec3::X, down: Vec3::Y, ..Side::FLAT }];
            let machine =
                Machine::new(Budget { threads: [1, 2, 3, 4, 19][case % 5], ..Budget::default() });
            let call = DrawCall {
                primitives: Primitives::Stored(batch),
                kind,
                sides,
                view: &view,
                machine: &machine,
            };

            let mut plain = Picture::new(size, Color::BLACK);
            pipeline::draw(&call, &mut plain, &mut Vec::new()).unwrap();
            for level in simd_levels() {
                let (mut tuned, mut stale) = (Picture::new(size, Color::BLACK), vec![-1.0; 500]);
                draw_with(level, &call, &mut tuned, &mut stale, &mut Queue::default()).unwrap();
                assert!(tuned == plain, "case {case} on {level:?}");
            }
        }
    }

    #[test]
    fn the_work_decides_the_number_of_threads() {
        let budget = Budget { threads: 16, ..Budget::default() };
        let threads = |kind, count| threads_for(kind, count, Size::new(800, 800), false, budget);
        assert_eq!([48, 16_384, 786_432].map(|count| threads(Kind::Lines, count)), [1, 8, 16]);
        assert_eq!([1, 16_384, 96_000].map(|count| threads(Kind::Triangles, count)), [2, 8, 16]);
    }

    #[test]
    fn a_small_picture_gets_a_second_thread_only_for_a_texture() {
        let budget = Budget { threads: 16, ..Budget::default() };
        let threads =
            |is_textured| threads_for(Kind::Triangles, 1, Size::new(500, 500), is_textured, budget);
        assert_eq!([false, true].map(threads), [1, 2]);
    }
}

//! The four steps of a point's way, each timed alone: generate, write, read and plot.
//!
//! In a real frame the CPU overlaps them, so a mode's time is not exactly their sum.

use crate::machine::{Budget, Kernel, Machine};
use crate::session::timing::quartiles;
use crate::{Canvas, Result, Settings, Store, Stream};
use glam::Vec2;
use serde::Serialize;
use std::hint::black_box;
use std::time::Instant;

/// Fewer points would measure the clock, and more would take too long.
const COUNTS: [u64; 2] = [10_000, 4_000_000];
const REPEATS: usize = 7;

/// Nanoseconds for one point, on one thread.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct PointParts {
    pub generate_ns: f64,
    pub write_ns: f64,
    pub read_ns: f64,
    pub plot_ns: f64,
}

impl PointParts {
    /// The scene must be made of points in the plane.
    pub fn measure(settings: &Settings) -> Result<Self> {
        let mut settings = settings.clone();
        settings.params.points = settings.params.points.clamp(COUNTS[0], COUNTS[1]);
        let machine = Machine::new(Budget { threads: 1, ..settings.budget });
        let scene = settings.scene(&machine);
        let view = settings.view();
        let mut store = Store::new(&machine);
        store.fill(&scene.stream(0))?;
        let mut canvas = Canvas::new(&machine);
        canvas.clear(&view);
        let mut memory = vec![Vec2::ZERO; scene.count() as usize];

        let mut times: [Vec<f64>; 4] = Default::default();
        let mut time = |step: usize, start: Instant| {
            times[step].push(start.elapsed().as_secs_f64() * 1e9 / scene.count() as f64);
        };
        for _ in 0..REPEATS {
            let start = Instant::now();
            generate(&scene.stream(0));
            time(0, start);

            let start = Instant::now();
            black_box(&mut memory).fill(black_box(Vec2::ONE));
            time(1, start);

            let start = Instant::now();
            black_box(black_box(&memory).iter().fold(0, |sum, point| sum ^ bits(*point)));
            time(2, start);

            let start = Instant::now();
            canvas.draw(&store, &view)?;
            time(3, start);
        }
        let [generate_ns, write_ns, read_ns, read_and_plot_ns] = times.map(|ns| quartiles(ns)[1]);
        Ok(Self { generate_ns, write_ns, read_ns, plot_ns: (read_and_plot_ns - read_ns).max(0.0) })
    }
}

/// Generates every point, and does only enough with it that the optimiser cannot leave it out.
fn generate(stream: &Stream<'_>) {
    match stream.kernel {
        Kernel::Plain => {
            let mut sum = 0;
            stream.generate_points(|point| sum ^= bits(point));
            black_box(sum);
        }
        Kernel::Tuned => stream.for_each_batch(&mut |batch| {
            black_box(batch);
        }),
    }
}

fn bits(point: Vec2) -> u64 {
    bytemuck::cast(point)
}

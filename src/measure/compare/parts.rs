//! The four steps of a point's way, each timed alone: generate, write, read and plot.
//!
//! In a real frame the CPU overlaps them, so a mode's time is not exactly their sum.

use crate::machine::{Budget, Kernel, Machine};
use crate::measure::timing::quartiles;
use crate::{Canvas, Result, Scene, Settings, Store, Stream, View};
use glam::Vec2;
use serde::Serialize;
use std::hint::black_box;
use std::time::Instant;

/// Fewer points would measure the clock, and more would take too long.
const COUNTS: [u64; 2] = [10_000, 4_000_000];
/// The first pass of a turn finds the caches cold, and the median leaves it out.
const PASSES: usize = 3;
/// It has a turn after so many steps of the race.
const STEPS_BETWEEN_TURNS: usize = 10;

/// Nanoseconds for one point, on one thread.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct PointParts {
    pub generate_ns: f64,
    pub write_ns: f64,
    pub read_ns: f64,
    pub plot_ns: f64,
}

/// Times the four steps. It takes turns with the modes, so that a drift affects both alike.
pub struct PartsTrial {
    scene: Scene,
    view: View,
    store: Store,
    canvas: Canvas,
    memory: Vec<Vec2>,
    /// For each pass, the nanoseconds to generate, to write, to read, and to read and plot.
    samples: Vec<[f64; 4]>,
    turns: usize,
    steps: usize,
}

impl PartsTrial {
    /// The scene must be made of points in the plane.
    pub fn new(settings: &Settings, turns: usize) -> Result<Self> {
        let mut settings = settings.clone();
        settings.params.points = settings.params.points.clamp(COUNTS[0], COUNTS[1]);
        let machine = Machine::new(Budget { threads: 1, ..settings.budget });
        let scene = settings.scene(&machine);
        let view = settings.view();
        let mut store = Store::new(&machine);
        store.fill(&scene.stream(0))?;
        let mut canvas = Canvas::new(&machine);
        canvas.clear(&view);
        let memory = vec![Vec2::ZERO; scene.count() as usize];
        Ok(Self { scene, view, store, canvas, memory, samples: Vec::new(), turns, steps: 0 })
    }

    /// Call it after each step of the race at the size that was asked for.
    pub fn follow_a_step(&mut self) -> Result<()> {
        self.steps += 1;
        let is_due = self.steps.is_multiple_of(STEPS_BETWEEN_TURNS);
        if is_due && self.samples.len() < PASSES * self.turns { self.take_turn() } else { Ok(()) }
    }

    fn take_turn(&mut self) -> Result<()> {
        let count = self.scene.count() as f64;
        let ns_since = |start: Instant| start.elapsed().as_secs_f64() * 1e9 / count;
        for _ in 0..PASSES {
            let start = Instant::now();
            generate(&self.scene.stream(0));
            let generating = ns_since(start);

            let start = Instant::now();
            black_box(&mut self.memory).fill(black_box(Vec2::ONE));
            let writing = ns_since(start);

            let start = Instant::now();
            black_box(black_box(&self.memory).iter().fold(0, |sum, point| sum ^ bits(*point)));
            let reading = ns_since(start);

            let start = Instant::now();
            self.canvas.draw(&self.store, &self.view)?;
            self.samples.push([generating, writing, reading, ns_since(start)]);
        }
        Ok(())
    }

    /// The medians, if it has had a turn.
    pub fn parts(&self) -> Option<PointParts> {
        if self.samples.is_empty() {
            return None;
        }
        let median = |step: usize| quartiles(self.samples.iter().map(|ns| ns[step]).collect())[1];
        let [generate_ns, write_ns, read_ns, read_and_plot_ns] = [0, 1, 2, 3].map(median);
        let plot_ns = (read_and_plot_ns - read_ns).max(0.0);
        Some(PointParts { generate_ns, write_ns, read_ns, plot_ns })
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

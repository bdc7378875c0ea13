//! What lab 22's benchmarks work on when criterion runs them.

use crate::harness::{panics::catch_panics, race::points_program};
use gasket_lab::gl::{Context, Gl, Program};
use gasket_lab::glam::{DVec2, Vec2};
use gasket_lab::{Machine, Mode, Scene, Settings, View};
use std::cell::OnceCell;
use std::path::Path;

pub const POINTS: u64 = 100_000;

fn settings(more: &str) -> Settings {
    let flags = format!("--points {POINTS} --size 400x400 --seed 1 --threads 1 {more}");
    Settings::from_flags(&flags).expect("the flags are right")
}

pub fn scene() -> Scene {
    let settings = settings("--kernel plain");
    settings.scene(&settings.machine())
}

/// Two views of the gasket's centre of mass. Like most set-up, finding that takes longer than a frame.
pub fn views() -> [View; 2] {
    const SAMPLES: u64 = 20 * POINTS;
    let dense = settings(&format!("--kernel plain --points {SAMPLES}"));
    let mut sum = DVec2::ZERO;
    dense.scene(&dense.machine()).stream(0).for_each_point(|point| sum += point.as_dvec2());
    let middle = dense.view().size.as_vec2() / 2.0;
    let pan = ((sum / SAMPLES as f64).as_vec2() - middle).round();
    [0.0, 3.0].map(|step| settings(&format!("--zoom 1.2 --pan {},{}", pan.x + step, pan.y)).view())
}

pub fn points() -> Vec<Vec2> {
    let mut points = Vec::new();
    scene().stream(0).for_each_point(|point| points.push(point));
    points
}

/// It changes nothing, so an optimiser that can see into it may remove a call whose result is unused.
#[inline(always)]
pub fn count_in_view(points: &[Vec2], view: &View) -> usize {
    let (origin, zoom, size) = (view.origin(), view.zoom(), view.size.as_vec2());
    let mut count: usize = 0;
    for &point in points {
        let pixel = (point - origin) * zoom;
        let is_in_view = pixel.cmpge(Vec2::ZERO).all() && pixel.cmplt(size).all();
        // A `+` would be checked for overflow, and the optimiser must keep a check that may panic.
        count = count.wrapping_add(usize::from(is_in_view));
    }
    count
}

/// A new target to draw into, and the shaders of lab 05 with larger points.
pub fn opengl() -> (Gl, Program) {
    thread_local! {
        // A driver may be gone before a thread's variables are dropped.
        static CONTEXT: OnceCell<&'static Context> = const { OnceCell::new() };
    }
    let connect =
        || &*Box::leak(Box::new(Context::headless().unwrap_or_else(|error| panic!("{error}"))));
    let gl = Gl::new(CONTEXT.with(|it| *it.get_or_init(connect)), &Machine::default());
    // Cargo starts a benchmark in its package's folder.
    let program = points_program(&gl, Path::new("../.."), "large_points.vert");
    let program = program.expect("the shaders of labs/shaders compile");
    (gl, program)
}

/// Whether the mode of a lab draws a frame. If it does not, this says so.
pub fn can_draw(lab: &str, start: impl FnOnce() -> Box<dyn Mode>) -> bool {
    let drawn = catch_panics(|| {
        let mut mode = start();
        Ok(mode.prepare(&scene()).and_then(|()| mode.display(&views()[0]))?)
    });
    drawn
        .map_err(|it| {
            eprintln!("Your mode of lab {lab} is left out: {}", gasket_lab::Error::from(it))
        })
        .is_ok()
}

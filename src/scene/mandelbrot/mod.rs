//! The Mandelbrot set: for which c does z ← z² + c, from z = 0, stay small for ever?
//!
//! This file is the plain twin, and [`tuned`] finds the same counts with SIMD.

mod tuned;

use super::generator::BatchGenerator;
use super::{Origin, Param, Primitive, SceneInfo};
use crate::machine::Kernel;
use crate::model::{Batch, Field, Kind, Sink, pieces};
use glam::DVec2;
use std::ops::{Range, RangeInclusive};

pub static INFO: SceneInfo = SceneInfo {
    name: "mandelbrot",
    aliases: &["mandel"],
    summary: "a per-pixel field: the Mandelbrot set",
    primitive: Primitive::Pixels,
    params: &[Param::Region],
    dimension: |_| {
        Some((2.0, "of the boundary, by Shishikura; no picture has the detail to show it"))
    },
    origin: Origin::BuiltIn(|params| params.field().into()),
    instances: None,
};

pub const MAX_ITERATIONS: u32 = 65_536;
/// From a little past the last digit of an `f64` to far outside the set.
pub const SPANS: RangeInclusive<f64> = 1e-15..=1e3;
/// How far from 0 the centre may be, on either axis.
pub const MAX_CENTER: f64 = 1e3;

/// The step on which |z|² first exceeds 4, from 1; or 0 if it has not after `limit` steps.
pub fn escape_step(c: DVec2, limit: u32) -> u32 {
    let mut x = 0.0;
    let mut y = 0.0;
    for step in 1..=limit {
        let next_x = x * x - y * y + c.x;
        y = (x + x) * y + c.y;
        x = next_x;
        if x * x + y * y > 4.0 {
            return step;
        }
    }
    0
}

/// The main cardioid and the disc to its left are most of the set, and have exact formulas.
/// Both kernels and both shaders skip them, so that no device has a shortcut of its own.
#[inline]
fn surely_inside(c: DVec2) -> bool {
    let x = c.x - 0.25;
    let yy = c.y * c.y;
    let q = x * x + yy;
    (q * (q + x) < 0.25 * yy) | ((c.x + 1.0) * (c.x + 1.0) + yy < 0.0625)
}

impl BatchGenerator for Field {
    fn kind(&self) -> Kind {
        Kind::Field(*self)
    }

    fn count(&self) -> u64 {
        self.size.area() as u64
    }

    fn generate(&self, numbers: Range<u64>, kernel: Kernel, sink: Sink<'_>) {
        let mut steps = [0; tuned::BATCH];
        for piece in pieces(numbers, tuned::BATCH as u64) {
            let steps = &mut steps[..(piece.end - piece.start) as usize];
            match kernel {
                Kernel::Plain => {
                    for (step, c) in steps.iter_mut().zip(self.pixels(piece)) {
                        *step = if surely_inside(c) { 0 } else { escape_step(c, self.iterations) };
                    }
                }
                Kernel::Tuned => tuned::escape_steps(
                    fearless_simd::Level::new(),
                    self.pixels(piece),
                    self.iterations,
                    steps,
                ),
            }
            sink(Batch::Escapes(steps));
        }
    }
}

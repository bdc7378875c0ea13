//! The Mandelbrot set: for which c does z ← z² + c, from z = 0, stay small for ever?
//!
//! This file is the plain twin, and [`tuned`] finds the same counts with SIMD.

mod tuned;

use super::Generator;
use crate::machine::Kernel;
use crate::primitive::{Batch, Kind, Sink, pieces};
use crate::{Color, Size};
use glam::{DVec2, Vec3};
use std::ops::{Range, RangeInclusive};

pub const MAX_ITERATIONS: u32 = 65_536;
/// From a little past the last digit of an `f64` to far outside the set.
pub const SPANS: RangeInclusive<f64> = 1e-15..=1e3;
/// How far from 0 the centre may be, on either axis.
pub const MAX_CENTER: f64 = 1e3;

/// The step on which |z|² first exceeds 4, from 1; or 0 if it has not after `limit` steps.
pub fn escape_step(c: DVec2, limit: u32) -> u32 {
    let (mut x, mut y) = (0.0, 0.0);
    for step in 1..=limit {
        (x, y) = (x * x - y * y + c.x, (x + x) * y + c.y);
        if x * x + y * y > 4.0 {
            return step;
        }
    }
    0
}

/// A picture's worth of the complex plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Field {
    pub center: DVec2,
    /// The distance from one pixel to the next.
    pub pitch: f64,
    pub size: Size,
    pub iterations: u32,
}

impl Field {
    /// `span` is the extent of the picture's shorter side.
    pub fn new(center: DVec2, span: f64, size: Size, iterations: u32) -> Self {
        Self { center, pitch: span / f64::from(size.width.min(size.height)), size, iterations }
    }

    /// The number at `place`, in pixels from the top left. The imaginary axis points up.
    #[inline]
    pub fn c_at(&self, place: DVec2) -> DVec2 {
        let from_middle = place - self.size.as_vec2().as_dvec2() / 2.0;
        self.center + from_middle * DVec2::new(self.pitch, -self.pitch)
    }

    /// The numbers at the centres of the pixels in `range`, counted row by row.
    #[inline]
    fn pixels(&self, range: Range<u64>) -> impl Iterator<Item = DVec2> {
        let width = self.size.width;
        (range.start as u32..range.end as u32).map(move |pixel| {
            self.c_at(DVec2::new(f64::from(pixel % width), f64::from(pixel / width)) + 0.5)
        })
    }

    /// Whether numbers with this relative `precision` can tell neighbouring pixels apart.
    pub fn resolved_by(&self, precision: f64) -> bool {
        self.pitch > precision * self.center.abs().max_element()
    }

    /// Whether `f32` would show. Its rounding errors grow with every step, and matter more the
    /// smaller the part of the plane in view, because more of that is then on the boundary.
    pub fn needs_doubles(&self) -> bool {
        let span = self.pitch * f64::from(self.size.width.min(self.size.height));
        span / f64::from(self.iterations) < 0.008
            || !self.resolved_by(100.0 * f64::from(f32::EPSILON))
    }

    /// The colour for each result of [`escape_step`]: black, and then blue to yellow.
    pub fn palette(&self) -> Vec<Color> {
        let escaped = (1..=self.iterations).map(|step| {
            let t = (step as f32).ln() / (self.iterations as f32 + 1.0).ln();
            Color::from_unit(Vec3::new(t, t, 0.35 * (1.0 - t)))
        });
        std::iter::once(Color::BLACK).chain(escaped).collect()
    }
}

impl Generator for Field {
    fn kind(&self) -> Kind {
        Kind::Field(*self)
    }

    fn count(&self) -> u64 {
        self.size.area() as u64
    }

    fn generate(&self, range: Range<u64>, _seed: u64, kernel: Kernel, sink: Sink<'_>) {
        let mut steps = [0; tuned::BATCH];
        for piece in pieces(range, tuned::BATCH as u64) {
            let steps = &mut steps[..(piece.end - piece.start) as usize];
            match kernel {
                Kernel::Plain => steps
                    .iter_mut()
                    .zip(self.pixels(piece))
                    .for_each(|(step, c)| *step = escape_step(c, self.iterations)),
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

//! A scene with one value for each pixel: which part of the plane it shows, and in what colours.

use super::{Color, Size};
use glam::{DVec2, Vec2, Vec3};
use std::ops::Range;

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

    /// The number at `position`, in pixels from the top left. The imaginary axis points up.
    #[inline]
    pub fn c_at(&self, position: DVec2) -> DVec2 {
        let from_middle = position - self.size.as_vec2().as_dvec2() / 2.0;
        self.center + from_middle * DVec2::new(self.pitch, -self.pitch)
    }

    /// The numbers at the centres of the pixels in `range`, counted row by row.
    #[inline]
    pub fn pixels(&self, range: Range<u64>) -> impl Iterator<Item = DVec2> {
        let field = *self;
        let width = u64::from(self.size.width);
        let mut position =
            DVec2::new((range.start % width) as f64, (range.start / width) as f64) + 0.5;
        range.map(move |_| {
            let c = field.c_at(position);
            position.x += 1.0;
            if position.x > f64::from(field.size.width) {
                position = DVec2::new(0.5, position.y + 1.0);
            }
            c
        })
    }

    /// Two triangles that cover the picture. Each corner has its position in clip space, and its c.
    pub fn corners(&self) -> [[[f32; 2]; 2]; 6] {
        let corner = |[right, down]: [f32; 2]| {
            let pixel = self.size.as_vec2() * Vec2::new(right, down);
            [[2.0 * right - 1.0, 1.0 - 2.0 * down], self.c_at(pixel.into()).as_vec2().into()]
        };
        [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(corner)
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
}

/// How an escape step becomes a colour. `mandelbrot.frag` has the same formulas.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Palette {
    /// From blue to yellow, once, over all the iterations.
    #[default]
    Ramp,
    /// Colours that repeat every 96 steps, for deep views.
    Cycle,
}

impl Palette {
    /// The colour for each escape step, after black for none.
    pub fn colors(self, iterations: u32) -> Vec<Color> {
        let escaped = (1..=iterations).map(|step| match self {
            Self::Ramp => {
                let t = (step as f32).ln() / (iterations as f32 + 1.0).ln();
                Color::from_unit(Vec3::new(t, t, 0.35 * (1.0 - t)))
            }
            // Each channel falls and rises in turn. Whole numbers are exact on every GPU.
            Self::Cycle => {
                let wave = |shift: u32| 15 + 5 * ((step + shift) % 96).abs_diff(48) as u8;
                Color::from_bytes([40, 52, 68].map(wave))
            }
        });
        std::iter::once(Color::BLACK).chain(escaped).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cycle_repeats_whatever_the_limit_and_is_never_the_black_of_the_set() {
        let colors = Palette::Cycle.colors(1500);
        assert_eq!(
            (&colors[1..200], &colors[..98]),
            (&colors[97..296], &Palette::Cycle.colors(97)[..])
        );
        assert!(colors[1..].iter().all(|color| color.distance(Color::BLACK) > 60));
        assert!(colors[1000].distance(colors[1048]) > 100);
    }
}

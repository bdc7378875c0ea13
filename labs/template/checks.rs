//! Lab NUMBER: values at random places.

use crate::diagnose::values::compare;
use crate::harness::fixture::{Checks, Fixture, run_lab};
use crate::harness::screen;
use crate::protocol::Outcome;
use gasket_lab::Picture;
use gasket_lab::glam::{Vec2, vec2};
use rand::RngExt;

/// The points add up to 10.
pub const CHECKS: Checks<Work> = &[("the reflection", 10, Work::reflection)];

/// What the student supplies. The lab's `main.rs` fills it in.
pub struct Work {
    pub reflect: fn(Vec2, f32) -> Vec2,
}

impl Work {
    pub fn main(self) {
        run_lab(&self, CHECKS, Self::show);
    }

    fn reflection(&self, fixture: &mut Fixture) -> Outcome {
        let mut number = || fixture.random.random_range(1..100) as f32;
        let cases: Vec<(Vec2, f32)> =
            (0..8).map(|_| (vec2(number(), number()), number())).collect();
        compare(
            &cases,
            |(point, line)| format!("reflect({point}, {line})"),
            |(point, line)| (self.reflect)(point, line),
            |(point, line)| point.lerp(vec2(line, point.y), 2.0),
            // A mistake is named only if it gives the student's result in every case.
            &[
                (&|(point, _)| vec2(-point.x, point.y), "x is negated, wherever the line is"),
                (
                    &|(point, line)| vec2(line - point.x, point.y),
                    "x is the step to the line: start at the line, and go as far again",
                ),
            ],
        )
    }

    /// What `cargo lab run` shows.
    fn show(&self, _: &mut Fixture) -> Outcome {
        let reflect = self.reflect;
        screen::show_pictures(move |view, _| {
            let mut picture = Picture::new(view.size, view.background);
            let middle = view.size.as_vec2().x / 2.0;
            for y in (0..view.size.height).map(|y| y as f32) {
                let point = vec2(middle * (0.5 + 0.3 * (y / 60.0).sin()), y);
                for Vec2 { x, y } in [point, reflect(point, middle)] {
                    picture.set(x as i32, y as i32, view.color);
                }
            }
            Ok(picture)
        })
    }
}

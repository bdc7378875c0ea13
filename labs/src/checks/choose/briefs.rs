//! The three briefs, as the handout gives them.

use super::Count::{self, *};
use super::Way::{self, *};
use super::{Position, Run};
use gasket_lab::glam::{DVec2, Vec2, dvec2};
use rand::{RngExt, rngs::SmallRng};

/// Each brief's frame shows so many points.
pub const POINTS: u64 = 2000;

pub struct Brief {
    pub name: &'static str,
    pub position: Position,
    /// What some mistakes would give, and the words for each.
    pub mistakes: &'static [(Position, &'static str)],
    /// The least and the most points that a frame replaces.
    pub new_points: [u64; 2],
    pub is_moving: bool,
    /// The devices that it may run on. Each has the one mode that fits, and the counts whose
    /// limits are tight.
    pub devices: &'static [(Way, &'static [Count])],
}

impl Brief {
    pub fn run(&self, random: &mut SmallRng) -> Run {
        let [least, most] = self.new_points;
        Run {
            points: POINTS,
            frames: random.random_range(6..14),
            new_points: random.random_range(least..=most),
            is_moving: self.is_moving,
        }
    }
}

const WHOLE_NUMBERS: &str =
    "a division of whole numbers drops the fraction: convert both to `f32` first";

pub const STARS: Brief = Brief {
    name: "stars",
    position: |number| star(2.4 * number as f64, (number as f64 / 8000.0).sqrt()),
    mistakes: &[
        (|_| Vec2::splat(0.5), WHOLE_NUMBERS),
        (
            |number| (STARS.position)(number) - 0.5,
            "the spiral is around (0, 0), and its centre should be (0.5, 0.5)",
        ),
        (
            |number| star((2.4 * number as f64).to_radians(), (number as f64 / 8000.0).sqrt()),
            "the angle is in radians already",
        ),
        (
            |number| star(2.4 * number as f64, number as f64 / 8000.0),
            "the distance lacks its square root",
        ),
    ],
    new_points: [0, 0],
    is_moving: true,
    devices: &[(Retained, &[Generated, UploadedBytes]), (Gpu, &[Generated, Plotted])],
};

pub const PLOT: Brief = Brief {
    name: "plot",
    position: |number| sample(number % POINTS, number),
    mistakes: &[
        (|number| sample(0, number), WHOLE_NUMBERS),
        (
            |number| sample(number, number),
            "x does not wrap, so the samples after the first 2,000 are outside the picture",
        ),
        (
            |number| sample(number % POINTS, number % POINTS),
            "y wraps too, so every sweep draws the same curve",
        ),
    ],
    new_points: [10, 40],
    is_moving: false,
    devices: &[
        (Immediate, &[KeptBytes]),
        (Retained, &[Generated, UploadedBytes]),
        (Gpu, &[Plotted]),
    ],
};

pub const FOUNTAIN: Brief = Brief {
    name: "fountain",
    position: |number| drop_at(number % POINTS, number / POINTS, 1.0),
    mistakes: &[
        (
            |number| drop_at(number % POINTS, 0, 1.0),
            "the age ignores the frame, so no drop ever moves",
        ),
        (
            |number| drop_at(number % POINTS, number / POINTS, -1.0),
            "gravity pulls up, and y is up here",
        ),
    ],
    new_points: [POINTS, POINTS],
    is_moving: false,
    devices: &[(Immediate, &[KeptBytes, UploadedBytes]), (Gpu, &[Plotted])],
};

fn star(angle: f64, distance: f64) -> Vec2 {
    (0.5 + distance * DVec2::from_angle(angle)).as_vec2()
}

fn sample(column: u64, time: u64) -> Vec2 {
    dvec2(column as f64 / POINTS as f64, 0.5 + 0.4 * (time as f64 / 100.0).sin()).as_vec2()
}

fn drop_at(drop: u64, frame: u64, gravity: f64) -> Vec2 {
    let age = ((frame + 7 * drop) % 120) as f64 / 60.0;
    let speed = drop as f64 / 4000.0 - 0.25;
    dvec2(0.5 + speed * age, 2.0 * age - gravity * age * age).as_vec2()
}

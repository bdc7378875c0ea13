//! How many points fit in a frame: doubles them until a mode misses 60 frames a second.

use super::FRAME_MS;
use super::timing::quartiles;
use crate::Settings;
use crate::scene::SceneParams;
use crate::system::text;

/// Where the growth starts, unless the user gives a number.
pub const FIRST_POINTS: u64 = 1000;
/// A number of points is judged by the median of so many frames, after one that prepares them.
const FRAMES: usize = 9;

/// The growth of one mode.
#[derive(Clone, Debug)]
pub struct Growth {
    /// What it is to draw now. When it has ended, that is the most that fitted.
    pub points: u64,
    times: Vec<f64>,
    has_fitted: bool,
    pub end: Option<End>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    /// Twice as many took this many milliseconds.
    TooSlow(f64),
    /// Not even the first number fitted. It took this many milliseconds.
    SlowAtOnce(f64),
    Memory,
    MostPoints,
}

impl Growth {
    pub fn starting_at(points: u64) -> Self {
        Self { points, times: Vec::new(), has_fitted: false, end: None }
    }

    /// Takes the time of a frame that was drawn with `settings`.
    pub fn observe(&mut self, settings: &Settings, ms: f64) {
        if self.end.is_some() || settings.params.points != self.points {
            return;
        }
        self.times.push(ms);
        if self.times.len() <= FRAMES {
            return;
        }
        let [_, median, _] = quartiles(self.times.split_off(1));
        self.times.clear();

        let mut doubled = settings.clone();
        doubled.params.points = 2 * self.points;
        if median > FRAME_MS {
            self.go_back(if self.has_fitted {
                End::TooSlow(median)
            } else {
                End::SlowAtOnce(median)
            });
        } else if doubled.params.points > SceneParams::MAX_POINTS {
            self.end = Some(End::MostPoints);
        } else if doubled.check_memory().is_err() {
            self.end = Some(End::Memory);
        } else {
            self.has_fitted = true;
            self.points = doubled.params.points;
        }
    }

    /// Takes a frame that failed. If a smaller one was drawn, it is memory that has ended, and this
    /// returns true.
    pub fn observe_failure(&mut self) -> bool {
        let is_memory = self.has_fitted && self.end.is_none();
        if is_memory {
            self.go_back(End::Memory);
        }
        is_memory
    }

    fn go_back(&mut self, end: End) {
        self.end = Some(end);
        if self.has_fitted {
            self.points /= 2;
        }
    }

    /// The number of points, and what ended the growth.
    pub fn describe(&self) -> [String; 2] {
        let why = match self.end {
            None => "growing".into(),
            Some(End::TooSlow(ms)) => format!("twice as many take {}", text::millis(ms)),
            Some(End::SlowAtOnce(ms)) => format!("too many already: {}", text::millis(ms)),
            Some(End::Memory) => "memory ended first".into(),
            Some(End::MostPoints) => "the most that a scene has".into(),
        };
        [text::counted(self.points, "point"), why]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A made-up mode, whose first frame at each size and every fourth frame are slow.
    fn grown(flags: &str, fixed_ms: f64, ns_each: f64) -> String {
        let mut settings = Settings::from_flags(flags).unwrap();
        let mut growth = Growth::starting_at(FIRST_POINTS);
        for frame in 0..1000 {
            let is_slow = frame % 4 == 0 || settings.params.points != growth.points;
            settings.params.points = growth.points;
            let ms = fixed_ms + ns_each * growth.points as f64 / 1e6;
            growth.observe(&settings, if is_slow { 100.0 } else { ms });
        }
        growth.describe().join("; ")
    }

    #[test]
    fn it_ends_at_the_last_doubling_that_fits_a_sixtieth_of_a_second_or_the_memory() {
        assert_eq!(
            grown("--mode immediate", 1.0, 10.0),
            "1,024,000 points; twice as many take 21.5 ms"
        );
        // At eight bytes each, a mebibyte holds 131,072 points.
        assert_eq!(
            grown("--mode retained --max-memory 1M", 1.0, 0.0),
            "128,000 points; memory ended first"
        );
        assert_eq!(grown("--mode immediate", 20.0, 0.0), "1,000 points; too many already: 20.0 ms");
        assert!(grown("--mode immediate", 1.0, 0.0).ends_with("the most that a scene has"));
    }
}

//! One mode's times in one situation, from size to size, and the straight line through them.

use super::Costs;
use super::timing::Timing;
use crate::machine::Counter;
use crate::session::{FRAME_MS, agreement::Agreement};
use crate::system::text;
use crate::{Color, ModeInfo};

/// Unless the largest size is this many times as slow as the smallest, drift could decide the slope.
const LEAST_GROWTH: f64 = 1.5;

pub struct Curve {
    pub mode: &'static ModeInfo,
    pub color: Color,
    /// False of a mode that is only shown beside the others, and has no rank.
    pub is_main: bool,
    /// Smallest first.
    pub samples: Vec<Sample>,
    /// Why it needs no larger size, or can have none.
    pub end: Option<End>,
}

pub struct Sample {
    pub count: u64,
    pub timing: Timing,
    /// With the picture of our immediate mode, if that was checked.
    pub agreement: Option<Agreement>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum End {
    /// It has missed 60 frames a second.
    TooSlow,
    /// Its time does not depend on the size.
    Level,
    /// It was not timed at this size, for this reason.
    LeftOut(u64, Obstacle),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Obstacle {
    NoMorePoints,
    Memory,
    Time,
    Failure(String),
}

impl std::fmt::Display for Obstacle {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::NoMorePoints => "the scene has no more points",
            Self::Memory => "memory ended first",
            Self::Time => "it would take too long",
            Self::Failure(cause) => cause,
        })
    }
}

impl Sample {
    pub fn ms(&self) -> f64 {
        self.timing.median_ms()
    }

    pub fn costs(&self) -> &Costs {
        &self.timing.typical
    }
}

impl Curve {
    pub fn at(&self, count: u64) -> Option<&Sample> {
        self.samples.iter().find(|sample| sample.count == count)
    }

    /// The first size at which it drew another picture. It then did another job, and has no rank.
    pub fn differs_at(&self) -> Option<u64> {
        let differs = |sample: &&Sample| sample.agreement == Some(Agreement::Different);
        self.samples.iter().find(differs).map(|sample| sample.count)
    }

    /// The error that ended it, if one did.
    pub fn failure(&self) -> Option<&str> {
        match &self.end {
            Some(End::LeftOut(_, Obstacle::Failure(cause))) => Some(cause),
            _ => None,
        }
    }

    /// Whether its frames touch no primitive, and a hundred times as many took no longer.
    pub fn is_level(&self) -> bool {
        let [small, .., large] = &self.samples[..] else { return false };
        let counters =
            [Counter::Generated, Counter::Plotted, Counter::Uploaded, Counter::DrawCalls];
        counters.iter().all(|&counter| large.costs()[counter] == 0)
            && large.count >= 100 * small.count
            && large.ms() < 3.0 * small.ms()
    }

    /// The milliseconds for each primitive, if the times grew enough to tell. It is the slope from
    /// the smallest size, which is nearly all fixed part, to the largest.
    fn slope(&self) -> Option<f64> {
        let [small, .., large] = &self.samples[..] else { return None };
        let has_grown = large.ms() >= LEAST_GROWTH * small.ms() && !self.is_level();
        has_grown.then(|| (large.ms() - small.ms()) / (large.count - small.count) as f64)
    }

    /// The part of a frame's time that does not depend on the size.
    pub fn fixed_ms(&self) -> Option<f64> {
        let [small, _, ..] = &self.samples[..] else { return None };
        Some((small.ms() - self.slope().unwrap_or(0.0) * small.count as f64).max(0.0))
    }

    /// The fixed part and the time for each primitive: `0.110 ms + 12.5 ns`.
    pub fn formula(&self) -> Option<String> {
        let fixed_ms = self.fixed_ms()?;
        let largest = self.samples.last()?.count as f64;
        let each = match self.slope() {
            Some(ms) => text::nanos(ms * 1e6),
            None if self.is_level() => "0 ns".into(),
            None => format!("under {}", text::nanos(fixed_ms * 1e6 / largest)),
        };
        Some(format!("{} + {each}", text::millis(fixed_ms)))
    }

    /// The last size before 60 frames a second were missed, and the one that missed them.
    fn around_the_limit(&self) -> (Option<&Sample>, Option<&Sample>) {
        let fitting = self.samples.iter().take_while(|sample| sample.ms() <= FRAME_MS);
        (fitting.last(), self.samples.iter().find(|sample| sample.ms() > FRAME_MS))
    }

    /// How many would fit a sixtieth of a second, if the line went on from `sample`.
    fn extrapolated(&self, sample: &Sample) -> Option<u64> {
        Some(sample.count + ((FRAME_MS - sample.ms()) / self.slope()?) as u64)
    }

    /// How many fit in a sixtieth of a second. A `~` marks more than were timed.
    pub fn capacity(&self) -> String {
        match self.around_the_limit() {
            (None, None) => "-".into(),
            (None, Some(_)) => "none".into(),
            (Some(fits), Some(misses)) => {
                let part = (FRAME_MS - fits.ms()) / (misses.ms() - fits.ms());
                text::short_count(fits.count + (part * (misses.count - fits.count) as f64) as u64)
            }
            (Some(_), None) if self.is_level() => "any".into(),
            (Some(fits), None) => match self.extrapolated(fits) {
                Some(count) => format!("~{}", text::short_count(count)),
                None => format!(">{}", text::short_count(fits.count)),
            },
        }
    }

    /// While growing: the most points that have fitted, or else the fewest that were tried.
    pub fn grown_to(&self) -> Option<u64> {
        let (fits, misses) = self.around_the_limit();
        fits.or(misses).map(|sample| sample.count)
    }

    /// While growing: the number of points, and what has ended the growth.
    pub fn growth(&self) -> [String; 2] {
        let points = self.grown_to().map_or("-".into(), |count| text::counted(count, "point"));
        let at_least = format!("at least {points}");
        match (self.around_the_limit(), &self.end) {
            ((Some(_), Some(misses)), _) => {
                [points, format!("twice as many take {}", text::millis(misses.ms()))]
            }
            ((None, Some(misses)), _) => {
                [points, format!("too many already: {}", text::millis(misses.ms()))]
            }
            (_, Some(End::Level)) => [at_least, "its time does not depend on the points".into()],
            ((None, None), Some(End::LeftOut(_, obstacle))) => [points, obstacle.to_string()],
            ((Some(fits), None), Some(End::LeftOut(_, obstacle))) => {
                let more = self.extrapolated(fits).map(|count| {
                    format!("; by its slope, about {} would fit", text::round_count(count))
                });
                [at_least, format!("{obstacle}{}", more.unwrap_or_default())]
            }
            _ => [points, "growing".into()],
        }
    }
}

/// Whether two frames generated and plotted the same points, the first in a loop for each, and the
/// second in one loop for both.
pub(super) fn differ_in_loops(two: &Sample, one: &Sample) -> bool {
    let is_whole = |sample: &Sample| {
        sample.costs().generated == sample.count && sample.costs().plotted == sample.count
    };
    let stores = |sample: &Sample| sample.costs().written_bytes > 0;
    is_whole(two) && is_whole(one) && stores(two) && !stores(one)
}

//! A mode's time as a straight line: a fixed part, plus so much for each point.

use super::Row;
use crate::measure::Case;
use crate::session::FRAME_MS;
use crate::session::timing::quartiles;
use crate::system::text;

/// If the largest size is not this many times as slow as the smallest, drift would decide the slope.
const LEAST_GROWTH: f64 = 1.5;

#[derive(Debug, PartialEq)]
pub struct Fit {
    pub fixed_ms: f64,
    slope: Slope,
    /// The largest size that was timed.
    largest: u64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Slope {
    NanosecondsEach(f64),
    /// The frame touches no point.
    Zero,
    TooSmallToMeasure,
}

impl Fit {
    /// The line through the smallest size and the largest. The first is nearly all fixed part, and
    /// the second nearly all points. `rows` are one mode's, in order of size.
    pub fn through(rows: &[&Row], case: Case) -> Option<Self> {
        let [small, .., large] = rows else { return None };
        let small_ms = small.timing(case).median_ms();
        let large_ms = large.timing(case).median_ms();
        let costs = &large.timing(case).typical;
        let [_, median_ms, _] =
            quartiles(rows.iter().map(|row| row.timing(case).median_ms()).collect());
        let level = |slope: Slope| Self { fixed_ms: median_ms, slope, largest: large.count };

        // A blit is work for each pixel, so it does count in a scene that is made of pixels.
        if costs.generated + costs.plotted + costs.draw_calls == 0 && !large.kind.is_field() {
            return Some(level(Slope::Zero));
        }
        if large_ms < LEAST_GROWTH * small_ms {
            return Some(level(Slope::TooSmallToMeasure));
        }
        let ms_each = (large_ms - small_ms) / (large.count - small.count) as f64;
        Some(Self {
            fixed_ms: (small_ms - ms_each * small.count as f64).max(0.0),
            slope: Slope::NanosecondsEach(ms_each * 1e6),
            largest: large.count,
        })
    }

    /// `0.110 ms + 12.5 ns`.
    pub fn formula(&self) -> String {
        let each = match self.slope {
            Slope::NanosecondsEach(ns) => text::nanos(ns),
            Slope::Zero => "0 ns".into(),
            Slope::TooSmallToMeasure => "? ns".into(),
        };
        format!("{} + {each:>7}", text::millis(self.fixed_ms))
    }

    /// How many fit in a sixtieth of a second. A `~` marks more than were timed.
    pub fn capacity(&self) -> String {
        match self.slope {
            _ if self.fixed_ms > FRAME_MS => "none".into(),
            Slope::Zero => "any number".into(),
            Slope::TooSmallToMeasure => format!("over {}", text::short_count(self.largest)),
            Slope::NanosecondsEach(ns) => {
                let count = ((FRAME_MS - self.fixed_ms) * 1e6 / ns) as u64;
                let mark = if count > self.largest { "~" } else { "" };
                format!("{mark}{}", text::short_count(count))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::conclusions::tests::row;
    use super::*;

    #[test]
    fn the_line_gives_back_the_costs_that_the_times_were_made_of() {
        let fit = |fixed_ms: f64, ns: f64| {
            let rows =
                [100, 10_000, 1_000_000].map(|n| row(0, n, [fixed_ms + ns * n as f64 / 1e6; 3]));
            let fit = Fit::through(&rows.each_ref(), Case::STILL).unwrap();
            format!("{}; {}", fit.formula(), fit.capacity())
        };
        assert_eq!(fit(0.25, 12.0), "0.250 ms + 12.0 ns; ~1.4M");
        assert_eq!(fit(6.667, 200.0), "6.67 ms +  200 ns; 50k");
        assert_eq!(fit(20.0, 200.0), "20.0 ms +  200 ns; none");
        assert_eq!(fit(5.0, 0.1), "5.00 ms +    ? ns; over 1M");
        assert_eq!(Fit::through(&[&row(0, 9, [1.0; 3])], Case::STILL), None);
    }
}

//! The repeats of one measurement, and the ratio of two that were taken by turns.

use crate::machine::Costs;

/// The repeats of one mode in one situation, at one size.
pub struct Timing {
    /// The repeat with the median time.
    pub typical: Costs,
    /// A quarter of the repeats were at least this fast, and a quarter at least as slow as `high_ms`.
    pub low_ms: f64,
    pub high_ms: f64,
    /// In the order of the turns.
    pub samples_ms: Vec<f64>,
}

impl Timing {
    pub fn new(mut repeats: Vec<Costs>) -> Self {
        let samples_ms: Vec<f64> = repeats.iter().map(|costs| costs.total_ms).collect();
        let [low_ms, _, high_ms] = quartiles(samples_ms.clone());
        repeats.sort_by(|a, b| a.total_ms.total_cmp(&b.total_ms));
        let typical = repeats.swap_remove(repeats.len() / 2);
        Self { typical, low_ms, high_ms, samples_ms }
    }

    pub fn median_ms(&self) -> f64 {
        self.typical.total_ms
    }

    /// Half the distance between the quartiles.
    pub fn spread_ms(&self) -> f64 {
        (self.high_ms - self.low_ms) / 2.0
    }

    pub fn is_noisy(&self) -> bool {
        self.spread_ms() > 0.25 * self.median_ms()
    }

    /// How many times as long this takes as `other`.
    ///
    /// A computer's speed drifts, but two repeats of one turn ran at nearly the same speed. So each
    /// turn gives a ratio, and it is those that are judged.
    pub fn ratio_to(&self, other: &Self) -> Ratio {
        let pairs = self.samples_ms.iter().zip(&other.samples_ms);
        let [low, median, high] = quartiles(pairs.map(|(own, other)| own / other).collect());
        let is_within = |ratio: f64, factor: f64| (1.0 / factor..=factor).contains(&ratio);
        let outcome = if low >= CLEAR {
            Outcome::Slower
        } else if high <= 1.0 / CLEAR {
            Outcome::Faster
        } else if is_within(median, NEAR) && is_within(low, STEADY) && is_within(high, STEADY) {
            Outcome::Equal
        } else {
            Outcome::TooNoisy
        };
        Ratio { median, outcome }
    }
}

/// Two modes differ if three quarters of the turns have the same one slower by this factor.
const CLEAR: f64 = 1.1;
/// They are equal if the median turn is within this factor, and the middle half within the next.
const NEAR: f64 = 1.15;
const STEADY: f64 = 1.35;

#[derive(Clone, Copy, Debug)]
pub struct Ratio {
    pub median: f64,
    pub outcome: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Faster,
    Slower,
    Equal,
    /// The turns disagree, so the two may or may not be equal.
    TooNoisy,
}

impl std::fmt::Display for Ratio {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.outcome {
            Outcome::Faster if self.median < 0.1 => write!(f, "{:.3}x", self.median),
            Outcome::Faster => write!(f, "{:.2}x", self.median),
            Outcome::Slower => write!(f, "{:.1}x", self.median),
            Outcome::Equal => f.write_str("equal"),
            Outcome::TooNoisy => f.write_str("too noisy"),
        }
    }
}

/// The lower quartile, the median and the upper quartile.
pub fn quartiles(mut values: Vec<f64>) -> [f64; 3] {
    values.sort_by(f64::total_cmp);
    let quarter = values.len() / 4;
    [quarter, values.len() / 2, values.len() - 1 - quarter].map(|index| values[index])
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    /// How often each outcome comes, in 1,000 made-up runs of seven turns. The computer's speed
    /// changes by up to `drift` between turns, and each repeat has its own `noise`.
    fn outcomes(a_ms: f64, b_ms: f64, drift: f64, noise: f64) -> [usize; 4] {
        let mut random = SmallRng::seed_from_u64(35);
        let mut counts = [0; 4];
        for _ in 0..1000 {
            let speeds: Vec<f64> = (0..7).map(|_| random.random_range(1.0..=drift)).collect();
            let [a, b] = [a_ms, b_ms].map(|ms| {
                let time = |speed: &f64| ms * speed * random.random_range(1.0..=noise);
                let times = speeds.iter().map(time);
                Timing::new(times.map(|total_ms| Costs { total_ms, ..Costs::default() }).collect())
            });
            counts[a.ratio_to(&b).outcome as usize] += 1;
        }
        counts
    }

    #[test]
    fn drift_hides_no_difference() {
        assert_eq!(outcomes(0.9, 1.3, 3.0, 1.1), [1000, 0, 0, 0]);
        assert_eq!(outcomes(2.1, 1.3, 3.0, 1.1), [0, 1000, 0, 0]);
    }

    #[test]
    fn a_true_tie_is_equal_or_too_noisy_and_seldom_has_a_winner() {
        assert_eq!(outcomes(1.3, 1.3, 3.0, 1.08), [0, 0, 1000, 0]);
        let [faster, slower, equal, too_noisy] = outcomes(1.3, 1.3, 3.0, 3.0);
        assert!(faster + slower < 70 && too_noisy > 5 * equal, "{faster} {slower} {equal}");
    }

    #[test]
    fn a_large_ratio_is_never_equal_however_short_or_noisy_the_times() {
        for ms in [0.0001, 1.0] {
            let [faster, slower, equal, _] = outcomes(13.2 * ms, ms, 3.0, 20.0);
            assert!(faster + equal == 0 && slower > 900);
        }
    }
}

//! Turns a random number into a choice of move.

use rand::{Rng, SeedableRng, rngs::Xoshiro128PlusPlus};

/// The 2^32 random numbers, divided into one interval for each move.
#[derive(Clone, Debug)]
pub struct Weights {
    /// Where each interval except the first begins.
    starts: Vec<u32>,
}

impl Weights {
    /// `count` moves, all as likely as each other.
    pub fn uniform(count: usize) -> Self {
        Self::weighted(&vec![1.0; count])
    }

    /// Each move is as likely as its share of the sum of `weights`.
    pub fn weighted(weights: &[f64]) -> Self {
        let numbers_per_weight = 2f64.powi(32) / weights.iter().sum::<f64>();
        let sums = weights.iter().scan(0.0, |sum, weight| {
            *sum += weight;
            Some(*sum)
        });
        Self {
            starts: sums
                .take(weights.len() - 1)
                .map(|sum| (sum * numbers_per_weight) as u32)
                .collect(),
        }
    }

    /// The least random number that picks move number `index`.
    #[inline(always)]
    pub fn start_of(&self, index: usize) -> u32 {
        index.checked_sub(1).map_or(0, |before| self.starts[before])
    }

    /// The move whose interval contains `random`.
    #[inline(always)]
    pub fn pick(&self, random: u32) -> usize {
        match self.starts[..] {
            // The gasket has three moves, and two comparisons are quicker than a search.
            [second, third] => usize::from(second <= random) + usize::from(third <= random),
            _ => self.starts.partition_point(|&start| start <= random),
        }
    }
}

/// Picks the moves of one walk.
pub struct Sampler<'a> {
    weights: &'a Weights,
    random: Xoshiro128PlusPlus,
    spare: Option<u32>,
}

impl<'a> Sampler<'a> {
    pub fn new(weights: &'a Weights, state: [u32; 4]) -> Self {
        let random = Xoshiro128PlusPlus::from_seed(bytemuck::cast(state.map(u32::to_le_bytes)));
        Self { weights, random, spare: None }
    }

    /// The number of the next move.
    #[inline(always)]
    pub fn sample(&mut self) -> usize {
        // A choice depends on the top bits, so the bottom half of a number is used for the next
        // one.
        let number = self.spare.take().unwrap_or_else(|| {
            let fresh = self.random.next_u32();
            self.spare = Some(fresh.rotate_left(16));
            fresh
        });
        self.weights.pick(number)
    }
}

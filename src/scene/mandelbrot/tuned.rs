//! Escape counts in SIMD. Read the plain twin first; the numbers are the same, step for step.
//!
//! Neighbours escape at very different steps, and a lane that has escaped would idle until the
//! last of its vector does. So the steps go in rounds, and after each the survivors close ranks.

use crate::machine::Aligned;
use fearless_simd::{Level, dispatch, prelude::*};
use glam::DVec2;

/// The most pixels in one call.
pub const BATCH: usize = 256;
/// Each step waits for the one before, so several vectors take turns to keep the CPU busy.
const VECTORS: usize = 4;
/// Steps in a round, and in each of the first few, when most pixels escape.
const ROUND: u32 = 32;
const EARLY_ROUND: u32 = 8;

/// The pixels that are still undecided, packed at the front of each list.
struct Ranks {
    count: usize,
    pixel: [u8; BATCH],
    /// c, z, and the steps that z survived in this round.
    lists: Aligned<[[f64; BATCH]; 5]>,
}

/// Fills `steps` with the escape step of each of `numbers`.
pub fn escape_steps(
    level: Level,
    numbers: impl Iterator<Item = DVec2>,
    limit: u32,
    steps: &mut [u32],
) {
    let mut ranks = Ranks { count: 0, pixel: [0; BATCH], lists: Aligned([[0.0; BATCH]; 5]) };
    for (index, c) in numbers.enumerate() {
        let (at, [re, im, ..]) = (ranks.count, &mut ranks.lists.0);
        (re[at], im[at], ranks.pixel[at]) = (c.x, c.y, index as u8);
        ranks.count += usize::from(!surely_inside(c));
    }
    steps.fill(0);
    dispatch!(level, simd => ranks.decide(simd, limit, steps));
}

/// The main cardioid and the disc to its left are most of the set, and have exact formulas.
#[inline]
fn surely_inside(c: DVec2) -> bool {
    let (x, yy) = (c.x - 0.25, c.y * c.y);
    let q = x * x + yy;
    q * (q + x) < 0.25 * yy || (c.x + 1.0) * (c.x + 1.0) + yy < 0.0625
}

impl Ranks {
    #[inline(always)]
    fn decide<S: Simd>(&mut self, simd: S, limit: u32, steps: &mut [u32]) {
        let mut done = 0;
        while self.count > 0 && done < limit {
            let round =
                (if done < 2 * EARLY_ROUND { EARLY_ROUND } else { ROUND }).min(limit - done);
            let mut first = 0;
            while first < self.count {
                first += if self.count - first > 2 * S::f64s::LEN {
                    self.iterate::<S, VECTORS>(simd, first, round)
                } else {
                    self.iterate::<S, 2>(simd, first, round)
                };
            }
            let ([re, im, x, y, survived], mut kept) = (&mut self.lists.0, 0);
            for k in 0..self.count {
                let (survived, pixel) = (survived[k] as u32, self.pixel[k]);
                steps[usize::from(pixel)] = if survived < round { done + survived + 1 } else { 0 };
                (re[kept], im[kept], x[kept], y[kept], self.pixel[kept]) =
                    (re[k], im[k], x[k], y[k], pixel);
                kept += usize::from(survived == round);
            }
            (self.count, done) = (kept, done + round);
        }
    }

    /// One round for `N` vectors from pixel `first` on. Returns how many pixels that is.
    #[inline(always)]
    fn iterate<S: Simd, const N: usize>(&mut self, simd: S, first: usize, round: u32) -> usize {
        let (lanes, zero) = (S::f64s::LEN, S::f64s::splat(simd, 0.0));
        let mut vectors = [[zero; N]; 4];
        for (vectors, list) in vectors.iter_mut().zip(&self.lists.0) {
            for (v, vector) in vectors.iter_mut().enumerate() {
                *vector = S::f64s::from_slice(simd, &list[first + v * lanes..][..lanes]);
            }
        }
        let [cx, cy, mut x, mut y] = vectors;
        let (mut survived, mut alive) = ([zero; N], [zero.simd_eq(zero); N]);
        let (mut xx, mut yy) = (x, y);
        for v in 0..N {
            (xx[v], yy[v]) = (x[v] * x[v], y[v] * y[v]);
        }
        for _ in 0..round {
            for v in 0..N {
                // Doubling is exact, so it does not matter whether it is fused with the addition.
                y[v] = (x[v] * y[v]).mul_add(2.0, cy[v]);
                x[v] = xx[v] - yy[v] + cx[v];
                (xx[v], yy[v]) = (x[v] * x[v], y[v] * y[v]);
                // A lane that has escaped goes on computing, but stops counting.
                alive[v] &= (xx[v] + yy[v]).simd_le(4.0);
                survived[v] += alive[v].select(zero + 1.0, zero);
            }
        }
        for (list, vectors) in self.lists.0[2..].iter_mut().zip([x, y, survived]) {
            for (v, vector) in vectors.iter().enumerate() {
                vector.store_slice(&mut list[first + v * lanes..][..lanes]);
            }
        }
        N * lanes
    }
}

#[cfg(test)]
mod tests {
    use super::super::escape_step;
    use super::*;
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    #[test]
    fn every_instruction_set_finds_the_plain_twins_counts() {
        let mut random = SmallRng::seed_from_u64(2);
        for round in 0..300 {
            let (center, span) = [
                ([-0.5, 0.0], 3.0),
                ([-0.7436, 0.1318], 0.002),
                ([0.25, 0.0], 0.01),
                ([-2.0, 0.0], 1e-9),
            ][round % 4];
            let near = |_| DVec2::from(center) + (DVec2::from_array(random.random()) - 0.5) * span;
            let numbers: Vec<_> = (0..=round % BATCH).map(near).collect();
            let limit = [1, 2, 7, 256, 1001][round % 5];
            let plain: Vec<_> = numbers.iter().map(|&c| escape_step(c, limit)).collect();
            for level in crate::machine::simd_levels() {
                let mut tuned = vec![9; numbers.len()];
                escape_steps(level, numbers.iter().copied(), limit, &mut tuned);
                assert_eq!(tuned, plain, "{level:?}");
            }
        }
    }
}

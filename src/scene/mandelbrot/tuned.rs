//! Escape counts in SIMD. Read the plain twin first; the numbers are the same, step for step.
//!
//! Neighbours escape at very different steps, and a lane that has escaped would idle until the
//! last of its vector does. So the steps go in rounds, and after each round the pixels that have
//! not escaped are packed into full vectors.
//! A round notes only whether a pixel escaped. At the end, each pixel's last round is run again
//! to count the steps.

use super::surely_inside;
use crate::machine::Aligned;
use fearless_simd::{Level, dispatch, prelude::*};
use glam::DVec2;
use std::ops::Range;

/// The most pixels in one call. The more there are, the longer the vectors stay full.
pub const BATCH: usize = 2048;
/// Lists exactly 4 KiB apart would compete for the same cache lines.
const CAPACITY: usize = BATCH + 8;
/// Each step waits for the one before, so several vectors take turns to keep the CPU busy.
const VECTORS: usize = 4;
/// Steps in a round: a multiple of four.
const ROUND: u32 = 12;

/// Some pixels, packed at the front of each list.
struct PixelList {
    count: usize,
    pixel: [u16; BATCH],
    /// The real and imaginary parts of c, and then of z.
    lists: Aligned<[[f64; CAPACITY]; 4]>,
}

/// Fills `steps` with the escape step of each of `numbers`.
pub fn escape_steps(
    level: Level,
    numbers: impl Iterator<Item = DVec2>,
    limit: u32,
    steps: &mut [u32],
) {
    let mut undecided = PixelList::new();
    let mut count = 0;
    for (pixel, c) in (0..=u16::MAX).zip(numbers) {
        // The first step takes z from 0 to c.
        undecided.set(count, pixel, [c.x, c.y, c.x, c.y]);
        count += usize::from(!surely_inside(c));
    }
    undecided.count = count;
    steps.fill(0);
    let escapes_soon = |[cx, cy, ..]: [f64; 4]| super::escape_step(DVec2::new(cx, cy), ROUND) > 0;
    let is_far = [0, undecided.count.saturating_sub(1)]
        .into_iter()
        .any(|at| escapes_soon(undecided.numbers(at)));
    dispatch!(level, simd => {
        // Far from the set nearly all pixels escape in the first round, so it counts at once.
        let first = if is_far && limit >= ROUND { undecided.first_round(simd, steps) } else { 1 };
        let mut escaped = PixelList::new();
        undecided.iterate_rounds(simd, first..limit + 1, &mut escaped, steps);
        escaped.count(simd, |_, pixel, survived, _| steps[usize::from(pixel)] += survived);
    });
}

/// Says which lanes of z are within the circle of radius 2, and takes a step.
#[inline(always)]
fn step<S: Simd>([cx, cy, x, y]: &mut [S::f64s; 4]) -> S::mask64s {
    let (xx, yy) = (*x * *x, *y * *y);
    // Doubling is exact, so it does not matter whether it is fused with the addition.
    (*x, *y) = (xx - yy + *cx, (*x * *y).mul_add(2.0, *cy));
    (xx + yy).simd_le(4.0)
}

impl PixelList {
    #[inline(always)]
    fn new() -> Self {
        Self { count: 0, pixel: [0; BATCH], lists: Aligned([[0.0; CAPACITY]; 4]) }
    }

    #[inline(always)]
    fn numbers(&self, at: usize) -> [f64; 4] {
        let [cx, cy, x, y] = &self.lists.0;
        [cx[at], cy[at], x[at], y[at]]
    }

    #[inline(always)]
    fn set(&mut self, at: usize, pixel: u16, numbers: [f64; 4]) {
        self.pixel[at] = pixel;
        self.lists.0.iter_mut().zip(numbers).for_each(|(list, number)| list[at] = number);
    }

    #[inline(always)]
    fn push(&mut self, pixel: u16, numbers: [f64; 4]) {
        self.set(self.count, pixel, numbers);
        self.count += 1;
    }

    #[inline(always)]
    fn load<S: Simd>(&self, simd: S, first: usize) -> [[S::f64s; 4]; VECTORS] {
        let mut vectors = [[S::f64s::splat(simd, 0.0); 4]; VECTORS];
        for (v, vectors) in vectors.iter_mut().enumerate() {
            for (vector, list) in vectors.iter_mut().zip(&self.lists.0) {
                *vector =
                    S::f64s::from_slice(simd, &list[first + v * S::f64s::LEN..][..S::f64s::LEN]);
            }
        }
        vectors
    }

    /// Moves each pixel that escapes to `escaped`, as it was when its last round began, and puts
    /// the number of that round's first step in `steps`.
    #[inline(always)]
    fn iterate_rounds<S: Simd>(
        &mut self,
        simd: S,
        wanted: Range<u32>,
        escaped: &mut Self,
        steps: &mut [u32],
    ) {
        let (lanes, mut next) = (S::f64s::LEN, wanted.start);
        while self.count > 0 && next < wanted.end {
            // From the back, so that the pixel which fills a gap has had its round.
            for group in (0..self.count.div_ceil(lanes * VECTORS)).rev() {
                let first = group * lanes * VECTORS;
                let mut vectors = self.load(simd, first);
                let mut alive = [S::mask64s::splat(simd, true); VECTORS];
                for _ in 0..ROUND.min(wanted.end - next) {
                    for v in 0..VECTORS {
                        alive[v] &= step::<S>(&mut vectors[v]);
                    }
                }
                let survivors =
                    (0..VECTORS).fold(0, |bits, v| bits | alive[v].to_bitmask() << (v * lanes));
                let gone = !survivors & ((1 << (self.count - first).min(lanes * VECTORS)) - 1);
                for at in set_bits_descending(gone).map(|bit| first + bit) {
                    steps[usize::from(self.pixel[at])] = next;
                    escaped.push(self.pixel[at], self.numbers(at));
                }
                for (v, [_, _, x, y]) in vectors.iter().enumerate() {
                    x.store_slice(&mut self.lists.0[2][first + v * lanes..][..lanes]);
                    y.store_slice(&mut self.lists.0[3][first + v * lanes..][..lanes]);
                }
                for at in set_bits_descending(gone).map(|bit| first + bit) {
                    self.count -= 1;
                    self.set(at, self.pixel[self.count], self.numbers(self.count));
                }
            }
            next += ROUND;
        }
    }

    /// Settles the pixels that escape in the first round, and returns the number of the next step.
    #[inline(always)]
    fn first_round<S: Simd>(&mut self, simd: S, steps: &mut [u32]) -> u32 {
        let mut kept = 0;
        self.count(simd, |ranks, pixel, survived, numbers| {
            if survived < ROUND {
                steps[usize::from(pixel)] = survived + 1;
            } else {
                ranks.set(kept, pixel, numbers());
                kept += 1;
            }
        });
        self.count = kept;
        ROUND + 1
    }

    /// Runs a round, and tells `visit` of each pixel how many steps it survived, and its numbers
    /// after them.
    #[inline(always)]
    fn count<S: Simd>(
        &mut self,
        simd: S,
        mut visit: impl FnMut(&mut Self, u16, u32, &dyn Fn() -> [f64; 4]),
    ) {
        let lanes = S::f64s::LEN;
        for first in (0..self.count).step_by(lanes * VECTORS) {
            let (mut vectors, zero) = (self.load(simd, first), S::f64s::splat(simd, 0.0));
            let (mut alive, mut survived) =
                ([S::mask64s::splat(simd, true); VECTORS], [zero; VECTORS]);
            for _ in 0..ROUND / 4 {
                for _ in 0..4 {
                    for v in 0..VECTORS {
                        alive[v] &= step::<S>(&mut vectors[v]);
                        survived[v] += alive[v].select(zero + 1.0, zero);
                    }
                }
                if (alive[0] | alive[1] | alive[2] | alive[3]).all_false() {
                    break;
                }
            }
            for k in 0..(self.count - first).min(lanes * VECTORS) {
                let numbers =
                    || vectors[k / lanes].each_ref().map(|vector| vector.as_slice()[k % lanes]);
                visit(
                    self,
                    self.pixel[first + k],
                    survived[k / lanes].as_slice()[k % lanes] as u32,
                    &numbers,
                );
            }
        }
    }
}

/// The indices of the bits that are set, highest first.
#[inline(always)]
fn set_bits_descending(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let top = bits.checked_ilog2()?;
        bits ^= 1 << top;
        Some(top as usize)
    })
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

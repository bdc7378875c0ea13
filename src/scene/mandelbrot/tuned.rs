//! Escape counts in SIMD. Read the plain twin first; the arithmetic is the same, step for step.

use fearless_simd::{Level, dispatch, prelude::*};
use glam::DVec2;

/// The most pixels in one call.
pub const BATCH: usize = 256;
/// Each step waits for the one before, so several vectors take turns to keep the CPU busy.
const VECTORS: usize = 4;
/// Steps between looks at whether every lane has escaped.
const STRIDE: u32 = 4;

/// Fills `steps` with the escape step of each of `numbers`.
pub fn escape_steps(
    level: Level,
    numbers: impl Iterator<Item = DVec2>,
    limit: u32,
    steps: &mut [u32],
) {
    // Only the undecided pixels are iterated. Lanes left over get a number that escapes at once.
    let (mut re, mut im, mut pixel) = ([4.0; BATCH], [0.0; BATCH], [0; BATCH]);
    let mut undecided = 0;
    for (index, c) in numbers.enumerate() {
        if !surely_inside(c) {
            (re[undecided], im[undecided], pixel[undecided]) = (c.x, c.y, index);
            undecided += 1;
        }
    }
    let mut survived = [0.0; BATCH];
    dispatch!(level, simd => iterate(simd, &re, &im, undecided, limit, &mut survived));

    steps.fill(0);
    for (&pixel, &survived) in pixel[..undecided].iter().zip(&survived) {
        steps[pixel] = if survived < f64::from(limit) { survived as u32 + 1 } else { 0 };
    }
}

/// The main cardioid and the disc to its left are most of the set, and have exact formulas.
#[inline]
fn surely_inside(c: DVec2) -> bool {
    let (x, yy) = (c.x - 0.25, c.y * c.y);
    let q = x * x + yy;
    q * (q + x) < 0.25 * yy || (c.x + 1.0) * (c.x + 1.0) + yy < 0.0625
}

/// Counts the steps that each of the first `count` numbers survives, to `limit` or a few more.
#[inline(always)]
fn iterate<S: Simd>(
    simd: S,
    re: &[f64; BATCH],
    im: &[f64; BATCH],
    count: usize,
    limit: u32,
    survived: &mut [f64; BATCH],
) {
    let lanes = S::f64s::LEN;
    let zero = S::f64s::splat(simd, 0.0);
    for first in (0..count).step_by(lanes * VECTORS) {
        let (mut cx, mut cy) = ([zero; VECTORS], [zero; VECTORS]);
        for v in 0..VECTORS {
            cx[v] = S::f64s::from_slice(simd, &re[first + v * lanes..][..lanes]);
            cy[v] = S::f64s::from_slice(simd, &im[first + v * lanes..][..lanes]);
        }
        let (mut x, mut y, mut steps) = ([zero; VECTORS], [zero; VECTORS], [zero; VECTORS]);
        let mut alive = [zero.simd_eq(zero); VECTORS];
        for _ in 0..limit.div_ceil(STRIDE) {
            for _ in 0..STRIDE {
                for v in 0..VECTORS {
                    (x[v], y[v]) =
                        (x[v] * x[v] - y[v] * y[v] + cx[v], (x[v] + x[v]) * y[v] + cy[v]);
                    // A lane that has escaped goes on computing, but stops counting.
                    alive[v] &= (x[v] * x[v] + y[v] * y[v]).simd_le(4.0);
                    steps[v] = alive[v].select(steps[v] + 1.0, steps[v]);
                }
            }
            if (alive[0] | alive[1] | alive[2] | alive[3]).all_false() {
                break;
            }
        }
        for (v, steps) in steps.iter().enumerate() {
            steps.store_slice(&mut survived[first + v * lanes..][..lanes]);
        }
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

//! The chaos game in SIMD: sixteen walks, one in each lane. Read the plain twin first.
//!
//! It finds the same points, but emits them step by step instead of walk by walk. Points
//! of one colour make the same picture in any order.
//!
//! Everything under `dispatch!` is inlined, so that it is compiled once for each instruction set.

use super::rule::Rule;
use super::{GROUP, Game, WALK};
use crate::machine::Aligned;
use crate::model::{Batch, Kind, Motion, Sink};
use fearless_simd::{Level, dispatch, f32x16, prelude::*, u32x16};
use std::ops::Range;

pub const LANES: usize = 16;
/// Steps in a batch: few enough that a batch stays in the fastest cache.
const STEPS: usize = 128;
/// With more moves than this, sixteen look-ups beat comparing every lane with every move.
const FEW_MOVES: usize = 24;

/// Where sixteen walks are, axis by axis, and the state of their random numbers.
struct Walks<const D: usize> {
    point: [[f32; LANES]; D],
    random: [[u32; LANES]; 4],
}

impl<R: Rule<D, K>, const D: usize, const K: usize> Game<R, D, K> {
    /// The points that have these numbers, in batches. Those of a still scene come in any order.
    pub fn play_tuned(&self, numbers: Range<u64>, seed: u64, motion: Motion, sink: Sink<'_>) {
        let kind = if D == 2 { Kind::Points } else { Kind::Points3 };
        let sink: &mut dyn FnMut(&[f32]) =
            &mut |coordinates| sink(Batch::from_words(kind, bytemuck::cast_slice(coordinates)));
        match motion {
            Motion::Still => self.tuned(Level::new(), numbers, seed, sink),
            Motion::Growing | Motion::Changing => {
                self.tuned_in_order(Level::new(), numbers, seed, sink)
            }
        }
    }

    /// The coordinates of the points with numbers in `range`.
    fn tuned(&self, level: Level, range: Range<u64>, seed: u64, sink: &mut dyn FnMut(&[f32])) {
        let mut next = range.start;
        while next < range.end {
            let group = next / GROUP;
            let end = range.end.min((group + 1) * GROUP);
            // Plain code takes about as long for half a walk as SIMD does for all sixteen.
            if end - next <= WALK / 2 {
                self.plain_batch(next..end, seed, sink);
            } else {
                self.group(level, group, next - group * GROUP..end - group * GROUP, seed, sink);
            }
            next = end;
        }
    }

    /// A few points from the plain twin, as one batch.
    fn plain_batch(&self, range: Range<u64>, seed: u64, sink: &mut dyn FnMut(&[f32])) {
        let mut points = Vec::with_capacity((range.end - range.start) as usize);
        self.play(range, seed, |point: [f32; D]| points.push(point));
        sink(points.as_flattened());
    }

    /// The points of `range` in the order of their numbers, which a ring buffer needs.
    fn tuned_in_order(
        &self,
        level: Level,
        range: Range<u64>,
        seed: u64,
        sink: &mut dyn FnMut(&[f32]),
    ) {
        // A short range is not worth sixteen whole walks, and plain code finds it in order.
        if range.end - range.start <= WALK {
            return self.plain_batch(range, seed, sink);
        }
        let mut steps: Vec<[f32; D]> = Vec::with_capacity(GROUP as usize);
        for group in range.start / GROUP..range.end.div_ceil(GROUP) {
            steps.clear();
            self.group(level, group, 0..GROUP, seed, &mut |it| steps.extend(it.as_chunks().0));
            for (lane, first) in (group * GROUP..).step_by(WALK as usize).take(LANES).enumerate() {
                let walk: [[f32; D]; WALK as usize] =
                    std::array::from_fn(|step| steps[step * LANES + lane]);
                let [from, to] =
                    [range.start, range.end].map(|it| it.saturating_sub(first).min(WALK) as usize);
                if from < to {
                    sink(walk[from..to].as_flattened());
                }
            }
        }
    }

    /// The points of one group whose numbers in it are `wanted`.
    fn group(
        &self,
        level: Level,
        group: u64,
        wanted: Range<u64>,
        seed: u64,
        sink: &mut dyn FnMut(&[f32]),
    ) {
        let mut walks = Walks { point: [[0.0; LANES]; D], random: [[0; LANES]; 4] };
        for lane in 0..LANES {
            let (start, words) = self.initial_state(group * LANES as u64 + lane as u64, seed);
            (0..D).for_each(|axis| walks.point[axis][lane] = start[axis]);
            (0..4).for_each(|word| walks.random[word][lane] = words[word]);
        }
        let mut batch = Aligned([[[0.0; D]; LANES]; STEPS]);
        for first_step in (0..WALK).step_by(STEPS) {
            let (walks, points) = (&mut walks, &mut batch.0);
            match self.moves.len() {
                ..=3 => dispatch!(level, simd => self.advance::<_, 3>(simd, walks, points)),
                4 => dispatch!(level, simd => self.advance::<_, 4>(simd, walks, points)),
                5..=8 => dispatch!(level, simd => self.advance::<_, 8>(simd, walks, points)),
                _ => dispatch!(level, simd => self.advance::<_, FEW_MOVES>(simd, walks, points)),
            }
            let (points, mut kept) = (batch.0.as_flattened_mut(), STEPS * LANES);
            if wanted != (0..GROUP) {
                kept = 0;
                for (row, step) in (0..STEPS * LANES).step_by(LANES).zip(first_step..) {
                    let lane = |number: u64| number.saturating_sub(step).div_ceil(WALK) as usize;
                    let lanes = row + lane(wanted.start)..row + lane(wanted.end);
                    points.copy_within(lanes.clone(), kept);
                    kept += lanes.len();
                }
            }
            sink(points[..kept].as_flattened());
        }
    }

    /// The game itself, with room for `N` moves. A number that is known when compiling lets the
    /// walks, and a few moves, stay in registers throughout.
    #[inline(always)]
    fn advance<S: Simd, const N: usize>(
        &self,
        simd: S,
        walks: &mut Walks<D>,
        batch: &mut [[[f32; D]; LANES]; STEPS],
    ) {
        let mut point = walks.point.map(|axis| f32x16::load_array(simd, axis));
        let mut state = walks.random.map(|word| u32x16::load_array(simd, word));
        // Unused entries repeat the last move.
        let last = self.moves.len() - 1;
        let moves: [(u32, [f32; K]); N] =
            std::array::from_fn(|k| (self.weights.start_of(k.min(last)), self.moves[k.min(last)]));
        for pair in batch.as_chunks_mut::<2>().0 {
            let number = xoshiro(&mut state);
            for (points, random) in pair.iter_mut().zip([number, rotate_left(number, 16)]) {
                let chosen = if N < FEW_MOVES || last < N {
                    compare(simd, random, &moves)
                } else {
                    self.look_up(simd, random)
                };
                point = R::apply(chosen, point);
                write_points(point, points);
            }
        }
        *walks = Walks { point: point.map(Into::into), random: state.map(Into::into) };
    }

    /// The move that each lane picks, by a search for each lane.
    #[inline(always)]
    fn look_up<S: Simd>(&self, simd: S, random: u32x16<S>) -> [f32x16<S>; K] {
        let random_maps = random.to_array().map(|random| &self.moves[self.weights.pick(random)]);
        std::array::from_fn(|k| f32x16::load_array(simd, random_maps.map(|pick| pick[k])))
    }
}

/// The move that each lane picks. Lanes cannot branch apart, so all take the first move, and
/// each later move overwrites those lanes whose random number has reached its interval.
#[inline(always)]
fn compare<S: Simd, const K: usize, const N: usize>(
    simd: S,
    random: u32x16<S>,
    moves: &[(u32, [f32; K]); N],
) -> [f32x16<S>; K] {
    let mut chosen = [f32x16::splat(simd, 0.0); K];
    for (numbers, number) in chosen.iter_mut().zip(moves[0].1) {
        *numbers = f32x16::splat(simd, number);
    }
    for (start, later) in &moves[1..] {
        let reached = random.simd_ge(*start);
        for (numbers, &number) in chosen.iter_mut().zip(later) {
            *numbers = reached.select(f32x16::splat(simd, number), *numbers);
        }
    }
    chosen
}

/// Blackman and Vigna's xoshiro128++, which the plain twin takes from `rand`, in every lane.
#[inline(always)]
fn xoshiro<S: Simd>([a, b, c, d]: &mut [u32x16<S>; 4]) -> u32x16<S> {
    let random = rotate_left(*a + *d, 7) + *a;
    let shifted = *b << 9;
    *c ^= *a;
    *d ^= *b;
    *b ^= *c;
    *a ^= *d;
    *c ^= shifted;
    *d = rotate_left(*d, 11);
    random
}

#[inline(always)]
fn rotate_left<S: Simd>(words: u32x16<S>, bits: u32) -> u32x16<S> {
    (words << bits) | (words >> (32 - bits))
}

/// From xxxx and yyyy, as the lanes hold them, to xy xy xy xy, as a vertex buffer does.
#[inline(always)]
fn write_points<S: Simd, const D: usize>(axes: [f32x16<S>; D], points: &mut [[f32; D]; LANES]) {
    if let [x, y] = axes[..] {
        let (first, second) = x.interleave(y);
        first.store_slice(&mut points.as_flattened_mut()[..LANES]);
        second.store_slice(&mut points.as_flattened_mut()[LANES..]);
    } else {
        for (axis, values) in axes.iter().enumerate() {
            points.iter_mut().zip(values.to_array()).for_each(|(point, value)| point[axis] = value);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Affine2, Affine3, MoveToward, Weights};
    use super::*;
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    fn twins_agree<R: Rule<D, K>, const D: usize, const K: usize>() {
        let mut random = SmallRng::seed_from_u64(1);
        for count in [1, 3, 4, 6, 9, FEW_MOVES, FEW_MOVES + 1, 60] {
            let moves = (0..count)
                .map(|_| std::array::from_fn(|_| random.random_range(-0.3..0.3)))
                .collect();
            let weights: Vec<f64> = (0..count).map(|_| random.random()).collect();
            let game = Game::<R, D, K>::new(moves, Weights::weighted(&weights), [0.0; D])
                .starting_at(|_| [9.0; D]);
            let range = if count % 2 == 0 { 0 } else { random.random_range(0..GROUP) }
                ..random.random_range(2 * GROUP..3 * GROUP);
            let seed = random.random();

            let mut plain = Vec::new();
            game.play(range.clone(), seed, |point: [f32; D]| plain.push(point.map(f32::to_bits)));
            let (level, mut ordered) = (Level::new(), Vec::new());
            game.tuned_in_order(level, range.clone(), seed, &mut |it| {
                ordered.extend(it.iter().map(|it| it.to_bits()))
            });
            assert!(ordered == plain.as_flattened(), "{count} moves in order");
            plain.sort_unstable();
            assert_eq!(plain.len() as u64, range.end - range.start);
            for level in crate::machine::simd_levels() {
                let mut tuned = Vec::new();
                game.tuned(level, range.clone(), seed, &mut |numbers| {
                    tuned.extend(
                        numbers.as_chunks::<D>().0.iter().map(|point| point.map(f32::to_bits)),
                    );
                });
                tuned.sort_unstable();
                assert!(plain == tuned, "{count} moves on {level:?}");
            }
        }
    }

    #[test]
    fn every_instruction_set_finds_the_plain_twins_points() {
        twins_agree::<MoveToward, 2, 3>();
        twins_agree::<Affine2, 2, 6>();
        twins_agree::<Affine3, 3, 12>();
    }
}

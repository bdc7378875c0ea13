//! The chaos game: again and again, pick a move at random, make it, and report the point.
//!
//! One long walk could use neither threads nor SIMD, because each point needs the one before.
//! So the points come from many walks of [`WALK`] steps, each with random numbers of its own.
//! Point number n is always step `n % WALK` of walk `n / WALK`, whoever computes it.
//!
//! This file is the plain twin. [`tuned`] takes sixteen walks at once.

mod odds;
mod rule;
mod tuned;

pub use odds::Odds;
pub use rule::{Affine2, Affine3, Toward};

use crate::machine::Kernel;
use crate::model::{Batch, Generator, Hop, Kind, Sink};
use glam::Vec3;
use rand::rngs::{Xoshiro128PlusPlus, Xoshiro256PlusPlus};
use rand::{Rng, RngExt, SeedableRng};
use rule::Rule;
use std::marker::PhantomData;
use std::ops::Range;

/// Steps in a walk.
const WALK: u64 = 1024;
/// Points in the walks that the tuned kernel takes together.
pub const GROUP: u64 = WALK * tuned::LANES as u64;

type Start<const D: usize> = Box<dyn Fn(&mut Xoshiro256PlusPlus) -> [f32; D] + Send + Sync>;

/// A game in `D` dimensions whose moves follow rule `R`, each move given by `K` numbers.
pub struct Game<R, const D: usize, const K: usize> {
    moves: Vec<[f32; K]>,
    odds: Odds,
    count: u64,
    /// Where the first walk starts, which may be off the fractal.
    start: Start<D>,
    /// Where the other walks start. It is on the fractal, so they add no stray points.
    home: [f32; D],
    rule: PhantomData<R>,
}

impl<R: Rule<D, K>, const D: usize, const K: usize> Game<R, D, K> {
    /// A game of `count` points. `anywhere` is any point on or near the fractal.
    pub fn new(moves: Vec<[f32; K]>, odds: Odds, count: u64, anywhere: [f32; D]) -> Self {
        let mut random = Xoshiro128PlusPlus::seed_from_u64(0);
        let home = (0..WALK)
            .fold(anywhere, |point, _| R::apply(moves[odds.pick(random.next_u32())], point));
        Self { moves, odds, count, start: Box::new(move |_| home), home, rule: PhantomData }
    }

    /// Lets the first walk start from a random point of the scene's choosing.
    pub fn starting_at(
        self,
        start: impl Fn(&mut Xoshiro256PlusPlus) -> [f32; D] + Send + Sync + 'static,
    ) -> Self {
        Self { start: Box::new(start), ..self }
    }

    /// The game itself. Each step gives the move that was picked, and the point it led to.
    fn walk(&self, walk: u64, seed: u64) -> impl Iterator<Item = ([f32; K], [f32; D])> {
        let (mut point, state) = self.beginning(walk, seed);
        let mut random = Xoshiro128PlusPlus::from_seed(bytemuck::cast(state.map(u32::to_le_bytes)));
        let mut number = 0;
        (0..WALK).map(move |step| {
            // A pick hangs on the top bits, so the bottom half of a number serves the next step.
            number = if step % 2 == 0 { random.next_u32() } else { u32::rotate_left(number, 16) };
            let chosen = self.moves[self.odds.pick(number)];
            point = R::apply(chosen, point);
            (chosen, point)
        })
    }

    /// Where a walk starts, and the first state of its random numbers.
    fn beginning(&self, walk: u64, seed: u64) -> ([f32; D], [u32; 4]) {
        // The large odd factor keeps walk 1 of seed 7 from being walk 0 of seed 8.
        let mut random =
            Xoshiro256PlusPlus::seed_from_u64(seed ^ walk.wrapping_mul(0xbf58_476d_1ce4_e5b9));
        let state = random.random();
        (if walk == 0 { (self.start)(&mut random) } else { self.home }, state)
    }

    /// The points with numbers in `range`, in order, one at a time.
    fn plain(&self, range: Range<u64>, seed: u64, mut visit: impl FnMut([f32; D])) {
        for walk in range.start / WALK..range.end.div_ceil(WALK) {
            let numbers = walk * WALK..range.end.min((walk + 1) * WALK);
            for (number, (_, point)) in numbers.zip(self.walk(walk, seed)) {
                if number >= range.start {
                    visit(point);
                }
            }
        }
    }
}

impl<R: Rule<D, K>, const D: usize, const K: usize> Generator for Game<R, D, K> {
    fn kind(&self) -> Kind {
        if D == 2 { Kind::Points } else { Kind::Points3 }
    }

    fn count(&self) -> u64 {
        self.count
    }

    fn generate(&self, range: Range<u64>, seed: u64, kernel: Kernel, sink: Sink<'_>) {
        let mut hand_over =
            |numbers: &[f32]| sink(Batch::from_words(self.kind(), bytemuck::cast_slice(numbers)));
        match kernel {
            Kernel::Plain => self.plain(range, seed, |point| hand_over(&point)),
            Kernel::Tuned => self.tuned(fearless_simd::Level::new(), range, seed, &mut hand_over),
        }
    }

    fn hop(&self, index: u64, seed: u64) -> Option<Hop> {
        let (walk, step) = (index / WALK, (index % WALK) as usize);
        let steps: Vec<_> = self.walk(walk, seed).take(step + 1).collect();
        let from = if step == 0 { self.beginning(walk, seed).0 } else { steps[step - 1].1 };
        let (chosen, to) = steps[step];
        let in_space =
            |point: [f32; D]| Vec3::new(point[0], point[1], point.get(2).copied().unwrap_or(0.0));
        Some(Hop {
            from: in_space(from),
            corner: R::corner_of(chosen).map(in_space),
            to: in_space(to),
        })
    }
}

//! The chaos game: again and again, pick a move at random, make it, and report the point.
//!
//! One long walk could use neither threads nor SIMD, because each point needs the one before.
//! So the points come from many walks of [`WALK`] steps, each with random numbers of its own.
//! Point number n is always step `n % WALK` of walk `n / WALK`, whoever computes it.
//!
//! That needs a walk to forget its start well before it ends. [`long_walk`] is for those that do not.
//!
//! This file is the plain twin. [`tuned`] takes sixteen walks at once.

mod long_walk;
mod rule;
mod tuned;
mod weights;

pub use long_walk::{FORGOTTEN, LongWalk, MAX_BURN_IN};
pub use rule::{Affine2, Affine3, MoveToward};
pub use weights::Weights;

use glam::Vec3;
use rand::rngs::{Xoshiro128PlusPlus, Xoshiro256PlusPlus};
use rand::{Rng, RngExt, SeedableRng};
use rule::Rule;
use std::marker::PhantomData;
use std::ops::Range;
use weights::Sampler;

/// Steps in a walk.
pub const WALK: u64 = 1024;
/// Points in the walks that the tuned kernel takes together.
pub const GROUP: u64 = WALK * tuned::LANES as u64;

type Start<const D: usize> = Box<dyn Fn(&mut Xoshiro256PlusPlus) -> [f32; D] + Send + Sync>;

/// The random numbers of one walk.
fn random_numbers(walk: u64, seed: u64) -> Xoshiro256PlusPlus {
    // The large odd factor keeps walk 1 of seed 7 from being walk 0 of seed 8.
    Xoshiro256PlusPlus::seed_from_u64(seed ^ walk.wrapping_mul(0xbf58_476d_1ce4_e5b9))
}

/// One move, for an animation to draw.
pub struct Move {
    pub from: Vec3,
    /// The corner that was chosen, in a game that has corners.
    pub corner: Option<Vec3>,
    pub to: Vec3,
}

/// One walk, before its first step.
pub struct Walk<'a, const D: usize> {
    pub start: [f32; D],
    /// The numbers of its points among all the scene's.
    pub numbers: Range<u64>,
    pub sampler: Sampler<'a>,
}

/// A game in `D` dimensions whose moves follow rule `R`, each move given by `K` numbers.
pub struct Game<R, const D: usize, const K: usize> {
    moves: Vec<[f32; K]>,
    weights: Weights,
    /// Where the first walk starts, which may be off the fractal.
    start: Start<D>,
    /// Where the other walks start. It is on the fractal, so they add no stray points.
    on_attractor: [f32; D],
    rule: PhantomData<R>,
}

impl<R: Rule<D, K>, const D: usize, const K: usize> Game<R, D, K> {
    /// An endless game. `anywhere` is any point on or near the fractal.
    pub fn new(moves: Vec<[f32; K]>, weights: Weights, anywhere: [f32; D]) -> Self {
        let mut random = Xoshiro128PlusPlus::seed_from_u64(0);
        let on_attractor = (0..WALK)
            .fold(anywhere, |point, _| R::apply(moves[weights.pick(random.next_u32())], point));
        Self {
            moves,
            weights,
            start: Box::new(move |_| on_attractor),
            on_attractor,
            rule: PhantomData,
        }
    }

    /// Lets the first walk start from a random point of the scene's choosing.
    pub fn starting_at(
        self,
        start: impl Fn(&mut Xoshiro256PlusPlus) -> [f32; D] + Send + Sync + 'static,
    ) -> Self {
        Self { start: Box::new(start), ..self }
    }

    /// The walks that hold the points with numbers in `wanted`.
    pub fn walks(&self, wanted: &Range<u64>, seed: u64) -> impl Iterator<Item = Walk<'_, D>> {
        let end = wanted.end;
        (wanted.start / WALK..end.div_ceil(WALK)).map(move |walk| {
            let (start, state) = self.initial_state(walk, seed);
            let numbers = walk * WALK..end.min((walk + 1) * WALK);
            Walk { start, numbers, sampler: Sampler::new(&self.weights, state) }
        })
    }

    /// Where a walk starts, and the first state of its random numbers.
    fn initial_state(&self, walk: u64, seed: u64) -> ([f32; D], [u32; 4]) {
        let mut random = random_numbers(walk, seed);
        let state = random.random();
        (if walk == 0 { (self.start)(&mut random) } else { self.on_attractor }, state)
    }

    /// The game itself: calls `visit` with each point whose number is `wanted`, in order.
    pub fn play<P: From<[f32; D]>>(&self, wanted: Range<u64>, seed: u64, mut visit: impl FnMut(P)) {
        for mut walk in self.walks(&wanted, seed) {
            let mut point = walk.start;
            for number in walk.numbers {
                point = R::apply(self.moves[walk.sampler.sample()], point);
                if number >= wanted.start {
                    visit(point.into());
                }
            }
        }
    }

    /// The corners that its moves head for, if they have any.
    pub fn corners(&self) -> Vec<[f32; D]> {
        self.moves.iter().copied().filter_map(R::corner_of).collect()
    }

    /// The move that leads to the point with this number.
    pub fn move_to(&self, number: u64, seed: u64) -> Option<Move> {
        let mut walk = self.walks(&(number..number + 1), seed).next()?;
        let mut from = walk.start;
        let mut to = walk.start;
        let mut chosen = self.moves[0];
        for _ in walk.numbers {
            chosen = self.moves[walk.sampler.sample()];
            from = to;
            to = R::apply(chosen, from);
        }
        let in_space =
            |point: [f32; D]| Vec3::new(point[0], point[1], point.get(2).copied().unwrap_or(0.0));
        Some(Move {
            from: in_space(from),
            corner: R::corner_of(chosen).map(in_space),
            to: in_space(to),
        })
    }
}

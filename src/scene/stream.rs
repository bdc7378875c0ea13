//! Primitives that are computed on demand: all that immediate mode ever has.
//!
//! Nothing here counts or traces. `metered.rs` does that around these functions.

use super::generator::Generator;
use crate::machine::{Kernel, Machine};
use crate::model::{Kind, Motion, Side, pieces};
use crate::system::Result;
use glam::{Vec2, Vec3};
use std::ops::Range;

/// A scene's primitives, computed as they are asked for and forgotten at once.
///
/// [`Scene::stream`](crate::Scene::stream) makes one, and that costs nothing. The work is done
/// when the stream is given to [`Canvas::draw`](crate::Canvas::draw) or
/// [`Store::fill`](crate::Store::fill), or in [`for_each_point`](Self::for_each_point).
#[derive(Clone, Copy)]
pub struct Stream<'a> {
    pub(super) generator: &'a Generator,
    pub(crate) machine: &'a Machine,
    pub(crate) kernel: Kernel,
    pub(crate) motion: Motion,
    pub(super) seed: u64,
    /// Whether threads cannot share it.
    pub(crate) is_in_order: bool,
    /// The number of its first primitive, and the number after that of its last.
    pub(super) first: u64,
    pub(super) end: u64,
}

impl Stream<'_> {
    /// The plain kernel: computes one 2D point, calls `visit` with it, and then computes the next.
    ///
    /// A `match`, unlike a `dyn` method, lets the compiler put `visit` inside the scene's loop.
    pub(crate) fn generate_points(&self, visit: impl FnMut(Vec2)) {
        let numbers = self.numbers();
        match self.generator {
            Generator::Gasket(gasket) => gasket.play(numbers, self.seed, visit),
            Generator::Polygon(game) => game.play(numbers, self.seed, visit),
            Generator::Ifs(game) => game.play(numbers, self.seed, visit),
            Generator::LongWalk(walk) => walk.play(numbers, self.seed, visit),
            Generator::Own(own) => own.play(numbers, self.seed, self.machine, visit),
            Generator::Ifs3(_) | Generator::LongWalk3(_) | Generator::Other(_) => {}
        }
    }

    /// The plain kernel for points in space.
    pub(crate) fn generate_points3(&self, mut visit: impl FnMut(Vec3)) {
        match self.generator {
            Generator::Ifs3(game) => game.play(self.numbers(), self.seed, visit),
            Generator::LongWalk3(walk) => walk.play(self.numbers(), self.seed, visit),
            // The positions of a solid's copies.
            Generator::Other(shapes) if shapes.kind() == Kind::Points3 => {
                shapes.generate(self.numbers(), Kernel::Plain, &mut |batch| {
                    batch.points3().iter().copied().for_each(&mut visit);
                });
            }
            _ => {}
        }
    }

    /// This stream without its first `count` primitives.
    pub fn skip(self, count: u64) -> Self {
        Self { first: self.first + count.min(self.count()), ..self }
    }

    /// Only the last `count` primitives of this stream.
    pub fn last(self, count: u64) -> Self {
        self.skip(self.count().saturating_sub(count))
    }

    /// The primitives at some indices. This stream's first has index 0.
    pub(crate) fn part(self, indices: Range<u64>) -> Self {
        Self { first: self.first + indices.start, end: self.first + indices.end, ..self }
    }

    /// This stream for a device that keeps no points, and so need not pay for their order.
    pub(crate) fn in_any_order(self) -> Self {
        match self.motion {
            Motion::Changing => Self { motion: Motion::Still, ..self },
            Motion::Still | Motion::Growing => self,
        }
    }

    /// Fails if some of its primitives could not be generated.
    pub(crate) fn check(&self) -> Result<()> {
        self.generator.check()
    }

    /// The numbers that its primitives have in the scene.
    pub(crate) fn numbers(&self) -> Range<u64> {
        self.first..self.end
    }

    pub(crate) fn count(&self) -> u64 {
        self.end - self.first
    }

    pub(crate) fn kind(&self) -> Kind {
        self.generator.kind()
    }

    /// What the triangles share.
    pub(crate) fn sides(&self) -> &[Side] {
        self.generator.sides()
    }
}

/// Cuts the indices of primitives that have these `numbers` into runs. A run starts where a number
/// is a multiple of `length`, because the tuned kernels compute such runs whole.
pub fn runs(numbers: Range<u64>, length: u64) -> impl ExactSizeIterator<Item = Range<u64>> + Send {
    let Range { start, end } = numbers;
    let aligned_start = if start == end { start } else { start - start % length };
    pieces(aligned_start..end, length).map(move |run| run.start.max(start) - start..run.end - start)
}

/// A solid that is many copies of one small one.
pub struct Copies<'a> {
    /// The faces of all the copies, one copy after another.
    pub faces: Stream<'a>,
    /// Where each copy's first corner is.
    pub positions: Stream<'a>,
}

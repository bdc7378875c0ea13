//! The rules by which scenes make their primitives.

use super::batcher::PointBatcher;
use super::chaos::{Affine2, Affine3, Game, LongWalk, Move, MoveToward};
use super::gasket::Gasket;
use super::own::Own;
use crate::machine::{Kernel, Machine};
use crate::model::{Kind, Motion, Side, Sink};
use crate::system::Result;
use std::ops::Range;

/// The mathematics of one scene. A rule for points is endless: it has a point for every number.
pub enum Generator {
    Gasket(Gasket),
    Polygon(Game<MoveToward, 2, 3>),
    Ifs(Game<Affine2, 2, 6>),
    LongWalk(LongWalk<2>),
    Own(Own),
    Ifs3(Game<Affine3, 3, 12>),
    LongWalk3(LongWalk<3>),
    /// Lines, triangles or pixels.
    Other(Box<dyn BatchGenerator>),
}

/// Makes a fixed number of primitives, with no random choices.
pub trait BatchGenerator: Send + Sync {
    fn kind(&self) -> Kind;

    fn count(&self) -> u64;

    /// Computes the primitives that have these numbers, in order.
    fn generate(&self, numbers: Range<u64>, kernel: Kernel, sink: Sink<'_>);

    /// What the triangles share.
    fn sides(&self) -> &[Side] {
        &[Side::FLAT]
    }
}

impl From<Gasket> for Generator {
    fn from(gasket: Gasket) -> Self {
        Self::Gasket(gasket)
    }
}

impl<T: BatchGenerator + 'static> From<T> for Generator {
    fn from(generator: T) -> Self {
        Self::Other(Box::new(generator))
    }
}

impl Generator {
    pub fn kind(&self) -> Kind {
        match self {
            Self::Gasket(_)
            | Self::Polygon(_)
            | Self::Ifs(_)
            | Self::LongWalk(_)
            | Self::Own(_) => Kind::Points,
            Self::Ifs3(_) | Self::LongWalk3(_) => Kind::Points3,
            Self::Other(generator) => generator.kind(),
        }
    }

    /// The generator of a scene that is not an endless sequence of points.
    pub fn as_batches(&self) -> Option<&dyn BatchGenerator> {
        match self {
            Self::Other(generator) => Some(generator.as_ref()),
            _ => None,
        }
    }

    /// What the triangles share.
    pub fn sides(&self) -> &[Side] {
        self.as_batches().map_or(&[Side::FLAT], BatchGenerator::sides)
    }

    /// The tuned kernel: the points that have these numbers, in batches.
    pub fn tuned_points(
        &self,
        numbers: Range<u64>,
        seed: u64,
        motion: Motion,
        machine: &Machine,
        sink: Sink<'_>,
    ) {
        match self {
            Self::Gasket(gasket) => gasket.game.play_tuned(numbers, seed, motion, sink),
            Self::Polygon(game) => game.play_tuned(numbers, seed, motion, sink),
            Self::Ifs(game) => game.play_tuned(numbers, seed, motion, sink),
            Self::Ifs3(game) => game.play_tuned(numbers, seed, motion, sink),
            // Each point of a long walk needs the one before, so there is no SIMD version.
            Self::LongWalk(walk) => {
                let mut batcher = PointBatcher::<2>::new(sink);
                walk.play(numbers, seed, |point| batcher.push(point));
            }
            Self::LongWalk3(walk) => {
                let mut batcher = PointBatcher::<3>::new(sink);
                walk.play(numbers, seed, |point| batcher.push(point));
            }
            Self::Own(own) => {
                let mut batcher = PointBatcher::<2>::new(sink);
                own.play(numbers, seed, machine, |point| batcher.push(point.into()));
            }
            Self::Other(_) => {}
        }
    }

    /// The scene, if it comes from another crate.
    pub fn as_own(&self) -> Option<&Own> {
        if let Self::Own(own) = self { Some(own) } else { None }
    }

    /// Fails if such a scene has failed or was cancelled, so that some points are missing.
    pub fn check(&self) -> Result<()> {
        self.as_own().map_or(Ok(()), Own::check)
    }

    /// The move that leads to the point with this number, in a scene that has moves.
    pub fn move_to(&self, number: u64, seed: u64) -> Option<Move> {
        match self {
            Self::Gasket(gasket) => gasket.game.move_to(number, seed),
            Self::Polygon(game) => game.move_to(number, seed),
            Self::Ifs(game) => game.move_to(number, seed),
            Self::Ifs3(game) => game.move_to(number, seed),
            Self::LongWalk(walk) => walk.move_to(number, seed),
            Self::LongWalk3(walk) => walk.move_to(number, seed),
            Self::Own(_) | Self::Other(_) => None,
        }
    }
}

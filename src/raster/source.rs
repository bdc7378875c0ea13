//! Where a canvas gets its primitives. This is the one difference between the two CPU modes.

use crate::model::{Batch, Kind, Side};
use crate::scene::Stream;
use crate::store::Store;
use glam::{Vec2, Vec3};
use std::ops::Range;

/// Primitives that are about to be drawn.
#[derive(Clone, Copy)]
pub enum Primitives<'a> {
    /// They are computed while they are drawn.
    Generated(Stream<'a>),
    /// They are read from memory.
    Stored(Batch<'a>),
}

impl Primitives<'_> {
    pub fn numbers(&self) -> Range<u64> {
        match self {
            Self::Generated(stream) => stream.numbers(),
            Self::Stored(batch) => 0..batch.count(),
        }
    }

    /// The primitives at some indices. The first of all has index 0.
    pub fn part(self, indices: Range<u64>) -> Self {
        match self {
            Self::Generated(stream) => Self::Generated(stream.part(indices)),
            Self::Stored(batch) => Self::Stored(batch.part(indices)),
        }
    }

    /// Calls `visit` with each 2D point, by the plain kernel.
    pub fn for_each_point(self, visit: impl FnMut(Vec2)) {
        match self {
            Self::Generated(stream) => stream.generate_points(visit),
            Self::Stored(batch) => batch.points().iter().copied().for_each(visit),
        }
    }

    /// Calls `visit` with each 3D point, by the plain kernel.
    pub fn for_each_point3(self, visit: impl FnMut(Vec3)) {
        match self {
            Self::Generated(stream) => stream.generate_points3(visit),
            Self::Stored(batch) => batch.points3().iter().copied().for_each(visit),
        }
    }
}

/// What [`Canvas::draw`](crate::Canvas::draw) takes: a [`Stream`] or a [`Store`].
pub trait Source {
    fn primitives(&self) -> Primitives<'_>;

    fn kind(&self) -> Kind;

    /// What the triangles share.
    fn sides(&self) -> &[Side];
}

impl Source for Stream<'_> {
    fn primitives(&self) -> Primitives<'_> {
        Primitives::Generated(self.in_any_order())
    }

    fn kind(&self) -> Kind {
        Stream::kind(self)
    }

    fn sides(&self) -> &[Side] {
        Stream::sides(self)
    }
}

impl Source for Store {
    fn primitives(&self) -> Primitives<'_> {
        Primitives::Stored(self.batch())
    }

    fn kind(&self) -> Kind {
        Store::kind(self)
    }

    fn sides(&self) -> &[Side] {
        Store::sides(self)
    }
}

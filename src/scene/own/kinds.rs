//! The four ways in which another crate gives its points.

use super::cursor::{Cursor, Particles, Sequence};
use super::{Rule, Source, bounds};
use crate::scene::{Origin, Param, Primitive, SceneInfo};
use glam::Vec2;

impl SceneInfo {
    /// A scene in which `position` computes each point from its number alone. `name` is its value
    /// of `--scene`.
    ///
    /// - **Positions.** The square from (0, 0) at the bottom left to (1, 1) at the top right is
    ///   fitted into the picture. A position that is not finite, such as `Vec2::NAN`, is not drawn.
    /// - **Numbers.** With `--points N`, the scene has the numbers from 0 to N − 1. With
    ///   `--changing`, each frame drops its oldest points and goes on with the next numbers, past N.
    /// - **The function** is called on any thread and in any order. It must always give the same
    ///   position for the same number. If it panics, the frame fails with the message of the panic.
    pub const fn of_points(
        name: &'static str,
        position: &'static (dyn Fn(u64) -> Vec2 + Sync),
    ) -> Self {
        let rule =
            Rule { source: Source::Function(position), bounds: Some([Vec2::ZERO, Vec2::ONE]) };
        Self::own(name, "points: a function from a number to a position", rule)
    }

    /// A scene in which each point may come from the one before. `start` is given a seed, and
    /// returns an endless iterator. All its random choices must follow from that seed.
    ///
    /// ```
    /// use gasket_lab::{SceneInfo, glam::Vec2};
    ///
    /// let step = |point: &Vec2| Some(point.rotate(Vec2::new(0.999, 0.04)));
    /// let spiral = SceneInfo::of_sequence("spiral", move |_| std::iter::successors(Some(Vec2::X), step));
    /// ```
    pub fn of_sequence<I>(name: &'static str, start: impl Fn(u64) -> I + Sync + 'static) -> Self
    where
        I: Iterator<Item = Vec2> + Clone + Send + 'static,
    {
        let start = &*Box::leak(Box::new(start));
        let cursor = move |seed, _| -> Box<dyn Cursor> { Box::new(Sequence::new(start, seed)) };
        let source = Source::Sequence(super::InOrder::leak(cursor, 0));
        Self::own(name, "points: each from the one before", Rule { source, bounds: None })
    }

    /// A scene of points that have been loaded. It shows them all, unless `--points` asks for fewer.
    pub fn of_data(name: &'static str, points: Vec<Vec2>) -> Self {
        let bounds = Some(points.iter().copied().fold(bounds::NONE, bounds::including));
        let source = Source::Data(points.leak());
        Self::own(name, "points: loaded data", Rule { source, bounds })
    }

    /// A scene in which every point moves in every frame. `start` is given a particle's number, and
    /// returns an iterator of its positions, one for each frame. When that ends, the particle is gone.
    pub fn of_particles<I>(name: &'static str, start: impl Fn(u64) -> I + Sync + 'static) -> Self
    where
        I: Iterator<Item = Vec2> + Send + 'static,
    {
        let start = &*Box::leak(Box::new(start));
        let cursor = move |_, count| -> Box<dyn Cursor> { Box::new(Particles::new(start, count)) };
        let source = Source::Particles(super::InOrder::leak(cursor, Particles::<I>::BYTES_EACH));
        Self::own(name, "points: particles that move", Rule { source, bounds: None })
    }

    /// Shows the rectangle between two opposite corners, with y up and with its shape kept.
    /// Without this, a sequence, data and particles are fitted. A built-in scene stays as it is.
    pub const fn with_bounds(mut self, corner: Vec2, opposite: Vec2) -> Self {
        if let Origin::Own(rule) = &mut self.origin {
            rule.bounds = Some([corner, opposite]);
        }
        self
    }

    /// Keeps it until the program ends, as a table of scenes needs.
    pub fn leak(self) -> &'static Self {
        Box::leak(Box::new(self))
    }

    const fn own(name: &'static str, summary: &'static str, rule: Rule) -> Self {
        Self {
            name,
            aliases: &[],
            summary,
            primitive: Primitive::Points,
            params: &[Param::Points, Param::Color],
            dimension: |_| None,
            origin: Origin::Own(rule),
            instances: None,
        }
    }

    fn source(&self) -> Option<Source> {
        match self.origin {
            Origin::Own(rule) => Some(rule.source),
            Origin::BuiltIn(_) => None,
        }
    }

    pub(crate) fn is_own(&self) -> bool {
        self.source().is_some()
    }

    /// Whether the seed changes its picture.
    pub(crate) fn is_random(&self) -> bool {
        self.is_points() && matches!(self.source(), None | Some(Source::Sequence(_)))
    }

    /// Whether a point can be found only after those before it, so that threads cannot share them.
    pub(crate) fn is_in_order(&self) -> bool {
        matches!(self.source(), Some(Source::Sequence(_) | Source::Particles(_)))
    }

    pub(crate) fn is_particles(&self) -> bool {
        matches!(self.source(), Some(Source::Particles(_)))
    }

    /// How many points it has, if they are loaded data.
    pub(crate) fn loaded_points(&self) -> Option<u64> {
        let Some(Source::Data(points)) = self.source() else { return None };
        Some(points.len() as u64)
    }

    /// What the scene itself keeps for each point, in every mode.
    pub(crate) fn bytes_each(&self) -> usize {
        match self.source() {
            Some(Source::Data(_)) => size_of::<Vec2>(),
            Some(Source::Particles(particles)) => particles.bytes_each,
            _ => 0,
        }
    }
}

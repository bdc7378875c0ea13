//! Geometry that is computed on demand: all that immediate mode ever has.

use super::{Batch, Kind, Side, Sink, Source};
use crate::machine::{Kernel, Machine, Work};
use glam::{Vec2, Vec3};
use std::ops::Range;

/// The mathematics of one scene.
pub(crate) trait Generator: Send + Sync {
    fn kind(&self) -> Kind;
    fn count(&self) -> u64;
    /// Computes the primitives with numbers in `range`. They depend on nothing but `seed`.
    fn generate(&self, range: Range<u64>, seed: u64, kernel: Kernel, sink: Sink<'_>);
    /// The tuned kernel's primitives in the order of their numbers, which it may otherwise mix.
    fn generate_in_order(&self, range: Range<u64>, seed: u64, sink: Sink<'_>) {
        self.generate(range, seed, Kernel::Tuned, sink)
    }
    /// What the triangles share.
    fn sides(&self) -> &[Side] {
        &[Side::FLAT]
    }

    /// The move that leads to point number `index`, in a scene that has moves.
    fn step_to(&self, _index: u64, _seed: u64) -> Option<Step> {
        None
    }
}

/// One move, for an animation to draw.
pub struct Step {
    pub from: Vec3,
    /// The corner that was chosen, in a game that has corners.
    pub corner: Option<Vec3>,
    pub to: Vec3,
}

/// Primitives that are computed as they are asked for, and forgotten at once.
pub struct Stream<'a> {
    pub(crate) generator: &'a dyn Generator,
    pub(crate) machine: &'a Machine,
    pub(crate) seed: u64,
    /// How many of the generator's primitives are skipped.
    pub(crate) first: u64,
    /// True if an animation will add more primitives.
    pub(crate) is_growing: bool,
    /// True if the oldest points will be replaced, so that their order matters to a store.
    pub(crate) is_changing: bool,
}

impl Stream<'_> {
    /// The same stream without its first `count` primitives.
    pub fn skip(self, count: u64) -> Self {
        Self { first: self.first + count.min(self.count()), ..self }
    }

    /// Only the last `count` primitives of the same stream.
    pub fn last(self, count: u64) -> Self {
        let before = self.count().saturating_sub(count);
        self.skip(before)
    }

    /// Generates the scene's 2D points and calls `visit` with each. Other scenes have none.
    pub fn for_each_point(&self, mut visit: impl FnMut(Vec2)) {
        self.emit(0..self.count(), &mut |batch| {
            if let Batch::Points(points) = batch {
                points.iter().copied().for_each(&mut visit);
            }
        });
    }
}

impl Source for Stream<'_> {
    fn kind(&self) -> Kind {
        self.generator.kind()
    }

    fn count(&self) -> u64 {
        self.generator.count() - self.first
    }

    fn emit(&self, range: Range<u64>, sink: Sink<'_>) {
        let Self { generator, machine, seed, .. } = *self;
        // The tuned chaos game emits its points out of order, which an animation would show.
        let kernel = if self.is_growing { Kernel::Plain } else { machine.budget.kernel };
        machine.meter.count(Work::Generate, range.end - range.start);
        let range = self.first + range.start..self.first + range.end;
        let generate = |sink: Sink<'_>| match kernel {
            Kernel::Tuned if self.is_changing => generator.generate_in_order(range, seed, sink),
            _ => generator.generate(range, seed, kernel, sink),
        };
        if !machine.meter.is_tracing() {
            return generate(sink);
        }
        // Points travel in batches. A trace that is short enough to read shows them one at a time.
        let is_short =
            kernel == Kernel::Plain && self.count() <= 1000 && self.kind().noun() == "point";
        generate(&mut |batch| {
            let length =
                if is_short { self.kind().bytes() / 4 } else { batch.words().len().max(1) };
            for batch in batch.words().chunks(length).map(|it| Batch::from_words(self.kind(), it)) {
                machine.meter.note_about(Work::Generate, || batch.about());
                sink(batch);
            }
        });
    }

    fn emit_in_any_order(&self, range: Range<u64>, sink: Sink<'_>) {
        Stream { is_changing: false, ..*self }.emit(range, sink)
    }

    fn first(&self) -> u64 {
        self.first
    }

    fn sides(&self) -> &[Side] {
        self.generator.sides()
    }

    fn generates(&self) -> bool {
        true
    }
}

/// A solid that is many copies of one small one.
pub(crate) struct Copies<'a> {
    /// The faces of all the copies, one copy after another.
    pub faces: Stream<'a>,
    /// Where each copy's first corner is.
    pub positions: Stream<'a>,
}

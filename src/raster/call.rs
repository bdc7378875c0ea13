//! What stands around a rasteriser: the stopwatch, the counts, the trace and the checkpoints.

use super::source::{Primitives, Source};
use crate::machine::{Counter, Kernel, Machine, Phase, progress};
use crate::model::{Kind, Side, Sink, View};
use crate::scene::runs;
use crate::system::Result;
use std::ops::Range;

/// One call of [`Canvas::draw`](super::Canvas::draw).
pub struct DrawCall<'a> {
    pub primitives: Primitives<'a>,
    pub kind: Kind,
    pub sides: &'a [Side],
    pub view: &'a View,
    pub machine: &'a Machine,
}

impl<'a> DrawCall<'a> {
    pub fn new(source: &'a dyn Source, view: &'a View, machine: &'a Machine) -> Self {
        let primitives = source.primitives();
        Self { primitives, kind: source.kind(), sides: source.sides(), view, machine }
    }

    /// The kernel that draws it. In an animation a young point covers an older one, so only the
    /// plain kernel, which keeps their order, can draw that.
    pub fn kernel(&self) -> Kernel {
        if self.view.ages.is_some() { Kernel::Plain } else { self.machine.budget.kernel }
    }

    pub fn count(&self) -> u64 {
        let numbers = self.primitives.numbers();
        numbers.end - numbers.start
    }

    pub fn generates(&self) -> bool {
        matches!(self.primitives, Primitives::Generated(_))
    }

    /// Whether its points must be generated in order, on one thread.
    pub fn is_in_order(&self) -> bool {
        matches!(self.primitives, Primitives::Generated(stream) if stream.is_in_order)
    }

    /// The phase that its time belongs to.
    pub fn phase(&self) -> Phase {
        if self.generates() { Phase::GenerateAndPlot } else { Phase::Plot }
    }

    /// Runs `draw` with the stopwatch of its phase.
    pub fn timed(&self, draw: impl FnOnce() -> Result<()>) -> Result<()> {
        self.machine.meter.time(self.phase(), draw)?;
        self.check()
    }

    /// Fails if the scene could not generate a point.
    fn check(&self) -> Result<()> {
        match self.primitives {
            Primitives::Generated(stream) => stream.check(),
            Primitives::Stored(_) => Ok(()),
        }
    }

    /// Its indices, cut into runs that each take a few milliseconds at most.
    pub fn runs(&self) -> impl ExactSizeIterator<Item = Range<u64>> + Send + use<> {
        runs(self.primitives.numbers(), self.kind.run())
    }

    /// Gives all the points to a plain rasteriser, a run at a time, and counts them.
    pub fn in_runs(&self, draw: &mut dyn FnMut(Primitives<'_>)) -> Result<()> {
        let meter = &self.machine.meter;
        if meter.is_tracing() {
            // The scene's loop is the same. Each point is noted on its way from there to `draw`.
            return self.for_each_batch(&mut |batch| draw(Primitives::Stored(batch)));
        }
        self.with_checkpoints(|run| {
            meter.count(Counter::Plotted, run.end - run.start);
            let part = self.primitives.part(run);
            if let Primitives::Generated(stream) = part {
                stream.count_as_generated();
            }
            draw(part);
        })
    }

    /// Passes all the primitives to `plot` on this thread, and counts them.
    pub fn for_each_batch(&self, plot: Sink<'_>) -> Result<()> {
        self.with_checkpoints(|run| self.for_each_batch_in(run, plot))
    }

    /// Passes the primitives at some indices to `plot`, and counts them.
    pub fn for_each_batch_in(&self, indices: Range<u64>, plot: Sink<'_>) {
        let meter = &self.machine.meter;
        meter.count(Counter::Plotted, indices.end - indices.start);
        let read = |sink: Sink<'_>| match self.primitives.part(indices) {
            Primitives::Generated(stream) => stream.for_each_batch(sink),
            Primitives::Stored(batch) => sink(batch),
        };
        if meter.is_tracing() {
            read(&mut |batch| {
                meter.note_about(Counter::Plotted, || batch.about());
                plot(batch);
            });
        } else {
            read(plot);
        }
    }

    /// Calls `draw` with each run. After each, a window can answer its user.
    fn with_checkpoints(&self, mut draw: impl FnMut(Range<u64>)) -> Result<()> {
        for run in self.runs() {
            let done = run.end as f32 / self.count() as f32;
            draw(run);
            progress::checkpoint(self.phase(), done)?;
        }
        Ok(())
    }
}

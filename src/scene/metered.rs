//! Reads a [`Stream`] with its own kernel, and tells the meter. This stands around the plain
//! functions of `stream.rs`.

use super::chaos::Move;
use super::stream::Stream;
use crate::machine::{Counter, Kernel, Subject};
use crate::model::{Batch, Sink};
use glam::{Vec2, Vec3};

/// Finding a move means walking to it again, so only a trace that is short enough to step through has them.
const MOST_TRACED_MOVES: u64 = 16;

impl Stream<'_> {
    /// Generates the scene's 2D points, and calls `visit` with each. A position is in pixels from
    /// the top left. A scene of anything else has no such points.
    pub fn for_each_point(&self, mut visit: impl FnMut(Vec2)) {
        if self.kernel == Kernel::Plain && !self.machine.meter.is_tracing() {
            self.count_as_generated();
            self.generate_points(visit);
        } else {
            self.for_each_batch(&mut move |batch| {
                for &point in batch.points() {
                    visit(point);
                }
            });
        }
    }

    /// Generates primitives of any kind, and passes them to `sink` as they come. The plain kernel's
    /// points come one at a time.
    pub(crate) fn for_each_batch(&self, sink: Sink<'_>) {
        self.count_as_generated();
        let meter = &self.machine.meter;
        if meter.is_tracing() {
            let mut number = self.first;
            self.generate_batches(&mut |batch| {
                meter.note_about(Counter::Generated, || {
                    let (detail, subject) = batch.about();
                    (detail, self.move_of(batch, number).unwrap_or(subject))
                });
                number += 1;
                sink(batch);
            });
        } else {
            self.generate_batches(sink);
        }
    }

    /// The move that made `batch`, if that is the one point with this `number`.
    fn move_of(&self, batch: Batch<'_>, number: u64) -> Option<Subject> {
        let Batch::Points(&[to]) = batch else { return None };
        if self.kernel != Kernel::Plain || self.count() > MOST_TRACED_MOVES {
            return None;
        }
        let Move { from, corner, .. } = self.generator.move_to(number, self.seed)?;
        Some(Subject::Move { from: from.truncate(), corner: corner.map(Vec3::truncate), to })
    }

    /// Counts all its primitives, for a caller that is about to run the plain kernel.
    pub(crate) fn count_as_generated(&self) {
        self.machine.meter.count(Counter::Generated, self.count());
    }

    fn generate_batches(&self, sink: Sink<'_>) {
        if let Some(shapes) = self.generator.as_batches() {
            return shapes.generate(self.numbers(), self.kernel, sink);
        }
        match self.kernel {
            Kernel::Tuned => self.generator.tuned_points(
                self.numbers(),
                self.seed,
                self.motion,
                self.machine,
                sink,
            ),
            // A scene has only one of the two kinds of point.
            Kernel::Plain => {
                self.generate_points(|point| sink(Batch::Points(&[point])));
                self.generate_points3(|point| sink(Batch::Points3(&[point])));
            }
        }
    }
}

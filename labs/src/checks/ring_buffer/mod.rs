//! Lab 21: the picture of each frame, and the counts of a change.

mod story;

use super::drive::count;
use crate::diagnose::values::{Value, compare};
use crate::harness::fixture::{Checks, Fixture, run_lab};
use crate::harness::race::{self, Racer};
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::Counter;
use gasket_lab::gl::{Gl, Program};
use gasket_lab::{Machine, Mode};
use rand::RngExt;
use std::ops::Range;
use story::Change;

pub const CHECKS: Checks<Work> = &[
    ("the two parts of a ring", 2, Work::parts),
    ("retained mode shows the newest points", 2, |work, it| story::tell(work.retained(), it, None)),
    ("retained mode stores only the new points", 1, |work, it| {
        story::tell(work.retained(), it, Some(stores))
    }),
    ("gpu mode shows the newest points", 2, |work, it| story::tell(Racer::Gpu(work.gpu), it, None)),
    ("gpu mode uploads only the new points", 2, Work::small_uploads),
    ("the share at which storing stops paying", 1, Work::share),
];

pub struct Work {
    pub parts: fn(usize, usize, usize) -> [Range<usize>; 2],
    pub retained: fn(&Machine) -> Box<dyn Mode>,
    pub gpu: fn(&Gl, Program) -> Box<dyn Mode>,
    pub paying_share: fn(f32, f32, f32) -> f32,
}

/// The start and the end of two ranges. All empty ranges are alike.
#[derive(Clone, Copy)]
struct Parts([[usize; 2]; 2]);

impl std::fmt::Display for Parts {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:?}", self.0.map(|[start, end]| start..end))
    }
}

impl Value for Parts {
    fn is_near(self, other: Self) -> bool {
        self.0.iter().zip(other.0).all(|(a, b)| (a[0]..a[1]).eq(b[0]..b[1]))
    }
}

impl Work {
    pub fn racers(self) -> Vec<Racer> {
        vec![self.retained(), Racer::Gpu(self.gpu)]
    }

    pub fn main(self) {
        run_lab(&self, CHECKS, |work, _| {
            race::show(
                "yours:",
                &[work.retained(), Racer::Gpu(work.gpu)],
                "--changing 1% --points 20000 --kernel plain --threads 1",
            )
        });
    }

    fn retained(&self) -> Racer {
        Racer::Cpu("retained", self.retained)
    }

    fn small_uploads(&self, fixture: &mut Fixture) -> Outcome {
        story::tell(Racer::Gpu(self.gpu), fixture, Some(uploads))?;
        // The two calls give the same picture and the same counts, so only the source tells them apart.
        let source = std::fs::read_to_string(fixture.folder.join("lab.rs")).unwrap_or_default();
        if source.contains(".upload(") && !source.contains(".upload_changing(") {
            fixture.remark = "`upload` tells the driver that the buffer will not change.\n\
                On a real GPU, the writes may be faster with `upload_changing`."
                .into();
        }
        Ok(())
    }

    fn parts(&self, fixture: &mut Fixture) -> Outcome {
        let len: usize = fixture.random.random_range(10..20);
        let cases = [
            (2, 5),
            (len - 3, 5),
            (len - 4, 4),
            (0, len),
            (4, len),
            (len - 1, 1),
            (len - 1, 2),
            (3, 0),
        ];
        // One place after another, cut where a place is lower than the first.
        let right = |(oldest, count): (usize, usize)| {
            let unwrapped = (0..count).take_while(|k| (oldest + k) % len >= oldest).count();
            Parts([[oldest, oldest + unwrapped], [0, count - unwrapped]])
        };
        let changed = |case, change: &dyn Fn([[usize; 2]; 2]) -> [[usize; 2]; 2]| {
            Parts(change(right(case).0))
        };
        compare(
            &cases,
            |(oldest, count)| format!("parts({oldest}, {count}, {len})"),
            |(oldest, count)| Parts((self.parts)(oldest, count, len).map(|it| [it.start, it.end])),
            right,
            &[
                (
                    &|(at, count)| Parts([[at, at + count], [0, 0]]),
                    "the first part goes on past the end of the ring",
                ),
                (
                    &|case| changed(case, &|[first, _]| [first, [0, 0]]),
                    "the points that reach past the end get no place",
                ),
                (
                    &|(at, count)| {
                        let some = count.min(len - at - 1);
                        Parts([[at, at + some], [0, count - some]])
                    },
                    "the last place is never used: a range stops before its end",
                ),
                (
                    &|case| changed(case, &|[a, b]| [b, a]),
                    "the two parts are exchanged: the first starts at `oldest`",
                ),
                (
                    &|case| changed(case, &|[a, b]| [[a[0], len], b]),
                    "the first part always reaches the end, even for a few points",
                ),
                (
                    &|case| changed(case, &|[a, b]| [[a[0], a[1] - a[0]], b]),
                    "a range ends with a place, and not with a length",
                ),
                (
                    &|(at, count)| Parts([[at, len.min(at + count)], [0, (at + count) % len]]),
                    "the second part is not empty when nothing wraps",
                ),
            ],
        )
    }

    fn share(&self, fixture: &mut Fixture) -> Outcome {
        type Times = [f32; 3];
        let mut half = |range: Range<u32>| fixture.random.random_range(range) as f32 / 2.0;
        let cases: [Times; 4] = [
            [half(9..20), half(1..4), half(4..8)],
            [9.0, 3.0, 1.0],
            [2.0, 1.0, 2.0],
            [1.0, 1.0, 2.0],
        ];
        // Halving an interval finds where retained mode's frame becomes the longer one.
        let right = |[generate, write, read]: Times| {
            (1..20).fold(0.0, |share: f32, step| {
                let more = share + 0.5f32.powi(step);
                if more * (generate + write) + read < generate { more } else { share }
            })
        };
        compare(
            &cases,
            |[generate, write, read]| format!("paying_share({generate}, {write}, {read})"),
            |[generate, write, read]| (self.paying_share)(generate, write, read),
            right,
            &[
                (
                    &|[g, w, r]| (g - r) / (g + w),
                    "a share cannot be negative: if storing never pays, it is 0",
                ),
                (
                    &|[g, w, _]| right([g, w, 0.0]),
                    "reading is left out: retained mode reads every point in every frame",
                ),
                (
                    &|[g, _, r]| right([g, 0.0, r]),
                    "writing is left out: each new point is also stored",
                ),
                (
                    &|[g, w, r]| right([g, r, w]),
                    "`write` and `read` are exchanged: only the new points are written",
                ),
                (
                    &|times| 100.0 * right(times),
                    "that is a percentage, and the share runs from 0 to 1",
                ),
                (
                    &|times| 1.0 - right(times),
                    "that is the share that stays, and not the share that changes",
                ),
            ],
        )
    }
}

fn generates(change: &Change) -> Outcome {
    let Change { new, all, costs, .. } = change;
    require(costs.generated == *new, || {
        Failure::mismatch("points generated", new, costs.generated).explained([
            (
                costs.generated == *all,
                "the whole scene is generated again, but only its last `count` points are new",
            ),
            (costs.generated == 2 * new, "the new points are generated twice"),
        ])
    })
}

fn stores(change: &Change) -> Outcome {
    generates(change)?;
    let cause = "the ring is `self.store`, and it always has as many points as the scene";
    count("bytes in the store", 8 * change.all, change.costs.stored_bytes, cause)?;
    let cause = "points that did not change are stored again: in a ring, they stay where they are";
    count("points written to the store", change.new, change.times(Counter::Stored), cause)?;
    let cause = "the picture is plotted again although nothing changed";
    count("points plotted in a frame with no change", 0, change.costs_at_rest.plotted, cause)
}

fn uploads(change: &Change) -> Outcome {
    generates(change)?;
    let (bytes, writes) = (change.costs.uploaded_bytes, change.times(Counter::Uploaded));
    require(bytes == 8 * change.new, || {
        Failure::mismatch("bytes uploaded", 8 * change.new, bytes).explained([(
            bytes >= 8 * change.all,
            "the whole buffer is uploaded again: write only the parts that changed",
        )])
    })?;
    require(writes <= 2, || {
        Failure::mismatch("writes to the buffer", "at most 2", writes).explained([(
            writes == change.new,
            "each point has a write of its own, and every write is a call of the driver: collect them first",
        )])
    })?;
    let cause = "something is uploaded in `display`";
    count("bytes uploaded in a frame with no change", 0, change.costs_at_rest.uploaded_bytes, cause)
}

//! Lab 22: the calls in each iteration of a benchmark, and their order. No clock is read.

mod counting;
pub mod inputs;
mod record;
pub mod stand_in;
pub mod yours;

pub use record::print;

/// `std::hint`, with a `black_box` that the checker can see.
pub mod hint {
    pub use super::record::keep as black_box;
    pub use std::hint::*;
}

use crate::harness::fixture::{Checks, Fixture, run_lab};
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::Machine;
use gasket_lab::gl::Gl;
use record::{Benchmark, Call, RECORD, Record, Subject};
use stand_in::Criterion;

pub const CHECKS: Checks<Work> = &[
    ("the count cannot be optimised away", 2, |work, _| counting::check(work.in_view)),
    ("only the frame is timed", 2, |work, _| {
        judge(run(work.immediate, None), |it| draws(it, Subject::Immediate))
    }),
    ("every iteration plots", 2, |work, _| judge(run(work.retained, None), plots)),
    ("every iteration waits for the GPU", 2, |work, fixture| judge(work.run_gpu(fixture)?, waits)),
    ("each has a throughput", 2, Work::throughputs),
];

pub struct Work {
    pub in_view: fn(&mut Criterion),
    pub immediate: fn(&mut Criterion),
    pub retained: fn(&mut Criterion),
    pub gpu: fn(&mut Criterion),
}

fn run(function: fn(&mut Criterion), device: Option<(Machine, Gl)>) -> Vec<Benchmark> {
    let (machine, gl) = device.map_or((Machine::default(), None), |(it, gl)| (it, Some(gl)));
    RECORD.set(Record::new(&machine, gl));
    machine.meter().trace(|| function(&mut Criterion::default()));
    RECORD.take().benchmarks
}

impl Work {
    pub fn main(self) {
        run_lab(&self, CHECKS, Self::show);
    }

    fn run_gpu(&self, fixture: &mut Fixture) -> Outcome<Vec<Benchmark>> {
        let machine = Machine::default();
        Ok(run(self.gpu, Some((machine.clone(), fixture.gl(&machine)?))))
    }

    fn run_all(&self, fixture: &mut Fixture) -> Outcome<[(&'static str, Vec<Benchmark>); 4]> {
        Ok([
            ("in_view", run(self.in_view, None)),
            ("immediate", run(self.immediate, None)),
            ("retained", run(self.retained, None)),
            ("gpu", self.run_gpu(fixture)?),
        ])
    }

    fn throughputs(&self, fixture: &mut Fixture) -> Outcome {
        self.run_all(fixture)?.into_iter().try_for_each(|(name, benchmarks)| {
            judge(benchmarks, has_throughput).map_err(|it| it.during(format!("in `{name}`")))
        })
    }

    /// Prints the calls in the first iterations of each function's first benchmark.
    fn show(&self, fixture: &mut Fixture) -> Outcome {
        let mut functions = vec![
            ("in_view", run(self.in_view, None)),
            ("immediate", run(self.immediate, None)),
            ("retained", run(self.retained, None)),
        ];
        match self.run_gpu(fixture) {
            Ok(benchmarks) => functions.push(("gpu", benchmarks)),
            Err(failure) => println!("gpu is left out: {}\n", failure.message),
        }
        println!("What the clock sees in the first iterations of each benchmark:");
        for (name, benchmarks) in functions {
            println!("\n{name}");
            let iterations = benchmarks.first().map_or(&[][..], |first| &first.iterations);
            for (number, calls) in (1..=3).zip(iterations) {
                println!("  {number}: {}", words(calls));
            }
        }
        Ok(())
    }
}

/// The calls that take time, and what becomes of a number.
fn words(calls: &[Call]) -> String {
    let word = |call: &Call| {
        Some(match *call {
            Call::SetUp(name) => format!("{name}()"),
            Call::Prepare => "prepare".into(),
            Call::Picture => "picture".into(),
            Call::Display { is_cached: true, .. } => "display (only a blit)".into(),
            Call::Display { .. } => "display".into(),
            Call::Finish => "finish".into(),
            Call::Count { among, .. } => format!("count_in_view of {among} points"),
            Call::Copy => "a large allocation".into(),
            Call::Print => "printing".into(),
            Call::Kept(_, number) => format!("the result {}", number?),
        })
    };
    let words: Vec<String> = calls.iter().filter_map(word).collect();
    if words.is_empty() { "nothing".into() } else { words.join(", ") }
}

/// A function may have more benchmarks than the task asks for, so one that is right is enough.
fn judge(benchmarks: Vec<Benchmark>, rule: impl Fn(&Benchmark) -> Outcome) -> Outcome {
    let judged = benchmarks.iter().map(|benchmark| {
        require(!benchmark.has_own_clock, || {
            Failure::new(
                "the checker cannot see what `iter_custom` times; use `iter` or `iter_batched`",
            )
        })?;
        require(!benchmark.iterations.is_empty(), || {
            Failure::new("nothing is timed").because("the benchmark never calls `bencher.iter`")
        })?;
        rule(benchmark)
    });
    judged.reduce(|first, next| first.or_else(|failure| next.map_err(|_| failure))).unwrap_or_else(
        || {
            Err(Failure::new("nothing is timed")
                .because("the function never calls `bench_function`"))
        },
    )
}

/// Requires `holds` of the calls of every iteration.
fn always(benchmark: &Benchmark, holds: impl Fn(&[Call]) -> bool, cause: &str) -> Outcome {
    let Some(k) = benchmark.iterations.iter().position(|calls| !holds(calls)) else {
        return Ok(());
    };
    let calls = words(&benchmark.iterations[k]);
    Err(Failure::new(format!("in iteration {}, the clock sees: {calls}", k + 1)).because(cause))
}

fn has_no_set_up(benchmark: &Benchmark) -> Outcome {
    let is_set_up = |call: &Call| matches!(call, Call::SetUp(_));
    always(
        benchmark,
        |calls| !calls.iter().any(is_set_up),
        "set-up is in the timed closure: do it once, before `bench_function`",
    )?;
    always(
        benchmark,
        |calls| !calls.contains(&Call::Prepare),
        "`prepare` is in the timed closure, so this times a first frame",
    )?;
    always(
        benchmark,
        |calls| !calls.contains(&Call::Picture),
        "reading the picture copies every pixel, and that copy is timed too",
    )
}

fn draws(benchmark: &Benchmark, subject: Subject) -> Outcome {
    let is_frame = |call: &Call| matches!(call, Call::Display { of, .. } if *of == subject);
    let is_other = |call: &Call| matches!(call, Call::Display { of, .. } if *of != subject);
    let is_empty = |call: &Call| matches!(call, Call::Display { is_prepared: false, .. });
    always(benchmark, |calls| !calls.iter().any(is_other), "the frame is that of another mode")?;
    always(
        benchmark,
        |calls| calls.iter().any(is_frame),
        "the timed closure does not call `display`",
    )?;
    has_no_set_up(benchmark)?;
    always(
        benchmark,
        |calls| !calls.iter().any(is_empty),
        "`prepare` is never called, so the frame has no points",
    )?;
    // One first frame among thousands does no harm, but not if every iteration has one.
    let is_first = |call: &Call| matches!(call, Call::Display { is_first: true, .. });
    let has_later_frames = benchmark.iterations.iter().any(|calls| !calls.iter().any(is_first));
    always(
        benchmark,
        |_| has_later_frames,
        "each iteration has a new mode, so this times first frames, which also allocate the picture",
    )
}

fn plots(benchmark: &Benchmark) -> Outcome {
    draws(benchmark, Subject::Retained)?;
    let is_cached = |call: &Call| matches!(call, Call::Display { is_cached: true, .. });
    // One such frame among thousands does no harm, so each sample may start with one.
    let cached = benchmark.iterations.iter().filter(|calls| calls.iter().any(is_cached)).count();
    always(
        benchmark,
        |calls| cached <= 2 || !calls.iter().any(is_cached),
        "the view is the same as in the frame before, so the cached picture is copied, and nothing is plotted",
    )
}

fn waits(benchmark: &Benchmark) -> Outcome {
    draws(benchmark, Subject::Gpu)?;
    always(
        benchmark,
        |calls| calls.contains(&Call::Finish),
        "the timed closure does not wait for the GPU, so it times only the queueing of the work",
    )?;
    let is_gl = |call: &&Call| matches!(call, Call::Finish | Call::Display { .. });
    always(
        benchmark,
        |calls| calls.iter().rfind(is_gl) == Some(&Call::Finish),
        "the wait comes before the draw call, so the clock stops while the GPU still works on the last frame",
    )
}

fn has_throughput(benchmark: &Benchmark) -> Outcome {
    let calls = &benchmark.iterations[0];
    let frames = calls.iter().filter(|call| matches!(call, Call::Display { .. })).count() as u64;
    let passes = frames + counting::points_counted(calls) / inputs::POINTS;
    let points = passes.max(1) * inputs::POINTS;
    let mismatch = |actual: String| {
        Failure::mismatch("the throughput of an iteration", format!("{points} elements"), actual)
    };
    match benchmark.throughput {
        Some((amount, true)) => require(amount == points, || {
            mismatch(format!("{amount} elements")).explained([
                (amount == passes, "that counts frames, and not points"),
                (amount == inputs::POINTS, "an iteration goes through the points more than once"),
            ])
        }),
        Some((_, false)) => Err(mismatch("bytes or bits".into())
            .because("points are counted by `Throughput::Elements`")),
        None => Err(mismatch("none".into())
            .because("the group has no throughput when `bench_function` is called")),
    }
}

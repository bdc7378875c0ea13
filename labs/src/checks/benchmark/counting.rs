//! Task 1: whether each iteration counts all the points, and whether anything depends on the count.

use super::record::{Benchmark, Call, RECORD, Record};
use super::stand_in::Criterion;
use super::{always, has_no_set_up, inputs, judge};
use crate::harness::panics::catch_panics;
use crate::protocol::Outcome;

const NUMBERS: [&str; 7] = ["usize", "u32", "u64", "i32", "i64", "f32", "f64"];

pub fn check(function: fn(&mut Criterion)) -> Outcome {
    let record = run(function, None);
    let is_used_elsewhere = is_used_elsewhere(function, &record);
    judge(record.benchmarks, |benchmark| counts(benchmark, is_used_elsewhere))
}

fn run(function: fn(&mut Criterion), false_count: Option<usize>) -> Record {
    RECORD.take();
    RECORD.with_borrow_mut(|record| record.false_count = false_count);
    function(&mut Criterion::default());
    RECORD.take()
}

/// Whether a false count changes what the function does: an assertion fails, or a total that it
/// prints or gives to `black_box` is another. The optimiser must then keep the counting.
fn is_used_elsewhere(function: fn(&mut Criterion), real: &Record) -> bool {
    let kept = |record: &Record| -> Vec<Call> {
        record.untimed().filter(|call| matches!(call, Call::Kept(..))).copied().collect()
    };
    // The record has the value of a `usize` only, so any other number is taken for such a total.
    let is_other_number = |call: &Call| match call {
        Call::Kept(kind, None) => {
            NUMBERS.contains(&kind.trim_start_matches("&mut ").trim_start_matches('&'))
        }
        _ => false,
    };
    let changes_something =
        |false_count: usize| match catch_panics(|| Ok(run(function, Some(false_count)))) {
            Ok(other) => kept(&other) != kept(real) || other.printed != real.printed,
            Err(_) => true,
        };
    real.untimed().any(is_other_number)
        || [0, 2 * inputs::POINTS as usize].into_iter().any(changes_something)
}

/// Whether the last count of an iteration is given to `black_box`, or returned.
fn is_kept(calls: &[Call]) -> bool {
    let last = calls.iter().enumerate().rfind(|(_, call)| matches!(call, Call::Count { .. }));
    let Some((last, &Call::Count { count, .. })) = last else { return false };
    calls[last..].iter().any(|call| match *call {
        // A sum of counts will do.
        Call::Kept(_, Some(number)) => number > 0 && number.is_multiple_of(count),
        // It may be inside another value, or have become another kind of number.
        Call::Kept(kind, None) => NUMBERS.iter().any(|number| kind.contains(number)),
        _ => false,
    })
}

/// How many points an iteration gives to `count_in_view`.
pub fn points_counted(calls: &[Call]) -> u64 {
    let among = |call: &Call| match *call {
        Call::Count { among, .. } => among as u64,
        _ => 0,
    };
    calls.iter().map(among).sum()
}

fn counts(benchmark: &Benchmark, is_used_elsewhere: bool) -> Outcome {
    let points = inputs::points();
    let right = super::yours::views().map(|view| inputs::count_in_view(&points, &view));
    let is_right =
        |call: &Call| matches!(call, Call::Kept(_, Some(number)) if right.contains(number));
    let has_own_count = |calls: &[Call]| benchmark.has_inputs && calls.iter().any(is_right);
    let has_our_count =
        |calls: &[Call]| calls.iter().any(|call| matches!(call, Call::Count { .. }));

    always(
        benchmark,
        |calls| has_our_count(calls) || has_own_count(calls),
        "the timed closure does not call `count_in_view`, and does not return the same count from a loop of its own",
    )?;
    has_no_set_up(benchmark)?;
    always(
        benchmark,
        |calls| !calls.contains(&Call::Copy),
        "the points are copied in the timed closure, so the copy is timed too: borrow them",
    )?;
    always(
        benchmark,
        |calls| !has_our_count(calls) || points_counted(calls) >= inputs::POINTS,
        "only a part of the points is counted, and the question is about all of them",
    )?;
    always(
        benchmark,
        |calls| is_kept(calls) || !calls.contains(&Call::Print),
        "printing does use the count, but the printing is then timed too: return the count instead",
    )?;
    always(
        benchmark,
        |calls| is_kept(calls) || !has_our_count(calls) || is_used_elsewhere,
        "the count is neither returned nor given to `black_box`, so the optimiser may remove the work",
    )
}

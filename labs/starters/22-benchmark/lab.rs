//! Lab 22: a benchmark that you can believe. Read README.md in this folder first.

use crate::yours;
use criterion::{BatchSize, Criterion};

/// Task 1. How long does it take to find out which points are in view?
pub fn in_view(criterion: &mut Criterion) {
    let (points, [view, _]) = (yours::points(), yours::views());
    let mut group = criterion.benchmark_group("your in view");
    group.bench_function("count", |bencher| {
        bencher.iter(|| {
            yours::count_in_view(&points, &view);
        });
    });
    group.finish();
}

/// Task 2. How long does a frame of immediate mode take?
pub fn immediate(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("your immediate");
    group.bench_function("frame", |bencher| {
        bencher.iter(|| {
            let (mut mode, [view, _]) = (yours::immediate(), yours::views());
            mode.prepare(&yours::scene()).unwrap();
            mode.display(&view).unwrap();
        });
    });
    group.finish();
}

/// Task 3. How long does a frame of retained mode take when the view has moved?
pub fn retained(criterion: &mut Criterion) {
    let (mut mode, [view, moved]) = (yours::retained(), yours::views());
    mode.prepare(&yours::scene()).unwrap();
    mode.display(&view).unwrap();
    let mut group = criterion.benchmark_group("your retained");
    group.bench_function("moved view", |bencher| {
        bencher.iter(|| mode.display(&moved).unwrap());
    });
    group.finish();
}

/// Task 4. How long does a frame of gpu mode take?
pub fn gpu(criterion: &mut Criterion) {
    let ((mut mode, gl), [view, _]) = (yours::gpu(), yours::views());
    mode.prepare(&yours::scene()).unwrap();
    let mut group = criterion.benchmark_group("your gpu");
    group.bench_function("frame", |bencher| {
        // The first closure runs before each iteration, and is not timed.
        bencher.iter_batched(
            || gl.finish(),
            |()| mode.display(&view).unwrap(),
            BatchSize::PerIteration,
        );
    });
    group.finish();
}

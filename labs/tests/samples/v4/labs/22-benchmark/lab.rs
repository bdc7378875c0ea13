//! Lab 22: a benchmark that you can believe. Read README.md in this folder first.

use crate::yours;
use criterion::{Criterion, Throughput};

/// Task 1. How long does it take to find out which points are in view?
pub fn in_view(criterion: &mut Criterion) {
    let (points, [view, _]) = (yours::points(), yours::views());
    let mut group = criterion.benchmark_group("your in view");
    group.throughput(Throughput::Elements(yours::POINTS));
    group.bench_function("count", |bencher| {
        bencher.iter(|| yours::count_in_view(&points, &view));
    });
    group.finish();
}

/// Task 2. How long does a frame of immediate mode take?
pub fn immediate(criterion: &mut Criterion) {
    let (mut mode, [view, _]) = (yours::immediate(), yours::views());
    mode.prepare(&yours::scene()).unwrap();
    let mut group = criterion.benchmark_group("your immediate");
    group.throughput(Throughput::Elements(yours::POINTS));
    group.bench_function("frame", |bencher| {
        bencher.iter(|| mode.display(&view).unwrap());
    });
    group.finish();
}

/// Task 3. How long does a frame of retained mode take when the view has moved?
pub fn retained(criterion: &mut Criterion) {
    let (mut mode, [mut view, mut moved]) = (yours::retained(), yours::views());
    mode.prepare(&yours::scene()).unwrap();
    mode.display(&view).unwrap();
    let mut group = criterion.benchmark_group("your retained");
    group.throughput(Throughput::Elements(yours::POINTS));
    group.bench_function("moved view", |bencher| {
        bencher.iter(|| {
            mode.display(&moved).unwrap();
            std::mem::swap(&mut view, &mut moved);
        });
    });
    group.finish();
}

/// Task 4. How long does a frame of gpu mode take?
pub fn gpu(criterion: &mut Criterion) {
    let ((mut mode, gl), [view, _]) = (yours::gpu(), yours::views());
    mode.prepare(&yours::scene()).unwrap();
    let mut group = criterion.benchmark_group("your gpu");
    group.throughput(Throughput::Elements(yours::POINTS));
    group.bench_function("frame", |bencher| {
        bencher.iter(|| {
            mode.display(&view).unwrap();
            gl.finish();
        });
    });
    group.finish();
}

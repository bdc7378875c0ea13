//! The part of criterion's interface that a benchmark can reach. It reads no clock, and runs each
//! closure a few times.

use super::record::{Benchmark, RECORD, time, with_last};
use std::fmt::Display;
use std::marker::PhantomData;
use std::time::Duration;

pub use super::record::keep as black_box;

const ITERATIONS: u64 = 6;

pub mod measurement {
    pub struct WallTime;
}
use measurement::WallTime;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Throughput {
    Bits(u64),
    Bytes(u64),
    BytesDecimal(u64),
    Elements(u64),
    ElementsAndBytes { elements: u64, bytes: u64 },
}

#[derive(Clone, Copy)]
pub enum BatchSize {
    SmallInput,
    LargeInput,
    PerIteration,
    NumBatches(u64),
    NumIterations(u64),
}

#[derive(Clone, Copy)]
pub enum SamplingMode {
    Auto,
    Linear,
    Flat,
}

#[derive(Clone, Copy)]
pub enum AxisScale {
    Linear,
    Logarithmic,
}

#[derive(Clone, Default)]
pub struct PlotConfiguration(());

impl PlotConfiguration {
    pub fn summary_scale(self, _: AxisScale) -> Self {
        self
    }
}

#[derive(Clone)]
pub struct BenchmarkId;

impl BenchmarkId {
    pub fn new(_: impl Into<String>, _: impl Display) -> Self {
        Self
    }

    pub fn from_parameter(_: impl Display) -> Self {
        Self
    }
}

#[derive(Default)]
pub struct Criterion(());

impl Criterion {
    pub fn benchmark_group(&mut self, _: impl Into<String>) -> BenchmarkGroup<'_, WallTime> {
        BenchmarkGroup { throughput: None, criterion: PhantomData }
    }

    pub fn bench_function(&mut self, id: &str, run: impl FnMut(&mut Bencher<'_>)) -> &mut Self {
        self.benchmark_group(id).bench_function(id, run);
        self
    }

    pub fn bench_with_input<I>(
        &mut self,
        _: BenchmarkId,
        input: &I,
        mut run: impl FnMut(&mut Bencher<'_>, &I),
    ) -> &mut Self {
        self.bench_function("", |bencher| run(bencher, input))
    }
}

pub struct BenchmarkGroup<'a, M> {
    throughput: Option<(u64, bool)>,
    criterion: PhantomData<&'a mut M>,
}

/// Settings that only the statistics depend on.
macro_rules! ignored {
    ($($name:ident: $kind:ty),*) => {
        $(pub fn $name(&mut self, _: $kind) -> &mut Self { self })*
    };
}

impl<M> BenchmarkGroup<'_, M> {
    ignored!(sample_size: usize, nresamples: usize, warm_up_time: Duration, measurement_time: Duration);
    ignored!(noise_threshold: f64, confidence_level: f64, significance_level: f64);
    ignored!(sampling_mode: SamplingMode, plot_config: PlotConfiguration);

    pub fn throughput(&mut self, throughput: Throughput) -> &mut Self {
        use Throughput::*;
        self.throughput = Some(match throughput {
            Elements(elements) | ElementsAndBytes { elements, .. } => (elements, true),
            Bits(amount) | Bytes(amount) | BytesDecimal(amount) => (amount, false),
        });
        self
    }

    pub fn bench_function<Id>(
        &mut self,
        _: Id,
        mut run: impl FnMut(&mut Bencher<'_>),
    ) -> &mut Self {
        let benchmark = Benchmark { throughput: self.throughput, ..Benchmark::default() };
        RECORD.with_borrow_mut(|record| record.benchmarks.push(benchmark));
        // criterion calls it again for every sample.
        (0..2).for_each(|_| run(&mut Bencher(PhantomData)));
        self
    }

    pub fn bench_with_input<Id, I: ?Sized>(
        &mut self,
        id: Id,
        input: &I,
        mut run: impl FnMut(&mut Bencher<'_>, &I),
    ) -> &mut Self {
        self.bench_function(id, |bencher| run(bencher, input))
    }

    pub fn finish(self) {}
}

pub struct Bencher<'a, M = WallTime>(PhantomData<&'a M>);

impl Bencher<'_> {
    pub fn iter<O>(&mut self, mut routine: impl FnMut() -> O) {
        with_last(|benchmark| benchmark.has_inputs = size_of_val(&routine) > size_of::<usize>());
        (0..ITERATIONS).for_each(|_| time(&mut routine));
    }

    pub fn iter_with_large_drop<O>(&mut self, routine: impl FnMut() -> O) {
        self.iter(routine);
    }

    /// As in criterion, all the inputs of a batch are made before the first is used.
    pub fn iter_batched<I, O>(
        &mut self,
        mut setup: impl FnMut() -> I,
        mut routine: impl FnMut(I) -> O,
        size: BatchSize,
    ) {
        with_last(|benchmark| {
            benchmark.has_inputs = size_of::<I>() + size_of_val(&routine) > size_of::<usize>()
        });
        let batch = if matches!(size, BatchSize::PerIteration | BatchSize::NumIterations(1)) {
            1
        } else {
            3
        };
        for _ in 0..ITERATIONS / batch {
            let inputs: Vec<I> = (0..batch).map(|_| setup()).collect();
            inputs.into_iter().for_each(|input| time(|| routine(input)));
        }
    }

    pub fn iter_batched_ref<I, O>(
        &mut self,
        setup: impl FnMut() -> I,
        mut routine: impl FnMut(&mut I) -> O,
        size: BatchSize,
    ) {
        self.iter_batched(setup, |mut input| routine(&mut input), size);
    }

    pub fn iter_with_setup<I, O>(&mut self, setup: impl FnMut() -> I, routine: impl FnMut(I) -> O) {
        self.iter_batched(setup, routine, BatchSize::PerIteration);
    }

    pub fn iter_custom(&mut self, _: impl FnMut(u64) -> Duration) {
        with_last(|benchmark| benchmark.has_own_clock = true);
    }
}

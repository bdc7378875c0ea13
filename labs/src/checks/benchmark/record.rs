//! The record of what a benchmark calls, and of when criterion's clock would be running.

use gasket_lab::Machine;
use gasket_lab::gl::Gl;
use gasket_lab::measure::Work;
use std::cell::RefCell;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Immediate,
    Retained,
    Gpu,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call {
    /// A function of `yours` that makes something.
    SetUp(&'static str),
    Prepare,
    Display {
        of: Subject,
        is_prepared: bool,
        is_cached: bool,
    },
    Picture,
    Finish,
    Count(usize),
    /// A value that the optimiser must compute: its type, and the value if that is a `usize`.
    Kept(&'static str, Option<usize>),
}

#[derive(Default)]
pub struct Benchmark {
    /// The throughput, and whether it is in elements.
    pub throughput: Option<(u64, bool)>,
    /// The calls of each iteration.
    pub iterations: Vec<Vec<Call>>,
    pub has_own_clock: bool,
}

#[derive(Default)]
pub struct Record {
    pub benchmarks: Vec<Benchmark>,
    /// Since the clock was last started or stopped.
    calls: Vec<Call>,
    pub gl: Option<Gl>,
    /// The machine of `gl`, and how many of its meter's events have been read.
    machine: Machine,
    events_read: usize,
}

thread_local! {
    pub static RECORD: RefCell<Record> = RefCell::default();
}

impl Record {
    pub fn new(machine: &Machine, gl: Option<Gl>) -> Self {
        Self { machine: machine.clone(), gl, ..Self::default() }
    }

    /// The `Gl` is a real one, so its waits are on its meter.
    fn catch_up(&mut self) {
        let events = self.machine.meter().events();
        let waits = events.iter().skip(self.events_read).filter(|it| it.work == Work::Wait);
        self.calls.extend(waits.map(|_| Call::Finish));
        self.events_read = events.len();
    }
}

pub fn note(call: Call) {
    RECORD.with_borrow_mut(|record| {
        record.catch_up();
        record.calls.push(call);
    });
}

pub fn keep<T>(value: T) -> T {
    let kind = std::any::type_name::<T>();
    // SAFETY: only the primitive type has this name.
    let number = (kind == "usize").then(|| unsafe { std::mem::transmute_copy(&value) });
    note(Call::Kept(kind, number));
    value
}

/// Runs one iteration, and adds its calls to the last benchmark.
pub fn time<T>(iteration: impl FnOnce() -> T) {
    let take = || {
        RECORD.with_borrow_mut(|record| {
            record.catch_up();
            std::mem::take(&mut record.calls)
        })
    };
    take();
    let machine = RECORD.with_borrow(|record| record.machine.clone());
    let (result, costs) = machine.meter().measure(|| keep(iteration()));
    let mut calls = take();
    calls.extend((costs.read_back_bytes > 0).then_some(Call::Picture));
    with_last(|benchmark| benchmark.iterations.push(calls));
    drop(result);
}

pub fn with_last(change: impl FnOnce(&mut Benchmark)) {
    RECORD.with_borrow_mut(|record| record.benchmarks.last_mut().map(change));
}

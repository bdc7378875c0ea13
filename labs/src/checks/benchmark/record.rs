//! The record of what a benchmark calls, and of when criterion's clock would be running.

use super::inputs::POINTS;
use crate::harness::heap;
use gasket_lab::Counter;
use gasket_lab::Machine;
use gasket_lab::gl::Gl;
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
        /// It is the first frame after `prepare`.
        is_first: bool,
    },
    Picture,
    Finish,
    /// `count_in_view` found this count among so many points.
    Count {
        count: usize,
        among: usize,
    },
    /// A block of memory with room for the points was allocated.
    Copy,
    Print,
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
    /// Whether the closure holds more than one value or is given one, as it must to work on points.
    pub has_inputs: bool,
}

#[derive(Default)]
pub struct Record {
    pub benchmarks: Vec<Benchmark>,
    /// Since the clock was last started or stopped.
    calls: Vec<Call>,
    /// The calls that the clock did not see.
    untimed: Vec<Call>,
    /// All that was printed, timed or not.
    pub printed: String,
    /// If there is one, `count_in_view` returns this.
    pub false_count: Option<usize>,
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

    pub fn untimed(&self) -> impl Iterator<Item = &Call> {
        self.untimed.iter().chain(&self.calls)
    }

    /// The `Gl` is a real one, so its waits are on its meter.
    fn catch_up(&mut self) {
        let events = self.machine.meter().events();
        let waits = events.iter().skip(self.events_read).filter(|it| it.counter == Counter::Waited);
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

/// Stands in for `println!`.
pub fn print(text: std::fmt::Arguments<'_>) {
    let text = text.to_string();
    note(Call::Print);
    RECORD.with_borrow_mut(|record| {
        if record.false_count.is_none() {
            println!("{text}");
        }
        record.printed += &text;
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
    let before = take();
    RECORD.with_borrow_mut(|record| record.untimed.extend(before));
    let machine = RECORD.with_borrow(|record| record.machine.clone());
    let ((result, costs), bytes) = heap::peak(|| machine.meter().measure(|| keep(iteration())));
    let mut calls = take();
    calls.extend((bytes as u64 >= 4 * POINTS).then_some(Call::Copy));
    calls.extend((costs.read_back_bytes > 0).then_some(Call::Picture));
    with_last(|benchmark| benchmark.iterations.push(calls));
    drop(result);
}

pub fn with_last(change: impl FnOnce(&mut Benchmark)) {
    RECORD.with_borrow_mut(|record| record.benchmarks.last_mut().map(change));
}

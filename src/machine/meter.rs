//! Counts work where it is done. Only this crate's devices can add to a meter, so no mode
//! reports its own figures, and a student's mode is measured exactly as ours are.

use super::progress::Stopwatch;
use super::{Costs, Counter, PerPhase, Phase};
use crate::system::text;
use glam::{UVec2, Vec2};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// One thing that happened in a frame. [`Meter::trace`] lists them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Event {
    /// The counter of what was done.
    pub counter: Counter,
    /// What it was done to, in words.
    pub detail: String,
    pub(crate) subject: Subject,
    /// What was in memory just before it.
    pub(crate) held: Held,
}

/// What an event was done to, as numbers, for a window that steps through a trace.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Subject {
    Other,
    Points(Vec<Vec2>),
    /// A point that the chaos game has just made: where it came from, and the corner that it chose.
    Move {
        from: Vec2,
        corner: Option<Vec2>,
        to: Vec2,
    },
    Pixel(UVec2),
    Bytes(usize),
}

/// The bytes of geometry that are in memory at one moment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Held {
    pub in_ram: u64,
    pub on_gpu: u64,
}

/// A number of bytes that rises and falls.
#[derive(Default)]
pub(crate) struct Gauge(AtomicU64);

impl Gauge {
    /// One holder, who had `from` bytes, now has `to`.
    pub fn change(&self, from: usize, to: usize) {
        self.0.fetch_add((to as u64).wrapping_sub(from as u64), Relaxed);
    }

    #[inline]
    pub fn grow_unlocked(&self, bytes: usize) {
        add_unlocked(&self.0, bytes as u64);
    }
}

/// It may lose a count if two threads add to one counter at the same time.
#[inline]
fn add_unlocked(counter: &AtomicU64, amount: u64) {
    counter.store(counter.load(Relaxed).wrapping_add(amount), Relaxed);
}

/// The counters and stopwatches of one [`Machine`](crate::Machine).
///
/// Scenes, stores, canvases and [`Gl`](crate::gl::Gl) add to them as they work.
#[derive(Default)]
pub struct Meter {
    /// These two only rise. A frame's costs are the difference between two readings.
    counts: [AtomicU64; Counter::ALL.len()],
    nanoseconds: PerPhase<AtomicU64>,
    pub(crate) in_ram: Gauge,
    pub(crate) on_gpu: Gauge,
    /// The bytes of the largest picture that has been copied since `measure` began.
    largest_blit: AtomicU64,
    is_tracing: AtomicBool,
    events: Mutex<Vec<Event>>,
}

fn read<const N: usize>(values: &[AtomicU64; N]) -> [u64; N] {
    values.each_ref().map(|value| value.load(Relaxed))
}

impl Meter {
    /// Runs `frame`, and says what it cost.
    ///
    /// One measurement may be inside another. The work then counts in both.
    pub fn measure<T>(&self, frame: impl FnOnce() -> T) -> (T, Costs) {
        let counts_before = read(&self.counts);
        let nanoseconds_before = read(&self.nanoseconds.0);
        let outer_blit = self.largest_blit.swap(0, Relaxed);

        let stopwatch = Stopwatch::start();
        let result = frame();
        let total_ms = stopwatch.ms();

        let mut costs = self.costs_since(&counts_before, &nanoseconds_before, total_ms);
        costs.cached_bytes = self.largest_blit.fetch_max(outer_blit, Relaxed);
        (result, costs)
    }

    fn costs_since(&self, counts: &[u64], nanoseconds: &[u64], total_ms: f64) -> Costs {
        let mut costs = Costs::default();
        for (index, count) in read(&self.counts).into_iter().enumerate() {
            costs[Counter::ALL[index]] = count.wrapping_sub(counts[index]);
        }
        for (index, now) in read(&self.nanoseconds.0).into_iter().enumerate() {
            costs.ms.0[index] = (now - nanoseconds[index]) as f64 / 1e6;
        }
        let timed_ms: f64 = costs.phases().map(|(_, ms)| ms).sum();
        let rest_ms = (total_ms - timed_ms).max(0.0);
        // A student's own loop has counts and no stopwatch. If most of the frame is untimed, it was that.
        let is_untimed = |count: u64, phase: Phase| {
            let timed_ms = costs.ms[phase] + costs.ms[Phase::GenerateAndPlot];
            count > 0 && timed_ms == 0.0 && rest_ms > total_ms / 2.0 && costs.draw_calls == 0
        };
        let generates = is_untimed(costs.generated, Phase::Generate);
        let plots = is_untimed(costs.plotted, Phase::Plot);
        let phase = match (generates, plots) {
            (true, true) => Phase::GenerateAndPlot,
            (true, false) => Phase::Generate,
            (false, true) => Phase::Plot,
            (false, false) => Phase::Other,
        };
        costs.ms[phase] = rest_ms;
        costs.total_ms = total_ms;

        let held = self.held();
        costs.stored_bytes = held.in_ram;
        costs.gpu_bytes = held.on_gpu;
        costs
    }

    /// Runs `frame`, and lists what it did, in order.
    ///
    /// One trace may be inside another. The events are then in both.
    #[doc(hidden)]
    pub fn trace<T>(&self, frame: impl FnOnce() -> T) -> (T, Vec<Event>) {
        let is_inner = self.is_tracing.swap(true, Relaxed);
        let first = self.lock_events().len();
        let result = frame();
        self.is_tracing.store(is_inner, Relaxed);

        let mut events = self.lock_events();
        let own = if is_inner { events[first..].to_vec() } else { std::mem::take(&mut *events) };
        (result, own)
    }

    /// What the trace that is running has seen so far.
    #[doc(hidden)]
    pub fn events(&self) -> Vec<Event> {
        self.lock_events().clone()
    }

    /// Adds to a count. Our loops call this once for many points.
    #[inline]
    pub(crate) fn count(&self, counter: Counter, amount: u64) {
        self.counts[counter as usize].fetch_add(amount, Relaxed);
    }

    /// Adds to a count from a lab's own loop, which calls this for every point. A locked addition
    /// would take longer than the point, and so slow a student's mode more than it slows ours.
    #[inline]
    pub(crate) fn count_unlocked(&self, counter: Counter, amount: u64) {
        add_unlocked(&self.counts[counter as usize], amount);
    }

    /// Counts values that are given to uniforms. Each is a call of OpenGL too.
    pub(crate) fn count_uniforms(&self, uniforms: u64) {
        self.count(Counter::Uniforms, uniforms);
        self.count(Counter::GlCalls, uniforms);
    }

    /// Counts one copy of a picture of so many bytes.
    pub(crate) fn count_blit(&self, bytes: usize) {
        self.count(Counter::Blitted, 1);
        self.largest_blit.fetch_max(bytes as u64, Relaxed);
    }

    /// Counts and times `send`, which is one call that uploads so many bytes of geometry.
    /// It returns when the driver has taken them, and does not wait for the GPU.
    pub(crate) fn count_upload<T>(&self, bytes: usize, send: impl FnOnce() -> T) -> T {
        self.count(Counter::Uploaded, bytes as u64);
        self.count(Counter::GlCalls, 1);
        self.note_about(Counter::Uploaded, || {
            (text::counted(bytes as u64, "byte"), Subject::Bytes(bytes))
        });
        self.time(Phase::Upload, send)
    }

    /// Adds an event to the trace, if one is running.
    #[inline]
    pub(crate) fn note(&self, counter: Counter, detail: impl FnOnce() -> String) {
        self.note_about(counter, || (detail(), Subject::Other))
    }

    /// Adds an event that has a subject to the trace, if one is running.
    #[inline]
    pub(crate) fn note_about(&self, counter: Counter, about: impl FnOnce() -> (String, Subject)) {
        if self.is_tracing() {
            let (detail, subject) = about();
            self.lock_events().push(Event { counter, detail, subject, held: self.held() });
        }
    }

    #[inline]
    pub(crate) fn is_tracing(&self) -> bool {
        self.is_tracing.load(Relaxed)
    }

    /// Adds the time that `work` takes to `phase`. No phase but `Wait` may run inside another.
    pub(crate) fn time<T>(&self, phase: Phase, work: impl FnOnce() -> T) -> T {
        let stopwatch = Stopwatch::start();
        let result = work();
        self.nanoseconds[phase].fetch_add(stopwatch.elapsed().as_nanos() as u64, Relaxed);
        result
    }

    fn held(&self) -> Held {
        Held { in_ram: self.in_ram.0.load(Relaxed), on_gpu: self.on_gpu.0.load(Relaxed) }
    }

    fn lock_events(&self) -> MutexGuard<'_, Vec<Event>> {
        self.events.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_measurement_inside_a_frame_takes_nothing_from_the_frame() {
        let meter = Meter::default();
        let (inner, outer) = meter.measure(|| {
            meter.count(Counter::Generated, 700);
            meter.count_blit(4000);
            let ((), inner) = meter.measure(|| {
                meter.count(Counter::Generated, 30);
                meter.count_blit(100);
            });
            meter.count(Counter::Generated, 2);
            inner
        });
        assert_eq!((inner.generated, inner.cached_bytes), (30, 100));
        assert_eq!((outer.generated, outer.cached_bytes), (732, 4000));
        assert_eq!(meter.measure(|| ()).1.cached_bytes, 0);
    }

    #[test]
    fn a_loop_with_no_stopwatch_is_named_by_what_it_counts() {
        let meter = Meter::default();
        let phases_of = |counters: &[Counter]| {
            let ((), costs) = meter.measure(|| {
                counters.iter().for_each(|&counter| meter.count(counter, 9));
                std::thread::sleep(std::time::Duration::from_millis(1));
            });
            Vec::from_iter(costs.phases().map(|(phase, _)| phase))
        };
        assert_eq!(phases_of(&[Counter::Generated, Counter::Plotted]), [Phase::GenerateAndPlot]);
        assert_eq!(phases_of(&[Counter::Plotted]), [Phase::Plot]);
        assert_eq!(phases_of(&[]), [Phase::Other]);
    }

    #[test]
    fn a_trace_inside_a_frame_takes_nothing_from_the_frame() {
        let meter = Meter::default();
        let counters =
            |events: Vec<Event>| Vec::from_iter(events.iter().map(|event| event.counter));
        let (inner, outer) = meter.trace(|| {
            meter.note(Counter::Cleared, String::new);
            let ((), inner) = meter.trace(|| meter.note(Counter::Plotted, String::new));
            meter.note(Counter::Blitted, String::new);
            inner
        });
        assert_eq!(counters(inner), [Counter::Plotted]);
        assert_eq!(counters(outer), [Counter::Cleared, Counter::Plotted, Counter::Blitted]);
        assert!(meter.events().is_empty());
    }
}

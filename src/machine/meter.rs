//! Counts work where it is done. Only this crate's devices can add to a meter, so no mode
//! reports its own figures, and a student's mode is measured exactly as ours are.

use super::progress::Stopwatch;
use glam::{UVec2, Vec2};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A kind of work, in the lecture's words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Work {
    /// Compute primitives.
    Generate,
    /// Keep primitives in RAM.
    Store,
    /// Fill a canvas or the GPU's target with the background.
    Clear,
    /// Turn primitives into pixels on the CPU.
    Plot,
    /// Copy a finished picture.
    Blit,
    /// Send bytes of geometry to the GPU.
    Transfer,
    /// Ask the GPU to draw.
    Draw,
    /// Wait until the GPU is done.
    Wait,
}

/// A part of a frame that has a stopwatch of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    /// Generating into a store.
    Generate,
    /// Immediate mode does both by turns, too quickly for a clock to come between them.
    GenerateAndPlot,
    Plot,
    Blit,
    Transfer,
    /// From the first draw call until the GPU has finished.
    Draw,
    Clear,
    /// Whatever is left of the frame, such as compiling shaders.
    Other,
}

impl Stage {
    pub const ALL: [Self; 8] = [
        Self::Generate,
        Self::GenerateAndPlot,
        Self::Plot,
        Self::Blit,
        Self::Transfer,
        Self::Draw,
        Self::Clear,
        Self::Other,
    ];

    /// The stage's field in JSON and its column in CSV.
    pub fn key(self) -> String {
        format!("{}_ms", self.label().replace(" + ", "_and_"))
    }

    pub fn label(self) -> &'static str {
        ["generate", "generate + plot", "plot", "blit", "transfer", "draw", "clear", "other"]
            [self as usize]
    }

    /// The stage's colour in the HUD and in reports.
    pub fn rgb(self) -> u32 {
        [0xe69f00, 0xf0703c, 0x56b4e9, 0x2fbf8f, 0xe07ab8, 0x9a8cff, 0xb8b86a, 0x999999]
            [self as usize]
    }
}

/// What one frame cost.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Costs {
    /// Primitives computed for this frame.
    pub generated: u64,
    /// Primitives that the CPU turned into pixels.
    pub plotted: u64,
    /// Geometry held in RAM when the frame ended.
    pub stored_bytes: u64,
    /// Pictures that were kept in RAM, and that this frame was copied from.
    pub cached_bytes: u64,
    /// Geometry held in the GPU's buffers when the frame ended.
    pub gpu_bytes: u64,
    /// Geometry sent to the GPU for this frame.
    pub uploaded_bytes: u64,
    /// Pixels that were copied back from the GPU to show or save this frame.
    pub read_back_bytes: u64,
    /// Draw calls and compute dispatches.
    pub draw_calls: u64,
    /// Vertex, buffer, uniform and draw commands given to OpenGL.
    pub gl_calls: u64,
    /// The frame's time by the wall clock, in milliseconds.
    pub total_ms: f64,
    /// Whether the frame included the mode's `prepare` or `extend`.
    pub(crate) prepared: bool,
    /// Bytes that were added to a store in this frame.
    pub(crate) newly_stored_bytes: u64,
    pub(crate) clears: u64,
    pub(crate) blits: u64,
    /// Values given to uniforms. They are among the gl calls.
    pub(crate) uniforms: u64,
    /// How long the read-back took. Like the rest of showing a frame, it is not in the total.
    pub(crate) read_back_ms: f64,
    /// How often a long draw was cut, to go on with another call.
    pub(crate) cuts: u64,
    /// In the order of [`Stage::ALL`]. They add up to the total.
    pub(crate) stage_ms: [f64; Stage::ALL.len()],
}

impl Costs {
    /// The stages that took any time, with their milliseconds.
    pub(crate) fn stages(&self) -> impl Iterator<Item = (Stage, f64)> {
        Stage::ALL.into_iter().zip(self.stage_ms).filter(|(_, ms)| *ms > 0.0)
    }
}

/// One thing that happened, for a trace.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Event {
    /// What was done.
    pub work: Work,
    /// What it was done to.
    pub detail: String,
    pub(crate) subject: Subject,
    /// The bytes of geometry in RAM and on the GPU just before it.
    pub(crate) held: [u64; 2],
}

impl Eq for Event {}

/// The same as numbers, for a window that steps through a trace.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Subject {
    Other,
    Points(Vec<Vec2>),
    Pixel(UVec2),
    Bytes(usize),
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
#[derive(Default)]
pub struct Meter {
    done: [AtomicU64; Work::Wait as usize + 1],
    nanoseconds: [AtomicU64; Stage::ALL.len()],
    pub(crate) in_ram: Gauge,
    pub(crate) on_gpu: Gauge,
    gl_calls: AtomicU64,
    uniforms: AtomicU64,
    cuts: AtomicU64,
    read_back: AtomicU64,
    cached: AtomicU64,
    tracing: AtomicBool,
    events: Mutex<Vec<Event>>,
}

impl Meter {
    /// Runs `frame`, and says what it cost.
    pub fn measure<T>(&self, frame: impl FnOnce() -> T) -> (T, Costs) {
        let others = [&self.gl_calls, &self.uniforms, &self.cuts, &self.read_back, &self.cached];
        for counter in self.done.iter().chain(&self.nanoseconds).chain(others) {
            counter.store(0, Relaxed);
        }
        let start = Stopwatch::start();
        let result = frame();
        let total_ms = start.elapsed().as_secs_f64() * 1e3;

        let mut stage_ms = self.nanoseconds.each_ref().map(|time| time.load(Relaxed) as f64 / 1e6);
        stage_ms[Stage::Other as usize] = (total_ms - stage_ms.iter().sum::<f64>()).max(0.0);
        let done = |work: Work| self.done[work as usize].load(Relaxed);
        let costs = Costs {
            generated: done(Work::Generate),
            plotted: done(Work::Plot),
            stored_bytes: self.in_ram.0.load(Relaxed),
            gpu_bytes: self.on_gpu.0.load(Relaxed),
            uploaded_bytes: done(Work::Transfer),
            draw_calls: done(Work::Draw),
            gl_calls: self.gl_calls.load(Relaxed),
            total_ms,
            prepared: false,
            newly_stored_bytes: done(Work::Store),
            clears: done(Work::Clear),
            blits: done(Work::Blit),
            uniforms: self.uniforms.load(Relaxed),
            read_back_bytes: self.read_back.load(Relaxed),
            cached_bytes: self.cached.load(Relaxed),
            read_back_ms: 0.0,
            cuts: self.cuts.load(Relaxed),
            stage_ms,
        };
        (result, costs)
    }

    /// Runs `frame`, and lists what it did, in order.
    pub fn trace<T>(&self, frame: impl FnOnce() -> T) -> (T, Vec<Event>) {
        self.tracing.store(true, Relaxed);
        let result = frame();
        self.tracing.store(false, Relaxed);
        (result, std::mem::take(&mut self.lock_events()))
    }

    /// What the trace that is running has seen so far.
    pub fn events(&self) -> Vec<Event> {
        self.lock_events().clone()
    }

    /// Adds to a counter. Hot loops call this once a run, not once a point.
    #[inline]
    pub(crate) fn count(&self, work: Work, amount: u64) {
        self.done[work as usize].fetch_add(amount, Relaxed);
    }

    /// The same for a lab's own loop, which does call it once a point. A locked addition would take
    /// longer than the point, and so the meter would slow a student's mode more than it slows ours.
    #[inline]
    pub(crate) fn count_unlocked(&self, work: Work, amount: u64) {
        add_unlocked(&self.done[work as usize], amount);
    }

    pub(crate) fn count_gl_calls(&self, calls: usize) {
        self.gl_calls.fetch_add(calls as u64, Relaxed);
    }

    pub(crate) fn count_uniforms(&self, uniforms: usize) {
        self.uniforms.fetch_add(uniforms as u64, Relaxed);
        self.count_gl_calls(uniforms);
    }

    pub(crate) fn count_read_back(&self, bytes: usize) {
        self.read_back.fetch_add(bytes as u64, Relaxed);
    }

    pub(crate) fn count_cached(&self, bytes: usize) {
        self.cached.fetch_max(bytes as u64, Relaxed);
    }

    pub(crate) fn count_cut(&self) {
        self.cuts.fetch_add(1, Relaxed);
    }

    /// Adds to the trace, if one is running.
    #[inline]
    pub(crate) fn note(&self, work: Work, detail: impl FnOnce() -> String) {
        self.note_about(work, || (detail(), Subject::Other))
    }

    #[inline]
    pub(crate) fn note_about(&self, work: Work, about: impl FnOnce() -> (String, Subject)) {
        if self.is_tracing() {
            let ((detail, subject), held) =
                (about(), [&self.in_ram, &self.on_gpu].map(|it| it.0.load(Relaxed)));
            self.lock_events().push(Event { work, detail, subject, held });
        }
    }

    #[inline]
    pub(crate) fn is_tracing(&self) -> bool {
        self.tracing.load(Relaxed)
    }

    /// Books the time that `work` takes to `stage`. Stages do not nest.
    pub(crate) fn time<T>(&self, stage: Stage, work: impl FnOnce() -> T) -> T {
        let start = Stopwatch::start();
        let result = work();
        self.nanoseconds[stage as usize].fetch_add(start.elapsed().as_nanos() as u64, Relaxed);
        result
    }

    fn lock_events(&self) -> MutexGuard<'_, Vec<Event>> {
        self.events.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

//! Lets a window or a progress bar follow a long frame, and cancel it.
//!
//! Devices call [`checkpoint`] between pieces of work, so a mode does not need to know about it.
//! What the watcher does there is no part of the frame, and a [`Stopwatch`] leaves it out.

use crate::machine::Phase;
use crate::system::Instant;
use crate::{Error, Result};
use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;
use std::time::Duration;

/// Short enough that controls feel fluid, and long enough that a 60 Hz frame is left alone.
const INTERVAL: Duration = Duration::from_millis(18);
pub const LONGEST_INTERVAL: Duration = Duration::from_millis(60);

type OnProgress<'a> = Box<dyn FnMut(Phase, f32) -> ControlFlow<()> + 'a>;

struct Watcher {
    on_progress: OnProgress<'static>,
    due: Instant,
}

thread_local! {
    static WATCHER: RefCell<Option<Watcher>> = const { RefCell::new(None) };
    /// All the time that this thread has spent on its watchers.
    static PAUSED: Cell<Duration> = const { Cell::new(Duration::ZERO) };
}

/// Runs `work`, and now and then tells `on_progress` the phase and how much of it (0..1) is done.
pub fn watched<T>(
    on_progress: impl FnMut(Phase, f32) -> ControlFlow<()>,
    work: impl FnOnce() -> T,
) -> T {
    struct Restore(Option<Watcher>);
    impl Drop for Restore {
        fn drop(&mut self) {
            WATCHER.set(self.0.take());
        }
    }
    // SAFETY: a thread-local needs `'static`, and the closure may borrow from the caller. It is
    // dropped before this function ends, also in a panic, because `Restore` replaces it.
    let on_progress = unsafe {
        std::mem::transmute::<OnProgress<'_>, OnProgress<'static>>(Box::new(on_progress))
    };
    let _restore =
        Restore(WATCHER.replace(Some(Watcher { on_progress, due: Instant::now() + INTERVAL })));
    work()
}

/// Runs `work` with checkpoints at which nothing happens.
pub fn with_idle_watcher<T>(work: impl FnOnce() -> T) -> T {
    watched(|_, _| ControlFlow::Continue(()), work)
}

/// From when on a checkpoint would call the watcher, if there is one.
pub fn due() -> Option<Instant> {
    WATCHER.with_borrow(|watcher| watcher.as_ref().map(|watcher| watcher.due))
}

/// Whether a checkpoint is so late that a user would notice.
pub fn is_overdue() -> bool {
    due().is_some_and(|due| Instant::now() >= due + 4 * LONGEST_INTERVAL)
}

/// Makes the interval that has just begun longer, up to [`LONGEST_INTERVAL`].
pub fn postpone(by: Duration) {
    WATCHER.with_borrow_mut(|watcher| {
        if let Some(watcher) = watcher {
            watcher.due += by.min(LONGEST_INTERVAL - INTERVAL);
        }
    });
}

/// Fails with [`Error::Interrupted`] if this thread's watcher wants the work stopped.
pub fn checkpoint(phase: Phase, done: f32) -> Result<()> {
    let is_due = due().is_some_and(|due| Instant::now() >= due);
    if !is_due {
        return Ok(());
    }
    let Some(mut watcher) = WATCHER.take() else { return Ok(()) };
    let left = Instant::now();
    let verdict = (watcher.on_progress)(phase, done);
    PAUSED.set(PAUSED.get() + left.elapsed());
    WATCHER.set(Some(Watcher { due: Instant::now() + INTERVAL, ..watcher }));
    if verdict.is_break() { Err(Error::Interrupted) } else { Ok(()) }
}

/// The wall clock, less the time spent at checkpoints.
pub struct Stopwatch {
    start: Instant,
    paused: Duration,
}

impl Stopwatch {
    pub fn start() -> Self {
        Self { start: Instant::now(), paused: PAUSED.get() }
    }

    pub fn elapsed(&self) -> Duration {
        self.start.elapsed().saturating_sub(PAUSED.get() - self.paused)
    }

    pub fn ms(&self) -> f64 {
        self.elapsed().as_secs_f64() * 1e3
    }
}

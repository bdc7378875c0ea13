//! Lets a window or a progress bar look in on a long frame, and call it off.
//!
//! Devices call [`checkpoint`] between pieces of work, so a mode need not know about it. What
//! the watcher does there is no part of the frame, and a [`Stopwatch`] leaves it out.

use crate::machine::Stage;
use crate::{Error, Result};
use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

/// Short enough that controls feel fluid, and long enough that a 60 Hz frame is left alone.
const INTERVAL: Duration = Duration::from_millis(18);

struct Watcher {
    on_progress: Box<dyn FnMut(Stage, f32) -> ControlFlow<()>>,
    due: Instant,
}

thread_local! {
    static WATCHER: RefCell<Option<Watcher>> = const { RefCell::new(None) };
    /// All the time that this thread has spent on its watchers.
    static PAUSED: Cell<Duration> = const { Cell::new(Duration::ZERO) };
}

/// Runs `work`, and now and then tells `on_progress` the stage and how much of it (0..1) is done.
pub fn watched<T>(
    on_progress: impl FnMut(Stage, f32) -> ControlFlow<()> + 'static,
    work: impl FnOnce() -> T,
) -> T {
    WATCHER
        .set(Some(Watcher { on_progress: Box::new(on_progress), due: Instant::now() + INTERVAL }));
    let result = work();
    WATCHER.set(None);
    result
}

/// Whether a checkpoint would call the watcher now.
pub fn is_due() -> bool {
    WATCHER.with_borrow(|watcher| watcher.as_ref().is_some_and(|it| Instant::now() >= it.due))
}

/// Fails with [`Error::Interrupted`] if this thread's watcher wants the work stopped.
pub fn checkpoint(stage: Stage, done: f32) -> Result<()> {
    let Some(mut watcher) = is_due().then(|| WATCHER.take()).flatten() else { return Ok(()) };
    let left = Instant::now();
    let verdict = (watcher.on_progress)(stage, done);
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
}

//! Lets a window or a progress bar look in on a long frame, and call it off.
//!
//! Devices call [`checkpoint`] between pieces of work, so a mode need not know about it.

use crate::machine::Stage;
use crate::{Error, Result};
use std::cell::RefCell;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

/// Short enough that keys feel answered, and long enough that a 60 Hz frame is left alone.
const INTERVAL: Duration = Duration::from_millis(30);

struct Watcher {
    look: Box<dyn FnMut(Stage, f32) -> ControlFlow<()>>,
    due: Instant,
}

thread_local! {
    static WATCHER: RefCell<Option<Watcher>> = const { RefCell::new(None) };
}

/// Runs `work`, and now and then tells `look` the stage and how much of it (0..1) is done.
pub fn watched<T>(
    look: impl FnMut(Stage, f32) -> ControlFlow<()> + 'static,
    work: impl FnOnce() -> T,
) -> T {
    WATCHER.set(Some(Watcher { look: Box::new(look), due: Instant::now() + INTERVAL }));
    let result = work();
    WATCHER.set(None);
    result
}

/// Fails with [`Error::Interrupted`] if this thread's watcher wants the work stopped.
pub fn checkpoint(stage: Stage, done: f32) -> Result<()> {
    WATCHER.with_borrow_mut(|watcher| match watcher {
        Some(watcher) if Instant::now() >= watcher.due => {
            let verdict = (watcher.look)(stage, done);
            watcher.due = Instant::now() + INTERVAL;
            if verdict.is_break() { Err(Error::Interrupted) } else { Ok(()) }
        }
        _ => Ok(()),
    })
}

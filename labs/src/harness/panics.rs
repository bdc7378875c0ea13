//! Turns a panic in the student's code into a failure that says where it happened.

use crate::protocol::{Failure, Outcome};
use std::panic::{AssertUnwindSafe, PanicHookInfo, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, Once};

static LAST_PANIC: Mutex<Option<Failure>> = Mutex::new(None);

/// How many calls of `catch_panics` are running. Any other panic is printed as usual.
static CATCHING: AtomicUsize = AtomicUsize::new(0);

pub fn catch_panics<T>(step: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |it| {
            if CATCHING.load(Relaxed) > 0 { note(it) } else { print(it) }
        }));
    });
    CATCHING.fetch_add(1, Relaxed);
    let result = catch_unwind(AssertUnwindSafe(step));
    CATCHING.fetch_sub(1, Relaxed);
    result.unwrap_or_else(|_| {
        let last = LAST_PANIC.lock().ok().and_then(|mut last| last.take());
        Err(last.unwrap_or_else(|| Failure::new("the code panicked")))
    })
}

fn note(panic: &PanicHookInfo<'_>) {
    let place =
        panic.location().map(|it| format!("{}:{}", it.file(), it.line())).unwrap_or_default();
    let text = panic.payload_as_str().unwrap_or("no message");
    let failure = match text.strip_prefix("not yet implemented") {
        Some(task) => Failure::new(format!("{place} is still a `todo!`{task}")),
        None => Failure::new(format!("the code panicked at {place}"))
            .because(format!("a panic: {text}")),
    };
    if let Ok(mut last) = LAST_PANIC.lock() {
        *last = Some(failure);
    }
}

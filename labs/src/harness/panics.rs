//! Turns a panic in the student's code into a failure that says where it happened.

use crate::protocol::{Failure, Outcome};
use std::panic::{AssertUnwindSafe, PanicHookInfo, catch_unwind};
use std::sync::{Mutex, Once};

static LAST_PANIC: Mutex<Option<Failure>> = Mutex::new(None);

pub fn catch_panics<T>(step: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| std::panic::set_hook(Box::new(note)));
    catch_unwind(AssertUnwindSafe(step)).unwrap_or_else(|_| {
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

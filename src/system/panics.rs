//! Turns a panic in a user's function into words.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
    /// The file and the line of the panic that is being caught.
    static LOCATION: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Runs `function`. If it panics, the error is its message, and the file and line if those are known.
#[inline]
pub fn catch<T>(function: impl FnOnce() -> T) -> Result<T, String> {
    IS_CATCHING.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(function));
    IS_CATCHING.set(false);
    outcome.map_err(|payload| describe(payload.as_ref()))
}

fn describe(payload: &(dyn std::any::Any + Send)) -> String {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let message = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
    let message = message.lines().collect::<Vec<_>>().join(" ");
    match LOCATION.take() {
        Some(location) => format!("{location}: {message}"),
        None => message,
    }
}

/// From now on, Rust prints nothing for a panic inside [`catch`], whose caller will report it.
/// Other panics are printed as before.
pub fn leave_reports_to_callers() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual_hook = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if IS_CATCHING.get() {
                LOCATION.set(panic.location().map(|at| format!("{}:{}", at.file(), at.line())));
            } else {
                usual_hook(panic);
            }
        }));
    });
}

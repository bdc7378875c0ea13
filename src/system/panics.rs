//! Turns a panic in a user's function into words.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
    /// The file and the line of the panic that is being caught.
    static LOCATION: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Marks the calls of a user's code inside [`catch`].
#[derive(Clone, Copy)]
pub struct Guard<'a>(&'a Cell<bool>);

impl Guard<'_> {
    #[inline(always)]
    pub fn run<T>(self, users_code: impl FnOnce() -> T) -> T {
        self.0.set(true);
        let result = users_code();
        self.0.set(false);
        result
    }
}

/// Runs `work`. If it panics under the guard, the error is the message, and the file and line if
/// those are known. Any other panic goes on as usual.
#[inline]
pub fn catch(work: impl FnOnce(Guard<'_>)) -> Result<(), String> {
    IS_CATCHING.with(|is_catching| {
        match panic::catch_unwind(AssertUnwindSafe(|| work(Guard(is_catching)))) {
            Ok(()) => Ok(()),
            Err(payload) if is_catching.replace(false) => Err(describe(payload.as_ref())),
            Err(payload) => panic::resume_unwind(payload),
        }
    })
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

/// From now on, Rust prints nothing for a panic under a [`Guard`], which its caller will report.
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

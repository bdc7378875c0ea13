//! Lets work that leaves something behind tidy up before Ctrl-C, or the closing of its terminal,
//! ends the program.

use signal_hook::consts::signal;
use signal_hook::{flag, low_level};
use std::ffi::c_int;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

#[cfg(unix)]
const ENDING: &[c_int] = &[signal::SIGINT, signal::SIGTERM, signal::SIGHUP, signal::SIGQUIT];
#[cfg(not(unix))]
const ENDING: &[c_int] = &[signal::SIGINT, signal::SIGTERM, signal::SIGBREAK];

/// `nohup` starts a program with SIGHUP ignored, and it must stay so.
#[cfg(unix)]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and with no new action the call only reads the old one.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn is_ignored(_: c_int) -> bool {
    false
}

#[derive(Default)]
struct Signals {
    /// A signal ends the program at once, as it usually does.
    is_fatal: Arc<AtomicBool>,
    /// The signal that has arrived, or 0.
    waiting: Arc<AtomicUsize>,
}

static SIGNALS: LazyLock<Signals> = LazyLock::new(|| {
    let signals = Signals::default();
    for signal in ENDING.iter().copied().filter(|&signal| !is_ignored(signal)) {
        // The actions run in this order, so a second Ctrl-C is always fatal.
        let _ = flag::register_conditional_default(signal, signals.is_fatal.clone())
            .and_then(|_| flag::register(signal, signals.is_fatal.clone()))
            .and_then(|_| flag::register_usize(signal, signals.waiting.clone(), signal as usize));
    }
    signals
});

/// Runs `work`. If Ctrl-C is pressed meanwhile, the program ends when `work` has returned.
pub fn deferred<T>(work: impl FnOnce() -> T) -> T {
    SIGNALS.is_fatal.store(false, SeqCst);
    let result = work();
    SIGNALS.is_fatal.store(true, SeqCst);
    if let signal @ 1.. = SIGNALS.waiting.load(SeqCst) {
        let _ = low_level::emulate_default_handler(signal as i32);
    }
    result
}

/// A writer that fails after Ctrl-C, so that deferred work ends early.
pub struct Interruptible<W>(pub W);

impl<W: Write> Write for Interruptible<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match SIGNALS.waiting.load(SeqCst) {
            0 => self.0.write(bytes),
            _ => Err(io::Error::other("it was interrupted")),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

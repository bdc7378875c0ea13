//! Results go to standard output and messages to standard error. Neither ever panics.

use crate::measure::Stage;
use crate::{Error, Result, progress};
use std::io::{ErrorKind, Write};
use std::ops::ControlFlow;

/// Prints a result. If its reader has gone, as `head` does, the program ends quietly.
pub fn print(text: impl AsRef<str>) -> Result<()> {
    let mut out = std::io::stdout().lock();
    let written =
        writeln!(out, "{}", text.as_ref().trim_end_matches('\n')).and_then(|()| out.flush());
    written.map_err(|error| write_failure("standard output".as_ref(), error))
}

/// The error for a failed write, unless the cause is a closed pipe: that ends the program.
pub fn write_failure(path: &std::path::Path, error: std::io::Error) -> Error {
    if error.kind() == ErrorKind::BrokenPipe {
        std::process::exit(0);
    }
    Error::writing(path, error)
}

/// Prints a message. If that fails there is nowhere left to say so.
pub fn say(text: impl AsRef<str>) {
    let _ = writeln!(std::io::stderr(), "{}", text.as_ref().trim_end_matches('\n'));
}

/// A bar on standard error that stays hidden unless that is a terminal and the work is long.
#[derive(Clone)]
pub struct ProgressBar {
    bar: indicatif::ProgressBar,
}

impl ProgressBar {
    const STEPS: u64 = 1000;

    pub fn new() -> Self {
        let style =
            indicatif::ProgressStyle::with_template("{bar:32} {percent:>3}% {elapsed} {wide_msg}")
                .expect("the template is fixed");
        Self {
            bar: indicatif::ProgressBar::new(Self::STEPS)
                .with_style(style)
                .with_finish(indicatif::ProgressFinish::AndClear),
        }
    }

    /// `done` is from 0 to 1.
    pub fn show(&self, done: f64, message: impl FnOnce() -> String) {
        if self.bar.elapsed().as_millis() > 400 {
            self.bar.set_position((done * Self::STEPS as f64) as u64);
            self.bar.set_message(message());
        }
    }

    /// Runs `work`, and follows its checkpoints: it is step `step` (from 0) of `steps` of `task`.
    pub fn follow<T>(
        &self,
        task: &'static str,
        step: u64,
        steps: u64,
        work: impl FnOnce() -> T,
    ) -> T {
        let bar = self.clone();
        let show = move |stage: &str, done: f32| {
            bar.show((step as f64 + f64::from(done)) / steps as f64, || {
                format!("{task} {} of {steps}: {stage}", step + 1)
            })
        };
        show("", 0.0);
        let look = move |stage: Stage, done: f32| {
            show(stage.label(), done);
            ControlFlow::Continue(())
        };
        progress::watched(look, work)
    }

    /// Takes the bar off the screen while `write` prints.
    pub fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        if self.bar.position() > 0 { self.bar.suspend(write) } else { write() }
    }
}

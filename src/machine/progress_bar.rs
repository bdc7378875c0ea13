//! Shows long work in a terminal.

use super::{Phase, progress};
use std::ops::ControlFlow;

/// A bar on standard error that stays hidden unless that is a terminal and the work is long.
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
        let show = |phase: &str, done: f32| {
            self.show((step as f64 + f64::from(done)) / steps as f64, || {
                format!("{task} {} of {steps}: {phase}", step + 1)
            })
        };
        show("", 0.0);
        let on_progress = move |phase: Phase, done: f32| {
            show(phase.name(), done);
            ControlFlow::Continue(())
        };
        progress::watched(on_progress, work)
    }

    /// Takes the bar off the screen while `write` prints.
    pub fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        if self.bar.position() > 0 { self.bar.suspend(write) } else { write() }
    }
}

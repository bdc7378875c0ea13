//! The message that stays on the screen for a few seconds.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

const TIME: Duration = Duration::from_secs(6);

#[derive(Default)]
pub struct Notice(Option<(String, Instant)>);

impl Notice {
    pub fn show(&mut self, text: impl Into<String>) {
        self.0 = Some((text.into(), Instant::now()));
    }

    pub fn clear(&mut self) {
        self.0 = None;
    }

    pub fn text(&self) -> Option<&str> {
        let (text, since) = self.0.as_ref()?;
        (since.elapsed() < TIME).then_some(text)
    }

    /// `wanted`, or the nearest value in `range` and a notice that says so.
    pub fn clamped<T: PartialOrd + Copy + Display>(
        &mut self,
        what: &str,
        wanted: T,
        range: RangeInclusive<T>,
    ) -> T {
        if range.contains(&wanted) {
            return wanted;
        }
        let limit = if wanted < *range.start() { *range.start() } else { *range.end() };
        self.show(format!("{what} is at its limit of {limit}"));
        limit
    }
}

//! Stepping through the modes' programs, a line at a time.
//!
//! Each mode draws a whole frame while the meter records it. `session/replay.rs` turns that record
//! into steps, and this file says which of them is shown. Nothing here knows any mode.

use crate::Settings;
use crate::machine::Kernel;
use crate::shell::input::Key;
use std::time::{Duration, Instant};

/// Few enough to follow each one.
const POINTS: u64 = 4;
pub const MOST_POINTS: u64 = 8;
const PLAY_INTERVAL: Duration = Duration::from_millis(800);

pub struct Stepper {
    /// The frame that the panes draw and replay, and how many of its steps have run.
    pub frame: u64,
    pub position: usize,
    /// The most steps that any pane has in this frame, once all have drawn it.
    length: Option<usize>,
    /// While it plays: when the last step ran.
    playing: Option<Instant>,
    // The settings to go back to.
    pub(super) points_before: u64,
    point_size_before: u32,
    kernel_before: Kernel,
}

impl Stepper {
    /// Starts with a handful of large points.
    pub fn start(settings: &mut Settings) -> Self {
        let stepper = Self {
            frame: 0,
            position: 0,
            length: None,
            playing: None,
            points_before: settings.params.points,
            point_size_before: settings.point_size,
            kernel_before: settings.budget.kernel,
        };
        settings.point_size = 15;
        settings.budget.kernel = Kernel::Plain;
        settings.changes = 0;
        stepper
    }

    pub fn stop(self, settings: &mut Settings) {
        settings.params.points = self.points_before;
        settings.point_size = self.point_size_before;
        settings.budget.kernel = self.kernel_before;
    }

    /// Handles a key that means something else while stepping, and returns whether it was one.
    pub fn press(&mut self, key: Key, settings: &mut Settings) -> bool {
        match key {
            Key::Char(' ' | 'n') | Key::PageDown => self.step(settings),
            Key::PageUp => self.position = self.position.saturating_sub(1),
            Key::Char('e') => {
                self.step(settings);
                self.position = usize::MAX;
            }
            Key::Char('p') => self.playing = self.playing.xor(Some(Instant::now())),
            _ => return false,
        }
        true
    }

    fn step(&mut self, settings: &mut Settings) {
        if self.is_at_the_end() {
            self.frame += 1;
            self.position = 0;
            self.length = None;
            settings.advance();
        }
        self.position = self.position.saturating_add(1);
    }

    /// Keeps the scene small enough to step through, takes the `length` of its frame, and plays.
    pub fn update(&mut self, length: Option<usize>, settings: &mut Settings) {
        let points = &mut settings.params.points;
        *points = if *points > 2 * MOST_POINTS { POINTS } else { (*points).min(MOST_POINTS) };
        self.length = length;
        self.position = self.position.min(length.unwrap_or(usize::MAX));
        if self.playing.is_some_and(|last| last.elapsed() > PLAY_INTERVAL) {
            self.playing = Some(Instant::now());
            self.step(settings);
        }
    }

    pub fn is_playing(&self) -> bool {
        self.playing.is_some()
    }

    pub fn is_at_the_start(&self) -> bool {
        self.frame == 0 && self.position == 0
    }

    pub fn is_at_the_end(&self) -> bool {
        self.length.is_some_and(|length| self.position >= length)
    }
}

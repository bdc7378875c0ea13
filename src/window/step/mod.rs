//! Stepping through the modes' programs, a line at a time.
//!
//! Each mode draws a whole frame while the meter records it. `session/replay.rs` turns that record into steps,
//! and this file says which of them is shown. Nothing here knows any mode.

mod stepper;

pub use stepper::Stepper;

use super::controls::Controls;
use super::pane::Pane;
use crate::machine::Kernel;
use crate::model::Kind;
use crate::shell::input::Key;
use std::time::{Duration, Instant};

/// Few enough to follow each one.
const POINTS: u64 = 4;
pub const MOST_POINTS: u64 = 8;
const PLAY_INTERVAL: Duration = Duration::from_millis(800);

impl Controls {
    /// Starts stepping with a handful of large points, or stops it.
    pub fn toggle_stepping(&mut self) {
        if let Some(Stepper { before: (points, size, kernel), .. }) = self.stepper.take() {
            let settings = &mut self.settings;
            settings.params.points = points;
            settings.point_size = size;
            settings.budget.kernel = kernel;
            return;
        }
        if self.settings.primitives().0 != Kind::Points {
            self.start_scene(self.settings.scene_of_points());
        }
        let settings = &mut self.settings;
        let before = (settings.params.points, settings.point_size, settings.budget.kernel);
        self.stepper = Some(Stepper { frame: 0, position: 0, length: None, playing: None, before });
        settings.point_size = 15;
        settings.budget.kernel = Kernel::Plain;
        settings.changes = 0;
    }

    /// Handles a key that means something else while stepping, and returns whether it was one.
    pub(super) fn step_key(&mut self, key: Key) -> bool {
        let Some(stepper) = &mut self.stepper else { return false };
        match key {
            Key::Char(' ' | 'n') | Key::PageDown => self.step(),
            Key::PageUp => stepper.position = stepper.position.saturating_sub(1),
            Key::Char('e') => {
                self.step();
                self.stepper.iter_mut().for_each(|stepper| stepper.position = usize::MAX);
            }
            Key::Char('p') => stepper.playing = stepper.playing.xor(Some(Instant::now())),
            _ => return false,
        }
        true
    }

    fn step(&mut self) {
        let Some(stepper) = &mut self.stepper else { return };
        if stepper.is_at_the_end() {
            stepper.frame += 1;
            stepper.position = 0;
            stepper.length = None;
            self.settings.advance();
        }
        stepper.position = stepper.position.saturating_add(1);
    }

    /// Keeps the scene small enough to step through, follows the panes, and plays.
    pub fn update_stepper(&mut self, panes: &[Pane]) {
        if self.stepper.is_some() && self.settings.primitives().0 != Kind::Points {
            self.toggle_stepping();
            self.notify("Stepping needs a scene of points in the plane.");
        }
        let Some(stepper) = &mut self.stepper else { return };
        let points = &mut self.settings.params.points;
        *points = if *points > 2 * MOST_POINTS { POINTS } else { (*points).min(MOST_POINTS) };
        let length = |pane: &Pane| match &pane.replay {
            Some(replay) if replay.frame == stepper.frame => Some(replay.steps.len() - 1),
            _ => pane.error().map(|_| 0),
        };
        stepper.length = panes.iter().try_fold(0, |most, pane| Some(length(pane)?.max(most)));
        stepper.position = stepper.position.min(stepper.length.unwrap_or(usize::MAX));
        if stepper.playing.is_some_and(|last| last.elapsed() > PLAY_INTERVAL) {
            stepper.playing = Some(Instant::now());
            self.step();
        }
    }
}

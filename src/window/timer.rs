//! Says when some work of the window is due that need not be done in every frame.

use std::time::{Duration, Instant};

/// Comes round after some frames, or after some time if the frames are slow.
///
/// Counting the frames keeps the work for each of them the same when a benchmark lets them hurry.
pub struct Timer {
    frames: u32,
    time: Duration,
    frames_passed: u32,
    start: Instant,
}

impl Timer {
    /// It comes round after so many frames at 60 a second.
    pub fn new(frames: u32) -> Self {
        let time = Duration::from_secs(1) * frames / 60;
        Self { frames, time, frames_passed: 0, start: Instant::now() }
    }

    /// Counts a frame, and says whether the work is to be done now. If so, it starts again.
    pub fn tick(&mut self, is_needed: bool) -> bool {
        self.frames_passed += 1;
        let is_due =
            is_needed || self.frames_passed >= self.frames || self.start.elapsed() >= self.time;
        if is_due {
            self.frames_passed = 0;
            self.start = Instant::now();
        }
        is_due
    }
}

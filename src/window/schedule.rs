//! Says when the window is painted, when its text is laid out, and when it is shown.

use std::time::{Duration, Instant};

/// For this long after an input, the window is painted in every pass of the loop.
const RESPONSIVE_TIME: Duration = Duration::from_millis(700);
/// How often the progress of a long frame is painted while the user does nothing.
const REPAINT_INTERVAL: Duration = Duration::from_millis(100);
/// While the user does nothing, the figures change once in so many frames. Then they can be read.
const TEXT_FRAMES: u32 = 12;
/// An unchanged frame is shown again once in so many frames, since minifb reads input only then.
const QUIET_FRAMES: u32 = 3;
/// How long the window continues to draw while nothing happens.
const REST_AFTER: Duration = Duration::from_secs(20);

pub struct Schedule {
    pub text: Timer,
    pub show: Timer,
    last_input: Instant,
    /// The last input, or the last time that the picture was changing by itself.
    last_activity: Instant,
    last_paint: Instant,
}

impl Schedule {
    pub fn new() -> Self {
        let now = Instant::now();
        Self {
            text: Timer::new(TEXT_FRAMES),
            show: Timer::new(QUIET_FRAMES),
            last_input: now,
            last_activity: now,
            last_paint: now,
        }
    }

    /// The user has done something, or has saved a file.
    pub fn note_input(&mut self) {
        self.last_input = Instant::now();
        self.note_activity();
    }

    pub fn note_activity(&mut self) {
        self.last_activity = Instant::now();
    }

    pub fn note_paint(&mut self) {
        self.last_paint = Instant::now();
    }

    pub fn has_recent_input(&self) -> bool {
        self.last_input.elapsed() < RESPONSIVE_TIME
    }

    pub fn is_paint_due(&self) -> bool {
        self.last_paint.elapsed() > REPAINT_INTERVAL
    }

    pub fn is_idle(&self) -> bool {
        self.last_activity.elapsed() > REST_AFTER
    }
}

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
    fn new(frames: u32) -> Self {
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

//! How far the stepping has come.

use crate::machine::Kernel;
use std::time::Instant;

pub struct Stepper {
    /// The frame that the panes draw and replay, and how many of its steps have run.
    pub frame: u64,
    pub position: usize,
    /// The most steps that any pane has in this frame, once all have drawn it.
    pub(super) length: Option<usize>,
    /// While it plays: when the last step ran.
    pub(super) playing: Option<Instant>,
    /// The number of points, their size and the kernel, to go back to.
    pub before: (u64, u32, Kernel),
}

impl Stepper {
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

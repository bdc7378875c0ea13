//! Lab 06: predict, time, explain. Read README.md in this folder first.
//!
//! A run draws a gasket of `points` points for `frames` frames. Frame 0 includes `prepare`.
//! In `moves` of the later frames the view has moved, and in the others nothing has changed.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::gl::Gl;
use labs::checks::measure::Counts;
use std::time::Duration;

/// Task 1. What the run costs in immediate mode.
pub fn immediate(points: u64, frames: u64, moves: u64) -> Counts {
    Counts { generated: 0, plotted: 0, stored_bytes: 0, uploaded_bytes: 0, draw_calls: 0 }
}

/// Task 1. What it costs in retained mode.
pub fn retained(points: u64, frames: u64, moves: u64) -> Counts {
    Counts { generated: 0, plotted: 0, stored_bytes: 0, uploaded_bytes: 0, draw_calls: 0 }
}

/// Task 1. What it costs in gpu mode.
pub fn gpu(points: u64, frames: u64, moves: u64) -> Counts {
    Counts { generated: 0, plotted: 0, stored_bytes: 0, uploaded_bytes: 0, draw_calls: 0 }
}

/// Task 2. How long the GPU needs for the frame that `draw` asks for.
///
/// `clock()` gives the time now.
/// As it is written, this timer makes every GPU look faster than it is.
pub fn time_frame(gl: &Gl, clock: &dyn Fn() -> Duration, draw: &dyn Fn()) -> Duration {
    let start = clock();
    draw();
    clock() - start
}

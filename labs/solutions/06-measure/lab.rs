//! Lab 06: predict, time, explain. Read README.md in this folder first.
//!
//! A run draws a gasket of `points` points for `frames` frames. Frame 0 includes `prepare`.
//! In `moves` of the later frames the view has moved, and in the others nothing has changed.

use gasket_lab::gl::Gl;
use labs::checks::measure::Counts;
use std::time::Duration;

/// Task 1. What the run costs in immediate mode.
pub fn immediate(points: u64, frames: u64, _moves: u64) -> Counts {
    let every_frame = points * frames;
    Counts { generated: every_frame, plotted: every_frame, ..Counts::default() }
}

/// Task 1. What it costs in retained mode.
pub fn retained(points: u64, _frames: u64, moves: u64) -> Counts {
    Counts {
        generated: points,
        plotted: points * (1 + moves),
        stored_bytes: 8 * points,
        ..Counts::default()
    }
}

/// Task 1. What it costs in gpu mode.
pub fn gpu(points: u64, frames: u64, _moves: u64) -> Counts {
    Counts {
        generated: points,
        uploaded_bytes: 8 * points,
        draw_calls: frames,
        ..Counts::default()
    }
}

/// Task 2. How long the GPU needs for the frame that `draw` asks for.
///
/// `clock()` gives the time now.
pub fn time_frame(gl: &Gl, clock: &dyn Fn() -> Duration, draw: &dyn Fn()) -> Duration {
    gl.finish(); // The frame before must not be charged to this one.
    let start = clock();
    draw();
    gl.finish(); // So far the work is only queued.
    clock() - start
}

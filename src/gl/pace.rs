//! Cuts a long draw into pieces, so that the window answers and no watchdog resets the GPU.
//!
//! Nothing tells us how fast a driver or a shader is. So the first piece is one that even a
//! software driver draws quickly, and each later one is sized from the time that the last one took.

use super::{Buffer, Gl};
use crate::Result;
use crate::machine::{Work, progress};
use crate::model::Kind;
use std::cell::Cell;
use std::ops::Range;
use std::time::Instant;

/// Some work, in units that a draw can be cut between: primitives, copies or tiles.
#[derive(Clone, Copy)]
pub struct Load {
    pub count: u64,
    /// About how many of them a software driver draws in a millisecond, with our shaders.
    pub per_ms: f64,
    /// The next piece may be far slower than the last, so the speed is trusted only up to this.
    pub top_speed: f64,
}

impl Load {
    pub fn of(count: u64, kind: Kind, point_size: u32) -> Self {
        let per_ms = match kind {
            Kind::Points | Kind::Points3 => 5200.0 / f64::from(1 + point_size.pow(2) / 32),
            _ => 4000.0 / kind.vertices() as f64,
        };
        Self { count, per_ms, top_speed: f64::INFINITY }
    }

    /// How many to draw in about `ms`. The GPU is idle between two pieces, so a load of three
    /// pieces or less is not worth cutting. An ordinary frame therefore stays one draw call.
    pub fn piece(self, speed: f64, ms: f64) -> u64 {
        let fitting = (self.per_ms * speed.min(self.top_speed) * ms).max(1.0);
        if self.count as f64 <= 3.0 * fitting { self.count.max(1) } else { fitting as u64 }
    }
}

/// How many times as fast as a [`Load`] expects one program has drawn, once it has drawn at all.
#[derive(Default)]
pub struct Speed(pub Cell<Option<f64>>);

impl Gl {
    /// How long a piece should take.
    pub(super) fn piece_ms(&self) -> f64 {
        if self.context.is_interactive.get() { 25.0 } else { 200.0 }
    }

    /// Draws all of `load`, and waits for the GPU after each piece. `draw` is offered a range, and
    /// returns where it stopped, such as at the end of a buffer.
    pub(super) fn in_pieces(
        &self,
        load: Load,
        Speed(known): &Speed,
        mut draw: impl FnMut(Range<u64>) -> Result<u64>,
    ) -> Result<()> {
        // With no window, one slow moment of the computer must not change a count that labs check.
        let least = if self.context.is_interactive.get() { 0.001 } else { 0.125 };
        let mut speed = known.get().unwrap_or(1.0);
        let (most, mut slowest, mut done) = (speed.max(1.0), f64::INFINITY, 0);
        self.machine.meter.time(Work::Draw, || {
            while done < load.count {
                let (start, piece) = (Instant::now(), load.piece(speed, self.piece_ms()));
                let from = done;
                done = draw(from..load.count.min(from + piece))?;
                self.wait();
                self.context.check_reset()?;
                let ms = start.elapsed().as_secs_f64() * 1e3;
                let expected_ms = (done - from) as f64 / load.per_ms;
                // A driver compiles a program at its first draw, and a tiny draw is all overhead.
                if known.get().is_some() && ms.max(expected_ms) > 2.0 {
                    let measured = (expected_ms / ms).max(least);
                    (speed, slowest) = (measured.min(most), slowest.min(measured));
                }
                known.set(Some(if slowest.is_finite() { slowest } else { speed }));
                if done < load.count {
                    self.machine.meter.count(Work::CutDraw, 1);
                    progress::checkpoint(Work::Draw, done as f32 / load.count as f32)?;
                }
            }
            Ok(())
        })
    }

    /// The same for the primitives in `buffers`, which have `each` vertices. `draw` gets a buffer,
    /// a range of it, and the number of vertices in earlier buffers.
    pub(super) fn buffers_in_pieces<V: glium::Vertex>(
        &self,
        buffers: &[Buffer<V>],
        each: u64,
        per_ms: f64,
        speed: &Speed,
        mut draw: impl FnMut(&Buffer<V>, Range<usize>, u64) -> Result<()>,
    ) -> Result<()> {
        let count = buffers.iter().map(|buffer| buffer.len as u64).sum::<u64>() / each;
        let (mut index, mut first) = (0, 0);
        self.in_pieces(Load { count, per_ms, top_speed: f64::INFINITY }, speed, |piece| {
            if piece.start * each == first + buffers[index].len as u64 {
                (index, first) = (index + 1, piece.start * each);
            }
            let end = (piece.end * each - first).min(buffers[index].len as u64);
            draw(&buffers[index], (piece.start * each - first) as usize..end as usize, first)?;
            Ok((first + end) / each)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_ordinary_frame_is_one_piece_and_a_long_one_follows_the_speed() {
        let points = |count| Load::of(count, Kind::Points, 1);
        assert_eq!(points(100_000).piece(1.0, 25.0), 100_000);
        assert_eq!(Load::of(96_000, Kind::Triangles, 1).piece(1.0, 25.0), 96_000);
        assert_eq!(points(10_000_000).piece(0.5, 25.0), 65_000);
        assert_eq!(points(10_000_000).piece(100.0, 25.0), 10_000_000);
        assert_eq!(Load { top_speed: 2.0, ..points(10_000_000) }.piece(100.0, 25.0), 260_000);
    }
}

//! Cuts a long draw into pieces, so that the window answers and no watchdog resets the GPU.
//!
//! Nothing tells us how fast a driver or a shader is. So the first piece is one that even a
//! software driver draws quickly, and each later one is sized from the time that the last one took.

use super::block::Block;
use super::{Buffer, Gl};
use crate::Result;
use crate::machine::{Counter, Phase, progress};
use crate::model::Kind;
use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;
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
#[derive(Clone, Default)]
pub struct Speed(Rc<Cell<Option<f64>>>);

impl Speed {
    pub fn is_known(&self) -> bool {
        self.0.get().is_some()
    }

    /// Notes that the program has drawn, at a speed that was not measured.
    pub fn assume_usual(&self) {
        self.0.set(Some(self.get()));
    }

    fn get(&self) -> f64 {
        self.0.get().unwrap_or(1.0)
    }
}

/// A piece of a draw that has been queued. Its time is known when the GPU has been waited for.
pub struct Piece {
    start: Instant,
    /// False if the GPU still had an earlier piece. The time would then not be this one's.
    is_alone: bool,
    expected_ms: f64,
    /// The least and the most that the program's speed may become. The most is the speed of the
    /// slowest piece of this draw so far.
    limits: [f64; 2],
    speed: Speed,
}

impl Piece {
    /// The GPU has finished it. Returns its speed, if it tells one.
    pub fn end(self) -> Option<f64> {
        let ms = self.start.elapsed().as_secs_f64() * 1e3;
        // A driver compiles a program at its first draw, and a tiny draw is all overhead.
        if !self.is_alone || !self.speed.is_known() || ms.max(self.expected_ms) <= 2.0 {
            self.speed.assume_usual();
            return None;
        }
        let [least, most] = self.limits;
        let measured = (self.expected_ms / ms).max(least);
        self.speed.0.set(Some(measured.min(most)));
        Some(measured)
    }
}

impl Gl {
    /// A clone, for a mode whose large uploads and long draws are cut into pieces.
    pub(crate) fn paced(&self) -> Self {
        Self { is_paced: true, ..self.clone() }
    }

    /// How long a piece should take.
    pub(super) fn piece_ms(&self) -> f64 {
        if self.context.is_interactive.get() { 25.0 } else { 200.0 }
    }

    /// Queues all of `load`, and waits for the GPU after each piece but the last. `draw` is offered
    /// a range, and returns where it stopped, such as at the end of a block.
    pub(super) fn in_pieces(
        &self,
        load: Load,
        speed: &Speed,
        mut draw: impl FnMut(Range<u64>) -> Result<u64>,
    ) -> Result<()> {
        let Self { context, machine, .. } = self;
        // With no window, one slow moment of the computer must not change a count that labs check.
        let least = if context.is_interactive.get() { 0.001 } else { 0.125 };
        let fastest = speed.get().max(1.0);
        let mut current = speed.get();
        let mut slowest = f64::INFINITY;
        let mut done = 0;
        machine.meter.time(Phase::Draw, || {
            while done < load.count {
                let start = Instant::now();
                let from = done;
                let end = load.count.min(from + load.piece(current, self.piece_ms()));
                while done < end {
                    machine.meter.count(Counter::DrawCuts, u64::from(done > 0));
                    done = draw(done..end)?;
                }
                let is_alone = context.last_piece.borrow().is_none();
                context.last_piece.replace(Some(Piece {
                    start,
                    is_alone,
                    expected_ms: (done - from) as f64 / load.per_ms,
                    limits: [least, slowest],
                    speed: speed.clone(),
                }));
                if done == load.count {
                    break;
                }
                if let Some(measured) = machine.meter.time(Phase::Wait, || context.finish()) {
                    current = measured.min(fastest);
                    slowest = measured.min(slowest);
                }
                context.check_reset()?;
                progress::checkpoint(Phase::Draw, done as f32 / load.count as f32)?;
            }
            Ok(())
        })
    }

    /// Queues the primitives in `buffer`, which have `each` vertices. `draw` gets a block, a range
    /// of it, and the number of vertices in earlier blocks.
    pub(super) fn queue_buffer<V: glium::Vertex>(
        &self,
        buffer: &Buffer<V>,
        each: u64,
        per_ms: f64,
        speed: &Speed,
        mut draw: impl FnMut(&Block<V>, Range<usize>, u64) -> Result<()>,
    ) -> Result<()> {
        let load = Load { count: buffer.len() as u64 / each, per_ms, top_speed: f64::INFINITY };
        let mut index = 0;
        let mut first = 0;
        self.in_pieces(load, speed, |piece| {
            let start = piece.start * each;
            if start == first + buffer.blocks[index].len as u64 {
                index += 1;
                first = start;
            }
            let block = &buffer.blocks[index];
            let end = (piece.end * each).min(first + block.len as u64);
            draw(block, (start - first) as usize..(end - first) as usize, first)?;
            Ok(end / each)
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

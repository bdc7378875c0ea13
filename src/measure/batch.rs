//! The stopwatch. It times a mode as a real program runs it, which does not wait for the GPU in
//! each frame. Every mode is timed in this way.

use super::{Costs, Situation};
use crate::system::text;
use crate::{Picture, Result};

/// A running mode and its clock. That is a [`Trial`](super::Trial), or in tests a made-up computer.
pub trait Timed {
    /// Draws a frame and sends it to the GPU, and does not wait.
    fn send_frame(&mut self, situation: Situation) -> Result<Costs>;

    /// Waits until the GPU has done all that it was given, and has answered.
    fn make_round_trip(&mut self) -> Result<()>;

    fn now_ms(&self) -> f64;

    fn picture(&mut self) -> Result<Picture>;

    /// Whether a shader computes its points, with the GPU's own rounding.
    fn generates_on_gpu(&self) -> bool {
        false
    }
}

/// Some frames that were timed together.
pub struct Batch {
    /// The counts of the last, with the mean time that the mode kept up.
    pub frame: Costs,
    /// What a wait takes when the GPU has nothing to do. It is not in the frame's time.
    pub round_trip_ms: f64,
}

impl Batch {
    pub fn time(mode: &mut dyn Timed, situation: Situation, frames: u64) -> Result<Self> {
        // The GPU may still have earlier work, and this mode must not pay for that.
        mode.make_round_trip()?;
        let idle = mode.now_ms();
        mode.make_round_trip()?;
        let start = mode.now_ms();

        let mut sum = Costs::default();
        for _ in 0..frames {
            let earlier_ms = sum.ms.0;
            sum = mode.send_frame(situation)?;
            sum.ms.0.iter_mut().zip(earlier_ms).for_each(|(ms, earlier)| *ms += earlier);
        }
        let queued = mode.now_ms();
        mode.make_round_trip()?;
        let finished = mode.now_ms();

        sum.set_total_ms(queued - start);
        let round_trip_ms = start - idle;
        Ok(Self { frame: sum.kept_up(frames, finished - queued - round_trip_ms), round_trip_ms })
    }
}

/// The one sentence that shows the round trip.
pub fn round_trip_sentence(ms: f64) -> String {
    format!(
        "A wait for the GPU takes a round trip of {}, which is in no mode's time.",
        text::millis(ms)
    )
}

//! What follows from the costs of one frame. Their fields are in `counter.rs`.

use super::{Costs, Counter, Phase};

impl Costs {
    /// Whether two frames did the same work. How a long draw is cut depends on the clock, and which
    /// uniforms are set on the frame before, so those do not count.
    pub(crate) fn has_the_work_of(&self, other: &Self) -> bool {
        use Counter::{DrawCalls, DrawCuts, GlCalls, ReadBack, Uniforms};
        let is_steady = |counter: &Counter| {
            !matches!(counter, Uniforms | DrawCalls | GlCalls | DrawCuts | ReadBack)
        };
        Counter::ALL
            .iter()
            .copied()
            .filter(is_steady)
            .all(|counter| self[counter] == other[counter])
    }

    /// The milliseconds in which the CPU worked, and did not only wait for the GPU.
    pub(crate) fn cpu_ms(&self) -> f64 {
        self.total_ms - self.ms[Phase::Wait]
    }

    /// Sets the total. The time that no phase has is added to `Other`.
    pub(crate) fn set_total_ms(&mut self, total_ms: f64) {
        let in_phases: f64 = self.phases().map(|(_, ms)| ms).sum();
        self.ms[Phase::Other] += (total_ms - in_phases).max(0.0);
        self.total_ms = total_ms;
    }

    /// These costs, and a wait for the GPU after them.
    pub(crate) fn with_wait(&self, ms: f64) -> Self {
        let mut costs = self.clone();
        costs.total_ms += ms;
        costs.ms[Phase::Draw] += ms;
        costs.ms[Phase::Wait] += ms;
        costs
    }

    /// The frame that a mode can keep up. The times in `self` are what the CPU took to queue so
    /// many `frames`. The GPU was idle before them, and worked for `backlog_ms` after them.
    ///
    /// The CPU queues one frame while the GPU draws an earlier one, so the slower of the two decides.
    pub(crate) fn kept_up(&self, frames: u64, backlog_ms: f64) -> Self {
        let frames = frames as f64;
        let mut frame = self.clone();
        frame.total_ms /= frames;
        frame.ms.0.iter_mut().for_each(|ms| *ms /= frames);

        // The GPU could not start until the first frame had been queued.
        let gpu_ms = (self.total_ms - frame.total_ms + backlog_ms) / frames;
        frame.with_wait((gpu_ms - frame.total_ms).max(0.0))
    }

    /// The phases that took any time, with their milliseconds.
    pub(crate) fn phases(&self) -> impl Iterator<Item = (Phase, f64)> {
        Phase::IN_TOTAL.into_iter().map(|phase| (phase, self.ms[phase])).filter(|(_, ms)| *ms > 0.0)
    }
}

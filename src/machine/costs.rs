//! What one frame cost: the difference between two readings of the meter.

use super::Work;
use std::ops::{Index, IndexMut};

/// One value for each kind of [`Work`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct PerWork<T>(pub [T; Work::KINDS]);

impl<T> Index<Work> for PerWork<T> {
    type Output = T;

    #[inline]
    fn index(&self, work: Work) -> &T {
        &self.0[work as usize]
    }
}

impl<T> IndexMut<Work> for PerWork<T> {
    fn index_mut(&mut self, work: Work) -> &mut T {
        &mut self.0[work as usize]
    }
}

/// What one frame cost, as [`Meter::measure`](super::Meter::measure) counted it.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Costs {
    /// Primitives computed for this frame.
    pub generated: u64,
    /// Primitives that the CPU turned into pixels.
    pub plotted: u64,
    /// Geometry held in RAM when the frame ended.
    pub stored_bytes: u64,
    /// Pictures that were kept in RAM, and that this frame was copied from.
    pub cached_bytes: u64,
    /// Geometry held in the GPU's buffers when the frame ended.
    pub gpu_bytes: u64,
    /// Geometry sent to the GPU for this frame.
    pub uploaded_bytes: u64,
    /// Pixels that were copied back from the GPU to show or save this frame.
    pub read_back_bytes: u64,
    /// Draw calls and compute dispatches.
    pub draw_calls: u64,
    /// Vertex, buffer, uniform and draw commands given to OpenGL.
    pub gl_calls: u64,
    /// The frame's time by the wall clock, in milliseconds.
    pub total_ms: f64,
    /// The part of `stored_bytes` that is the scene's own data, and no store of the mode.
    pub(crate) scene_bytes: u64,
    pub(crate) counts: PerWork<u64>,
    /// The milliseconds of each stage, of the wait, which is a part of the draw, and of the
    /// read-back, which is not in the total.
    pub(crate) ms: PerWork<f64>,
}

impl Costs {
    /// How much of one kind of work was done.
    pub(crate) fn count(&self, work: Work) -> u64 {
        self.counts[work]
    }

    /// Adds to a count, and to the public field that repeats it.
    pub(crate) fn add(&mut self, work: Work, amount: u64) {
        self.counts[work] += amount;
        let field = match work {
            Work::Generate => &mut self.generated,
            Work::Plot => &mut self.plotted,
            Work::Transfer => &mut self.uploaded_bytes,
            Work::ReadBack => &mut self.read_back_bytes,
            Work::Draw => &mut self.draw_calls,
            Work::CallGl => &mut self.gl_calls,
            _ => return,
        };
        *field = self.counts[work];
    }

    /// Whether two frames did the same work. How a long draw is cut depends on the clock, and which
    /// uniforms are set on the frame before, so those do not count.
    pub(crate) fn has_the_work_of(&self, other: &Self) -> bool {
        use Work::{CallGl, CutDraw, Draw, ReadBack, SetUniform};
        let mut steady = Work::all()
            .filter(|work| !matches!(work, SetUniform | Draw | CallGl | CutDraw | ReadBack));
        steady.all(|work| self.count(work) == other.count(work))
    }

    /// The milliseconds in which the CPU worked, and did not only wait for the GPU.
    pub(crate) fn cpu_ms(&self) -> f64 {
        self.total_ms - self.ms[Work::Wait]
    }

    /// Sets the total. The time that no stage has is added to `Other`.
    pub(crate) fn set_total_ms(&mut self, total_ms: f64) {
        let in_stages: f64 = self.stages().map(|(_, ms)| ms).sum();
        self.ms[Work::Other] += (total_ms - in_stages).max(0.0);
        self.total_ms = total_ms;
    }

    /// These costs, and a wait for the GPU after them.
    pub(crate) fn with_wait(&self, ms: f64) -> Self {
        let mut costs = self.clone();
        costs.total_ms += ms;
        costs.ms[Work::Draw] += ms;
        costs.ms[Work::Wait] += ms;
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

    /// The stages that took any time, with their milliseconds.
    pub(crate) fn stages(&self) -> impl Iterator<Item = (Work, f64)> {
        Work::stages().map(|stage| (stage, self.ms[stage])).filter(|(_, ms)| *ms > 0.0)
    }
}

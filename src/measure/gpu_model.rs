//! A model of a hardware GPU, for a computer that has none. It is no measurement, and has no rank.

use super::Contest;
use crate::machine::Kernel;
use crate::machine::Phase;
use crate::model::Kind;
use crate::session::FRAME_MS;
use crate::system::text;

pub const NAME: &str = "model of an RTX 2070";
/// It draws 145 million points in 45.6 ms. `docs/performance.md` has the source.
const MS_FOR_A_POINT: f64 = 45.6 / 145e6;
/// The 16 lanes of PCIe 3.0, which that card has.
const BUS_GB_A_SECOND: f64 = 16.0;

impl Contest {
    /// The milliseconds for each point that gpu mode would take on such a card. The CPU generates and
    /// uploads one frame while the GPU draws the last, so the slower of the two decides.
    pub fn modelled_ms_each(&self) -> Option<f64> {
        if !self.is_software || self.kind != Kind::Points {
            return None;
        }
        let sample = self.ranked().find(|curve| curve.mode.uses_gpu())?.samples.last()?;
        let costs = sample.costs();
        let bus_ms = costs.uploaded_bytes as f64 / (BUS_GB_A_SECOND * 1e6);
        let generating_ms =
            if costs.generated > 0 { costs.generated as f64 * self.ms_to_generate()? } else { 0.0 };
        let gpu_ms = costs.drawn as f64 * MS_FOR_A_POINT;
        Some((generating_ms + bus_ms).max(gpu_ms) / sample.count as f64)
    }

    /// This CPU's time to generate a point into memory. It is the least that any mode took, because
    /// a software GPU takes the CPU away from its own mode.
    fn ms_to_generate(&self) -> Option<f64> {
        let same_kernel =
            self.curves.iter().filter(|curve| curve.mode.kernel != Some(Kernel::Tuned));
        let frames =
            same_kernel.filter_map(|curve| curve.samples.last()).map(|sample| sample.costs());
        let timed = frames.filter(|costs| costs.generated > 0 && costs.ms[Phase::Generate] > 0.0);
        timed.map(|costs| costs.ms[Phase::Generate] / costs.generated as f64).min_by(f64::total_cmp)
    }
}

/// What the model gives for some contests, if there is one for them.
pub fn sentence(contests: &[&Contest]) -> Option<String> {
    let mut clauses = Vec::new();
    for contest in contests {
        let points = text::round_count((FRAME_MS / contest.modelled_ms_each()?) as u64);
        clauses.push(format!("{points} points when {}", contest.situation.name()));
    }
    (!clauses.is_empty()).then(|| {
        format!(
            "By a {NAME} with a bus of {BUS_GB_A_SECOND} GB/s, which is no measurement, 60 frames/s would allow {}.",
            text::list(&clauses, "and")
        )
    })
}

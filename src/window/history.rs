//! What a pane's last frames cost.

use crate::machine::Costs;
use crate::session::Report;
use std::collections::VecDeque;

/// Frames in the graph.
pub const LENGTH: usize = 120;
/// A time is shown as the median of this many frames, or its digits would change too fast to read.
const MEDIAN_FRAMES: usize = 15;

#[derive(Default)]
pub struct History {
    pub costs: VecDeque<Costs>,
    last: Option<Report>,
    /// Whether the last two frames had the same geometry.
    pub is_repeat: bool,
    /// How long the last picture took to come back from the GPU.
    pub readback_ms: Option<f64>,
    /// How many of the newest frames did the same work in the same way.
    alike: usize,
}

impl History {
    pub fn push(&mut self, report: Report, readback_ms: Option<f64>) {
        let work = |Report { costs, settings, .. }: &Report| {
            (
                costs.generated,
                costs.plotted,
                costs.uploaded_bytes,
                costs.gpu_bytes,
                settings.choice(),
                settings.budget,
            )
        };
        let last = self.last.as_ref();
        self.is_repeat = last
            .is_some_and(|last| last.settings.current_params() == report.settings.current_params());
        self.alike = if last.map(work) == Some(work(&report)) { self.alike + 1 } else { 1 };
        if self.costs.len() == LENGTH {
            self.costs.pop_front();
        }
        self.costs.push_back(report.costs.clone());
        (self.last, self.readback_ms) = (Some(report), readback_ms);
    }

    pub fn last(&self) -> Option<&Report> {
        self.last.as_ref()
    }

    /// Of the newest frames that did the same work as the last, the one with the median time.
    pub fn typical(&self) -> Option<&Costs> {
        let mut alike: Vec<&Costs> =
            self.costs.iter().rev().take(self.alike.min(MEDIAN_FRAMES)).collect();
        alike.sort_by(|a, b| a.total_ms.total_cmp(&b.total_ms));
        alike.get(alike.len() / 2).copied()
    }
}

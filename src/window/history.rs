//! What a pane's last frames cost.

use crate::machine::{Costs, Work};
use crate::session::{Report, verdict::Timing};
use std::collections::VecDeque;
use std::time::{Duration, Instant};

/// How far back the graph goes.
pub const SPAN: Duration = Duration::from_secs(8);
/// A time is shown as the median of this many frames, or its digits would change too fast to read.
const MEDIAN_FRAMES: usize = 15;

#[derive(Default)]
pub struct History {
    /// When each frame ended, and its milliseconds. NaN ends a time in which the window rested.
    pub times: VecDeque<(Instant, f64)>,
    last: Option<Report>,
    /// Whether the last two frames had the same geometry.
    pub is_repeat: bool,
    /// The newest frames, as far back as they did the same work in the same way.
    alike: VecDeque<Costs>,
    /// For each kind of work, the last frame that did any.
    last_counted: [Option<(Instant, Costs)>; Work::KINDS],
}

impl History {
    pub fn push(&mut self, report: Report, now: Instant) {
        let (last, costs) = (self.last.as_ref(), &report.costs);
        let amounts = |report: &Report| {
            // How a long draw is cut depends on the clock, and is the same work.
            let varies = [Work::SetUniform, Work::Draw, Work::CallGl, Work::CutDraw];
            let steady = Work::all().filter(|work| !varies.contains(work));
            let counts: Vec<u64> = steady.map(|work| report.costs.count(work)).collect();
            (counts, report.settings.budget)
        };
        let program = |report: &Report| (report.settings.mode(), report.settings.params.scene);
        if last.map(program) != Some(program(&report)) {
            (self.alike, self.last_counted) = Default::default();
        } else if last.map(amounts) != Some(amounts(&report)) {
            self.alike.clear();
        }
        self.alike.truncate(MEDIAN_FRAMES - 1);
        self.alike.push_front(costs.clone());
        let typical = self.typical().unwrap_or(costs).clone();
        for work in Work::all().filter(|&work| costs.count(work) > 0) {
            self.last_counted[work as usize] = Some((now, typical.clone()));
        }
        self.times.push_back((now, costs.total_ms));
        // One older frame stays, so that the curve of a slow mode reaches the graph's left edge.
        while self.times.get(1).is_some_and(|&(time, _)| now - time > SPAN) {
            self.times.pop_front();
        }
        let geometry = |report: &Report| report.settings.current_params().geometry();
        self.is_repeat = last.map(geometry) == Some(geometry(&report));
        self.last = Some(report);
    }

    /// No frame has been drawn up to `now`.
    pub fn rest(&mut self, now: Instant) {
        self.times.pop_back_if(|(_, ms)| ms.is_nan());
        self.times.push_back((now, f64::NAN));
    }

    pub fn last(&self) -> Option<&Report> {
        self.last.as_ref()
    }

    /// Those frames' times, once there are enough to judge by.
    pub fn timing(&self) -> Option<Timing> {
        (self.alike.len() >= 5).then(|| Timing::new(self.alike.clone().into()))
    }

    /// Of the newest frames that did the same work as the last, the one with the median time.
    pub fn typical(&self) -> Option<&Costs> {
        let mut alike: Vec<&Costs> = self.alike.iter().collect();
        alike.sort_by(|a, b| a.total_ms.total_cmp(&b.total_ms));
        alike.get(alike.len() / 2).copied()
    }

    /// The last frame that did any of `work`, and how brightly (0..1) its line is lit.
    ///
    /// A line that ran in the newest frame is fully lit. After that it fades slowly enough for a
    /// single frame to be seen.
    pub fn light(&self, work: Work, now: Instant) -> Option<(&Costs, f32)> {
        const HOLD: f32 = 0.5;
        const FADE: f32 = 0.5;
        let (time, costs) = self.last_counted[work as usize].as_ref()?;
        let is_running = self.last()?.costs.count(work) > 0;
        let age = if is_running { 0.0 } else { now.saturating_duration_since(*time).as_secs_f32() };
        let is_resting = self.times.back()?.1.is_nan();
        Some((costs, if is_resting { 0.0 } else { (1.0 - (age - HOLD) / FADE).clamp(0.0, 1.0) }))
    }
}

#[cfg(test)]
#[path = "history_tests.rs"]
mod tests;

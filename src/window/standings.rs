//! What the window says about its race: who wins and why, the chart, and how far each mode has grown.

use crate::ModeInfo;
use crate::machine::Phase;
use crate::measure::chart::{Chart, MOST_LINES};
use crate::measure::{Contest, Costs, Curve, Race, round_trip_sentence};
use crate::session::Report;
use crate::system::text;

#[derive(Default)]
pub struct Standings {
    /// `None` until the modes have been timed at the size in the window.
    pub finding: Option<Finding>,
    pub chart: Option<Chart>,
    pub round_trip: Option<String>,
    /// The frames of each mode at that size. They are dropped when the view changes.
    pub frames: Vec<(&'static ModeInfo, Costs)>,
    pub growths: Vec<Growth>,
}

pub struct Finding {
    /// Which mode is fastest, as a clause.
    pub outcome: String,
    /// The same with what that mode does.
    pub headline: String,
    /// Whole sentences, or nothing.
    pub change_of_leader: String,
    pub losers: String,
}

pub struct Growth {
    pub mode: &'static ModeInfo,
    /// What its pane draws, once a number has been timed.
    pub points: Option<u64>,
    pub words: [String; 2],
    pub has_ended: bool,
}

impl Standings {
    /// `count` is the number of primitives in the window.
    pub fn of(race: &Race, count: u64) -> Self {
        let contest = &race.contests[0];
        let mut standings = Self {
            chart: Chart::of(contest, MOST_LINES),
            round_trip: race.round_trip_ms().map(round_trip_sentence),
            ..Self::default()
        };
        if contest.size.is_none() {
            let growth = |curve: &Curve| Growth {
                mode: curve.mode,
                points: curve.grown_to(),
                words: curve.growth(),
                has_ended: curve.end.is_some(),
            };
            standings.growths = contest.curves.iter().map(growth).collect();
        } else if race.has_verdict() {
            standings.finding = Some(Finding::of(contest, count));
            let frame = |curve: &Curve| Some((curve.mode, curve.at(count)?.costs().clone()));
            standings.frames = contest.curves.iter().filter_map(frame).collect();
        }
        standings
    }

    /// If the race has timed the same work as that of `report`, its time takes the place of the
    /// estimate from one frame. The times in the window are then those that the verdict is about.
    pub fn give_time_to(&self, report: &mut Report) {
        let raced = self.frames.iter().find(|(mode, _)| *mode == report.settings.mode());
        if let Some((_, raced)) = raced
            && let Some(shown) = &mut report.kept_up
            && shown.has_the_work_of(raced)
        {
            let read_back_ms = shown.ms[Phase::ReadBack];
            shown.total_ms = raced.total_ms;
            shown.ms = raced.ms;
            shown.ms[Phase::ReadBack] = read_back_ms;
        }
    }

    pub fn growth_of(&self, mode: &ModeInfo) -> Option<&Growth> {
        self.growths.iter().find(|growth| growth.mode == mode)
    }
}

impl Finding {
    fn of(contest: &Contest, count: u64) -> Self {
        let size = match contest.size.filter(|&size| size != count) {
            Some(size) => format!("at {}, ", text::counted(size, contest.kind.noun())),
            None => String::new(),
        };
        let mut losers = Vec::from_iter(contest.losers());
        for curve in contest.curves.iter().filter(|curve| curve.differs_at().is_some()) {
            losers.push(format!("The picture of {} differs, and gets no rank.", curve.mode.label));
        }
        Self {
            outcome: format!("{size}{}", contest.outcome()),
            headline: format!("{size}{}", contest.headline()),
            change_of_leader: contest.other_sizes().unwrap_or_default(),
            losers: losers.join(" "),
        }
    }
}

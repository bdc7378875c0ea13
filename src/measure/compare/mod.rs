//! `gasket compare`: the race of every mode in every situation, for a terminal, a report and files.

mod conclusions;
mod export;
mod page;
mod parts;
mod plot;
mod report;
mod run;
mod tables;

pub use export::{write_csv, write_json};
pub use page::{print_all, print_summary};
pub use plot::write_chart;
pub use report::write_report;
pub use run::{Options, run};

use super::{Contest, Curve, Environment, Situation};
use crate::mode::ModeInfo;
use crate::model::Kind;
use crate::system::text;
use crate::{Color, Picture};
use parts::PointParts;

/// Everything that was measured.
pub struct Comparison {
    pub environment: Environment,
    /// The scene, as a command.
    pub command: String,
    pub scene: String,
    /// What the sizes count.
    pub kind: Kind,
    /// The size that was asked for. The conclusions are about that one.
    pub size: u64,
    pub repeats: usize,
    /// The share of the points that the user said changes.
    pub changing: f64,
    /// Whether a chart has a line for every mode and path.
    pub charts_all: bool,
    /// One for each situation of the scene. All have the same modes, in the order of their table.
    pub contests: Vec<Contest>,
    /// The main modes on the Mandelbrot set, if the user chose no scene.
    pub costly: Option<Contest>,
    /// What each step of a point's way takes alone, in a scene of points in the plane.
    pub parts: Option<PointParts>,
    pub round_trip_ms: Option<f64>,
    /// Each mode's first frame, at `size`.
    pub pictures: Vec<(&'static ModeInfo, Picture)>,
    /// For each mode whose picture is not that of our immediate mode: how it differs.
    pub differences: Vec<(&'static ModeInfo, Picture)>,
    /// What the kind of scene means for the race.
    pub limits: Vec<String>,
    /// Why a main mode is missing from the conclusions.
    pub warnings: Vec<String>,
    /// What else was left out, and why.
    pub notes: Vec<String>,
}

impl Comparison {
    /// The contests of the scene, and then that of the Mandelbrot set.
    pub fn all_contests(&self) -> impl Iterator<Item = &Contest> {
        self.contests.iter().chain(&self.costly)
    }

    /// It is `None` if the scene cannot be in this situation.
    pub fn contest(&self, situation: Situation) -> Option<&Contest> {
        self.contests.iter().find(|contest| contest.situation == situation)
    }

    /// The modes that ran at all, each with its curve in the first situation.
    pub fn modes(&self) -> impl Iterator<Item = &Curve> {
        self.contests[0].curves.iter().filter(|curve| !curve.samples.is_empty())
    }

    /// The main modes that ran at the size that was asked for.
    pub fn main_modes(&self) -> Vec<&'static ModeInfo> {
        let main = self.modes().filter(|curve| curve.is_main && curve.at(self.size).is_some());
        main.map(|curve| curve.mode).collect()
    }

    /// The colour of the mode with this label, if there is one.
    pub fn color_of(&self, label: &str) -> Option<Color> {
        self.modes().find(|curve| curve.mode.label == label).map(|curve| curve.color)
    }

    /// Every size at which anything was timed, smallest first.
    pub fn counts(&self) -> std::collections::BTreeSet<u64> {
        self.contests.iter().flat_map(Contest::counts).collect()
    }

    /// `100,000 points`.
    pub fn counted_size(&self) -> String {
        text::counted(self.size, self.kind.noun())
    }

    pub fn method(&self) -> String {
        format!(
            "Each time is the median of {} repeats after a warm-up, ± half the distance between the quartiles; ? marks one over 25%. \
             A repeat is the mean of a batch of frames with no wait between them, or one long frame. The main modes take turns. \
             Showing the picture in a window is not included. A mode stops at the size that shows its limit.",
            self.repeats
        )
    }
}

//! Times every mode on one scene at several sizes.

mod conclusions;
mod export;
mod fit;
mod page;
mod parts;
mod plot;
mod report;
mod sweep;
mod tables;

pub use export::{write_csv, write_json};
pub use page::{print_all, print_summary};
pub use report::write_report;
pub use sweep::{Plan, run};

use super::{Case, Environment};
use crate::mode::{ModeInfo, mode_color};
use crate::model::Kind;
use crate::session::Situation;
use crate::session::agreement::Agreement;
use crate::session::timing::Timing;
use crate::session::verdict::Verdict;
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
    pub cases: &'static [Case],
    /// The table of modes, and then the models that it names.
    pub table: Vec<&'static ModeInfo>,
    /// In order of size, and then of mode.
    pub rows: Vec<Row>,
    /// The main modes on the Mandelbrot set, if the user chose no scene.
    pub costly: Vec<Row>,
    /// What each step of a point's way takes alone, in a scene of points in the plane.
    pub parts: Option<PointParts>,
    /// Each main mode's first frame, at `size`.
    pub pictures: Vec<(&'static ModeInfo, Picture)>,
    /// Whether the CPU modes had SIMD and every thread.
    pub has_whole_cpu: bool,
    /// Why a main mode is missing from the conclusions.
    pub warnings: Vec<String>,
    /// What else was left out, and why.
    pub notes: Vec<String>,
}

/// One mode at one size.
pub struct Row {
    pub mode: &'static ModeInfo,
    /// What the scene is made of, and how many of them there are.
    pub kind: Kind,
    pub count: u64,
    pub kernel: String,
    /// With the picture of our immediate mode.
    pub agreement: Agreement,
    pub timings: Vec<(Case, Timing)>,
}

impl Row {
    pub fn timing(&self, case: Case) -> &Timing {
        let found = self.timings.iter().find(|(timed, _)| *timed == case);
        &found.expect("only the cases that were timed are asked for").1
    }
}

/// The main modes in one situation.
pub struct Contest<'a> {
    pub name: &'static str,
    /// Its value in JSON.
    pub label: &'static str,
    pub case: Case,
    pub rows: Vec<&'a Row>,
    /// Among those that have a rank.
    pub verdict: Verdict,
}

impl Comparison {
    /// The modes that ran at all.
    pub fn modes(&self) -> Vec<&'static ModeInfo> {
        self.table.iter().copied().filter(|mode| self.rows_of(mode).next().is_some()).collect()
    }

    pub fn color_of(&self, mode: &ModeInfo) -> Color {
        mode_color(&self.table, mode)
    }

    pub fn rows_of(&self, mode: &'static ModeInfo) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(move |row| row.mode == mode)
    }

    /// The rows at the size that was asked for.
    pub fn rows_at_size(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| row.count == self.size)
    }

    /// Those of the main modes. They took turns, so their repeats can be paired.
    pub fn main_rows(&self) -> Vec<&Row> {
        self.rows_at_size().filter(|row| row.mode.is_main()).collect()
    }

    /// False for a mode that drew another picture at any size. It did another job, so its times
    /// are shown, but are not compared with those of the others.
    pub fn is_ranked(&self, mode: &ModeInfo) -> bool {
        let mut rows = self.rows.iter().chain(&self.costly).filter(|row| row.mode == mode);
        rows.all(|row| row.agreement != Agreement::Different)
    }

    /// The main rows that can be compared.
    pub fn ranked_rows(&self) -> Vec<&Row> {
        self.main_rows().into_iter().filter(|row| self.is_ranked(row.mode)).collect()
    }

    pub fn contests(&self) -> Vec<Contest<'_>> {
        let mut contests = Vec::new();
        for &case in self.cases {
            contests.extend(self.contest(case.name(), case.label(), case, self.main_rows()));
        }
        let costly = self.costly.iter().collect();
        contests.extend(self.contest(Situation::COSTLY.name, "costly pixels", Case::MOVED, costly));
        contests
    }

    fn contest<'a>(
        &self,
        name: &'static str,
        label: &'static str,
        case: Case,
        rows: Vec<&'a Row>,
    ) -> Option<Contest<'a>> {
        let ranked = rows.iter().filter(|row| self.is_ranked(row.mode));
        let modes = ranked.map(|row| (row.mode.label, row.timing(case))).collect();
        let verdict = Verdict::of(modes, rows.first()?.kind)?;
        Some(Contest { name, label, case, rows, verdict })
    }

    /// `100,000 points`.
    pub fn counted_size(&self) -> String {
        text::counted(self.size, self.kind.noun())
    }

    pub fn method(&self) -> String {
        format!(
            "Each time is the median of {} repeats after a warm-up, ± half the distance between the quartiles; ? marks one over 25%. \
             A repeat is the median of a few frames, or one long frame. The main modes take turns, and the GPU is waited for. \
             Showing the picture in a window is not included.",
            self.repeats
        )
    }
}

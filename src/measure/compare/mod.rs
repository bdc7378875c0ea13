//! Times every mode on one scene at several sizes.

mod conclusions;
mod export;
mod plot;
mod report;
mod sweep;

pub use conclusions::conclusions;
pub use export::{write_csv, write_json};
pub use report::write_report;
pub use sweep::{Plan, run};

use super::{Case, Environment};
use crate::Picture;
use crate::machine::Work;
use crate::mode::{Family, ModeInfo};
use crate::model::Kind;
use crate::session::agreement::Agreement;
use crate::session::verdict::{Timing, Verdict};
use crate::system::text;

/// Everything that was measured.
pub struct Comparison {
    pub environment: Environment,
    /// The scene, as a command.
    pub command: String,
    pub scene: String,
    /// What the sizes count.
    pub kind: Kind,
    pub repeats: usize,
    pub cases: &'static [Case],
    /// In order of size, and then of mode.
    pub rows: Vec<Row>,
    /// The main modes on the Mandelbrot set, if the user chose no scene.
    pub costly: Vec<Row>,
    /// Each mode's first frame, at the [`common_size`](Self::common_size).
    pub pictures: Vec<(&'static ModeInfo, Picture)>,
    /// What was left out, and why.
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
    /// In the order of [`Case::ALL`].
    pub timings: Vec<Timing>,
}

impl Row {
    pub fn timing(&self, case: Case) -> &Timing {
        &self.timings[Case::ALL.iter().position(|&it| it == case).unwrap_or(0)]
    }
}

/// Who wins among `rows`, which are of one size.
fn verdict(rows: &[&Row], case: Case) -> Option<Verdict> {
    let modes = rows.iter().map(|row| (row.mode.label, row.timing(case))).collect();
    Verdict::of(modes, rows.first()?.kind)
}

impl Comparison {
    /// The modes that ran at all.
    pub fn modes(&self) -> Vec<&'static ModeInfo> {
        // Modes drop out as the sizes grow, and none joins.
        self.rows
            .iter()
            .take_while(|row| row.count == self.rows[0].count)
            .map(|row| row.mode)
            .collect()
    }

    pub fn rows_of(&self, mode: &'static ModeInfo) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(move |row| row.mode == mode)
    }

    pub fn rows_at(&self, count: u64) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(move |row| row.count == count)
    }

    /// False for a mode that drew another picture at any size. It did another job, so its times
    /// are shown, but are not compared with those of the others.
    pub fn is_ranked(&self, mode: &ModeInfo) -> bool {
        let mut rows = self.rows.iter().chain(&self.costly).filter(|row| row.mode == mode);
        rows.all(|row| row.agreement != Agreement::Different)
    }

    /// The rows at the common size that can be compared.
    pub fn ranked_rows(&self) -> Vec<&Row> {
        self.rows_at(self.common_size()).filter(|row| self.is_ranked(row.mode)).collect()
    }

    /// The largest size at which every mode that has a rank ran.
    pub fn common_size(&self) -> u64 {
        let ranked_at =
            |count: u64| self.rows_at(count).filter(|row| self.is_ranked(row.mode)).count();
        let counts = self.rows.iter().map(|row| row.count);
        counts.max_by_key(|&count| (ranked_at(count), count)).unwrap_or(0)
    }

    /// The situations against the main modes, with the winner and the cause. The first row is the
    /// heading.
    pub fn summary(&self) -> Vec<Vec<String>> {
        let main: Vec<&Row> =
            self.rows_at(self.common_size()).filter(|it| it.mode.is_main()).collect();
        let line = |name: &str, rows: &[&Row], case: Case| {
            let ranked =
                Vec::from_iter(rows.iter().copied().filter(|row| self.is_ranked(row.mode)));
            let verdict = verdict(&ranked, case)?;
            let time = |column: &&Row| match rows.iter().find(|row| row.mode == column.mode) {
                None => "-".into(),
                Some(row) if !self.is_ranked(row.mode) => "differs".into(),
                Some(row) => text::millis(row.timing(case).median_ms()),
            };
            let words = [
                verdict.outcome(),
                verdict.cause.filter(|_| !verdict.is_noisy).unwrap_or_default(),
            ];
            Some([vec![name.into()], main.iter().map(time).collect(), words.into()].concat())
        };
        let names = main.iter().map(|row| row.mode.label);
        let heading = ["situation"].into_iter().chain(names).chain(["winner", "cause"]);
        let costly = line("costly pixels", &Vec::from_iter(&self.costly), Case::MOVED);
        let lines = self.cases.iter().filter_map(|&case| line(case.label(), &main, case));
        [heading.map(String::from).collect()].into_iter().chain(lines).chain(costly).collect()
    }

    /// What the summary is of.
    pub fn caption(&self) -> String {
        let costly = self.costly.first().map(|row| {
            format!(
                " (costly pixels: a moving view of the Mandelbrot set, in {} pixels)",
                text::count(row.count)
            )
        });
        format!(
            "Which mode wins at {}{}",
            text::counted(self.common_size(), self.kind.noun()),
            costly.unwrap_or_default()
        )
    }

    /// The table, with its heading as the first row.
    pub fn table(&self) -> Vec<Vec<String>> {
        let times = self.cases.iter().map(|case| case.label()).collect::<Vec<_>>().join(",");
        let heading = format!(
            "mode,{}s,{times},in RAM,on GPU,first upload,redraw upload,redraw gl calls,picture",
            self.kind.noun()
        );
        let cells = |row: &Row| {
            let [first, redraw] = [Case::FIRST, Case::STILL].map(|case| &row.timing(case).typical);
            let is_reference = std::ptr::eq(row.mode, Family::Immediate.default_row());
            let mut cells = vec![row.mode.label.into(), text::count(row.count)];
            cells.extend(row.timings.iter().map(|timing| {
                let spread = 100.0 * timing.spread_ms() / timing.median_ms();
                let mark = if timing.is_noisy() { "?" } else { "" };
                format!("{mark}{} ±{spread:>2.0}%", text::millis(timing.median_ms()))
            }));
            cells.extend([redraw.stored_bytes, redraw.gpu_bytes].map(text::bytes));
            cells.extend([first.uploaded_bytes, redraw.uploaded_bytes].map(text::bytes));
            let cut = if redraw.count(Work::CutDraw) > 0 {
                format!("(draw cut in {}) ", redraw.count(Work::CutDraw) + 1)
            } else {
                String::new()
            };
            cells.push(cut + &text::count(redraw.gl_calls));
            cells.push(if is_reference { "reference" } else { row.agreement.label() }.into());
            cells
        };
        let heading = heading.split(',').map(String::from).collect();
        std::iter::once(heading).chain(self.rows.iter().map(cells)).collect()
    }

    pub fn method(&self) -> String {
        format!(
            "Each time is the median of {} repeats after a warm-up, ± half the distance between the quartiles; ? marks one over 25%. \
             A repeat is the median of the frames in 2 ms, or one longer frame. The modes take turns, and the GPU is waited for. \
             Showing the picture in a window is not included.",
            self.repeats
        )
    }
}

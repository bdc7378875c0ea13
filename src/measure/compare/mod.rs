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

use super::agreement::Agreement;
use super::{Costs, Environment, Workload};
use crate::Picture;
use crate::mode::ModeInfo;
use crate::system::text;

/// Everything that was measured.
pub struct Comparison {
    pub environment: Environment,
    /// The scene, as a command.
    pub command: String,
    pub scene: String,
    /// What the sizes count: `point`, `triangle`, `line` or `pixel`.
    pub noun: &'static str,
    pub repeats: usize,
    /// In order of size, and then of mode.
    pub rows: Vec<Row>,
    /// Each mode's first frame, at the [`common_size`](Self::common_size).
    pub pictures: Vec<(&'static ModeInfo, Picture)>,
    /// What was left out, and why.
    pub notes: Vec<String>,
}

/// One mode at one size.
pub struct Row {
    pub mode: &'static ModeInfo,
    pub count: u64,
    /// With the picture of the first mode that ran at this size.
    pub agreement: Agreement,
    /// In the order of [`Workload::ALL`].
    pub timings: [Timing; 3],
}

/// The repeats of one workload.
pub struct Timing {
    /// The repeat with the median time.
    pub typical: Costs,
    /// A quarter of the repeats were at least this fast, and a quarter at least as slow as `high_ms`.
    pub low_ms: f64,
    pub high_ms: f64,
    pub samples_ms: Vec<f64>,
}

impl Timing {
    fn new(mut repeats: Vec<Costs>) -> Self {
        let samples_ms = repeats.iter().map(|costs| costs.total_ms).collect();
        repeats.sort_by(|a, b| a.total_ms.total_cmp(&b.total_ms));
        let (quarter, last) = (repeats.len() / 4, repeats.len() - 1);
        Self {
            low_ms: repeats[quarter].total_ms,
            high_ms: repeats[last - quarter].total_ms,
            typical: repeats.swap_remove(repeats.len() / 2),
            samples_ms,
        }
    }

    pub fn median_ms(&self) -> f64 {
        self.typical.total_ms
    }

    /// Half the distance between the quartiles.
    pub fn spread_ms(&self) -> f64 {
        (self.high_ms - self.low_ms) / 2.0
    }

    /// A difference is noise if the middle halves of the repeats overlap, or if it is under 5%,
    /// which is what one run of the program differs from the next by.
    pub fn overlaps(&self, other: &Self) -> bool {
        let overlap = self.low_ms <= other.high_ms && other.low_ms <= self.high_ms;
        overlap || (self.median_ms() / other.median_ms()).ln().abs() < 0.05
    }
}

impl Row {
    pub fn timing(&self, workload: Workload) -> &Timing {
        &self.timings[workload as usize]
    }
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

    /// The largest size at which every mode ran.
    pub fn common_size(&self) -> u64 {
        let counts = self.rows.iter().map(|row| row.count);
        counts.max_by_key(|&count| (self.rows_at(count).count(), count)).unwrap_or(0)
    }

    /// The table, with its heading as the first row.
    pub fn table(&self) -> Vec<Vec<String>> {
        let times = Workload::ALL.map(Workload::label).join(",");
        let heading = format!(
            "mode,{}s,{times},in RAM,on GPU,first upload,redraw upload,redraw gl calls,picture",
            self.noun
        );
        let cells = |row: &Row| {
            let [first, redraw, ..] = row.timings.each_ref().map(|timing| &timing.typical);
            let is_first = self.rows_at(row.count).next().is_some_and(|it| it.mode == row.mode);
            let mut cells = vec![row.mode.label.into(), text::count(row.count)];
            cells.extend(row.timings.iter().map(|timing| {
                let spread = 100.0 * timing.spread_ms() / timing.median_ms();
                format!("{} ±{spread:>2.0}%", text::millis(timing.median_ms()))
            }));
            cells.extend([redraw.stored_bytes, redraw.gpu_bytes].map(text::bytes));
            cells.extend([first.uploaded_bytes, redraw.uploaded_bytes].map(text::bytes));
            cells.push(text::count(redraw.gl_calls));
            cells.push(if is_first { "reference" } else { row.agreement.label() }.into());
            cells
        };
        let heading = heading.split(',').map(String::from).collect();
        std::iter::once(heading).chain(self.rows.iter().map(cells)).collect()
    }

    pub fn method(&self) -> String {
        format!(
            "Each time is the median of {} repeats after a warm-up, ± half the distance between the quartiles. The modes take turns, \
             and the GPU is waited for. Showing the picture in a window is not included.",
            self.repeats
        )
    }
}

//! A comparison's tables, for the terminal and the report. The first row of each is its heading.

use super::fit::Fit;
use super::{Comparison, Contest, Row};
use crate::machine::Work;
use crate::measure::Case;
use crate::mode::Family;
use crate::system::text;

pub type Table = Vec<Vec<String>>;

impl Comparison {
    /// The milliseconds of the main modes, with a column for each situation.
    pub fn situations_table(&self) -> Table {
        let contests = self.contests();
        let mut heading = vec!["mode".to_owned()];
        heading.extend(contests.iter().map(|contest| contest.name.into()));
        let mut table = vec![heading];
        for main in self.main_rows() {
            let times = contests.iter().map(|contest| self.time_in(contest, main));
            table.push([main.mode.label.into()].into_iter().chain(times).collect());
        }
        table
    }

    /// The time that the mode of `main` has in `contest`.
    pub fn time_in(&self, contest: &Contest<'_>, main: &Row) -> String {
        match contest.rows.iter().find(|row| row.mode == main.mode) {
            None => "-".into(),
            Some(row) if !self.is_ranked(row.mode) => "differs".into(),
            Some(row) => text::millis(row.timing(contest.case).median_ms()),
        }
    }

    pub fn situations_caption(&self) -> String {
        let mut caption = format!("The time of a frame at {}", self.counted_size());
        if let Some(costly) = self.costly.first() {
            caption += &format!(
                " (the last column is the Mandelbrot set, in {} pixels)",
                text::short_count(costly.count)
            );
        }
        caption
    }

    /// The line that fits each main mode's times. With only one size there is none.
    pub fn costs_table(&self) -> Option<Table> {
        let fits = format!("{}s that fit", self.kind.noun());
        let heading = ["mode", Case::STILL.name(), &fits, Case::MOVED.name(), &fits];
        let mut table = vec![Vec::from(heading.map(String::from))];
        for main in self.ranked_rows() {
            let rows: Vec<&Row> = self.rows_of(main.mode).collect();
            if let (Some(still), Some(moved)) =
                (Fit::through(&rows, Case::STILL), Fit::through(&rows, Case::MOVED))
            {
                let label = main.mode.label.into();
                table.push(vec![
                    label,
                    still.formula(),
                    still.capacity(),
                    moved.formula(),
                    moved.capacity(),
                ]);
            }
        }
        (table.len() > 1).then_some(table)
    }

    pub fn costs_caption(&self) -> String {
        let noun = self.kind.noun();
        format!(
            "A fixed part + the time for each {noun}, and how many fit at 60 frames/s (~ is extrapolated)"
        )
    }

    /// Every time that was measured.
    pub fn times_table(&self) -> Table {
        let mut heading = vec!["mode".into(), format!("{}s", self.kind.noun())];
        heading.extend(self.cases.iter().map(|case| case.name().into()));
        let mut table = vec![heading];
        for row in &self.rows {
            let mut cells = vec![row.mode.label.into(), text::short_count(row.count)];
            for (_, timing) in &row.timings {
                let spread = (100.0 * timing.spread_ms() / timing.median_ms()).min(99.0);
                let mark = if timing.is_noisy() { "?" } else { " " };
                cells.push(format!("{} ±{spread:>2.0}%{mark}", text::millis(timing.median_ms())));
            }
            table.push(cells);
        }
        table
    }

    /// What each mode keeps and sends, and whether its picture is right.
    pub fn counts_table(&self) -> Table {
        let sizes = format!("{}s", self.kind.noun());
        let heading = [
            "mode",
            &sizes,
            "in RAM",
            "on GPU",
            "first upload",
            "later upload",
            "later gl calls",
            "picture",
        ];
        let mut table = vec![Vec::from(heading.map(String::from))];
        for row in &self.rows {
            let first = &row.timing(Case::FIRST).typical;
            let later = &row.timing(Case::STILL).typical;
            let bytes =
                [later.stored_bytes, later.gpu_bytes, first.uploaded_bytes, later.uploaded_bytes];
            let cut = if later.count(Work::CutDraw) > 0 { "(cut) " } else { "" };
            let is_reference = std::ptr::eq(row.mode, Family::Immediate.default_row());

            let mut cells = vec![row.mode.label.into(), text::short_count(row.count)];
            cells.extend(bytes.map(text::short_bytes));
            cells.push(format!("{cut}{}", text::count(later.gl_calls)));
            cells.push(if is_reference { "reference" } else { row.agreement.label() }.into());
            table.push(cells);
        }
        table
    }
}

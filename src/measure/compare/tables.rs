//! A comparison's tables, for the terminal and the report. The first row of each is its heading.

use super::Comparison;
use crate::ModeInfo;
use crate::measure::curve::Sample;
use crate::measure::{Contest, Situation};
use crate::mode::Family;
use crate::session::agreement::Agreement;
use crate::system::text;

pub type Table = Vec<Vec<String>>;

/// The time that `mode` has in `contest`, at the size that was asked for.
pub fn time_in(contest: &Contest, mode: &ModeInfo) -> String {
    let differs = contest.curve_of(mode).is_some_and(|curve| curve.differs_at().is_some());
    match contest.sample_of(mode) {
        None => "-".into(),
        Some(_) if differs => "differs".into(),
        Some(sample) => text::millis(sample.ms()),
    }
}

impl Comparison {
    /// A row with a cell for each situation.
    fn row(&self, name: &str, cell: impl Fn(&Contest) -> String) -> Vec<String> {
        [name.to_owned()].into_iter().chain(self.all_contests().map(cell)).collect()
    }

    /// The milliseconds of the main modes. A gpu mode has a second row, with the CPU's part.
    pub fn situations_table(&self) -> Table {
        let mut table = vec![self.row("mode", |contest| contest.situation.name())];
        for mode in self.main_modes() {
            table.push(self.row(mode.label, |contest| time_in(contest, mode)));
            if mode.uses_gpu() && !self.environment.software_renderer {
                let cpu_part = |sample: &Sample| text::millis(sample.costs().cpu_ms());
                table.push(self.row(" the CPU's part", |contest| {
                    contest.sample_of(mode).map_or("-".into(), cpu_part)
                }));
            }
        }
        table
    }

    pub fn situations_caption(&self) -> String {
        let mut caption = format!("The time of a frame at {}", self.counted_size());
        if let Some(pixels) = self.costly.as_ref().and_then(|costly| costly.size) {
            let pixels = text::short_count(pixels);
            caption += &format!(" (the last column is the Mandelbrot set, in {pixels} pixels)");
        }
        caption
    }

    /// How many primitives each main mode can draw 60 times a second, in the same columns.
    pub fn capacity_table(&self) -> Table {
        let mut table = vec![self.row("mode", |contest| contest.situation.name())];
        for mode in self.contests[0]
            .ranked()
            .map(|curve| curve.mode)
            .filter(|mode| self.main_modes().contains(mode))
        {
            table.push(self.row(mode.label, |contest| {
                let curve = contest.ranked().find(|curve| curve.mode == mode);
                curve
                    .filter(|_| contest.kind == self.kind)
                    .map_or("-".into(), |curve| curve.capacity())
            }));
        }
        table
    }

    pub fn capacity_caption(&self) -> String {
        format!("The {}s that fit at 60 frames/s (~ is extrapolated)", self.kind.noun())
    }

    /// Every time that was measured.
    pub fn times_table(&self) -> Table {
        let mut heading = vec!["mode".into(), format!("{}s", self.kind.noun())];
        heading.extend(self.contests.iter().map(|contest| contest.situation.name()));
        let cell = |Sample { timing, .. }: &Sample| {
            let spread = (100.0 * timing.spread_ms() / timing.median_ms()).min(99.0);
            let mark = if timing.is_noisy() { "?" } else { " " };
            format!("{} ±{spread:>2.0}%{mark}", text::millis(timing.median_ms()))
        };
        let mut table = vec![heading];
        for mode in self.modes().map(|curve| curve.mode) {
            for count in self.counts() {
                let samples = Vec::from_iter(
                    self.contests.iter().map(|contest| contest.curve_of(mode)?.at(count)),
                );
                if samples.iter().any(Option::is_some) {
                    let mut row = vec![mode.label.into(), text::short_count(count)];
                    row.extend(samples.into_iter().map(|sample| sample.map_or("- ".into(), cell)));
                    table.push(row);
                }
            }
        }
        table
    }

    /// What each mode keeps and sends at the size that was asked for, and whether its picture is right.
    pub fn counts_table(&self) -> Table {
        let heading = [
            "mode",
            "in RAM",
            "on GPU",
            "first upload",
            "later upload",
            "later gl calls",
            "picture",
        ];
        let mut table = vec![Vec::from(heading.map(String::from))];
        for mode in self.modes().map(|curve| curve.mode) {
            let samples =
                [Situation::FIRST, Situation::STILL].map(|it| self.contest(it)?.sample_of(mode));
            let [Some(first), Some(later)] = samples else { continue };
            let costs = later.costs();
            let bytes = [
                costs.stored_bytes,
                costs.gpu_bytes,
                first.costs().uploaded_bytes,
                costs.uploaded_bytes,
            ];
            let cut = if costs.draw_cuts > 0 { "(cut) " } else { "" };
            let is_reference = std::ptr::eq(mode, Family::Immediate.default_row());

            let mut cells = vec![mode.label.into()];
            cells.extend(bytes.map(text::short_bytes));
            cells.push(format!("{cut}{}", text::count(costs.gl_calls)));
            cells.push(
                if is_reference {
                    "reference"
                } else {
                    later.agreement.map_or("", Agreement::label)
                }
                .into(),
            );
            table.push(cells);
        }
        table
    }
}

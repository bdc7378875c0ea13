//! Takes the measurements: first the main modes at the size that was asked for, and then the other
//! sizes and the other paths, for as long as there is time.

use super::fit::Fit;
use super::parts::PartsTrial;
use super::{Comparison, Row};
use crate::gl::Context;
use crate::machine::{Budget, Costs, Kernel, ProgressBar};
use crate::measure::{Case, Environment, Trial, Workload};
use crate::mode::ModeInfo;
use crate::model::Kind;
use crate::scene::{SceneParams, mandelbrot};
use crate::session::agreement::Agreement;
use crate::session::reference_picture;
use crate::session::timing::Timing;
use crate::system::{quoting::Quoting, text};
use crate::{Error, Picture, Result, Settings, Size};
use std::time::Instant;

/// A main mode may take this long for the size that was asked for, even if the plan has less time.
const LEAST_SECONDS_FOR_A_MAIN_MODE: f64 = 60.0;

type Modes = Vec<&'static ModeInfo>;

/// How far to go.
pub struct Plan {
    /// The user chose the scene's size, so the sweep ends there instead of going beyond it.
    pub ends_at_settings: bool,
    pub repeats: usize,
    /// The user chose no scene, so the summary also gets one whose pixels are costly.
    pub has_costly: bool,
    /// Larger sizes and other paths are left out if they would take the whole run past this.
    pub seconds: f64,
}

/// The scene at each size, smallest first.
fn sizes(settings: &Settings, plan: &Plan) -> Vec<Settings> {
    let params = &settings.params;
    let with = |params: SceneParams| Settings { params, ..settings.clone() };
    let smaller = |steps_down: u32| {
        let mut smaller = params.clone();
        if params.scene.is_points() {
            let most = if plan.ends_at_settings { params.points } else { 10_000_000 };
            smaller.points = (most / 10u64.pow(steps_down)).max(most.min(100));
        } else if let Some((default, max)) = params.scene.depths() {
            let deepest = if plan.ends_at_settings { params.depth() } else { max.min(default + 4) };
            // Enough levels a step for about four times the primitives or more.
            let count = |depth: u32| {
                with(SceneParams { depth: Some(depth), ..params.clone() }).primitives().1
            };
            let stride = if count(1) < 4 * count(0) { 2 } else { 1 };
            smaller.depth = Some(deepest.saturating_sub(steps_down * stride));
        } else if params.scene.is_field() {
            let side = |whole: u32| (whole >> steps_down).max(1);
            smaller.size = Size::new(side(params.size.width), side(params.size.height));
        }
        with(smaller)
    };
    let mut sizes: Vec<Settings> = (0..5).map(smaller).chain([settings.clone()]).collect();
    sizes.sort_by_key(count_of);
    sizes.dedup_by_key(|size| count_of(size));
    sizes
}

fn count_of(size: &Settings) -> u64 {
    size.primitives().1
}

pub fn run(settings: &Settings, context: Result<Context>, plan: &Plan) -> Result<Comparison> {
    let mut sweep = Sweep::new(settings, context, plan);
    let (extra, mut main): (Modes, Modes) =
        sweep.possible_modes(settings).into_iter().partition(|mode| mode.is_extra());
    let sizes = sizes(settings, plan);
    let (smaller, rest) =
        sizes.split_at(sizes.partition_point(|size| count_of(size) < count_of(settings)));

    if let Some(next_smaller) = smaller.last() {
        main.retain(|mode| sweep.has_time_for_main_mode(mode, next_smaller));
    }
    if sweep.comparison.kind == Kind::Points {
        sweep.parts = PartsTrial::new(settings).ok();
    }
    sweep.measure(settings, &mut main);
    sweep.comparison.parts = sweep.parts.take().and_then(|trial| trial.parts());
    if sweep.comparison.main_rows().is_empty() {
        return Err(Error::Failed(format!(
            "no mode could be timed\n{}",
            sweep.comparison.warnings.join("\n")
        )));
    }
    if plan.has_costly {
        sweep.measure_costly(settings, &main);
    }
    // All these together take far less time than the size that was asked for.
    for size in smaller {
        sweep.measure(size, &mut main.clone());
    }

    for (mut modes, sizes) in [(main, &rest[1..]), (extra, &sizes[..])] {
        for size in sizes {
            sweep.drop_slowest_modes(&mut modes, count_of(size));
            sweep.measure(size, &mut modes);
        }
    }
    Ok(sweep.finish())
}

struct Sweep {
    comparison: Comparison,
    context: Option<Context>,
    /// While it is here, it takes turns with the modes.
    parts: Option<PartsTrial>,
    seconds: f64,
    start: Instant,
    bar: ProgressBar,
    /// How many sizes have been begun, and about how many there are.
    progress: (usize, usize),
}

impl Sweep {
    fn new(settings: &Settings, context: Result<Context>, plan: &Plan) -> Self {
        let mut warnings = Vec::new();
        if let Err(error) = &context {
            warnings.push(format!(
                "Only the CPU modes are compared, because there is {}.",
                error.cause()
            ));
        }
        let context = context.ok();
        let mut table = settings.lineup.table.to_vec();
        for model in settings.lineup.table.iter().filter_map(|mode| mode.models()).flatten() {
            if !table.contains(&model) {
                table.push(model);
            }
        }
        let mode_flag = format!(" --mode {}", settings.lineup.name());
        let (kind, size) = settings.primitives();
        let budget = settings.budget;
        let comparison = Comparison {
            environment: Environment::new(settings, context.as_ref()),
            command: settings.command_for(Quoting::OWN).replacen(&mode_flag, "", 1),
            scene: settings.ifs.as_ref().map_or(settings.params.scene.name, |ifs| &ifs.name).into(),
            kind,
            size,
            repeats: plan.repeats,
            cases: &Case::ALL[..if settings.params.scene.is_points() { 5 } else { 3 }],
            table,
            rows: Vec::new(),
            costly: Vec::new(),
            parts: None,
            pictures: Vec::new(),
            has_whole_cpu: budget.kernel == Kernel::Tuned
                && budget.threads >= Budget::default().threads,
            warnings,
            notes: Vec::new(),
        };
        let progress = (0, 2 * sizes(settings, plan).len() + 1);
        Self {
            comparison,
            context,
            parts: None,
            seconds: plan.seconds,
            start: Instant::now(),
            bar: ProgressBar::new(),
            progress,
        }
    }

    /// The modes that suit the scene and the driver.
    fn possible_modes(&mut self, settings: &Settings) -> Modes {
        let mut modes = self.comparison.table.clone();
        modes.retain(|mode| mode.can_draw(settings.params.scene));
        modes.retain(|mode| match self.context.as_ref().map(|context| mode.check(context)) {
            None => !mode.uses_gpu(),
            Some(Ok(())) => true,
            Some(Err(error)) => {
                self.comparison.notes.push(format!(
                    "{} is left out: {}.",
                    mode.label,
                    error.cause()
                ));
                false
            }
        });
        modes
    }

    /// Estimates a mode's time at the size that was asked for, from one frame at a `smaller` one.
    fn has_time_for_main_mode(&mut self, mode: &'static ModeInfo, smaller: &Settings) -> bool {
        let trial = Trial::new(&smaller.with_mode(mode), self.context.as_ref());
        // An error is reported when the mode is timed.
        let Ok(costs) = trial.and_then(|mut trial| trial.run(Workload::FirstFrame)) else {
            return true;
        };
        let Comparison { size, repeats, cases, .. } = self.comparison;
        let frames = (repeats * (cases.len() + 1)) as f64;
        let needed = costs.total_ms / 1e3 * frames * size as f64 / count_of(smaller) as f64;
        let has_time = needed <= self.seconds.max(LEAST_SECONDS_FOR_A_MAIN_MODE);
        if !has_time {
            let label = mode.label;
            self.comparison.warnings.push(format!("{label} is left out: it would take about {needed:.0} s. Raise --seconds, or lower the size."));
        }
        has_time
    }

    fn measure_costly(&mut self, settings: &Settings, modes: &Modes) {
        let side = settings.params.size.width.min(400);
        let params =
            SceneParams { size: Size::new(side, side), ..SceneParams::new(&mandelbrot::INFO, 0) };
        let mut modes = modes.clone();
        modes.retain(|mode| mode.is_main() && mode.can_draw(params.scene));
        let costly = Settings { params, ..settings.clone() };
        let timed = self.take_turns(&costly, &modes, &[Case::MOVED]);
        self.comparison.costly = timed.into_iter().map(|(row, _)| row).collect();
    }

    /// Drops modes until those left should do `count` primitives in the time that is left.
    fn drop_slowest_modes(&mut self, modes: &mut Modes, count: u64) {
        let seconds_left = self.seconds - self.start.elapsed().as_secs_f64();
        let comparison = &self.comparison;
        let forecast = |mode: &&'static ModeInfo| forecast_seconds(comparison, mode, count);
        let size = text::counted(count, comparison.kind.noun());
        let mut notes = Vec::new();
        while modes.iter().map(forecast).sum::<f64>() >= seconds_left
            && let Some(&slowest) = modes.iter().max_by(|a, b| forecast(a).total_cmp(&forecast(b)))
        {
            notes.push(format!(
                "{} is not timed from {size} on. Raise --seconds to include it.",
                slowest.label
            ));
            modes.retain(|&mode| mode != slowest);
        }
        self.comparison.notes.extend(notes);
    }

    /// Adds the rows of one size, and drops the modes that failed at it.
    fn measure(&mut self, size: &Settings, modes: &mut Modes) {
        let timed = self.take_turns(size, modes, self.comparison.cases);
        *modes = timed.iter().map(|(row, _)| row.mode).collect();
        for (row, picture) in timed {
            if row.count == self.comparison.size && row.mode.is_main() {
                self.comparison.pictures.push((row.mode, picture));
            }
            self.comparison.rows.push(row);
        }
    }

    /// Times `modes` at one size. Each that did not fail gets a row, and has its first frame.
    fn take_turns(
        &mut self,
        size: &Settings,
        modes: &Modes,
        cases: &[Case],
    ) -> Vec<(Row, Picture)> {
        self.progress.0 += 1;
        if modes.is_empty() {
            return Vec::new();
        }
        let Self { comparison, context, parts, bar, progress: (step, steps), .. } = self;
        let overall = |done: f64| ((*step - 1) as f64 + done) / *steps as f64;
        let (kind, count) = size.primitives();
        let counted = text::counted(count, kind.noun());
        let repeats = comparison.repeats;
        let mut leave_out = |mode: &ModeInfo, cause: String| {
            let is_missed = mode.is_main() && count == comparison.size;
            let list = if is_missed { &mut comparison.warnings } else { &mut comparison.notes };
            list.push(format!("{} is left out at {counted}: {cause}.", mode.label));
        };

        let reference = match reference_picture(size) {
            Ok(picture) => picture,
            Err(error) => {
                modes.iter().for_each(|mode| leave_out(mode, error.cause()));
                return Vec::new();
            }
        };
        let mut entries: Vec<Entry> = Vec::new();
        for &mode in modes {
            bar.show(overall(0.0), || format!("warming up {} at {counted}", mode.label));
            match Entry::start(mode, size, context.as_ref(), cases.len()) {
                Ok(entry) => entries.push(entry),
                Err(error) => leave_out(mode, error.cause()),
            }
        }

        // In a turn the modes follow each other closely, so a busy moment or a hot CPU slows all alike.
        for repeat in 0..repeats {
            bar.show(overall(repeat as f64 / repeats as f64), || format!("timing {counted}"));
            for (index, &case) in cases.iter().enumerate() {
                entries.retain_mut(|entry| match entry.trial.sample(case) {
                    Ok(costs) => {
                        entry.samples[index].push(costs);
                        true
                    }
                    Err(error) => {
                        leave_out(entry.mode, error.cause());
                        false
                    }
                });
            }
            if parts.as_mut().is_some_and(|trial| trial.take_turn().is_err()) {
                *parts = None;
            }
        }

        let finish = |Entry { mode, picture, samples, .. }: Entry| {
            let agreement = Agreement::of(&reference, &picture, kind, size.background);
            let timings = cases.iter().copied().zip(samples.into_iter().map(Timing::new)).collect();
            let kernel = size.with_mode(mode).budget.kernel_label();
            (Row { mode, kind, count, kernel, agreement, timings }, picture)
        };
        entries.into_iter().map(finish).collect()
    }

    /// Puts the rows in order, and tells each time its fixed part.
    fn finish(self) -> Comparison {
        let mut comparison = self.comparison;
        let table = &comparison.table;
        comparison
            .rows
            .sort_by_key(|row| (row.count, table.iter().position(|&mode| mode == row.mode)));
        for index in 0..comparison.rows.len() {
            let rows: Vec<&Row> = comparison.rows_of(comparison.rows[index].mode).collect();
            let fits =
                Vec::from_iter(comparison.cases.iter().map(|&case| Fit::through(&rows, case)));
            for ((_, timing), fit) in comparison.rows[index].timings.iter_mut().zip(fits) {
                timing.fixed_ms = fit.map(|fit| fit.fixed_ms);
            }
        }
        comparison
    }
}

/// How long `mode` would take to be timed at `count`, by the line through its two largest sizes.
fn forecast_seconds(comparison: &Comparison, mode: &'static ModeInfo, count: u64) -> f64 {
    let mut known = vec![(0.0, 0.0)];
    for row in comparison.rows_of(mode) {
        // A scene of points has a second first frame, before its changes.
        let cases = comparison.cases.iter().chain([&Case::FIRST]);
        known.push((row.count as f64, cases.map(|&case| row.timing(case).median_ms()).sum()));
    }
    known.sort_by(|a, b| a.0.total_cmp(&b.0));
    let [.., (n0, ms0), (n1, ms1)] = known[..] else { return 0.0 };
    let ms = ms1 + ((ms1 - ms0) / (n1 - n0)).max(0.0) * (count as f64 - n1);
    ms * (comparison.repeats + 1) as f64 / 1e3
}

/// One mode, while it is timed at one size.
struct Entry {
    mode: &'static ModeInfo,
    trial: Trial,
    picture: Picture,
    /// For each case.
    samples: Vec<Vec<Costs>>,
}

impl Entry {
    fn start(
        mode: &'static ModeInfo,
        size: &Settings,
        context: Option<&Context>,
        cases: usize,
    ) -> Result<Self> {
        let mut trial = Trial::new(&size.with_mode(mode), context)?;
        Ok(Self { mode, picture: trial.picture()?, trial, samples: vec![Vec::new(); cases] })
    }
}

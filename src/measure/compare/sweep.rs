//! Takes the measurements.

use super::{Comparison, Row, Timing};
use crate::gl::Context;
use crate::machine::{Costs, ProgressBar};
use crate::measure::{Case, Environment, Trial};
use crate::mode::ModeInfo;
use crate::scene::{SceneParams, mandelbrot};
use crate::session::agreement::Agreement;
use crate::session::reference_picture;
use crate::system::{quoting::Quoting, text};
use crate::{Error, Picture, Result, Settings, Size};

/// How far to go.
pub struct Plan {
    /// The user chose the scene's size, so the sweep ends there instead of going beyond it.
    pub ends_at_settings: bool,
    pub repeats: usize,
    /// The user chose no scene, so the summary also gets one whose pixels are costly.
    pub has_costly: bool,
    /// A mode skips the sizes that would take the whole run past this.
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
    let mut sizes: Vec<Settings> = (0..5).rev().map(smaller).collect();
    sizes.dedup_by_key(|size| size.primitives().1);
    sizes
}

pub fn run(settings: &Settings, context: Result<Context>, plan: &Plan) -> Result<Comparison> {
    let no_gl = |error: &Error| {
        format!("Only the CPU modes are compared, because there is {}.", error.cause())
    };
    let mut notes = Vec::from_iter(context.as_ref().err().map(no_gl));
    let context = context.ok();
    let is_in = |mode: &&ModeInfo| {
        let Some(context) = &context else { return !mode.uses_gpu() };
        let left_out =
            |error: &Error| notes.push(format!("{} is left out: {}.", mode.label, error.cause()));
        mode.check(context).inspect_err(left_out).is_ok()
    };
    let mut modes = settings.lineup.table.to_vec();
    for model in settings.lineup.table.iter().filter_map(|mode| mode.models()).flatten() {
        if !modes.contains(&model) {
            modes.push(model);
        }
    }
    modes.retain(|mode| mode.can_draw(settings.params.scene));
    let remaining_modes = modes.into_iter().filter(is_in).collect();
    let mode_flag = format!(" --mode {}", settings.lineup.name());
    let comparison = Comparison {
        environment: Environment::new(settings, context.as_ref()),
        command: settings.command_for(Quoting::OWN).replacen(&mode_flag, "", 1),
        scene: settings.ifs.as_ref().map_or(settings.params.scene.name, |it| &it.name).into(),
        kind: settings.primitives().0,
        repeats: plan.repeats,
        cases: &Case::ALL[..if settings.params.scene.is_points() { 5 } else { 3 }],
        costly: Vec::new(),
        rows: Vec::new(),
        pictures: Vec::new(),
        notes,
    };
    let mut sweep = Sweep { comparison, context, remaining_modes, bar: ProgressBar::new() };
    let sizes = sizes(settings, plan);
    let began = std::time::Instant::now();
    if plan.has_costly && settings.lineup.can_draw(&mandelbrot::INFO) {
        sweep.measure_costly(settings);
    }
    for (step, size) in sizes.iter().enumerate() {
        sweep.drop_slowest_modes(size.primitives().1, plan.seconds - began.elapsed().as_secs_f64());
        sweep.measure(size, |done| (step as f64 + done) / sizes.len() as f64);
    }
    if sweep.comparison.rows.is_empty() {
        return Err(Error::Failed(format!(
            "no mode could be timed\n{}",
            sweep.comparison.notes.join("\n")
        )));
    }
    Ok(sweep.comparison)
}

struct Sweep {
    comparison: Comparison,
    context: Option<Context>,
    /// The modes that are still in.
    remaining_modes: Vec<&'static ModeInfo>,
    bar: ProgressBar,
}

impl Sweep {
    fn measure_costly(&mut self, settings: &Settings) {
        let side = settings.params.size.width.min(400);
        let params =
            SceneParams { size: Size::new(side, side), ..SceneParams::new(&mandelbrot::INFO, 0) };
        let modes = self.remaining_modes.clone();
        let cases = self.comparison.cases;
        self.remaining_modes.retain(|mode| mode.is_main() && mode.can_draw(params.scene));
        self.comparison.cases = &cases[..3];
        self.measure(&Settings { params, ..settings.clone() }, |_| 0.0);
        self.comparison.costly = std::mem::take(&mut self.comparison.rows);
        self.remaining_modes = modes;
        self.comparison.cases = cases;
    }

    /// Drops modes until those left should do `count` primitives in `seconds`.
    fn drop_slowest_modes(&mut self, count: u64, seconds: f64) {
        let Self { comparison, remaining_modes: modes, .. } = self;
        // A straight line through the last two sizes, or through zero if there is only one.
        let forecast = |mode: &&'static ModeInfo| {
            let round = |row: &Row| {
                // A scene of points has a second first frame, before its changes.
                let again = row.timings.get(3).map(|_| &row.timings[0]);
                (row.count as f64, row.timings.iter().chain(again).map(Timing::median_ms).sum())
            };
            let known: Vec<(f64, f64)> =
                [(0.0, 0.0)].into_iter().chain(comparison.rows_of(mode).map(round)).collect();
            let [.., (n0, ms0), (n1, ms1)] = known[..] else { return 0.0 };
            let ms = ms1 + ((ms1 - ms0) / (n1 - n0)).max(0.0) * (count as f64 - n1);
            ms * (comparison.repeats + 1) as f64 / 1e3
        };
        let size = text::counted(count, comparison.kind.noun());
        let mut notes = Vec::new();
        while modes.iter().map(forecast).sum::<f64>() > seconds.max(0.0)
            && let Some(&slowest) = modes.iter().max_by(|a, b| forecast(a).total_cmp(&forecast(b)))
        {
            let mode = slowest.label;
            let needed = forecast(&slowest);
            notes.push(format!("{mode} is not timed at {size}, which would take it about {needed:.1} s more. Raise --seconds to include it."));
            modes.retain(|&mode| mode != slowest);
        }
        comparison.notes.extend(notes);
    }

    fn measure(&mut self, size: &Settings, overall: impl Fn(f64) -> f64) {
        let Self { comparison, context, remaining_modes, bar } = self;
        if remaining_modes.is_empty() {
            return;
        }
        let (kind, count) = size.primitives();
        let repeats = comparison.repeats;
        let counted = text::counted(count, kind.noun());
        let reference = match reference_picture(size) {
            Ok(picture) => picture,
            Err(error) => {
                comparison
                    .notes
                    .push(format!("Nothing is timed from {counted} on: {}.", error.cause()));
                remaining_modes.clear();
                return;
            }
        };
        let mut leave_out = |mode: &ModeInfo, error: Error| {
            let label = mode.label;
            let cause = error.cause();
            comparison.notes.push(format!("{label} is left out from {counted} on: {cause}."));
        };
        let mut entries: Vec<Entry> = Vec::new();
        for &mode in remaining_modes.iter() {
            bar.show(overall(0.0), || format!("warming up {} at {counted}", mode.label));
            let start = || {
                let mut trial = Trial::new(&size.with_mode(mode), context.as_ref())?;
                let samples = vec![Vec::new(); comparison.cases.len()];
                Ok(Entry { mode, picture: trial.picture()?, trial, samples })
            };
            entries.extend(start().map_err(|error| leave_out(mode, error)));
        }

        // The modes take turns, so a busy moment or a hot CPU slows all of them alike.
        for repeat in 0..repeats {
            bar.show(overall(repeat as f64 / repeats as f64), || format!("timing {counted}"));
            entries.retain_mut(|Entry { mode, trial, samples, .. }| {
                let mut cases = comparison.cases.iter().zip(samples);
                let timed =
                    cases.try_for_each(|(&case, all)| trial.sample(case).map(|it| all.push(it)));
                timed.map_err(|error| leave_out(mode, error)).is_ok()
            });
        }

        *remaining_modes = entries.iter().map(|entry| entry.mode).collect();
        let mut pictures: Vec<(&ModeInfo, Picture)> = Vec::new();
        for Entry { mode, picture, samples, .. } in entries {
            let agreement = Agreement::of(&reference, &picture, kind, size.background);
            let timings = samples.into_iter().map(Timing::new).collect();
            let kernel = size.with_mode(mode).budget.kernel_label();
            comparison.rows.push(Row { mode, kind, count, kernel, agreement, timings });
            pictures.push((mode, picture));
        }
        if comparison.common_size() == count {
            comparison.pictures = pictures;
        }
    }
}

/// One mode, while it is timed at one size.
struct Entry {
    mode: &'static ModeInfo,
    trial: Trial,
    picture: Picture,
    /// For each case.
    samples: Vec<Vec<Costs>>,
}

//! Takes the measurements.

use super::{Comparison, Row, Timing};
use crate::gl::Context;
use crate::machine::{Costs, ProgressBar};
use crate::measure::agreement::Agreement;
use crate::measure::{Environment, Trial, Workload};
use crate::mode::ModeInfo;
use crate::scene::SceneParams;
use crate::system::{quoting::Quoting, text};
use crate::{Picture, Result, Settings, Size};

/// How far to go.
pub struct Plan {
    /// The user chose the scene's size, so the sweep ends there instead of going beyond it.
    pub ends_at_settings: bool,
    pub repeats: usize,
    /// A mode skips the sizes that would take the whole run past this.
    pub seconds: f64,
}

/// The scene at each size, smallest first.
fn sizes(settings: &Settings, plan: &Plan) -> Vec<Settings> {
    let params = &settings.params;
    let mut sizes: Vec<Settings> = (0..5)
        .rev()
        .map(|steps_down: u32| {
            let mut smaller = settings.clone();
            if params.scene.is_points() {
                let most = if plan.ends_at_settings { params.points } else { 10_000_000 };
                smaller.params.points = (most / 10u64.pow(steps_down)).max(most.min(100));
            } else if let Some((default, max)) = params.scene.depths() {
                let deepest =
                    if plan.ends_at_settings { params.depth() } else { max.min(default + 4) };
                // Enough levels a step for about four times the primitives or more.
                let count_at = |depth: u32| {
                    let params = SceneParams { depth: Some(depth), ..params.clone() };
                    Settings { params, ..settings.clone() }.primitives().1
                };
                let stride = if count_at(1) < 4 * count_at(0) { 2 } else { 1 };
                smaller.params.depth = Some(deepest.saturating_sub(steps_down * stride));
            } else if params.scene.is_field() {
                smaller.params.size = Size::new(
                    (params.size.width >> steps_down).max(1),
                    (params.size.height >> steps_down).max(1),
                );
            }
            smaller
        })
        .collect();
    sizes.dedup_by_key(|size| size.primitives().1);
    sizes
}

pub fn run(settings: &Settings, context: Result<Context>, plan: &Plan) -> Result<Comparison> {
    let mut notes = Vec::new();
    let context = context
        .inspect_err(|error| {
            notes.push(format!(
                "Only the CPU modes are compared, because there is {}.",
                error.cause()
            ))
        })
        .ok();
    let is_in = |mode: &&ModeInfo| {
        let Some(context) = &context else { return !mode.uses_gpu() };
        let left_out = |error: &crate::Error| {
            notes.push(format!("{} is left out: {}.", mode.label, error.cause()))
        };
        mode.check(context).inspect_err(left_out).is_ok()
    };
    let fitting =
        settings.lineup.table.iter().copied().filter(|mode| (mode.fits)(settings.params.scene));
    let remaining_modes = fitting.filter(is_in).collect();
    let mut sweep = Sweep {
        comparison: Comparison {
            environment: Environment::new(settings, context.as_ref()),
            command: settings.command_for(Quoting::OWN).replacen(
                &format!("gasket --mode {}", settings.lineup.name()),
                "gasket",
                1,
            ),
            scene: settings
                .ifs
                .as_ref()
                .map_or(settings.params.scene.name, |entry| &entry.name)
                .into(),
            noun: settings.primitives().0.noun(),
            repeats: plan.repeats,
            rows: Vec::new(),
            pictures: Vec::new(),
            notes,
        },
        context,
        remaining_modes,
        bar: ProgressBar::new(),
    };
    let (sizes, began) = (sizes(settings, plan), std::time::Instant::now());
    for (step, size) in sizes.iter().enumerate() {
        sweep.drop_slowest_modes(size.primitives().1, plan.seconds - began.elapsed().as_secs_f64());
        sweep.measure(size, |done| (step as f64 + done) / sizes.len() as f64)?;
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
    /// Drops modes until those left should do `count` primitives in `seconds`.
    fn drop_slowest_modes(&mut self, count: u64, seconds: f64) {
        let comparison = &mut self.comparison;
        // A straight line through the last two sizes, or through zero if there is only one.
        let forecast = |comparison: &Comparison, mode: &'static ModeInfo| {
            let round_ms = |row: &Row| {
                (row.count as f64, row.timings.iter().map(Timing::median_ms).sum::<f64>())
            };
            let known: Vec<(f64, f64)> =
                std::iter::once((0.0, 0.0)).chain(comparison.rows_of(mode).map(round_ms)).collect();
            let [.., (n0, ms0), (n1, ms1)] = known[..] else { return 0.0 };
            (ms1 + ((ms1 - ms0) / (n1 - n0)).max(0.0) * (count as f64 - n1))
                * (comparison.repeats + 1) as f64
                / 1e3
        };
        loop {
            let forecasts: Vec<(usize, f64)> = self
                .remaining_modes
                .iter()
                .map(|&mode| forecast(comparison, mode))
                .enumerate()
                .collect();
            let total: f64 = forecasts.iter().map(|(_, needed)| needed).sum();
            let Some(&(slowest, needed)) = forecasts
                .iter()
                .max_by(|a, b| a.1.total_cmp(&b.1))
                .filter(|_| total > seconds.max(0.0))
            else {
                return;
            };
            let (mode, size) = (
                self.remaining_modes.remove(slowest).label(),
                text::counted(count, comparison.noun),
            );
            comparison.notes.push(format!("{mode} is not timed at {size}, which would take it about {needed:.1} s more. Raise --seconds to include it."));
        }
    }

    fn measure(&mut self, size: &Settings, overall: impl Fn(f64) -> f64) -> Result<()> {
        let (kind, count) = size.primitives();
        let (mut trials, mut pictures): (Vec<Trial>, Vec<(&'static ModeInfo, Picture)>) =
            Default::default();
        for mode in std::mem::take(&mut self.remaining_modes) {
            self.bar.show(overall(0.0), || {
                format!("warming up {} at {}", mode.label, text::counted(count, kind.noun()))
            });
            match Trial::new(&size.with_mode(mode), self.context.as_ref()) {
                Ok(mut trial) => {
                    pictures.push((mode, trial.picture()?));
                    trials.push(trial);
                    self.remaining_modes.push(mode);
                }
                Err(error) => self.comparison.notes.push(format!(
                    "{} is left out from {} on: {}.",
                    mode.label,
                    text::counted(count, kind.noun()),
                    error.cause()
                )),
            }
        }

        // The modes take turns, so a busy moment or a hot CPU slows all of them alike.
        let repeats = self.comparison.repeats;
        let mut samples: Vec<[Vec<Costs>; 3]> = vec![Default::default(); trials.len()];
        for repeat in 0..repeats {
            self.bar.show(overall(repeat as f64 / repeats as f64), || {
                format!("timing {}", text::counted(count, kind.noun()))
            });
            for (trial, samples) in trials.iter_mut().zip(&mut samples) {
                for (workload, samples) in Workload::ALL.into_iter().zip(samples) {
                    samples.push(trial.run(workload)?);
                }
            }
        }

        for ((mode, picture), samples) in pictures.iter().zip(samples) {
            let agreement = Agreement::of(&pictures[0].1, picture, kind, size.background);
            self.comparison.rows.push(Row {
                mode,
                count,
                agreement,
                timings: samples.map(Timing::new),
            });
        }
        if self.comparison.common_size() == count {
            self.comparison.pictures = pictures;
        }
        Ok(())
    }
}

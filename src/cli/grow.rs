//! `--grow` with no window: grows the modes by turns, and says how many points each can draw.

use crate::machine::ProgressBar;
use crate::measure::{Environment, Plan, Race, Situation, gpu_model};
use crate::session::headless_context;
use crate::system::text;
use crate::{Result, Settings};

/// The table, with what it was measured on.
pub fn page(settings: &Settings, first_points: u64) -> Result<String> {
    let mut modes = settings.modes();
    let mut missing = Vec::new();
    let context = match settings.uses_gpu().then(|| headless_context(settings)).transpose() {
        Err(error) if settings.is_side_by_side() => {
            for mode in modes.extract_if(.., |mode| mode.uses_gpu()) {
                missing.push(vec![mode.label.into(), "-".into(), error.cause()]);
            }
            None
        }
        context => context?,
    };

    let mut race = Race::new(Plan::growing(settings, modes, first_points), context.clone());
    let bar = ProgressBar::new();
    while race.step() {
        if let Some(count) = race.count() {
            bar.show(race.progress(), || format!("timing {}", text::counted(count, "point")));
        }
    }
    let contest = &race.contests[0];
    if let [only] = &contest.curves[..]
        && let Some(failure) = only.failure().filter(|_| only.samples.is_empty())
    {
        return Err(crate::Error::Failed(failure.into()));
    }

    let mut rows = Vec::new();
    for curve in &contest.curves {
        rows.push([&[curve.mode.label.into()], &curve.growth()[..]].concat());
    }
    let mut page = format!(
        "The most points at 60 frames a second when {}, found by doubling:\n\n{}\n{}",
        Situation::of(settings).name(),
        text::table(&[rows, missing].concat(), 3),
        Environment::new(settings, context.as_ref())
    );
    if let Some(model) = gpu_model::sentence(&[contest]) {
        page += &format!("\n\n{}", text::wrapped(&model, 100).join("\n"));
    }
    Ok(page)
}

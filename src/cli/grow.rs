//! `--grow` with no window: grows the modes by turns, and says how many points each can draw.

use crate::machine::ProgressBar;
use crate::measure::{Contest, Environment, Plan, Race, Situation, gpu_model};
use crate::session::{Session, headless_context, stats::Stats};
use crate::system::{terminal, text};
use crate::{Result, Settings};
use std::path::Path;

/// Prints the table, with what it was measured on.
pub fn run(settings: &Settings, first_points: u64, stats: Option<&Path>) -> Result<()> {
    let stats = stats.map(Stats::whole).transpose()?;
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
        page += &format!("\n\n{}", text::wrapped(&model, 100));
    }
    // Standard output stays pure JSON if that is where the statistics go.
    match &stats {
        Some(stats) if stats.is_standard_output() => terminal::eprint(page),
        _ => terminal::print(page)?,
    }
    stats.map_or(Ok(()), |stats| log(contest, settings, stats))
}

/// The race times batches of frames. So the log gets frames of its own: two of each mode at each size.
fn log(contest: &Contest, settings: &Settings, mut stats: Stats) -> Result<()> {
    for curve in &contest.curves {
        for sample in &curve.samples {
            let mut settings = settings.with_mode(curve.mode);
            settings.params.points = sample.count;
            let mut session = Session::headless(&settings)?;
            for frame in 0..2 {
                stats.record(frame, &session.report(&settings)?)?;
                settings.advance();
            }
        }
    }
    stats.finish()
}

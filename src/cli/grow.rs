//! `--grow` with no window: grows each mode in turn, and prints how many points it can draw.

use crate::machine::ProgressBar;
use crate::measure::Environment;
use crate::session::growth::Growth;
use crate::session::{Session, Situation, headless_context};
use crate::system::{terminal, text};
use crate::{Error, Result, Settings};

pub fn print(settings: &Settings, first_points: u64) -> Result<()> {
    let modes = settings.modes();
    let bar = ProgressBar::new();
    let mut rows = Vec::new();
    for (index, &mode) in modes.iter().enumerate() {
        bar.show(index as f64 / modes.len() as f64, || format!("growing {}", mode.label));
        let cells = match grow(settings.with_mode(mode), first_points) {
            Ok(growth) => growth.describe(),
            Err(error @ Error::NoGl(_)) if settings.is_side_by_side() => {
                ["-".into(), error.cause()]
            }
            Err(error) => return Err(error),
        };
        rows.push([&[mode.label.into()], &cells[..]].concat());
    }
    drop(bar);

    let context = if settings.uses_gpu() { headless_context(settings).ok() } else { None };
    let situation = match (Situation::name_of(settings), settings.replaced()) {
        (Some(name), _) => format!(" when {name}"),
        (None, Some(_)) => format!(" when {}% of them change", 100.0 * settings.changing as f32),
        (None, None) => String::new(),
    };
    terminal::print(format!(
        "The most points at 60 frames a second{situation}, found by doubling:\n\n{}\n{}",
        text::table(&rows, 3),
        Environment::new(settings, context.as_ref())
    ))
}

/// The whole growth of the one mode in `settings`.
fn grow(mut settings: Settings, first_points: u64) -> Result<Growth> {
    let mut session = Session::headless(&settings)?;
    let mut growth = Growth::starting_at(first_points);
    while growth.end.is_none() {
        settings.params.points = growth.points;
        match session.frame(&settings) {
            Ok(costs) => growth.observe(&settings, costs.total_ms),
            Err(error) if !growth.observe_failure() => return Err(error),
            Err(_) => {}
        }
        settings.advance();
    }
    Ok(growth)
}

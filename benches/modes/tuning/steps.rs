//! More points must not take less time. This finds the worst step down, from 10^3 to 10^7 points.

use super::selection::Selection;
use super::table::markdown;
use gasket_lab::measure::{Situation, Trial};
use gasket_lab::{MODES, ModeInfo, Settings};

fn cases() -> impl Iterator<Item = (&'static ModeInfo, &'static str)> {
    MODES[..3].iter().flat_map(|&mode| [(mode, "plain"), (mode, "tuned")])
}

pub fn names() -> Vec<String> {
    cases().map(|(mode, kernel)| format!("steps/{}, {kernel}", mode.label())).collect()
}

/// Runs the selected cases, and returns the table.
pub fn run(selection: &Selection) -> String {
    let mut rows = Vec::new();
    for ((mode, kernel), name) in cases().zip(names()) {
        if selection.has(&name) {
            let (ratio, fewer, more) = worst_step(mode, kernel).expect("the frames are drawn");
            rows.push(vec![name, format!("{ratio:.2}x"), format!("{fewer} and {more}")]);
        }
    }
    markdown(&["case", "worst", "between"], &rows)
}

fn worst_step(mode: &'static ModeInfo, kernel: &str) -> gasket_lab::Result<(f64, u64, u64)> {
    // Eight counts a decade, and both sides of each at which a kernel changes its method.
    let edges =
        [16_384, 16_896, 32_768, 160_000, 200_000].into_iter().flat_map(|it| [it - 1, it, it + 1]);
    let mut counts: Vec<u64> =
        (24..=56).map(|it| 10f64.powf(f64::from(it) / 8.0) as u64).chain(edges).collect();
    counts.sort_unstable();
    let trial = |count: &u64| {
        let flags = format!("--size 400x400 --seed 1 --kernel {kernel} --points {count}");
        Trial::new(&Settings::from_flags(&flags)?.with_mode(mode), None)
    };
    let mut trials: Vec<Trial> = counts.iter().map(trial).collect::<Result<_, _>>()?;
    // The counts take turns, and each keeps its best time, so that drift is no step.
    let mut best = vec![f64::MAX; counts.len()];
    for _ in 0..5 {
        for ((trial, best), count) in trials.iter_mut().zip(&mut best).zip(&counts) {
            for _ in 0..(2_000_000 / count).clamp(1, 20) {
                *best = best.min(trial.run(Situation::MOVING)?.total_ms);
            }
        }
    }
    let pairs = (0..counts.len()).flat_map(|more| (0..more).map(move |fewer| (fewer, more)));
    let steps = pairs.map(|(fewer, more)| (best[fewer] / best[more], counts[fewer], counts[more]));
    Ok(steps.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default())
}

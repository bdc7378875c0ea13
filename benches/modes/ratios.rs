//! The tables at the end of a run, in Markdown. A case that did not run leaves its row out.

use crate::runner::{Measured, Results, Runner};
use crate::{POWERS, sweep_name};
use gasket_lab::MODES;
use gasket_lab::measure::Workload;

/// What is measured, the case, its baseline, and the least speed that it should have against it.
#[rustfmt::skip]
const TARGETS: [(&str, &str, &str, f64); 14] = [
    ("immediate, 10^8 points, one thread, against the textbook loop", "large/immediate, 1 thread", "large/textbook loop", 4.0),
    ("the same on two threads", "large/immediate, 2 threads", "large/textbook loop", 7.0),
    ("one thread, against the scalar loop on SmallRng", "large/immediate, 1 thread", "large/scalar loop on SmallRng", 4.0),
    ("two threads, against the scalar loop on SmallRng", "large/immediate, 2 threads", "large/scalar loop on SmallRng", 7.5),
    ("one thread, against storing known indices", "large/immediate, 1 thread", "large/store limit", 0.65),
    ("the fern, 10^8 points, two threads, against its textbook loop", "large/fern, 2 threads", "large/textbook fern", 6.0),
    ("100,000 points with all threads allowed, against one", "unchanged redraw/immediate/1e5", "baseline/1e5 on 1 thread", 0.95),
    ("retained, moved view, 10^7 points, against a scalar replot", "moved view/retained/1e7", "baseline/scalar replot", 2.0),
    ("retained, unchanged redraw, 10^7 points, against 10^4", "unchanged redraw/retained/1e7", "unchanged redraw/retained/1e4", 1.0 / 1.5),
    ("retained, 1% of 10^7 points changing, against a moved view", "changing/retained, 1%", "moved view/retained/1e7", 1.0 / 1.3),
    ("gpu buffer, 10^6 points, against a bare glium draw", "unchanged redraw/gpu/1e6", "baseline/bare glium", 1.0 / 1.1),
    ("gpu compute, 10^7 points, against gpu buffer", "unchanged redraw/gpu compute/1e7", "unchanged redraw/gpu/1e7", 10.0),
    ("Mandelbrot, whole set, against a scalar loop", "mandelbrot/whole set", "mandelbrot/scalar whole set", 20.0),
    ("the plain kernel, 10^7 points, against the textbook loop", "plain/kernel", "plain/textbook loop", 2.0 / 3.0),
];

pub fn is_raced(name: &str) -> bool {
    TARGETS.iter().any(|&(_, case, baseline, _)| name == case || name == baseline)
}

/// Ten times the points should take at most this many times as long.
const MOST_GROWTH: f64 = 12.0;

pub fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "MISSED" }
}

pub fn print_rates(results: &Results) {
    println!(
        "| million points/s | mode | 10^4 | 10^5 | 10^6 | 10^7 | worst time for 10x the points |\n|---|---|--:|--:|--:|--:|--:|"
    );
    for workload in Workload::ALL {
        for mode in MODES {
            let times: Vec<&Measured> = POWERS
                .iter()
                .map_while(|&power| results.get(&sweep_name(workload, mode, power)))
                .collect();
            if times.len() < 2 {
                continue;
            }
            let rate = |(power, time): (&u32, &&Measured)| {
                let rate = 10f64.powi(*power as i32 - 6) / time.seconds;
                format!("{rate:.*}", usize::from(rate < 100.0))
            };
            let mut rates: Vec<String> = POWERS.iter().zip(&times).map(rate).collect();
            rates.resize(POWERS.len(), "-".into());
            let growth = times.iter().filter_map(|time| time.growth).fold(0.0, f64::max);
            println!(
                "| {} | {} | {} | {growth:.1}x, {} |",
                workload.label(),
                mode.label(),
                rates.join(" | "),
                verdict(growth <= MOST_GROWTH)
            );
        }
    }
}

pub fn print_targets(runner: &mut Runner) {
    println!("\n| work | ours, ms | baseline, ms | speed | target | |\n|---|--:|--:|--:|--:|---|");
    for (work, case, baseline, target) in TARGETS {
        if let Some([ours, theirs]) =
            runner.race([case, baseline]).map(|times| times.map(|seconds| seconds * 1e3))
        {
            let digits = if ours < 1.0 { 3 } else { 1 };
            println!(
                "| {work} | {ours:.digits$} | {theirs:.digits$} | {:.2}x | {target:.2}x | {} |",
                theirs / ours,
                verdict(theirs / ours >= target)
            );
        }
    }
}

/// The most that the panel may take of a frame, in milliseconds.
const PANEL_MS: f64 = 3.0;

/// The cases that have no baseline.
pub fn print_times(results: &Results) {
    let mut rows: Vec<(&String, f64)> = results
        .iter()
        .filter(|(name, _)| {
            ["ladder/", "panel/", "changing/"].iter().any(|it| name.starts_with(it))
        })
        .map(|(name, time)| (name, time.seconds * 1e3))
        .collect();
    rows.sort_by_key(|(name, _)| *name);
    println!("\n| case | ms | |\n|---|--:|---|");
    for (name, ms) in rows {
        let target = name
            .starts_with("panel/")
            .then(|| format!("under {PANEL_MS} ms: {}", verdict(ms < PANEL_MS)));
        println!("| {name} | {ms:.2} | {} |", target.unwrap_or_default());
    }
}

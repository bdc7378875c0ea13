//! The tables of criterion's cases. A case that did not run leaves its row out.

use super::runner::{Results, Runner};
use super::table::markdown;
use super::{POWERS, sweep_name};
use crate::SITUATIONS;
use gasket_lab::MODES;

/// What is measured, the case, and its baseline.
#[rustfmt::skip]
const PAIRS: [(&str, &str, &str); 14] = [
    ("immediate, 10^8 points, one thread, against the textbook loop", "large/immediate, 1 thread", "large/textbook loop"),
    ("the same on two threads", "large/immediate, 2 threads", "large/textbook loop"),
    ("one thread, against the scalar loop on SmallRng", "large/immediate, 1 thread", "large/scalar loop on SmallRng"),
    ("two threads, against the scalar loop on SmallRng", "large/immediate, 2 threads", "large/scalar loop on SmallRng"),
    ("one thread, against storing known indices", "large/immediate, 1 thread", "large/store limit"),
    ("the fern, 10^8 points, two threads, against its textbook loop", "large/fern, 2 threads", "large/textbook fern"),
    ("100,000 points with all threads allowed, against one", "unchanged redraw/immediate/1e5", "baseline/1e5 on 1 thread"),
    ("retained, moved view, 10^7 points, against a scalar replot", "moved view/retained/1e7", "baseline/scalar replot"),
    ("retained, unchanged redraw, 10^7 points, against 10^4", "unchanged redraw/retained/1e7", "unchanged redraw/retained/1e4"),
    ("retained, 1% of 10^7 points changing, against a moved view", "changing/retained, 1%", "moved view/retained/1e7"),
    ("gpu buffer, 10^6 points, against a bare glium draw", "unchanged redraw/gpu/1e6", "baseline/bare glium"),
    ("gpu compute, 10^7 points, against gpu buffer", "unchanged redraw/gpu compute/1e7", "unchanged redraw/gpu/1e7"),
    ("Mandelbrot, whole set, against a scalar loop", "mandelbrot/whole set", "mandelbrot/scalar whole set"),
    ("the plain kernel, 10^7 points, against the textbook loop", "plain/kernel", "plain/textbook loop"),
];

pub fn is_raced(name: &str) -> bool {
    PAIRS.iter().any(|&(_, case, baseline)| name == case || name == baseline)
}

/// Each mode's points a second at each size.
pub fn rates(results: &Results) -> String {
    let mut rows = Vec::new();
    for situation in SITUATIONS {
        for mode in MODES {
            let times = POWERS.map(|power| results.get(&sweep_name(situation, mode, power)));
            if times.iter().all(Option::is_none) {
                continue;
            }
            let mut row = vec![situation.name(), mode.label().into()];
            for (power, time) in POWERS.into_iter().zip(times) {
                let rate = time.map(|time| 10f64.powi(power as i32 - 6) / time.seconds);
                row.push(
                    rate.map_or("-".into(), |rate| format!("{rate:.*}", usize::from(rate < 100.0))),
                );
            }
            let growth = times.iter().flatten().filter_map(|time| time.growth).reduce(f64::max);
            row.push(growth.map_or("-".into(), |growth| format!("{growth:.1}x")));
            rows.push(row);
        }
    }
    let headings = [
        "million points/s",
        "mode",
        "10^4",
        "10^5",
        "10^6",
        "10^7",
        "worst time for 10x the points",
    ];
    markdown(&headings, &rows)
}

/// Times each pair again, by turns.
pub fn speeds(runner: &mut Runner) -> String {
    let mut rows = Vec::new();
    for (work, case, baseline) in PAIRS {
        if let Some(seconds) = runner.race([case, baseline]) {
            let [ours, theirs] = seconds.map(|seconds| seconds * 1e3);
            let digits = if ours < 1.0 { 3 } else { 1 };
            let speed = format!("{:.2}x", theirs / ours);
            rows.push(vec![
                work.into(),
                format!("{ours:.digits$}"),
                format!("{theirs:.digits$}"),
                speed,
            ]);
        }
    }
    markdown(&["work", "ours, ms", "baseline, ms", "speed"], &rows)
}

/// The cases that have no baseline.
pub fn times(results: &Results) -> String {
    let mut rows = Vec::new();
    for (name, time) in results {
        if ["ladder/", "panel/", "changing/"].iter().any(|group| name.starts_with(group)) {
            rows.push(vec![name.clone(), format!("{:.2}", time.seconds * 1e3)]);
        }
    }
    rows.sort();
    markdown(&["case", "ms"], &rows)
}

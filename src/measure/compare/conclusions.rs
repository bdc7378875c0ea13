//! What the measurements show, in sentences. Nothing here knows which mode ought to win.

use super::{Comparison, Row};
use crate::measure::Workload;
use crate::measure::agreement::Agreement;
use crate::mode::ModeInfo;
use crate::system::text;

const FRAME_MS: f64 = 1000.0 / 60.0;

/// Sentences under a heading.
#[derive(serde::Serialize)]
pub struct Section {
    pub heading: String,
    pub findings: Vec<String>,
}

pub fn conclusions(comparison: &Comparison) -> Vec<Section> {
    let rows: Vec<&Row> = comparison.rows_at(comparison.common_size()).collect();
    let size = text::counted(comparison.common_size(), comparison.noun);
    let immediate = rows.iter().find(|row| row.mode.label == "immediate");
    // A mode stores if an unchanged redraw neither generates the scene nor sends it again.
    let storing = rows.iter().filter(|row| {
        let redraw = &row.timing(Workload::Redraw).typical;
        redraw.generated + redraw.uploaded_bytes == 0
    });
    let sections = [
        (
            format!("Who wins at {size}"),
            Workload::ALL.map(|workload| winner(&rows, workload)).to_vec(),
        ),
        (
            format!("When storing breaks even at {size}"),
            storing.filter_map(|row| Some(break_even(immediate?, row))).collect(),
        ),
        (
            format!("How many {}s fit in a frame at 60 frames/s", comparison.noun),
            comparison.modes().into_iter().map(|mode| capacities(comparison, mode)).collect(),
        ),
        ("Notes".into(), notes(comparison)),
    ];
    sections
        .into_iter()
        .filter(|(_, findings)| !findings.is_empty())
        .map(|(heading, findings)| Section { heading, findings })
        .collect()
}

fn winner(rows: &[&Row], workload: Workload) -> String {
    let mut rows = rows.to_vec();
    rows.sort_by(|a, b| a.timing(workload).median_ms().total_cmp(&b.timing(workload).median_ms()));
    let Some(best) = rows.first().map(|row| row.timing(workload)) else {
        return format!("{}: no mode ran.", workload.label());
    };
    let (tied, beaten): (Vec<&Row>, Vec<&Row>) =
        rows.iter().partition(|row| row.timing(workload).overlaps(best));
    let names: Vec<&str> = tied.iter().map(|row| row.mode.label).collect();
    let verdict = if let [alone] = names[..] {
        format!("{alone} wins")
    } else {
        format!("a tie between {}", text::list(&names, "and"))
    };
    let behind: Vec<String> = beaten
        .iter()
        .map(|row| {
            format!(
                "{} {:.1}x",
                row.mode.label,
                row.timing(workload).median_ms() / best.median_ms()
            )
        })
        .collect();
    let behind = if behind.is_empty() {
        String::new()
    } else {
        format!("; the others take longer: {}", behind.join(", "))
    };
    format!("{}: {verdict}, at {}{behind}.", workload.label(), text::millis(best.median_ms()))
}

/// The number of frames after which `stored` has taken less time in all than `immediate`.
#[derive(Debug, PartialEq)]
enum BreakEven {
    After(u64),
    Tie,
    Never,
}

fn break_even_frame(immediate: &Row, stored: &Row, later: Workload) -> BreakEven {
    let extra_ms = |workload: Workload| {
        stored.timing(workload).median_ms() - immediate.timing(workload).median_ms()
    };
    if stored.timing(later).overlaps(immediate.timing(later)) {
        BreakEven::Tie
    } else if extra_ms(later) > 0.0 {
        BreakEven::Never
    } else {
        // The first frame costs extra time, and each later one saves a part of it.
        BreakEven::After(
            1 + (extra_ms(Workload::FirstFrame).max(0.0) / -extra_ms(later)).ceil() as u64,
        )
    }
}

fn break_even(immediate: &Row, stored: &Row) -> String {
    let [still, moving] =
        [Workload::Redraw, Workload::MovedView].map(|later| {
            match break_even_frame(immediate, stored, later) {
                BreakEven::After(frames) => format!("after {}", text::counted(frames, "frame")),
                BreakEven::Tie => "never measurably (its frames tie with immediate's)".into(),
                BreakEven::Never => "never (its frames are slower than immediate's)".into(),
            }
        });
    format!("{}: with a still view, {still}; with a moving view, {moving}.", stored.mode.label)
}

/// How many primitives take a sixtieth of a second.
#[derive(Debug, PartialEq)]
enum Capacity {
    Between(f64),
    Extrapolated(f64),
    /// The frame does no work for each primitive.
    Unlimited,
    /// The times show no trend to follow.
    AtLeast(u64),
    Under(u64),
}

fn capacity(rows: &[&Row], workload: Workload, touches_no_primitive: bool) -> Capacity {
    let point = |row: &Row| (row.count as f64, row.timing(workload).median_ms());
    let crossing = |(n0, ms0): (f64, f64), (n1, ms1): (f64, f64)| {
        n0 + (FRAME_MS - ms0) * (n1 - n0) / (ms1 - ms0)
    };
    let (first, last) = (rows[0], rows[rows.len() - 1]);
    match rows.iter().rposition(|row| point(row).1 <= FRAME_MS) {
        None => Capacity::Under(first.count),
        Some(fits) if fits + 1 < rows.len() => {
            Capacity::Between(crossing(point(rows[fits]), point(rows[fits + 1])))
        }
        Some(_) if touches_no_primitive => Capacity::Unlimited,
        // The line through the last size and the nearest one that was clearly faster.
        Some(_) => match rows.iter().rfind(|row| point(row).1 * 1.5 < point(last).1) {
            Some(faster) => Capacity::Extrapolated(crossing(point(faster), point(last))),
            None => Capacity::AtLeast(last.count),
        },
    }
}

fn capacities(comparison: &Comparison, mode: &'static ModeInfo) -> String {
    let rows: Vec<&Row> = comparison.rows_of(mode).collect();
    // A blit is work for each pixel, so it does count in a scene that is made of pixels.
    let only_blits = |workload: Workload| {
        let costs = &rows[0].timing(workload).typical;
        costs.plotted + costs.draw_calls == 0 && comparison.noun != "pixel"
    };
    let two_figures = |count: f64| {
        let unit = 10f64.powi(count.log10() as i32 - 1).max(1.0);
        text::count(((count / unit).round() * unit) as u64)
    };
    let [still, moving] = [Workload::Redraw, Workload::MovedView].map(|workload| {
        match capacity(&rows, workload, only_blits(workload)) {
            Capacity::Between(count) => format!("about {}", two_figures(count)),
            Capacity::Extrapolated(count) => format!("about {} (extrapolated)", two_figures(count)),
            Capacity::Unlimited => {
                "as many as fit in memory (the frame touches none of them)".into()
            }
            Capacity::AtLeast(count) => format!("at least {}", text::count(count)),
            Capacity::Under(count) => format!("fewer than {}", text::count(count)),
        }
    });
    format!("{}: with a still view, {still}; with a moving view, {moving}.", mode.label)
}

fn notes(comparison: &Comparison) -> Vec<String> {
    let differing: Vec<String> = comparison
        .rows
        .iter()
        .filter(|row| row.agreement == Agreement::Different)
        .map(|row| format!("{} at {}", row.mode.label, text::count(row.count)))
        .collect();
    let mut notes = vec![if differing.is_empty() {
        "The pictures agree at every size, so the modes did the same job.".into()
    } else {
        format!(
            "The pictures do not agree for {}: those times are not for the same job.",
            text::list(&differing, "and")
        )
    }];
    if comparison.environment.software_renderer {
        notes.push(
            "The \"GPU\" here is software: the OpenGL driver runs the whole pipeline on this same CPU. Its bytes and draw calls are \
             those of a real GPU, but its times say nothing about one."
                .into(),
        );
    }
    notes
        .extend(crate::system::build::build_warning().map(|warning| format!("Beware: {warning}.")));
    notes.extend(comparison.notes.iter().cloned());
    notes
}

#[cfg(test)]
mod tests {
    use super::super::Timing;
    use super::*;
    use crate::{MODES, measure::Costs};

    fn row(mode: &'static ModeInfo, count: u64, medians: [f64; 3], noise: f64) -> Row {
        let timing = |ms: f64| {
            Timing::new(
                [-2.0, -1.0, 0.0, 1.0, 50.0]
                    .map(|k| Costs { total_ms: ms + k * noise, ..Costs::default() })
                    .to_vec(),
            )
        };
        Row { mode, count, agreement: Agreement::Identical, timings: medians.map(timing) }
    }

    #[test]
    fn the_winner_is_whoever_was_fastest_unless_the_noise_hides_it() {
        let verdict = |noise| {
            let rows = [row(MODES[0], 1, [12.0; 3], noise), row(MODES[2], 1, [10.0; 3], noise)];
            winner(&[&rows[0], &rows[1]], Workload::Redraw)
        };
        assert!(
            verdict(0.1).contains("gpu wins, at 10.0 ms; the others take longer: immediate 1.2x"),
            "{}",
            verdict(0.1)
        );
        assert!(verdict(1.5).contains("a tie between gpu and immediate"));
    }

    #[test]
    fn storing_pays_when_the_totals_cross() {
        let immediate = row(MODES[0], 1, [10.0; 3], 0.01);
        let retained = row(MODES[1], 1, [30.0, 2.0, 14.0], 0.01);
        // Three frames: 34 against 30. Four frames: 36 against 40.
        assert_eq!(break_even_frame(&immediate, &retained, Workload::Redraw), BreakEven::After(4));
        assert_eq!(break_even_frame(&immediate, &retained, Workload::MovedView), BreakEven::Never);
        assert_eq!(
            break_even_frame(
                &immediate,
                &row(MODES[1], 1, [30.0, 9.9, 1.0], 0.01),
                Workload::Redraw
            ),
            BreakEven::Tie
        );
    }

    #[test]
    fn capacity_is_where_the_time_reaches_a_sixtieth_of_a_second() {
        let of = |ms: [f64; 2]| {
            capacity(
                &[&row(MODES[0], 1000, [ms[0]; 3], 0.0), &row(MODES[0], 10_000, [ms[1]; 3], 0.0)],
                Workload::Redraw,
                false,
            )
        };
        assert!(
            matches!(of([10.0, 100.0]), Capacity::Between(count) if (count - 1666.67).abs() < 0.01)
        );
        assert!(
            matches!(of([0.1, 1.0]), Capacity::Extrapolated(count) if (count - 166_666.7).abs() < 0.1)
        );
        assert_eq!(of([0.1, 0.11]), Capacity::AtLeast(10_000));
        assert_eq!(of([20.0, 200.0]), Capacity::Under(1000));
    }
}

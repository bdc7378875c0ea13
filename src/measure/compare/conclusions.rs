//! What the measurements show, in sentences. Nothing here knows which mode ought to win.

use super::{Comparison, Row};
use crate::measure::Workload;
use crate::measure::agreement::Agreement;
use crate::mode::ModeInfo;
use crate::system::text;

pub const FRAME_MS: f64 = 1000.0 / 60.0;
const SOFTWARE: &str = "The \"GPU\" here is software: the OpenGL driver runs the whole pipeline on this same CPU. \
    Its bytes and draw calls are those of a real GPU, but its times say nothing about one.";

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
    let winners = Workload::ALL.map(|workload| winner(&rows, workload)).to_vec();
    let break_evens = |row: &&Row| {
        immediate.map(|first| still_and_moving(row.mode, |it| break_even(first, row, it)))
    };
    let capacities = |mode: &'static ModeInfo| {
        let rows: Vec<&Row> = comparison.rows_of(mode).collect();
        still_and_moving(mode, |workload| capacity(&rows, workload, comparison.noun))
    };
    let capacities = comparison.modes().into_iter().map(capacities).collect();
    let sections = [
        (format!("Who wins at {size}"), winners),
        (format!("When storing breaks even at {size}"), storing.filter_map(break_evens).collect()),
        (format!("How many {}s fit in a frame at 60 frames/s", comparison.noun), capacities),
        ("Notes".into(), notes(comparison)),
    ];
    let sections = sections.into_iter().map(|(heading, findings)| Section { heading, findings });
    sections.filter(|section| !section.findings.is_empty()).collect()
}

fn winner(rows: &[&Row], workload: Workload) -> String {
    let (mut rows, ms) = (rows.to_vec(), |row: &Row| row.timing(workload).median_ms());
    rows.sort_by(|a, b| ms(a).total_cmp(&ms(b)));
    let Some(&best) = rows.first() else { return format!("{}: no mode ran.", workload.label()) };
    let (tied, beaten): (Vec<&Row>, Vec<&Row>) =
        rows.iter().partition(|row| row.timing(workload).overlaps(best.timing(workload)));
    let verdict = match tied.iter().map(|row| row.mode.label).collect::<Vec<_>>()[..] {
        [alone] => format!("{alone} wins"),
        ref names => format!("a tie between {}", text::list(names, "and")),
    };
    let ratio = |row: &&Row| format!("{} {:.1}x", row.mode.label, ms(row) / ms(best));
    let others = if beaten.is_empty() { "" } else { "; the others take longer: " };
    let ratios = beaten.iter().map(ratio).collect::<Vec<_>>().join(", ");
    format!("{}: {verdict}, at {}{others}{ratios}.", workload.label(), text::millis(ms(best)))
}

/// What a row does in each later frame, as one sentence.
fn still_and_moving(mode: &ModeInfo, describe: impl Fn(Workload) -> String) -> String {
    let [still, moving] = [Workload::Redraw, Workload::MovedView].map(describe);
    format!("{}: with a still view, {still}; with a moving view, {moving}.", mode.label)
}

/// After how many frames `stored` has taken less time in all than `immediate`.
fn break_even(immediate: &Row, stored: &Row, later: Workload) -> String {
    let extra_ms = |it: Workload| stored.timing(it).median_ms() - immediate.timing(it).median_ms();
    if stored.timing(later).overlaps(immediate.timing(later)) {
        return "never measurably (its frames tie with immediate's)".into();
    } else if extra_ms(later) > 0.0 {
        return "never (its frames are slower than immediate's)".into();
    }
    // The first frame costs extra time, and each later one saves a part of it.
    let frames = 1.0 + (extra_ms(Workload::FirstFrame).max(0.0) / -extra_ms(later)).ceil();
    format!("after {}", text::counted(frames as u64, "frame"))
}

/// How many primitives take a sixtieth of a second. `rows` are one mode's, in order of size.
fn capacity(rows: &[&Row], workload: Workload, noun: &str) -> String {
    let point = |row: &Row| (row.count as f64, row.timing(workload).median_ms());
    let about = |(n0, ms0): (f64, f64), (n1, ms1): (f64, f64)| {
        let count = n0 + (FRAME_MS - ms0) * (n1 - n0) / (ms1 - ms0);
        let unit = 10f64.powi(count.log10() as i32 - 1).max(1.0);
        format!("about {}", text::count(((count / unit).round() * unit) as u64))
    };
    let (costs, last) = (&rows[0].timing(workload).typical, rows[rows.len() - 1]);
    match rows.iter().rposition(|row| point(row).1 <= FRAME_MS) {
        None => format!("fewer than {}", text::count(rows[0].count)),
        Some(fits) if fits + 1 < rows.len() => about(point(rows[fits]), point(rows[fits + 1])),
        // A blit is work for each pixel, so it does count in a scene that is made of pixels.
        Some(_) if costs.plotted + costs.draw_calls == 0 && noun != "pixel" => {
            "as many as fit in memory (the frame touches none of them)".into()
        }
        // The line through the last size and the nearest one that was clearly faster.
        Some(_) => match rows.iter().rfind(|row| point(row).1 * 1.5 < point(last).1) {
            Some(faster) => about(point(faster), point(last)) + " (extrapolated)",
            None => format!("at least {}", text::count(last.count)),
        },
    }
}

fn notes(comparison: &Comparison) -> Vec<String> {
    let differing = comparison.rows.iter().filter(|row| row.agreement == Agreement::Different);
    let name = |row: &Row| format!("{} at {}", row.mode.label, text::count(row.count));
    let pictures = match &*text::list(&differing.map(name).collect::<Vec<_>>(), "and") {
        "" => "The pictures agree at every size, so the modes did the same job.".into(),
        some => {
            format!("The pictures do not agree for {some}: those times are not for the same job.")
        }
    };
    let software = comparison.environment.software_renderer.then(|| SOFTWARE.into());
    let build = crate::system::build::build_warning().map(|warning| format!("Beware: {warning}."));
    [Some(pictures), software, build]
        .into_iter()
        .flatten()
        .chain(comparison.notes.clone())
        .collect()
}

#[cfg(test)]
mod tests {
    use super::super::Timing;
    use super::*;
    use crate::{MODES, measure::Costs};

    fn row(mode: usize, count: u64, medians: [f64; 3], noise: f64) -> Row {
        let costs = |total_ms| Costs { total_ms, plotted: 1, ..Costs::default() };
        let timing =
            |ms| Timing::new([-2.0, -1.0, 0.0, 1.0, 50.0].map(|k| costs(ms + k * noise)).into());
        Row {
            mode: MODES[mode],
            count,
            agreement: Agreement::Identical,
            timings: medians.map(timing),
        }
    }

    #[test]
    fn the_winner_is_whoever_was_fastest_unless_the_noise_hides_it() {
        let verdict = |noise| {
            winner(&[&row(0, 1, [12.0; 3], noise), &row(3, 1, [10.0; 3], noise)], Workload::Redraw)
        };
        assert!(
            verdict(0.1).contains("gpu wins, at 10.0 ms; the others take longer: immediate 1.2x")
        );
        assert!(verdict(1.5).contains("a tie between gpu and immediate"));
    }

    #[test]
    fn storing_pays_when_the_totals_cross() {
        let of = |ms, later| break_even(&row(0, 1, [10.0; 3], 0.01), &row(1, 1, ms, 0.01), later);
        // Three frames: 34 against 30. Four frames: 36 against 40.
        assert_eq!(of([30.0, 2.0, 14.0], Workload::Redraw), "after 4 frames");
        assert!(of([30.0, 2.0, 14.0], Workload::MovedView).contains("slower"));
        assert!(of([30.0, 9.9, 1.0], Workload::Redraw).contains("tie"));
    }

    #[test]
    fn capacity_is_where_the_time_reaches_a_sixtieth_of_a_second() {
        let of = |a, b| {
            capacity(
                &[&row(0, 1000, [a; 3], 0.0), &row(0, 10_000, [b; 3], 0.0)],
                Workload::Redraw,
                "point",
            )
        };
        assert_eq!(
            [of(10.0, 100.0), of(0.1, 1.0)],
            ["about 1,700", "about 170,000 (extrapolated)"]
        );
        assert_eq!([of(0.1, 0.11), of(20.0, 200.0)], ["at least 10,000", "fewer than 1,000"]);
    }
}

//! What the measurements show, in sentences. Nothing here knows which mode ought to win.

use super::{Comparison, Row, Timing};
use crate::machine::Work;
use crate::measure::Case;
use crate::mode::{Family, ModeInfo, REPLOT};
use crate::session::agreement::Agreement;
use crate::system::text;

pub const FRAME_MS: f64 = 1000.0 / 60.0;
const SOFTWARE: &str = "The \"GPU\" here is software: the OpenGL driver runs the whole pipeline on this same CPU. \
    Its counts of bytes are those of a real GPU, but its times say nothing about one.";

const CUT: &str = "Where the table says \"draw cut\", one draw was made in several calls, because it was long or took \
    several buffers. A faster driver needs fewer, so that count of calls belongs to this computer.";

/// Sentences under a heading.
#[derive(serde::Serialize)]
pub struct Section {
    pub heading: String,
    pub findings: Vec<String>,
}

pub fn conclusions(comparison: &Comparison) -> Vec<Section> {
    let rows = comparison.ranked_rows();
    let size = text::counted(comparison.common_size(), comparison.kind.noun());
    // Storing is held against the first mode that generates everything in every frame.
    let immediate = rows
        .iter()
        .find(|row| row.timing(Case::STILL).typical.generated >= row.count && !row.mode.uses_gpu());
    // A mode stores if an unchanged redraw neither generates the scene nor sends it again.
    let storing = rows.iter().filter(|row| {
        let redraw = &row.timing(Case::STILL).typical;
        redraw.generated + redraw.uploaded_bytes == 0 && row.mode.kernel.is_none()
    });
    let winners = comparison.cases.iter().filter_map(|&case| winner(&rows, case));
    let shares = storing
        .clone()
        .filter(|row| row.timings.len() > 3)
        .filter_map(|row| Some(paying_share(immediate?, row)));
    let break_evens = |row: &&Row| {
        immediate.map(|first| still_and_moving(row.mode, |it| break_even(first, row, it)))
    };
    let capacities = |mode: &'static ModeInfo| {
        let rows: Vec<&Row> = comparison.rows_of(mode).collect();
        still_and_moving(mode, |case| capacity(&rows, case))
    };
    let capacities = comparison
        .modes()
        .into_iter()
        .filter(|mode| comparison.is_ranked(mode))
        .map(capacities)
        .collect();
    let distances = rows.iter().filter_map(|row| distance(row, &rows, comparison.cases));
    let sections = [
        (
            format!("Your time over ours at {size}, on the plain kernel and on the tuned one"),
            distances.collect(),
        ),
        (format!("Storing and caching at {size}"), Vec::from_iter(two_savings(&rows))),
        (format!("How much may change before storing stops paying, at {size}"), shares.collect()),
        (format!("Who wins at {size}, of all the paths"), winners.collect()),
        (format!("When storing breaks even at {size}"), storing.filter_map(break_evens).collect()),
        (format!("How many {}s fit in a frame at 60 frames/s", comparison.kind.noun()), capacities),
        ("Notes".into(), notes(comparison)),
    ];
    let sections = sections.into_iter().map(|(heading, findings)| Section { heading, findings });
    sections.filter(|section| !section.findings.is_empty()).collect()
}

fn winner(rows: &[&Row], case: Case) -> Option<String> {
    let verdict = super::verdict(rows, case)?;
    let ratios = verdict.slower.iter().map(|(name, ratio)| format!("{name} {ratio:.1}x"));
    let others = if verdict.slower.is_empty() { "" } else { "; the others take longer: " };
    let ms = text::millis(verdict.ms);
    let ratios = ratios.collect::<Vec<_>>().join(", ");
    Some(format!("{}: {}, at {ms}{others}{ratios}.", case.label(), verdict.outcome()))
}

/// How many times as long as its model a mode takes.
fn distance(own: &Row, rows: &[&Row], cases: &[Case]) -> Option<String> {
    let [plain, tuned] = own.mode.models()?.map(|model| rows.iter().find(|row| row.mode == model));
    let models = [plain?, tuned?];
    let ratios = cases.iter().map(|&case| {
        let [plain, tuned] = models.map(|model| {
            let own = own.timing(case);
            let model = model.timing(case);
            let tie = if own.overlaps(model) { " (a tie)" } else { "" };
            format!("{:.1}x{tie}", own.median_ms() / model.median_ms())
        });
        format!("{} {plain} and {tuned}", case.label())
    });
    Some(format!(
        "{} against {}: {}.",
        own.mode.label,
        models[0].mode.label,
        Vec::from_iter(ratios).join("; ")
    ))
}

/// In an unchanged redraw, what retained mode saves by not generating, and by not plotting.
fn two_savings(rows: &[&Row]) -> Option<String> {
    let of = |mode: &ModeInfo| {
        rows.iter().find(|row| row.mode == mode).map(|row| row.timing(Case::STILL))
    };
    let immediate = of(Family::Immediate.default_row())?;
    let replot = of(REPLOT)?;
    let blit = of(Family::Retained.default_row())?;
    let whole = immediate.median_ms() - blit.median_ms();
    let saving = |from: &Timing, to: &Timing| match from.median_ms() - to.median_ms() {
        _ if from.overlaps(to) => "saves nothing that can be measured".into(),
        ms @ ..0.0 => format!("costs {} more", text::millis(-ms)),
        ms if whole < ms => format!("saves {}", text::millis(ms)),
        ms => format!("saves {}, which is {:.0}% of the win", text::millis(ms), 100.0 * ms / whole),
    };
    Some(format!(
        "In an unchanged redraw, not generating (immediate to replot) {}. Not plotting (replot to blit) {}.",
        saving(immediate, replot),
        saving(replot, blit)
    ))
}

/// Where the straight line through the times at 1% and at 100% meets immediate mode's.
fn paying_share(immediate: &Row, stored: &Row) -> String {
    let saving = |case: Case| immediate.timing(case).median_ms() - stored.timing(case).median_ms();
    let is_tie = |case: Case| immediate.timing(case).overlaps(stored.timing(case));
    let little = saving(Case::LITTLE);
    let all = saving(Case::EVERYTHING);
    let answer = match () {
        _ if is_tie(Case::LITTLE) => "it only ties with immediate when 1% changes".into(),
        _ if little <= 0.0 => "it does not pay even when 1% changes".into(),
        _ if all > 0.0 && !is_tie(Case::EVERYTHING) => "it is faster at any share".into(),
        _ => format!(
            "it stops paying at about {:.0}%",
            (1.0 + 99.0 * little / (little - all.min(0.0)))
        ),
    };
    format!("{}: {answer}.", stored.mode.label)
}

/// What a row does in each later frame, as one sentence.
fn still_and_moving(mode: &ModeInfo, describe: impl Fn(Case) -> String) -> String {
    let [still, moving] = [Case::STILL, Case::MOVED].map(describe);
    format!("{}: with a still view, {still}; with a moving view, {moving}.", mode.label)
}

/// After how many frames `stored` has taken less time in all than `immediate`, as in lab 06.
fn break_even(immediate: &Row, stored: &Row, later: Case) -> String {
    let each = immediate.timing(later);
    let ours = stored.timing(later);
    if ours.overlaps(each) {
        return "never measurably (its frames tie with immediate's)".into();
    } else if ours.median_ms() > each.median_ms() {
        return "never (its frames are slower than immediate's)".into();
    }
    // The least n for which F + (n - 1) B is less than n I.
    let [f, b, i] = [stored.timing(Case::FIRST), ours, each].map(Timing::median_ms);
    format!("after {}", text::counted(((f - b) / (i - b)) as u64 + 1, "frame"))
}

/// How many primitives take a sixtieth of a second. `rows` are one mode's, in order of size.
fn capacity(rows: &[&Row], case: Case) -> String {
    let point = |row: &Row| (row.count as f64, row.timing(case).median_ms());
    let about = |(n0, ms0): (f64, f64), (n1, ms1): (f64, f64)| {
        let count = n0 + (FRAME_MS - ms0) * (n1 - n0) / (ms1 - ms0);
        let unit = 10f64.powi(count.log10() as i32 - 1).max(1.0);
        format!("about {}", text::count(((count / unit).round() * unit) as u64))
    };
    let costs = &rows[0].timing(case).typical;
    let last = rows[rows.len() - 1];
    match rows.iter().rposition(|row| point(row).1 <= FRAME_MS) {
        None => format!("fewer than {}", text::count(rows[0].count)),
        Some(fits) if fits + 1 < rows.len() => about(point(rows[fits]), point(rows[fits + 1])),
        // A blit is work for each pixel, so it does count in a scene that is made of pixels.
        Some(_) if costs.plotted + costs.draw_calls == 0 && !last.kind.is_field() => {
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
    let mut differing: Vec<String> = Vec::new();
    for mode in comparison.modes() {
        let mut rows =
            comparison.rows_of(mode).chain(comparison.costly.iter().filter(|row| row.mode == mode));
        if let Some(row) = rows.find(|row| row.agreement == Agreement::Different) {
            differing.push(format!(
                "{} at {}",
                mode.label,
                text::counted(row.count, row.kind.noun())
            ));
        }
    }
    let pictures = if differing.is_empty() {
        "The pictures agree at every size, so the modes did the same job.".into()
    } else {
        format!(
            "The pictures do not agree for {}. A mode that draws another picture did another job, so it has no rank.",
            text::list(&differing, "and")
        )
    };
    let software = comparison.environment.software_renderer.then(|| SOFTWARE.into());
    let build = crate::system::build::build_warning().map(|warning| format!("Beware: {warning}."));
    let timings = || comparison.rows.iter().flat_map(|row| &row.timings);
    let noisy = timings().filter(|it| it.is_noisy()).count();
    let all = timings().count();
    let busy = (10 * noisy > all).then(|| format!("This computer is too busy: {noisy} of the {all} times vary by over 25%. Close other programs, and run this again."));
    let cut = timings().any(|it| it.typical.count(Work::CutDraw) > 0).then(|| CUT.into());
    [busy, Some(pictures), software, cut, build]
        .into_iter()
        .flatten()
        .chain(comparison.notes.clone())
        .collect()
}

#[cfg(test)]
mod tests {

    use super::*;
    use crate::{MODES, measure::Costs};

    fn row<const N: usize>(mode: usize, count: u64, medians: [f64; N], noise: f64) -> Row {
        let costs = |total_ms| Costs { total_ms, plotted: 1, ..Costs::default() };
        let timing =
            |ms| Timing::new([-2.0, -1.0, 0.0, 1.0, 50.0].map(|k| costs(ms + k * noise)).into());
        Row {
            mode: MODES[mode],
            kind: crate::model::Kind::Points,
            count,
            kernel: String::new(),
            agreement: Agreement::Identical,
            timings: medians.map(timing).into(),
        }
    }

    #[test]
    fn the_two_savings_add_up_and_the_share_is_where_the_lines_cross() {
        let [immediate, blit, replot] = [(0, 10.0), (1, 2.0), (2, 4.0)]
            .map(|(mode, ms)| row(mode, 1, [ms, ms, ms, ms, 10.0 + 6.0 * mode as f64], 0.01));
        let savings = two_savings(&[&immediate, &blit, &replot]).unwrap();
        assert!(
            savings.contains("6.00 ms, which is 75%") && savings.contains("2.00 ms, which is 25%")
        );
        // From 4 ms at 1% to 22 ms at 100%, it reaches 10 ms a third of the way along.
        assert_eq!(
            paying_share(&immediate, &replot),
            "retained replot: it stops paying at about 34%."
        );
        assert!(paying_share(&blit, &immediate).contains("does not pay"));
    }

    #[test]
    fn a_mode_is_held_against_its_model_on_both_kernels() {
        let mode = Box::leak(Box::new(MODES[0].modelled_on(MODES[0]).with_label("own")));
        let [plain, tuned] = mode.models().unwrap();
        let rows = [(&*mode, [12.0, 4.0]), (plain, [6.0, 4.1]), (tuned, [2.0, 1.0])]
            .map(|(mode, ms)| Row { mode, ..row(0, 1, ms, 0.01) });
        assert_eq!(
            distance(&rows[0], &rows.each_ref(), &Case::ALL[..2]).unwrap(),
            "own against immediate: first frame 2.0x and 6.0x; unchanged redraw 1.0x (a tie) and 4.0x."
        );
    }

    #[test]
    fn storing_pays_when_the_totals_cross() {
        let of = |ms, later| break_even(&row(0, 1, [10.0; 3], 0.01), &row(1, 1, ms, 0.01), later);
        // Three frames: 34 against 30. Four frames: 36 against 40.
        assert_eq!(of([30.0, 2.0, 14.0], Case::STILL), "after 4 frames");
        // After three frames these are level, which is not yet ahead.
        assert_eq!(of([26.0, 2.0, 14.0], Case::STILL), "after 4 frames");
        assert!(of([30.0, 2.0, 14.0], Case::MOVED).contains("slower"));
        assert!(of([30.0, 9.9, 1.0], Case::STILL).contains("tie"));
    }

    #[test]
    fn capacity_is_where_the_time_reaches_a_sixtieth_of_a_second() {
        let of = |a, b| {
            capacity(&[&row(0, 1000, [a; 3], 0.0), &row(0, 10_000, [b; 3], 0.0)], Case::STILL)
        };
        assert_eq!(
            [of(10.0, 100.0), of(0.1, 1.0)],
            ["about 1,700", "about 170,000 (extrapolated)"]
        );
        assert_eq!([of(0.1, 0.11), of(20.0, 200.0)], ["at least 10,000", "fewer than 1,000"]);
    }
}

//! The table of counters, which the "details" switch shows instead of a listing.

use super::DIM;
use super::draw::{Pen, rgb};
use super::lines::row;
use crate::machine::{Costs, Counter, Phase};
use crate::session::Report;
use crate::session::history::History;
use crate::system::text;
use egui::Rect;

/// The numbers that the frame was computed in, and how.
pub fn device(
    Report { settings, costs, gpu, number_format, .. }: &Report,
    typical: &Costs,
) -> String {
    let threads = text::counted(settings.budget.threads as u64, "thread");
    match (gpu, costs.read_back_bytes) {
        (None, _) => format!("{number_format}, {}, {threads}", settings.budget.kernel_label()),
        (_, 0) => format!("{number_format}, CPU busy for {}", text::millis(typical.cpu_ms())),
        _ => format!("{number_format}, read back in {}", text::millis(costs.ms[Phase::ReadBack])),
    }
}

pub fn show(pen: Pen<'_>, area: Rect, history: &History) {
    let Some(costs) = history.typical() else { return };
    pen.left(row(area, 0, 9), &sentence(history));
    let mut phases: Vec<(Phase, f64)> = costs.phases().collect();
    phases.sort_by(|a, b| b.1.total_cmp(&a.1));
    for ((phase, ms), k) in phases.into_iter().zip(1..3) {
        pen.colored(rgb(phase.rgb())).pair(row(area, k, 9), phase.name(), &text::millis(ms));
    }
    let rate = 1e3 / costs.total_ms.max(1e-6);
    let rate = if rate < 10.0 { format!("{rate:.1}") } else { text::count(rate as u64) };
    let calls = [costs.draw_calls, costs.gl_calls].map(text::count).join(",  ");
    let counters = [
        ("frames/s, alone", rate),
        ("generated", text::count(costs.generated)),
        // The meter sees a `Store`, but not a mode's own `Vec`.
        (
            "in a Store, in a cached picture",
            [costs.stored_bytes, costs.cached_bytes].map(text::short_bytes).join(",  "),
        ),
        ("stored on the GPU", text::bytes(costs.gpu_bytes)),
        ("uploaded", text::bytes(costs.uploaded_bytes)),
        ("draw calls, gl calls", calls),
    ];
    for ((label, value), k) in counters.into_iter().zip(3..) {
        pen.colored(DIM).pair(row(area, k, 9), label, &value);
    }
}

/// What the mode did in one frame. Every word of it comes from the counters.
fn sentence(history: &History) -> String {
    let Some((costs, report)) = history.typical().zip(history.last()) else { return String::new() };
    let many = |counter: Counter| text::counted(costs[counter], report.kind.noun());
    let did = |counter: Counter| costs[counter] > 0;
    let again = if history.is_repeat { " again" } else { "" };
    let drawn = many(Counter::Drawn);

    if !did(Counter::DrawCalls) {
        return if did(Counter::Generated) && did(Counter::Stored) {
            format!("generated and stored {}", many(Counter::Generated))
        } else if did(Counter::Generated) {
            format!("generated {}{again}", many(Counter::Generated))
        } else if did(Counter::Plotted) && costs.stored_bytes > 0 {
            format!("replotted {} from its store", many(Counter::Plotted))
        } else if did(Counter::Plotted) {
            format!("plotted {}, and generated none", many(Counter::Plotted))
        } else if did(Counter::Blitted) {
            "copied its picture".into()
        } else if did(Counter::Cleared) {
            "only cleared its picture".into()
        } else {
            "did nothing that the meter can see".into()
        };
    }
    // A call for each vertex makes more calls than there are primitives.
    let is_by_call =
        costs.gl_calls > costs.generated && costs.gpu_bytes == 0 && !did(Counter::Staged);
    if report.kind.is_field() {
        format!("computed {drawn}{again} on the GPU")
    } else if did(Counter::Generated) && is_by_call {
        format!("generated {}{again}, and sent each vertex with a call", many(Counter::Generated))
    } else if did(Counter::Uploaded) {
        format!("uploaded {}{again}, and drew {drawn}", text::bytes(costs.uploaded_bytes))
    } else if costs.draw_calls >= 100 {
        format!("drew {drawn} already on the GPU, in {} calls", text::count(costs.draw_calls))
    } else {
        format!("drew {drawn} already on the GPU")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sentence_follows_what_each_mode_really_did() {
        let again = "generated 1,000 points again";
        let replotted = "replotted 1,000 points from its store";
        for (mode, expected) in [
            ("immediate", ["generated 1,000 points", again, again]),
            ("retained", ["generated and stored 1,000 points", "copied its picture", replotted]),
        ] {
            let mut settings =
                crate::Settings::from_flags(&format!("--mode {mode} --points 1000")).unwrap();
            let mut history = History::default();
            let mut session = crate::session::Session::new(&settings, None).unwrap();
            for (zoom, expected) in [1.0, 1.0, 2.0].into_iter().zip(expected) {
                settings.zoom = zoom;
                history.push(session.report(&settings).unwrap(), std::time::Instant::now());
                assert_eq!(sentence(&history), expected);
            }
        }
    }

    #[test]
    fn a_mode_with_no_store_is_not_said_to_have_one() {
        let settings = crate::Settings::from_flags("--points 1000").unwrap();
        let mut report =
            crate::session::Session::new(&settings, None).unwrap().report(&settings).unwrap();
        let mut said_of = |counts: &[(Counter, u64)]| {
            report.costs = Default::default();
            counts.iter().for_each(|&(counter, amount)| report.costs[counter] = amount);
            let mut history = History::default();
            history.push(report.clone(), std::time::Instant::now());
            sentence(&history)
        };
        assert_eq!(said_of(&[(Counter::Plotted, 20)]), "plotted 20 points, and generated none");
        assert_eq!(
            said_of(&[(Counter::DrawCalls, 1), (Counter::Drawn, 7)]),
            "drew 7 points already on the GPU"
        );
    }
}

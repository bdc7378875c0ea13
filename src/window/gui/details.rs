//! The table of counters, which the "details" switch shows instead of a listing.

use super::DIM;
use super::card::row;
use super::draw::{Pen, rgb};
use crate::machine::{Costs, Work};
use crate::model::Kind;
use crate::session::Report;
use crate::system::text;
use crate::window::history::History;
use egui::Rect;

/// The numbers that the frame was computed in, and how.
pub fn device(Report { settings, costs, gpu, number_format, .. }: &Report) -> String {
    let threads = text::counted(settings.budget.threads as u64, "thread");
    match (gpu, costs.read_back_bytes) {
        (None, _) => format!("{number_format}, {}, {threads}", settings.budget.kernel_label()),
        (_, 0) => format!("{number_format}, shown from its texture"),
        _ => format!("{number_format}, read back in {}", text::millis(costs.ms[Work::ReadBack])),
    }
}

pub fn show(pen: Pen<'_>, area: Rect, history: &History) {
    let Some(costs) = history.typical() else { return };
    pen.left(row(area, 0, 9), &sentence(history));
    let mut stages: Vec<(Work, f64)> = costs.stages().collect();
    stages.sort_by(|a, b| b.1.total_cmp(&a.1));
    for ((stage, ms), k) in stages.into_iter().zip(1..3) {
        pen.colored(rgb(stage.rgb())).pair(row(area, k, 9), stage.name(), &text::millis(ms));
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

/// What the mode did in one frame, from its counters alone.
fn sentence(history: &History) -> String {
    let Some((costs, report)) = history.typical().zip(history.last()) else { return String::new() };
    let many = |count: u64| text::counted(count, report.kind.noun());
    let again = if history.is_repeat { " again" } else { "" };
    let calls = match costs.draw_calls {
        100.. => format!(", in {} calls", text::count(costs.draw_calls)),
        _ => String::new(),
    };
    match *costs {
        Costs { draw_calls: 1.., .. } if matches!(report.kind, Kind::Field(_)) => {
            format!("computed {}{again} on the GPU", many(report.count))
        }
        Costs { draw_calls: 1.., generated: 1.., gpu_bytes: 0, .. } => {
            format!("generated {}{again}, and sent each vertex with a call", many(costs.generated))
        }
        Costs { draw_calls: 1.., uploaded_bytes: bytes @ 1.., .. } => {
            format!("uploaded {}{again}, and drew {}", text::bytes(bytes), many(report.count))
        }
        Costs { draw_calls: 1.., .. } => {
            format!("drew {} already on the GPU{calls}", many(report.count))
        }
        Costs { generated: 1.., stored_bytes: 0, .. } => {
            format!("generated {}{again}", many(costs.generated))
        }
        Costs { generated: 1.., .. } => format!("generated and stored {}", many(costs.generated)),
        Costs { plotted: 1.., .. } => format!("replotted {} from its store", many(costs.plotted)),
        _ if costs.stages().any(|(stage, _)| stage == Work::Blit) => "copied its picture".into(),
        _ => "did nothing that the meter can see".into(),
    }
}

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

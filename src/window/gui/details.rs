//! The table of counters, which the "details" switch shows instead of a listing.

use super::card::Rows;
use super::draw::{pair, text as draw_text};
use super::{DIM, TEXT};
use crate::machine::{Costs, Stage};
use crate::model::Kind;
use crate::system::text;
use crate::window::history::History;
use egui::{Align2, Color32, Painter};

pub fn show(painter: &Painter, rows: Rows, history: &History) {
    let Some((costs, report)) = history.typical().zip(history.last()) else { return };
    let size = rows.font_size;
    let note = |row: usize, note: &str, color: Color32| {
        draw_text(painter, rows.get(row), Align2::LEFT_CENTER, note, size, color)
    };
    let device = match (&report.gpu, costs.read_back_bytes) {
        (Some(_), 0) => "shown from its texture".into(),
        (Some(_), _) => format!("read back in {}", text::millis(costs.read_back_ms)),
        _ => format!(
            "{}, {}",
            report.settings.budget.kernel_label(),
            text::counted(report.settings.budget.threads as u64, "thread")
        ),
    };
    draw_text(
        painter,
        rows.subtitle(),
        Align2::LEFT_CENTER,
        &format!("{}, {device}", report.number_format),
        size - 1.0,
        DIM,
    );
    note(1, &sentence(history), Color32::WHITE);

    let mut stages: Vec<(Stage, f64)> = costs.stages().collect();
    stages.sort_by(|a, b| b.1.total_cmp(&a.1));
    for ((stage, ms), row) in stages.into_iter().zip(2..4) {
        let [_, r, g, b] = stage.rgb().to_be_bytes();
        pair(
            painter,
            rows.get(row),
            [stage.label(), &text::millis(ms)],
            size,
            [Color32::from_rgb(r, g, b), TEXT],
        );
    }
    let rate = 1e3 / costs.total_ms.max(1e-6);
    let counters = [
        (
            "frames/s, alone",
            if rate < 10.0 { format!("{rate:.1}") } else { text::count(rate as u64) },
        ),
        ("generated", text::count(costs.generated)),
        // The meter sees a `Store`, but not a mode's own `Vec`.
        ("kept in a Store", text::bytes(costs.stored_bytes)),
        ("stored on the GPU", text::bytes(costs.gpu_bytes)),
        ("uploaded", text::bytes(costs.uploaded_bytes)),
        (
            "draw calls, gl calls",
            format!("{},  {}", text::count(costs.draw_calls), text::count(costs.gl_calls)),
        ),
    ];
    for ((label, value), row) in counters.into_iter().zip(4..) {
        pair(painter, rows.get(row), [label, &value], size, [DIM, TEXT]);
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
        Costs { draw_calls: 1.., uploaded_bytes: 1.., .. } => format!(
            "uploaded {}{again}, and drew {}",
            text::bytes(costs.uploaded_bytes),
            many(report.count)
        ),
        Costs { draw_calls: 1.., .. } => {
            format!("drew {} already on the GPU{calls}", many(report.count))
        }
        Costs { generated: 1.., stored_bytes: 0, .. } => {
            format!("generated {}{again}", many(costs.generated))
        }
        Costs { generated: 1.., .. } => format!("generated and stored {}", many(costs.generated)),
        Costs { plotted: 1.., .. } => format!("replotted {} from its store", many(costs.plotted)),
        _ if costs.stages().any(|(stage, _)| stage == Stage::Blit) => "copied its picture".into(),
        _ => "did nothing that the meter can see".into(),
    }
}

#[test]
fn the_sentence_follows_what_each_mode_really_did() {
    for (mode, expected) in [
        (
            "immediate",
            [
                "generated 1,000 points",
                "generated 1,000 points again",
                "generated 1,000 points again",
            ],
        ),
        (
            "retained",
            [
                "generated and stored 1,000 points",
                "copied its picture",
                "replotted 1,000 points from its store",
            ],
        ),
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

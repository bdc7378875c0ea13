//! What a mode's frames cost: one sentence, the time by stage, and the counters.

use super::{ALERT, DIM, TEXT};
use crate::machine::{Costs, Stage};
use crate::mode::{GpuPath, ModeChoice};
use crate::model::Kind;
use crate::session::Report;
use crate::system::text;
use crate::window::history::{History, LENGTH};
use crate::window::pane::Pane;
use egui::{Align2, Color32, Rect, RichText, Sense, TextStyle, Ui, pos2, vec2};

fn stage_color(stage: Stage) -> Color32 {
    let [_, r, g, b] = stage.rgb().to_be_bytes();
    Color32::from_rgb(r, g, b)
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

/// A label at the left, and a value at the right.
fn pair(ui: &mut Ui, label: &str, value: &str, color: Color32) {
    let font = TextStyle::Body.resolve(ui.style());
    let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), font.size), Sense::hover());
    ui.painter().text(row.left_center(), Align2::LEFT_CENTER, label, font.clone(), color);
    ui.painter().text(row.right_center(), Align2::RIGHT_CENTER, value, font, TEXT);
}

fn heading(ui: &mut Ui, label: &str, costs: Option<&Costs>) {
    let font = TextStyle::Heading.resolve(ui.style());
    let (row, _) = ui.allocate_exact_size(vec2(ui.available_width(), font.size), Sense::hover());
    ui.painter().text(row.left_center(), Align2::LEFT_CENTER, label, font.clone(), TEXT);
    let time = costs.map(|costs| text::millis(costs.total_ms)).unwrap_or_default();
    ui.painter().text(row.right_center(), Align2::RIGHT_CENTER, time, font, TEXT);
}

fn summary(ui: &mut Ui, history: &History) {
    // Two lines are set aside, so that what follows stays put when the sentence changes.
    ui.allocate_ui(vec2(ui.available_width(), 0.0), |ui| {
        ui.set_min_height(37.0);
        ui.label(RichText::new(sentence(history)).size(16.0).color(Color32::WHITE));
    });
}

fn counters(ui: &mut Ui, costs: &Costs, is_lab: bool) {
    pair(ui, "frames/s, alone", &rate(costs.total_ms), DIM);
    pair(ui, "generated", &text::count(costs.generated), DIM);
    // The meter sees a `Store`, but not a guest's own `Vec`.
    pair(
        ui,
        if is_lab { "kept in a Store" } else { "stored in RAM" },
        &text::bytes(costs.stored_bytes),
        DIM,
    );
    pair(ui, "stored on the GPU", &text::bytes(costs.gpu_bytes), DIM);
    pair(ui, "uploaded", &text::bytes(costs.uploaded_bytes), DIM);
    pair(
        ui,
        "draw calls, gl calls",
        &format!("{},  {}", text::count(costs.draw_calls), text::count(costs.gl_calls)),
        DIM,
    );
}

fn rate(ms: f64) -> String {
    match 1e3 / ms.max(1e-6) {
        rate @ ..10.0 => format!("{rate:.1}"),
        rate => text::count(rate as u64),
    }
}

/// The largest stages, each in its colour.
fn legend(ui: &mut Ui, costs: &Costs) {
    let mut stages: Vec<(Stage, f64)> = costs.stages().collect();
    stages.sort_by(|a, b| b.1.total_cmp(&a.1));
    for k in 0..2 {
        match stages.get(k) {
            Some(&(stage, ms)) => pair(ui, stage.label(), &text::millis(ms), stage_color(stage)),
            None => pair(ui, "", "", DIM),
        }
    }
}

/// What did the work, and in which numbers.
fn device(ui: &mut Ui, pane: &Pane, report: &Report) {
    let budget = report.settings.budget;
    let (name, color) = match report.renderer().strip_suffix(" (software)") {
        Some(name) => {
            (format!("software, on the CPU: {}", name.split(" (").next().unwrap_or(name)), ALERT)
        }
        None if report.gpu.is_none() => (
            format!(
                "CPU, {}, {}",
                budget.kernel_label(),
                text::counted(budget.threads as u64, "thread")
            ),
            DIM,
        ),
        None => (report.renderer().into(), DIM),
    };
    ui.label(RichText::new(format!("{name}, {}", report.number_format)).small().color(color))
        .on_hover_text(report.renderer());
    if let Some(ms) = pane.history.readback_ms {
        ui.label(
            RichText::new(format!("read back in {}, outside the frame", text::millis(ms)))
                .small()
                .color(DIM),
        );
    }
}

/// The figures of one of three modes. Its bar is on the scale of the slowest.
pub fn under_a_pane(ui: &mut Ui, pane: &Pane, all: &[Pane], label: &str) {
    heading(ui, label, pane.history.typical());
    let Some((costs, report)) = pane.history.typical().zip(pane.history.last()) else { return };
    let full_ms = all
        .iter()
        .filter_map(|pane| pane.history.typical())
        .map(|costs| costs.total_ms)
        .fold(1e-6, f64::max);
    let (bar, _) = ui.allocate_exact_size(vec2(ui.available_width(), 16.0), Sense::hover());
    ui.painter().rect_filled(bar, 0.0, Color32::from_gray(12));
    let mut left = bar.left();
    for (stage, ms) in costs.stages() {
        let right = left + (ms / full_ms) as f32 * bar.width();
        ui.painter().rect_filled(
            Rect::from_x_y_ranges(left..=right.max(bar.left() + 1.0), bar.y_range()),
            0.0,
            stage_color(stage),
        );
        left = right;
    }
    summary(ui, &pane.history);
    legend(ui, costs);
    counters(ui, costs, false);
    device(ui, pane, report);
    if costs.draw_calls > 1 && report.settings.choice() == ModeChoice::Gpu(GpuPath::Buffer) {
        ui.label(
            RichText::new("one long draw, cut up so that the others can run").small().color(DIM),
        );
    }
}

/// The figures of a mode that has the window to itself, with a graph of its last frames.
pub fn in_the_panel(ui: &mut Ui, pane: &Pane, label: &str, is_lab: bool) {
    heading(ui, label, pane.history.typical());
    graph(ui, pane);
    let top = ui.cursor().top();
    if let Some((costs, report)) = pane.history.typical().zip(pane.history.last()) {
        summary(ui, &pane.history);
        legend(ui, costs);
        counters(ui, costs, is_lab);
        device(ui, pane, report);
    }
    // The controls below must not move under the pointer when the mode changes.
    ui.add_space((top + 226.0 - ui.cursor().top()).max(0.0));
}

/// A bar for each frame, stacked by stage. A rare slow frame runs off the top.
fn graph(ui: &mut Ui, pane: &Pane) {
    let (area, _) = ui.allocate_exact_size(vec2(ui.available_width(), 36.0), Sense::hover());
    let mut totals: Vec<f64> = pane.history.costs.iter().map(|costs| costs.total_ms).collect();
    totals.sort_by(f64::total_cmp);
    let full_ms = 1.25 * totals.get(totals.len() * 9 / 10).map_or(1.0, |ms| ms.max(1e-6));
    let (mut mesh, width) = (egui::Mesh::default(), area.width() / LENGTH as f32);
    mesh.add_colored_rect(area, Color32::from_gray(12));
    for (bar, costs) in pane.history.costs.iter().enumerate() {
        let (left, mut bottom) = (area.left() + bar as f32 * width, area.bottom());
        for (stage, ms) in costs.stages() {
            let top = (bottom - (ms / full_ms) as f32 * area.height()).max(area.top());
            mesh.add_colored_rect(
                Rect::from_min_max(pos2(left, top), pos2(left + width, bottom)),
                stage_color(stage),
            );
            bottom = top;
        }
    }
    ui.painter().add(mesh);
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
            history.push(session.report(&settings).unwrap(), None);
            assert_eq!(sentence(&history), expected);
        }
    }
}

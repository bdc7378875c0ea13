//! The bar under the modes: the situations, who wins, and what to try next.

use super::draw::{Pen, rgb};
use super::fields::key_button;
use super::{ALERT, DIM, MARGIN, RULE, lines, stepping};
use crate::measure::Situation;
use crate::window::standings::Finding;
use crate::window::{controls::Controls, layout::Layout, pane::Pane};
use egui::{Align, Align2, Button, FontId, Rect, Ui, UiBuilder, vec2};

/// For this many seconds, the outcome of a task has the place of the reasons.
const OUTCOME_TIME: u64 = 12;
const GROWING: &str = "Each mode doubles its points for as long as it can draw 60 frames a second.";
const MEASURING: &str = "Measuring…";

pub fn show(
    ui: &mut Ui,
    pen: Pen<'_>,
    controls: &mut Controls,
    finding: Option<&Finding>,
    panes: &[Pane],
    layout: &Layout,
) {
    let area = layout.bar_area();
    pen.fill(area.with_max_y(area.top() + 1.0), RULE);
    let inner = area.shrink2(vec2(MARGIN, 4.0));
    let status = stepping::status(controls, panes);
    if layout.is_presenting && layout.is_stepping {
        pen.text(inner, Align2::CENTER_CENTER, &status);
        return;
    } else if layout.is_presenting {
        let [headline, explanation] = slide(controls, finding);
        pen.larger(4.0).text(lines::row(inner, 0, 2), Align2::CENTER_CENTER, &headline);
        pen.colored(ALERT).text(lines::row(inner, 1, 2), Align2::CENTER_CENTER, &explanation);
        return;
    }
    let row = inner.with_min_y(inner.bottom() - 22.0);
    let from_the_right = egui::Layout::right_to_left(Align::Center);
    let buttons = &mut ui.new_child(UiBuilder::new().max_rect(row).layout(from_the_right));
    if layout.is_folded() {
        controls.hud.is_panel_open ^=
            buttons.add(Button::new("controls").selected(controls.hud.is_panel_open)).clicked();
    }
    if !layout.is_stepping {
        key_button(
            buttons,
            controls,
            "details",
            controls.hud.shows_details,
            'd',
            "the table of counters",
        );
    }
    stepping::buttons(buttons, controls);
    if !layout.is_stepping {
        grow_button(buttons, controls);
    }
    if layout.is_stepping {
        pen.left(row.with_max_x(buttons.min_rect().left() - MARGIN), &status);
    } else if controls.tutorial.is_some() && buttons.button("no prompts").clicked() {
        controls.tutorial = None;
    }
    if !layout.has_tutorial {
        return;
    }
    situations(ui, pen.size, controls, inner.with_max_y(inner.top() + 22.0));
    if layout.is_stepping {
        return;
    }
    let lines = inner.with_min_y(inner.top() + 24.0).with_max_y(row.top());
    let outcome = controls.tutorial.as_ref().and_then(|tutorial| tutorial.outcome.as_ref());
    let outcome = outcome.filter(|(_, time)| time.elapsed().as_secs() < OUTCOME_TIME);
    let [verdict, reasons] = verdict(controls, finding);
    let (note, color) = match outcome {
        Some((outcome, _)) => (outcome.clone(), DIM),
        None => (reasons, ALERT),
    };
    let font = FontId::proportional(pen.size - 1.0);
    let wrapped = pen.painter.layout(note.clone(), font, color, lines.width());
    if outcome.is_some() && wrapped.rows.len() > 1 {
        // In a narrow window it needs the verdict's line too.
        pen.painter.galley(lines.min, wrapped, color);
    } else {
        pen.larger(1.0).left(lines::row(lines, 0, 2), &verdict);
        pen.larger(-1.0).colored(color).left(lines::row(lines, 1, 2), &note);
    }
    if let Some(tutorial) = &controls.tutorial {
        let room = row.with_max_x(buttons.min_rect().left() - MARGIN);
        pen.larger(2.0).colored(rgb(0x8cf0a8)).left(room, tutorial.prompt(&controls.settings));
    }
}

pub fn grow_button(ui: &mut Ui, controls: &mut Controls) {
    let effect = "double the points until each mode misses 60 frames/s";
    key_button(ui, controls, "grow", controls.growing.is_some(), 'm', effect);
}

/// The two lines under the modes on a projector.
fn slide(controls: &Controls, finding: Option<&Finding>) -> [String; 2] {
    let name = Situation::of(&controls.settings).name();
    match finding {
        _ if controls.growing.is_some() => [name, GROWING.into()],
        _ if !controls.is_racing() => Default::default(),
        _ if controls.presentation.is_voting => {
            [name, "Which mode will be fastest, and which work does it not do?".into()]
        }
        Some(Finding { outcome, change_of_leader, losers, .. }) => {
            [format!("{name}: {outcome}. {change_of_leader}"), losers.clone()]
        }
        None => [name, MEASURING.into()],
    }
}

/// Who wins, and why the others do not.
fn verdict(controls: &Controls, finding: Option<&Finding>) -> [String; 2] {
    let only = |line: &str| [line.into(), String::new()];
    match finding {
        _ if controls.growing.is_some() => only(GROWING),
        _ if !controls.is_racing() => Default::default(),
        Some(Finding { headline, change_of_leader, losers, .. }) => {
            [format!("On this computer, {headline}. {change_of_leader}"), losers.clone()]
        }
        None => only(MEASURING),
    }
}

fn situations(ui: &mut Ui, size: f32, controls: &mut Controls, row: Rect) {
    let from_the_left = egui::Layout::left_to_right(Align::Center);
    let ui = &mut ui.new_child(UiBuilder::new().max_rect(row).layout(from_the_left));
    ui.style_mut().override_font_id = Some(FontId::proportional(size.min(row.width() / 58.0)));
    let current = Situation::of(&controls.settings);
    for (k, situation) in Situation::on_keys(&controls.settings).iter().enumerate() {
        let button = Button::new(format!("F{}  {}", k + 1, situation.name()));
        if ui.add(button.selected(current == *situation)).clicked() {
            controls.edit(|controls| controls.start_situation(*situation));
        }
    }
}

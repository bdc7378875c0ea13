//! The bar under the three modes: what to try next, and the switches that have no other place.

use super::draw::{fill, text};
use super::panel::key_button;
use super::{MARGIN, TEXT};
use crate::shell::input::Key;
use crate::window::{controls::Controls, layout::Layout};
use egui::{Align, Align2, Button, Color32, FontId, Ui, UiBuilder, vec2};

const PROMPT: Color32 = Color32::from_rgb(0x8c, 0xf0, 0xa8);

pub fn show(ui: &mut Ui, controls: &mut Controls, layout: &Layout) {
    let (area, size) = (layout.bar_area(), layout.font_size());
    fill(ui.painter(), area.with_max_y(area.top() + 1.0), Color32::from_gray(64));
    let inner = area.shrink2(vec2(MARGIN, 4.0));
    let row = inner.with_min_y(inner.bottom() - 22.0);
    let mut buttons = ui.new_child(
        UiBuilder::new().max_rect(row).layout(egui::Layout::right_to_left(Align::Center)),
    );
    if layout.is_folded()
        && buttons.add(Button::new("controls").selected(controls.is_panel_open)).clicked()
    {
        controls.is_panel_open ^= true;
    }
    key_button(
        &mut buttons,
        controls,
        Button::new("details").selected(controls.shows_details),
        Key::Char('d'),
        "D: the table of counters",
    );
    if controls.tutorial.is_some() && buttons.button("no prompts").clicked() {
        controls.tutorial = None;
    }
    let Some(tutorial) = &controls.tutorial else { return };
    let room = row.with_max_x(buttons.min_rect().left() - MARGIN);
    text(
        ui.painter(),
        room,
        Align2::LEFT_CENTER,
        tutorial.prompt(&controls.settings),
        size + 2.0,
        PROMPT,
    );
    let outcome = ui.painter().layout(
        tutorial.outcome.clone(),
        FontId::proportional(size - 0.5),
        TEXT,
        inner.width(),
    );
    let position =
        Align2::LEFT_CENTER.align_size_within_rect(outcome.size(), inner.with_max_y(row.top()));
    ui.painter().galley(position.min, outcome, TEXT);
}

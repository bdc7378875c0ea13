//! The bar under the three modes: what to try next, and the switches that have no other place.

use super::MARGIN;
use super::draw::{Pen, rgb};
use crate::window::{controls::Controls, layout::Layout};
use egui::{Align, Align2, Button, FontId, Ui, UiBuilder, vec2};

pub fn show(ui: &mut Ui, pen: Pen<'_>, controls: &mut Controls, layout: &Layout) {
    let area = layout.bar_area();
    pen.fill(area.with_max_y(area.top() + 1.0), rgb(0x404040));
    let inner = area.shrink2(vec2(MARGIN, 4.0));
    let row = inner.with_min_y(inner.bottom() - 22.0);
    let from_the_right = egui::Layout::right_to_left(Align::Center);
    let buttons = &mut ui.new_child(UiBuilder::new().max_rect(row).layout(from_the_right));
    if layout.is_folded() {
        controls.is_panel_open ^=
            buttons.add(Button::new("controls").selected(controls.is_panel_open)).clicked();
    }
    controls.button(buttons, "details", controls.shows_details, 'd', "the table of counters");
    if controls.tutorial.is_some() && buttons.button("no prompts").clicked() {
        controls.tutorial = None;
    }
    let Some(tutorial) = &controls.tutorial else { return };
    let room = row.with_max_x(buttons.min_rect().left() - MARGIN);
    pen.larger(2.0).colored(rgb(0x8cf0a8)).left(room, tutorial.prompt(&controls.settings));
    let font = FontId::proportional(pen.size - 0.5);
    let outcome = pen.painter.layout(tutorial.outcome.clone(), font, pen.color, inner.width());
    let place =
        Align2::LEFT_CENTER.align_size_within_rect(outcome.size(), inner.with_max_y(row.top()));
    pen.painter.galley(place.min, outcome, pen.color);
}

//! What lies over the pictures: messages, and the list of keys.

use super::{ALERT, DIM, MARGIN, TEXT};
use crate::window::layout::Layout;
use crate::window::pane::{Job, Pane, State};
use crate::window::{controls::Controls, keys, status::Status};
use egui::{Align2, Color32, FontId, Rect, Ui, vec2};

/// A frame that has taken this long shows how far it has got.
const LONG_MS: u128 = 400;
const RESTING: &str = "Resting: nothing is drawn until you move the pointer or press a key.";

/// Text on a dark card, in a corner of `area`.
fn card(ui: &Ui, area: Rect, corner: Align2, text: String, font: FontId, color: Color32) {
    let text = ui.painter().layout(text, font, color, (area.width() - 4.0 * MARGIN).max(60.0));
    let card = corner.align_size_within_rect(text.size() + vec2(16.0, 12.0), area.shrink(MARGIN));
    // A long message grows downward, so that its start is never above the window.
    let card = card.translate(vec2(0.0, (-card.top()).max(0.0)));
    ui.painter().rect_filled(card, 4.0, Color32::from_rgb(16, 18, 26));
    ui.painter().galley(card.min + vec2(8.0, 6.0), text, color);
}

pub fn show(ui: &Ui, controls: &Controls, status: &Status, panes: &[Pane], layout: &Layout) {
    let font = FontId::proportional(if layout.has_columns() { layout.font_size() } else { 15.0 });
    let picture = |k: usize| layout.picture_area(k as u32);
    let all = picture(0).union(picture(panes.len().max(1) - 1));
    for (k, pane) in panes.iter().enumerate() {
        if let Some(growth) = status.standings.growth_of(controls.settings.columns()[pane.column]) {
            let color = if growth.has_ended { ALERT } else { TEXT };
            let area = picture(k).expand2(vec2(2.0 * MARGIN, 0.0));
            card(ui, area, Align2::CENTER_BOTTOM, growth.words.join("\n"), font.clone(), color);
        }
        if let State::Drawing(job) = &pane.state
            && let Job { start, progress: (phase, done), .. } = **job
            && start.elapsed().as_millis() > LONG_MS
            && controls.hud.is_shown
            && !status.is_resting
        {
            let text = format!("{} {:.0}%", phase.name(), done * 100.0);
            card(ui, picture(k), Align2::LEFT_TOP, text, font.clone(), DIM);
        }
        if let Some(error) = pane.error().filter(|_| panes.len() > 1) {
            let column = picture(k).union(layout.card_area(k as u32));
            card(ui, column, Align2::CENTER_TOP, error.into(), font.clone(), ALERT);
        }
    }

    let warnings = panes.iter().filter_map(|pane| pane.history.last()?.warning.as_deref());
    let mut messages: Vec<&str> = warnings.filter(|_| controls.hud.is_shown).collect();
    messages.dedup();
    let error = panes.first().and_then(Pane::error).filter(|_| panes.len() == 1);
    let resting = (status.is_resting && controls.hud.is_shown).then_some(RESTING);
    let others = [
        error,
        controls.ifs.as_ref().and_then(|file| file.error.as_deref()),
        status.shader_error.as_deref(),
        controls.notice.text(),
        resting,
    ];
    messages.extend(others.into_iter().flatten());
    if !messages.is_empty() {
        card(ui, all, Align2::LEFT_BOTTOM, messages.join("\n"), font, ALERT);
    }
    if controls.hud.shows_keys {
        let lines = keys::help(controls);
        let size =
            ((layout.area().height() - 40.0) / lines.len() as f32 / 1.25).floor().clamp(7.0, 14.0);
        card(ui, layout.area(), Align2::LEFT_TOP, lines.join("\n"), FontId::monospace(size), TEXT);
    }
}

//! What a pane shows while stepping: the line that has just run, and where the data is.

use super::draw::{Pen, rgb};
use super::lines::{self, LISTING_ROWS, LIT, UNLIT_TEXT, row};
use super::{ALERT, DIM};
use crate::session::Report;
use crate::window::step::replay::{Point, Shown, Step};
use crate::window::{controls::Controls, pane::Pane};
use egui::{Align2, Color32, Rect, Shape, Stroke, Ui, vec2};

const NEW: Color32 = rgb(0x40e0ff);

/// The listing, with an arrow at the line that has just run.
pub fn listing(pen: Pen<'_>, area: Rect, pane: &Pane, report: &Report, step: &Step) {
    let listing = report.listing();
    let (heading, once) = report.preparation();
    let second = 1 + once.len().max(2);
    let rows = LISTING_ROWS.max(second + 1 + listing.every_frame.len());
    let row = |k: usize| row(area, k, rows);
    let indented = |k: usize| row(k).with_min_x(area.left() + pen.size);
    let arrow = |k: usize| {
        let corners = [(0.0, -0.4), (0.7, 0.0), (0.0, 0.4)]
            .map(|(x, y)| row(k).left_center() + vec2(x, y) * pen.size);
        pen.painter.add(Shape::convex_polygon(corners.into(), ALERT, Stroke::NONE));
    };
    if listing.is_empty() {
        // With no listing, the record itself is shown.
        let steps = pane.replay.iter().flat_map(|replay| &replay.steps);
        let earlier: Vec<&Step> =
            steps.take_while(|it| !std::ptr::eq(*it, step)).chain([step]).skip(1).collect();
        for (k, it) in earlier[earlier.len().saturating_sub(LISTING_ROWS)..].iter().enumerate() {
            let is_now = std::ptr::eq(*it, step);
            if is_now {
                pen.fill(indented(k), LIT);
                arrow(k);
            }
            pen.colored(if is_now { Color32::WHITE } else { UNLIT_TEXT })
                .left(indented(k), &it.event);
        }
        return;
    }
    pen.colored(ALERT).left(row(0), heading);
    pen.colored(ALERT).left(row(second), "every frame");
    let lines = once.iter().zip(1..).chain(listing.every_frame.iter().zip(second + 1..));
    for (number, (line, k)) in lines.enumerate() {
        let is_now = step.line == Some(number);
        lines::line(pen, indented(k), line, report.kind, f32::from(is_now), None);
        if is_now {
            arrow(k);
        }
    }
}

/// The point just generated, the store and the buffer, each point as its number.
pub fn data(pen: Pen<'_>, area: Rect, step: &Step) {
    let area = area.with_max_y(area.bottom().min(area.top() + 5.4 * pen.size));
    let places = [
        ("generated", step.generated.as_slice()),
        ("in RAM", &step.in_ram.points),
        ("on the GPU", &step.on_gpu.points),
    ];
    for (k, (name, points)) in places.into_iter().enumerate() {
        let row = row(area, k, 3);
        pen.colored(DIM).left(row, name);
        let cells = row.with_min_x(row.left() + 5.6 * pen.size).shrink2(vec2(0.0, 1.5));
        let width = (cells.width() / points.len().max(1) as f32).min(1.9 * pen.size);
        for (&(number, _), k) in points.iter().zip(0u8..) {
            let cell = cells
                .with_max_x(cells.left() + width - 2.0)
                .translate(vec2(width * f32::from(k), 0.0));
            let is_new = step.generated.is_some_and(|(newest, _)| newest == number);
            pen.fill(cell, if is_new { NEW } else { rgb(0x3c4250) });
            pen.colored(if is_new { Color32::BLACK } else { pen.color }).text(
                cell,
                Align2::CENTER_CENTER,
                &number.to_string(),
            );
        }
    }
}

/// The points that have been plotted so far, and a ring where the newest one belongs.
pub fn picture(pen: Pen<'_>, area: Rect, report: &Report, step: &Step) {
    let view = report.settings.view();
    let painter = &pen.painter.with_clip_rect(area);
    let pen = Pen { painter, ..pen };
    let scale = area.width() / view.size.width as f32;
    let place = |pixel: glam::Vec2| area.min + vec2(pixel.x + 0.5, pixel.y + 0.5) * scale;
    let side = view.point_size as f32 * scale;
    if let Shown::Plotted(pixels) = &step.picture {
        for pixel in pixels {
            pen.fill(
                Rect::from_center_size(place(pixel.as_vec2()), vec2(side, side)),
                rgb(view.color.0),
            );
        }
    }
    let Some((number, at)): Option<Point> = step.generated else { return };
    let center = place(view.transform().apply(at).floor());
    painter.circle_stroke(center, side, (2.0, NEW));
    let label =
        Rect::from_center_size(center + vec2(side + pen.size, -side), vec2(2.0, 1.0) * pen.size);
    pen.colored(NEW).text(label, Align2::CENTER_CENTER, &number.to_string());
}

/// Which frame it is, and whether the next one will differ.
pub fn status(controls: &Controls, panes: &[Pane]) -> String {
    let Some(stepper) = &controls.stepper else { return String::new() };
    let drawn = panes.iter().find_map(|pane| pane.history.last()).map(|it| &it.settings);
    let is_changed = drawn.is_some_and(|it| {
        it.view() != controls.settings.view() || it.params != controls.settings.params
    });
    let end = if stepper.is_at_the_end() { " is finished" } else { "" };
    format!(
        "frame {}{end}{}",
        stepper.frame,
        if is_changed { "; the next frame will show your change" } else { "" }
    )
}

/// The buttons, in the order in which `ui` adds them.
pub fn buttons(ui: &mut Ui, controls: &mut Controls) {
    let mut buttons =
        vec![("step through", controls.stepper.is_some(), 't', "start or stop stepping")];
    if let Some(stepper) = &controls.stepper {
        buttons.extend([
            ("next line", false, 'n', "run one line"),
            ("end of frame", false, 'e', "run the rest of the frame"),
            ("play", stepper.is_playing(), 'p', "run slowly"),
        ]);
    }
    if ui.layout().prefer_right_to_left() {
        buttons.reverse();
    }
    buttons
        .into_iter()
        .for_each(|(label, is_on, key, effect)| controls.button(ui, label, is_on, key, effect));
}

//! What a pane shows while stepping: the line that has just run, and where the data is.

use super::draw::{Pen, rgb};
use super::fields::key_button;
use super::lines::{self, LISTING_ROWS, LIT, UNLIT_TEXT, row};
use super::{ALERT, DIM};
use crate::session::Report;
use crate::session::replay::{Point, Shown, Step};
use crate::session::step_marks::{CORNER_COLOR, MOVE_COLOR};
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

/// The point just generated, the store, the cached picture and the buffer, each point as its number.
pub fn data(pen: Pen<'_>, area: Rect, step: &Step) {
    let area = area.with_max_y(area.bottom().min(area.top() + 5.4 * pen.size));
    for (k, (name, points)) in step.places().into_iter().enumerate() {
        let row = row(area, k, 3);
        pen.colored(DIM).left(row, name);
        let cells = row.with_min_x(row.left() + 7.0 * pen.size).shrink2(vec2(0.0, 1.5));
        let width = (cells.width() / points.len().max(1) as f32).min(1.9 * pen.size);
        for (&(number, _), k) in points.iter().zip(0u8..) {
            let cell = cells
                .with_max_x(cells.left() + width - 2.0)
                .translate(vec2(width * f32::from(k), 0.0));
            let is_new = step.current.is_some_and(|(current, _)| current == number);
            pen.fill(cell, if is_new { NEW } else { rgb(0x3c4250) });
            pen.colored(if is_new { Color32::BLACK } else { pen.color }).text(
                cell,
                Align2::CENTER_CENTER,
                &number.to_string(),
            );
        }
    }
}

/// The polygon of the chaos game, the points that have been plotted so far, the last move, and a
/// ring at the point that the line has worked on.
pub fn picture(pen: Pen<'_>, area: Rect, report: &Report, step: &Step) {
    let settings = &report.settings;
    let view = settings.view();
    let painter = &pen.painter.with_clip_rect(area);
    let pen = Pen { painter, ..pen };
    let scale = area.width() / view.size.width as f32;
    let of_pixel = |pixel: glam::Vec2| area.min + vec2(pixel.x + 0.5, pixel.y + 0.5) * scale;
    let of_point = |point: glam::Vec2| of_pixel(view.transform().apply(point).floor());
    let side = view.point_size as f32 * scale;

    let corners = settings.scene(&settings.machine()).corners();
    painter.add(Shape::closed_line(corners.into_iter().map(of_point).collect(), (1.0, DIM)));
    if let Shown::Plotted(pixels) = &step.picture {
        for pixel in pixels {
            let square = Rect::from_center_size(of_pixel(pixel.as_vec2()), vec2(side, side));
            pen.fill(square, rgb(view.color.0));
        }
    }

    let Some((number, point)): Option<Point> = step.current else { return };
    let center = of_point(point);
    // These are the colours of the animation.
    if let Some((from, corner)) = step.last_move {
        painter.line_segment([of_point(from), center], (2.0, rgb(MOVE_COLOR.0)));
        painter.circle_stroke(of_point(from), 0.5 * side, (2.0, Color32::WHITE));
        if let Some(corner) = corner.map(of_point) {
            painter.extend(Shape::dashed_line(&[center, corner], (1.0, DIM), 4.0, 4.0));
            painter.circle_stroke(corner, 0.6 * side, (3.0, rgb(CORNER_COLOR.0)));
        }
    }
    painter.circle_stroke(center, side, (2.0, NEW));

    // The number stays in the picture, also if the view has left the point outside.
    let words =
        if area.contains(center) { number.to_string() } else { format!("{number} is outside") };
    let size = vec2(0.6 * words.len() as f32 + 1.0, 1.4) * pen.size;
    let wanted = center + vec2(side + 0.5 * size.x, -side);
    // A small picture is narrower than the label.
    let room = Rect::from_center_size(area.center(), (area.size() - size).max(vec2(0.0, 0.0)));
    let label = Rect::from_center_size(room.clamp(wanted), size);
    pen.colored(NEW).text(label, Align2::CENTER_CENTER, &words);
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
    buttons.into_iter().for_each(|(label, is_on, key, effect)| {
        key_button(ui, controls, label, is_on, key, effect)
    });
}

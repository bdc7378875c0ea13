//! The text that goes with one mode's picture: its program, lit as it runs, and what it keeps.

use super::draw::{Pen, rgb};
use super::lines::{self, Count, LISTING_ROWS, UNLIT_TEXT, columns, row};
use super::{ALERT, DIM, details, graph, stepping};
use crate::machine::{Costs, Counter};
use crate::mode::Line;
use crate::session::Report;
use crate::session::history::History;
use crate::system::text;
use crate::window::{controls::Controls, pane::Pane};
use egui::{Rect, Stroke, pos2, vec2};
use std::time::Instant;

/// This line is no part of a mode. It runs only if the window cannot show a texture.
const READ_BACK: Line = Line::new("read back: glReadPixels", Counter::ReadBack);

/// Returns the row under the heading, whose right end is free for a button.
pub fn show(pen: Pen<'_>, area: Rect, pane: &Pane, controls: &Controls) -> Rect {
    let history = &pane.history;
    let size = pen.size;
    let height = (pen.size * 1.3).round();
    let rows = |first: f32, count: f32| {
        let top = area.top() + first * height;
        Rect::from_x_y_ranges(area.x_range(), top..=top + count * height)
    };
    let heading = rows(0.0, 1.5);
    graph::marker(
        pen,
        heading.left_center() + vec2(0.4 * size, 0.0),
        0.4 * size,
        pane.column,
        graph::color(controls, pane.column),
    );
    // A frame that is recorded is slower, so it has no time.
    let step = pane.step(controls.stepper.as_ref());
    let time = match history.typical() {
        _ if step.is_some() => String::new(),
        _ if controls.presentation.is_on && controls.presentation.is_voting => "? ms".into(),
        Some(costs) => text::millis(costs.total_ms),
        None => String::new(),
    };
    let is_brief = controls.presentation.is_on || !controls.hud.is_shown;
    // A time always says what it was measured on.
    let is_software = history.last().is_some_and(|report| report.is_software);
    let label = controls.label_of(pane.column).to_owned()
        + if is_brief && is_software { " (software)" } else { "" };
    pen.larger((0.35 * size).round()).pair(
        heading.with_min_x(heading.left() + 1.2 * size),
        &label,
        &time,
    );

    let Some(report) = history.last().filter(|_| controls.hud.is_shown) else {
        return rows(1.5, 1.0);
    };
    if let Some(step) = step {
        stepping::listing(pen, rows(if is_brief { 1.5 } else { 2.5 }, 8.0), pane, report, step);
        return rows(1.5, 1.0);
    } else if controls.presentation.is_on {
        match report.listing().every_frame {
            [] if controls.presentation.is_voting => {}
            [] => details::show(pen, rows(1.5, 9.0), history),
            _ => listing(pen, rows(1.5, 9.0), history, report, false),
        }
        pen.left(rows(10.7, 1.0), &report.keeps());
        return rows(1.5, 1.0);
    }
    let subtitle = rows(1.5, 1.0).with_max_x(area.right() - 4.2 * size);
    let small = pen.larger(-1.0);
    if controls.hud.shows_details || report.listing().is_empty() {
        small
            .colored(DIM)
            .left(subtitle, &details::device(report, history.typical().unwrap_or(&report.costs)));
        details::show(pen, rows(2.5, 9.0), history);
    } else {
        small.colored(UNLIT_TEXT).left(subtitle, &report.listing().short_file());
        listing(pen, rows(2.5, 8.0), history, report, true);
        pen.left(rows(10.7, 1.0), &report.keeps());
    }
    if report.is_software {
        // The details in brackets would not fit.
        let name = report.renderer().split(" (").next().unwrap_or_default();
        small
            .colored(ALERT)
            .left(rows(11.7, 1.0), &format!("software renderer: {name}, on the CPU"));
    } else if let Some(name) = &report.gpu {
        small.colored(DIM).left(rows(11.7, 1.0), name);
    }
    rows(1.5, 1.0)
}

/// Each line has its count, and with `has_times` its time too.
fn listing(pen: Pen<'_>, area: Rect, history: &History, report: &Report, has_times: bool) {
    let now = Instant::now();
    let (heading, once) = report.preparation();
    let mut every_frame = report.listing().every_frame.to_vec();
    let footnote = footnote(report, history.typical().filter(|_| has_times));
    if history.light(Counter::ReadBack, now).is_some_and(|(_, light)| light > 0.0) {
        every_frame.push(READ_BACK);
    }

    // There is one more row for a footnote. A listing that is longer still gets lower rows.
    let second = 1 + once.len().max(2);
    let used = second + 1 + every_frame.len() + 1;
    let row = |k: usize| row(area, k, used.max(LISTING_ROWS + 1));
    let pen = Pen { size: pen.size.min(row(0).height() / 1.1), ..pen };
    let small = if has_times { pen.larger(-1.0) } else { pen }.colored(UNLIT_TEXT);
    small.left(row(used - 1).with_min_x(area.left() + 0.6 * pen.size), &footnote);
    let mut first_end = area.right();
    if has_times {
        let [counts, times] = columns(row(0), pen.size);
        small.right(times, "ms");
        first_end = small.right(counts, "count").left() - 6.0;
    }

    let parts =
        [(heading, 0, once, first_end), ("every frame", second, &every_frame, area.right())];
    for (title, first, lines, end) in parts {
        let rule = pen.colored(ALERT).left(row(first).with_max_x(end), title).right_center()
            + vec2(6.0, -0.5);
        pen.fill(Rect::from_min_max(rule, pos2(end.max(rule.x), rule.y + 1.0)), rgb(0x464646));

        let mut timed = Vec::new();
        for (line, k) in lines.iter().zip(first + 1..) {
            let last_run = history.light(line.counter, now);
            let light = last_run.map_or(0.0, |(_, light)| light);
            // With no times there is no room to say that a dim line's count is an old one.
            let counted = if has_times || light > 0.0 { last_run } else { None };
            let [count_area, time_area] = columns(row(k), pen.size);
            let count = counted.map(|(costs, _)| Count {
                amount: costs[line.counter],
                right: if has_times { count_area.right() } else { time_area.right() },
            });
            let pen = lines::line(pen, row(k), line, report.kind, light, count);
            if has_times && let Some(time) = last_run.and_then(|(costs, _)| line.time(costs, lines))
            {
                timed.push((time, pen, time_area));
            }
        }
        // Lines that run interleaved are timed together, and share one figure.
        for group in timed.chunk_by(|a, b| a.0.0 == b.0.0) {
            let ((_, ms), pen, top) = group[0];
            time(pen, top.union(group[group.len() - 1].2), ms, group.len() > 1);
        }
    }
}

/// What is said under a listing. It has a time only if the `typical` frame is given.
fn footnote(report: &Report, typical: Option<&Costs>) -> String {
    if report.gpu.is_none() {
        let bytes = report.settings.params.size.bytes();
        return format!("then {} to the screen, not timed", text::short_bytes(bytes));
    } else if report.costs.draw_cuts > 0 {
        return "this long draw is cut into parts".into();
    }
    let count = text::short_count(report.costs.drawn);
    match typical {
        Some(costs) => format!("GPU draws {count}; CPU busy for {}", text::millis(costs.cpu_ms())),
        None => format!("the GPU draws {count} {}s", report.kind.noun()),
    }
}

fn time(pen: Pen<'_>, area: Rect, ms: f64, is_shared: bool) {
    if is_shared {
        let it = area.shrink2(vec2(0.0, 0.35 * pen.size)).with_max_x(area.left() + 3.0);
        let bracket = vec![it.left_top(), it.right_top(), it.right_bottom(), it.left_bottom()];
        pen.painter.line(bracket, Stroke::new(1.0, pen.color));
    }
    pen.right(area.with_min_x(area.left() + 4.0), text::millis(ms).trim_end_matches(" ms"));
}

//! The text that goes with one mode's picture: its program, lit as it runs, and what it keeps.

use super::draw::{fill, pair, text};
use super::{ALERT, DIM, TEXT, details, graph};
use crate::machine::Costs;
use crate::mode::{Counter, Line};

use crate::session::Report;
use crate::system::text as format;
use crate::window::{controls::Controls, history::History, pane::Pane};
use egui::{Align2, Color32, Painter, Rect, Stroke, pos2, vec2};
use std::time::Instant;

const LIT: Color32 = Color32::from_rgb(0x2a, 0x55, 0x8c);
const READ_BACK: Line = Line::new("then: read it back", Counter::ReadBack);
const UNLIT_TEXT: Color32 = Color32::from_rgb(0x86, 0x8e, 0x9e);

/// The rows of a card, from the top. The same row of each card has the same job.
#[derive(Clone, Copy)]
pub struct Rows {
    area: Rect,
    pub font_size: f32,
}

impl Rows {
    fn height(self) -> f32 {
        (self.font_size * 1.3).round()
    }

    fn heading(self) -> Rect {
        self.area.with_max_y(self.area.top() + 1.5 * self.height())
    }

    /// Row 0, without the room for a button.
    pub fn subtitle(self) -> Rect {
        self.get(0).with_max_x(self.area.right() - 4.2 * self.font_size)
    }

    /// Row 0 is under the heading, rows 1 to 8 are the listing, and rows 9 and 10 follow it.
    pub fn get(self, row: usize) -> Rect {
        let top =
            self.heading().bottom() + row as f32 * self.height() + if row > 8 { 3.0 } else { 0.0 };
        Rect::from_x_y_ranges(self.area.x_range(), top..=top + self.height())
    }
}

/// Returns the row under the heading, whose right end is free for a button.
pub fn show(
    painter: &Painter,
    area: Rect,
    font_size: f32,
    pane: &Pane,
    controls: &Controls,
) -> Rect {
    let (rows, history) = (Rows { area, font_size }, &pane.history);
    let heading = rows.heading();
    graph::marker(
        painter,
        pos2(heading.left() + 0.4 * font_size, heading.center().y),
        0.4 * font_size,
        pane.column,
    );
    let time = history.typical().map(|costs| format::millis(costs.total_ms)).unwrap_or_default();
    pair(
        painter,
        heading.with_min_x(heading.left() + 1.2 * font_size),
        [controls.settings.columns()[pane.column].label, &time],
        (1.35 * font_size).round(),
        [TEXT; 2],
    );

    let Some(report) = history.last() else { return rows.get(0) };
    if controls.shows_details || report.settings.mode().every_frame.is_empty() {
        details::show(painter, rows, history);
    } else {
        listing(painter, rows, history, report);
        text(painter, rows.get(9), Align2::LEFT_CENTER, &keeps(&report.costs), font_size, TEXT);
    }
    if let Some(name) = report.renderer().strip_suffix(" (software)") {
        let name =
            format!("software renderer: {}, on the CPU", name.split(" (").next().unwrap_or(name));
        text(painter, rows.get(10), Align2::LEFT_CENTER, &name, font_size - 1.0, ALERT);
    } else if let Some(name) = &report.gpu {
        text(painter, rows.get(10), Align2::LEFT_CENTER, name, font_size - 1.0, DIM);
    }
    rows.get(0)
}

fn keeps(costs: &Costs) -> String {
    let parts = [(costs.stored_bytes, "in RAM"), (costs.gpu_bytes, "on the GPU")];
    let parts: Vec<String> = parts
        .iter()
        .filter(|(bytes, _)| *bytes > 0)
        .map(|(bytes, place)| format!("{} {place}", format::short_bytes(*bytes)))
        .collect();
    format!("keeps {}", if parts.is_empty() { "nothing".into() } else { parts.join(", ") })
}

fn listing(painter: &Painter, rows: Rows, history: &History, report: &Report) {
    let mode = report.settings.mode();
    text(
        painter,
        rows.subtitle(),
        Align2::LEFT_CENTER,
        mode.file,
        rows.font_size - 1.0,
        UNLIT_TEXT,
    );
    // This line is no part of the mode. It runs only if the window cannot show a texture.
    let is_read_back =
        history.light(READ_BACK.counter, Instant::now()).is_some_and(|it| it.1 > 0.0);
    let every_frame = [mode.every_frame, &[READ_BACK][..is_read_back.into()]].concat();

    // A listing that is longer than usual gets lower rows.
    let (area, second) = (rows.get(1).union(rows.get(8)), 1 + mode.once.len().max(2));
    let count = (second + 1 + every_frame.len()).max(8);
    let (height, size) =
        (area.height() / count as f32, rows.font_size * (9.0 / count as f32).min(1.0));
    let row =
        |k: usize| area.with_max_y(area.top() + height).translate(vec2(0.0, height * k as f32));
    if report.costs.cuts > 0 && second + 1 + every_frame.len() < count {
        let note = "this long draw is cut into parts";
        text(painter, row(count - 1), Align2::LEFT_CENTER, note, size - 1.0, UNLIT_TEXT);
    }
    for (title, first, lines) in [("once", 0, mode.once), ("every frame", second, &every_frame)] {
        let title = text(painter, row(first), Align2::LEFT_CENTER, title, size, ALERT);
        let (mut end, [counts, times]) = (area.right(), columns(row(first), size));
        if first == 0 {
            text(painter, times, Align2::RIGHT_CENTER, "ms", size - 1.0, UNLIT_TEXT);
            end = text(painter, counts, Align2::RIGHT_CENTER, "count", size - 1.0, UNLIT_TEXT)
                .left()
                - 6.0;
        }
        let (start, y) = (title.right() + 6.0, row(first).center().y);
        fill(
            painter,
            Rect::from_x_y_ranges(start..=end.max(start), y - 0.5..=y + 0.5),
            Color32::from_gray(70),
        );
        // Lines that run interleaved are timed together, and share one figure.
        let timed = |(it, k): (&Line, usize)| {
            let (costs, color) = line(painter, row(k), size, it, history)?;
            Some((it.time(costs)?, color, row(k)))
        };
        let timed: Vec<_> = lines.iter().zip(first + 1..).filter_map(timed).collect();
        for group in timed.chunk_by(|a, b| a.0.0 == b.0.0) {
            let ((_, ms), color, top) = group[0];
            let [_, area] = columns(top.union(group[group.len() - 1].2), size);
            time(painter, area, size, ms, color, group.len() > 1);
        }
    }
}

/// Where the count and the time go in `row`.
fn columns(row: Rect, size: f32) -> [Rect; 2] {
    let time = row.with_min_x(row.right() - 3.1 * size).with_max_x(row.right() - 2.0);
    [row.with_max_x(time.left() - 3.0), time]
}

/// Draws a line and its count. Returns the frame in which it last ran, and its colour.
fn line<'a>(
    painter: &Painter,
    row: Rect,
    size: f32,
    line: &Line,
    history: &'a History,
) -> Option<(&'a Costs, Color32)> {
    let last = history.light(line.counter, Instant::now());
    let light = last.map_or(0.0, |(_, light)| light);
    if light > 0.0 {
        fill(painter, row, super::BACKGROUND.lerp_to_gamma(LIT, light));
        // The bar shows that a line is lit to someone who cannot tell the two shades apart.
        fill(
            painter,
            row.with_max_x(row.left() + 3.0),
            super::BACKGROUND.lerp_to_gamma(Color32::WHITE, light),
        );
    }
    let color = if light > 0.3 { Color32::WHITE } else { UNLIT_TEXT };
    let words = line.text(history.last()?.kind);
    let count = match last.map(|(costs, _)| line.counter.of(costs)) {
        Some(bytes) if line.counter.is_in_bytes() => format::short_bytes(bytes),
        Some(count) if !words.ends_with(':') => format::short_count(count),
        _ => String::new(),
    };
    let left = row.left() + size * if line.is_indented() { 1.5 } else { 0.6 };
    pair(painter, columns(row, size)[0].with_min_x(left), [&words, &count], size, [color; 2]);
    last.map(|(costs, _)| (costs, color))
}

fn time(painter: &Painter, area: Rect, size: f32, ms: f64, color: Color32, is_shared: bool) {
    if is_shared {
        let bracket = area.shrink2(vec2(0.0, 0.35 * size));
        let corners = [
            (0.0, bracket.top()),
            (3.0, bracket.top()),
            (3.0, bracket.bottom()),
            (0.0, bracket.bottom()),
        ];
        painter
            .line(corners.map(|(x, y)| pos2(area.left() + x, y)).to_vec(), Stroke::new(1.0, color));
    }
    let digits = format::millis(ms);
    text(
        painter,
        area.with_min_x(area.left() + 4.0),
        Align2::RIGHT_CENTER,
        digits.trim_end_matches(" ms"),
        size,
        color,
    );
}

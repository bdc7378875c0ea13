//! Draws the race's [`Chart`] of time against size, in the place of the graph of the last seconds.

use super::draw::{Pen, rgb};
use super::graph::marker;
use super::lines::row;
use crate::Settings;
use crate::measure::chart::{Chart, Position};
use crate::window::standings::Standings;
use egui::{Align2, Color32, Pos2, Rect, Shape, Stroke, pos2, vec2};

const GRID: Color32 = rgb(0x3a3a3a);
const LIMIT: Color32 = rgb(0xc8c8c8);

pub fn show(pen: Pen<'_>, area: Rect, settings: &Settings, standings: &Standings) {
    let Some(chart) = &standings.chart else { return };
    let size = pen.size;
    let (left, legend) = area.split_left_right_at_x(area.right() - 13.0 * size);
    // In a low chart there is no room for the line about the round trip.
    let round_trip = standings.round_trip.as_ref().filter(|_| area.height() > 7.0 * size);
    let below = if round_trip.is_some() { 2.7 } else { 1.4 };
    let plot =
        Rect::from_min_max(left.min + vec2(4.6, 0.6) * size, left.max - vec2(0.8, below) * size);
    let at =
        |[x, y]: Position| pos2(plot.left() + x * plot.width(), plot.bottom() - y * plot.height());
    if let Some(sentence) = round_trip {
        pen.left(area.with_min_y(area.bottom() - 1.3 * size).with_min_x(plot.left()), sentence);
    }
    axes(pen, plot, chart, &at);

    let rows = chart.lines.len() + 1;
    let legend = legend.with_max_y(plot.bottom().min(legend.top() + 1.4 * size * rows as f32));
    let small = Pen { size: size.min(row(legend, 0, rows).height() / 1.15), ..pen };
    let key = |k: usize, words: &str| {
        let area = row(legend, k, rows);
        small.left(area.with_min_x(area.left() + 2.2 * size), words);
        [area.left_center(), area.left_center() + vec2(1.8 * size, 0.0)]
    };
    pen.painter.line_segment(key(0, &chart.limit.label), Stroke::new(1.0, LIMIT));
    for (k, line) in chart.lines.iter().enumerate() {
        let stroke = Stroke::new(2.0, rgb(line.color.0));
        let sample = key(k + 1, &line.label);
        for path in [line.path.iter().map(|&position| at(position)).collect(), sample.to_vec()] {
            if line.is_dashed {
                pen.painter.extend(Shape::dashed_line(&path, stroke, 6.0, 4.0));
            } else {
                pen.painter.line(path, stroke);
            }
        }
        // The symbol is that of the mode's pane.
        let columns = settings.columns();
        if let Some(column) = columns.iter().position(|&mode| Some(mode) == line.mode) {
            for center in
                line.dots.iter().map(|&dot| at(dot)).chain([sample[0].lerp(sample[1], 0.5)])
            {
                marker(pen, center, 0.3 * size, column, stroke.color);
            }
        }
    }
    for &crossing in &chart.crossings {
        pen.painter.circle_stroke(at(crossing), 0.6 * size, Stroke::new(1.5, Color32::WHITE));
    }
}

fn axes(pen: Pen<'_>, plot: Rect, chart: &Chart, at: &dyn Fn(Position) -> Pos2) {
    let size = pen.size;
    let rule = |from: Position, to: Position, color: Color32| {
        pen.fill(Rect::from_two_pos(at(from), at(to)).expand(0.5), color);
    };
    // Where the powers of ten are close together, only some of them have a label.
    let mut free_above = f32::INFINITY;
    for tick in &chart.y_ticks {
        rule([0.0, tick.at], [1.0, tick.at], GRID);
        let label = Rect::from_center_size(
            at([0.0, tick.at]) - vec2(2.4 * size, 0.0),
            vec2(4.2, 1.2) * size,
        );
        if label.bottom() <= free_above {
            pen.right(label, &tick.label);
            free_above = label.top();
        }
    }
    let below = Rect::from_x_y_ranges(
        plot.x_range(),
        plot.bottom() + 0.3 * size..=plot.bottom() + 1.4 * size,
    );
    let title = pen.left(
        below.with_max_x(plot.right() + 9.0 * size).with_min_x(plot.right() + 1.5 * size),
        &chart.x_title,
    );
    let mut free_from = plot.left() - size;
    for tick in &chart.x_ticks {
        rule([tick.at, 0.0], [tick.at, 1.0], GRID);
        let label = Rect::from_center_size(
            pos2(at([tick.at, 0.0]).x, below.center().y),
            vec2(2.8, 1.1) * size,
        );
        if label.left() >= free_from - size && label.right() <= title.left() {
            free_from = pen.text(label, Align2::CENTER_CENTER, &tick.label).right() + size;
        }
    }
    rule([0.0, chart.limit.at], [1.0, chart.limit.at], LIMIT);
    if let Some(x) = chart.size {
        rule([x, 0.0], [x, 1.0], LIMIT);
    }
}

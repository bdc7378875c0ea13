//! The modes' frame times over the last seconds, on one logarithmic axis.

use super::draw::{Pen, rgb};
use crate::mode::mode_color;
use crate::session::FRAME_MS;
use crate::session::history::{History, SPAN};
use crate::window::controls::Controls;
use crate::window::pane::Pane;
use egui::{Align2, Color32, Pos2, Rect, Shape, Stroke, Vec2, pos2, vec2};
use std::time::Instant;

/// The graph has this many steps from left to right. Each is the mean of the frames in it.
const STEPS: usize = 100;

/// The colour of the mode that runs in a column.
pub fn color(controls: &Controls, column: usize) -> Color32 {
    let settings = &controls.settings;
    rgb(mode_color(settings.lineup.table, settings.columns()[column]).0)
}

/// A column's symbol, such as a triangle or a square. It tells the curves apart without colour.
pub fn marker(pen: Pen<'_>, center: Pos2, radius: f32, column: usize, color: Color32) {
    // The corners of a regular polygon, and the part of a turn by which the first is from the top.
    let (sides, start) =
        [(3, 0.0), (4, 0.125), (4, 0.0), (3, 0.5), (12, 0.0), (3, 0.25)][column % 6];
    let corner = |k: u8| {
        let turns = f32::from(k) / f32::from(sides) + start - 0.25;
        center + Vec2::angled(turns * std::f32::consts::TAU) * 1.25 * radius
    };
    let corners = (0..sides).map(corner).collect();
    pen.painter.add(Shape::convex_polygon(corners, color, Stroke::NONE));
}

/// The milliseconds of each step, oldest first. A frame that takes many steps fills them all.
fn steps(history: &History, origin: Instant, now: Instant) -> [Option<f64>; STEPS] {
    // Steps are counted from a fixed time, so that a frame stays in its step as the graph moves.
    let step =
        |time: Instant| ((time - origin).as_secs_f64() / SPAN.as_secs_f64() * STEPS as f64) as i64;
    let mut sums = [(0.0, 0); STEPS];
    let mut previous = None;
    for &(time, ms) in &history.times {
        let last = step(time) - step(now) + STEPS as i64 - 1;
        let first = previous.replace(last).map_or(last, |previous: i64| last.min(previous + 1));
        for (sum, count) in
            sums.iter_mut().take((last + 1).max(0) as usize).skip(first.max(0) as usize)
        {
            *sum += ms;
            *count += 1;
        }
    }
    sums.map(|(sum, count)| Some(sum / f64::from(count)).filter(|mean| mean.is_finite()))
}

/// `origin` is any fixed time before the first frame.
pub fn show(pen: Pen<'_>, area: Rect, panes: &[Pane], controls: &Controls, origin: Instant) {
    // The newest frame is "now", so the graph stands still while the window rests.
    let ends = panes.iter().filter_map(|pane| Some(pane.history.times.back()?.0));
    let (Some(now), size) = (ends.max(), pen.size) else { return };
    let curves: Vec<_> = panes.iter().map(|pane| steps(&pane.history, origin, now)).collect();
    let logs = || curves.iter().flatten().flatten().map(|ms| ms.max(1e-3).log10());
    let low = logs().fold(0.0, f64::min).floor();
    let high = logs().fold(2.0, f64::max).ceil();

    let names = if panes.len() > 1 { 6.4 } else { 0.0 };
    let plot =
        Rect::from_min_max(area.min + vec2(4.0, 0.6) * size, area.max - vec2(names, 1.4) * size);
    let x = |step: usize| plot.left() + plot.width() * step as f32 / STEPS as f32;
    let decade = plot.height() / (high - low) as f32;
    let y = |ms: f64| plot.bottom() - (ms.max(1e-3).log10() - low) as f32 * decade;
    let across = |y: f32, half: f32| Rect::from_x_y_ranges(plot.x_range(), y - half..=y + half);
    let label = |y: f32| across(y, 0.6 * size);

    // Where the powers of ten are close together, only some of them have a label.
    let every = (1.2 * size / decade).ceil().max(1.0) as usize;
    for (k, power) in (low as i32..=high as i32).rev().enumerate() {
        let ms = 10f64.powi(power);
        pen.fill(across(y(ms), 0.5), rgb(0x3a3a3a));
        let name = match power {
            ..3 => format!("{ms:.*} ms", (-power).max(0) as usize),
            _ => format!("{} s", ms / 1e3),
        };
        if k % every == 0 {
            pen.right(label(y(ms)).with_min_x(area.left()).with_max_x(plot.left() - 4.0), &name);
        }
    }
    let axis = label(plot.bottom() + 0.8 * size);
    let first = pen.left(axis, &format!("{} s ago", SPAN.as_secs()));
    let last = pen.right(axis, "now");
    let caption = match panes.len() {
        1 => "dashed: 60 frames/s",
        _ => "the time of a frame; the dashed line is 60 frames a second",
    };
    let between = axis.with_min_x(first.right() + 6.0).with_max_x(last.left() - 6.0);
    pen.text(between, Align2::CENTER_CENTER, caption);
    for left in (0..(plot.width() / 10.0) as u32).map(|dash| plot.left() + 10.0 * dash as f32) {
        pen.fill(across(y(FRAME_MS), 0.5).with_min_x(left).with_max_x(left + 5.0), rgb(0xc8c8c8));
    }

    let mut ends = Vec::new();
    for (&Pane { column, .. }, steps) in panes.iter().zip(&curves) {
        let color = color(controls, column);
        let mut previous = None;
        let mut mesh = egui::Mesh::default();
        for (step, ms) in steps.iter().enumerate() {
            previous = previous.filter(|_| ms.is_some());
            let Some(start) = ms.map(|ms| pos2(x(step), y(ms))) else { continue };
            let before = previous.replace(start.y).unwrap_or(start.y);
            for end in [pos2(start.x, before), pos2(x(step + 1), start.y)] {
                mesh.add_colored_rect(Rect::from_two_pos(start, end).expand(0.75), color);
            }
            if step % 18 == (3 + 5 * column) % 18 {
                marker(pen, start, 0.36 * size, column, color);
            }
        }
        pen.painter.add(mesh);
        if let Some(&ms) = steps.iter().flatten().last() {
            let name = controls.lab_label().unwrap_or(controls.settings.columns()[column].name);
            ends.push((y(ms), column, name));
        }
    }

    // Each curve's name is beside its end, but far enough from the others to be read.
    ends.sort_by(|a, b| a.0.total_cmp(&b.0));
    let spacing = 1.25 * size;
    let mut highest = plot.top();
    for (k, &(height, column, name)) in ends.iter().enumerate().filter(|_| panes.len() > 1) {
        let height = height.min(plot.bottom() - spacing * (ends.len() - 1 - k) as f32).max(highest);
        marker(
            pen,
            pos2(plot.right() + 0.8 * size, height),
            0.36 * size,
            column,
            color(controls, column),
        );
        let room = label(height).with_max_x(area.right()).with_min_x(plot.right() + 1.5 * size);
        pen.left(room, name);
        highest = height + spacing;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_is_the_mean_of_its_frames_and_a_long_frame_fills_its_steps() {
        let (origin, mut history) = (Instant::now(), History::default());
        let at = |ms: u64| origin + std::time::Duration::from_millis(ms);
        history.times.extend([(at(10), 1.0), (at(20), 3.0), (at(250), 200.0)]);
        assert_eq!(
            steps(&history, origin, at(330))[STEPS - 6..],
            [None, Some(2.0), Some(200.0), Some(200.0), Some(200.0), None]
        );
        history.rest(at(500));
        history.times.push_back((at(590), 4.0));
        assert_eq!(
            steps(&history, origin, at(590))[STEPS - 5..],
            [Some(200.0), None, None, None, Some(4.0)]
        );
    }
}

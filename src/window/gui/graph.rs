//! The modes' frame times over the last seconds, on one logarithmic axis.

use super::DIM;
use super::draw::{fill, text};

use crate::window::history::{History, SPAN};
use crate::window::pane::Pane;
use egui::{Align2, Color32, Mesh, Painter, Pos2, Rect, Shape, Stroke, Vec2, pos2, vec2};
use std::time::Instant;

/// The graph has this many steps from left to right. Each is the mean of the frames in it.
const STEPS: usize = 100;
const SIXTY_FPS_MS: f64 = 1000.0 / 60.0;

fn color(column: usize) -> Color32 {
    const COLORS: [u32; 5] = [0xf0903c, 0x56b4e9, 0xe0a0e8, 0x8cf0a8, 0xf0e442];
    let [_, r, g, b] = COLORS[column % COLORS.len()].to_be_bytes();
    Color32::from_rgb(r, g, b)
}

/// A column's symbol, such as a triangle or a square. It tells the curves apart without colour.
pub fn marker(painter: &Painter, center: Pos2, radius: f32, column: usize) {
    // The corners of a regular polygon, and the part of a turn by which the first is from the top.
    let (sides, start) =
        [(3, 0.0), (4, 0.125), (4, 0.0), (3, 0.5), (12, 0.0), (3, 0.25)][column % 6];
    let corner = |k: u8| {
        let turns = f32::from(k) / f32::from(sides) + start - 0.25;
        center + Vec2::angled(turns * std::f32::consts::TAU) * 1.25 * radius
    };
    painter.add(Shape::convex_polygon(
        (0..sides).map(corner).collect(),
        color(column),
        Stroke::NONE,
    ));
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
            (*sum, *count) = (*sum + ms, *count + 1);
        }
    }
    sums.map(|(sum, count)| (count > 0).then(|| sum / f64::from(count)))
}

/// `origin` is any fixed time before the first frame.
pub fn show(painter: &Painter, area: Rect, size: f32, panes: &[Pane], origin: Instant) {
    // The newest frame is "now", so the graph stands still while the window rests.
    let Some(now) = panes.iter().filter_map(|pane| Some(pane.history.times.back()?.0)).max() else {
        return;
    };
    let curves: Vec<_> =
        panes.iter().map(|pane| (pane.column, steps(&pane.history, origin, now))).collect();
    let logs = || {
        curves.iter().flat_map(|(_, steps)| steps.iter().flatten()).map(|ms| ms.max(1e-3).log10())
    };
    let (low, high) = (logs().fold(0.0, f64::min).floor(), logs().fold(2.0, f64::max).ceil());

    let names = if panes.len() > 1 { 6.4 * size } else { 0.0 };
    let plot = Rect::from_min_max(
        area.min + vec2(4.0 * size, 0.6 * size),
        area.max - vec2(names, 1.4 * size),
    );
    let y = |ms: f64| {
        plot.bottom() - ((ms.max(1e-3).log10() - low) / (high - low)) as f32 * plot.height()
    };
    let across = |y: f32, thickness: f32| {
        Rect::from_center_size(pos2(plot.center().x, y), vec2(plot.width(), thickness))
    };
    let label = |left: f32, right: f32, y: f32| {
        Rect::from_x_y_ranges(left..=right, y - 0.6 * size..=y + 0.6 * size)
    };

    // Where the powers of ten are close together, only some of them have a label.
    let every = (1.2 * size / (plot.height() / (high - low) as f32)).ceil().max(1.0) as usize;
    for (k, power) in (low as i32..=high as i32).rev().enumerate() {
        let ms = 10f64.powi(power);
        fill(painter, across(y(ms), 1.0), Color32::from_gray(58));
        if k % every == 0 {
            let name = if power < 3 {
                format!("{ms:.*} ms", (-power).max(0) as usize)
            } else {
                format!("{} s", ms / 1e3)
            };
            text(
                painter,
                label(area.left(), plot.left() - 4.0, y(ms)),
                Align2::RIGHT_CENTER,
                &name,
                size,
                DIM,
            );
        }
    }
    let axis = label(plot.left(), plot.right(), plot.bottom() + 0.8 * size);
    let first =
        text(painter, axis, Align2::LEFT_CENTER, &format!("{} s ago", SPAN.as_secs()), size, DIM);
    let last = text(painter, axis, Align2::RIGHT_CENTER, "now", size, DIM);
    let between = axis.with_min_x(first.right() + 6.0).with_max_x(last.left() - 6.0);
    let caption = if panes.len() > 1 {
        "the time of a frame; the dashed line is 60 frames a second"
    } else {
        "dashed: 60 frames/s"
    };
    text(painter, between, Align2::CENTER_CENTER, caption, size, DIM);
    let mut mesh = Mesh::default();
    for left in (0..(plot.width() / 10.0) as u32).map(|dash| plot.left() + 10.0 * dash as f32) {
        mesh.add_colored_rect(
            across(y(SIXTY_FPS_MS), 1.0).with_min_x(left).with_max_x(left + 5.0),
            Color32::from_gray(200),
        );
    }

    let x = |step: usize| plot.left() + plot.width() * step as f32 / STEPS as f32;
    let (mut markers, mut ends) = (Vec::new(), Vec::new());
    for (column, steps) in &curves {
        let mut previous = None;
        for (step, height) in
            steps.iter().enumerate().filter_map(|(step, ms)| Some((step, y((*ms)?))))
        {
            let before = previous.replace(height).unwrap_or(height);
            for (from, to) in [
                (pos2(x(step), before), pos2(x(step), height)),
                (pos2(x(step), height), pos2(x(step + 1), height)),
            ] {
                mesh.add_colored_rect(Rect::from_two_pos(from, to).expand(0.75), color(*column));
            }
            markers.extend(
                ((step + 15) % 18 == (6 * *column + *column / 3 * 3) % 18)
                    .then_some((pos2(x(step), height), *column)),
            );
        }
        ends.extend(previous.map(|height| (height, *column)));
    }
    painter.add(mesh);
    markers.into_iter().for_each(|(center, column)| marker(painter, center, 0.36 * size, column));

    // Each curve's name is beside its end, but far enough from the others to be read.
    ends.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (spacing, mut highest) = (1.25 * size, plot.top());
    for (k, &(height, column)) in ends.iter().enumerate().filter(|_| panes.len() > 1) {
        let height = height.min(plot.bottom() - spacing * (ends.len() - 1 - k) as f32).max(highest);
        marker(painter, pos2(plot.right() + 0.8 * size, height), 0.36 * size, column);
        text(
            painter,
            label(plot.right() + 1.5 * size, area.right(), height),
            Align2::LEFT_CENTER,
            panes[column].history.last().map_or("", |last| last.settings.mode().name),
            size,
            color(column),
        );
        highest = height + spacing;
    }
}

#[test]
fn a_step_is_the_mean_of_its_frames_and_a_long_frame_fills_its_steps() {
    let (origin, mut history) = (Instant::now(), History::default());
    let at = |ms: u64| origin + std::time::Duration::from_millis(ms);
    history.times.extend([(at(10), 1.0), (at(20), 3.0), (at(250), 200.0)]);
    assert_eq!(
        steps(&history, origin, at(330))[STEPS - 6..],
        [None, Some(2.0), Some(200.0), Some(200.0), Some(200.0), None]
    );
}

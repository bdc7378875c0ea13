//! Draws a [`Chart`] as SVG, for the report and as a file of its own.

use super::Comparison;
use crate::measure::chart::{Chart, MOST_LINES, Position};
use std::io::{self, Write};
use svg::Document;
use svg::node::element::{Circle, Polyline, Rectangle, Text};

const WIDTH: f32 = 640.0;
const HEIGHT: f32 = 400.0;
const GRID: &str = "#dde0e6";
const GREY: &str = "#555b68";

/// Leaves room for the labels of the axes at the left and below.
fn in_pixels([x, y]: Position) -> (f32, f32) {
    (90.0 + x * (WIDTH - 110.0), (1.0 - y) * (HEIGHT - 65.0) + 10.0)
}

fn line(path: &[Position], color: impl ToString, width: u32) -> Polyline {
    let points = Vec::from_iter(path.iter().map(|&position| in_pixels(position)));
    Polyline::new()
        .set("points", points)
        .set("stroke", color.to_string())
        .set("stroke-width", width)
}

fn circle(center: Position, radius: u32) -> Circle {
    let (x, y) = in_pixels(center);
    Circle::new().set("cx", x).set("cy", y).set("r", radius)
}

/// `words`, some pixels to the right of `position` and below it.
fn label(words: &str, position: Position, [right, down]: [f32; 2], anchor: &str) -> Text {
    let (x, y) = in_pixels(position);
    Text::new(words)
        .set("x", x + right)
        .set("y", y + down)
        .set("text-anchor", anchor)
        .set("fill", GREY)
}

/// The charts of the situations in which as much changes as the user said, each with its legend.
pub fn write_chart(file: &mut dyn Write, comparison: &Comparison) -> io::Result<()> {
    const ROW: f32 = 22.0;
    let words = |words: &str, x: f32, y: f32| Text::new(words).set("x", x).set("y", y);
    let mut page = Document::new().set("font-family", "sans-serif").set("font-size", 15);
    page =
        page.add(Rectangle::new().set("width", "100%").set("height", "100%").set("fill", "white"));
    let mut y = 0.0;
    for contest in &comparison.contests {
        let situation = contest.situation;
        let is_wanted = !situation.is_first && situation.changing == comparison.changing;
        let most_lines = if comparison.charts_all { usize::MAX } else { MOST_LINES };
        let Some(chart) = Chart::of(contest, most_lines).filter(|_| is_wanted) else { continue };
        let title = format!("{}: the time of a frame when {}", comparison.scene, situation.name());
        page = page.add(words(&title, 10.0, y + ROW).set("font-weight", "bold"));
        y += 1.5 * ROW;
        page = page.add(svg(&chart).set("y", y).set("width", WIDTH).set("height", HEIGHT));
        y += HEIGHT;
        for curve in &chart.lines {
            y += ROW;
            let key =
                line(&[], curve.color, 3).set("points", vec![(90.0, y - 5.0), (130.0, y - 5.0)]);
            page = page.add(key.set("stroke-dasharray", dashes(curve.is_dashed)));
            page = page.add(words(&curve.label, 140.0, y));
        }
        y += ROW;
    }
    for fact in comparison.environment.in_two_lines() {
        y += ROW;
        page = page.add(words(&fact, 10.0, y).set("font-size", 12));
    }
    writeln!(file, "{}", page.set("viewBox", (0, 0, WIDTH, y + ROW)).set("width", WIDTH))
}

fn dashes(is_dashed: bool) -> &'static str {
    if is_dashed { "9 6" } else { "none" }
}

pub fn svg(chart: &Chart) -> Document {
    let mut svg = Document::new()
        .set("viewBox", (0, 0, WIDTH, HEIGHT))
        .set("fill", "none")
        .set("font-size", 17);
    for tick in &chart.x_ticks {
        svg = svg.add(line(&[[tick.at, 0.0], [tick.at, 1.0]], GRID, 1));
        svg = svg.add(label(&tick.label, [tick.at, 0.0], [0.0, 22.0], "middle"));
    }
    for tick in &chart.y_ticks {
        svg = svg.add(line(&[[0.0, tick.at], [1.0, tick.at]], GRID, 1));
        svg = svg.add(label(&tick.label, [0.0, tick.at], [-6.0, 6.0], "end"));
    }
    svg = svg.add(label(&chart.x_title, [0.5, 0.0], [0.0, 46.0], "middle"));
    let limit = &chart.limit;
    svg = svg.add(line(&[[0.0, limit.at], [1.0, limit.at]], GREY, 2));
    svg = svg.add(label(&limit.label, [0.0, limit.at], [4.0, -6.0], "start"));
    if let Some(size) = chart.size {
        svg = svg.add(line(&[[size, 0.0], [size, 1.0]], GREY, 1));
    }

    for curve in &chart.lines {
        svg = svg.add(
            line(&curve.path, curve.color, 3).set("stroke-dasharray", dashes(curve.is_dashed)),
        );
        for &dot in &curve.dots {
            svg = svg.add(circle(dot, 4).set("fill", curve.color.to_string()));
        }
    }
    for &crossing in &chart.crossings {
        svg = svg.add(circle(crossing, 9).set("stroke", "#000").set("stroke-width", 2));
    }
    svg
}

//! A few strokes of SVG, for the handouts' figures.

use gasket_lab::glam::Vec2;
use svg::node::element::{Circle, Line, Polygon, Rectangle, Text};
use svg::{Document, Node};

pub const INK: &str = "#22252b";
pub const GREY: &str = "#a3a9b5";
pub const BLUE: &str = "#0072b2";
pub const ORANGE: &str = "#d55e00";
pub const PALE_BLUE: &str = "#cfe6f5";
pub const PALE_ORANGE: &str = "#fbdcc4";

/// A white sheet of 640 by 260, with y down.
pub struct SvgFigure(Document);

/// Tenths are fine enough, and come out the same on every computer.
fn tenths(number: f32) -> String {
    format!("{:.1}", number + 0.013)
}

impl SvgFigure {
    pub fn new() -> Self {
        let sheet = Document::new()
            .set("viewBox", (0, 0, 640, 260))
            .set("width", 640)
            .set("font-family", "sans-serif")
            .set("font-size", 14)
            .set("text-anchor", "middle");
        Self(sheet.add(Rectangle::new().set("width", 640).set("height", 260).set("fill", "white")))
    }

    pub fn line(&mut self, from: impl Into<Vec2>, to: impl Into<Vec2>, color: &str) {
        let (from, to) = (from.into(), to.into());
        self.0.append(
            Line::new()
                .set("x1", tenths(from.x))
                .set("y1", tenths(from.y))
                .set("x2", tenths(to.x))
                .set("y2", tenths(to.y))
                .set("stroke", color)
                .set("stroke-width", 1.5),
        );
    }

    pub fn arrow(&mut self, from: impl Into<Vec2>, to: impl Into<Vec2>, color: &str) {
        let (from, to) = (from.into(), to.into());
        let back = (from - to).normalize() * 9.0;
        self.line(from, to + back, color);
        self.shape(
            &[to, to + back + back.perp() * 0.4, to + back - back.perp() * 0.4],
            color,
            "none",
        );
    }

    pub fn shape(&mut self, corners: &[Vec2], fill: &str, stroke: &str) {
        let points: Vec<String> = corners
            .iter()
            .map(|corner| format!("{},{}", tenths(corner.x), tenths(corner.y)))
            .collect();
        self.0.append(
            Polygon::new().set("points", points.join(" ")).set("fill", fill).set("stroke", stroke),
        );
    }

    pub fn rectangle(
        &mut self,
        corner: impl Into<Vec2>,
        size: impl Into<Vec2>,
        fill: &str,
        stroke: &str,
    ) {
        let (corner, size) = (corner.into(), size.into());
        self.shape(
            &[Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y].map(|unit| corner + unit * size),
            fill,
            stroke,
        );
    }

    pub fn dot(&mut self, at: impl Into<Vec2>, radius: f32, color: &str) {
        let at = at.into();
        self.0.append(
            Circle::new()
                .set("cx", tenths(at.x))
                .set("cy", tenths(at.y))
                .set("r", radius)
                .set("fill", color),
        );
    }

    /// Centred on `at`.
    pub fn text(&mut self, at: impl Into<Vec2>, words: &str, color: &str) {
        let at = at.into();
        self.0.append(
            Text::new(words).set("x", tenths(at.x)).set("y", tenths(at.y + 5.0)).set("fill", color),
        );
    }

    /// A row of boxes with arrows between them, under a caption.
    pub fn steps(&mut self, y: f32, caption: &str, steps: &[&str], fill: &str) {
        self.text([85.0, y], caption, INK);
        for (step, x) in steps.iter().zip((0..).map(|k| 175.0 + 155.0 * k as f32)) {
            self.rectangle([x, y - 20.0], [130.0, 40.0], fill, INK);
            self.text([x + 65.0, y], step, INK);
            if x > 175.0 {
                self.arrow([x - 25.0, y], [x, y], INK);
            }
        }
    }

    pub fn finish(self) -> String {
        format!("{}\n", self.0)
    }
}

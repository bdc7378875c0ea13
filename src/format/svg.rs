//! SVG: one element for each 2D triangle or line, placed as the view places it.

use crate::model::{Batch, LineSegment, Triangle, Vertex, ViewTransform};
use crate::scene::Stream;
use crate::system::text;
use crate::{Color, View};
use glam::Vec2;
use std::io::{self, Write};
use svg::node::element::{self, Group, LinearGradient, Polygon, Rectangle, Stop, Title};

/// The elements are written as they are generated, because there may be millions.
pub fn write(
    file: &mut dyn Write,
    stream: &Stream<'_>,
    view: &View,
    command: &str,
) -> io::Result<()> {
    let width = view.size.width;
    let height = view.size.height;
    let transform = view.transform();
    writeln!(
        file,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" stroke-linecap="round">"#
    )?;
    writeln!(file, "{}", Title::new(text::printable(command)))?;
    writeln!(
        file,
        "{}",
        Rectangle::new()
            .set("width", width)
            .set("height", height)
            .set("fill", view.background.to_string())
    )?;
    super::each_batch(stream, |batch| match batch {
        Batch::Lines(lines) => {
            lines.iter().try_for_each(|ends| writeln!(file, "{}", line(ends, transform)))
        }
        Batch::Triangles(triangles) => {
            triangles.iter().try_for_each(|Triangle { corners, .. }| {
                match corners.map(|corner| corner.color) {
                    [a, b, c] if a == b && b == c => {
                        writeln!(file, "{}", polygon(corners, transform).set("fill", a.to_string()))
                    }
                    _ => writeln!(file, "{}", blended(corners, transform)),
                }
            })
        }
        _ => Ok(()),
    })?;
    writeln!(file, "</svg>")
}

fn position(vertex: &Vertex, transform: ViewTransform) -> Vec2 {
    transform.apply(vertex.position.truncate())
}

fn line([a, b]: &LineSegment, transform: ViewTransform) -> element::Line {
    let from = position(a, transform);
    let to = position(b, transform);
    let color = Color::from_unit(a.color.unit().midpoint(b.color.unit()));
    element::Line::new()
        .set("x1", from.x)
        .set("y1", from.y)
        .set("x2", to.x)
        .set("y2", to.y)
        .set("stroke", color.to_string())
}

fn polygon(corners: &[Vertex; 3], transform: ViewTransform) -> Polygon {
    let points = corners
        .each_ref()
        .map(|corner| position(corner, transform))
        .map(|position| format!("{},{}", position.x, position.y));
    Polygon::new().set("points", points.join(" "))
}

/// SVG cannot blend three corners. But one corner's weight is a linear gradient, from its colour
/// to black at the opposite edge, and laying red, green and blue over each other adds them.
fn blended(corners: &[Vertex; 3], transform: ViewTransform) -> Group {
    (0..3).fold(Group::new().set("style", "isolation:isolate"), |group, k| {
        let [corner, left, right] = [k, k + 1, k + 2].map(|k| position(&corners[k % 3], transform));
        let foot = left + (corner - left).project_onto(right - left);
        let gradient = LinearGradient::new()
            .set("id", format!("corner{k}"))
            .set("gradientUnits", "userSpaceOnUse");
        let gradient =
            gradient.set("x1", corner.x).set("y1", corner.y).set("x2", foot.x).set("y2", foot.y);
        let stop = |offset: u8, color: Color| {
            Stop::new().set("offset", offset).set("stop-color", color.to_string())
        };
        let layer = polygon(corners, transform)
            .set("fill", format!("url(#corner{k})"))
            .set("style", "mix-blend-mode:screen");
        group.add(gradient.add(stop(0, corners[k].color)).add(stop(1, Color::BLACK))).add(layer)
    })
}

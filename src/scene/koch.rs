//! Koch's snowflake: replace the middle third of each segment by two sides of a triangle.

use super::layout::{self, FitTransform};
use super::recursion::{Shape, Subdivider};
use super::{Param, Primitive, SceneInfo, SceneParams, similarity_dimension};
use crate::Color;
use crate::model::{Line, Vertex};
use glam::Vec2;
use std::sync::Arc;

pub static INFO: SceneInfo = SceneInfo {
    name: "koch",
    aliases: &["flake"],
    summary: "lines: Koch's snowflake",
    primitive: Primitive::Lines,
    params: &[Param::Depth { default: 5, max: 10 }, Param::Wireframe, Param::Color],
    dimension: |_| Some((similarity_dimension(4.0, 3.0), "log 4 / log 3")),
    generator: |params| Arc::new(subdivider(params)),
    instances: None,
};

#[derive(Clone, Copy)]
pub struct Segment {
    ends: [Vec2; 2],
    fit: FitTransform,
    color: Option<Color>,
}

fn subdivider(params: &SceneParams) -> Subdivider<Segment, 4, 1> {
    // Clockwise, so that the left of each side is outside. The flake stays in the unit circle.
    let half_side = 3f32.sqrt() / 2.0;
    let [a, b, c] = [Vec2::Y, Vec2::new(half_side, -0.5), Vec2::new(-half_side, -0.5)];
    let fit =
        FitTransform::new(Vec2::new(-half_side, -1.0), Vec2::new(half_side, 1.0), params.size);
    let sides = [[a, b], [b, c], [c, a]].map(|ends| Segment { ends, fit, color: params.color });
    Subdivider::new(sides.to_vec(), params)
}

impl Shape<4, 1> for Segment {
    type Face = Line;

    fn split(&self) -> [Self; 4] {
        let [from, to] = self.ends;
        let third = (to - from) / 3.0;
        let tip = from.midpoint(to) + third.perp() * (3f32.sqrt() / 2.0);
        [[from, from + third], [from + third, tip], [tip, to - third], [to - third, to]]
            .map(|ends| Self { ends, ..*self })
    }

    fn faces(&self) -> [Line; 1] {
        let color = |end: Vec2| self.color.unwrap_or_else(|| layout::gradient((1.0 - end.y) / 2.0));
        [self.ends.map(|end| Vertex::flat(self.fit.apply(end), color(end)))]
    }
}

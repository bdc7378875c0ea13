//! Koch's snowflake: replace the middle third of each segment by two sides of a triangle.

use super::layout::{self, FitTransform};
use super::recursion::{Shape, Subdivider};
use super::{Origin, Param, Primitive, SceneInfo, SceneParams, similarity_dimension};
use crate::Color;
use crate::model::{LineSegment, Vertex};
use glam::Vec2;

pub static INFO: SceneInfo = SceneInfo {
    name: "koch",
    aliases: &["flake"],
    summary: "lines: Koch's snowflake",
    primitive: Primitive::Lines,
    params: &[Param::Depth { default: 5, max: 10 }, Param::Wireframe, Param::Color],
    dimension: |_| Some((similarity_dimension(4.0, 3.0), "log 4 / log 3")),
    origin: Origin::BuiltIn(|params| subdivider(params).into()),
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
    type Face = LineSegment;

    #[inline(always)]
    fn split(&self) -> [Self; 4] {
        let [from, to] = self.ends;
        let third = (to - from) / 3.0;
        let tip = from.midpoint(to) + third.perp() * (3f32.sqrt() / 2.0);
        let part = |from: Vec2, to: Vec2| Self { ends: [from, to], ..*self };
        [
            part(from, from + third),
            part(from + third, tip),
            part(tip, to - third),
            part(to - third, to),
        ]
    }

    #[inline(always)]
    fn faces(&self) -> [LineSegment; 1] {
        [[self.vertex(self.ends[0]), self.vertex(self.ends[1])]]
    }
}

impl Segment {
    #[inline(always)]
    fn vertex(&self, end: Vec2) -> Vertex {
        Vertex::flat(
            self.fit.apply(end),
            self.color.unwrap_or(layout::gradient((1.0 - end.y) / 2.0)),
        )
    }
}

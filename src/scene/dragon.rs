//! Heighway's dragon: fold each segment into a right angle, to the left and the right by turns.

use super::layout::{self, FitTransform};
use super::recursion::{Shape, Subdivider};
use super::{Origin, Param, Primitive, SceneInfo, SceneParams};
use crate::Color;
use crate::model::{LineSegment, Vertex};
use glam::Vec3;

pub static INFO: SceneInfo = SceneInfo {
    name: "dragon",
    aliases: &["heighway"],
    summary: "lines: Heighway's dragon",
    primitive: Primitive::Lines,
    params: &[Param::Depth { default: 14, max: 22 }, Param::Wireframe, Param::Color],
    dimension: |_| Some((2.0, "log 2 / log √2; box counting approaches it slowly")),
    origin: Origin::BuiltIn(|params| subdivider(params).into()),
    instances: None,
};

/// Each end is a position (x, y), and as z how far along the curve it is, from 0 to 1.
pub struct Segment {
    ends: [Vec3; 2],
    /// 1 to fold left, -1 to fold right.
    side: f32,
    fit: FitTransform,
    color: Option<Color>,
}

fn subdivider(params: &SceneParams) -> Subdivider<Segment, 2, 1> {
    // The box that the dragon from (0, 0) to (1, 0) fills in the limit.
    let fit = FitTransform::new(
        [-1.0 / 3.0, -1.0 / 3.0].into(),
        [7.0 / 6.0, 2.0 / 3.0].into(),
        params.size,
    );
    let ends = [Vec3::ZERO, Vec3::new(1.0, 0.0, 1.0)];
    Subdivider::new(vec![Segment { ends, side: 1.0, fit, color: params.color }], params)
}

impl Shape<2, 1> for Segment {
    type Face = LineSegment;

    #[inline(always)]
    fn split(&self) -> [Self; 2] {
        let [from, to] = self.ends;
        let sideways = (to - from).truncate().perp() * self.side / 2.0;
        let fold = from.midpoint(to) + sideways.extend(0.0);
        [
            Self { ends: [from, fold], side: 1.0, ..*self },
            Self { ends: [fold, to], side: -1.0, ..*self },
        ]
    }

    #[inline(always)]
    fn faces(&self) -> [LineSegment; 1] {
        [[self.vertex(self.ends[0]), self.vertex(self.ends[1])]]
    }
}

impl Segment {
    #[inline(always)]
    fn vertex(&self, end: Vec3) -> Vertex {
        Vertex::flat(self.fit.apply(end.truncate()), self.color.unwrap_or(layout::gradient(end.z)))
    }
}

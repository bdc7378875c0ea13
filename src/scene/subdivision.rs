//! The gasket with no randomness: split a triangle at its edge midpoints, and drop the middle.
//!
//! Each split leaves three triangles with three quarters of the area.

use super::recursion::{Shape, Subdivider};
use super::{Origin, Param, Primitive, SceneInfo, SceneParams, layout, similarity_dimension};
use crate::Color;
use crate::model::{Triangle, Vertex};
use glam::Vec3;

pub static INFO: SceneInfo = SceneInfo {
    name: "subdivision",
    aliases: &[],
    summary: "triangles: the gasket by splitting at edge midpoints",
    primitive: Primitive::Triangles,
    params: &[Param::Depth { default: 5, max: 14 }, Param::Corners, Param::Wireframe, Param::Color],
    dimension: |_| Some((similarity_dimension(3.0, 2.0), "log 3 / log 2")),
    origin: Origin::BuiltIn(|params| subdivider(params).into()),
    instances: None,
};

/// Each corner is a position (x, y), and as z a position on the colour gradient.
pub struct SubTriangle {
    corners: [Vec3; 3],
    color: Option<Color>,
}

fn subdivider(params: &SceneParams) -> Subdivider<SubTriangle, 3, 1> {
    // The triangle spans half of the gradient, and slides along it as the depth grows.
    let slide = params.depth() as f32 / 28.0;
    let [a, b, c] = params.corners();
    let corners = [a.extend(slide), b.extend(slide + 0.35), c.extend(slide + 0.5)];
    Subdivider::new(vec![SubTriangle { corners, color: params.color }], params)
}

impl Shape<3, 1> for SubTriangle {
    type Face = Triangle;

    #[inline(always)]
    fn split(&self) -> [Self; 3] {
        let [a, b, c] = self.corners;
        let ab = a.midpoint(b);
        let bc = b.midpoint(c);
        let ca = c.midpoint(a);
        let part = |corners: [Vec3; 3]| Self { corners, ..*self };
        [part([a, ab, ca]), part([ab, b, bc]), part([ca, bc, c])]
    }

    #[inline(always)]
    fn faces(&self) -> [Triangle; 1] {
        let [a, b, c] = self.corners;
        let color = self.color.unwrap_or(layout::gradient((a.z + b.z + c.z) / 3.0));
        let vertex = |corner: Vec3| Vertex::flat(corner.truncate(), color);
        [Triangle::flat([vertex(a), vertex(b), vertex(c)])]
    }
}

//! The gasket in space: split a tetrahedron at its six edge midpoints, and keep the four corners.

use super::recursion::{Shape, Subdivider};
use super::{Origin, Param, Primitive, SceneInfo, SceneParams};
use crate::Color;
use crate::model::{SOLID_RADIUS, Side, Triangle, Vertex};
use glam::Vec3;

pub static INFO: SceneInfo = SceneInfo {
    name: "tetrahedron",
    aliases: &["tetra", "pyramid"],
    summary: "3D triangles: the gasket in space, lit and textured",
    primitive: Primitive::Triangles,
    params: &[Param::Depth { default: 4, max: 10 }, Param::Wireframe, Param::Surface],
    dimension: |_| None,
    origin: Origin::BuiltIn(|params| subdivider(params).into()),
    instances: Some(|params| subdivider(params).positions().into()),
};

pub struct Tetrahedron([Vec3; 4]);

/// The corners of each face, anticlockwise from outside, and its colour.
const FACES: [([usize; 3], Color); 4] = [
    ([0, 1, 2], Color(0xffe628)),
    ([0, 2, 3], Color(0xff2828)),
    ([0, 3, 1], Color(0x3060ff)),
    ([1, 3, 2], Color(0x28e028)),
];

/// The apex, then the base: front left, front right, back.
fn whole() -> [Vec3; 4] {
    let side = (2.0f32 / 3.0).sqrt();
    let front = 2f32.sqrt() / 3.0;
    let drop = -1.0 / 3.0;
    [
        Vec3::Y,
        Vec3::new(-side, drop, front),
        Vec3::new(side, drop, front),
        Vec3::new(0.0, drop, -2.0 * front),
    ]
    .map(|corner| corner * SOLID_RADIUS)
}

fn subdivider(params: &SceneParams) -> Subdivider<Tetrahedron, 4, 4> {
    // Every small face is parallel to one of the four large ones.
    let sides = FACES.map(|(corners, _)| {
        let [top, left, right] = corners.map(|corner| whole()[corner]);
        let across = right - left;
        let down = left.midpoint(right) - top;
        Side {
            normal: (left - top).cross(right - top).normalize(),
            anchor: top,
            v_at_anchor: 0.0,
            across: across / across.length_squared(),
            down: down / down.length_squared(),
            grid: None,
        }
    });
    Subdivider::new(vec![Tetrahedron(whole())], params).with_sides(&sides)
}

impl Shape<4, 4> for Tetrahedron {
    type Face = Triangle;

    /// The part at a corner is the whole, moved halfway to that corner.
    #[inline]
    fn split(&self) -> [Self; 4] {
        self.0.map(|kept| Self(self.0.map(|corner| corner.midpoint(kept))))
    }

    #[inline(always)]
    fn faces(&self) -> [Triangle; 4] {
        std::array::from_fn(|side| {
            let (corners, color) = FACES[side];
            let corners = corners.map(|corner| Vertex { position: self.0[corner], color });
            Triangle { corners, side: side as u32 }
        })
    }

    fn position(&self) -> Vec3 {
        self.0[0]
    }
}

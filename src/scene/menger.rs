//! Menger's sponge: cut a cube into 27, and drop the middle one and the six next to it.

use super::recursion::{Shape, Subdivider};
use super::{Origin, Param, Primitive, SceneInfo, SceneParams};
use crate::Color;
use crate::model::{Grid, SOLID_RADIUS, Side, Triangle, Vertex};
use glam::{IVec3, Vec3};

pub static INFO: SceneInfo = SceneInfo {
    name: "menger",
    aliases: &["sponge", "cube"],
    summary: "3D triangles: Menger's sponge",
    primitive: Primitive::Triangles,
    params: &[Param::Depth { default: 3, max: 4 }, Param::Wireframe, Param::Surface, Param::Color],
    dimension: |_| None,
    origin: Origin::BuiltIn(|params| subdivider(params).into()),
    instances: Some(|params| subdivider(params).positions().into()),
};

/// A cell of a grid with `cells` cubes along each edge. Whole numbers make neighbours agree
/// exactly on the corners that they share, so no crack opens between them.
#[derive(Clone, Copy)]
pub struct Cube {
    cell: IVec3,
    cells: i32,
    color: Option<Color>,
}

/// For each side, seen from outside: which way is right, which is up, and its colour.
const SIDES: [(IVec3, IVec3, Color); 6] = [
    (IVec3::X, IVec3::Y, Color(0xff7a45)),
    (IVec3::NEG_X, IVec3::Y, Color(0xff7a45)),
    (IVec3::NEG_Z, IVec3::Y, Color(0x4fb8ff)),
    (IVec3::Z, IVec3::Y, Color(0x4fb8ff)),
    (IVec3::X, IVec3::NEG_Z, Color(0xffe9a8)),
    (IVec3::NEG_X, IVec3::NEG_Z, Color(0xffe9a8)),
];

/// Half the edge of the whole sponge, whose corners touch the ball that solids fill.
fn half_edge() -> f32 {
    SOLID_RADIUS / 3f32.sqrt()
}

fn subdivider(params: &SceneParams) -> Subdivider<Cube, 20, 12> {
    let grid = Grid { half_edge: half_edge(), cells: 3u32.pow(params.depth()) as f32 };
    let sides = SIDES.map(|(right, up, _)| Side {
        normal: right.cross(up).as_vec3(),
        across: right.as_vec3() / 2.0,
        down: up.as_vec3() / -2.0,
        grid: Some(grid),
        ..Side::FLAT
    });
    Subdivider::new(vec![Cube { cell: IVec3::ZERO, cells: 1, color: params.color }], params)
        .with_sides(&sides)
}

impl Cube {
    /// The corner that lies `toward` (±1, ±1, ±1) from the middle.
    #[inline]
    fn corner(&self, toward: IVec3) -> Vec3 {
        (self.cell * 2 + 1 + toward - self.cells).as_vec3() / self.cells as f32 * half_edge()
    }
}

impl Shape<20, 12> for Cube {
    type Face = Triangle;

    #[inline]
    fn split(&self) -> [Self; 20] {
        let all = (0..27).map(|k| IVec3::new(k % 3, k / 3 % 3, k / 9));
        let kept = all.filter(|position| position.cmpeq(IVec3::ONE).bitmask().count_ones() < 2);
        let mut parts = [Self { cells: self.cells * 3, ..*self }; 20];
        for (part, position) in parts.iter_mut().zip(kept) {
            part.cell = self.cell * 3 + position;
        }
        parts
    }

    #[inline(always)]
    fn faces(&self) -> [Triangle; 12] {
        let low = self.corner(IVec3::NEG_ONE);
        let high = self.corner(IVec3::ONE);
        let mut faces = [bytemuck::Zeroable::zeroed(); 12];
        for (side, (right, up, color)) in SIDES.into_iter().enumerate() {
            let normal = right.cross(up);
            let vertex = |toward: IVec3| Vertex {
                position: Vec3::select((normal + toward).cmpgt(IVec3::ZERO), high, low),
                color: self.color.unwrap_or(color),
            };
            let a = vertex(-right - up);
            let b = vertex(right - up);
            let c = vertex(right + up);
            let d = vertex(up - right);
            faces[2 * side] = Triangle { corners: [a, b, c], side: side as u32 };
            faces[2 * side + 1] = Triangle { corners: [a, c, d], side: side as u32 };
        }
        faces
    }

    fn position(&self) -> Vec3 {
        self.corner(IVec3::new(-1, -1, 1))
    }
}

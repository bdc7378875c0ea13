//! Menger's sponge: cut a cube into 27, and drop the middle one and the six next to it.

use super::Recipe;
use super::recursion::{Figure, Shape};
use crate::Color;
use crate::model::{SOLID_RADIUS, Triangle, Vertex};
use glam::{IVec3, Vec2, Vec3};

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

pub fn figure(recipe: &Recipe) -> Figure<Cube, 20, 12> {
    Figure::new(vec![Cube { cell: IVec3::ZERO, cells: 1, color: recipe.color }], recipe)
}

impl Shape<20, 12> for Cube {
    type Face = Triangle;

    fn split(&self) -> [Self; 20] {
        let all = (0..27).map(|k| IVec3::new(k % 3, k / 3 % 3, k / 9));
        let kept = all.filter(|place| place.cmpeq(IVec3::ONE).bitmask().count_ones() < 2);
        let mut parts = [Self { cells: self.cells * 3, ..*self }; 20];
        for (part, place) in parts.iter_mut().zip(kept) {
            part.cell = self.cell * 3 + place;
        }
        parts
    }

    fn faces(&self) -> [Triangle; 12] {
        bytemuck::cast(SIDES.map(|(right, up, color)| {
            let normal = right.cross(up);
            let [a, b, c, d] = [-right - up, right - up, right + up, up - right].map(|toward| {
                // From -1 to 1 across the whole sponge.
                let unit: Vec3 = (self.cell * 2 + 1 + normal + toward - self.cells).as_vec3()
                    / self.cells as f32;
                // Where two cubes meet, their faces look opposite ways. Mirroring the one that
                // looks inward makes them alike, so it cannot matter which wins the depth test.
                let mirror = unit.dot(normal.as_vec3()).signum();
                let uv = (Vec2::new(mirror * unit.dot(right.as_vec3()), -unit.dot(up.as_vec3()))
                    + 1.0)
                    / 2.0;
                let position = unit * (SOLID_RADIUS / 3f32.sqrt());
                Vertex {
                    position,
                    normal: normal.as_vec3(),
                    uv,
                    color: self.color.unwrap_or(color),
                }
            });
            [[a, b, c], [a, c, d]]
        }))
    }
}

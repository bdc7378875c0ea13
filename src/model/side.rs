//! What parallel faces have in common. A solid of millions of triangles has only four or six
//! sides, so a stored triangle names its side, and keeps no normal and no texture coordinates.

use glam::{Vec2, Vec3};

/// A side of a whole solid. The texture is laid over it, and each small face shows the part
/// behind which it lies.
#[derive(Clone, Copy, Debug)]
pub struct Side {
    /// The unit vector that points out of the face.
    pub normal: Vec3,
    /// The position where the texture is at (0.5, `v_at_anchor`).
    pub anchor: Vec3,
    pub v_at_anchor: f32,
    /// How u and v grow with the distance from there.
    pub across: Vec3,
    pub down: Vec3,
    /// For a solid of cubes, whose texture is laid over -1..1.
    pub grid: Option<Grid>,
}

/// Corners lie at whole multiples of `half_edge / cells`.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub half_edge: f32,
    pub cells: f32,
}

impl Side {
    /// The one side of a flat scene.
    pub const FLAT: Self = Self {
        normal: Vec3::Z,
        anchor: Vec3::ZERO,
        v_at_anchor: 0.5,
        across: Vec3::ZERO,
        down: Vec3::ZERO,
        grid: None,
    };

    /// Where on the texture a corner lies, from (0, 0) at its top left to (1, 1).
    #[inline]
    pub fn uv(&self, position: Vec3) -> Vec2 {
        let (offset, mirror) = match self.grid {
            // Where two cubes meet, their faces look opposite ways. Mirroring the one that
            // looks inward makes them alike, so it cannot matter which wins the depth test.
            Some(Grid { half_edge, cells }) => {
                let steps = position * (cells / half_edge);
                let whole = (steps + Vec3::splat(0.5).copysign(steps)).as_ivec3().as_vec3();
                (whole / cells, position.dot(self.normal).signum())
            }
            None => (position - self.anchor, 1.0),
        };
        Vec2::new(0.5 + mirror * offset.dot(self.across), self.v_at_anchor + offset.dot(self.down))
    }
}

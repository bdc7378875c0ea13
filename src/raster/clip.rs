//! Cuts away the parts of a primitive that cannot be drawn, before the division by w.
//!
//! A corner behind the eye has a negative w, and dividing by it would move the corner to the
//! opposite side of the picture. A corner far off to one side would overflow the rasteriser.

use glam::{DVec4, Vec2, Vec3};
use std::ops::{Add, Mul};

/// What the vertex shader passes to the fragment shader, blended from corner to corner.
#[derive(Clone, Copy, Debug, Default)]
pub struct Varyings {
    pub color: Vec3,
    pub uv: Vec2,
}

impl Add for Varyings {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { color: self.color + other.color, uv: self.uv + other.uv }
    }
}

impl Mul<f32> for Varyings {
    type Output = Self;

    fn mul(self, weight: f32) -> Self {
        Self { color: self.color * weight, uv: self.uv * weight }
    }
}

/// A vertex as the vertex shader leaves it.
#[derive(Clone, Copy, Debug, Default)]
pub struct ClipVertex {
    pub clip: DVec4,
    pub varyings: Varyings,
}

/// The side planes are this many times as far out as the picture's edges. The rasteriser
/// skips pixels outside the picture for free, so only what reaches past this guard band is cut.
pub const GUARD: f64 = 4.0;

/// A position p is on the inner side of a plane if `plane · p >= 0`.
const PLANES: [DVec4; 6] = [
    DVec4::new(0.0, 0.0, 1.0, 1.0),  // near: z >= -w
    DVec4::new(0.0, 0.0, -1.0, 1.0), // far: z <= w
    DVec4::new(1.0, 0.0, 0.0, GUARD),
    DVec4::new(-1.0, 0.0, 0.0, GUARD),
    DVec4::new(0.0, 1.0, 0.0, GUARD),
    DVec4::new(0.0, -1.0, 0.0, GUARD),
];

impl ClipVertex {
    fn is_inside(&self, plane: DVec4) -> bool {
        plane.dot(self.clip) >= 0.0
    }

    /// The six tests at once, for the usual case that there is nothing to cut.
    #[inline]
    fn is_inside_all(&self) -> bool {
        let DVec4 { x, y, z, w } = self.clip.abs().with_w(self.clip.w);
        z <= w && x <= GUARD * w && y <= GUARD * w
    }
}

/// Where an edge meets a plane. It is always measured from the inner end, so two triangles
/// that share the edge get the very same point, and no crack opens between them.
fn crossing(inner: &ClipVertex, outer: &ClipVertex, plane: DVec4) -> ClipVertex {
    let t = plane.dot(inner.clip) / (plane.dot(inner.clip) - plane.dot(outer.clip));
    ClipVertex {
        clip: inner.clip.lerp(outer.clip, t),
        varyings: inner.varyings * (1.0 - t) as f32 + outer.varyings * t as f32,
    }
}

/// Passes to `draw` the triangles that are left, if any: Sutherland and Hodgman's method.
#[inline]
pub fn triangle(corners: [ClipVertex; 3], mut draw: impl FnMut([&ClipVertex; 3])) {
    if corners.iter().all(ClipVertex::is_inside_all) {
        return draw(corners.each_ref());
    }
    if PLANES.iter().any(|&plane| !corners.iter().any(|corner| corner.is_inside(plane))) {
        return;
    }
    let polygon = PLANES.into_iter().fold(corners.to_vec(), cut);
    // What is left is convex, so a fan of triangles from its first corner covers it.
    for pair in polygon.windows(2).skip(1) {
        draw([&polygon[0], &pair[0], &pair[1]]);
    }
}

/// Walks round the polygon, keeping the inner corners and adding one at each crossing.
fn cut(polygon: Vec<ClipVertex>, plane: DVec4) -> Vec<ClipVertex> {
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    for (here, next) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        match (here.is_inside(plane), next.is_inside(plane)) {
            (true, true) => kept.push(*here),
            (true, false) => kept.extend([*here, crossing(here, next, plane)]),
            (false, true) => kept.push(crossing(next, here, plane)),
            (false, false) => {}
        }
    }
    kept
}

/// The part of a line that is left, if any.
#[inline]
pub fn line(ends: [ClipVertex; 2]) -> Option<[ClipVertex; 2]> {
    if ends.iter().all(ClipVertex::is_inside_all) {
        return Some(ends);
    }
    PLANES.into_iter().try_fold(ends, |[a, b], plane| {
        match (a.is_inside(plane), b.is_inside(plane)) {
            (true, true) => Some([a, b]),
            (true, false) => Some([a, crossing(&a, &b, plane)]),
            (false, true) => Some([crossing(&b, &a, plane), b]),
            (false, false) => None,
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::Vec4Swizzles;

    fn area_left(corners: [[f64; 3]; 3]) -> f64 {
        let mut area = 0.0;
        triangle(
            corners.map(|[x, y, z]| ClipVertex {
                clip: DVec4::new(x, y, z, 1.0),
                ..ClipVertex::default()
            }),
            |[a, b, c]| {
                area += (b.clip - a.clip).xy().perp_dot((c.clip - a.clip).xy()) / 2.0;
            },
        );
        area
    }

    #[test]
    fn the_near_plane_cuts_a_quarter_off_a_triangle_that_it_halves() {
        assert!(
            (area_left([[0.0, 0.0, -2.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]]) - 0.375).abs() < 1e-12
        );
        assert_eq!(area_left([[0.0, 0.0, -2.0], [1.0, 0.0, -3.0], [0.0, 1.0, -1.5]]), 0.0);
    }

    #[test]
    fn a_huge_triangle_becomes_the_guard_band() {
        let area = area_left([[-1e9, -1e9, 0.0], [1e9, -1e9, 0.0], [0.0, 1e9, 0.0]]);
        assert!((area - 4.0 * GUARD * GUARD).abs() < 1e-4, "{area}");
    }
}

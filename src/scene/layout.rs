//! Where flat scenes sit in the picture, and the colours of those that have their own.

use crate::{Color, Size};
use glam::{Vec2, Vec3A};

/// Pixels left free along each edge.
fn margin(size: Size) -> f32 {
    (size.as_vec2().min_element() / 8.0).min(20.0)
}

/// Top centre, bottom left, bottom right.
pub fn default_corners(size: Size) -> [Vec2; 3] {
    let near = Vec2::splat(margin(size));
    let far = size.as_vec2() - margin(size);
    [Vec2::new((near.x + far.x) / 2.0, near.y), Vec2::new(near.x, far.y), far]
}

/// Says what is wrong with three corners that make no triangle.
pub fn check_corners(corners: [Vec2; 3]) -> Result<(), &'static str> {
    if !corners.iter().all(|corner| corner.is_finite() && corner.abs().max_element() <= 1e9) {
        return Err("corners must be finite numbers, within a billion pixels of the picture");
    }
    let [a, b, c] = corners.map(|corner| corner.as_dvec2());
    let longest_squared =
        a.distance_squared(b).max(b.distance_squared(c)).max(c.distance_squared(a));
    // The cross product is twice the area. Rounding keeps it from being exactly zero.
    if (b - a).perp_dot(c - a).abs() <= 1e-6 * longest_squared {
        return Err("the three corners lie on one line, so they make no triangle");
    }
    Ok(())
}

/// The scale and shift that put a figure (y up) in the middle of a picture (y down).
///
/// A position is at the pixel `position * scale + shift`.
#[derive(Clone, Copy, Debug)]
pub struct FitTransform {
    /// Pixels for each unit. Its y is negative, which turns the figure over.
    pub scale: Vec2,
    /// The pixel of the position (0, 0).
    pub shift: Vec2,
}

impl FitTransform {
    /// Makes the box from `low` to `high` as large as it can be without changing its shape.
    pub(crate) fn new(low: Vec2, high: Vec2, size: Size) -> Self {
        let room = size.as_vec2() - 2.0 * margin(size);
        let scale =
            (room / (high - low).max(Vec2::splat(1e-6))).min_element() * Vec2::new(1.0, -1.0);
        Self { scale, shift: size.as_vec2() / 2.0 - low.midpoint(high) * scale }
    }

    /// Fits the box around `points`.
    pub(crate) fn around(points: &[Vec2], size: Size) -> Self {
        let low = points.iter().copied().fold(Vec2::INFINITY, Vec2::min);
        let high = points.iter().copied().fold(Vec2::NEG_INFINITY, Vec2::max);
        Self::new(low, high, size)
    }

    pub(crate) fn apply(self, point: Vec2) -> Vec2 {
        point * self.scale + self.shift
    }
}

/// Yellow at 0, through orange, rose and violet, to sky blue at 1.
#[inline(always)]
pub fn gradient(t: f32) -> Color {
    const STOPS: [Vec3A; 5] = [
        Vec3A::new(1.0, 1.0, 0.0),
        Vec3A::new(1.0, 0.55, 0.1),
        Vec3A::new(1.0, 0.25, 0.5),
        Vec3A::new(0.6, 0.35, 1.0),
        Vec3A::new(0.2, 0.8, 1.0),
    ];
    let along = t.clamp(0.0, 1.0) * 4.0;
    let after = |stop: usize| STOPS[stop].lerp(STOPS[stop + 1], along - stop as f32);
    let color = match along {
        ..1.0 => after(0),
        ..2.0 => after(1),
        ..3.0 => after(2),
        _ => after(3),
    };
    Color::from_unit(color.into())
}

//! The smallest rectangle around some points, as its lowest and its highest corner.

use glam::Vec2;

pub type Bounds = [Vec2; 2];

/// Those of no points.
pub const NONE: Bounds = [Vec2::INFINITY, Vec2::NEG_INFINITY];

/// A point that is not finite is not drawn, so it needs no room.
pub fn including([low, high]: Bounds, point: Vec2) -> Bounds {
    if point.is_finite() { [low.min(point), high.max(point)] } else { [low, high] }
}

/// A rectangle that can be shown, from any two corners.
pub fn usable([one, other]: Bounds) -> Bounds {
    if !(one - other).is_finite() {
        [Vec2::ZERO, Vec2::ONE]
    } else if one == other {
        [one - one.abs().max(Vec2::ONE), one + one.abs().max(Vec2::ONE)]
    } else {
        [one.min(other), one.max(other)]
    }
}

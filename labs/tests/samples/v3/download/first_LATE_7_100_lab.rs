//! Lab 01: between two points. Read README.md in this folder first.

use gasket_lab::glam::{Vec2, Vec3};
use rand::RngExt;
use rand::rngs::SmallRng;

/// Task 1. The point that is the fraction `t` of the way from `a` to `b`.
pub fn lerp(a: Vec2, b: Vec2, t: f32) -> Vec2 {
    a + (b - a) * t
}

/// Task 2. The point halfway between `a` and `b`.
pub fn midpoint(a: Vec2, b: Vec2) -> Vec2 {
    lerp(a, b, 0.5)
}

/// Task 3. A random point inside the triangle.
///
/// Each call of `rng.random::<f32>()` gives a new number from 0 to 1.
pub fn point_in_triangle([a, b, c]: [Vec2; 3], rng: &mut SmallRng) -> Vec2 {
    let on_ab = lerp(a, b, rng.random());
    let on_ac = lerp(a, c, rng.random());
    lerp(on_ab, on_ac, rng.random())
}

/// Task 4. The colour that is the fraction `t` of the way from `from` to `to`.
pub fn blend(from: Vec3, to: Vec3, t: f32) -> Vec3 {
    from * (1.0 - t) + to * t
}

/// Task 5. `count` times: pick a corner, move halfway to it, and note where that is.
pub fn chaos_game(corners: [Vec2; 3], start: Vec2, count: usize, rng: &mut SmallRng) -> Vec<Vec2> {
    let mut points = Vec::new();
    let mut p = start;
    for _ in 0..count {
        let corner = corners[rng.random_range(0..3)];
        let q = midpoint(p, corner);
        points.push(q);
        p = q;
    }
    points
}

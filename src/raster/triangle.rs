//! Which pixels does a triangle cover? Those whose centres are inside all three edges.
//!
//! The edge function of a → b at p is the cross product (b − a) × (p − a): zero on the edge,
//! positive on one side and negative on the other. It is also twice the area of the triangle
//! abp, so the three values over their sum are the barycentric weights of p.

use crate::Size;
use glam::DVec2;
use std::ops::Range;

/// Corners snap to a 256th of a pixel, as on a GPU. From there on the arithmetic is in whole
/// numbers, so it is exact, and two triangles always agree about the edge that they share.
pub const ONE: i64 = 256;

/// A position on the sub-pixel grid. The centre of pixel (x, y) is at (x, y) × [`ONE`].
#[derive(Clone, Copy)]
struct FixedPoint {
    x: i64,
    y: i64,
}

impl FixedPoint {
    #[inline(always)]
    fn new(position: DVec2) -> Self {
        // Adding 1.5 × 2^52 leaves an `f64` no digits after the point, and so rounds it.
        const ROUNDER: f64 = 6_755_399_441_055_744.0;
        let snap = |coordinate: f64| ((coordinate - 0.5) * ONE as f64 + ROUNDER - ROUNDER) as i64;
        Self { x: snap(position.x), y: snap(position.y) }
    }
}

/// An edge function: its value at one pixel, and how that changes to the next.
#[derive(Clone, Copy)]
pub struct Edge {
    pub value: i64,
    pub per_column: i64,
    pub per_row: i64,
}

impl Edge {
    /// The edge from `a` to `b` at pixel (`x`, `y`). `sign` makes the inside positive.
    #[inline(always)]
    fn new(a: FixedPoint, b: FixedPoint, sign: i64, x: i64, y: i64) -> Self {
        let dx = (b.x - a.x) * sign;
        let dy = (b.y - a.y) * sign;
        Self {
            value: dx * (y * ONE - a.y) - dy * (x * ONE - a.x),
            per_column: -dy * ONE,
            per_row: dx * ONE,
        }
    }

    /// The least value that counts as inside, by the top-left rule. A centre exactly on an edge
    /// belongs to the triangle that has it as a left edge or a horizontal top edge. For the
    /// triangle across, it is a right or a bottom edge, so the pixel is drawn exactly once.
    #[inline(always)]
    pub fn threshold(&self) -> i64 {
        let is_top_or_left = (self.per_column > 0) | ((self.per_column == 0) & (self.per_row > 0));
        i64::from(!is_top_or_left)
    }
}

/// The pixels that a triangle may cover, and its edge functions at the first of them.
#[derive(Clone)]
pub struct EdgeFunctions {
    pub columns: Range<u32>,
    pub rows: Range<u32>,
    pub edges: [Edge; 3],
    /// Turns the edge functions into weights.
    pub scale: f32,
}

impl EdgeFunctions {
    /// The corners are in pixels, y down, and may go round either way.
    #[inline(always)]
    pub fn new([a, b, c]: [DVec2; 3], size: Size) -> Option<Self> {
        let a = FixedPoint::new(a);
        let b = FixedPoint::new(b);
        let c = FixedPoint::new(c);
        let twice_area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

        // The pixels whose centres are in the triangle's bounding box, and in the picture.
        let (left, right) = centres(a.x, b.x, c.x, size.width);
        let (top, bottom) = centres(a.y, b.y, c.y, size.height);
        if twice_area == 0 || left > right || top > bottom {
            return None;
        }

        // A corner's weight comes from the edge opposite it.
        let sign = twice_area.signum();
        let x = left;
        let y = top;
        Some(Self {
            columns: left as u32..right as u32 + 1,
            rows: top as u32..bottom as u32 + 1,
            edges: [
                Edge::new(b, c, sign, x, y),
                Edge::new(c, a, sign, x, y),
                Edge::new(a, b, sign, x, y),
            ],
            scale: (twice_area.abs() as f32).recip(),
        })
    }
}

/// The first and the last pixel centre between three coordinates, on a `side` of the picture.
#[inline(always)]
fn centres(p: i64, q: i64, r: i64, side: u32) -> (i64, i64) {
    let low = p.min(q).min(r);
    let high = p.max(q).max(r);
    ((low + ONE - 1).div_euclid(ONE).max(0), high.div_euclid(ONE).min(i64::from(side) - 1))
}

/// Calls `visit` with each pixel that the triangle covers, and the weight of each corner there.
#[inline]
pub fn fill(corners: [DVec2; 3], size: Size, mut visit: impl FnMut(u32, u32, [f32; 3])) {
    let Some(EdgeFunctions { columns, rows, mut edges, scale }) = EdgeFunctions::new(corners, size)
    else {
        return;
    };
    let threshold = edges.map(|edge| edge.threshold());
    for y in rows {
        let mut values = edges.map(|edge| edge.value);
        for x in columns.clone() {
            if (0..3).all(|k| values[k] >= threshold[k]) {
                visit(x, y, values.map(|value| value as f32 * scale));
            }
            (0..3).for_each(|k| values[k] += edges[k].per_column);
        }
        edges.iter_mut().for_each(|edge| edge.value += edge.per_row);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    const SIZE: Size = Size::new(16, 16);

    fn covered(corners: [[f64; 2]; 3]) -> Vec<(u32, u32)> {
        let mut pixels = Vec::new();
        fill(corners.map(DVec2::from), SIZE, |x, y, _| pixels.push((x, y)));
        pixels
    }

    #[test]
    fn centres_on_the_top_and_left_edges_are_in_and_the_others_out() {
        assert_eq!(covered([[0.5, 0.5], [2.5, 0.5], [0.5, 2.5]]), [(0, 0), (1, 0), (0, 1)]);
        assert_eq!(covered([[2.5, 2.5], [2.5, 0.5], [0.5, 2.5]]), [(1, 1)]);
    }

    #[test]
    fn a_speck_over_a_centre_is_drawn() {
        assert_eq!(covered([[3.49, 4.49], [3.52, 4.49], [3.49, 4.52]]), [(3, 4)]);
    }

    #[test]
    fn a_fan_that_covers_the_picture_draws_every_pixel_once() {
        let mut random = SmallRng::seed_from_u64(4);
        for round in 0..2000 {
            // Halves of a pixel put many centres exactly on edges.
            let grid = if round % 2 == 0 { 2.0 } else { 1000.0 };
            let mut number = || (random.random_range(0.0..16.0f64) * grid).round() / grid;
            let hub = [number(), number()];
            let (low, high) = (-3.5, 19.5);
            let rim = [
                [low, low],
                [number(), low],
                [high, low],
                [high, number()],
                [high, high],
                [number(), high],
                [low, high],
                [low, number()],
            ];
            let mut hits = [0; 256];
            for k in 0..8 {
                let (p, q) = (rim[k], rim[(k + 1) % 8]);
                let corners = if k % 3 == 0 { [hub, p, q] } else { [q, p, hub] };
                covered(corners).into_iter().for_each(|(x, y)| hits[SIZE.index(x, y)] += 1);
            }
            assert_eq!(hits, [1; 256], "{hub:?} {rim:?}");
        }
    }

    #[test]
    fn the_weights_rebuild_the_pixels_centre() {
        let corners = [DVec2::new(1.25, 0.5), DVec2::new(2.0, 15.75), DVec2::new(14.5, 6.0)];
        let mut pixels = 0;
        fill(corners, SIZE, |x, y, weights| {
            let rebuilt: DVec2 = (0..3).map(|k| corners[k] * f64::from(weights[k])).sum();
            assert!(rebuilt.distance(DVec2::new(x.into(), y.into()) + 0.5) < 1e-4);
            pixels += 1;
        });
        assert!((95..=103).contains(&pixels), "the area is 99, and {pixels} pixels are covered");
    }
}

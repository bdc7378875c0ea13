//! The chaos game for moves that contract so slowly that a short walk remembers where it began.
//!
//! Short walks from one start would then all draw the same small part of the fractal. So here the
//! points are those of one long walk, as in the lecture. To compute a part of it without all the
//! points before, we use the fact that a contracting walk forgets: repeating only the last
//! `burn_in` moves, from any start, arrives at the same position.

use super::weights::Sampler;
use super::{GROUP, Move, WALK, Weights, random_numbers};
use glam::{DAffine3, DVec3};
use rand::RngExt;
use std::ops::Range;

/// A walk has forgotten its start when the distance between two starts has shrunk to this part of
/// what it was: less than a pixel.
pub const FORGOTTEN: f64 = 1e-3;
/// The longest burn-in. It takes a few milliseconds, and is repeated for every group of points.
pub const MAX_BURN_IN: u64 = 1 << 20;

/// A walk in `D` dimensions. It works in `f64`, because its steps can be far smaller than a pixel.
pub struct LongWalk<const D: usize> {
    pub maps: Vec<DAffine3>,
    pub weights: Weights,
    /// Any point of the fractal.
    pub start: DVec3,
    /// How many moves it takes to forget the start.
    pub burn_in: u64,
    /// Whether each map moves toward a corner, which an animation then shows.
    pub has_corners: bool,
}

impl<const D: usize> LongWalk<D> {
    /// Calls `visit` with each move that leads to a point in `wanted`: from, map, to.
    fn walk(&self, wanted: Range<u64>, seed: u64, mut visit: impl FnMut(DVec3, &DAffine3, DVec3)) {
        let first = wanted.start as i64;
        let end = wanted.end as i64;
        let length = WALK as i64;
        let burn_in = self.burn_in.next_multiple_of(WALK) as i64;
        // Every group starts again, so point n does not depend on which other points are wanted.
        for group in (first - first % GROUP as i64..end).step_by(GROUP as usize) {
            let mut point = self.start;
            // The moves before point 0 have negative numbers.
            for block in (group - burn_in..end.min(group + GROUP as i64)).step_by(WALK as usize) {
                let mut sampler = Sampler::new(
                    &self.weights,
                    random_numbers((block / length) as u64, seed).random(),
                );
                for number in block..end.min(block + length) {
                    let from = point;
                    let map = &self.maps[sampler.sample()];
                    point = map.transform_point3(from);
                    if number >= first.max(group) {
                        visit(from, map, point);
                    }
                }
            }
        }
    }

    /// Calls `visit` with each point whose number is `wanted`, in order.
    pub fn play<P: From<[f32; D]>>(&self, wanted: Range<u64>, seed: u64, mut visit: impl FnMut(P)) {
        self.walk(wanted, seed, |_, _, to| {
            visit(std::array::from_fn(|axis| to[axis] as f32).into());
        });
    }

    /// The move that leads to the point with this number.
    pub fn move_to(&self, number: u64, seed: u64) -> Option<Move> {
        let mut last = None;
        self.walk(number..number + 1, seed, |from, map, to| {
            // The corner is the one point that the map leaves where it is.
            let corner = map.translation / (1.0 - map.matrix3.x_axis.x);
            last = Some(Move {
                from: from.as_vec3(),
                corner: self.has_corners.then_some(corner.as_vec3()),
                to: to.as_vec3(),
            });
        });
        last
    }
}

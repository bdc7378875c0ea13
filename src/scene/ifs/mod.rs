//! Iterated function systems: the chaos game with any affine maps, picked with any odds.

mod attractor;
mod weights;

pub use attractor::Attractor;
pub use weights::{area_weights, fractint_odds};

use super::chaos::Odds;
use glam::{DAffine3, DMat3, DVec3};
use rand::{Rng, SeedableRng, rngs::Xoshiro128PlusPlus};

/// Maps, and the probability of each. A flat system leaves z at 0.
#[derive(Clone, Debug, PartialEq)]
pub struct System {
    pub solid: bool,
    pub maps: Vec<DAffine3>,
    pub probabilities: Vec<f64>,
}

/// The map x' = ax + by + e, y' = cx + dy + f.
pub fn flat_map([a, b, c, d, e, f]: [f64; 6]) -> DAffine3 {
    solid_map([a, b, 0.0, c, d, 0.0, 0.0, 0.0, 0.0, e, f, 0.0])
}

/// A 3x3 matrix, row by row, and then an offset.
pub fn solid_map(numbers: [f64; 12]) -> DAffine3 {
    DAffine3::from_mat3_translation(
        DMat3::from_cols_slice(&numbers).transpose(),
        DVec3::from_slice(&numbers[9..]),
    )
}

impl System {
    /// Barnsley's fern: a stem, the rest of the frond, and the lowest leaf on each side.
    fn fern() -> Self {
        let maps = [
            [0.0, 0.0, 0.0, 0.16, 0.0, 0.0],
            [0.85, 0.04, -0.04, 0.85, 0.0, 1.6],
            [0.2, -0.26, 0.23, 0.22, 0.0, 1.6],
            [-0.15, 0.28, 0.26, 0.24, 0.0, 0.44],
        ];
        Self {
            solid: false,
            maps: maps.map(flat_map).to_vec(),
            probabilities: vec![0.01, 0.85, 0.07, 0.07],
        }
    }

    /// The maps that can be picked, with their probabilities.
    fn live(&self) -> impl Iterator<Item = (&DAffine3, f64)> {
        self.maps.iter().zip(self.probabilities.iter().copied()).filter(|(_, p)| *p > 0.0)
    }

    /// An endless sequence of randomly picked maps, the same every time.
    fn picks(&self) -> impl Iterator<Item = &DAffine3> {
        let odds = Odds::weighted(&self.probabilities);
        let mut random = Xoshiro128PlusPlus::seed_from_u64(0);
        std::iter::repeat_with(move || &self.maps[odds.pick(random.next_u32())])
    }

    /// Whether walks from different starts draw together, so that there is a picture to draw.
    ///
    /// Single maps may expand. What counts is whether a long random product of them shrinks.
    pub fn settles(&self) -> bool {
        let mut product = DMat3::IDENTITY;
        // The trial grows with the system, so that listing a file takes time in step with its size.
        for map in self.picks().take(1000 * self.maps.len().min(8)) {
            product = map.matrix3 * product;
            if !(1e-16..1e40).contains(&magnitude(product)) {
                break;
            }
        }
        magnitude(product) < 0.1
    }

    /// The d for which the maps' scales, each to the power d, add up to 1 (Moran's equation).
    ///
    /// It exists if every map is a shrinking similarity, and is the fractal's dimension if the
    /// copies do not overlap.
    pub fn similarity_dimension(&self) -> Option<f64> {
        let scale = |(map, _): (&DAffine3, f64)| {
            let (x, y) = (map.matrix3.x_axis, map.matrix3.y_axis);
            // Published maps are rounded to two or three places.
            let similar =
                (x.length() - y.length()).abs() < 0.005 && x.dot(y).abs() < 0.005 * x.length();
            (similar && x.length() < 1.0).then_some(x.length())
        };
        let scales: Vec<f64> = self.live().map(scale).collect::<Option<_>>()?;
        let (mut low, mut high) = (0.0, 2.0);
        for _ in 0..40 {
            let middle = f64::midpoint(low, high);
            if scales.iter().map(|scale| scale.powf(middle)).sum::<f64>() > 1.0 {
                low = middle;
            } else {
                high = middle;
            }
        }
        Some(high)
    }
}

/// The sum of the squares of the entries: no vector's squared length grows by more.
fn magnitude(matrix: DMat3) -> f64 {
    matrix.x_axis.length_squared() + matrix.y_axis.length_squared() + matrix.z_axis.length_squared()
}

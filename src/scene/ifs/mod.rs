//! Iterated function systems: the chaos game with any affine maps, picked with any probabilities.

mod attractor;
mod selection;
mod weights;

pub use attractor::Attractor;
pub use selection::Selection;
pub use weights::{area_weights, fractint_probabilities, table_probabilities};

use super::chaos::{FORGOTTEN, MAX_BURN_IN, WALK, Weights};
use super::{Origin, Param, Primitive, SceneInfo};
use glam::{DAffine3, DMat3, DVec3};
use rand::{Rng, SeedableRng, rngs::Xoshiro128PlusPlus};

pub static INFO: SceneInfo = SceneInfo {
    name: "ifs",
    aliases: &["fern", "barnsley"],
    summary: "points: weighted affine maps, Barnsley's fern or your own .ifs file",
    primitive: Primitive::Points,
    params: &[Param::Maps, Param::Points, Param::Color],
    dimension: |params| {
        let dimension = params.attractor.system.similarity_dimension()?;
        Some((dimension, "Moran's equation, if the copies do not overlap"))
    },
    origin: Origin::BuiltIn(|params| {
        if params.is_solid() {
            params.attractor.game3()
        } else {
            params.attractor.game2(params.size)
        }
    }),
    instances: None,
};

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
    fn active_maps(&self) -> impl Iterator<Item = (&DAffine3, f64)> {
        self.maps.iter().zip(self.probabilities.iter().copied()).filter(|(_, p)| *p > 0.0)
    }

    /// An endless sequence of randomly picked maps, the same every time.
    fn random_maps(&self) -> impl Iterator<Item = &DAffine3> {
        let weights = Weights::weighted(&self.probabilities);
        let mut random = Xoshiro128PlusPlus::seed_from_u64(0);
        std::iter::repeat_with(move || &self.maps[weights.pick(random.next_u32())])
    }

    /// Multiplies random maps until the product has clearly shrunk or grown. It returns the steps
    /// that this took, and the product's magnitude.
    fn random_product(&self) -> (usize, f64) {
        let mut product = DMat3::IDENTITY;
        let mut steps = 0;
        // The trial grows with the system, so that listing a file takes time in step with its size.
        for map in self.random_maps().take(1000 * self.maps.len().min(8)) {
            product = map.matrix3 * product;
            steps += 1;
            if !(1e-16..1e40).contains(&magnitude(product)) {
                break;
            }
        }
        (steps, magnitude(product))
    }

    /// Fails, with the cause, unless walks from different starts come together to one picture.
    ///
    /// Single maps may expand. What counts is whether a long random product of them shrinks.
    /// It returns the moves that this took to see.
    pub fn check_contraction(&self) -> Result<usize, String> {
        let (steps, magnitude) = self.random_product();
        let axes = if self.solid { 3.0 } else { 2.0 };
        match magnitude {
            ..0.1 => Ok(steps),
            // A product that keeps every distance has a magnitude of 1 for each axis.
            left if left < 0.999 * axes => Err(format!(
                "the system contracts too slowly, or not in every direction: after {steps} moves, its points have not settled on a picture; make the maps shrink more"
            )),
            _ => Err("the system diverges: its maps do not contract on average, so its points never settle on a picture".into()),
        }
    }

    /// The moves that a walk needs to forget its start, or `None` if a short walk has enough.
    fn burn_in(&self) -> Option<u64> {
        let mut random_maps = self.random_maps();
        let mut trial = || {
            let products = random_maps.by_ref().scan(DMat3::IDENTITY, |product, map| {
                *product = map.matrix3 * *product;
                Some(magnitude(*product))
            });
            products
                .take(MAX_BURN_IN as usize / 2)
                .take_while(|&left| left > FORGOTTEN.powi(2))
                .count() as u64
        };
        let longest = (0..32).map(|_| trial()).max().unwrap_or(0);
        (longest > WALK || self.has_rare_slow_walks()).then_some(2 * longest.max(WALK))
    }

    /// A few trials miss the one walk in a thousand that picks only slow maps, but a picture of
    /// millions of points shows it. The mean of `magnitude` over all walks can be computed exactly.
    fn has_rare_slow_walks(&self) -> bool {
        let mut mean = DMat3::IDENTITY;
        for _ in 0..WALK {
            let term =
                |(map, p): (&DAffine3, f64)| map.matrix3 * mean * map.matrix3.transpose() * p;
            mean = self.active_maps().map(term).sum();
            // A mean that grows comes from maps that expand, and says nothing about forgetting.
            if !(FORGOTTEN.powi(2)..1e6).contains(&(mean.x_axis.x + mean.y_axis.y + mean.z_axis.z))
            {
                return false;
            }
        }
        true
    }

    /// The d for which the maps' scales, each to the power d, add up to 1 (Moran's equation).
    ///
    /// It exists if every map is a shrinking similarity, and is the fractal's dimension if the
    /// copies do not overlap.
    pub fn similarity_dimension(&self) -> Option<f64> {
        let scale = |(map, _): (&DAffine3, f64)| {
            let x = map.matrix3.x_axis;
            let y = map.matrix3.y_axis;
            // Published maps are rounded to two or three places.
            let similar =
                (x.length() - y.length()).abs() < 0.005 && x.dot(y).abs() < 0.005 * x.length();
            (similar && x.length() < 1.0).then_some(x.length())
        };
        let scales: Vec<f64> = self.active_maps().map(scale).collect::<Option<_>>()?;
        let mut low = 0.0;
        let mut high = 2.0;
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

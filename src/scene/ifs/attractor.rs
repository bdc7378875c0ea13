//! Finds where a system's points fall, and moves the system so that they fill the picture.

use super::{System, magnitude};
use crate::Size;
use crate::model::SOLID_RADIUS;
use crate::scene::chaos::{Game, LongWalk, Weights};
use crate::scene::generator::Generator;
use crate::scene::layout::FitTransform;
use glam::{DAffine3, DVec3};
use std::sync::{Arc, LazyLock};

const BURN_IN_STEPS: usize = 16_000;
const SAMPLES: usize = 50_000;

/// A system that settles, with the measures of the shape that it settles on.
#[derive(Debug, PartialEq)]
pub struct Attractor {
    pub system: System,
    center: DVec3,
    /// Half the sides of the box around the shape.
    half_size: DVec3,
    /// The radius of the ball around the shape.
    radius: f64,
    /// A point of the shape.
    sample: DVec3,
    /// For a system that contracts slowly: the moves that it needs to forget its start.
    burn_in: Option<u64>,
}

impl Attractor {
    pub fn fern() -> Arc<Self> {
        static FERN: LazyLock<Arc<Attractor>> =
            LazyLock::new(|| Arc::new(Attractor::new(System::fern())));
        FERN.clone()
    }

    /// Measures a trial walk. The trial ignores the seed, so the frame never jumps.
    pub fn new(system: System) -> Self {
        let walk = system.random_maps().scan(DVec3::ZERO, |point, map| {
            *point = map.transform_point3(*point);
            Some(*point)
        });
        // A slow walk takes longer to arrive, and longer to visit every part of the shape.
        let burn_in = system.burn_in();
        let slowness = burn_in.unwrap_or(0) as usize;
        let walk = walk.skip(BURN_IN_STEPS + 8 * slowness).step_by(1 + (slowness / 256).min(100));
        let samples: Vec<DVec3> = walk.take(SAMPLES).collect();
        // A map that shrinks in the long run may still stretch in a single step.
        let shrinks =
            |map: &DAffine3| magnitude((0..7).fold(map.matrix3, |power, _| power * power)) < 1.0;
        let has_outliers = !system.active_maps().all(|(map, _)| shrinks(map));

        let axes = [0, 1, 2]
            .map(|axis| extent(samples.iter().map(|point| point[axis]).collect(), has_outliers));
        let low = DVec3::from(axes.map(|axis| axis.0));
        let high = DVec3::from(axes.map(|axis| axis.1));
        let center = low.midpoint(high);
        let radius =
            samples.iter().map(|point| point.clamp(low, high).distance(center)).fold(0.0, f64::max);
        // A system whose maps share one fixed point is a dot, and any scale will do.
        let radius = if radius > 1e-12 * center.length().max(1e-100) {
            radius
        } else {
            center.length().max(1.0)
        };
        Self { system, center, half_size: (high - low) / 2.0, radius, sample: samples[0], burn_in }
    }

    /// Whether the whole shape is one point.
    pub fn is_point(&self) -> bool {
        self.half_size.length() <= 1e-9 * self.radius
    }

    /// The game of a flat system, played directly in pixels.
    pub fn game2(&self, size: Size) -> Generator {
        let half_size = (self.half_size / self.radius).truncate().as_vec2();
        let FitTransform { scale, shift } = FitTransform::new(-half_size, half_size, size);
        let (maps, sample) =
            self.transformed_maps(scale.extend(1.0).as_dvec3(), shift.extend(0.0).as_dvec3());
        if let Some(burn_in) = self.burn_in {
            return Generator::LongWalk(self.long_walk(maps, sample, burn_in));
        }
        let flat = |[a, b, _, c, d, _, _, _, _, e, f, _]: [f32; 12]| [a, b, c, d, e, f];
        let moves = maps.into_iter().map(coefficients).map(flat).collect();
        Generator::Ifs(Game::new(moves, self.weights(), shift.into()))
    }

    /// The game of a solid system, played in the ball that the orbit camera sees.
    pub fn game3(&self) -> Generator {
        let (maps, sample) = self.transformed_maps(DVec3::splat(SOLID_RADIUS.into()), DVec3::ZERO);
        if let Some(burn_in) = self.burn_in {
            return Generator::LongWalk3(self.long_walk(maps, sample, burn_in));
        }
        let moves = maps.into_iter().map(coefficients).collect();
        Generator::Ifs3(Game::new(moves, self.weights(), [0.0; 3]))
    }

    fn long_walk<const D: usize>(
        &self,
        maps: Vec<DAffine3>,
        start: DVec3,
        burn_in: u64,
    ) -> LongWalk<D> {
        LongWalk { maps, weights: self.weights(), start, burn_in, has_corners: false }
    }

    fn weights(&self) -> Weights {
        Weights::weighted(
            &self.system.active_maps().map(|(_, probability)| probability).collect::<Vec<_>>(),
        )
    }

    /// The maps in new coordinates: transform to the old ones, apply the map, and transform back.
    /// Doing this once to each map saves fitting every point. It also returns a point of the shape.
    fn transformed_maps(&self, scale: DVec3, shift: DVec3) -> (Vec<DAffine3>, DVec3) {
        let scale = scale / self.radius;
        let to_picture = DAffine3::from_translation(shift)
            * DAffine3::from_scale(scale)
            * DAffine3::from_translation(-self.center);
        let from_picture = DAffine3::from_translation(self.center)
            * DAffine3::from_scale(scale.recip())
            * DAffine3::from_translation(-shift);
        let maps =
            self.system.active_maps().map(|(map, _)| to_picture * *map * from_picture).collect();
        (maps, to_picture.transform_point3(self.sample))
    }
}

/// A map's matrix, row by row, and then its offset.
fn coefficients(map: DAffine3) -> [f32; 12] {
    let by_rows = DAffine3 { matrix3: map.matrix3.transpose(), ..map };
    by_rows.to_cols_array().map(|number| number as f32)
}

/// The least and greatest of `values`. If a map expands, picking it many times in a row moves a
/// point arbitrarily far; the extent then ends a little beyond the bulk of the points.
fn extent(mut values: Vec<f64>, has_outliers: bool) -> (f64, f64) {
    values.sort_unstable_by(f64::total_cmp);
    let padded = |share: f64, padding: f64| {
        let skipped = (values.len() as f64 * share) as usize;
        let low = values[skipped];
        let high = values[values.len() - 1 - skipped];
        (low - (high - low) * padding, high + (high - low) * padding)
    };
    let all = padded(0.0, 0.0);
    if !has_outliers {
        return all;
    }
    [padded(0.005, 0.25), padded(0.1, 1.5)]
        .into_iter()
        .fold(all, |(low, high), bulk| (low.max(bulk.0), high.min(bulk.1)))
}

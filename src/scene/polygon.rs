//! The chaos game in a regular polygon, where each move divides the distance by a ratio.

use super::chaos::{FORGOTTEN, Game, LongWalk, MoveToward, WALK, Weights};
use super::generator::Generator;
use super::layout::FitTransform;
use super::{Origin, Param, Primitive, SceneInfo, SceneParams, similarity_dimension};
use glam::{DAffine3, DMat3, DVec3, Vec2};
use rand::RngExt;
use std::f64::consts::TAU;
use std::ops::RangeInclusive;

pub static INFO: SceneInfo = SceneInfo {
    name: "polygon",
    aliases: &["pentagon", "hexagon"],
    summary: "points: the chaos game in a regular polygon",
    primitive: Primitive::Points,
    params: &[Param::Points, Param::Polygon, Param::Color],
    dimension: |params| {
        let copies_are_apart = params.ratio() > touching_ratio(params.vertices) - 1e-3;
        let dimension = similarity_dimension(params.vertices.into(), params.ratio());
        copies_are_apart.then_some((dimension, "log vertices / log ratio"))
    },
    origin: Origin::BuiltIn(game),
    instances: None,
};

pub const VERTICES: RangeInclusive<u32> = 3..=12;
/// Nearer to 1, a walk takes about a million moves to cross the picture, and draws a single pixel.
pub const MIN_RATIO: f64 = 1.00001;
pub const MAX_RATIO: f64 = 12.0;

impl SceneParams {
    /// The number by which each move divides the distance to its corner.
    pub fn ratio(&self) -> f64 {
        self.ratio.unwrap_or_else(|| default_ratio(self.vertices))
    }
}

fn game(params: &SceneParams) -> Generator {
    // The first corner is half a side from straight down, so the polygon has a horizontal bottom
    // edge.
    let turn = std::f32::consts::TAU / params.vertices as f32;
    let corners: Vec<Vec2> = (0..params.vertices)
        .map(|k| Vec2::from_angle(turn * (k as f32 + 0.5)).rotate(Vec2::NEG_Y))
        .collect();
    let fit = FitTransform::around(&corners, params.size);
    let corners: Vec<Vec2> = corners.into_iter().map(|corner| fit.apply(corner)).collect();
    let burn_in = (-FORGOTTEN.log(params.ratio())) as u64;
    if burn_in > WALK {
        return Generator::LongWalk(long_walk(&corners, params, burn_in));
    }
    let keep = params.ratio().recip() as f32;
    let size = params.size.as_vec2();
    let moves = corners.iter().map(|&corner| MoveToward::corner(corner, keep)).collect();
    let game: Game<MoveToward, 2, 3> =
        Game::new(moves, Weights::uniform(corners.len()), corners[0].into());
    Generator::Polygon(
        game.starting_at(move |random| (Vec2::from_array(random.random()) * size).into()),
    )
}

/// With a ratio near 1 the moves are tiny, and the point wanders about the middle of the polygon.
fn long_walk(corners: &[Vec2], params: &SceneParams, burn_in: u64) -> LongWalk<2> {
    let keep = params.ratio().recip();
    let corners = || corners.iter().map(|corner| corner.as_dvec2().extend(0.0));
    let toward = |corner: DVec3| {
        DAffine3::from_mat3_translation(DMat3::IDENTITY * keep, corner * (1.0 - keep))
    };
    LongWalk {
        maps: corners().map(toward).collect(),
        weights: Weights::uniform(corners().len()),
        start: corners().sum::<DVec3>() / corners().len() as f64,
        burn_in,
        has_corners: true,
    }
}

/// The ratio at which the small copies touch without overlapping.
///
/// Two copies share each side of the polygon. Each reaches along it by its own side, and by
/// the further sides that still point that way: those at less than 90 degrees to it.
pub fn touching_ratio(vertices: u32) -> f64 {
    2.0 * (0..=vertices / 4).map(|k| (TAU * f64::from(k) / f64::from(vertices)).cos()).sum::<f64>()
}

/// Four touching squares leave no gap to see, so the square gets 3.
pub fn default_ratio(vertices: u32) -> f64 {
    if vertices == 4 { 3.0 } else { touching_ratio(vertices) }
}

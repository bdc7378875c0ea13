//! The chaos game in a regular polygon, where each move divides the distance by a ratio.

use super::Recipe;
use super::chaos::{Game, Odds, Toward};
use super::layout::Fit;
use glam::Vec2;
use rand::RngExt;
use std::f64::consts::TAU;
use std::ops::RangeInclusive;

pub const VERTICES: RangeInclusive<u32> = 3..=12;
pub const MAX_RATIO: f64 = 12.0;

pub fn game(recipe: &Recipe) -> Game<Toward, 2, 3> {
    // The first corner is half a side from straight down, so the polygon stands on an edge.
    let turn = std::f32::consts::TAU / recipe.vertices as f32;
    let corners: Vec<Vec2> = (0..recipe.vertices)
        .map(|k| Vec2::from_angle(turn * (k as f32 + 0.5)).rotate(Vec2::NEG_Y))
        .collect();
    let fit = Fit::around(&corners, recipe.size);
    let keep = recipe.ratio().recip() as f32;
    let moves = corners.iter().map(|&corner| Toward::corner(fit.place(corner), keep)).collect();
    let size = recipe.size.as_vec2();
    Game::new(moves, Odds::even(corners.len()), recipe.points, fit.place(corners[0]).into())
        .starting_at(move |random| (Vec2::from_array(random.random()) * size).into())
}

/// The ratio at which the small copies just touch.
///
/// Two copies share each side of the polygon. Each reaches along it by its own side, and by
/// the further sides that still lean that way: those less than a quarter turn from it.
pub fn touching_ratio(vertices: u32) -> f64 {
    2.0 * (0..=vertices / 4).map(|k| (TAU * f64::from(k) / f64::from(vertices)).cos()).sum::<f64>()
}

/// Four touching squares leave no gap to see, so the square gets 3.
pub fn default_ratio(vertices: u32) -> f64 {
    if vertices == 4 { 3.0 } else { touching_ratio(vertices) }
}

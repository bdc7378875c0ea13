//! Sierpinski's gasket by the chaos game: pick a corner at random, move halfway to it, plot.
//!
//! Moving halfway to a corner shrinks the whole triangle into that corner's quarter. So after
//! one move the point is out of the middle hole, after two it is out of the next three holes
//! as well, and after ten it is within a pixel of the gasket. The first few lie off it.

use super::Recipe;
use super::chaos::{Game, Odds, Toward};
use glam::Vec2;
use rand::RngExt;

pub fn game(recipe: &Recipe) -> Game<Toward, 2, 3> {
    let corners = recipe.corners();
    let halfway = corners.map(|corner| Toward::corner(corner, 0.5));
    Game::new(halfway.to_vec(), Odds::even(3), recipe.points, corners[0].into())
        .starting_at(move |random| point_inside(corners, random.random()).into())
}

/// A point on the line between a point of edge ab and a point of edge ac.
fn point_inside([a, b, c]: [Vec2; 3], [s, t, u]: [f32; 3]) -> Vec2 {
    a.lerp(b, s).lerp(a.lerp(c, t), u)
}

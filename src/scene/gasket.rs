//! Sierpinski's gasket by the chaos game: pick a corner at random, move halfway to it, plot.
//!
//! Moving halfway to a corner shrinks the whole triangle into that corner's quarter. So after
//! one move the point is out of the middle hole, after two it is out of the next three holes
//! as well, and after ten it is within a pixel of the gasket. The first few lie off it.

use super::chaos::{Game, MoveToward, Weights};
use super::{Origin, Param, Primitive, SceneInfo, SceneParams, similarity_dimension};
use glam::Vec2;
use rand::RngExt;
use std::ops::Range;

pub static INFO: SceneInfo = SceneInfo {
    name: "gasket",
    aliases: &["sierp", "serp", "chaos"],
    summary: "points: the chaos game in a triangle",
    primitive: Primitive::Points,
    params: &[Param::Points, Param::Corners, Param::Color],
    dimension: |_| Some((similarity_dimension(3.0, 2.0), "log 3 / log 2")),
    origin: Origin::BuiltIn(|params| Gasket::new(params).into()),
    instances: None,
};

pub struct Gasket {
    corners: [Vec2; 3],
    /// This game in its general form. It supplies the walks, and has the tuned kernel.
    pub game: Game<MoveToward, 2, 3>,
}

impl Gasket {
    /// The lecture's loop. It calls `visit` with each point whose number is `wanted`.
    ///
    /// It runs in walks of 1,024 points, so that any part of the sequence can be computed alone.
    pub fn play(&self, wanted: Range<u64>, seed: u64, mut visit: impl FnMut(Vec2)) {
        for mut walk in self.game.walks(&wanted, seed) {
            let mut point = Vec2::from(walk.start);
            for number in walk.numbers {
                let corner = self.corners[walk.sampler.sample()];
                point = (point + corner) / 2.0;
                if number >= wanted.start {
                    visit(point);
                }
            }
        }
    }

    pub fn new(params: &SceneParams) -> Self {
        let corners = params.corners();
        let halfway = corners.map(|corner| MoveToward::corner(corner, 0.5));
        let game = Game::new(halfway.to_vec(), Weights::uniform(3), corners[0].into())
            .starting_at(move |random| point_inside(corners, random.random()).into());
        Self { corners, game }
    }
}

/// A point on the line between a point of edge ab and a point of edge ac.
fn point_inside([a, b, c]: [Vec2; 3], [s, t, u]: [f32; 3]) -> Vec2 {
    a.lerp(b, s).lerp(a.lerp(c, t), u)
}

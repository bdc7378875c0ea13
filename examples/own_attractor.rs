//! A scene in which each point comes from the one before: the chaos game in a square, where no
//! corner may be chosen twice in a row.
//!
//! `cargo run --example own_attractor`, or `cargo run --example own_attractor -- compare`

use gasket_lab::rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use gasket_lab::{MODES, SceneInfo, glam::Vec2};

const CORNERS: [Vec2; 4] = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y];

/// The variables before `move` are what the game remembers, and the closure is its step.
fn game(seed: u64) -> impl Iterator<Item = Vec2> + Clone {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut point = CORNERS[0];
    let mut corner = 0;
    std::iter::repeat_with(move || {
        corner = (corner + random.random_range(1..4)) % 4;
        point = point.midpoint(CORNERS[corner]);
        point
    })
}

fn main() -> std::process::ExitCode {
    let scene = SceneInfo::of_sequence("square", game);
    gasket_lab::main_with_scenes(MODES, &[scene.leak()])
}

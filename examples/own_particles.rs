//! A scene of particles, each with a state of its own: balls that bounce in a box.
//!
//! `cargo run --example own_particles`, or `cargo run --example own_particles -- compare`

use gasket_lab::rand::{RngExt, SeedableRng, rngs::SmallRng};
use gasket_lab::{MODES, SceneInfo, glam::Vec2};

/// In heights of the box, for each frame squared.
const GRAVITY: f32 = -0.0004;

/// The variables before `move` are the ball's state, and the closure moves it by one frame.
fn ball(number: u64) -> impl Iterator<Item = Vec2> {
    let mut random = SmallRng::seed_from_u64(number);
    let mut position = Vec2::new(0.5, 0.7);
    let mut velocity = Vec2::from_angle(random.random_range(0.0..std::f32::consts::TAU))
        * random.random_range(0.0..0.012);
    std::iter::repeat_with(move || {
        velocity.y += GRAVITY;
        let next = position + velocity;
        if !(0.0..=1.0).contains(&next.x) {
            velocity.x = -velocity.x;
        }
        if next.y < 0.0 {
            velocity.y = -velocity.y;
        }
        position += velocity;
        position
    })
}

fn main() -> std::process::ExitCode {
    let scene = SceneInfo::of_particles("balls", ball).with_bounds(Vec2::ZERO, Vec2::ONE);
    gasket_lab::main_with_scenes(MODES, &[scene.leak()])
}

//! A scene of your own: a fountain. Every mode draws it, and it takes every flag and subcommand.
//!
//! `cargo run --example own_scene`, and then F4, in which everything changes. Or:
//! `cargo run --example own_scene -- --mode all --points 20k --changing 100%`

use gasket_lab::{MODES, SCENES, SceneInfo, glam::Vec2};

const DROPS: u64 = 20_000;
/// In heights of the picture for each second squared.
const GRAVITY: Vec2 = Vec2::new(0.0, -2.0);
/// The seconds for which a drop flies, before it starts again.
const FLIGHT: f64 = 2.0;

/// A number from 0 to 1 that looks random, and is always the same for one `key`.
fn noise(key: u64) -> f32 {
    let mixed = key.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ (mixed >> 32)).wrapping_mul(0xd6e8_feb8_6659_fd93) >> 40) as f32 / (1 << 24) as f32
}

/// The first 20,000 numbers are the drops. The next 20,000 are the same drops 1/60 s later.
fn fountain(number: u64) -> Vec2 {
    let drop = number % DROPS;
    let seconds = (number / DROPS) as f64 / 60.0;
    let age = ((seconds + FLIGHT * f64::from(noise(3 * drop))) % FLIGHT) as f32;
    let velocity = Vec2::new(0.5 * (noise(3 * drop + 1) - 0.5), 1.7 + 0.3 * noise(3 * drop + 2));
    let position = Vec2::new(0.5, 0.0) + velocity * age + GRAVITY * age * age / 2.0;
    // A drop that has reached the ground is not drawn.
    if position.y < 0.0 { Vec2::NAN } else { position }
}

static FOUNTAIN: SceneInfo =
    SceneInfo::of_points("fountain", &fountain).with_summary("points: drops of water in flight");

fn main() -> std::process::ExitCode {
    gasket_lab::main_with_scenes(MODES, &[&[&FOUNTAIN], SCENES].concat())
}

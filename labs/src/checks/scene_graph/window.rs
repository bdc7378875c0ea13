//! `cargo lab run 20`: the robot drawn both ways, with the work of each frame.

use super::camera::Camera;
use super::counted::tally;
use super::robot::{BLUE, Robot};
use super::{SceneGraph, Work};
use crate::harness::caption;
use crate::harness::fixture::Fixture;
use crate::harness::screen;
use crate::protocol::Outcome;
use gasket_lab::glam::{Mat4, Vec3, vec3};
use std::f32::consts::{PI, TAU};
use std::time::Instant;

const ORANGE: Vec3 = vec3(1.0, 0.55, 0.15);
const SECONDS_PER_ACT: f32 = 5.0;
const ACTS: [&str; 5] = [
    "nothing moves",
    "one joint moves",
    "the root moves",
    "only the camera moves",
    "every joint moves",
];

/// The robot and the camera's target, when the share `t` of an act has passed.
fn staged(act: usize, t: f32) -> (Robot, Vec3) {
    let mut robot = Robot::new();
    let during =
        |number: usize, turns: f32| if act == number { (t * turns * TAU).sin() } else { 0.0 };
    for (name, angles) in [
        ("hips", Vec3::Y * (0.4 + 1.2 * during(2, 1.0))),
        ("right upper arm", Vec3::Z * -PI / 2.0),
        ("right forearm", Vec3::Z * (-1.2 + 0.6 * during(1, 4.0))),
        ("left upper arm", Vec3::Z * 0.35),
        ("left forearm", Vec3::X * -0.6),
        ("left thigh", vec3(-0.4, 0.0, 0.1)),
        ("left shin", Vec3::X * 0.5),
        ("right thigh", Vec3::Z * -0.1),
    ] {
        robot.bend(robot.index(name), angles);
    }
    for part in robot.parts.iter_mut().filter(|_| act == 4) {
        part.local.0 *= Mat4::from_rotation_z(0.15 * during(4, 3.0));
    }
    (robot, vec3(-0.3, 0.4 + 6.0 * during(3, 1.0), 0.0))
}

pub fn show(work: &Work, _: &mut Fixture) -> Outcome {
    let (work, began) = (*work, Instant::now());
    // The tree, and the robot that it was last told of. A panic in a frame leaves neither.
    let mut kept: Option<(Box<dyn SceneGraph>, Robot)> = None;
    screen::show_pictures(move |view, _| {
        let acts = began.elapsed().as_secs_f32() / SECONDS_PER_ACT;
        let act = acts as usize % ACTS.len();
        let (robot, target) = staged(act, acts.fract());
        Ok(caption::panels(view.size, 2, |panel, size| {
            let narrowness = (size.height as f32 / size.width as f32).max(1.2);
            let camera = Camera { target, orbit: 0.0, reach: 3.0 * narrowness / view.zoom(), size };
            let frame = tally(|renderer| {
                if panel == 0 {
                    return (work.draw_immediate)(&robot.parts, 0, &mut *(work.stack)(), renderer);
                }
                let (mut tree, told) = kept
                    .take()
                    .unwrap_or_else(|| ((work.tree)(robot.parts.clone()), robot.clone()));
                for (index, (part, old)) in robot.parts.iter().zip(&told.parts).enumerate() {
                    if part.local != old.local {
                        tree.set_local(index, part.local);
                    }
                }
                tree.draw(&camera.frustum(), renderer);
                kept = Some((tree, robot.clone()));
            });
            let words = format!(
                "{}: {}\nproducts (orange parts): {}\ndraws: {}\nspheres: {} placed, {} merged, {} tested",
                ["immediate", "retained"][panel],
                ACTS[act],
                frame.products.len(),
                frame.draws.len(),
                frame.transforms,
                frame.merges,
                frame.tested.len(),
            );
            let color = |world: &_| if frame.products.contains(world) { ORANGE } else { BLUE };
            Ok((robot.picture(&frame.draws, camera, color), words))
        }))
    })
}

//! Judges the draw calls of one frame. They decide, and the pictures show the student the result.

use super::camera::Camera;
use super::robot::{BLUE, Robot};
use crate::diagnose::differing;
use crate::protocol::Failure;
use gasket_lab::Color;
use gasket_lab::glam::Mat4;

/// A sphere that is this near to touching a plane may be drawn or not.
const MARGIN: f32 = 0.01;

pub type Draws = [(usize, Mat4)];

/// The first thing that is wrong with a frame, and the index of the part.
#[derive(Clone, Copy)]
pub enum Fault {
    Misplaced(usize, Mat4),
    Repeated(usize),
    Missing(usize),
    OutOfView(usize),
}

pub fn is_near(a: Mat4, b: Mat4) -> bool {
    a.abs_diff_eq(b, 2e-3)
}

/// How far a part's sphere reaches past the plane that it is furthest behind. Negative is outside.
pub fn depth_in_view(robot: &Robot, index: usize, camera: Camera) -> f32 {
    let sphere = robot.sphere(index);
    let distances = camera.frustum().map(|plane| plane.distance(sphere.center));
    distances.into_iter().fold(f32::MAX, f32::min) + sphere.radius
}

/// Parents are looked at first, since a mistake in one is passed on to its children.
pub fn first_fault(robot: &Robot, camera: Camera, draws: &Draws) -> Option<Fault> {
    let of_part = |index: usize| {
        let drawn: Vec<Mat4> = draws.iter().filter(|it| it.0 == index).map(|it| it.1).collect();
        let depth = depth_in_view(robot, index, camera);
        match drawn[..] {
            [] => (depth > MARGIN).then_some(Fault::Missing(index)),
            [world] if !is_near(world, robot.world(index)) => Some(Fault::Misplaced(index, world)),
            [_] => (depth < -MARGIN).then_some(Fault::OutOfView(index)),
            _ => Some(Fault::Repeated(index)),
        }
    };
    (0..robot.parts.len()).find_map(of_part)
}

impl Fault {
    /// What was seen, with no cause.
    pub fn failure(self, robot: &Robot, camera: Camera, draws: &Draws) -> Failure {
        let name = |index: usize| format!("part {index} ({})", robot.parts[index].name);
        let failure = Failure::new(match self {
            Self::Misplaced(index, _) => format!("{} has the wrong world matrix", name(index)),
            Self::Repeated(index) => format!("{} is drawn more than once", name(index)),
            Self::Missing(index) => format!("{} is in view, and is not drawn", name(index)),
            Self::OutOfView(index) => {
                format!("{} is drawn, and its sphere is outside the frustum", name(index))
            }
        });
        let right: Vec<(usize, Mat4)> =
            (0..robot.parts.len()).map(|index| (index, robot.world(index))).collect();
        let [expected, actual] = [&right, draws].map(|it| robot.picture(it, camera, |_| BLUE));
        if differing(&expected, &actual) == 0 {
            return failure;
        }
        failure.showing(expected, actual, Color::BLACK)
    }
}

/// The matrices from which the world matrix of a part is made: its parent's world, and its local.
pub fn factors(robot: &Robot, index: usize) -> (Mat4, Mat4) {
    let part = &robot.parts[index];
    (part.parent.map_or(Mat4::IDENTITY, |parent| robot.world(parent)), part.local.0)
}

//! The student's tree over a series of frames: what it draws, and how many products that takes.

use super::camera::Camera;
use super::counted::{Tally, tally};
use super::draws::{Fault, depth_in_view, factors, first_fault, is_near};
use super::robot::Robot;
use super::{Matrix, SceneGraph, Work, spheres};
use crate::fixture::{Fixture, catch_panics};
use crate::verdict::{Failure, Outcome, require};
use gasket_lab::glam::Mat4;

/// The student's tree, and the robot that it should hold.
pub struct Rehearsal<'a> {
    work: &'a Work,
    tree: Box<dyn SceneGraph>,
    pub robot: Robot,
    /// The robot as it was in the last frame, if there was one.
    before: Option<Robot>,
}

impl<'a> Rehearsal<'a> {
    pub fn new(work: &'a Work, robot: Robot) -> Self {
        Self { work, tree: (work.tree)(robot.parts.clone()), robot, before: None }
    }

    /// The same, in a random pose and with its first frame drawn.
    pub fn begin(work: &'a Work, fixture: &mut Fixture) -> Outcome<Self> {
        let mut rehearsal = Self::new(work, Robot::in_random_pose(&mut fixture.random));
        rehearsal.frame("in the first frame", &[], Camera::WIDE, fixture)?;
        Ok(rehearsal)
    }

    /// What a new tree does in its first frame, in this pose. It has no cache that could be stale.
    pub fn afresh(&self, camera: Camera) -> Tally {
        let mut tree = (self.work.tree)(self.robot.parts.clone());
        tally(|renderer| tree.draw(&camera.frustum(), renderer))
    }

    /// Tells the tree of the `moved` joints, and requires a right frame.
    pub fn frame(
        &mut self,
        when: &str,
        moved: &[usize],
        camera: Camera,
        fixture: &mut Fixture,
    ) -> Outcome<Tally> {
        let frame = tally(|renderer| {
            for &index in moved {
                self.tree.set_local(index, self.robot.parts[index].local);
            }
            self.tree.draw(&camera.frustum(), renderer);
        });
        if let Some(fault) = first_fault(&self.robot, camera, &frame.draws) {
            let failure = fault.failure(&self.robot, camera, &frame.draws).during(when);
            return Err(match fault {
                Fault::Misplaced(index, actual) => self.misplaced(failure, index, actual),
                Fault::Repeated(_) => failure,
                _ => self.wrongly_culled(failure, fault, camera, &frame, fixture),
            });
        }
        self.before = Some(self.robot.clone());
        Ok(frame)
    }

    /// Bends some joints, and draws a frame in which all of the robot is in view.
    fn bend(&mut self, joints: &[usize], fixture: &mut Fixture) -> Outcome<Tally> {
        joints.iter().for_each(|&index| self.robot.bend_at_random(index, &mut fixture.random));
        self.frame(&self.after(joints), joints, Camera::WIDE, fixture)
    }

    fn after(&self, joints: &[usize]) -> String {
        let names: Vec<&str> = joints.iter().map(|&it| &*self.robot.parts[it].name).collect();
        match names.len() {
            0..4 => format!("after `set_local` for the {}", names.join(", and then the ")),
            _ => "after `set_local` for every part".into(),
        }
    }

    fn misplaced(&self, failure: Failure, index: usize, actual: Mat4) -> Failure {
        let is = |matrix: Mat4| is_near(actual, matrix);
        let (parent, local) = factors(&self.robot, index);
        let Some(before) = &self.before else {
            let above = self.robot.parts[index].parent.map(|it| self.robot.parts[it].local.0);
            return failure.explained([
                (is(Mat4::IDENTITY), "it is still the identity: a new tree must compute every world matrix before it draws"),
                (is(local), "only its local matrix is used: compute the parent's world matrix first, and multiply by it"),
                (is(local * parent), "the order is reversed: the local matrix acts first, so it stands on the right"),
                (above.is_some_and(|it| is(it * local)), "the parent's local matrix is used, where its world matrix is needed"),
            ]);
        };
        let (old_parent, old_local) = factors(before, index);
        let (is_stale, has_moved) = (is(old_parent * old_local), old_local != local);
        failure.explained([
            (is_stale && has_moved, "the world matrix is the last frame's: `set_local` must store the matrix and mark the part, and `draw` must reach every marked part"),
            (is_stale, "a part above it moved, and it stayed: when a part is dirty, everything below it must be computed again"),
            (is(old_parent * local), "it is made from the parent's old world matrix: parents come first"),
            (is(parent * old_local * local) || is(parent * local * old_local), "the new local matrix is multiplied onto the old one, and must replace it"),
        ])
    }

    fn wrongly_culled(
        &self,
        failure: Failure,
        fault: Fault,
        camera: Camera,
        frame: &Tally,
        fixture: &mut Fixture,
    ) -> Failure {
        if frame.tested.is_empty() {
            return failure.explained([
                (matches!(fault, Fault::OutOfView(_)), "no sphere is tested against the frustum yet"),
                (matches!(fault, Fault::Missing(1..)) && self.before.is_none(), "`draw` does not reach every part"),
                (self.before.is_some(), "the screen is cleared for each frame, so a part that has not moved must be drawn again too"),
            ]);
        }
        if let Err(wrong) = catch_panics(|| spheres::check(self.work, fixture)) {
            return Failure {
                message: format!("{}\n{}", failure.message, wrong.message),
                cause: wrong.cause,
                ..failure
            };
        }
        let robot = &self.robot;
        let is_stale = first_fault(robot, camera, &self.afresh(camera).draws).is_none();
        let is_outside = |index: usize| depth_in_view(robot, index, camera) < 0.0;
        let is_in_own_space = |it: &super::Part| frame.tested.contains(&it.bounds.center);
        failure.explained([
            (robot.parts.iter().any(is_in_own_space), "a sphere is tested in the part's own space, and the planes are in world space"),
            (is_stale, "a new tree draws this frame correctly, so something kept is stale: a joint that moves changes the spheres below it, and the branch spheres above it"),
            (matches!(fault, Fault::Missing(index) if robot.chain(index).any(is_outside)), "a part above it is out of view: a branch may be skipped only by a sphere around all of its parts"),
            (matches!(fault, Fault::OutOfView(index) if !robot.parts[index].children.is_empty()), "a branch may be in view while its first part is not, so test that part's own sphere too"),
        ])
    }
}

pub fn robot(work: &Work, fixture: &mut Fixture) -> Outcome {
    let mut rehearsal = Rehearsal::begin(work, fixture)?;
    let all: Vec<usize> = (0..rehearsal.robot.parts.len()).collect();
    for &index in &all {
        rehearsal.bend(&[index], fixture)?;
    }
    rehearsal.bend(&all, fixture)?;
    // Of two matrices for one joint, the later one holds.
    let chest = rehearsal.robot.index("chest");
    rehearsal.tree.set_local(chest, Matrix::IDENTITY);
    rehearsal.bend(&[chest], fixture).map(drop)
}

pub fn at_rest(work: &Work, fixture: &mut Fixture) -> Outcome {
    let mut rehearsal = Rehearsal::begin(work, fixture)?;
    let chest = rehearsal.robot.index("chest");
    let turned = Camera { orbit: 1.0, ..Camera::WIDE };
    let frames = [
        ("in a second frame, in which nothing moves", Camera::WIDE),
        ("when only the camera moves", turned),
        ("one frame after the chest has stopped", turned),
    ];
    for (number, (when, camera)) in frames.into_iter().enumerate() {
        if number == 2 {
            rehearsal.bend(&[chest], fixture)?;
        }
        let products = rehearsal.frame(when, &[], camera, fixture)?.products.len();
        require(products == 0, || {
            Failure::mismatch(format!("matrix products {when}"), 0, products).because(match number {
                1 => "a world matrix does not depend on the camera",
                _ => "world matrices are computed that have not changed: keep each one, compute it only if it is dirty, and then clear the flag",
            })
        })?;
    }
    Ok(())
}

pub fn one_branch(work: &Work, fixture: &mut Fixture) -> Outcome {
    let mut rehearsal = Rehearsal::begin(work, fixture)?;
    let count = rehearsal.robot.parts.len();
    let [chest, forearm, shin] =
        ["chest", "right forearm", "left shin"].map(|name| rehearsal.robot.index(name));
    let alone = (0..count).rev().map(|index| vec![index]);
    let together = [vec![forearm, chest], vec![chest, forearm], vec![forearm, shin, forearm]];
    for joints in alone.chain(together) {
        let products = rehearsal.bend(&joints, fixture)?.products.len();
        let allowed = rehearsal.robot.moved_by(&joints);
        require(products <= allowed, || {
            let what = format!("matrix products {}", rehearsal.after(&joints));
            Failure::mismatch(what, format!("at most {allowed}"), products).because(match joints[..] {
                [_] if products + 1 >= count => "the whole tree is computed again, and only the branch of that joint has moved",
                [_] => "each part in the branch of that joint needs one product, with its parent's kept world matrix, and no other part needs any",
                _ => "a part is computed once for each call: `set_local` should only mark it, and `draw` compute it once",
            })
        })?;
        if joints == [forearm] {
            fixture.remark = format!("one forearm moves: {products} products for {count} parts");
        }
    }
    Ok(())
}

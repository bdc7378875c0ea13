//! The student's tree over a series of frames, and the likely cause of a wrong one.

use super::camera::Camera;
use super::counted::{Tally, tally};
use super::draws::{Fault, depth_in_view, factors, first_fault, is_near};
use super::robot::Robot;
use super::{Part, SceneGraph, Work, spheres};
use crate::harness::fixture::Fixture;
use crate::harness::panics::catch_panics;
use crate::protocol::{Failure, Outcome};
use gasket_lab::glam::{Mat4, Vec3};

/// The student's tree, and the robot that it should hold.
pub struct Rehearsal<'a> {
    work: &'a Work,
    pub tree: Box<dyn SceneGraph>,
    pub robot: Robot,
    /// The robot as it was in the last frame, if there was one.
    before: Option<Robot>,
}

impl<'a> Rehearsal<'a> {
    fn new(work: &'a Work, robot: Robot) -> Self {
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
    pub fn bend(&mut self, joints: &[usize], fixture: &mut Fixture) -> Outcome<Tally> {
        joints.iter().for_each(|&index| self.robot.bend_at_random(index, &mut fixture.random));
        self.frame(&self.after(joints), joints, Camera::WIDE, fixture)
    }

    pub fn after(&self, joints: &[usize]) -> String {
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
            let follows = |other: usize| is(self.robot.world(other) * local);
            return failure.explained([
                (is(Mat4::IDENTITY), "it is still the identity: a new tree must compute every world matrix before it draws"),
                (is(local), "only its local matrix is used: compute the parent's world matrix first, and multiply by it"),
                (is(local * parent), "the order is reversed: the local matrix acts first, so it stands on the right"),
                (above.is_some_and(|it| is(it * local)), "the parent's local matrix is used, where its world matrix is needed"),
                ((0..index).any(follows), "it starts from the world matrix of a part that is not its parent"),
            ]);
        };
        let (old_parent, old_local) = factors(before, index);
        let (is_stale, has_moved) = (is(old_parent * old_local), old_local != local);
        failure.explained([
            (is_stale && has_moved, "the world matrix is the last frame's: `set_local` must store the matrix and mark the part, and `draw` must reach every marked part"),
            (is_stale, "a part above it moved, and it stayed: when a part is dirty, everything below it must be computed again"),
            (is(old_parent * local), "it is made from the parent's old world matrix: parents come first"),
            (is(parent * old_local * local) || is(parent * local * old_local), "the new local matrix is multiplied onto the old one, and must replace it"),
            (is(parent * old_parent * old_local * local), "its old world matrix is multiplied in, and the new one needs only the parent's and the local"),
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
        let is_tested = |center: Vec3| frame.tested.contains(&center);
        let is_in_own_space = |it: &Part| is_tested(it.bounds.center);
        let is_in_parents_space = |it: &Part| is_tested(it.local.transform_point(it.bounds.center));
        failure.explained([
            (robot.parts.iter().any(is_in_own_space), "a sphere is tested in the part's own space, and the planes are in world space"),
            (robot.parts[1..].iter().any(is_in_parents_space), "a sphere is placed by the part's local matrix, and needs its world matrix"),
            (frame.draws.is_empty() && !(0..robot.parts.len()).any(is_outside), "`is_outside` is right, and nothing is drawn: a part is drawn if it is not outside"),
            (is_stale, "a new tree draws this frame correctly, so something kept is stale: a joint that moves changes the spheres below it, and the branch spheres above it"),
            (matches!(fault, Fault::Missing(index) if robot.chain(index).any(is_outside)), "a part above it is out of view: a branch may be skipped only by a sphere around all of its parts"),
            (matches!(fault, Fault::OutOfView(index) if !robot.parts[index].children.is_empty()), "a branch may be in view while its first part is not, so test that part's own sphere too"),
        ])
    }
}

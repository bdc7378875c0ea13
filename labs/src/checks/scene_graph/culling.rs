//! Frames in which some of the robot is out of view: what is drawn, and what is looked at.

use super::Work;
use super::camera::Camera;
use super::counted::Tally;
use super::rehearsal::Rehearsal;
use super::robot::Robot;
use crate::harness::fixture::Fixture;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::Vec3;
use rand::RngExt;

/// Far out of view.
const AWAY: f32 = 200.0;

fn close_to(robot: &Robot, index: usize, fixture: &mut Fixture) -> Camera {
    let (target, orbit) = (robot.sphere(index).center, fixture.random.random_range(-1.0..1.0));
    Camera { target, orbit, reach: 0.4, ..Camera::WIDE }
}

pub fn parts(work: &Work, fixture: &mut Fixture) -> Outcome {
    let mut rehearsal = Rehearsal::begin(work, fixture)?;
    let count = rehearsal.robot.parts.len();
    for index in 0..count {
        let camera = close_to(&rehearsal.robot, index, fixture);
        let when = format!("with the camera on the {}", rehearsal.robot.parts[index].name);
        rehearsal.frame(&when, &[], camera, fixture)?;
    }
    // A part leaves every sphere that was around it.
    for name in ["hips", "right upper arm", "left hand", "right finger 2"] {
        let index = rehearsal.robot.index(name);
        for (by, is_followed, how) in [
            (20.0, false, "is moved out of view"),
            (-20.0, false, "is moved back into view"),
            (20.0, true, "is moved away, and the camera follows"),
            (-20.0, true, "is moved back, and the camera follows"),
        ] {
            rehearsal.robot.shift(index, Vec3::X * by);
            let camera =
                if is_followed { close_to(&rehearsal.robot, index, fixture) } else { Camera::WIDE };
            rehearsal.frame(&format!("when the {name} {how}"), &[index], camera, fixture)?;
        }
    }
    let camera = close_to(&rehearsal.robot, rehearsal.robot.index("antenna"), fixture);
    let draws =
        rehearsal.frame("with the camera on the antenna", &[], camera, fixture)?.draws.len();
    fixture.remark = format!("with the camera on the antenna: {draws} of {count} parts are drawn");
    Ok(())
}

pub fn branches(work: &Work, fixture: &mut Fixture) -> Outcome {
    let mut rehearsal = Rehearsal::begin(work, fixture)?;
    for name in ["hips", "right upper arm", "left hand"] {
        let index = rehearsal.robot.index(name);
        rehearsal.robot.shift(index, Vec3::X * AWAY);
        let when = format!("with the whole branch of the {name} far out of view");
        rehearsal.frame(&when, &[index], Camera::WIDE, fixture)?;
        let frame = rehearsal.frame(&when, &[], Camera::WIDE, fixture)?;

        // One is the sphere of the branch, and one may be that of its first part.
        let place = rehearsal.robot.sphere(index).center;
        let spheres = |frame: &Tally| {
            frame.tested.iter().filter(|center| center.distance(place) < AWAY / 20.0).count()
        };
        require(spheres(&frame) <= 2, || {
            let what = format!("{when}: the spheres of that branch that are tested");
            // With the root gone, no right sphere has its centre anywhere else.
            let is_too_large = (index == 0 && spheres(&frame) < frame.tested.len())
                || spheres(&rehearsal.afresh(Camera::WIDE)) <= 2;
            Failure::mismatch(what, "1 or 2", spheres(&frame)).explained([
                (is_too_large, "the branch's sphere still covers its old place, or the origin: start it from the part's own sphere each time"),
                (true, "its parts are tested one by one: test one sphere around the whole branch first, and go no further if that is outside"),
            ])
        })?;
        require(frame.merges == 0, || {
            Failure::mismatch("calls of `merge` in a frame in which nothing moves", 0, frame.merges)
                .because("a branch's sphere is a cache too: build it again only if a part in the branch has moved")
        })?;
        rehearsal.robot.shift(index, Vec3::X * -AWAY);
        rehearsal.frame(
            &format!("when the {name} is moved back"),
            &[index],
            Camera::WIDE,
            fixture,
        )?;
    }
    kept_spheres(&mut rehearsal, fixture)
}

/// Spheres are computed again only below and above a joint that has moved.
fn kept_spheres(rehearsal: &mut Rehearsal<'_>, fixture: &mut Fixture) -> Outcome {
    let joints = ["antenna", "left shin"].map(|name| vec![rehearsal.robot.index(name)]);
    for joints in [Vec::new()].into_iter().chain(joints) {
        let (frame, robot) = (rehearsal.bend(&joints, fixture)?, &rehearsal.robot);
        let is_changed = |&index: &usize| {
            joints.iter().any(|&joint| {
                robot.chain(index).any(|it| it == joint) || robot.chain(joint).any(|it| it == index)
            })
        };
        let changed: Vec<usize> = (0..robot.parts.len()).filter(is_changed).collect();
        let merges = changed.iter().map(|&index| robot.parts[index].children.len() + 1).sum();
        let when =
            if joints.is_empty() { "when nothing moves".into() } else { rehearsal.after(&joints) };
        for (what, actual, allowed, cause) in [
            (
                "spheres taken to world space",
                frame.transforms,
                2 * changed.len(),
                "`in_world` is called for parts that have not moved: keep each part's sphere beside its world matrix",
            ),
            (
                "calls of `merge`",
                frame.merges,
                merges,
                "spheres are merged in branches in which nothing has moved",
            ),
        ] {
            require(actual <= allowed, || {
                Failure::mismatch(format!("{what} {when}"), format!("at most {allowed}"), actual)
                    .because(cause)
            })?;
        }
    }
    Ok(())
}

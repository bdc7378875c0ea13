//! A sphere taken to world space, and tested against a frustum.

use super::camera::Camera;
use super::{Matrix, Sphere, Work};
use crate::diagnose::values::compare;
use crate::harness::fixture::Fixture;
use crate::protocol::Outcome;
use gasket_lab::glam::{Mat4, Quat, Vec3, vec3};
use rand::{RngExt, rngs::SmallRng};

pub fn check(work: &Work, fixture: &mut Fixture) -> Outcome {
    in_world(work, &mut fixture.random)?;
    is_outside(work, &mut fixture.random)
}

/// A sphere, and the matrix that scales, then rotates, and then translates it.
#[derive(Clone, Copy)]
struct Case {
    sphere: Sphere,
    scale: Vec3,
    rotation: Quat,
    translation: Vec3,
}

fn in_world(work: &Work, random: &mut SmallRng) -> Outcome {
    let scales =
        [vec3(2.0, 2.0, 2.0), vec3(3.0, 1.0, 0.5), vec3(1.0, 4.0, 2.0), vec3(0.2, 0.4, 0.6)];
    let cases = scales.map(|scale| {
        let [center, axis, translation] = [(); 3].map(|()| Vec3::from_array(random.random()) + 0.5);
        let sphere = Sphere { center, radius: random.random_range(0.3..0.9) };
        Case { sphere, scale, rotation: Quat::from_scaled_axis(axis), translation }
    });
    let student = |it: Case| {
        let world = Mat4::from_scale_rotation_translation(it.scale, it.rotation, it.translation);
        (work.in_world)(it.sphere, Matrix(world))
    };
    compare(
        &cases,
        |it| {
            format!(
                "the centre that `in_world` makes of {:.2}, with a matrix that scales, rotates and translates",
                it.sphere.center
            )
        },
        |it| student(it).center,
        |it| it.translation + it.rotation * (it.scale * it.sphere.center),
        &[
            (&|it| it.sphere.center, "the centre is not transformed"),
            (
                &|it| it.translation,
                "this is where the joint is, and the centre of a part is not at its joint",
            ),
            (
                &|it| it.translation + it.sphere.center,
                "the centre is only translated, and must be scaled and rotated too",
            ),
        ],
    )?;
    compare(
        &cases,
        |it| {
            format!(
                "the radius that `in_world` makes of {:.3}, with the scales {}",
                it.sphere.radius, it.scale
            )
        },
        |it| student(it).radius,
        |it| it.sphere.radius * it.scale.max_element(),
        &[
            (&|it| it.sphere.radius, "the radius is not scaled"),
            (&|it| it.scale.max_element(), "this is only the scale: multiply the radius by it"),
            (
                &|it| it.sphere.radius * it.scale.x,
                "only the scale of x is used, and another axis may grow more",
            ),
            (
                &|it| it.sphere.radius * it.scale.min_element(),
                "the smallest scale is used, so the part reaches out of its sphere",
            ),
            (
                &|it| it.sphere.radius * it.scale.element_sum() / 3.0,
                "the mean scale is used, so the part reaches out of its sphere",
            ),
            (
                &|it| it.sphere.radius * it.scale.length(),
                "this sphere is larger than it needs to be: the largest of the three scales is enough",
            ),
        ],
    )
}

fn is_outside(work: &Work, random: &mut SmallRng) -> Outcome {
    let camera = Camera { orbit: random.random_range(0.0..6.0), ..Camera::WIDE };
    let frustum = camera.frustum();
    let to_world = camera.to_clip().inverse();
    // From the middle of each side, spheres stand along its normal: inside, cut twice, and outside.
    let mut cases: Vec<(Sphere, usize, f32)> = Vec::new();
    for radii in [2.0, 0.5, -0.5, -1.2] {
        for (side, plane) in frustum.iter().enumerate() {
            let mut middle = vec3(0.0, 0.0, 0.9);
            middle[side / 2] = if side % 2 == 0 { -1.0 } else { 1.0 };
            let radius: f32 = random.random_range(0.1..0.2);
            let center = to_world.project_point3(middle) + plane.0.truncate() * radii * radius;
            cases.push((Sphere { center, radius }, side, radii * radius));
        }
    }
    compare(
        &cases,
        |(sphere, side, distance)| {
            let side = ["left", "right", "bottom", "top", "near", "far"][side];
            format!(
                "`is_outside` for a radius of {:.2}, where `distance` from the {side} plane is {distance:.2}",
                sphere.radius
            )
        },
        |(sphere, ..)| (work.is_outside)(sphere, &frustum),
        |(sphere, _, distance)| distance < -sphere.radius,
        &[
            (
                &|(_, _, distance)| distance < 0.0,
                "only the centre is tested, and a sphere reaches further by its radius",
            ),
            (
                &|(it, _, distance)| distance < it.radius,
                "a sphere that a plane cuts is partly in view: compare with minus the radius",
            ),
            (
                &|(it, _, distance)| distance >= -it.radius,
                "the answer is the opposite of the right one",
            ),
            (
                &|_| true,
                "every sphere counts as outside: the sign of `distance` matters, and it is negative only behind a plane",
            ),
            (&|_| false, "no sphere is outside: it is enough that it lies behind any one plane"),
            (
                &|(it, side, distance)| side < 4 && distance < -it.radius,
                "the near and far planes are not tested",
            ),
            (
                &|(it, side, distance)| side == 0 && distance < -it.radius,
                "only the first plane is tested",
            ),
        ],
    )
}

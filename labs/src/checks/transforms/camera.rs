//! Tasks 4 to 6: from the world to the eye, to clip space, and to pixels.

use super::matrices::{TOLERANCE, same_matrix, uneven};
use super::{Work, ready_made};
use crate::harness::fixture::Fixture;
use crate::protocol::{Failure, Outcome, require};
use crate::reference::raster::in_window;
use gasket_lab::Size;
use gasket_lab::glam::camera::rh::{proj::opengl, view::look_at_mat4};
use gasket_lab::glam::{Mat3, Vec3, Vec4, Vec4Swizzles};
use rand::RngExt;

pub fn look_at(work: &Work, fixture: &mut Fixture) -> Outcome {
    ready_made::refuse(fixture, ready_made::VIEW)?;
    for up in [Vec3::Y, Vec3::new(0.8, 1.5, -0.3)] {
        let (eye, target) =
            (uneven(fixture).abs(), Vec3::from_array(fixture.random.random()) - 1.5);
        let (expected, actual) = (look_at_mat4(eye, target, up), (work.look_at)(eye, target, up));
        let is = |a: Vec3, b: Vec3| a.abs_diff_eq(b, TOLERANCE);
        let [right, top, back] = [0, 1, 2].map(|k| expected.row(k).xyz());
        let [first, second, third] = [0, 1, 2].map(|k| actual.row(k).xyz());
        let is_stretched = |row: Vec3, axis: Vec3| !is(row, axis) && is(row.normalize(), axis);
        let has_axes = is(first, right) && is(second, top) && is(third, back);
        let has_axes_as_columns =
            Mat3::from_mat4(actual).transpose().abs_diff_eq(Mat3::from_mat4(expected), TOLERANCE);
        let offset = actual.w_axis.xyz();
        let causes = [
            (
                actual.abs_diff_eq(expected.inverse(), TOLERANCE),
                "this matrix places the camera in the world, and the view matrix is its inverse",
            ),
            (has_axes_as_columns, "the camera's axes are the columns, and must be the rows"),
            (
                is(third.normalize(), -back),
                "the camera looks along +z: the third row must point from the target back to the eye",
            ),
            (
                is(third.abs(), target.normalize().abs()),
                "`target` is a point, and is used as a direction",
            ),
            (is_stretched(third, back), "the third axis is not normalised"),
            (
                is(first.normalize(), -right),
                "the first axis points left: the two sides of its cross product are exchanged",
            ),
            (
                is_stretched(first, right),
                "the first axis is not normalised: `up` need not be at right angles to the line of sight",
            ),
            (
                is(second.normalize(), up.normalize()),
                "`up` is used as an axis, but it is not at right angles to the other two",
            ),
            (
                is(second, -top),
                "the second axis points down: the two sides of its cross product are exchanged",
            ),
            (
                has_axes && is(offset, -eye),
                "it translates after it rotates: the eye must be moved to the origin first",
            ),
            (
                has_axes && is(offset, -expected.w_axis.xyz()),
                "the world is moved by `eye`, and must be moved by `-eye`",
            ),
            (
                has_axes && is(offset, -expected.transform_vector3(target)),
                "the target is moved to the origin, and it must be the eye",
            ),
            (has_axes && is(offset, Vec3::ZERO), "the eye is never moved to the origin"),
        ];
        same_matrix(format!("look_at({eye:.2}, {target:.2}, {up})"), expected, actual, causes)?;
    }
    Ok(())
}

pub fn perspective(work: &Work, fixture: &mut Fixture) -> Outcome {
    ready_made::refuse(fixture, ready_made::PROJECTION)?;
    for aspects in [1.4..1.8, 0.5..0.7] {
        let [fov, aspect, near, far] =
            [0.6..0.9, aspects, 1.5..2.0, 7.0..9.0].map(|range| fixture.random.random_range(range));
        let expected = opengl::perspective(fov, aspect, near, far);
        let actual = (work.perspective)(fov, aspect, near, far);
        // A positive multiple of the matrix gives the same points.
        if actual.z_axis.w < 0.0 && (actual / -actual.z_axis.w).abs_diff_eq(expected, TOLERANCE) {
            continue;
        }
        let is = |a: f32, b: f32| (a / b - 1.0).abs() < TOLERANCE;
        let (across, up, zoom) = (actual.x_axis.x, actual.y_axis.y, expected.y_axis.y);
        let depths = [near, far].map(|distance| actual.project_point3(Vec3::NEG_Z * distance).z);
        let has_depths =
            |wanted: [f32; 2]| (0..2).all(|k| (depths[k] - wanted[k]).abs() < TOLERANCE);
        let only_depth = format!(
            "the third row gives the near plane a z/w of {:.2} and the far plane {:.2}, and they must be -1 and 1",
            depths[0], depths[1]
        );
        let is_row_right = |k: usize| actual.row(k).abs_diff_eq(expected.row(k), TOLERANCE);
        let causes = [
            (
                actual.z_axis.w == -1.0 && actual.w_axis.w == 1.0,
                "the bottom right entry must be 0, so that w is the distance and nothing more",
            ),
            (
                actual.z_axis.w == 1.0,
                "w must be -z, because what is in front of the eye has a negative z",
            ),
            (
                actual.row(3) == Vec4::W,
                "w stays 1, so nothing shrinks with distance: the last row must give w = -z",
            ),
            (
                is(up, 1.0 / fov.tan()),
                "it takes the tangent of the whole field of view, and needs that of half of it",
            ),
            (is(up, 1.0 / zoom), "it multiplies by the tangent, and must divide by it"),
            (
                is(up, 1.0 / (fov.to_radians() / 2.0).tan()),
                "the field of view is in radians already",
            ),
            (
                is(up, zoom) && is(across, zoom * aspect),
                "x is multiplied by the aspect ratio, and must be divided by it",
            ),
            (
                is(across, zoom) && is(up, zoom * aspect),
                "the field of view is used from left to right, and is meant from bottom to top",
            ),
            (is(across, zoom) && is(up, zoom), "the aspect ratio is not used"),
            (
                has_depths([0.0, 1.0]),
                "z/w runs from 0 to 1, as in Direct3D and Vulkan, and in OpenGL it runs from -1 to 1",
            ),
            ([0, 1, 3].into_iter().all(is_row_right), &only_depth),
        ];
        let call = format!("perspective({fov:.2}, {aspect:.2}, {near:.2}, {far:.2})");
        same_matrix(call, expected, actual, causes)?;
    }
    Ok(())
}

pub fn viewport(work: &Work, fixture: &mut Fixture) -> Outcome {
    let size = fixture.size();
    let inside = Vec3::new(0.5, -0.7, 0.2) + Vec3::from_array(fixture.random.random()) * 0.2;
    for ndc in [inside, Vec3::ONE, Vec3::NEG_ONE, inside * 3.0] {
        let of = |ndc: Vec3, size: Size| in_window(ndc.extend(1.0), size).xyz();
        let (expected, actual) = (of(ndc, size), (work.viewport)(ndc, size.as_vec2()));
        let is = |other: Vec3| actual.abs_diff_eq(other, TOLERANCE);
        require(is(expected), || {
            let call = format!("viewport({ndc:.2}, {})", size.as_vec2());
            let Size { width, height } = size;
            Failure::mismatch(call, format!("{expected:.2}"), format!("{actual:.2}")).explained([
                (
                    is(of(ndc.with_y(-ndc.y), size)),
                    "y is not flipped: it points up before the viewport, and down in pixels",
                ),
                (is(expected.with_z(1.0 - expected.z)), "the depth is reversed: only y is flipped"),
                (
                    is(expected.with_z(ndc.z)),
                    "the depth still runs from -1 to 1, and must run from 0 to 1",
                ),
                (
                    is(of(ndc, Size::new(width - 1, height - 1))),
                    "the right edge is at `size.x`, and not at one less",
                ),
                (is(of(ndc, Size::new(height, width))), "the width and the height are exchanged"),
                (
                    is(of(ndc, Size::new(2 * width, 2 * height))),
                    "from -1 to 1 is 2 units, so one unit is half of the size",
                ),
                (
                    is(expected.floor().with_z(expected.z))
                        || is(expected.round().with_z(expected.z)),
                    "it must not round: the rasteriser needs the fractions",
                ),
                (
                    is(of(ndc.clamp(Vec3::NEG_ONE, Vec3::ONE), size)),
                    "it must not clamp: a corner may lie outside the picture",
                ),
            ])
        })?;
    }
    Ok(())
}

//! Tasks 1 to 3: homogeneous coordinates, and the matrices that place a model.

use super::{Work, ready_made};
use crate::harness::fixture::Fixture;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::{Mat4, Vec3, Vec4, Vec4Swizzles};
use rand::RngExt;
use std::f32::consts::FRAC_PI_2;

pub const TOLERANCE: f32 = 1e-3;

/// A vector in which no two coordinates are alike, and none is 0 or 1.
pub fn uneven(fixture: &mut Fixture) -> Vec3 {
    Vec3::new(1.3, -3.4, 4.1) + Vec3::from_array(fixture.random.random())
}

/// Requires the matrix that `call` returned to be `expected`. `causes` are tried in order.
pub fn same_matrix<const N: usize>(
    call: String,
    expected: Mat4,
    actual: Mat4,
    causes: [(bool, &str); N],
) -> Outcome {
    require(actual.abs_diff_eq(expected, TOLERANCE), || {
        let row = |matrix: Mat4, k: usize| {
            matrix.row(k).to_array().map(|entry| format!("{:7.2}", entry + 0.0)).concat()
        };
        let lines = (0..4).map(|k| {
            let is_right = actual.row(k).abs_diff_eq(expected.row(k), TOLERANCE);
            let mark = if is_right { "" } else { "  wrong" };
            format!("\n{}   |{}{mark}", row(expected, k), row(actual, k))
        });
        let table: String = lines.collect();
        let is_transposed = actual.transpose().abs_diff_eq(expected, TOLERANCE);
        Failure::new(format!("{call}\n  {:<29}|  actual{table}", "expected"))
            .explained([(
                is_transposed,
                "the matrix is transposed: its rows are written as columns",
            )])
            .explained(causes)
    })
}

pub fn homogeneous(work: &Work, fixture: &mut Fixture) -> Outcome {
    let xyz = uneven(fixture);
    for (name, make, w, cause) in [
        ("point", work.point, 1.0, "a point has w = 1, so that a translation moves it"),
        (
            "direction",
            work.direction,
            0.0,
            "a direction has w = 0, so that no translation moves it",
        ),
    ] {
        let (expected, actual) = (xyz.extend(w), make(xyz));
        require(actual == expected, || {
            let call = format!("{name}({xyz:.2})");
            Failure::mismatch(call, format!("{expected:.2}"), format!("{actual:.2}")).explained([
                (actual.xyz() == xyz, cause),
                (actual.xyz().abs_diff_eq(xyz.normalize(), TOLERANCE), "it must keep its length"),
            ])
        })?;
    }
    for w in [fixture.random.random_range(2.0..3.0), 1.0, -0.5] {
        let scaled = xyz.extend(1.0) * w;
        let actual = (work.divide_by_w)(scaled);
        let is = |other: Vec3| actual.abs_diff_eq(other, TOLERANCE);
        require(is(xyz), || {
            let call = format!("divide_by_w({scaled:.2})");
            Failure::mismatch(call, format!("{xyz:.2}"), format!("{actual:.2}")).explained([
                (is(scaled.xyz()), "w is dropped, and nothing is divided by it"),
                (is(xyz.with_z(scaled.z)), "z must be divided too"),
                (is(xyz / xyz.z), "it divides by z, and should divide by w"),
            ])
        })?;
    }
    Ok(())
}

pub fn basic(work: &Work, fixture: &mut Fixture) -> Outcome {
    ready_made::refuse(fixture, ready_made::MODEL)?;
    let offset = uneven(fixture);
    let (expected, actual) = (Mat4::from_translation(offset), (work.translation)(offset));
    let causes = [
        (
            actual == expected.transpose(),
            "the offset is in the last row, and belongs in the last column",
        ),
        (actual == Mat4::from_translation(-offset), "it moves the opposite way"),
        (actual.x_axis.x == 0.0, "the diagonal must be 1, or the point itself is lost"),
    ];
    same_matrix(format!("translation({offset:.2})"), expected, actual, causes)?;

    let factors = uneven(fixture);
    let (expected, actual) = (Mat4::from_scale(factors), (work.scaling)(factors));
    let only_w = Mat4 { w_axis: Vec4::W, ..actual } == expected;
    let causes = [(only_w, "the last column must be (0, 0, 0, 1), so that w is kept")];
    same_matrix(format!("scaling({factors:.2})"), expected, actual, causes)?;

    for angle in [fixture.random.random_range(0.3..0.6), fixture.random.random_range(-2.9..-2.5)] {
        rotation("rotation_x", work.rotation_x, Vec3::X, angle)?;
        rotation("rotation_y", work.rotation_y, Vec3::Y, angle)?;
    }
    Ok(())
}

fn rotation(name: &str, make: fn(f32) -> Mat4, axis: Vec3, angle: f32) -> Outcome {
    let actual = make(angle);
    let is =
        |axis: Vec3, angle: f32| actual.abs_diff_eq(Mat4::from_axis_angle(axis, angle), TOLERANCE);
    let is_about = |other: &Vec3| *other != axis && (is(*other, angle) || is(*other, -angle));
    let is_symmetric = actual.abs_diff_eq(actual.transpose(), 1e-6) && actual != Mat4::IDENTITY;
    let causes = [
        (is(axis, -angle), "it rotates clockwise: the minus sign belongs to the other sine"),
        (
            is(axis, angle.to_radians()),
            "the angle is in radians already, and is converted as if it were in degrees",
        ),
        (is(axis, angle.to_degrees()), "`sin` and `cos` take radians, and are given degrees"),
        (
            is(axis, FRAC_PI_2 - angle),
            "sine and cosine are exchanged: `sin_cos` returns the sine first",
        ),
        (
            Vec3::AXES.iter().any(is_about),
            "it rotates about another axis: the coordinate along the axis must not change",
        ),
        (
            is_symmetric,
            "the two sines have the same sign, so the matrix stretches and does not rotate",
        ),
    ];
    same_matrix(format!("{name}({angle:.2})"), Mat4::from_axis_angle(axis, angle), actual, causes)
}

pub fn order(work: &Work, fixture: &mut Fixture) -> Outcome {
    ready_made::refuse(fixture, ready_made::MODEL)?;
    let (position, factors) = (uneven(fixture), uneven(fixture).abs());
    let [yaw, pitch] = [0.9..1.2, 0.3..0.6].map(|range| fixture.random.random_range(range));
    let actual = (work.model)(position, yaw, pitch, factors);
    let is = |other: Mat4| actual.abs_diff_eq(other, TOLERANCE);
    let (translate, scale) = (Mat4::from_translation(position), Mat4::from_scale(factors));
    let (about_y, about_x) = (Mat4::from_rotation_y(yaw), Mat4::from_rotation_x(pitch));
    let expected = translate * about_y * about_x * scale;
    let exchanged = translate * Mat4::from_rotation_y(pitch) * Mat4::from_rotation_x(yaw) * scale;
    let causes = [
        (
            is(scale * about_x * about_y * translate),
            "the order is reversed: the matrix on the right acts first",
        ),
        (
            is(translate * scale * about_y * about_x),
            "it scales after it rotates, which shears the model",
        ),
        (
            is(translate * about_x * about_y * scale),
            "the rotations are in the wrong order: the one about x acts first",
        ),
        (is(translate * about_y * scale), "the rotation by `pitch` is missing"),
        (is(translate * about_x * scale), "the rotation by `yaw` is missing"),
        (is(translate * about_y * about_x), "the scaling is missing"),
        (is(exchanged), "the angles are exchanged: `yaw` is about y, and `pitch` about x"),
        (
            is(Mat4 { w_axis: actual.w_axis, ..expected }),
            "the translation must act last, or the position is rotated or scaled too",
        ),
    ];
    let call = format!("model({position:.2}, {yaw:.2}, {pitch:.2}, {factors:.2})");
    same_matrix(call, expected, actual, causes)?;

    let actual = (work.rotation_about)(position, yaw);
    let is = |other: Mat4| actual.abs_diff_eq(other, TOLERANCE);
    let back = translate.inverse();
    let causes = [
        (
            is(back * about_y * translate),
            "the two translations are exchanged: the one that acts first takes the pivot to the origin",
        ),
        (
            is(translate * Mat4::from_rotation_x(yaw) * back),
            "it rotates about x, and the vertical axis is y",
        ),
        (is(about_y * back), "the pivot is moved to the origin, and never moved back"),
        (is(translate * about_y), "the pivot is not moved to the origin before the rotation"),
        (
            is(about_y),
            "it rotates about the origin: the rotation belongs between the two translations",
        ),
    ];
    let call = format!("rotation_about({position:.2}, {yaw:.2})");
    same_matrix(call, translate * about_y * back, actual, causes)
}

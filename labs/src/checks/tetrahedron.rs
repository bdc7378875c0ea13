//! Lab 09: counts, and the picture.

use crate::diagnose::same_picture;
use crate::harness::fixture::{Checks, Fixture, run_lab};
use crate::harness::screen;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::{Mat2, Mat4, Quat, Vec2, Vec3, Vec3Swizzles, Vec4};
use gasket_lab::{Color, Picture, Size};
use rand::RngExt;

pub const CHECKS: Checks<Work> = &[
    ("4^depth tetrahedra, in the corners", 3, Work::recursion),
    ("normals point outward", 2, Work::normals),
    ("the camera", 2, Work::cameras),
    ("the nearest face shows", 3, Work::picture),
];

type Solid = [Vec3; 4];
type Subdivide = fn(Solid, u32, &mut dyn FnMut(Solid));

#[derive(Clone, Copy)]
pub struct Work {
    pub subdivide: Subdivide,
    pub normal: fn([Vec3; 3]) -> Vec3,
    pub camera: fn(f32, f32, f32) -> Mat4,
    pub depth_test: fn(&mut f32, f32) -> bool,
}

const WHOLE: Solid = [
    Vec3::new(0.7, 0.7, 0.7),
    Vec3::new(-0.7, -0.7, 0.7),
    Vec3::new(0.7, -0.7, -0.7),
    Vec3::new(-0.7, 0.7, -0.7),
];

/// The same picture by other means, to compare with the student's.
const TRUTH: Work = Work {
    // Each solid is an address: a choice of corner for each level, read from the digits of a
    // number.
    subdivide: |whole, depth, emit| {
        for address in 0..4usize.pow(depth) {
            emit((0..depth).fold(whole, |solid, level| {
                solid.map(|corner| corner.midpoint(whole[address >> (2 * level) & 3]))
            }));
        }
    },
    normal: |[a, b, c]| (a.cross(b) + b.cross(c) + c.cross(a)).normalize(),
    camera: |angle, distance, aspect| {
        let ((sin, cos), focal) = (angle.sin_cos(), 3f32.sqrt());
        let w = Vec4::new(sin, 0.0, -cos, distance);
        let z = w * (100.1 / 99.9) - Vec4::W * (20.0 / 99.9);
        Mat4::from_cols(Vec4::new(cos, 0.0, sin, 0.0) * focal / aspect, Vec4::Y * focal, z, w)
            .transpose()
    },
    depth_test: |nearest, depth| depth < std::mem::replace(nearest, nearest.min(depth)),
};

/// A solid's faces, each anticlockwise from outside, in whatever order its corners came.
fn faces(solid: Solid) -> [[Vec3; 3]; 4] {
    [0, 1, 2, 3].map(|skipped| {
        let [a, b, c] = [1, 2, 3].map(|k| solid[(skipped + k) % 4]);
        if (b - a).cross(c - a).dot(a - solid[skipped]) > 0.0 { [a, b, c] } else { [a, c, b] }
    })
}

impl Work {
    pub fn main(self) {
        run_lab(&self, CHECKS, Self::show);
    }

    fn solids(&self, whole: Solid, depth: u32) -> Vec<Solid> {
        let mut solids = Vec::new();
        (self.subdivide)(whole, depth, &mut |solid| solids.push(solid));
        solids
    }

    /// A small rasteriser around the four functions. A face's colour shows its normal.
    fn render(&self, size: Size, angle: f32, depth: u32) -> Picture {
        let (mut picture, mut depths) =
            (Picture::new(size, Color::BLACK), vec![f32::INFINITY; size.area()]);
        let camera = (self.camera)(angle, 3.0, size.width as f32 / size.height as f32);
        let tilted = WHOLE.map(|corner| Quat::from_rotation_x(0.45) * corner);
        for face in self.solids(tilted, depth).into_iter().flat_map(faces) {
            // Nothing clips here, so a face that reaches behind the eye is left out.
            if face.iter().any(|corner| (camera * corner.extend(1.0)).w <= 0.0) {
                continue;
            }
            let color = Color::from_unit((self.normal)(face) * 0.45 + 0.55);
            let [a, b, c] = face.map(|corner| camera.project_point3(corner)).map(|ndc| {
                ((ndc.xy() * Vec2::new(0.5, -0.5) + 0.5) * size.as_vec2()).extend(ndc.z)
            });
            let (low, high) = (
                a.min(b).min(c).xy().as_uvec2(),
                a.max(b).max(c).xy().min(size.as_vec2() - 1.0).as_uvec2(),
            );
            let to_weights = Mat2::from_cols((b - a).xy(), (c - a).xy()).inverse();
            for (x, y) in (low.y..=high.y).flat_map(|y| (low.x..=high.x).map(move |x| (x, y))) {
                let along = to_weights * (Vec2::new(x as f32, y as f32) + 0.5 - a.xy());
                let is_inside = along.cmpge(Vec2::ZERO).all() && along.element_sum() <= 1.0;
                if is_inside
                    && (self.depth_test)(
                        &mut depths[size.index(x, y)],
                        a.z + along.dot(Vec2::new(b.z - a.z, c.z - a.z)),
                    )
                {
                    picture.set(x as i32, y as i32, color);
                }
            }
        }
        picture
    }

    /// Adds pictures of the truth, and of the truth with one of the student's functions in it.
    fn with_pictures(self, fixture: &mut Fixture, failure: Failure) -> Failure {
        let size = fixture.size();
        failure.showing(TRUTH.render(size, 0.5, 2), self.render(size, 0.5, 2), Color::BLACK)
    }

    fn recursion(&self, fixture: &mut Fixture) -> Outcome {
        for depth in [2, 0, 1, fixture.random.random_range(3..5)] {
            let whole =
                WHOLE.map(|corner| corner + Vec3::from_array(fixture.random.random()) * 0.3);
            let (expected, actual) = (TRUTH.solids(whole, depth), self.solids(whole, depth));
            require(actual.len() == expected.len(), || {
                Failure::mismatch(
                    format!("tetrahedra at depth {depth}"),
                    expected.len(),
                    actual.len(),
                )
                .because("each split keeps one part at each of the four corners")
            })?;
            let is_there = |wanted: &Solid| {
                actual.iter().any(|solid| {
                    wanted
                        .iter()
                        .all(|corner| solid.iter().any(|other| other.distance(*corner) < 1e-4))
                })
            };
            require(expected.iter().all(is_there), || {
                let failure = Failure::new(format!(
                    "at depth {depth}, the tetrahedra are at the wrong positions"
                ))
                .because(
                    "a part is one corner with the midpoints of the three edges that meet there",
                );
                Self { subdivide: self.subdivide, ..TRUTH }.with_pictures(fixture, failure)
            })?;
        }
        Ok(())
    }

    fn normals(&self, fixture: &mut Fixture) -> Outcome {
        faces(WHOLE.map(|corner| corner + Vec3::from_array(fixture.random.random()) * 0.3)).into_iter().try_for_each(|face| {
            let (expected, actual) = ((TRUTH.normal)(face), (self.normal)(face));
            require(expected.distance(actual) < 1e-3, || {
                let failure = Failure::mismatch(format!("normal({face:.2?})"), format!("{expected:.3}"), format!("{actual:.3}")).explained([
                    (expected.distance(actual.normalize()) < 1e-3, "the direction is right, but the length is not 1"),
                    (expected.distance(-actual.normalize()) < 1e-3, "it points inward: exchanging the two sides of a cross product reverses it"),
                ]);
                Self { normal: self.normal, ..TRUTH }.with_pictures(fixture, failure)
            })
        })
    }

    fn cameras(&self, fixture: &mut Fixture) -> Outcome {
        let usual @ [angle, distance, aspect] =
            [0.3..1.2, 2.5..4.0, 1.2..1.8].map(|range| fixture.random.random_range(range));
        [
            usual,
            [-2.0 * angle, distance, aspect],
            [0.0, distance, aspect],
            [angle, 2.0 * distance, aspect],
            [angle, distance, 0.6],
        ]
        .into_iter()
        .try_for_each(|values| self.camera_at(values, fixture))
    }

    fn camera_at(&self, [angle, distance, aspect]: [f32; 3], fixture: &mut Fixture) -> Outcome {
        let (expected, actual) =
            ((TRUTH.camera)(angle, distance, aspect), (self.camera)(angle, distance, aspect));
        let is = |matrix: Mat4| {
            WHOLE.iter().all(|&corner| {
                matrix.project_point3(corner).distance(actual.project_point3(corner)) < 1e-3
            })
        };
        require(is(expected), || {
            let projection = (TRUTH.camera)(0.0, 0.0, aspect);
            let corner = WHOLE.into_iter().max_by(|a, b| {
                let miss = |corner: &Vec3| {
                    expected.project_point3(*corner).distance(actual.project_point3(*corner))
                };
                miss(a).total_cmp(&miss(b))
            });
            let corner = corner.unwrap_or_default();
            let (rotation, translation) =
                (Mat4::from_rotation_y(angle), Mat4::from_translation(Vec3::NEG_Z * distance));
            let wrong_orders = [
                projection * rotation * translation,
                rotation * translation * projection,
                translation * rotation * projection,
                rotation * projection * translation,
                translation * projection * rotation,
            ];
            let widening = actual.y_axis.y / expected.y_axis.y;
            let is_other_lens = is(Mat4::from_scale(Vec3::new(widening, widening, 1.0)) * expected);
            let what = format!(
                "where camera({angle:.2}, {distance:.2}, {aspect:.2}) takes {corner}, after dividing by w"
            );
            let shown = |matrix: Mat4| format!("{:.3}", matrix.project_point3(corner));
            let failure = Failure::mismatch(what, shown(expected), shown(actual)).explained([
                (wrong_orders.into_iter().any(is), "the matrices are in the wrong order: the one on the right acts first, so it is projection * translation * rotation"),
                (is((TRUTH.camera)(angle, -distance, aspect)), "the solid is behind the eye, which looks along -z"),
                (is((TRUTH.camera)(-angle, distance, aspect)), "the solid rotates the wrong way"),
                (is((TRUTH.camera)(angle, distance, 1.0)), "the aspect ratio is not used"),
                (is_other_lens, "the field of view is wrong: it is 60 degrees, and glam wants radians"),
            ]);
            Self { camera: self.camera, ..TRUTH }.with_pictures(fixture, failure)
        })
    }

    fn picture(&self, fixture: &mut Fixture) -> Outcome {
        let (near, far) =
            (fixture.random.random_range(0.1..0.4), fixture.random.random_range(0.6..0.9));
        // After the division by w, a depth can be negative.
        for (known, depth) in [
            (f32::INFINITY, far),
            (far, near),
            (near, far),
            (-near, -far),
            (-far, -near),
            (0.99, 0.98999),
            (0.98999, 0.99),
        ] {
            let mut stored = known;
            let (is_drawn, is_nearer) = ((self.depth_test)(&mut stored, depth), depth < known);
            require(is_drawn == is_nearer && stored == known.min(depth), || {
                let describe = |is_drawn: bool, stored: f32| {
                    format!("{is_drawn}, with {stored} in the buffer")
                };
                let what = format!("depth_test with {known} in the buffer and a face at {depth}");
                let expected = describe(is_nearer, known.min(depth));
                let failure = Failure::mismatch(what, expected, describe(is_drawn, stored));
                let failure = failure.explained([
                    (is_drawn && is_nearer && stored == known, "the new depth is not recorded, so there is no depth test: the last face drawn wins"),
                    (!is_drawn && !is_nearer && stored == depth, "the depth is stored although the face is hidden, so the buffer forgets the nearest thing"),
                    (!is_drawn && is_nearer && (self.depth_test)(&mut { near }, far), "the comparison is the wrong way round: a smaller depth is nearer"),
                ]);
                Self { depth_test: self.depth_test, ..TRUTH }.with_pictures(fixture, failure)
            })?;
        }
        let (size, angle) = (fixture.size(), fixture.random.random_range(0.2..1.3));
        same_picture(
            &TRUTH.render(size, angle, 2),
            &self.render(size, angle, 2),
            Color::BLACK,
            0.002,
        )
    }

    fn show(&self, _: &mut Fixture) -> Outcome {
        let work = *self;
        screen::show_pictures(move |view, frame| Ok(work.render(view.size, frame as f32 / 80.0, 3)))
    }
}

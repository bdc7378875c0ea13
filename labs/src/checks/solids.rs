//! Lab 15: pictures against a ray caster's, and the bytes and draw calls that reached OpenGL.

use crate::diagnose::stages::bare_gl::{self, Display, Fallible, explained, render, sends_nothing};
use crate::diagnose::stages::{self, Recorder, Reference, vertices::Expected};
use crate::diagnose::{differing, same_picture};
use crate::harness::fixture::{Checks, Fixture, run_lab};
use crate::harness::spy::{self, GlCalls};
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::camera::rh::proj::opengl::perspective;
use gasket_lab::glam::{IVec3, Mat3, Mat4, Vec2, Vec3, Vec4};
use gasket_lab::{Color, Picture, Size};
use glium::{BackfaceCullingMode, Depth, DepthTest, DrawParameters, index::PrimitiveType};
use rand::RngExt;

pub const CHECKS: Checks<Work> = &[
    ("a cube of 24 vertices and 36 indices", 2, |work, _| work.mesh()),
    ("the positions of the cubes", 1, |work, _| work.layout()),
    ("a lit, rotating sponge", 3, Work::picture),
    ("indices, the depth test and culling", 1, Work::parameters),
    ("instancing", 3, Work::instancing),
];

/// A face that is made by a rotation has 0.99999994 where another has 1.
const ROUNDING: f32 = 1e-4;

/// Each vertex's position and normal, and the indices.
pub type Cube = (Vec<[[f32; 3]; 2]>, Vec<u16>);
/// Draws a frame at an angle, instanced or not.
pub type Draw = Box<dyn Fn(&mut Recorder<'_>, f32, bool) -> Fallible>;

pub struct Work {
    pub cube: fn() -> Cube,
    pub places: fn(u32) -> Vec<Vec3>,
    pub start: fn(&Display, u32) -> Fallible<Draw>,
    pub main: fn() -> Fallible,
}

/// A cell is in the sponge unless two of its coordinates have a 1 at the same place in base 3.
fn centres(depth: u32) -> Vec<Vec3> {
    let cells = 3i32.pow(depth);
    let is_kept = |cell: &IVec3| {
        (0..depth)
            .all(|digit| (*cell / 3i32.pow(digit) % 3).cmpeq(IVec3::ONE).bitmask().count_ones() < 2)
    };
    let all =
        (0..cells.pow(3)).map(|k| IVec3::new(k % cells, k / cells % cells, k / cells / cells));
    all.filter(is_kept).map(|cell| (cell.as_vec3() * 2.0 + 1.0) / cells as f32 - 1.0).collect()
}

fn rotation(angle: f32) -> Mat3 {
    Mat3::from_rotation_x(0.5) * Mat3::from_rotation_y(angle)
}

/// The normal of the face at each pixel, with no triangles and no projection matrix: a ray through
/// the pixel, and the first cube on it.
fn cast(depth: u32, size: Size, angle: f32) -> Vec<Option<Vec3>> {
    let (back, half, centres) =
        (rotation(angle).transpose(), 3f32.powi(-(depth as i32)), centres(depth));
    let (eye, aspect) = (back * Vec3::Z * 5.0, size.width as f32 / size.height as f32);
    let normal_at = |(x, y): (u32, u32)| {
        let clip = (Vec2::new(x as f32, y as f32) + 0.5) / size.as_vec2() * 2.0 - 1.0;
        let ray = back * (clip * Vec2::new(aspect, -1.0) * 22.5f32.to_radians().tan()).extend(-1.0);
        let hit = |centre: &Vec3, half: f32| {
            let (a, b) = ((*centre - half - eye) / ray, (*centre + half - eye) / ray);
            let (enters, leaves) = (a.min(b), a.max(b));
            (enters.max_element() < leaves.min_element())
                .then(|| (enters.max_element(), enters.max_position()))
        };
        hit(&Vec3::ZERO, 1.0)?;
        let (_, axis) = centres
            .iter()
            .filter_map(|centre| hit(centre, half))
            .min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(Vec3::AXES[axis] * -ray[axis].signum() + 0.0)
    };
    (0..size.height).flat_map(|y| (0..size.width).map(move |x| (x, y))).map(normal_at).collect()
}

fn shaded(normals: &[Option<Vec3>], size: Size, rotation: Mat3) -> Picture {
    Picture::from_fn(size, |x, y| {
        normals[size.index(x, y)].map_or(Color::BLACK, |normal| {
            let facing = (rotation * normal).dot(Vec3::new(0.36, 0.48, 0.8));
            Color::from_unit(Vec3::new(1.0, 0.6, 0.2) * (0.3 + 0.7 * facing.max(0.0)))
        })
    })
}

impl Work {
    pub fn main(self) {
        let show = |work: &Self, _: &mut Fixture| (work.main)().map_err(explained);
        run_lab(&self, CHECKS, show);
    }

    fn mesh(&self) -> Outcome {
        let (vertices, indices) = (self.cube)();
        require((vertices.len(), indices.len()) == (24, 36), || {
            Failure::mismatch(
                "vertices and indices",
                "24 and 36",
                format!("{} and {}", vertices.len(), indices.len()),
            )
        })?;
        require(indices.iter().all(|&index| index < 24), || {
            Failure::new("an index is 24 or more, and there is no such vertex")
        })?;
        let mut sums = [Vec3::ZERO; 6];
        for triangle in indices.as_chunks::<3>().0 {
            let [places @ [a, b, c], normals] =
                [0, 1].map(|k| triangle.map(|index| Vec3::from(vertices[usize::from(index)][k])));
            let normal = normals[0];
            let is_on_a_face = normals.iter().all(|other| other.abs_diff_eq(normal, ROUNDING))
                && Vec3::AXES.iter().any(|axis| axis.abs_diff_eq(normal.abs(), ROUNDING))
                && places.iter().all(|place| {
                    place.abs().abs_diff_eq(Vec3::ONE, ROUNDING) && place.dot(normal) > 0.0
                });
            let failure = |what: &str| {
                Failure::new(format!(
                    "the triangle {triangle:?}, with corners {places:?} and normals {normals:?}, {what}"
                ))
            };
            require(is_on_a_face, || failure("is not on the face that its normals point out of"))?;
            let area = (b - a).cross(c - a).dot(normal) / 2.0;
            require((area - 2.0).abs() < 0.01, || {
                failure("is not half a face, going anticlockwise").explained([(
                    (area + 2.0).abs() < 0.01,
                    "it goes clockwise when seen from outside, so culling would drop it",
                )])
            })?;
            sums[normal.abs().max_position() * 2 + usize::from(normal.element_sum() < 0.0)] +=
                a + b + c;
        }
        // Two triangles cover a face exactly if their corners balance about its middle.
        let is_covered =
            |(k, sum): (usize, &Vec3)| sum.abs().abs_diff_eq(Vec3::AXES[k / 2] * 6.0, 0.01);
        require(sums.iter().enumerate().all(is_covered), || {
            Failure::new("the triangles do not cover each of the six faces once")
        })
    }

    fn layout(&self) -> Outcome {
        [1, 0, 2, 3].into_iter().try_for_each(|depth| {
            let (expected, actual) = (centres(depth), (self.places)(depth));
            require(actual.len() == expected.len(), || {
                Failure::mismatch(format!("cubes at depth {depth}"), expected.len(), actual.len())
            })?;
            let missing = expected
                .iter()
                .find(|centre| !actual.iter().any(|place| place.abs_diff_eq(**centre, 1e-4)));
            missing.map_or(Ok(()), |centre| {
                Err(Failure::new(format!(
                    "at depth {depth}, no cube has its centre at {centre:.3}"
                )))
            })
        })
    }

    /// Starts a sponge, and requires each of its frames to be right. Returns what `new` and the
    /// last frame did.
    fn frames(
        &self,
        depth: u32,
        views: &[(Size, f32)],
        is_instanced: bool,
    ) -> Outcome<[GlCalls; 2]> {
        let display = bare_gl::display()?;
        let (draw, at_start) = spy::watch(|| (self.start)(&display, depth));
        let (draw, mut last) = (draw.map_err(explained)?, GlCalls::default());
        for &(size, angle) in views {
            let draw = |target: &mut Recorder<'_>| draw(target, angle, is_instanced);
            let (frame, normals) = (render(&display, size, None, &draw)?, cast(depth, size, angle));
            let picture = shaded(&normals, size, rotation(angle));
            if let Err(failure) = same_picture(&picture, &frame.picture, Color::BLACK, 0.005) {
                let is_unrotated = |actual: &Picture| {
                    differing(&shaded(&normals, size, Mat3::IDENTITY), actual) * 200 < size.area()
                };
                let reference = Reference {
                    picture: &picture,
                    primitive: PrimitiveType::TrianglesList,
                    vertices: self.vertices(depth, size, angle),
                    parameters: DrawParameters {
                        depth: Depth { test: DepthTest::IfLess, write: true, ..Depth::default() },
                        backface_culling: BackfaceCullingMode::CullClockwise,
                        ..Default::default()
                    },
                    part_at: &|x, y| {
                        Some(format!("A face with the normal {:.0}", normals[size.index(x, y)]?))
                    },
                    color_mistake: &|actual| {
                        is_unrotated(actual).then_some(
                            "the light rotates with the sponge: the normals must be rotated too",
                        )
                    },
                };
                // The stages take the student's own cube and positions to be right.
                let cause = match self.mesh().and_then(|()| self.layout()) {
                    Ok(()) => stages::cause(&display, &reference, &draw),
                    Err(_) => {
                        Some("`cube` or `places` is wrong: start with the first two checks".into())
                    }
                };
                return Err(Failure { cause, ..failure }
                    .during(format!("at depth {depth}, angle {angle:.2} and size {size}")));
            }
            last = frame.seen;
        }
        Ok([at_start, last])
    }

    /// Where the vertices of the student's cubes belong, and where some mistakes would put them.
    fn vertices(&self, depth: u32, size: Size, angle: f32) -> Expected<'static> {
        let ((corners, indices), places) = ((self.cube)(), (self.places)(depth));
        let corners: Vec<Vec3> = indices
            .iter()
            .filter_map(|&index| Some(corners.get(usize::from(index))?[0].into()))
            .collect();
        let (scale, aspect) = (3f32.powi(-(depth as i32)), size.width as f32 / size.height as f32);
        let placed = |matrix: Mat4, scale: f32, spread: f32| -> Vec<Vec4> {
            let cube = |&place: &Vec3| {
                corners
                    .iter()
                    .map(move |&corner| matrix * (corner * scale + place * spread).extend(1.0))
            };
            places.iter().flat_map(cube).collect()
        };
        let through = |matrix: Mat4| placed(matrix, scale, 1.0);
        let projection = perspective(45f32.to_radians(), aspect, 0.1, 100.0);
        let translation = Mat4::from_translation(Vec3::new(0.0, 0.0, -5.0));
        let (camera, turned) =
            (projection * translation, |angle: f32| Mat4::from_mat3(rotation(angle)));
        let right = camera * turned(angle);
        let (transposed, order) = (
            "a matrix is transposed: GLSL wants its columns, and the vector on its right",
            "the matrices are in the wrong order: the one on the right acts first",
        );
        let mistakes = vec![
            (
                through(perspective(45.0, aspect, 0.1, 100.0) * translation * turned(angle)),
                "the field of view is in degrees, and glam wants radians",
            ),
            (through(camera * turned(angle.to_radians())), "the angle is in radians already"),
            (through(camera * turned(-angle)), "it rotates the wrong way"),
            (through(camera.transpose() * turned(angle)), transposed),
            (through(camera * turned(angle).transpose()), transposed),
            (through(right.transpose()), transposed),
            (through(projection * turned(angle) * translation), order),
            (through(translation * projection * turned(angle)), order),
            (through(turned(angle) * camera), order),
            (through(camera * Mat4::from_rotation_y(angle) * Mat4::from_rotation_x(0.5)), order),
            (placed(right, scale, 0.0), "every cube is at the origin: its position is not added"),
            (
                placed(right, scale, scale),
                "the positions are scaled too: scale the cube first, and then move it",
            ),
        ];
        Expected { size, positions: through(right), mistakes }
    }

    /// One view, then another angle, and then another shape of window.
    fn views(fixture: &mut Fixture) -> [(Size, f32); 3] {
        let (size, angle) = (fixture.size(), fixture.random.random_range(0.25..0.55));
        [(size, angle), (size, angle + 2.0), (Size::new(181, 233), angle + 2.0)]
    }

    fn picture(&self, fixture: &mut Fixture) -> Outcome {
        let views = Self::views(fixture);
        [(0, &views[..1]), (1, &views[..]), (2, &views[..1])]
            .into_iter()
            .try_for_each(|(depth, views)| self.frames(depth, views, false).map(drop))
    }

    fn parameters(&self, fixture: &mut Fixture) -> Outcome {
        let [_, seen] = self.frames(1, &Self::views(fixture)[..1], false)?;
        require(seen.draws.len() == 20, || {
            Failure::mismatch("draw calls for 20 cubes, one at a time", 20, seen.draws.len())
        })?;
        sends_nothing(&seen)?;
        stores_nothing(&seen)
    }

    fn instancing(&self, fixture: &mut Fixture) -> Outcome {
        let views = Self::views(fixture);
        self.frames(1, &views, true)?;
        let [at_start, seen] = self.frames(2, &views[..1], true)?;
        require(matches!(seen.draws[..], [draw] if draw.instances == 400), || {
            Failure::mismatch(
                "draw calls for 400 cubes",
                "one, with 400 instances",
                seen.draws.len(),
            )
        })?;
        let most = 24 * 24 + 36 * 4 + 400 * 16;
        require(at_start.uploaded_bytes <= most, || {
            Failure::mismatch(
                "bytes uploaded for one cube and 400 positions",
                format!("at most {most}"),
                at_start.uploaded_bytes,
            )
        })?;
        sends_nothing(&seen)?;
        stores_nothing(&seen)
    }
}

fn stores_nothing(seen: &GlCalls) -> Outcome {
    let is_cube = |draw: &spy::Draw| {
        draw.is_indexed && draw.primitive == spy::TRIANGLES && draw.vertices == 36
    };
    require(seen.draws.iter().all(is_cube), || {
        Failure::new("a draw call is not of TRIANGLES with the cube's 36 indices")
    })?;
    require(seen.draws.iter().all(|draw| draw.culls), || {
        Failure::new("the picture is right, but back faces are drawn too")
            .because("culling is not among the draw parameters")
    })
}

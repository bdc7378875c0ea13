//! Lab 15: pictures against a ray caster's, and the bytes and draw calls that reached OpenGL.

use super::bare_gl::{self, Display, Fallible, explained, frame, sends_nothing};
use crate::diagnose::{differing, same_picture};
use crate::fixture::{Fixture, run_lab};
use crate::spy::{self, GlCalls};
use crate::verdict::{Check, Failure, Outcome, require};
use gasket_lab::glam::{IVec3, Mat3, Vec2, Vec3};
use gasket_lab::{Color, Picture, Size};
use glium::framebuffer::SimpleFrameBuffer;
use rand::RngExt;

pub const CHECKS: &[Check] = &[
    ("a cube of 24 vertices and 36 indices", 2),
    ("the positions of the cubes", 1),
    ("a lit, rotating sponge", 3),
    ("indices, the depth test and culling", 1),
    ("instancing", 3),
];

/// Each vertex's position and normal, and the indices.
pub type Cube = (Vec<[[f32; 3]; 2]>, Vec<u16>);
/// Draws a frame at an angle, instanced or not.
pub type Draw = Box<dyn Fn(&mut SimpleFrameBuffer<'_>, f32, bool) -> Fallible>;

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

/// How the sponge is seen. The handout's way is the default, and the others are mistakes.
#[derive(Clone, Copy)]
struct Viewpoint {
    angle: f32,
    aspect: f32,
    turns_normals: bool,
    shows_insides: bool,
}

/// The picture with no triangles and no matrices: a ray through each pixel, and the first cube on
/// it.
fn cast(depth: u32, size: Size, viewpoint: Viewpoint) -> Picture {
    let (turn, half) = (
        Mat3::from_rotation_x(0.5) * Mat3::from_rotation_y(viewpoint.angle),
        3f32.powi(-(depth as i32)),
    );
    let (eye, centres, light) =
        (turn.transpose() * Vec3::Z * 5.0, centres(depth), Vec3::new(0.36, 0.48, 0.8));
    Picture::from_fn(size, |x, y| {
        let clip = (Vec2::new(x as f32, y as f32) + 0.5) / size.as_vec2() * 2.0 - 1.0;
        let ray = turn.transpose()
            * (clip * Vec2::new(viewpoint.aspect, -1.0) * 22.5f32.to_radians().tan()).extend(-1.0);
        let hit = |centre: &Vec3, half: f32| {
            let (a, b) = ((*centre - half - eye) / ray, (*centre + half - eye) / ray);
            let (enters, leaves) = (a.min(b), a.max(b));
            let face = if viewpoint.shows_insides {
                (leaves.min_element(), leaves.min_position(), 1.0)
            } else {
                (enters.max_element(), enters.max_position(), -1.0)
            };
            (enters.max_element() < leaves.min_element()).then_some(face)
        };
        let nearest = hit(&Vec3::ZERO, 1.0).and_then(|_| {
            centres.iter().filter_map(|centre| hit(centre, half)).min_by(|a, b| a.0.total_cmp(&b.0))
        });
        nearest.map_or(Color::BLACK, |(_, axis, side)| {
            let normal = Vec3::AXES[axis] * ray[axis].signum() * side;
            let normal = if viewpoint.turns_normals { turn * normal } else { normal };
            Color::from_unit(Vec3::new(1.0, 0.6, 0.2) * (0.3 + 0.7 * normal.dot(light).max(0.0)))
        })
    })
}

impl Work {
    pub fn main(self) {
        let show = |work: &Self, _: &mut Fixture| (work.main)().map_err(explained);
        run_lab(
            &self,
            &[Self::mesh, Self::layout, Self::picture, Self::parameters, Self::instancing],
            show,
        );
    }

    fn mesh(&self, _: &mut Fixture) -> Outcome {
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
            let is_on_a_face = normals == [normal; 3]
                && Vec3::AXES.contains(&normal.abs())
                && places.iter().all(|place| place.abs() == Vec3::ONE && place.dot(normal) == 1.0);
            let failure = |what: &str| {
                Failure::new(format!(
                    "the triangle {triangle:?}, with corners {places:?} and normals {normals:?}, {what}"
                ))
            };
            require(is_on_a_face, || failure("is not on the face that its normals point out of"))?;
            let area = (b - a).cross(c - a).dot(normal) / 2.0;
            require(area == 2.0, || {
                failure("is not half a face, going anticlockwise").explained([(
                    area == -2.0,
                    "it goes clockwise when seen from outside, so culling would drop it",
                )])
            })?;
            sums[normal.abs().max_position() * 2 + usize::from(normal.element_sum() < 0.0)] +=
                a + b + c;
        }
        // Two triangles cover a face exactly if their corners balance about its middle.
        let is_covered = |(k, sum): (usize, &Vec3)| sum.abs() == Vec3::AXES[k / 2] * 6.0;
        require(sums.iter().enumerate().all(is_covered), || {
            Failure::new("the triangles do not cover each of the six faces once")
        })
    }

    fn layout(&self, _: &mut Fixture) -> Outcome {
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
            let (picture, seen) =
                frame(&display, size, |target| draw(target, angle, is_instanced))?;
            let right = Viewpoint {
                angle,
                aspect: size.width as f32 / size.height as f32,
                turns_normals: true,
                shows_insides: false,
            };
            let is = |viewpoint: Viewpoint| {
                differing(&cast(depth, size, viewpoint), &picture) * 200 < size.area()
            };
            same_picture(&cast(depth, size, right), &picture, Color::BLACK, 0.005).map_err(
                |failure| {
                    let cause = failure
                        .cause
                        .clone()
                        .filter(|cause| cause.contains("flipped") || cause.contains("nothing"));
                    Failure { cause, ..failure }
                        .during(format!("at depth {depth}, angle {angle:.2} and size {size}"))
                        .explained([
                            (
                                is(Viewpoint { aspect: 1.0, ..right }),
                                "the aspect ratio is not used",
                            ),
                            (is(Viewpoint { angle: -angle, ..right }), "it rotates the wrong way"),
                            (
                                is(Viewpoint { turns_normals: false, ..right }),
                                "the light rotates with the sponge: the normals must be rotated too",
                            ),
                            (
                                is(Viewpoint { shows_insides: true, ..right }),
                                "the wrong faces are culled: back faces go clockwise",
                            ),
                            (
                                depth > 0
                                    && !seen.draws.is_empty()
                                    && seen.draws.iter().all(|draw| !draw.tests_depth),
                                "there is no depth test, so the cube that is drawn last wins",
                            ),
                        ])
                },
            )?;
            last = seen;
        }
        Ok([at_start, last])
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

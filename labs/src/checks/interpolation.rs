//! Lab 16: values, and pictures against OpenGL's.

use super::drive::corners;
use crate::diagnose::stages::vertices::in_clip_space;
use crate::diagnose::{Difference, differing, same_picture};
use crate::harness::fixture::{Checks, Fixture, own_shader, run_lab};
use crate::harness::screen;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::{Mat3, Vec2, Vec3, Vec4, Vec4Swizzles};
use gasket_lab::glium::{implement_vertex, index::PrimitiveType, uniforms::EmptyUniforms};
use gasket_lab::{Color, Machine, Picture, Settings, Size};
use rand::RngExt;
use std::cell::RefCell;

pub const CHECKS: Checks<Work> = &[
    ("barycentric weights", 2, Work::flat),
    ("perspective-correct weights", 2, Work::deep),
    ("a textured floor, as OpenGL draws it", 3, Work::picture),
    ("supersampling", 2, Work::samples),
    ("the smooth floor, as OpenGL draws it", 1, Work::smooth),
];

/// A corner as a vertex shader leaves it.
#[derive(Clone, Copy, Debug)]
pub struct Corner {
    pub clip: Vec4,
    /// Its texture coordinates.
    pub uv: Vec2,
}

type Supersample = fn(u32, u32, u32, &dyn Fn(Vec2) -> Vec3) -> Vec3;

#[derive(Clone, Copy)]
pub struct Work {
    pub weights: fn([Vec2; 3], Vec2) -> Vec3,
    pub in_space: fn(Vec3, Vec3) -> Vec3,
    pub texture_place: fn([Corner; 3], Vec2, Vec2) -> Option<Vec2>,
    pub supersample: Supersample,
}

#[derive(Clone, Copy)]
struct Vertex {
    clip: [f32; 4],
    uv: [f32; 2],
}
implement_vertex!(Vertex, clip, uv);

/// A square that lies below the eye, as two triangles which go round opposite ways.
fn floor(angle: f32) -> [[Corner; 3]; 2] {
    let [a, b, c, d] = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y].map(|uv| {
        let ground = Vec2::from_angle(angle).rotate(uv * 2.0 - 1.0);
        let w = 2.1 + ground.y;
        Corner { clip: Vec4::new(1.2 * ground.x, 0.9 * w - 1.5, 0.0, w), uv }
    });
    [[a, b, c], [a, d, c]]
}

/// One square is red, so that no flip and no exchange of u and v gives the same picture.
fn chessboard(uv: Vec2) -> Vec3 {
    match (uv * 8.0).floor().as_ivec2().to_array() {
        [2, 0] => Vec3::new(0.9, 0.2, 0.1),
        [u, v] if (u + v) % 2 == 0 => Vec3::new(1.0, 0.9, 0.6),
        _ => Vec3::new(0.2, 0.3, 0.6),
    }
}

/// The picture that OpenGL approximates. The floor is flat, so one matrix takes (u, v, 1) to its
/// clip position, and its inverse takes a pixel back.
fn exactly(
    triangles: &[[Corner; 3]; 2],
    size: Size,
    samples: u32,
    mistake: fn(Vec2) -> Vec2,
) -> Picture {
    let [a, b, c] = triangles[0].map(|corner| corner.clip.xyw());
    let to_floor = Mat3::from_cols(b - a, c - b, a).inverse();
    let shade = |place: Vec2| {
        let point = to_floor * in_clip_space(place, size).xyw();
        let uv = point.truncate() / point.z;
        if uv.min_element() >= 0.0 && uv.max_element() < 1.0 {
            chessboard(mistake(uv))
        } else {
            Vec3::ZERO
        }
    };
    Picture::from_fn(size, |x, y| {
        let sample = |k: u32| {
            Vec2::new(x as f32, y as f32)
                + (Vec2::new((k % samples) as f32, (k / samples) as f32) + 0.5) / samples as f32
        };
        Color::from_unit(
            (0..samples * samples).map(sample).map(shade).sum::<Vec3>()
                / (samples * samples) as f32,
        )
    })
}

/// Drivers differ in how finely they place corners. So a picture passes if it is like this driver's,
/// or like the exact one.
fn like_opengl(
    fixture: &mut Fixture,
    triangles: &[[Corner; 3]; 2],
    samples: u32,
    actual: &Picture,
    allowed: f64,
) -> Outcome {
    let size = actual.size();
    let is = |mistake: fn(Vec2) -> Vec2| {
        same_picture(&exactly(triangles, size, samples, mistake), actual, Color::BLACK, allowed)
            .is_ok()
    };
    match same_picture(
        &by_opengl(fixture, triangles, size, samples)?,
        actual,
        Color::BLACK,
        allowed,
    ) {
        Err(failure) if !is(|uv| uv) => {
            let cause = Difference::shown_by(&failure)
                .filter(|it| {
                    matches!(
                        it,
                        Difference::UpsideDown | Difference::Mirrored | Difference::Nothing
                    )
                })
                .map(|it| it.words().into());
            Err(Failure { cause, ..failure }.explained([
                (is(|uv| Vec2::new(uv.y, uv.x)), "u and v are exchanged"),
                (is(|uv| 1.0 - uv), "u and v are both flipped"),
                (is(|uv| Vec2::new(1.0 - uv.x, uv.y)), "u is flipped"),
                (is(|uv| Vec2::new(uv.x, 1.0 - uv.y)), "v is flipped"),
            ]))
        }
        _ => Ok(()),
    }
}

/// OpenGL's picture. With several `samples` a side, it draws that much larger, and each block is
/// averaged.
fn by_opengl(
    fixture: &mut Fixture,
    triangles: &[[Corner; 3]; 2],
    size: Size,
    samples: u32,
) -> Outcome<Picture> {
    let gl = fixture.gl(&Machine::default())?;
    let vertices: Vec<Vertex> = triangles
        .as_flattened()
        .iter()
        .map(|corner| Vertex { clip: corner.clip.into(), uv: corner.uv.into() })
        .collect();
    gl.clear(
        &Settings::from_flags(&format!(
            "--size {}x{}",
            size.width * samples,
            size.height * samples
        ))?
        .view(),
    )?;
    let program = gl.program(&own_shader("floor.vert")?, &own_shader("floor.frag")?)?;
    gl.draw(&gl.upload(&vertices)?, PrimitiveType::TrianglesList, &program, &EmptyUniforms)?;
    let large = gl.read()?;
    Ok(Picture::from_fn(size, |x, y| {
        let block = (0..samples * samples).filter_map(|k| {
            large.get((x * samples + k % samples) as i32, (y * samples + k / samples) as i32)
        });
        Color::from_unit(block.map(Color::unit).sum::<Vec3>() / (samples * samples) as f32)
    }))
}

impl Work {
    pub fn main(self) {
        run_lab(&self, CHECKS, Self::show);
    }

    fn render(&self, triangles: &[[Corner; 3]; 2], size: Size, samples: Option<u32>) -> Picture {
        let shade = |place: Vec2| {
            triangles
                .iter()
                .find_map(|&corners| (self.texture_place)(corners, size.as_vec2(), place))
                .map_or(Vec3::ZERO, chessboard)
        };
        Picture::from_fn(size, |x, y| {
            Color::from_unit(match samples {
                Some(samples) => (self.supersample)(x, y, samples, &shade),
                None => shade(Vec2::new(x as f32, y as f32) + 0.5),
            })
        })
    }

    /// The point is made from the weights, so they are known beforehand.
    fn flat(&self, fixture: &mut Fixture) -> Outcome {
        let [a, b, c] = corners(fixture, Size::new(300, 200));
        let some = Vec2::new(
            fixture.random.random_range(0.1..0.2),
            fixture.random.random_range(0.3..0.35),
        );
        let all = [
            some.extend(1.0 - some.element_sum()),
            Vec3::X,
            Vec3::Y,
            Vec3::Z,
            Vec3::new(0.0, 0.25, 0.75),
            Vec3::new(-0.5, 0.7, 0.8),
        ];
        for (triangle, expected) in [[a, b, c], [a, c, b]]
            .into_iter()
            .flat_map(|triangle| all.map(|weights| (triangle, weights)))
        {
            let point: Vec2 = (0..3).map(|k| triangle[k] * expected[k]).sum();
            let actual = (self.weights)(triangle, point);
            let is = |other: Vec3| actual.abs_diff_eq(other, 1e-3);
            let Vec3 { x, y, z } = expected;
            require(is(expected), || {
                Failure::mismatch(format!("weights({triangle:.1?}, {point:.1})"), format!("{expected:.3}"), format!("{actual:.3}")).explained([
                (is(Vec3::new(y, z, x)) || is(Vec3::new(z, x, y)), "the weights are in the wrong order: a corner's weight comes from the edge opposite it"),
                (is(expected.abs()) || is(-expected), "the areas must keep their signs, the whole triangle's too"),
                (!is(Vec3::ZERO) && (actual / actual.element_sum()).abs_diff_eq(expected, 1e-3), "they are in proportion, but do not add up to 1"),
            ])
            })?;
        }
        Ok(())
    }

    /// The weights in space are chosen, and projected to give those on the screen.
    fn deep(&self, fixture: &mut Fixture) -> Outcome {
        let unit = |vector: Vec3| vector / vector.element_sum();
        for w in [
            Vec3::new(1.0, 2.0, 5.0),
            Vec3::new(4.0, 1.0, 1.0),
            Vec3::new(1.0, 4.0, 1.0),
            Vec3::splat(3.0),
        ] {
            let expected = unit(Vec3::from_array(fixture.random.random()) + 0.3);
            let (on_screen, actual) = (unit(expected * w), (self.in_space)(unit(expected * w), w));
            let is = |other: Vec3| actual.abs_diff_eq(other, 1e-4);
            require(is(expected), || {
                Failure::mismatch(
                    format!("in_space({on_screen:.3}, {w})"),
                    format!("{expected:.3}"),
                    format!("{actual:.3}"),
                )
                .explained([
                    (is(on_screen / w), "they do not add up to 1: divide by their sum"),
                    (
                        is(unit(on_screen * w)),
                        "each weight is multiplied by its w, and should be divided",
                    ),
                    (is(on_screen), "these are still the weights on the screen"),
                ])
            })?;
        }
        Ok(())
    }

    fn picture(&self, fixture: &mut Fixture) -> Outcome {
        let wide = fixture.size();
        [wide, Size::new(151, 207)].into_iter().try_for_each(|size| {
            let triangles = floor(fixture.random.random_range(0.2..0.6));
            let actual = self.render(&triangles, size, None);
            // With every w at 1, OpenGL makes the mistake too.
            let flattened = triangles.map(|corners| corners.map(|corner| Corner { clip: corner.clip / corner.clip.w, ..corner }));
            let is_affine = differing(&by_opengl(fixture, &flattened, size, 1)?, &actual) * 300 < size.area();
            like_opengl(fixture, &triangles, 1, &actual, 0.002).map_err(|failure| {
                failure.explained([(is_affine, "the squares bend at the diagonal: the texture is blended with the weights on the screen, not those in space")])
            })
        })
    }

    fn samples(&self, fixture: &mut Fixture) -> Outcome {
        for side in [2, 1, 3, 4] {
            let (x, y) = (fixture.random.random_range(1..50), fixture.random.random_range(60..99));
            let (asked, paint) = (RefCell::new(Vec::new()), |place: Vec2| {
                (place.fract() * place.fract()).extend(0.5)
            });
            let actual = (self.supersample)(x, y, side, &|place| {
                asked.borrow_mut().push(place);
                paint(place)
            });
            let grid = |offset: f32| {
                (0..side * side).map(move |k| {
                    Vec2::new(x as f32, y as f32)
                        + (Vec2::new((k % side) as f32, (k / side) as f32) + offset) / side as f32
                })
            };
            let asked = asked.take();
            let is_grid = |offset: f32| {
                asked.len() == grid(offset).len()
                    && grid(offset)
                        .all(|wanted| asked.iter().any(|place| place.distance(wanted) < 1e-3))
            };
            let what = format!("supersample({x}, {y}, {side})");
            require(is_grid(0.5), || {
                Failure::mismatch(
                    format!("the positions that {what} looks at"),
                    format!("{:.2?}", grid(0.5).collect::<Vec<_>>()),
                    format!("{:.2?}", &asked[..asked.len().min(20)]),
                )
                .explained([(
                    is_grid(0.0),
                    "the samples are at the corners of their cells, and belong at the centres",
                )])
            })?;
            let expected = grid(0.5).map(paint).sum::<Vec3>() / (side * side) as f32;
            require(actual.abs_diff_eq(expected, 1e-3), || {
                Failure::mismatch(&what, format!("{expected:.3}"), format!("{actual:.3}"))
                    .explained([(
                        actual.abs_diff_eq(expected * side as f32, 1e-3),
                        "there are side × side samples to divide by, not side",
                    )])
            })?;
        }
        Ok(())
    }

    fn smooth(&self, fixture: &mut Fixture) -> Outcome {
        let (size, triangles) = (Size::new(160, 110), floor(fixture.random.random_range(0.2..0.6)));
        like_opengl(fixture, &triangles, 3, &self.render(&triangles, size, Some(3)), 0.015)
    }

    /// Large pixels, with one sample each on the left and nine on the right.
    fn show(&self, _: &mut Fixture) -> Outcome {
        let work = *self;
        screen::show_pictures(move |view, frame| {
            let (size, triangles) = (
                Size::new(view.size.width.div_ceil(5), view.size.height.div_ceil(5)),
                floor(frame as f32 / 200.0),
            );
            let halves = [None, Some(3)].map(|samples| work.render(&triangles, size, samples));
            Ok(Picture::from_fn(view.size, |x, y| {
                halves[usize::from(2 * x >= view.size.width)]
                    .get(x as i32 / 5, y as i32 / 5)
                    .unwrap_or_default()
            }))
        })
    }
}

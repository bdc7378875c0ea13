//! Lab 10: the picture.

use crate::diagnose::{Difference, differing, same_picture};
use crate::harness::fixture::{Checks, Fixture, own_shader, run_lab};
use crate::harness::screen;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::gl::{Gl, Program};
use gasket_lab::glam::Vec2;
use gasket_lab::glium::{implement_vertex, index::PrimitiveType, uniform};
use gasket_lab::measure::Trial;
use gasket_lab::{Color, Machine, Picture, Settings, Size};
use rand::RngExt;

pub const CHECKS: Checks<Work> = &[
    ("each corner carries its c", 2, Work::values),
    ("the varying reaches every pixel", 3, Work::varying),
    ("the Mandelbrot set", 5, Work::picture),
];

/// A vertex: its place in clip space, and the complex number there.
#[derive(Clone, Copy, Debug)]
pub struct Corner {
    pub position: [f32; 2],
    pub corner_c: [f32; 2],
}
implement_vertex!(Corner, position, corner_c);

pub struct Work {
    pub corners: fn(Vec2, f32, Size) -> [Corner; 6],
}

fn c_at(clip: Vec2, center: Vec2, span: f32, size: Size) -> Vec2 {
    center + clip * size.as_vec2() * (span / 2.0 / size.as_vec2().min_element())
}

fn draw(
    gl: &Gl,
    program: &Program,
    corners: [Corner; 6],
    size: Size,
    limit: i32,
) -> Outcome<Picture> {
    // Any pixel that the triangles miss stays this colour.
    gl.clear(&Settings::from_flags(&format!("--size {size} --background magenta"))?.view())?;
    gl.draw(
        &gl.upload(&corners)?,
        PrimitiveType::TrianglesList,
        program,
        &uniform! { limit: limit },
    )?;
    Ok(gl.read()?)
}

impl Work {
    pub fn main(self) {
        run_lab(&self, CHECKS, Self::show);
    }

    fn values(&self, fixture: &mut Fixture) -> Outcome {
        let wide = fixture.size();
        for size in [wide, Size::new(wide.height, wide.width), Size::new(100, 100)] {
            let (center, span) = (
                Vec2::from_array(fixture.random.random()) * 2.0 - 1.0,
                fixture.random.random_range(1.0..3.0),
            );
            for Corner { position, corner_c } in (self.corners)(center, span, size) {
                let is = |clip: Vec2, size: Size| {
                    c_at(clip, center, span, size).distance(corner_c.into()) < 1e-3
                };
                let clip = Vec2::from(position);
                require(is(clip, size), || {
                    let what = format!(
                        "c at the corner {clip}, for centre {center:.2}, span {span:.2} and a picture of {size}"
                    );
                    Failure::mismatch(
                        what,
                        format!("{:.3}", c_at(clip, center, span, size)),
                        format!("{:.3}", Vec2::from(corner_c)),
                    )
                    .explained([
                        (
                            is(clip * Vec2::new(1.0, -1.0), size),
                            "y is flipped: clip space and the imaginary axis both point up",
                        ),
                        (
                            is(clip, Size::new(1, 1)),
                            "the picture is stretched: the span belongs to the shorter side, and the longer one reaches further",
                        ),
                        (
                            is(clip * 2.0, size),
                            "the span is the whole side, so an edge is half of it from the centre",
                        ),
                    ])
                })?;
            }
        }
        Ok(())
    }

    /// Joins the student's vertex shader to a fragment shader that paints c as red and green.
    fn varying(&self, fixture: &mut Fixture) -> Outcome {
        let (gl, size) = (fixture.gl(&Machine::default())?, fixture.size());
        let program = gl.program(&fixture.shader("field.vert")?, &own_shader("show_c.frag")?)?;
        let (center, span) = (Vec2::splat(0.5), fixture.random.random_range(0.45..0.55));
        let actual = draw(&gl, &program, (self.corners)(center, span, size), size, 1)?;
        let expected = Picture::from_fn(size, |x, y| {
            let clip = ((Vec2::new(x as f32, y as f32) + 0.5) / size.as_vec2() * 2.0 - 1.0)
                * Vec2::new(1.0, -1.0);
            Color::from_unit(c_at(clip, center, span, size).extend(0.0))
        });
        same_picture(&expected, &actual, Color(0xff00ff), 0.0).map_err(|failure| {
            failure.explained([
                (
                    actual.pixels().contains(&Color(0xff00ff)),
                    "the two triangles do not cover the picture",
                ),
                (
                    actual.pixels().iter().all(|&color| color == actual.pixels()[0]),
                    "every pixel gets the same c: the vertex shader does not pass its corner's on",
                ),
            ])
        })
    }

    fn picture(&self, fixture: &mut Fixture) -> Outcome {
        // With a low limit, the pixels that escape on the very last step are a wide band.
        [fixture.random.random_range(20..50), 4, 2, 1]
            .into_iter()
            .try_for_each(|limit| self.picture_with(limit, fixture))
    }

    fn picture_with(&self, limit: i32, fixture: &mut Fixture) -> Outcome {
        let (gl, size) = (fixture.gl(&Machine::default())?, fixture.size());
        let program = fixture.program(&gl, "field.vert", "field.frag")?;
        let center = Vec2::new(
            fixture.random.random_range(-0.7..-0.4),
            fixture.random.random_range(0.25..0.45),
        );
        let span = fixture.random.random_range(1.8..2.2) * if limit < 5 { 2.0 } else { 1.0 };
        let flags = format!(
            "--scene mandelbrot --size {size} --center {},{} --span {span} --iterations {limit}",
            center.x, center.y
        );
        let expected = Trial::new(&Settings::from_flags(&flags)?, None)?.picture()?;
        let actual = draw(&gl, &program, (self.corners)(center, span, size), size, limit)?;

        // Each mistake is made here on the CPU, and named only if it gives the student's very
        // picture.
        let is = |step: fn(Vec2, Vec2) -> Vec2, bound: f32, last: i32, shift: i32| {
            let slipped = Picture::from_fn(size, |x, y| {
                let clip = ((Vec2::new(x as f32, y as f32) + 0.5) / size.as_vec2() * 2.0 - 1.0)
                    * Vec2::new(1.0, -1.0);
                let (c, mut z) = (c_at(clip, center, span, size), Vec2::ZERO);
                let escape = (1..=last).find(|_| {
                    z = step(z, c);
                    z.length_squared() > bound
                });
                escape.map(|n| n + shift).filter(|&n| n > 0).map_or(Color::BLACK, |n| {
                    let t = (n as f32).ln() / (limit as f32 + 1.0).ln();
                    Color::from_unit(gasket_lab::glam::Vec3::new(t, t, 0.35 * (1.0 - t)))
                })
            });
            differing(&slipped, &actual) * 200 < size.area()
        };
        let right = |z: Vec2, c: Vec2| z.rotate(z) + c;
        let in_turn = |z: Vec2, c: Vec2| {
            let x = z.x * z.x - z.y * z.y + c.x;
            Vec2::new(x, 2.0 * x * z.y + c.y)
        };
        let in_turn_before_c = |z: Vec2, c: Vec2| {
            let x = z.x * z.x - z.y * z.y;
            Vec2::new(x, 2.0 * x * z.y) + c
        };
        same_picture(&expected, &actual, Color::BLACK, 0.01).map_err(|failure| {
            let cause = Difference::shown_by(&failure).filter(|it| matches!(it, Difference::UpsideDown | Difference::Mirrored)).map(|it| it.words().into());
            Failure { cause, ..failure }.during(format!("with a limit of {limit}")).explained([
                (
                    actual.pixels().iter().all(|&color| color == actual.pixels()[0]),
                    "every pixel has the same colour",
                ),
                (
                    is(right, 4.0, limit - 1, 0),
                    "the last step is left out: the loop must take `limit` steps",
                ),
                (is(right, 4.0, limit + 1, 0), "the loop takes one step more than `limit`"),
                (
                    is(right, 4.0, limit, -1)
                        || is(right, 4.0, limit + 1, -1)
                        || is(right, 4.0, limit, 1),
                    "the set is right, but the colours are not: count the steps from 1, with z starting at 0",
                ),
                (
                    is(right, 2.0, limit, 0) || is(right, 16.0, limit, 0),
                    "the set is right, but the colours are not: compare |z|² with 4, or |z| with 2",
                ),
                (
                    is(|z, c| z * z + c, 4.0, limit, 0),
                    "on a vec2, `z * z` squares each part by itself, which is not the complex square",
                ),
                (
                    is(in_turn, 4.0, limit, 0) || is(in_turn_before_c, 4.0, limit, 0),
                    "the new real part is used for the imaginary one: both must come from the old z",
                ),
            ])
        })
    }

    fn show(&self, fixture: &mut Fixture) -> Outcome {
        let corners = self.corners;
        let gl = fixture.gl(&Machine::default())?;
        let mut program = screen::HotReload::new(
            &gl,
            ["field.vert", "field.frag"].map(|name| fixture.folder.join(name)),
            Ok,
        );
        screen::show_pictures(move |view, _| {
            let (half, side) = (view.size.as_vec2() / 2.0, view.size.as_vec2().min_element());
            let center = (view.origin() + half / view.zoom() - half) * Vec2::new(3.0, -3.0) / side
                - Vec2::X / 2.0;
            draw(&gl, program.get()?, corners(center, 3.0 / view.zoom(), view.size), view.size, 200)
        })
    }
}

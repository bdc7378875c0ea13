//! Lab 04: the picture, on real OpenGL.

use super::drive::Case;
use crate::diagnose::same_picture;
use crate::fixture::{Fixture, run_lab};
use crate::screen;
use crate::verdict::{Check, Outcome};
use gasket_lab::gl::{Gl, Point, Program};
use gasket_lab::glam::Vec2;
use gasket_lab::glium::{index::PrimitiveType, uniform};
use gasket_lab::{Canvas, Color, Machine, Picture, Settings, View};
use rand::RngExt;

pub const CHECKS: &[Check] =
    &[("each point is in its pixel", 5), ("the point size", 3), ("the colour", 2)];

pub struct Work;

fn draw(gl: &Gl, program: &Program, points: &[Point], view: &View) -> Outcome<Picture> {
    let uniforms = uniform! { size: view.size.as_vec2().to_array(), point_size: view.point_size as f32, color: view.color.unit().to_array() };
    gl.clear(view)?;
    gl.draw(&gl.upload(points)?, PrimitiveType::Points, program, &uniforms)?;
    Ok(gl.read()?)
}

/// The expected and the actual picture of a random gasket, and their view.
fn pictures(
    fixture: &mut Fixture,
    points: u64,
    point_size: u32,
) -> Outcome<(Picture, Picture, View)> {
    let machine = Machine::default();
    let gl = fixture.gl(&machine)?;
    let program = fixture.program(&gl, "points.vert", "points.frag")?;
    let settings = Settings::from_flags(&format!(
        "{} --point-size {point_size}",
        Case::random(fixture)?.with_points(points)?.flags
    ))?;
    let (scene, view, mut canvas) =
        (settings.scene(&machine), settings.view(), Canvas::new(&machine));
    canvas.clear(&view);
    canvas.draw(&scene.stream(0), &view)?;

    // Away from the edges of its pixel, a point lands there whether the shader centres it or not.
    let mut vertices = Vec::new();
    scene.stream(0).for_each_point(|point| {
        vertices.push(Point {
            position: (point.floor() + 0.1 + Vec2::from_array(fixture.random.random()) * 0.8)
                .into(),
        })
    });
    Ok((canvas.picture(), draw(&gl, &program, &vertices, &view)?, view))
}

/// Compares shapes alone, so that each check is about one thing.
fn same_shape((expected, actual, view): (Picture, Picture, View)) -> Outcome {
    let shape = |picture: &Picture| {
        Picture::from_fn(view.size, |x, y| {
            if picture.get(x as i32, y as i32) == Some(view.background) {
                Color::BLACK
            } else {
                Color::WHITE
            }
        })
    };
    same_picture(&shape(&expected), &shape(&actual), Color::BLACK, 0.0)
}

impl Work {
    pub fn main(self) {
        run_lab(&self, &[Self::places, Self::sizes, Self::colors], Self::show);
    }

    fn places(&self, fixture: &mut Fixture) -> Outcome {
        (0..3).try_for_each(|_| same_shape(pictures(fixture, 2000, 1)?))
    }

    fn sizes(&self, fixture: &mut Fixture) -> Outcome {
        [3, 1, 3 + 2 * fixture.random.random_range(1..4)].into_iter().try_for_each(|side| {
            same_shape(pictures(fixture, 150, side)?).map_err(|failure| {
                let is_small =
                    failure.cause.as_ref().is_some_and(|cause| cause.contains("missing"));
                failure.explained([(
                    is_small,
                    "the points are too small: `gl_PointSize` does not follow the uniform",
                )])
            })
        })
    }

    fn colors(&self, fixture: &mut Fixture) -> Outcome {
        let (expected, actual, view) = pictures(fixture, 2000, 1)?;
        same_picture(&expected, &actual, view.background, 0.0)
    }

    fn show(&self, fixture: &mut Fixture) -> Outcome {
        let gl = fixture.gl(&Machine::default())?;
        let mut program = screen::HotReload::new(
            &gl,
            ["points.vert", "points.frag"].map(|name| fixture.folder.join(name)),
            Ok,
        );
        screen::show_pictures(move |view, _| {
            let settings = Settings::from_flags(&format!(
                "--size {} --points 4000 --point-size 3 --color orange --seed 1",
                view.size
            ))?;
            let mut points = Vec::new();
            settings.scene(&Machine::default()).stream(0).for_each_point(|point| {
                points.push(Point { position: ((point - view.origin()) * view.zoom()).into() })
            });
            draw(&gl, program.get()?, &points, &settings.view())
        })
    }
}

//! Lab 04: the vertex shader's output, and the picture.

use super::drive::Case;
use crate::diagnose::stages::vertices::{Expected, in_clip_space, is_in_depth_range};
use crate::diagnose::{Difference, same_picture};
use crate::harness::fixture::{Checks, Fixture, run_lab};
use crate::harness::screen;
use crate::harness::spy::capture_positions;
use crate::protocol::{Failure, Outcome, require};
use crate::reference::raster::on_screen;
use gasket_lab::gl::{Gl, Point, Program};
use gasket_lab::glam::{Vec2, Vec4};
use gasket_lab::glium::{index::PrimitiveType, uniform};
use gasket_lab::{Canvas, Color, Machine, Picture, Settings, View};
use rand::RngExt;

pub const CHECKS: Checks<Work> = &[
    ("each point is in its pixel", 5, Work::places),
    ("the point size", 3, Work::sizes),
    ("the colour", 2, Work::colors),
];

pub struct Work;

fn draw(gl: &Gl, program: &Program, points: &[Point], view: &View) -> Outcome<Picture> {
    let uniforms = uniform! { size: view.size.as_vec2().to_array(), point_size: view.point_size as f32, color: view.color.unit().to_array() };
    gl.clear(view)?;
    gl.draw(&gl.upload(points)?, PrimitiveType::Points, program, &uniforms)?;
    Ok(gl.read()?)
}

/// The student's shaders, and a random gasket with its right picture.
struct Trial {
    gl: Gl,
    program: Program,
    view: View,
    /// The top left corner of each point's pixel.
    pixels: Vec<Vec2>,
    expected: Picture,
}

impl Trial {
    fn new(fixture: &mut Fixture, points: u64, point_size: u32) -> Outcome<Self> {
        let machine = Machine::default();
        let gl = fixture.spied_gl(&machine)?;
        let program = fixture.program(&gl, "points.vert", "points.frag")?;
        let flags = Case::random(fixture)?.with_points(points)?.flags;
        let settings = Settings::from_flags(&format!("{flags} --point-size {point_size}"))?;
        let (scene, view, mut canvas) =
            (settings.scene(&machine), settings.view(), Canvas::new(&machine));
        canvas.clear(&view);
        canvas.draw(&scene.stream(0), &view)?;
        let mut pixels = Vec::new();
        scene.stream(0).for_each_point(|point| pixels.push(point.floor()));
        Ok(Self { gl, program, view, pixels, expected: canvas.picture() })
    }

    /// Draws each point at `offset()` inside its pixel.
    fn draw(&self, mut offset: impl FnMut() -> Vec2) -> Outcome<Picture> {
        let points: Vec<Point> = self
            .pixels
            .iter()
            .map(|&pixel| Point { position: (pixel + offset()).into() })
            .collect();
        draw(&self.gl, &self.program, &points, &self.view)
    }

    /// Drivers round differently near the edge of a pixel, so pictures have points at the centres.
    fn pictures(self) -> Outcome<(Picture, Picture, View)> {
        let actual = self.draw(|| Vec2::splat(0.5))?;
        Ok((self.expected, actual, self.view))
    }

    /// Requires the vertex shader to leave each point inside its pixel. It may move it to the centre.
    fn stays_in_its_pixel(&self, fixture: &mut Fixture) -> Outcome {
        let size = self.view.size;
        let (actual, positions) = capture_positions(|| {
            self.draw(|| Vec2::from_array(fixture.random.random()) * 0.8 + 0.1)
        });
        let actual = actual?;
        let is_stray = |(clip, pixel): &(&Vec4, &Vec2)| {
            !(is_in_depth_range(**clip) && on_screen(**clip, size).abs_diff_eq(**pixel + 0.5, 0.48))
        };
        let strays = positions.iter().zip(&self.pixels).filter(is_stray).count();
        require(strays == 0, || {
            let centres =
                self.pixels.iter().map(|&pixel| in_clip_space(pixel + 0.5, size)).collect();
            let (_, centred) = capture_positions(|| self.draw(|| Vec2::splat(0.5)));
            let cause =
                Expected { size, positions: centres, mistakes: Vec::new() }.explain(&centred, 0.02);
            let failure = Failure::new(format!(
                "{strays} of {} points are not in their pixels",
                positions.len()
            ));
            Failure { cause, ..failure }.showing(
                self.expected.clone(),
                actual,
                self.view.background,
            )
        })
    }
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
        run_lab(&self, CHECKS, Self::show);
    }

    fn places(&self, fixture: &mut Fixture) -> Outcome {
        (0..3).try_for_each(|_| {
            let trial = Trial::new(fixture, 2000, 1)?;
            trial.stays_in_its_pixel(fixture)?;
            same_shape(trial.pictures()?)
        })
    }

    fn sizes(&self, fixture: &mut Fixture) -> Outcome {
        [3, 1, 3 + 2 * fixture.random.random_range(1..4)].into_iter().try_for_each(|side| {
            same_shape(Trial::new(fixture, 150, side)?.pictures()?).map_err(|failure| {
                let is_small = Difference::shown_by(&failure) == Some(Difference::Missing);
                failure.explained([(
                    is_small,
                    "the points are too small: `gl_PointSize` does not follow the uniform",
                )])
            })
        })
    }

    fn colors(&self, fixture: &mut Fixture) -> Outcome {
        let (expected, actual, view) = Trial::new(fixture, 2000, 1)?.pictures()?;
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

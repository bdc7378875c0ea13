//! Lab 14: pictures, and what reached OpenGL.

use crate::diagnose::same_picture;
use crate::diagnose::stages::bare_gl::{self, Display, Fallible, explained, render, sends_nothing};
use crate::diagnose::stages::vertices::{Expected, in_clip_space};
use crate::diagnose::stages::{self, Recorder, Reference};
use crate::harness::fixture::{Checks, Fixture, run_lab};
use crate::harness::spy::{self, GlCalls};
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::{Vec2, Vec3};
use gasket_lab::{Color, Picture, Size};
use glium::{Blend, BlendingFunction, DrawParameters, LinearBlendingFactor, index::PrimitiveType};
use rand::RngExt;
use winit::event::{DeviceId, ElementState, MouseButton, WindowEvent};

pub const CHECKS: Checks<Work> = &[
    ("one buffer and one program, made once", 2, Work::set_up),
    ("each dot is in its pixel, in its colour", 3, Work::picture),
    ("a pan changes only a uniform", 2, Work::panning),
    ("the point size, and adding light", 2, Work::parameters),
    ("dragging", 1, Work::dragging),
];

/// A position in pixels, and a colour.
pub type Dot = ([f32; 2], [f32; 3]);
/// Draws a frame, with a pan and a point size.
pub type Draw = Box<dyn Fn(&mut Recorder<'_>, [f32; 2], f32) -> Fallible>;

pub struct Work {
    pub start: fn(&Display, &[Dot]) -> Fallible<Draw>,
    /// The pan after these events.
    pub pan_after: fn(&[WindowEvent]) -> [f32; 2],
    pub main: fn() -> Fallible,
}

/// Dots on pixel centres, well inside any picture, and nine pixels or more apart. They lie
/// below a diagonal, so that no mirror image looks the same.
fn dots(fixture: &mut Fixture) -> Vec<Dot> {
    let cells =
        (0..14).flat_map(|row| (0..=row).map(move |column| Vec2::new(column as f32, row as f32)));
    let dot = |cell: Vec2| {
        let place =
            (cell * 10.0 + 25.0 + Vec2::from_array(fixture.random.random()) * 2.0).floor() + 0.5;
        (place.into(), (Vec3::from_array(fixture.random.random()) * 0.35 + 0.1).into())
    };
    cells.map(dot).collect()
}

fn expected(dots: &[Dot], size: Size, pan: [f32; 2], side: i32) -> Picture {
    let mut picture = Picture::new(size, Color::BLACK);
    for (place, color) in dots {
        let middle = (Vec2::from(*place) + Vec2::from(pan)).floor().as_ivec2();
        for (x, y) in (0..side * side)
            .map(|k| (middle.x + k % side - side / 2, middle.y + k / side - side / 2))
        {
            let under = picture.get(x, y).unwrap_or_default().unit();
            picture.set(x, y, Color::from_unit(under + Vec3::from(*color)));
        }
    }
    picture
}

struct Running {
    display: Display,
    draw: Draw,
    dots: Vec<Dot>,
}

impl Running {
    /// Draws a frame, and requires the right picture.
    fn shows(&self, size: Size, pan: [f32; 2], side: i32) -> Outcome<GlCalls> {
        let draw = |target: &mut Recorder<'_>| (self.draw)(target, pan, side as f32);
        let (frame, picture) =
            (render(&self.display, size, None, &draw)?, expected(&self.dots, size, pan, side));
        let Err(failure) = same_picture(&picture, &frame.picture, Color::BLACK, 0.0) else {
            return Ok(frame.seen);
        };

        let moved = |by: Vec2| {
            self.dots.iter().map(|dot| in_clip_space(Vec2::from(dot.0) + by, size)).collect()
        };
        let pan = Vec2::from(pan);
        let mistakes = vec![
            (moved(Vec2::ZERO), "the pan has no effect"),
            (
                moved(-pan),
                "the pan goes the wrong way: it is added to a dot's position, in pixels with y down",
            ),
            (
                self.dots
                    .iter()
                    .map(|dot| (Vec2::from(dot.0) + pan).extend(0.0).extend(1.0))
                    .collect(),
                "the positions are still in pixels, and clip space runs from -1 to 1",
            ),
        ];
        let add = BlendingFunction::Addition {
            source: LinearBlendingFactor::One,
            destination: LinearBlendingFactor::One,
        };
        let dot_at = |x: u32, y: u32| {
            let is_here =
                |dot: &Dot| (Vec2::from(dot.0) + pan).distance(Vec2::new(x as f32, y as f32)) < 1.0;
            self.dots.iter().position(is_here).map(|dot| format!("Dot {dot}"))
        };
        let reference = Reference {
            picture: &picture,
            primitive: PrimitiveType::Points,
            vertices: Expected { size, positions: moved(pan), mistakes },
            parameters: DrawParameters {
                point_size: Some(side as f32),
                blend: Blend { color: add, ..Blend::default() },
                ..Default::default()
            },
            part_at: &dot_at,
            color_mistake: &|_| None,
        };
        let failure = Failure { cause: stages::cause(&self.display, &reference, &draw), ..failure };
        Err(failure.during(format!("at {size}, with the pan {pan} and a point size of {side}")))
    }
}

impl Work {
    pub fn main(self) {
        let show = |work: &Self, _: &mut Fixture| (work.main)().map_err(explained);
        run_lab(&self, CHECKS, show);
    }

    fn started(&self, dots: Vec<Dot>) -> Outcome<(Running, GlCalls)> {
        let display = bare_gl::display()?;
        let (draw, seen) = spy::watch(|| (self.start)(&display, &dots));
        Ok((Running { draw: draw.map_err(explained)?, display, dots }, seen))
    }

    fn set_up(&self, fixture: &mut Fixture) -> Outcome {
        for count in [fixture.random.random_range(60..100), 1] {
            let (_, seen) = self.started(dots(fixture)[..count].to_vec())?;
            require((20 * count..=32 * count).contains(&seen.uploaded_bytes), || {
                Failure::mismatch(
                    format!("bytes that `new` uploads for {count} dots, of five `f32` each"),
                    20 * count,
                    seen.uploaded_bytes,
                )
            })?;
            require(seen.programs_linked == 1, || {
                Failure::mismatch("programs that `new` links", 1, seen.programs_linked)
            })?;
        }
        Ok(())
    }

    fn picture(&self, fixture: &mut Fixture) -> Outcome {
        let ((running, _), wide) = (self.started(dots(fixture))?, fixture.size());
        [wide, Size::new(wide.width + 41, wide.height), Size::new(201, 333)]
            .into_iter()
            .try_for_each(|size| running.shows(size, [0.0; 2], 1).map(drop))
    }

    fn panning(&self, fixture: &mut Fixture) -> Outcome {
        let ((running, _), size) = (self.started(dots(fixture))?, fixture.size());
        for pan in [[17.0, 0.0], [0.0, 13.0], [-60.0, -45.0], [0.0; 2]] {
            let seen = running.shows(size, pan, 1)?;
            sends_nothing(&seen)?;
            let is_one = matches!(seen.draws[..], [draw] if draw.primitive == spy::POINTS && draw.vertices == running.dots.len());
            require(is_one, || {
                Failure::mismatch("draw calls in a frame", "one, of POINTS", seen.draws.len())
            })?;
        }
        Ok(())
    }

    fn parameters(&self, fixture: &mut Fixture) -> Outcome {
        let ((running, _), size) = (self.started(dots(fixture))?, fixture.size());
        for side in [3, 7] {
            running.shows(size, [0.0; 2], side)?;
        }
        // Now each dot has another on top of it.
        let over: Vec<Dot> = running
            .dots
            .iter()
            .zip(dots(fixture))
            .map(|((place, _), (_, color))| (*place, color))
            .collect();
        let (doubled, _) = self.started([running.dots, over].concat())?;
        doubled.shows(size, [0.0; 2], 3).map(drop)
    }

    fn dragging(&self, fixture: &mut Fixture) -> Outcome {
        let device_id = DeviceId::dummy();
        let to = |place: Vec2| WindowEvent::CursorMoved {
            device_id,
            position: (f64::from(place.x), f64::from(place.y)).into(),
        };
        let click = |button: MouseButton, state: ElementState| WindowEvent::MouseInput {
            device_id,
            state,
            button,
        };
        let (down, up) = (
            click(MouseButton::Left, ElementState::Pressed),
            click(MouseButton::Left, ElementState::Released),
        );
        let [a, b, c, d] = [0.0, 1.0, 2.0, 3.0]
            .map(|k| (Vec2::from_array(fixture.random.random()) * 90.0 + 100.0 * k).floor());
        let [right_down, right_up] = [ElementState::Pressed, ElementState::Released]
            .map(|state| click(MouseButton::Right, state));
        // During a drag, winit goes on reporting a pointer that has left the window.
        let outside = -b;
        for (story, events, expected) in [
            ("a drag", vec![to(a), down.clone(), to(b)], b - a),
            ("a drag in two moves", vec![to(a), down.clone(), to(b), to(c)], c - a),
            ("moves with no button", vec![to(a), to(b)], Vec2::ZERO),
            (
                "a drag, and a move after it",
                vec![to(a), down.clone(), to(b), up.clone(), to(c)],
                b - a,
            ),
            (
                "two drags",
                vec![to(a), down.clone(), to(b), up.clone(), to(d), down.clone(), to(c)],
                b - a + c - d,
            ),
            ("a drag with the right button", vec![to(a), right_down.clone(), to(b)], Vec2::ZERO),
            (
                "a drag with a right click in the middle of it",
                vec![to(a), down.clone(), to(b), right_down, right_up, to(c)],
                c - a,
            ),
            (
                "a release with no press, as after a click that opened the window",
                vec![to(a), up, to(b)],
                Vec2::ZERO,
            ),
            (
                "a drag past the top left corner, where positions are negative",
                vec![to(a), down, to(outside)],
                outside - a,
            ),
        ] {
            let actual = Vec2::from((self.pan_after)(&events));
            require(actual.distance(expected) < 0.01, || {
                Failure::mismatch(format!("the pan after {story}"), expected, actual)
            })?;
        }
        Ok(())
    }
}

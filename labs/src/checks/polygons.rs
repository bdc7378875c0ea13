//! Lab 07: the picture, and the bytes a frame.

use super::drive::Case;
use super::walk::{Game, dots};
use crate::diagnose::same_picture;
use crate::harness::fixture::{Checks, Fixture, own_shader, run_lab};
use crate::harness::screen;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::gl::{Gl, Program, Shader};
use gasket_lab::glam::{Vec2, Vec3};
use gasket_lab::{Color, Machine, Picture, View};
use rand::RngExt;
use rand::rngs::SmallRng;
use std::f32::consts::TAU;

pub const CHECKS: Checks<Work> = &[
    ("the polygon's corners", 2, Work::corners),
    ("the game, with any ratio", 2, Work::game),
    ("points fade with age", 3, Work::fading),
    ("a frame uploads only its new points", 3, Work::bytes),
];

/// Draws one frame: takes its number, its new points and the view.
pub type Film = Box<dyn FnMut(u32, &[Vec2], &View) -> gasket_lab::Result<()>>;

pub struct Work {
    pub polygon: fn(usize, Vec2, f32) -> Vec<Vec2>,
    pub chaos_game: fn(&[Vec2], f32, Vec2, usize, &mut SmallRng) -> Vec<Vec2>,
    /// Takes the most points that there will ever be.
    pub film: fn(&Gl, Program, usize) -> gasket_lab::Result<Film>,
}

/// Clockwise from straight up.
fn regular(count: usize, center: Vec2, radius: f32) -> Vec<Vec2> {
    (0..count)
        .map(|k| {
            center + Vec2::from_angle(TAU * k as f32 / count as f32).rotate(Vec2::NEG_Y * radius)
        })
        .collect()
}

impl Work {
    pub fn main(self) {
        run_lab(&self, CHECKS, Self::show);
    }

    fn corners(&self, fixture: &mut Fixture) -> Outcome {
        let size = fixture.size();
        [5, 3, 4, 6, 7, 8, 9, 10, 11, 12].into_iter().try_for_each(|count| {
            let (center, radius) = (
                size.as_vec2() / 2.0 + fixture.random.random_range(-9.0..9.0),
                fixture.random.random_range(60.0..90.0),
            );
            let (expected, actual) =
                (regular(count, center, radius), (self.polygon)(count, center, radius));
            let is = |corners: &[Vec2]| {
                corners.len() == actual.len()
                    && corners
                        .iter()
                        .all(|corner| actual.iter().any(|other| other.distance(*corner) < 0.05))
            };
            require(is(&expected), || {
                let blobs = |corners: &[Vec2]| {
                    dots(
                        size,
                        corners.iter().flat_map(|&corner| {
                            (0..81).map(move |k| {
                                corner + Vec2::new((k % 9 - 4) as f32, (k / 9 - 4) as f32)
                            })
                        }),
                    )
                };
                let turned = |by: Vec2| {
                    expected
                        .iter()
                        .map(|&corner| center + by.rotate(corner - center))
                        .collect::<Vec<_>>()
                };
                Failure::mismatch(
                    format!("polygon({count}, {center}, {radius:.1})"),
                    format!("{expected:.1?}"),
                    format!("{actual:.1?}"),
                )
                .explained([
                    (is(&turned(Vec2::NEG_X)), "y is flipped: on the screen, up is -y"),
                    (is(&turned(Vec2::Y)), "the first corner points right, and should point up"),
                ])
                .showing(blobs(&expected), blobs(&actual), Color::BLACK)
            })
        })
    }

    fn game(&self, fixture: &mut Fixture) -> Outcome {
        [5, 3, fixture.random.random_range(6..=8)].into_iter().try_for_each(|count| {
            let (size, ratio) = (fixture.size(), fixture.random.random_range(2.5..4.0));
            let (start, corners) =
                (size.as_vec2() / 3.0, regular(count, size.as_vec2() / 2.0, 90.0));
            Game { corners: &corners, ratio, start, size }.check(|count| {
                (self.chaos_game)(&corners, ratio, start, count, &mut fixture.random)
            })
        })
    }

    fn start(
        &self,
        fixture: &mut Fixture,
        machine: &Machine,
        capacity: usize,
    ) -> Outcome<(Gl, Film)> {
        let gl = fixture.gl(machine)?;
        let program = gl.program(
            &Shader::load(&fixture.folder.join("fade.vert"))?,
            &own_shader("varying.frag")?,
        )?;
        Ok((gl.clone(), (self.film)(&gl, program, capacity)?))
    }

    /// Plays 150 frames, some with no new points. `look` gets each one's number, new points and
    /// uploaded bytes.
    fn play(
        &self,
        fixture: &mut Fixture,
        mut look: impl FnMut(u32, usize, u64) -> Outcome,
    ) -> Outcome {
        let (machine, mut view) = (Machine::default(), Case::random(fixture)?.view);
        let (gl, mut film) = self.start(fixture, &machine, 150 * 12)?;
        let mut born: Vec<(Vec2, u32)> = Vec::new();
        for frame in 0..150 {
            // Some numbers are left out, as when a slow computer drops frames.
            if (40..46).contains(&frame) {
                continue;
            }
            if frame == 100 {
                view = Case::random(fixture)?.view;
            }
            let count = if frame % 7 == 3 { 0 } else { fixture.random.random_range(4..12) };
            // They advance across the picture, so the fade shows as a gradient.
            let new: Vec<Vec2> = (0..count)
                .map(|_| {
                    Vec2::new(frame as f32 * 1.5 + 9.0, fixture.random.random_range(5.0..180.0))
                        .floor()
                        + 0.5
                })
                .collect();
            born.extend(new.iter().map(|&point| (point, frame)));
            let (drawn, costs) = machine.meter().measure(|| film(frame, &new, &view));
            drawn?;
            super::drive::all_set(&gl)?;
            look(frame, count, costs.uploaded_bytes)?;
            if [60, 66, 149].contains(&frame) {
                shows_ages(&gl.read()?, &born, frame, &view)?;
            }
        }
        Ok(())
    }

    fn fading(&self, fixture: &mut Fixture) -> Outcome {
        self.play(fixture, |_, _, _| Ok(()))
    }

    fn bytes(&self, fixture: &mut Fixture) -> Outcome {
        self.play(fixture, |frame, new, bytes| {
            require(bytes <= 32 * new as u64, || {
                Failure::mismatch(format!("bytes uploaded in frame {frame}, which has {new} new points"), format!("at most {}", 32 * new), bytes)
                    .because("it is uploading old points again every frame: a point's birth frame never changes, so send it once and make `now` a uniform")
            })
        })
    }

    fn show(&self, fixture: &mut Fixture) -> Outcome {
        const CAPACITY: usize = 40_000;
        let (gl, start) = (fixture.gl(&Machine::default())?, self.film);
        let (files, shared) =
            ([fixture.folder.join("fade.vert"), "labs/shaders/varying.frag".into()], gl.clone());
        let mut live = screen::HotReload::new(&gl, files, move |program| {
            Ok((start(&shared, program, CAPACITY)?, 0))
        });
        let corners = (self.polygon)(5, Vec2::new(400.0, 430.0), 400.0);
        let points =
            (self.chaos_game)(&corners, 2.618, Vec2::splat(400.0), CAPACITY, &mut fixture.random);
        screen::show_pictures(move |view, _| {
            let (film, frame) = live.get()?;
            film(*frame, points.chunks(50).nth(*frame as usize).unwrap_or_default(), view)?;
            *frame += 1;
            Ok(gl.read()?)
        })
    }
}

fn shows_ages(actual: &Picture, born: &[(Vec2, u32)], now: u32, view: &View) -> Outcome {
    let picture = |whiteness: &dyn Fn(f32) -> f32| {
        let mut picture = Picture::new(view.size, view.background);
        for &(point, frame) in born {
            let color = Vec3::new(0.6, 0.2, 1.0)
                .lerp(Vec3::ONE, whiteness((now - frame) as f32 / 120.0).clamp(0.0, 1.0));
            picture.set(point.x as i32, point.y as i32, Color::from_unit(color));
        }
        picture
    };
    let is = |whiteness: &dyn Fn(f32) -> f32| {
        crate::diagnose::differing(&picture(whiteness), actual) == 0
    };
    same_picture(&picture(&|age| age), actual, view.background, 0.0).map_err(|failure| {
        failure.explained([
            (
                is(&|_| 0.0),
                "no point ever ages: is `now` passed under that name, and is the age `now - born`?",
            ),
            (
                is(&|age| 1.0 - age),
                "the weights are swapped: a new point is violet, and an old one white",
            ),
            (is(&|age| age * 120.0), "the fade takes one frame: divide the age by 120"),
        ])
    })
}

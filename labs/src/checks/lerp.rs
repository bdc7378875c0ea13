//! Lab 01: values and properties.

use super::drive::corners;
use super::walk::{Game, dots};
use crate::harness::fixture::{Checks, Fixture, run_lab};
use crate::harness::screen;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::{Mat2, Vec2, Vec3};
use gasket_lab::{Color, Picture};
use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

pub const CHECKS: Checks<Work> = &[
    ("lerp", 2, Work::lerps),
    ("midpoint", 1, Work::midpoints),
    ("a random point in the triangle", 3, Work::random_points),
    ("blending colours", 2, Work::blends),
    ("the chaos game", 2, Work::game),
];

#[derive(Clone, Copy)]
pub struct Work {
    pub lerp: fn(Vec2, Vec2, f32) -> Vec2,
    pub midpoint: fn(Vec2, Vec2) -> Vec2,
    pub point_in_triangle: fn([Vec2; 3], &mut SmallRng) -> Vec2,
    pub blend: fn(Vec3, Vec3, f32) -> Vec3,
    pub chaos_game: fn([Vec2; 3], Vec2, usize, &mut SmallRng) -> Vec<Vec2>,
}

const SWAPPED: &str = "the weights are swapped: at t = 0 all the weight belongs to the first end";

fn place(fixture: &mut Fixture) -> Vec2 {
    Vec2::new(
        fixture.random.random_range(10..500) as f32,
        fixture.random.random_range(10..500) as f32,
    )
}

impl Work {
    pub fn main(self) {
        run_lab(&self, CHECKS, Self::show);
    }

    fn lerps(&self, fixture: &mut Fixture) -> Outcome {
        [0.25, 0.0, 1.0, 0.5, fixture.random.random(), fixture.random.random()]
            .into_iter()
            .try_for_each(|t| {
                let (a, b) = (place(fixture), place(fixture));
                let actual = (self.lerp)(a, b, t);
                let is = |other: Vec2| actual.distance(other) < 1e-2;
                require(is(a.lerp(b, t)), || {
                    Failure::mismatch(format!("lerp({a}, {b}, {t})"), a.lerp(b, t), actual)
                        .explained([
                            (is(b.lerp(a, t)), SWAPPED),
                            (
                                is((b - a) * t),
                                "that is the step from `a`, not the point that it leads to",
                            ),
                            (is(a + b * t), "the way from `a` to `b` is `b - a`, not `b`"),
                        ])
                })
            })
    }

    fn midpoints(&self, fixture: &mut Fixture) -> Outcome {
        (0..5).try_for_each(|_| {
            let (a, b) = (place(fixture), place(fixture));
            let actual = (self.midpoint)(a, b);
            require(actual.distance(a.midpoint(b)) < 1e-2, || {
                Failure::mismatch(format!("midpoint({a}, {b})"), a.midpoint(b), actual).explained([
                    (actual == a + b / 2.0, "only `b` is halved: `/` binds more tightly than `+`"),
                ])
            })
        })
    }

    fn random_points(&self, fixture: &mut Fixture) -> Outcome {
        (0..3).try_for_each(|turn| self.random_points_in(turn, fixture))
    }

    /// `turn` says which corner comes first.
    fn random_points_in(&self, turn: usize, fixture: &mut Fixture) -> Outcome {
        let size = fixture.size();
        let mut triangle = corners(fixture, size);
        triangle.rotate_left(turn);
        let [a, b, c] = triangle;
        let points: Vec<Vec2> =
            (0..4000).map(|_| (self.point_in_triangle)(triangle, &mut fixture.random)).collect();
        let to_weights = Mat2::from_cols(b - a, c - a).inverse();
        let weights = |point: Vec2| {
            let along = to_weights * (point - a);
            along.extend(1.0 - along.x - along.y)
        };
        let outside =
            points.iter().filter(|&&point| !weights(point).cmpge(Vec3::splat(-1e-3)).all()).count();
        // Of the sixteen small triangles of two subdivisions, each must get some.
        let cells: std::collections::HashSet<[i32; 3]> = points
            .iter()
            .filter(|&&point| weights(point).min_element() > 0.01)
            .map(|&point| (weights(point) * 4.0).as_ivec3().to_array())
            .collect();
        let failure = if outside > 0 {
            Failure::new(format!("{outside} of 4000 points are outside the triangle")).because("a point leaves the triangle when its weights add up to more than 1; a lerp between two points inside \
                 never does")
        } else if cells.len() < 16 {
            Failure::new("the points do not reach every part of the triangle").because(
                "the points stay on a line or a curve: each lerp needs a random number of its own",
            )
        } else {
            return Ok(());
        };
        let inside = Picture::from_fn(size, |x, y| {
            if weights(Vec2::new(x as f32, y as f32)).min_element() > 0.0 {
                Color::YELLOW
            } else {
                Color::BLACK
            }
        });
        Err(failure.showing(inside, dots(size, points), Color::BLACK))
    }

    fn blends(&self, fixture: &mut Fixture) -> Outcome {
        [0.0, 1.0, fixture.random.random(), fixture.random.random()].into_iter().try_for_each(|t| {
            let [a, b] = [(); 2]
                .map(|()| (Vec3::from_array(fixture.random.random()) * 100.0).round() / 100.0);
            let actual = (self.blend)(a, b, t);
            require(actual.distance(a.lerp(b, t)) < 1e-4, || {
                Failure::mismatch(format!("blend({a}, {b}, {t})"), a.lerp(b, t), actual)
                    .explained([(actual.distance(b.lerp(a, t)) < 1e-4, SWAPPED)])
            })
        })
    }

    fn game(&self, fixture: &mut Fixture) -> Outcome {
        let size = fixture.size();
        let triangle = corners(fixture, size);
        // The start is anywhere, so that it cannot be worked out from the corners.
        let start = place(fixture) + 0.25;
        Game { corners: &triangle, ratio: 2.0, start, size }
            .check(|count| (self.chaos_game)(triangle, start, count, &mut fixture.random))
    }

    fn show(&self, fixture: &mut Fixture) -> Outcome {
        let (work, seed) = (*self, fixture.random.random());
        screen::show_pictures(move |view, frame| {
            let (size, mut random) = (view.size.as_vec2(), SmallRng::seed_from_u64(seed));
            let triangle =
                [Vec2::new(size.x / 2.0, 20.0), Vec2::new(20.0, size.y - 20.0), size - 20.0];
            let start = (work.point_in_triangle)(triangle, &mut random);
            let mut picture = Picture::new(view.size, view.background);
            for point in
                (work.chaos_game)(triangle, start, (100 * frame as usize).min(60_000), &mut random)
            {
                let color = Color::from_unit((work.blend)(
                    Vec3::new(1.0, 1.0, 0.0),
                    Vec3::new(1.0, 0.2, 0.6),
                    point.y / size.y,
                ));
                view.pixel_of(point)
                    .into_iter()
                    .for_each(|(x, y)| picture.set(x as i32, y as i32, color));
            }
            Ok(picture)
        })
    }
}

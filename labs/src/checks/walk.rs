//! Checks a chaos game by its moves, so that any use of the random numbers passes.

use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::Vec2;
use gasket_lab::{Color, Picture, Size};

pub fn dots(size: Size, points: impl IntoIterator<Item = Vec2>) -> Picture {
    let mut picture = Picture::new(size, Color::BLACK);
    points.into_iter().for_each(|point| {
        picture.set(point.x.floor() as i32, point.y.floor() as i32, Color::YELLOW)
    });
    picture
}

pub struct Game<'a> {
    pub corners: &'a [Vec2],
    pub ratio: f32,
    pub start: Vec2,
    pub size: Size,
}

impl Game<'_> {
    pub const POINTS: usize = 12_000;

    /// The corner for which `to` is left with the part `keep` of the distance that `from` had.
    fn corner_of(&self, from: Vec2, to: Vec2, keep: f32) -> Option<usize> {
        self.corners
            .iter()
            .position(|&corner| (to - corner).distance((from - corner) * keep) < 0.01)
    }

    /// `play` plays the game for a number of points.
    pub fn check(&self, mut play: impl FnMut(usize) -> Vec<Vec2>) -> Outcome {
        let points = &play(Self::POINTS);
        self.judge(points)
            .and_then(|()| {
                [0, 1, 37].into_iter().try_for_each(|count| {
                    let found = play(count).len();
                    require(found == count, || {
                        Failure::mismatch("the number of points", count, found)
                    })
                })
            })
            .map_err(|failure| {
                // Every sequence of moves, to a depth that gives about as many points.
                let mut all = vec![self.corners[0]];
                while all.len() * 2 < Self::POINTS {
                    all = self
                        .corners
                        .iter()
                        .flat_map(|&corner| {
                            all.iter().map(move |&point| corner.lerp(point, self.ratio.recip()))
                        })
                        .collect();
                }
                failure.showing(
                    dots(self.size, all),
                    dots(self.size, points.iter().copied()),
                    Color::BLACK,
                )
            })
    }

    fn judge(&self, points: &[Vec2]) -> Outcome {
        require(points.len() == Self::POINTS, || {
            Failure::mismatch("the number of points", Self::POINTS, points.len())
        })?;
        let keep = self.ratio.recip();
        let moves = || {
            std::iter::once(self.start).chain(points.iter().copied()).zip(points.iter().copied())
        };
        let mut chosen = vec![0; self.corners.len()];
        for (number, (from, to)) in moves().enumerate() {
            let Some(corner) = self.corner_of(from, to, keep) else {
                return Err(Failure::new(format!("point {number} is {to}, which no move reaches from {from}")).explained([
                    (moves().all(|(_, to)| self.corner_of(self.start, to, keep).is_some()), "every move begins at the start, so the point never moves on: is an assignment the wrong way round?"),
                    (moves().all(|(from, to)| self.corner_of(from, to, 1.0 - keep).is_some()), "the point goes 1/ratio of the way, but it is the distance left that should be divided by the ratio"),
                    (to == self.start, "the start itself is in the list: the first point is the one after the first move"),
                ]));
            };
            chosen[corner] += 1;
        }
        let fair = Self::POINTS / chosen.len();
        require(chosen.iter().all(|&times: &usize| times.abs_diff(fair) < fair / 5), || {
            Failure::mismatch(
                "how often each corner is chosen",
                format!("about {fair} each"),
                format!("{chosen:?}"),
            )
            .explained([(
                chosen.contains(&0),
                "a corner is never chosen: the range `0..n` stops before n",
            )])
        })?;
        let different: std::collections::HashSet<[u32; 2]> =
            points.iter().map(|point| point.to_array().map(f32::to_bits)).collect();
        require(different.len() > Self::POINTS / 2, || {
            Failure::new("the same few points come again and again")
                .because("the corners are taken in a fixed order, not at random")
        })
    }
}

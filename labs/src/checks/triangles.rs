//! Lab 08: counts, and no cracks or overlaps.

use super::drive::corners;
use crate::diagnose::{lit, same_picture};
use crate::harness::fixture::{Checks, Fixture, run_lab};
use crate::harness::screen;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::Vec2;
use gasket_lab::{Color, Picture, Size};
use rand::RngExt;

pub const CHECKS: Checks<Work> = &[
    ("3^depth triangles", 2, Work::counts),
    ("they are the corner triangles", 2, Work::places),
    ("a triangle is filled, whichever way it winds", 3, Work::filling),
    ("no cracks and no overlaps", 3, Work::seams),
];

/// A position in sixteenths of a pixel.
pub type Fixed = [i64; 2];

type Subdivide = fn([Vec2; 3], u32, &mut dyn FnMut([Vec2; 3]));
type Fill = fn([Fixed; 3], Size, &mut dyn FnMut(u32, u32));

#[derive(Clone, Copy)]
pub struct Work {
    pub subdivide: Subdivide,
    pub fill: Fill,
}

fn snap(place: Vec2) -> Fixed {
    place.to_array().map(|pixels| (pixels * 16.0).round() as i64)
}

/// The least barycentric weight of `place`: above 0 inside the triangle, and 0 on an edge.
fn least_weight([a, b, c]: [Vec2; 3], place: Vec2) -> f32 {
    let along = gasket_lab::glam::Mat2::from_cols(b - a, c - a).inverse() * (place - a);
    along.min_element().min(1.0 - along.element_sum())
}

fn covering(size: Size, triangles: &[[Vec2; 3]], offset: f32) -> Picture {
    let is_covered =
        |place: Vec2| triangles.iter().any(|&triangle| least_weight(triangle, place) > 0.0);
    Picture::from_fn(size, |x, y| {
        if is_covered(Vec2::new(x as f32, y as f32) + offset) {
            Color::YELLOW
        } else {
            Color::BLACK
        }
    })
}

impl Work {
    pub fn main(self) {
        run_lab(&self, CHECKS, Self::show);
    }

    fn pieces(&self, whole: [Vec2; 3], depth: u32) -> Vec<[Vec2; 3]> {
        let mut pieces = Vec::new();
        (self.subdivide)(whole, depth, &mut |piece| pieces.push(piece));
        pieces
    }

    fn counts(&self, fixture: &mut Fixture) -> Outcome {
        [2, 0, 1, fixture.random.random_range(3..8)].into_iter().try_for_each(|depth| {
            let count = self.pieces(corners(fixture, Size::new(800, 800)), depth).len();
            require(count == 3usize.pow(depth), || {
                Failure::mismatch(format!("triangles at depth {depth}"), 3usize.pow(depth), count)
                    .explained([
                        (count == 4usize.pow(depth), "the middle triangle is kept too"),
                        (
                            count == (3usize.pow(depth + 1) - 1) / 2,
                            "triangles are emitted at every level, and should be only at depth 0",
                        ),
                        (
                            count == 3usize.pow(depth + 1) || count * 3 == 3usize.pow(depth),
                            "the depth is off by one: depth 0 is the whole triangle",
                        ),
                    ])
            })
        })
    }

    /// In the triangle's own grid, cell (i, j) belongs to the gasket if i and j share no binary
    /// digit.
    fn places(&self, fixture: &mut Fixture) -> Outcome {
        let (size, depth) = (fixture.size(), fixture.random.random_range(2..5));
        let whole @ [a, b, c] = corners(fixture, size);
        let node =
            |i: u32, j: u32| a + ((b - a) * i as f32 + (c - a) * j as f32) / (1 << depth) as f32;
        let cells = (0..1 << depth)
            .flat_map(|i| (0..1 << depth).map(move |j| (i, j)))
            .filter(|(i, j)| i & j == 0);
        let expected: Vec<[Vec2; 3]> =
            cells.map(|(i, j)| [node(i, j), node(i + 1, j), node(i, j + 1)]).collect();
        let actual = self.pieces(whole, depth);
        let is_there = |wanted: &[Vec2; 3]| {
            actual.iter().any(|piece| {
                wanted.iter().all(|corner| piece.iter().any(|other| other.distance(*corner) < 0.01))
            })
        };
        require(actual.len() == expected.len() && expected.iter().all(is_there), || {
            let shown = &actual[..actual.len().min(1000)];
            Failure::new(format!("at depth {depth}, these are not the gasket's triangles: each part is one corner with the midpoints of the two edges that meet there"))
                .showing(covering(size, &expected, 0.5), covering(size, shown, 0.5), Color::BLACK)
        })
    }

    /// How often each pixel is drawn.
    fn hits(&self, triangles: &[[Fixed; 3]], size: Size) -> Outcome<Vec<u32>> {
        let (mut hits, mut stray) = (vec![0; size.area()], None);
        for &triangle in triangles {
            (self.fill)(triangle, size, &mut |x, y| {
                if x < size.width && y < size.height {
                    hits[size.index(x, y)] += 1
                } else {
                    stray = Some((x, y))
                }
            });
        }
        stray.map_or(Ok(hits), |pixel| {
            Err(Failure::new(format!("pixel {pixel:?} is outside the picture of {size}"))
                .because("the loops must stop at the picture's edges"))
        })
    }

    fn filling(&self, fixture: &mut Fixture) -> Outcome {
        let (wide, tall) = (Size::new(48, 36), Size::new(31, 57));
        let mut cases: Vec<(Size, [Vec2; 3])> = Vec::new();
        for round in 0..8 {
            // The later ones reach out of the picture.
            let size = if round % 4 < 2 { wide } else { tall };
            let [a, b, c] = corners(fixture, size).map(|corner| {
                ((if round < 4 { corner } else { corner * 2.2 - 20.0 }) * 16.0).round() / 16.0
            });
            cases.push((size, if round % 2 == 0 { [a, b, c] } else { [a, c, b] }));
        }
        // Edges that run along each side of the bounding box, at every sixteenth of a pixel.
        for shift in (0..16).map(|sixteenths| sixteenths as f32 / 16.0) {
            let [a, b, c, d] = [[5.0, 4.0], [26.0, 4.0], [26.0, 21.0], [5.0, 21.0]]
                .map(|corner| Vec2::from(corner) + shift);
            cases.extend([(wide, [a, b, d]), (wide, [b, c, d]), (tall, [c, b, a])]);
        }
        // One that covers the picture, one wholly outside on each side, and one smaller than a
        // pixel.
        let large = [Vec2::splat(-9.0), Vec2::new(200.0, -9.0), Vec2::new(-9.0, 200.0)];
        cases.extend([0.0, -300.0, 300.0].map(|shift| (tall, large.map(|corner| corner + shift))));
        cases.push((wide, [[7.25, 7.25], [7.875, 7.375], [7.375, 7.875]].map(Vec2::from)));
        for (size, triangle) in cases {
            let hits = self.hits(&[triangle.map(snap)], size)?;
            let paint = |is_lit: bool| if is_lit { Color::YELLOW } else { Color::BLACK };
            let actual = Picture::from_fn(size, |x, y| paint(hits[size.index(x, y)] > 0));
            // A centre right on an edge may go either way here. The next check is about those.
            let expected = Picture::from_fn(size, |x, y| {
                match least_weight(triangle, Vec2::new(x as f32, y as f32) + 0.5) {
                    weight if weight.abs() < 1e-5 => paint(hits[size.index(x, y)] > 0),
                    weight => paint(weight > 0.0),
                }
            });
            same_picture(&expected, &actual, Color::BLACK, 0.0).map_err(|failure| {
                let is_by_corners =
                    crate::diagnose::differing(&covering(size, &[triangle], 0.0), &actual) < 4
                        && crate::diagnose::differing(&expected, &actual) > 25;
                let (want, got) = (lit(&expected, Color::BLACK), lit(&actual, Color::BLACK));
                let ends = |axis: fn(&(i32, i32)) -> i32| {
                    [want.iter().map(axis).min(), want.iter().map(axis).max()]
                };
                let (columns, rows) = (ends(|pixel| pixel.0), ends(|pixel| pixel.1));
                let is_short = got.is_subset(&want)
                    && want
                        .difference(&got)
                        .all(|&(x, y)| columns.contains(&Some(x)) || rows.contains(&Some(y)));
                let [a, b, c] = triangle.map(snap);
                let fills_reversed = self
                    .hits(&[[a, c, b]], size)
                    .is_ok_and(|hits| hits.iter().any(|&times| times > 0));
                failure.during(format!("for {:?} in a picture of {size}", [a, b, c])).explained([
                    (is_short, "only pixels at the very edge of the bounding box are missing: the box is one pixel short, and `a..b` stops before b"),
                    (
                        got.is_empty() && fills_reversed,
                        "nothing is drawn when the corners go round this way: the edge functions change sign with the winding",
                    ),
                    (is_by_corners, "it is half a pixel off: test the centre of each pixel, not its corner"),
                ])
            })?;
        }
        Ok(())
    }

    /// A mesh over the whole picture, with its corners on pixel centres, so that many centres lie
    /// on edges.
    fn seams(&self, fixture: &mut Fixture) -> Outcome {
        // The first mesh is a plain grid, so that level and upright edges are sure to be in it.
        [1, 2, 2].into_iter().try_for_each(|places| self.seams_of(places, fixture))
    }

    fn seams_of(&self, places: i64, fixture: &mut Fixture) -> Outcome {
        let size = Size::new(48, 36);
        let mut node = |column: i64, row: i64| {
            [column, row]
                .map(|cell| (cell * 12 - 6 + 2 * fixture.random.random_range(0..places)) * 16 + 8)
        };
        let nodes: Vec<Vec<Fixed>> =
            (0..5).map(|row| (0..6).map(|column| node(column, row)).collect()).collect();
        let mut mesh = Vec::new();
        for (row, column) in (0..4).flat_map(|row| (0..5).map(move |column| (row, column))) {
            let [a, b, c, d] = [
                nodes[row][column],
                nodes[row][column + 1],
                nodes[row + 1][column + 1],
                nodes[row + 1][column],
            ];
            mesh.extend(if fixture.random.random() {
                [[a, b, c], [a, d, c]]
            } else {
                [[b, a, d], [b, c, d]]
            });
        }
        let hits = self.hits(&mesh, size)?;
        let (cracks, overlaps) = (
            hits.iter().filter(|&&times| times == 0).count(),
            hits.iter().filter(|&&times| times > 1).count(),
        );
        require(cracks + overlaps == 0, || {
            let actual = Picture::from_fn(size, |x, y| {
                [Color::BLACK, Color::YELLOW, Color(0xff2080)]
                    [hits[size.index(x, y)].min(2) as usize]
            });
            Failure::new(format!("in a mesh that covers the picture, {cracks} pixels are never drawn and {overlaps} more than once (pink)"))
                .explained([
                    (overlaps == 0, "cracks: a centre exactly on a shared edge is refused by both triangles"),
                    (cracks == 0, "overlaps: a centre exactly on a shared edge is taken by both triangles"),
                    (true, "the two triangles at an edge do not agree on which of them owns it: does the rule allow for the winding?"),
                ])
                .showing(Picture::new(size, Color::YELLOW), actual, Color::BLACK)
        })
    }

    fn show(&self, _: &mut Fixture) -> Outcome {
        let work = *self;
        screen::show_pictures(move |view, frame| {
            let (size, mut picture) =
                (view.size.as_vec2(), Picture::new(view.size, view.background));
            let whole =
                [Vec2::new(size.x / 2.0, 20.0), Vec2::new(20.0, size.y - 20.0), size - 20.0];
            for piece in work.pieces(whole, frame / 45 % 8) {
                let placed = piece.map(|corner| snap((corner - view.origin()) * view.zoom()));
                (work.fill)(placed, view.size, &mut |x, y| {
                    picture.set(x as i32, y as i32, view.color)
                });
            }
            Ok(picture)
        })
    }
}

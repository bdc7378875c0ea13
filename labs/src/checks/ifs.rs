//! Lab 11: the picture, and a value.

use super::walk::dots;
use crate::diagnose::{Lit, lit, share_near};
use crate::harness::fixture::{Checks, Fixture, run_lab};
use crate::harness::screen;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::Vec2;
use gasket_lab::{Color, Picture, Size};
use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

pub const CHECKS: Checks<Work> = &[
    ("the maps draw the target", 5, Work::picture),
    ("Moran's equation is solved", 3, Work::equation),
    ("the target's dimension", 2, Work::value),
];

/// `[a, b, c, d, e, f]`, for x' = ax + by + e and y' = cx + dy + f, with y up.
pub type Map = [f32; 6];

pub struct Work {
    pub maps: fn() -> Vec<Map>,
    pub dimension: fn(&[f64]) -> f64,
    pub target_scales: fn() -> Vec<f64>,
}

/// The target shows the unit square at this size.
pub(crate) const SIZE: Size = Size::new(512, 512);

/// The chaos game of `maps`, in pixels.
pub(crate) fn attractor(maps: &[Map], random: &mut SmallRng) -> Vec<Vec2> {
    let mut point = Vec2::ZERO;
    let step = |_| {
        let [a, b, c, d, e, f] = *maps.get(random.random_range(0..maps.len().max(1)))?;
        point = Vec2::new(a * point.x + b * point.y + e, c * point.x + d * point.y + f);
        Some(Vec2::new(point.x, 1.0 - point.y) * SIZE.as_vec2())
    };
    (0..600_000).map_while(step).skip(50).collect()
}

/// Reads one of the course's own pictures, which are all 8-bit RGB.
pub(crate) fn read_png(path: &std::path::Path) -> Result<Picture, Box<dyn std::error::Error>> {
    let mut reader = png::Decoder::new(std::io::Cursor::new(std::fs::read(path)?)).read_info()?;
    let mut bytes = vec![0; reader.output_buffer_size().ok_or("it is too large")?];
    let info = reader.next_frame(&mut bytes)?;
    let (size, pixels) = (Size::new(info.width, info.height), bytes.as_chunks::<3>().0);
    if pixels.len() != size.area() {
        return Err("it is not the course's picture".into());
    }
    Ok(Picture::from_fn(size, |x, y| Color::from_bytes(pixels[size.index(x, y)])))
}

/// The yellow pixels of `target.png`, without its grid.
fn target(fixture: &Fixture) -> Outcome<Picture> {
    let picture = read_png(&fixture.folder.join("target.png"))
        .map_err(|error| Failure::new(format!("cannot read target.png: {error}")))?;
    Ok(Picture::from_fn(SIZE, |x, y| {
        picture
            .get(x as i32, y as i32)
            .filter(|&color| color == Color::YELLOW)
            .unwrap_or(Color::BLACK)
    }))
}

fn is_like(a: &Lit, b: &Lit) -> bool {
    share_near(a, b, 1) > 0.99 && share_near(b, a, 2) > 0.98
}

impl Work {
    pub fn main(self) {
        run_lab(&self, CHECKS, Self::show);
    }

    fn picture(&self, fixture: &mut Fixture) -> Outcome {
        let (expected, maps) = (target(fixture)?, (self.maps)());
        let actual = dots(SIZE, attractor(&maps, &mut fixture.random));
        let (want, got) = (lit(&expected, Color::BLACK), lit(&actual, Color::BLACK));
        require(is_like(&got, &want), || {
            // The collage test: a right map takes the whole target onto a part of the target.
            let fits = |&[a, b, c, d, e, f]: &Map| {
                let unit =
                    want.iter().map(|&(x, y)| Vec2::new(x as f32 + 0.5, 511.5 - y as f32) / 512.0);
                let image = unit.map(|p| {
                    (
                        ((a * p.x + b * p.y + e) * 512.0).floor() as i32,
                        ((1.0 - (c * p.x + d * p.y + f)) * 512.0).floor() as i32,
                    )
                });
                share_near(&image.collect(), &want, 1) > 0.97
            };
            let misfits: Vec<String> = maps
                .iter()
                .zip(1..)
                .filter(|(map, _)| !fits(map))
                .map(|(_, number)| number.to_string())
                .collect();
            let upside_down = got.iter().map(|&(x, y)| (x, 511 - y)).collect();
            Failure::new("the maps do not draw the target")
                .because(format!(
                    "map {} (counting from 1) does not take the whole target onto a part of it: look at its size, its turn and its place",
                    misfits.join(" and map ")
                ))
                .explained([
                    (is_like(&upside_down, &want), "y is flipped: in a map, y points up"),
                    (misfits.is_empty(), "every map fits, but a copy is missing"),
                ])
                .showing(expected.clone(), actual.clone(), Color::BLACK)
        })
    }

    fn equation(&self, fixture: &mut Fixture) -> Outcome {
        let fixed =
            [vec![0.5; 3], vec![0.25; 2], vec![1.0 / 3.0; 8], vec![0.7, 0.1], vec![0.1, 0.7]];
        let random = |_| {
            (0..fixture.random.random_range(2..5))
                .map(|_| f64::from(fixture.random.random_range(10..49)) / 100.0)
                .collect()
        };
        // The true dimensions of these two lie either side of 1, where a search from 0 to 2 begins.
        let ends = [&fixed[0], &fixed[1]].map(|scales| (self.dimension)(scales));
        fixed.into_iter().chain((0..4).map(random)).try_for_each(|scales| {
            let dimension = (self.dimension)(&scales);
            let sum: f64 = scales.iter().map(|scale| scale.powf(dimension)).sum();
            require((sum - 1.0).abs() < 1e-4, || {
                Failure::mismatch(
                    format!("the sum of s^d, for the scales {scales:?} and your d = {dimension:.4}"),
                    1,
                    format!("{sum:.4}"),
                )
                .explained([
                    (
                        ends[0] < 0.001 && ends[1] > 1.999,
                        "the search runs the wrong way: the sum falls as d grows",
                    ),
                    (
                        (ends[0] + 3f64.log2()).abs() < 1e-3,
                        "the scales are inverted: a copy of half the size has the scale 0.5, and the sum is of s^d",
                    ),
                    ((sum - 1.0).abs() < 1e-3, "it is close: the search stops too soon"),
                    (
                        scales.iter().any(|scale| {
                            (dimension + (scales.len() as f64).ln() / scale.ln()).abs() < 1e-3
                        }),
                        "log n / log (1/s) holds only if all the scales are equal",
                    ),
                ])
            })
        })
    }

    fn value(&self, fixture: &mut Fixture) -> Outcome {
        let scales = (self.target_scales)();
        let dimension = (self.dimension)(&scales);
        let fits = |power: f64| {
            (scales.iter().map(|scale| scale.powf(power * 1.7237)).sum::<f64>() - 1.0).abs() < 2e-3
        };
        require(fits(1.0) && (dimension - 1.7237).abs() < 2e-3, || {
            Failure::new(format!(
                "the scales {scales:?} give {dimension:.4}, which is not the target's dimension"
            ))
            .explained([
                (
                    fits(-1.0),
                    "the scales are inverted: a copy of half the size has the scale 0.5, not 2",
                ),
                (fits(0.5), "a scale is the ratio of lengths, not of areas"),
                (fits(1.0), "the scales are right, so the mistake is in `dimension`"),
            ])
        })?;
        fixture.remark = format!("Its dimension is {dimension:.4}.");
        Ok(())
    }

    fn show(&self, _: &mut Fixture) -> Outcome {
        let points = attractor(&(self.maps)(), &mut SmallRng::seed_from_u64(0));
        screen::show_pictures(move |view, _| {
            let scale = (view.size.as_vec2().min_element() - 40.0) / 512.0;
            Ok(dots(
                view.size,
                points.iter().map(|&point| (point * scale + 20.0 - view.origin()) * view.zoom()),
            ))
        })
    }
}

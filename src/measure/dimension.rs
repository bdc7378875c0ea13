//! The box-counting dimension of a picture.
//!
//! Cover a shape with boxes of side s. If halving s multiplies the boxes needed by 2, it is a
//! line; by 4, an area; by 3, the gasket. In general N ∝ s^-d, so d is the slope of log N
//! against log 1/s.

use crate::model::{Batch, Triangle};
use crate::session::Session;
use crate::{Color, Error, Result, Settings};
use glam::{DVec2, UVec2};
use serde::Serialize;

/// Smaller boxes would measure the pixels.
const SMALLEST_BOX: u32 = 3;
/// Fewer boxes across than this would measure the outline.
const FEWEST_ACROSS: u32 = 12;
/// With fewer points a box than this, boxes are empty by chance.
const POINTS_PER_BOX: u64 = 8;

#[derive(Serialize)]
pub struct Dimension {
    pub estimate: f64,
    pub theoretical: Option<f64>,
    /// Where the theoretical value comes from.
    pub theory: Option<&'static str>,
    pub boxes: Vec<Count>,
    /// Why the estimate may be poor.
    pub caveat: Option<&'static str>,
}

#[derive(Serialize)]
pub struct Count {
    /// The side of a box, in pixels.
    pub size: u32,
    pub count: u64,
    /// Whether the slope was fitted through this row.
    pub used: bool,
}

pub fn measure(settings: &Settings) -> Result<Dimension> {
    let pixels = shape(settings)?;
    let low = pixels.iter().copied().fold(UVec2::MAX, UVec2::min);
    let extent = pixels.iter().map(|&pixel| (pixel - low).max_element() + 1).max().unwrap_or(0);

    let sizes = (0..14).rev().flat_map(|power| [3 << power, 2 << power]);
    let sizes = sizes.filter(|size| (SMALLEST_BOX..=extent / 6).contains(size));
    let count = |size: u32| Count {
        size,
        count: fewest_boxes(&pixels, low, extent, size),
        used: size * FEWEST_ACROSS <= extent,
    };
    let mut boxes: Vec<Count> = sizes.map(count).collect();

    let finest = finest_detail(settings);
    let is_sampled = |count: u64| {
        !settings.params.scene.is_points() || count * POINTS_PER_BOX <= settings.params.points
    };
    boxes
        .iter_mut()
        .for_each(|row| row.used &= f64::from(row.size) >= finest && is_sampled(row.count));
    let is_coarse = boxes.iter().filter(|row| row.used).count() < 3;
    if is_coarse {
        boxes.iter_mut().for_each(|row| row.used = true);
    }
    if boxes.len() < 3 {
        return Err(Error::Failed(format!(
            "the shape is {extent} pixels across, too few to count boxes\nUse a larger --size, or a view that shows more of it."
        )));
    }

    let known = (settings.params.scene.dimension)(&settings.params);
    let samples: Vec<DVec2> = boxes
        .iter()
        .filter(|row| row.used)
        .map(|row| DVec2::new(-f64::from(row.size).ln(), (row.count as f64).ln()))
        .collect();
    Ok(Dimension {
        estimate: slope(&samples),
        theoretical: known.map(|(value, _)| value),
        theory: known.map(|(_, source)| source),
        boxes,
        caveat: is_coarse.then_some(
            "the picture has too little detail for a fair estimate; add points or depth",
        ),
    })
}

/// The pixels of the shape: what is lit, or for the Mandelbrot set, its boundary.
fn shape(settings: &Settings) -> Result<Vec<UVec2>> {
    let mut plain = Settings { background: Color::BLACK, ..settings.clone() };
    plain.params.color = Some(Color::WHITE);
    let mut session = Session::headless(&plain)?;
    session.frame(&plain)?;
    let picture = session.picture()?;

    let is_lit =
        |x: u32, y: u32| picture.get(x as i32, y as i32).map(|color| color != Color::BLACK);
    let is_on_boundary = |x: u32, y: u32| {
        [(x + 1, y), (x, y + 1)].iter().any(|&(next_x, next_y)| {
            is_lit(next_x, next_y).is_some_and(|lit| Some(lit) != is_lit(x, y))
        })
    };
    let belongs = |x: u32, y: u32| {
        if settings.params.scene.is_field() {
            is_on_boundary(x, y)
        } else {
            is_lit(x, y) == Some(true)
        }
    };
    let positions = (0..picture.size.height)
        .flat_map(|y| (0..picture.size.width).map(move |x| UVec2::new(x, y)));
    Ok(positions.filter(|position| belongs(position.x, position.y)).collect())
}

/// The dimension is defined by the fewest boxes that cover the shape. One grid may be unlucky
/// in where its lines fall, so this tries sixteen, each shifted by quarters of a box.
fn fewest_boxes(pixels: &[UVec2], low: UVec2, extent: u32, size: u32) -> u64 {
    let across = extent / size + 2;
    let occupied = |shift: UVec2| {
        let mut is_occupied = vec![false; (across * across) as usize];
        for cell in pixels.iter().map(|&pixel| (pixel - low + shift) / size) {
            is_occupied[(cell.y * across + cell.x) as usize] = true;
        }
        is_occupied.into_iter().filter(|&is_occupied| is_occupied).count() as u64
    };
    (0..16).map(|k| occupied(UVec2::new(k % 4, k / 4) * size / 4)).min().unwrap_or(0)
}

/// The length of the recursion's last edges, in pixels. Below it there is no fractal to measure.
fn finest_detail(settings: &Settings) -> f64 {
    let mut length = 0.0;
    if settings.params.scene.depths().is_some() {
        settings.scene(&settings.machine()).stream(0).part(0..1).for_each_batch(&mut |batch| {
            if let Batch::Lines([[a, b]])
            | Batch::Triangles([Triangle { corners: [a, b, _], .. }]) = batch
            {
                length = a.position.distance(b.position) * settings.zoom;
            }
        });
    }
    length.into()
}

/// The slope of the least-squares line.
fn slope(samples: &[DVec2]) -> f64 {
    let mean = samples.iter().sum::<DVec2>() / samples.len() as f64;
    let moments: DVec2 = samples.iter().map(|&sample| (sample - mean) * (sample.x - mean.x)).sum();
    moments.y / moments.x
}

//! Points: find the pixel, and colour it. This is the plain twin of [`tuned::points`].

use super::{Job, tuned};
use crate::machine::Kernel;
use crate::model::{Batch, Kind};
use crate::{Color, Picture, Result};
use glam::UVec2;

pub fn draw(job: &Job<'_>, picture: &mut Picture, masks: &mut Vec<Vec<u8>>) -> Result<()> {
    match (&job.view.ages, job.machine.budget.kernel) {
        // A young point covers an older one, so an animation is always plotted in order.
        (Some(ages), _) => {
            let mut colors = (0..).map(|index| ages.color(index));
            in_order(job, picture, || colors.next().unwrap_or_default())
        }
        (None, Kernel::Plain) => in_order(job, picture, || job.view.color),
        (None, Kernel::Tuned) => tuned::points::draw(job, picture, masks),
    }
}

/// Plots each point as it comes, in the next of the colours.
fn in_order(job: &Job<'_>, picture: &mut Picture, mut color: impl FnMut() -> Color) -> Result<()> {
    let (lens, lens3, side) = (job.view.lens(), job.view.lens3(), job.view.point_size);
    if job.source.kind() == Kind::Points3 {
        return job.feed_in_order(|batch| {
            let Batch::Points3(points) = batch else { return };
            points.iter().for_each(|&point| plot(picture, lens3.pixel_of(point), side, color()));
        });
    }
    job.feed_in_order(move |batch| {
        let Batch::Points(points) = batch else { return };
        for &point in points {
            plot(picture, lens.pixel_of(point), side, color());
        }
    })
}

#[inline(always)]
fn plot(picture: &mut Picture, pixel: Option<UVec2>, side: u32, color: Color) {
    match pixel {
        Some(UVec2 { x, y }) if side == 1 => picture.pixels[picture.size.index(x, y)] = color,
        Some(pixel) => square(picture, pixel, side, color),
        None => {}
    }
}

/// A point is a square about its pixel. An even side has its spare row below and column right.
pub fn square(picture: &mut Picture, pixel: UVec2, side: u32, color: Color) {
    let size = picture.size;
    let first = pixel.saturating_sub(UVec2::splat((side - 1) / 2));
    let end = (pixel + side / 2 + 1).min(UVec2::new(size.width, size.height));
    for y in first.y..end.y {
        picture.pixels[size.index(first.x, y)..size.index(end.x, y)].fill(color);
    }
}

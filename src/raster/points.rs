//! Points: find the pixel, and colour it. This is the plain twin of [`tuned::points`].

use super::{Job, tuned};
use crate::machine::Kernel;
use crate::model::Batch;
use crate::{Color, Picture, Result};
use glam::UVec2;

pub fn draw(job: &Job<'_>, picture: &mut Picture, masks: &mut Vec<Vec<u8>>) -> Result<()> {
    match (&job.view.ages, job.machine.budget.kernel) {
        // A young point covers an older one, so an animation is always plotted in order.
        (Some(ages), _) => in_order(job, picture, |index| ages.color(index)),
        (None, Kernel::Plain) => in_order(job, picture, |_| job.view.color),
        (None, Kernel::Tuned) => tuned::points::draw(job, picture, masks),
    }
}

/// Plots each point as it comes, in the colour that its number gives it.
fn in_order(job: &Job<'_>, picture: &mut Picture, color: impl Fn(u64) -> Color) -> Result<()> {
    let (lens, lens3, side) = (job.view.lens(), job.view.lens3(), job.view.point_size);
    let mut index = 0;
    let mut plot = |pixel: Option<UVec2>| {
        if let Some(pixel) = pixel {
            square(picture, pixel, side, color(index));
        }
        index += 1;
    };
    job.feed_in_order(|batch| match batch {
        Batch::Points(points) => points.iter().for_each(|&point| plot(lens.pixel_of(point))),
        Batch::Points3(points) => points.iter().for_each(|&point| plot(lens3.pixel_of(point))),
        _ => {}
    })
}

/// A point is a square about its pixel. An even side has its spare row below and column right.
#[inline]
pub fn square(picture: &mut Picture, pixel: UVec2, side: u32, color: Color) {
    let size = picture.size;
    if side == 1 {
        picture.pixels[size.index(pixel.x, pixel.y)] = color;
        return;
    }
    let first = pixel.saturating_sub(UVec2::splat((side - 1) / 2));
    let end = (pixel + side / 2 + 1).min(UVec2::new(size.width, size.height));
    for y in first.y..end.y {
        picture.pixels[size.index(first.x, y)..size.index(end.x, y)].fill(color);
    }
}

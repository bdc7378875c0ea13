//! Points: find the pixel, and colour it. This is the plain twin of [`tuned::points`].

use super::{DrawCall, tuned};
use crate::machine::Kernel;
use crate::model::{Batch, Kind};
use crate::{Color, Picture, Result};
use glam::UVec2;

pub fn draw(call: &DrawCall<'_>, picture: &mut Picture, masks: &mut Vec<Vec<u8>>) -> Result<()> {
    match (&call.view.ages, call.machine.budget.kernel) {
        // A young point covers an older one, so an animation is always plotted in order.
        (Some(ages), _) => {
            let mut colors = (0..).map(|index| ages.color(index));
            in_order(call, picture, || colors.next().unwrap_or_default())
        }
        (None, Kernel::Plain) => in_order(call, picture, || call.view.color),
        (None, Kernel::Tuned) => tuned::points::draw(call, picture, masks),
    }
}

/// Plots each point as it comes, in the next of the colours.
fn in_order(
    call: &DrawCall<'_>,
    picture: &mut Picture,
    mut color: impl FnMut() -> Color,
) -> Result<()> {
    let (transform, projection, side) =
        (call.view.transform(), call.view.projection(), call.view.point_size);
    if call.source.kind() == Kind::Points3 {
        return call.emit_in_order(|batch| {
            let Batch::Points3(points) = batch else { return };
            points
                .iter()
                .for_each(|&point| plot(picture, projection.pixel_of(point), side, color()));
        });
    }
    call.emit_in_order(move |batch| {
        let Batch::Points(points) = batch else { return };
        for &point in points {
            plot(picture, transform.pixel_of(point), side, color());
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

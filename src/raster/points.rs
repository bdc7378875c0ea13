//! Points: find the pixel, and colour it. This is the plain twin of `tuned/points.rs`.

use super::source::Primitives;
use crate::model::{Ages, Color, Picture, View};
use glam::UVec2;

/// Draws points in the plane.
pub fn draw(points: Primitives<'_>, view: &View, picture: &mut Picture) {
    let size = picture.size;
    let color = view.color;
    if view.point_size == 1 {
        let pixels = &mut picture.pixels[..];
        plot(points, view, move |pixel| pixels[size.index(pixel.x, pixel.y)] = color);
    } else {
        plot(points, view, |pixel| square(picture, pixel, view.point_size, color));
    }
}

/// The lecture's two loops. `paint` gets the pixel of each point that is inside the picture.
fn plot(points: Primitives<'_>, view: &View, mut paint: impl FnMut(UVec2)) {
    let transform = view.transform();
    match points {
        // Immediate mode: generate a point, plot it, and forget it.
        Primitives::Generated(stream) => stream.generate_points(
            #[inline(always)]
            move |point| {
                if let Some(pixel) = transform.pixel_of(point) {
                    paint(pixel);
                }
            },
        ),
        // Retained mode: plot each point that was stored.
        Primitives::Stored(store) => {
            for &point in store.points() {
                if let Some(pixel) = transform.pixel_of(point) {
                    paint(pixel);
                }
            }
        }
    }
}

/// Draws points in space. Only the way to a point's pixel differs.
pub fn draw3(points: Primitives<'_>, view: &View, picture: &mut Picture) {
    let projection = view.projection();
    points.for_each_point3(|point| {
        if let Some(pixel) = projection.pixel_of(point) {
            paint(picture, pixel, view.point_size, view.color);
        }
    });
}

/// Draws the points of an animation, in the plane or in space, each in the colour of its age.
/// `number` counts the points that have been drawn.
pub fn draw_fading(
    points: Primitives<'_>,
    number: &mut u64,
    ages: &Ages,
    view: &View,
    picture: &mut Picture,
) {
    let mut plot = |pixel: Option<UVec2>| {
        if let Some(pixel) = pixel {
            paint(picture, pixel, view.point_size, ages.color(*number));
        }
        *number += 1;
    };
    let transform = view.transform();
    let projection = view.projection();
    points.for_each_point(|point| plot(transform.pixel_of(point)));
    points.for_each_point3(|point| plot(projection.pixel_of(point)));
}

/// Colours one pixel, or a square about it if the point is larger.
#[inline(always)]
fn paint(picture: &mut Picture, pixel: UVec2, side: u32, color: Color) {
    if side == 1 {
        picture.pixels[picture.size.index(pixel.x, pixel.y)] = color;
    } else {
        square(picture, pixel, side, color);
    }
}

/// Fills a square about `pixel`. An even side has its spare row below and its spare column right.
pub fn square(picture: &mut Picture, pixel: UVec2, side: u32, color: Color) {
    let size = picture.size;
    let first = pixel.saturating_sub(UVec2::splat((side - 1) / 2));
    let end = (pixel + side / 2 + 1).min(UVec2::new(size.width, size.height));
    for y in first.y..end.y {
        picture.pixels[size.index(first.x, y)..size.index(end.x, y)].fill(color);
    }
}

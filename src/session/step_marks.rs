//! Things drawn over a mode's picture: click marks, and an animation's last move.
//!
//! They are no part of any mode's work, and are neither counted nor timed with it.

use crate::model::Camera;
use crate::{Color, Picture, Settings, Size};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle};
use glam::{IVec2, Vec2, Vec3};
use std::convert::Infallible;

/// A small picture with transparency, at a position in the window.
pub struct Sprite {
    corner: IVec2,
    size: Size,
    /// Row by row from the top. Where there is no colour, the picture shows.
    pixels: Vec<Option<Color>>,
}

fn ink(color: Color) -> Rgb888 {
    let [r, g, b] = color.bytes();
    Rgb888::new(r, g, b)
}

impl Sprite {
    fn new(corner: IVec2, size: Size) -> Self {
        Self { corner, size, pixels: vec![None; size.area()] }
    }

    /// A ring with a hole in the middle, so that it does not hide what it marks.
    pub fn ring(center: Vec2, color: Color) -> Self {
        let mut sprite =
            Self::new(center.floor().as_ivec2().saturating_sub(IVec2::splat(7)), Size::new(15, 15));
        let Ok(()) = Circle::new(Point::new(1, 1), 13)
            .into_styled(PrimitiveStyle::with_stroke(ink(color), 2))
            .draw(&mut sprite);
        sprite
    }

    /// A line between two positions in the picture, stopping short of the rings at its ends.
    fn line(from: Vec2, to: Vec2, color: Color) -> Option<Self> {
        let gap = (from.distance(to) > 16.0).then(|| (to - from).normalize() * 7.0)?;
        let (from, to) = ((from + gap).as_ivec2(), (to - gap).as_ivec2());
        let (corner, size) = (from.min(to), (to - from).abs().as_uvec2() + 1);
        let mut sprite = Self::new(corner, Size::new(size.x, size.y));
        let [from, to] = [from, to].map(|end| Point::from((end - corner).to_array()));
        let Ok(()) = Line::new(from, to)
            .into_styled(PrimitiveStyle::with_stroke(ink(color), 1))
            .draw(&mut sprite);
        Some(sprite)
    }

    pub fn stamp_onto(&self, picture: &mut Picture) {
        for (y, row) in (0..).zip(self.pixels.chunks(self.size.width as usize)) {
            for (x, color) in (0..).zip(row).filter_map(|(x, color)| Some((x, (*color)?))) {
                let at = self.corner.saturating_add(IVec2::new(x, y));
                picture.set(at.x, at.y, color);
            }
        }
    }
}

impl OriginDimensions for Sprite {
    fn size(&self) -> embedded_graphics::geometry::Size {
        (self.size.width, self.size.height).into()
    }
}

impl DrawTarget for Sprite {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let bounds = self.bounding_box();
        for Pixel(at, color) in pixels.into_iter().filter(|pixel| bounds.contains(pixel.0)) {
            self.pixels[self.size.index(at.x as u32, at.y as u32)] =
                Some(Color::from_bytes([color.r(), color.g(), color.b()]));
        }
        Ok(())
    }
}

/// While an animation is slow: the current point in white, the chosen corner in orange, and the
/// new point in violet.
pub fn step_marks(settings: &Settings) -> Vec<Sprite> {
    let Some(step) = settings.last_step() else { return Vec::new() };
    let view = settings.view();
    let position = |point: Vec3| match view.camera {
        Camera::Flat { .. } => view.transform().pixel_of(point.truncate()),
        Camera::Orbit { .. } => view.projection().pixel_of(point),
    };
    let [from, to, corner] = [Some(step.from), Some(step.to), step.corner]
        .map(|point| Some(position(point?)?.as_vec2()));
    let (violet, orange) = (Color(0xb070ff), Color(0xffa030));
    let lines = [(from, to, violet), (to, corner, Color(0x707070))]
        .map(|(a, b, color)| Sprite::line(a?, b?, color));
    let rings = [(from, Color::WHITE), (corner, orange), (to, violet)]
        .map(|(center, color)| Some(Sprite::ring(center?, color)));
    lines.into_iter().chain(rings).flatten().collect()
}

/// A mode's picture as it goes into a file: with the last move, and without the HUD.
pub fn with_step_marks(mut picture: Picture, settings: &Settings) -> Picture {
    step_marks(settings).iter().for_each(|sprite| sprite.stamp_onto(&mut picture));
    picture
}

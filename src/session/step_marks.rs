//! Things drawn over a mode's picture: click marks, and an animation's last move.
//!
//! They are no part of any mode's work, and are neither counted nor timed with it.

use crate::model::Camera;
use crate::{Color, Picture, Settings};
use embedded_graphics::pixelcolor::BinaryColor::{self, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle};
use glam::{IVec2, Vec2, Vec3};

/// Some pixels of one colour. The picture shows between them.
pub struct Mark(Vec<IVec2>, Color);

impl Mark {
    fn new(origin: IVec2, pixels: impl Iterator<Item = Pixel<BinaryColor>>, color: Color) -> Self {
        let place = |Pixel(at, _): Pixel<_>| origin.saturating_add(IVec2::new(at.x, at.y));
        Self(pixels.map(place).collect(), color)
    }

    /// A ring with a hole in the middle, so that it does not hide what it marks.
    pub fn ring(center: Vec2, color: Color) -> Self {
        let ring =
            Circle::new(Point::new(-6, -6), 13).into_styled(PrimitiveStyle::with_stroke(On, 2));
        Self::new(center.floor().as_ivec2(), ring.pixels(), color)
    }

    /// A line between two positions in the picture, stopping short of the rings at its ends.
    fn line(from: Vec2, to: Vec2, color: Color) -> Option<Self> {
        let gap = (from.distance(to) > 16.0).then(|| (to - from).normalize() * 7.0)?;
        let [from, to] = [from + gap, to - gap].map(|end| Point::from(end.as_ivec2().to_array()));
        let line = Line::new(from, to).into_styled(PrimitiveStyle::with_stroke(On, 1));
        Some(Self::new(IVec2::ZERO, line.pixels(), color))
    }

    pub fn stamp_onto(&self, picture: &mut Picture) {
        self.0.iter().for_each(|at| picture.set(at.x, at.y, self.1));
    }
}

/// While an animation is slow: the current point in white, the chosen corner in orange, and the
/// new point in violet.
pub fn step_marks(settings: &Settings) -> Vec<Mark> {
    let Some(step) = settings.last_move() else { return Vec::new() };
    let view = settings.view();
    let position = |point: Vec3| match view.camera {
        Camera::Flat { .. } => view.transform().pixel_of(point.truncate()),
        Camera::Orbit { .. } => view.projection().pixel_of(point),
    };
    let [from, to, corner] = [Some(step.from), Some(step.to), step.corner]
        .map(|point| Some(position(point?)?.as_vec2()));
    let (violet, orange) = (Color(0xb070ff), Color(0xffa030));
    let lines = [(from, to, violet), (to, corner, Color(0x707070))]
        .map(|(a, b, color)| Mark::line(a?, b?, color));
    let rings = [(from, Color::WHITE), (corner, orange), (to, violet)]
        .map(|(center, color)| Some(Mark::ring(center?, color)));
    lines.into_iter().chain(rings).flatten().collect()
}

/// A mode's picture as it goes into a file: with the last move, and without the HUD.
pub fn with_step_marks(mut picture: Picture, settings: &Settings) -> Picture {
    step_marks(settings).iter().for_each(|mark| mark.stamp_onto(&mut picture));
    picture
}

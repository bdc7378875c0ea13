//! Things drawn over a mode's picture: click marks, and an animation's last move.
//!
//! They are no part of any mode's work, and are neither counted nor timed with it.

use crate::model::Camera;
use crate::{Color, Picture, Settings};
use embedded_graphics::pixelcolor::BinaryColor::{self, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle};
use glam::{IVec2, Vec2, Vec3};

pub const MOVE_COLOR: Color = Color(0xb070ff);
pub const CORNER_COLOR: Color = Color(0xffa030);
const GREY: Color = Color(0x707070);

/// Some pixels of one colour. The picture shows between them.
pub struct Mark(Vec<IVec2>, Color);

impl Mark {
    fn new(origin: IVec2, pixels: impl Iterator<Item = Pixel<BinaryColor>>, color: Color) -> Self {
        let position = |Pixel(at, _): Pixel<_>| origin.saturating_add(IVec2::new(at.x, at.y));
        Self(pixels.map(position).collect(), color)
    }

    /// A ring with a hole in the middle, so that it does not hide what it marks.
    pub fn ring(center: Vec2, color: Color) -> Self {
        let ring =
            Circle::new(Point::new(-6, -6), 13).into_styled(PrimitiveStyle::with_stroke(On, 2));
        Self::new(center.floor().as_ivec2(), ring.pixels(), color)
    }

    /// A line between two positions in the picture, stopping short of the rings at its ends.
    fn line(from: Vec2, to: Vec2, color: Color) -> Option<Self> {
        if from.distance(to) <= 16.0 {
            return None;
        }
        let gap = (to - from).normalize() * 7.0;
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
    let Some(last) = settings.last_move() else { return Vec::new() };
    let view = settings.view();
    let pixel = |point: Vec3| match view.camera {
        Camera::Flat { .. } => view.transform().pixel_of(point.truncate()),
        Camera::Orbit { .. } => view.projection().pixel_of(point),
    };
    let position = |point: Vec3| Some(pixel(point)?.as_vec2());
    let from = position(last.from);
    let to = position(last.to);
    let corner = last.corner.and_then(position);

    let mut marks = Vec::new();
    for (start, end, color) in [(from, to, MOVE_COLOR), (to, corner, GREY)] {
        if let (Some(start), Some(end)) = (start, end) {
            marks.extend(Mark::line(start, end, color));
        }
    }
    for (center, color) in [(from, Color::WHITE), (corner, CORNER_COLOR), (to, MOVE_COLOR)] {
        marks.extend(center.map(|center| Mark::ring(center, color)));
    }
    marks
}

/// A mode's picture as it goes into a file: with the last move, and without the HUD.
pub fn with_step_marks(mut picture: Picture, settings: &Settings) -> Picture {
    step_marks(settings).iter().for_each(|mark| mark.stamp_onto(&mut picture));
    picture
}

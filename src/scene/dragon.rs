//! Heighway's dragon: fold each segment into a right angle, to the left and the right by turns.

use super::Recipe;
use super::layout::{self, Fit};
use super::recursion::{Figure, Shape};
use crate::Color;
use crate::model::{Line, Vertex};
use glam::Vec3;

/// Each end is a place (x, y), and as z how far along the curve it is, from 0 to 1.
pub struct Segment {
    ends: [Vec3; 2],
    /// 1 to fold left, -1 to fold right.
    side: f32,
    fit: Fit,
    color: Option<Color>,
}

pub fn figure(recipe: &Recipe) -> Figure<Segment, 2, 1> {
    // The box that the dragon from (0, 0) to (1, 0) fills in the limit.
    let fit = Fit::new([-1.0 / 3.0, -1.0 / 3.0].into(), [7.0 / 6.0, 2.0 / 3.0].into(), recipe.size);
    let ends = [Vec3::ZERO, Vec3::new(1.0, 0.0, 1.0)];
    Figure::new(vec![Segment { ends, side: 1.0, fit, color: recipe.color }], recipe)
}

impl Shape<2, 1> for Segment {
    type Face = Line;

    fn split(&self) -> [Self; 2] {
        let [from, to] = self.ends;
        let sideways = (to - from).truncate().perp() * self.side / 2.0;
        let fold = from.midpoint(to) + sideways.extend(0.0);
        [
            Self { ends: [from, fold], side: 1.0, ..*self },
            Self { ends: [fold, to], side: -1.0, ..*self },
        ]
    }

    fn faces(&self) -> [Line; 1] {
        let color = |end: Vec3| self.color.unwrap_or_else(|| layout::gradient(end.z));
        [self.ends.map(|end| Vertex::flat(self.fit.place(end.truncate()), color(end)))]
    }
}

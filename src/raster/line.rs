//! Which pixels does a line cover? One in each column that it crosses, or in each row if it is
//! steep, so that it is unbroken and one pixel thick.
//!
//! The ends follow OpenGL's diamond-exit rule. Picture a diamond that joins the midpoints of a
//! pixel's sides: the pixel is drawn if the line leaves that diamond. A joint is then drawn
//! once, and a curve of segments much shorter than a pixel still has no gaps.

use crate::Size;
use glam::{DVec2, Vec2Swizzles};
use std::ops::Range;

/// Calls `visit` with each pixel of the line, and how far along the line (0..1) that is.
#[inline]
pub fn trace(ends: [DVec2; 2], size: Size, mut visit: impl FnMut(u32, u32, f32)) {
    let line @ XMajorLine { from, to, .. } = XMajorLine::new(ends, size);
    for x in line.columns() {
        let t = (f64::from(x) + 0.5 - from.x) / (to.x - from.x);
        line.cross(x, from.y + t * (to.y - from.y), t, &mut visit);
    }
}

/// A line that is no steeper than a diagonal. A steep one has had x and y exchanged.
#[derive(Clone, Copy)]
pub struct XMajorLine {
    pub from: DVec2,
    pub to: DVec2,
    pub was_steep: bool,
    /// The size of the picture.
    pub limit: DVec2,
}

impl XMajorLine {
    #[inline]
    pub fn new([from, to]: [DVec2; 2], size: Size) -> Self {
        let was_steep = (to.y - from.y).abs() > (to.x - from.x).abs();
        let exchange = |position: DVec2| if was_steep { position.yx() } else { position };
        let limit = exchange(size.as_vec2().as_dvec2());
        Self { from: exchange(from), to: exchange(to), was_steep, limit }
    }

    /// The columns that it touches, if it has any length.
    #[inline]
    pub fn columns(&self) -> Range<u32> {
        // A cast to `u32` takes anything left of the picture to 0.
        let column = |x: f64| x.min(self.limit.x) as u32;
        let left = self.from.x.min(self.to.x);
        let right = self.from.x.max(self.to.x);
        if left == right { 0..0 } else { column(left)..column(right + 1.0) }
    }

    /// The line crosses the middle of column `x` at height `y`, when it is `t` of the way along.
    #[inline]
    pub fn cross(&self, x: u32, y: f64, t: f64, visit: &mut impl FnMut(u32, u32, f32)) {
        if !(0.0..self.limit.y).contains(&y) {
            return;
        }
        let y = y as u32;
        let is_in_diamond = |position: DVec2| {
            (position - DVec2::new(x.into(), y.into()) - 0.5).abs().element_sum() < 0.5
        };
        let is_entered = (0.0..1.0).contains(&t) || is_in_diamond(self.from);
        if is_entered && !is_in_diamond(self.to) {
            let (x, y) = if self.was_steep { (y, x) } else { (x, y) };
            visit(x, y, t.clamp(0.0, 1.0) as f32);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn covered(path: &[DVec2]) -> Vec<(u32, u32)> {
        let mut pixels = Vec::new();
        for ends in path.windows(2) {
            trace([ends[0], ends[1]], Size::new(8, 8), |x, y, _| pixels.push((x, y)));
        }
        pixels
    }

    #[test]
    fn a_joint_is_drawn_once_and_the_last_end_is_left_for_the_next_line() {
        let path = [[0.5, 0.5], [2.5, 0.5], [2.5, 2.5]].map(DVec2::from);
        assert_eq!(covered(&path), [(0, 0), (1, 0), (2, 0), (2, 1)]);
    }

    #[test]
    fn a_line_in_a_thousand_pieces_is_the_same_line() {
        let (from, to) = (DVec2::new(-3.0, 0.3), DVec2::new(11.0, 6.9));
        let pieces: Vec<_> = (0..=1000).map(|k| from.lerp(to, f64::from(k) / 1000.0)).collect();
        assert_eq!(covered(&[from, to]).len(), 8);
        assert_eq!(covered(&pieces), covered(&[from, to]));
    }
}

//! Which pixels does a line cover? One in each column that it crosses, or in each row if it is
//! steep, so that it is unbroken and one pixel thick.

use crate::Size;
use glam::{DVec2, Vec2Swizzles};

/// Calls `visit` with each pixel of the line, and how far along the line (0..1) that is.
#[inline]
pub fn trace([from, to]: [DVec2; 2], size: Size, mut visit: impl FnMut(u32, u32, f32)) {
    // A steep line is a shallow one with x and y exchanged.
    let is_steep = (to.y - from.y).abs() > (to.x - from.x).abs();
    let exchange = |place: DVec2| if is_steep { place.yx() } else { place };
    let (from, to, limit) = (exchange(from), exchange(to), exchange(size.as_vec2().as_dvec2()));

    // The columns with a centre on the line. Leaving out one end keeps a joint from being
    // drawn twice. A cast to `u32` takes anything left of the picture to 0.
    let column = |x: f64| (x - 0.5).ceil().min(limit.x) as u32;
    for x in column(from.x.min(to.x))..column(from.x.max(to.x)) {
        let t = (f64::from(x) + 0.5 - from.x) / (to.x - from.x);
        let y = from.y + t * (to.y - from.y);
        if (0.0..limit.y).contains(&y) {
            let (x, y) = if is_steep { (y as u32, x) } else { (x, y as u32) };
            visit(x, y, t as f32);
        }
    }
}

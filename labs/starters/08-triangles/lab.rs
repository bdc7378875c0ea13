//! Lab 08: no cracks, no overlaps. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::Size;
use gasket_lab::glam::Vec2;

/// Task 1. Splits the triangle `depth` times, and calls `emit` with each triangle that is left.
pub fn subdivide([a, b, c]: [Vec2; 3], depth: u32, emit: &mut dyn FnMut([Vec2; 3])) {
    todo!("task 1")
}

/// A position as `[x, y]` in sixteenths of a pixel, y down. Whole numbers make every test exact.
type Fixed = [i64; 2];

/// The centre of pixel (`x`, `y`).
fn center(x: u32, y: u32) -> Fixed {
    [16 * i64::from(x) + 8, 16 * i64::from(y) + 8]
}

/// Walk from `a` to `b` on the screen. This is positive if `p` is on your right, negative if it
/// is on your left, and 0 if it is on the line.
fn edge(a: Fixed, b: Fixed, p: Fixed) -> i64 {
    (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])
}

/// Task 3. Whether `p` is on the inner side of the edge from `a` to `b` of a clockwise triangle.
fn is_inside(a: Fixed, b: Fixed, p: Fixed) -> bool {
    edge(a, b, p) >= 0
}

/// Task 2. Calls `plot(x, y)` for each pixel of the picture whose centre is in the triangle.
///
/// The corners may go round either way, and may lie outside the picture.
pub fn fill([a, b, c]: [Fixed; 3], size: Size, plot: &mut dyn FnMut(u32, u32)) {
    todo!("task 2")
}

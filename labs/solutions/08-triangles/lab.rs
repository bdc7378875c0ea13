//! Lab 08: no cracks, no overlaps. Read README.md in this folder first.

use gasket_lab::Size;
use gasket_lab::glam::Vec2;

/// Task 1. Splits the triangle `depth` times, and calls `emit` with each triangle that is left.
pub fn subdivide([a, b, c]: [Vec2; 3], depth: u32, emit: &mut dyn FnMut([Vec2; 3])) {
    if depth == 0 {
        return emit([a, b, c]);
    }
    let (ab, bc, ca) = ((a + b) / 2.0, (b + c) / 2.0, (c + a) / 2.0);
    subdivide([a, ab, ca], depth - 1, emit);
    subdivide([ab, b, bc], depth - 1, emit);
    subdivide([ca, bc, c], depth - 1, emit);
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
    let is_left = b[1] < a[1];
    let is_top = b[1] == a[1] && b[0] > a[0];
    edge(a, b, p) > 0 || (edge(a, b, p) == 0 && (is_left || is_top))
}

/// Task 2. Calls `plot(x, y)` for each pixel of the picture whose centre is in the triangle.
///
/// The corners may go round either way, and may lie outside the picture.
pub fn fill([a, b, c]: [Fixed; 3], size: Size, plot: &mut dyn FnMut(u32, u32)) {
    let (b, c) = if edge(a, b, c) < 0 { (c, b) } else { (b, c) };
    let pixels = |axis: usize, side: u32| {
        let pixel = |sixteenths: i64| (sixteenths / 16).clamp(0, i64::from(side) - 1) as u32;
        pixel(a[axis].min(b[axis]).min(c[axis]))..=pixel(a[axis].max(b[axis]).max(c[axis]))
    };
    for y in pixels(1, size.height) {
        for x in pixels(0, size.width) {
            let p = center(x, y);
            if is_inside(a, b, p) && is_inside(b, c, p) && is_inside(c, a, p) {
                plot(x, y);
            }
        }
    }
}

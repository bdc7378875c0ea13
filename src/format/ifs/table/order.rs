//! Tells Fractint's order, `a b c d e f`, from `a b e c d f`, which is the two rows of a 2x3 matrix.
//!
//! Most maps of a real fractal shrink, and keep shapes nearly as they are. Read in the wrong
//! order, they stretch and shear.

use crate::format::ifs::maps;

/// Where `a b c d e f p` are in a row.
type Order = [usize; 7];
const FRACTINTS: Order = [0, 1, 2, 3, 4, 5, 6];
const MATRIX_ROWS: Order = [0, 1, 3, 4, 2, 5, 6];

/// `numbers` are 2D maps of `width` numbers each, which contract in Fractint's order.
pub fn is_clearly_fractints(numbers: &[f64], width: usize) -> bool {
    let read_as = |order: Order| -> Vec<f64> {
        numbers.chunks(width).flat_map(|row| order[..width].iter().map(|&k| row[k])).collect()
    };
    let other = read_as(MATRIX_ROWS);
    if other == numbers || maps::of_table(0, &other, width).is_err() {
        return true;
    }
    let [ours, other] = [FRACTINTS, MATRIX_ROWS].map(|order| Shape::of(&read_as(order), width));
    let is_much_rounder =
        ours.distortion < 0.5 * other.distortion && ours.stretch <= other.stretch.max(1.0);
    let alone_shrinks =
        ours.stretch <= 1.0 && other.stretch > 1.05 && ours.distortion < other.distortion;
    is_much_rounder || alone_shrinks
}

struct Shape {
    /// It is 0 for maps that only scale and rotate, and 1 for maps onto a line.
    distortion: f64,
    /// The largest factor by which a map changes a length.
    stretch: f64,
}

impl Shape {
    fn of(numbers: &[f64], width: usize) -> Self {
        let (mut areas, mut squares, mut stretch) = (0.0, 0.0, 0.0f64);
        for row in numbers.chunks(width) {
            let [a, b, c, d] = [row[0], row[1], row[2], row[3]];
            let area = (a * d - b * c).abs();
            let square = (a * a + b * b + c * c + d * d) / 2.0;
            // This is the larger singular value of the matrix.
            stretch =
                stretch.max((square + (square * square - area * area).max(0.0).sqrt()).sqrt());
            areas += area;
            squares += square;
        }
        Self { distortion: if squares > 0.0 { 1.0 - areas / squares } else { 1.0 }, stretch }
    }
}

//! The angles of a table with the columns `r s theta phi e f`, and their unit.

use super::cell::{Unit, stated_degrees, value};
use super::columns::Column;
use std::f64::consts::TAU;

/// The values of `theta` and `phi` in degrees, and the unit of the cells that name none.
pub fn in_degrees(columns: [&Column<'_>; 2], warnings: &mut Vec<String>) -> ([Vec<f64>; 2], Unit) {
    let named = columns.iter().find_map(|column| column.unit);
    let cells = || columns.iter().flat_map(|column| &column.cells).map(|&(_, cell)| cell);
    let unitless: Vec<f64> =
        cells().filter(|cell| stated_degrees(cell).is_none()).filter_map(value).collect();
    // In degrees, every one of these angles would be a hardly visible rotation.
    let is_small = unitless.iter().all(|angle| angle.abs() <= TAU + 0.01);
    if named.is_none() && is_small && unitless.iter().any(|angle| angle.fract() != 0.0) {
        warnings.push(
            "the angles look like radians, but are read as degrees; name the unit in the header, as `theta (rad)` or `theta (deg)`, or write them as `pi/6`".into(),
        );
    }
    let degrees = |column: &Column<'_>| {
        let convert = |angle: f64| {
            if column.unit.or(named) == Some(Unit::Radians) { angle.to_degrees() } else { angle }
        };
        column
            .cells
            .iter()
            .filter_map(|(_, cell)| stated_degrees(cell).or(value(cell).map(convert)))
            .collect()
    };
    (columns.map(degrees), named.unwrap_or(Unit::Degrees))
}

/// The matrix `a b c d` that scales the axes by `r` and `s`, and rotates them by `theta` and `phi`.
pub fn matrix([r, s, theta, phi]: [f64; 4]) -> [f64; 4] {
    let (theta, phi) = (theta.to_radians(), phi.to_radians());
    [r * theta.cos(), -s * phi.sin(), r * theta.sin(), s * phi.cos()]
}

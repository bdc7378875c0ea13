//! The last step for a table with no header. It is drawn only if it is clearly in Fractint's order.

use super::cell::{Cell, counts_up, sums_to_one};
use super::order;
use super::rows::Row;
use super::tokens::numerals;
use super::values::values;
use crate::format::ifs::entry::{Read, refuse};
use crate::format::ifs::maps;
use crate::scene::ifs::System;

pub fn system(rows: &[Row<'_>]) -> Read<(System, String)> {
    let heading =
        Vec::from_iter(rows[0].cells.iter().copied().filter(|cell| !cell.text.is_empty()));
    if heading.len() >= 6 && counts_up(&heading) {
        return rows[0].refuse(
            "only numbers the columns; replace it by their names, such as `a b c d e f p`",
        );
    }
    let width = |row: &Row<'_>| {
        row.run().len().max(row.count(Cell::is_numeric).min(7).min(row.run().len() + 1))
    };
    let cells = values(rows, rows.iter().map(width).fold(6, usize::max))?;
    let numbers = |row: &Vec<Cell<'_>>| row.iter().map(number).collect::<Read<Vec<f64>>>();
    let mut table: Vec<Vec<f64>> = cells.iter().map(numbers).collect::<Read<_>>()?;

    let length = table[0].len();
    let is_even = table.iter().all(|row| row.len() == length);
    let lacks_p = is_even && !sums_to_one(table.iter().map(|row| row[length - 1]));
    let has_spare = [8, 14].contains(&length) || (length == 7 && (rows.len() > 2 || lacks_p));
    let firsts = Vec::from_iter(cells.iter().map(|row| row[0]));
    let is_numbered = is_even && has_spare && rows.len() > 1 && counts_up(&firsts);
    table.iter_mut().for_each(|row| row.drain(..usize::from(is_numbered)).for_each(drop));
    check_layout(rows, &table, lacks_p)?;

    let counts = rows.iter().zip(&table).map(|(row, numbers)| (row.line, row.text, numbers.len()));
    let width = maps::width(&Vec::from_iter(counts), false)?;
    let has_note = |row: &&Row<'_>| row.cells[row.run().end..].iter().any(Cell::has_decimal);
    if let Some(row) = rows.iter().find(has_note).filter(|_| width == 6) {
        return row.refuse("has a decimal after its map; if that is a note, put `#` before it, and if it is `p`, make it the seventh number of each row");
    }
    let order = match width {
        6 => "a b c d e f",
        7 => "a b c d e f p",
        _ => "matrix, offsets, p",
    };
    let after = if is_numbered { ", after the row numbers" } else { "" };
    let numbers = table.concat();
    let system = maps::of_table(rows[0].line, &numbers, width)?;
    if width <= 7 && !order::is_clearly_fractints(&numbers, width) {
        let p = if width == 7 { " p" } else { "" };
        return rows[0].refuse(&format!(
            "starts a table that has no header, and its columns may be in either of two orders. Add the line `a b c d e f{p}` above it if the two offsets come after the matrix, or `a b e c d f{p}` if they are the third and the sixth number"
        ));
    }
    Ok((system, format!("no header, so Fractint's order: {order}{after}")))
}

fn number(cell: &Cell<'_>) -> Read<f64> {
    if cell.stated_degrees().is_some() {
        let cause = "is an angle, and the table has no header; add one: `r s theta phi e f`";
        return refuse(cell.line, cell.text, &format!("in column {} {cause}", cell.column));
    }
    cell.number(&cell.column.to_string(), false)
}

/// Whether a label or a bracket is in the middle of a map of `width` numbers. Its rows are then
/// parts with a meaning, and are not only wrapped.
fn has_parts(rows: &[Row<'_>], table: &[Vec<f64>], width: usize) -> bool {
    let mut held = 0;
    for (row, numbers) in rows.iter().zip(table) {
        let starts_inside = held % width != 0;
        held += numbers.len();
        if (starts_inside && row.label().is_some()) || (row.is_closed && held % width != 0) {
            return true;
        }
    }
    false
}

/// Refuses where Fractint's order may be wrong. With `lacks_p`, the last column does not sum to 1.
fn check_layout(rows: &[Row<'_>], table: &[Vec<f64>], lacks_p: bool) -> Read<()> {
    const THREES: &str = "has its numbers in threes, as the rows of a matrix are";
    let first = &rows[0];
    let length = table[0].len();
    let last = &table[table.len() - 1];
    let triples = first.text.split([']', ')', '}']).filter(|group| numerals(group) == 3).count();
    let is_in_threes = table.iter().all(|row| row.len() == 3);
    let ends_in_p = last.iter().all(|&p| p > 0.0) && sums_to_one(last.iter().copied());
    let is_in_parts = has_parts(rows, table, 6) && has_parts(rows, table, 7);
    if lacks_p && table.len() == 7 && ends_in_p {
        first.refuse("starts a table whose last row sums to 1, so each column may be a map; label the rows, such as `a b c d e f p` from the top")
    } else if triples >= 2 || (is_in_threes && is_in_parts) {
        let p = if first.numbers() == 7 { " p" } else { "" };
        first.refuse(&format!(
            "{THREES}; if each map is a 2x3 matrix, add the header `a b e c d f{p}`"
        ))
    } else if length < 4 && is_in_parts {
        first
            .refuse("is only part of a map; write the matrix and the offset of each map in one row")
    } else if table.iter().all(|row| row.len() == 12) {
        first.refuse(
            "may be one 3D map or two 2D maps; put the rows in `name (3D) { }` or `name { }`",
        )
    } else if lacks_p && length == 7 && sums_to_one(table.iter().map(|row| row[0])) {
        first.refuse("starts a table whose first column sums to 1, so the probabilities may come first; add the header `p a b c d e f`, or `a b c d e f p` if they do not")
    } else if is_in_threes {
        first.refuse(&format!("starts a table that {THREES}; add the header `a b e c d f` if two lines are a 2x3 matrix, or else `a b c d e f`"))
    } else {
        Ok(())
    }
}

//! The last step for a table with no header: Fractint's order, unless the numbers suggest another.

use super::cell::{Cell, counts_up, sums_to_one};
use super::rows::{Layout, Row};
use super::tokens::numerals;
use super::values::values;
use crate::format::ifs::entry::{Read, refuse};
use crate::format::ifs::maps;
use crate::scene::ifs::System;

pub fn system(rows: &[Row<'_>], warnings: &mut Vec<String>) -> Read<(System, String)> {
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
    check_layout(&rows[0], &table, lacks_p)?;

    let counts = rows.iter().zip(&table).map(|(row, numbers)| (row.line, row.text, numbers.len()));
    let width = maps::width(&Vec::from_iter(counts), false, warnings)?;
    let has_note = |row: &&Row<'_>| row.cells[row.run().end..].iter().any(Cell::has_decimal);
    if let Some(Row { line, .. }) = rows.iter().find(has_note).filter(|_| width == 6) {
        warnings.push(format!("a decimal in line {line} is read as a note, and not as `p`"));
    }
    let order = match width {
        6 => "a b c d e f",
        7 => "a b c d e f p",
        _ => "matrix, offsets, p",
    };
    let after = if is_numbered { ", after the row numbers" } else { "" };
    let system = maps::system(rows[0].line, &table.concat(), width, warnings)?;
    Ok((system, format!("no header, so Fractint's order: {order}{after}")))
}

fn number(cell: &Cell<'_>) -> Read<f64> {
    if cell.stated_degrees().is_some() {
        let cause = "is an angle, and the table has no header; add one: `r s theta phi e f`";
        return refuse(cell.line, cell.text, &format!("in column {} {cause}", cell.column));
    }
    cell.number(&cell.column.to_string(), false)
}

/// Refuses where Fractint's order may be wrong. With `lacks_p`, the last column does not sum to 1.
fn check_layout(first: &Row<'_>, table: &[Vec<f64>], lacks_p: bool) -> Read<()> {
    let length = table[0].len();
    let last = &table[table.len() - 1];
    let triples = first.text.split([']', ')', '}']).filter(|group| numerals(group) == 3).count();
    let ends_in_p = last.iter().all(|&p| p > 0.0) && sums_to_one(last.iter().copied());
    let is_marked = first.label().is_some() || (first.layout == Layout::Listed && length > 1);
    first.refuse(if lacks_p && table.len() == 7 && ends_in_p {
        "starts a table whose last row sums to 1, so each column may be a map; label the rows, such as `a b c d e f p` from the top"
    } else if triples >= 2 || table.iter().all(|row| row.len() == 3) {
        "has its numbers in threes, as the rows of a matrix are; add a header, such as `a b e c d f`"
    } else if length < 4 && is_marked {
        "is only part of a map; write the matrix and the offset of each map in one row"
    } else if table.iter().all(|row| row.len() == 12) {
        "may be one 3D map or two 2D maps; put the rows in `name (3D) { }` or `name { }`"
    } else if lacks_p && length == 7 && sums_to_one(table.iter().map(|row| row[0])) {
        "starts a table whose first column sums to 1, so the probabilities may come first; add the header `p a b c d e f`, or `a b c d e f p` if they do not"
    } else {
        return Ok(());
    })
}

//! A table with no header.

use super::cell::{is_number, stated_degrees};
use super::columns::{counts_up, sums_to_one};
use super::numbers::{is_numeric, longest_run, number, numeric_cells};
use super::rows::{self, Read, fault, shown};
use super::table::{Row, Table};
use crate::scene::ifs::System;

/// The numbers in each row of a table with no header.
fn bare_rows(table: &Table) -> Read<Vec<Vec<f64>>> {
    let widest = |wanted: fn(&str) -> bool| {
        table.rows.iter().map(|row| longest_run(row, wanted).len()).max().unwrap_or(0)
    };
    let width = widest(is_number).max(widest(is_numeric).min(7)).max(6);
    let numbers = |row: &Row| -> Read<Vec<f64>> {
        let read = |cell: &str| {
            let column = row.cells.iter().position(|other| other == cell).unwrap_or(0) + 1;
            if stated_degrees(cell).is_some() {
                let cell = shown(cell);
                return fault(
                    row.line,
                    format!(
                        "`{cell}` in column {column} is an angle, and the table has no header; add one, such as `r s theta phi e f`"
                    ),
                );
            }
            number(row.line, cell, &column.to_string(), false)
        };
        numeric_cells(table, row, width)?.into_iter().map(read).collect()
    };
    table.rows.iter().map(numbers).collect()
}

/// The maps, which are in Fractint's order unless the numbers suggest another.
pub fn system(table: &Table, warnings: &mut Vec<String>) -> Read<(System, String)> {
    let line = table.rows[0].line;
    let mut rows = bare_rows(table)?;
    let column = |rows: &[Vec<f64>], k: usize| rows.iter().map(|row| row[k]).collect::<Vec<f64>>();
    let is_even = rows.iter().all(|row| row.len() == rows[0].len());
    let has_probabilities = is_even && sums_to_one(column(&rows, rows[0].len() - 1).into_iter());
    let has_spare = [8, 14].contains(&rows[0].len())
        || (rows[0].len() == 7 && (rows.len() > 2 || !has_probabilities));
    let is_numbered = is_even
        && has_spare
        && rows.len() > 1
        && counts_up(table.rows.iter().map(|row| longest_run(row, is_number)[0].as_str()));
    if is_numbered {
        rows.iter_mut().for_each(|row| row.drain(..1).for_each(drop));
    }

    let last_row = &rows[rows.len() - 1];
    let doubt = if table.has_triples {
        Some(
            "its numbers are in threes, as the rows of a matrix are; add a header, such as `a b e c d f`",
        )
    } else if !is_even || has_probabilities {
        None
    } else if rows.len() == 7
        && last_row.iter().all(|&p| p > 0.0)
        && sums_to_one(last_row.iter().copied())
    {
        Some(
            "the last row sums to 1 and the last column does not, so each column may be a map; label the rows, such as `a b c d e f p` from the top",
        )
    } else if last_row.len() == 7 && sums_to_one(column(&rows, 0).into_iter()) {
        Some(
            "the first column sums to 1 and the last does not, so the probabilities may come first; add the header `p a b c d e f`, or `a b c d e f p` if they do not",
        )
    } else {
        None
    };
    if let Some(doubt) = doubt {
        return fault(line, format!("the table has no header, and {doubt}"));
    }
    let counts: Vec<(usize, usize)> =
        table.rows.iter().zip(&rows).map(|(row, numbers)| (row.line, numbers.len())).collect();
    let system = rows::by_line_breaks(line, &rows.concat(), &counts, None, warnings)?;
    let order = if system.solid {
        "matrix, offsets, p"
    } else if last_row.len().is_multiple_of(7) {
        "a b c d e f p"
    } else {
        "a b c d e f"
    };
    Ok((
        system,
        format!(
            "no header, so Fractint's order: {order}{}",
            if is_numbered { ", after the row numbers" } else { "" }
        ),
    ))
}

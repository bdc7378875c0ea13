//! Finds a row's numbers among its labels and notes, and names a cell that should be one.

use super::cell::{is_error, is_mistyped, is_number, value, without_unit};
use super::rows::{Read, fault, shown};
use super::table::{Row, Table};

/// The number in a cell of the column called `column`.
pub fn number(line: usize, cell: &str, column: &str, is_angle: bool) -> Read<f64> {
    let problem = match value(cell) {
        Some(_) if !is_angle && without_unit(cell).1.is_some() => {
            "is an angle; for angles, use the header `r s theta phi e f`"
        }
        Some(number) if number.abs() <= 1e30 => return Ok(number),
        Some(_) => "is too large; numbers go up to 1e30",
        None if cell.is_empty() => {
            return fault(
                line,
                format!("the cell in column {column} is empty; write 0 if that is meant"),
            );
        }
        None if cell.starts_with('#') && is_error(cell) => {
            "is a spreadsheet's error; correct that cell, and save the file again"
        }
        None => "is not a number; write a decimal or a fraction, with no unit",
    };
    fault(line, format!("`{}` in column {column} {problem}", shown(cell)))
}

/// The longest run of cells that are `wanted`, or the first of several.
pub fn longest_run(row: &Row, wanted: fn(&str) -> bool) -> &[String] {
    row.cells.split(|cell| !wanted(cell)).rev().max_by_key(|run| run.len()).unwrap_or_default()
}

/// Whether the cell was meant to hold a number.
pub fn is_numeric(cell: &str) -> bool {
    is_number(cell) || is_error(cell) || is_mistyped(cell)
}

/// The cells of a row that should hold about `width` numbers, without the words before and after
/// them. A cell that is meant as a number and is none stays, so that an error can name it.
pub fn numeric_cells<'a>(table: &Table, row: &'a Row, width: usize) -> Read<Vec<&'a str>> {
    let (cells, run) = (&row.cells[..], longest_run(row, is_number));
    let looks_wrong = |cell: &String| is_numeric(cell) || !cell.starts_with(char::is_alphabetic);
    let score = |window: &&[String]| {
        (
            window.iter().filter(|cell| is_number(cell)).count(),
            window.iter().filter(|cell| looks_wrong(cell)).count(),
        )
    };
    let first = cells.iter().position(|cell| is_number(cell)).unwrap_or(0);
    let last = cells.iter().rposition(|cell| is_number(cell)).map_or(cells.len(), |last| last + 1);
    let start_of_numbers = |row: &Row| {
        row.cells.windows(width).position(|window| window.iter().all(|cell| is_number(cell)))
    };
    let chosen = if run.len() >= width {
        let start = cells.windows(run.len()).position(|window| window == run).unwrap_or(0);
        let (before, after) = (&cells[..start], &cells[start + run.len()..]);
        if let Some(cell) = after.first().filter(|cell| is_mistyped(cell)) {
            number(row.line, cell, &(start + run.len() + 1).to_string(), false)?;
        }
        // Words may hold a number or two, as in "the big leaf, part 2", but more would be data.
        if let Some(more) = [before, after]
            .iter()
            .flat_map(|side| side.split(|cell| !is_number(cell)))
            .find(|more| more.len() > 2)
        {
            return fault(
                row.line,
                format!(
                    "the numbers from `{}` on are apart from the map's; put each map on its own line, and notes after `#`",
                    shown(&more[0])
                ),
            );
        }
        run
    } else if let Some(start) = table
        .rows
        .iter()
        .filter(|other| other.cells.len() == cells.len())
        .find_map(start_of_numbers)
    {
        // A row with as many cells shows where the numbers belong.
        &cells[start..start + width]
    } else {
        let is_likely =
            |window: &&[String]| looks_wrong(&window[0]) && looks_wrong(&window[width - 1]);
        match cells.windows(width).filter(is_likely).max_by_key(score) {
            // In `0.5 cm`, a space has separated the unit from its number.
            Some(_)
                if last - first > width
                    && cells[first..last].iter().filter(|cell| is_number(cell)).count()
                        == width =>
            {
                &cells[first..last]
            }
            Some(window) => window,
            None if run.len() >= 6 => run,
            None => &cells[first..last],
        }
    };
    Ok(chosen.iter().map(String::as_str).collect())
}

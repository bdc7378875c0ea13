//! Removes from a table what holds no number, and refuses cells that could mean two things.

use super::cell::{bracketed, is_number, value};
use super::columns::meaning;
use super::rows::{Read, fault, shown};
use super::table::{Row, Table};

pub fn tidy(table: &mut Table) -> Read<()> {
    remove_empty_columns(table)?;
    read_brackets(table)?;
    // Beside decimal points, `1,250` may be a thousand and more.
    let has_point = numbers(table).any(|(_, cell)| cell.trim_end_matches('.').contains('.'));
    match numbers(table).find(|(_, cell)| {
        has_point
            && cell.split_once(',').is_some_and(|(whole, part)| {
                part.len() == 3 && whole.trim_start_matches('-') != "0"
            })
    }) {
        Some((line, cell)) => fault(
            line,
            format!(
                "`{}` is ambiguous beside numbers with a decimal point; write it without the comma, or with a point",
                shown(cell)
            ),
        ),
        None => Ok(()),
    }
}

/// The cells that hold a number, each with its line.
fn numbers(table: &Table) -> impl Iterator<Item = (usize, &str)> {
    table.rows.iter().flat_map(|row| {
        row.cells.iter().filter(|cell| is_number(cell)).map(|cell| (row.line, cell.as_str()))
    })
}

fn remove_empty_columns(table: &mut Table) -> Read<()> {
    let width = table.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let header = table.header.as_mut().filter(|header| header.is_delimited);
    let mut is_kept = vec![true; width];
    for (k, is_kept) in is_kept.iter_mut().enumerate() {
        // An empty column that a map needs stays, so that the error can name it.
        let is_needed = header
            .as_ref()
            .and_then(|header| meaning(header.cells.get(k)?))
            .is_some_and(|name| name != "p");
        *is_kept = is_needed
            || table.rows.iter().any(|row| row.cells.get(k).is_some_and(|cell| !cell.is_empty()));
    }
    let first = &table.rows[0];
    let parts = first.cells.split(|cell| !is_number(cell));
    if is_kept.contains(&false) && parts.filter(|part| part.len() >= 6).count() > 1 {
        return fault(
            first.line,
            "there are two tables side by side; put one below the other, each under a title",
        );
    }
    for row in table.rows.iter_mut().chain(header) {
        let mut is_kept = is_kept.iter();
        row.cells.retain(|_| *is_kept.next().unwrap_or(&true));
    }
    Ok(())
}

/// Brackets around every row's number or probability are only punctuation. Others mean a minus.
fn read_brackets(table: &mut Table) -> Read<()> {
    let first = |row: &Row| row.cells.iter().position(|cell| is_number(cell));
    let last = |row: &Row| row.cells.iter().rposition(|cell| is_number(cell));
    for (end, is_first) in [(&first as &dyn Fn(&Row) -> Option<usize>, true), (&last, false)] {
        let inner = |row: &Row| {
            let is_long = row.cells.iter().filter(|cell| is_number(cell)).count() >= 7;
            let inner = bracketed(&row.cells[end(row)?]).filter(|_| is_long)?;
            (!is_first || inner.parse::<u32>().is_ok()).then_some((end(row)?, inner.to_owned()))
        };
        let Some(inners) = table.rows.iter().map(inner).collect::<Option<Vec<_>>>() else {
            continue;
        };
        for (row, (k, inner)) in table.rows.iter_mut().zip(inners) {
            row.cells[k] = inner;
        }
    }
    let is_minus = |cell: &str| bracketed(cell).and_then(value).is_some_and(|inner| inner > 0.0);
    let Some((line, cell)) = numbers(table).find(|(_, cell)| is_minus(cell)) else { return Ok(()) };
    let cell = shown(cell);
    if numbers(table).any(|(_, other)| other.starts_with('-')) {
        return fault(
            line,
            format!(
                "`{cell}` is ambiguous: brackets can mean a negative number, but other cells have a minus sign; write it without brackets"
            ),
        );
    }
    table.warnings.push(format!(
        "numbers in brackets, such as `{cell}`, are read as negative, as in a spreadsheet"
    ));
    Ok(())
}

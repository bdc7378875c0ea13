//! Finds a row's values among its labels and notes, and refuses cells that could mean two things.

use super::cell::{Cell, bracketed, sums_to_one};
use super::rows::{Layout, Row};
use super::tables::Table;
use super::tokens::numerals;
use crate::format::ifs::entry::{Read, refuse, shown};
use crate::format::ifs::maps::check_commas;

/// Settles what only the whole table can tell.
pub fn tidy(table: &mut Table<'_>) -> Read<()> {
    let with_commas = table.rows.iter().filter(|row| match row.layout {
        Layout::Delimited(delimiter) => delimiter == ',' && !row.text.contains('"'),
        _ => row.text.contains(','),
    });
    check_commas(&Vec::from_iter(with_commas.map(|row| (row.line, row.text))))?;
    remove_empty_columns(table)?;
    read_percentages(&mut table.rows);
    remove_brackets(&mut table.rows);

    let numbers = || table.rows.iter().flat_map(|row| &row.cells).filter(|cell| cell.is_number());
    let has_point = numbers().any(|cell| cell.text.trim_end_matches('.').contains('.'));
    let has_minus = numbers().any(|cell| cell.text.starts_with('-'));
    let is_minus =
        |it: &&Cell<'_>| bracketed(it.text).is_some_and(|it| Cell::new(0, it).value > Some(0.0));
    for cell in numbers() {
        let halves = cell.text.trim_start_matches('-').split_once(',');
        if has_point && halves.is_some_and(|(whole, part)| part.len() == 3 && whole != "0") {
            let cause = "is ambiguous beside decimal points; write it with a point, or no comma";
            return refuse(cell.line, cell.text, cause);
        } else if has_minus && is_minus(&cell) {
            let cause = "is ambiguous: brackets can mean a negative number, but other cells have a minus sign; write it without brackets";
            return refuse(cell.line, cell.text, cause);
        }
    }
    if let Some(cell) = numbers().find(is_minus).map(|cell| shown(cell.text)) {
        table.warnings.push(format!("numbers in brackets, such as `{cell}`, are read as negative"));
    }
    let hides_map = |row: &&Row<'_>| row.comment.starts_with(';') && numerals(row.comment) >= 6;
    if let Some(Row { line, .. }) = table.rows.iter().find(hides_map) {
        table.warnings.push(format!("the numbers after `;` in line {line} are read as a comment"));
    }
    Ok(())
}

fn remove_empty_columns(table: &mut Table<'_>) -> Read<()> {
    let mut is_kept = vec![false; table.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)];
    let header = table.header.as_mut().filter(|row| matches!(row.layout, Layout::Delimited(_)));
    for (k, cell) in table.rows.iter().flat_map(|row| row.cells.iter().enumerate()) {
        is_kept[k] |= !cell.text.is_empty();
    }
    // An empty column that a map needs stays, so that the error can name it.
    for (is_kept, heading) in is_kept.iter_mut().zip(header.iter().flat_map(|row| &row.cells)) {
        *is_kept |= heading.is_known() && heading.name() != "p";
    }
    let first = &table.rows[0];
    let runs = first.cells.split(|cell| !cell.is_number());
    if is_kept.contains(&false) && runs.filter(|run| run.len() >= 6).count() > 1 {
        return first.refuse("has two tables side by side; put one below the other, under a title");
    }
    for row in table.rows.iter_mut().chain(header) {
        let mut is_kept = is_kept.iter();
        row.cells.retain(|_| *is_kept.next().unwrap_or(&true));
    }
    Ok(())
}

/// In `85 % frond`, `%` was taken for a comment. It is a percentage if that makes the sum 1.
fn read_percentages(rows: &mut [Row<'_>]) {
    let last = |row: &Row<'_>| {
        let value = row.cells.last()?.value.filter(|_| row.numbers() >= 7)?;
        if row.comment.starts_with('%') { format!("{value}e-2").parse().ok() } else { Some(value) }
    };
    let values: Vec<f64> = rows.iter().map(last).collect::<Option<_>>().unwrap_or_default();
    if sums_to_one(values.iter().copied()) {
        let cells = rows.iter_mut().filter_map(|row| row.cells.last_mut());
        cells.zip(values).for_each(|(cell, value)| cell.value = Some(value));
    }
}

/// Brackets around every row's number or probability are only punctuation.
fn remove_brackets(rows: &mut [Row<'_>]) {
    for is_first in [true, false] {
        let place = |row: &Row<'_>| {
            let mut numbers = (0..row.cells.len()).filter(|&k| row.cells[k].is_number());
            let k = if is_first { numbers.next() } else { numbers.next_back() }?;
            let inner = bracketed(row.cells[k].text).filter(|_| numbers.count() >= 6)?;
            (!is_first || inner.parse::<u32>().is_ok()).then_some(k)
        };
        let places: Vec<usize> = rows.iter().map(place).collect::<Option<_>>().unwrap_or_default();
        for cell in rows.iter_mut().zip(places).map(|(row, k)| &mut row.cells[k]) {
            *cell = Cell::new(cell.line, bracketed(cell.text).unwrap_or_default());
        }
    }
}

/// For each row, the cells that should hold about `width` numbers. A cell that is meant as a
/// number and is none stays, so that an error can name it.
pub fn values<'a>(rows: &[Row<'a>], width: usize) -> Read<Vec<Vec<Cell<'a>>>> {
    let model = rows.iter().find(|row| row.run().len() >= width);
    let (length, start) = model.map_or((0, 0), |row| (row.cells.len(), row.run().start));
    let of_row = |row: &Row<'a>| {
        let mut cells = row.cells.clone();
        let run = row.run();
        let numeric = || (0..cells.len()).filter(|&k| cells[k].is_numeric());
        let mut chosen = match run.len() {
            // A row with as many cells shows where the numbers belong.
            count if count < width && length == cells.len() => start..start + width,
            count if count >= width.min(6) => run,
            _ => numeric().min().unwrap_or(0)..numeric().max().unwrap_or(0) + 1,
        };
        // `0.O5` beside the numbers is one of them, and so is the `*` of `0.5 * 2`.
        let is_operator =
            |it: &Cell<'_>| row.layout == Layout::Loose && matches!(it.text, "" | "+");
        chosen.start -= usize::from(cells[..chosen.start].last().is_some_and(Cell::is_mistyped));
        chosen.end += usize::from(match &cells[chosen.end..] {
            [operator, next, ..] if is_operator(operator) => next.is_number(),
            after => after.first().is_some_and(Cell::is_mistyped),
        });
        // In `{p: 0.2, m: [...]}`, the name tells which number is the probability.
        let is_p = |&k: &usize| cells[k].is_number() && cells[k - 1].name() == "p";
        let p = (1..cells.len()).find(is_p).filter(|k| chosen.len() == 6 && !chosen.contains(k));
        let take = |k: usize| Cell { column: k + 1, ..std::mem::take(&mut cells[k]) };
        let values = Vec::from_iter(chosen.chain(p).map(take));
        // Words may hold a number or two, as in "leaf, part 2". An array may only number its rows.
        let is_note = |it: &Cell<'_>| {
            row.layout != Layout::Listed
                || (!it.has_decimal() && it.value <= Some(rows.len() as f64))
        };
        let mut others = cells.split(|cell| !cell.is_number());
        match others.find(|run| run.len() > 2 || !run.iter().all(is_note)) {
            Some([first, ..]) if values.iter().all(Cell::is_number) => {
                let cause =
                    "is apart from the map's numbers; give each map a line, and notes a `#`";
                refuse(row.line, first.text, cause)
            }
            _ => Ok(values),
        }
    };
    rows.iter().map(of_row).collect()
}

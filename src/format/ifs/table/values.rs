//! Finds a row's values among its labels and notes, and refuses cells that could mean two things.

use super::cell::{Cell, bracketed, sums_to_one};
use super::rows::{Layout, Row};
use super::tables::Table;
use super::tokens::numerals;
use crate::format::ifs::entry::{Read, refuse};
use crate::format::ifs::maps::check_commas;

/// Settles what only the whole table can tell.
pub fn tidy(table: &mut Table<'_>) -> Read<()> {
    let with_commas = table.rows.iter().filter(|row| match row.layout {
        Layout::Delimited(delimiter) => delimiter == ',' && !row.text.contains('"'),
        _ => row.text.contains(','),
    });
    check_commas(&Vec::from_iter(with_commas.map(|row| (row.line, row.text))))?;
    remove_empty_columns(table)?;
    read_dashes(table)?;
    read_percentages(&mut table.rows);
    read_after_semicolons(table)?;
    check_summary(table)?;
    remove_brackets(&mut table.rows);

    let numbers = || table.rows.iter().flat_map(|row| &row.cells).filter(|cell| cell.is_number());
    let has_point = numbers().any(|cell| cell.text.trim_end_matches('.').contains('.'));
    let has_minus = numbers().any(|cell| cell.text.starts_with('-'));
    let is_a_program = table.rows.iter().any(|row| row.layout == Layout::Listed);
    let is_minus =
        |it: &&Cell<'_>| bracketed(it.text).is_some_and(|it| Cell::new(0, it).value > Some(0.0));
    for cell in numbers() {
        let halves = cell.text.trim_start_matches('-').split_once(',');
        if has_point && halves.is_some_and(|(whole, part)| part.len() == 3 && whole != "0") {
            let cause = "is ambiguous beside decimal points; write it with a point, or no comma";
            return refuse(cell.line, cell.text, cause);
        } else if (has_minus || is_a_program) && is_minus(&cell) {
            let cause = "is ambiguous: brackets mean a negative number only in a spreadsheet with no minus signs; write it without brackets";
            return refuse(cell.line, cell.text, cause);
        }
    }
    Ok(())
}

/// A dash and a space before a row's first value is its sign. Before every row's, it marks a list.
fn read_dashes(table: &mut Table<'_>) -> Read<()> {
    let is_dash = |cell: &Cell<'_>| cell.text == "-";
    let has_dash = |cell: &Cell<'_>| cell.is_number() && cell.text.starts_with("- ");
    let is_dashed = |row: &Row<'_>| {
        let (before, values) = row.cells.split_at(row.run().start);
        let Some(first) = values.first() else { return false };
        // In YAML's `- [0.5, …]`, a bracket is between the two.
        let after_dash = row.text.split_once("- ").map_or("", |(_, after)| after.trim_start());
        has_dash(first)
            || (before.last().is_some_and(is_dash) && after_dash.starts_with(first.text))
    };
    let has_spaced_signs = |row: &Row<'_>| row.cells[row.run()].iter().skip(1).any(has_dash);
    let is_list = table.rows.iter().all(is_dashed) && !table.rows.iter().any(has_spaced_signs);
    // Where a real minus sign touches its number, a dash with a space after it is none.
    let has_true_minus = |row: &Row<'_>| {
        row.cells[row.run()].iter().any(|cell| !has_dash(cell) && cell.value < Some(0.0))
    };
    if is_list && !table.rows.iter().any(has_true_minus) {
        return table.rows[0].refuse("starts with a `-`, as every row does; if it is a minus sign, remove the space after it, and if it marks a list, remove it");
    }
    for row in table.rows.iter_mut().filter(|row| is_dashed(row)) {
        let first = row.run().start;
        let is_in_the_cell = has_dash(&row.cells[first]);
        if !is_in_the_cell && row.cells[..first].iter().any(Cell::has_decimal) {
            return row.refuse(
                "has a `-` between two numbers; if it is a minus sign, remove the space after it",
            );
        }
        // A sign that is in the cell has been read, and one that is apart has not.
        if is_list == is_in_the_cell {
            row.cells[first].value = row.cells[first].value.map(|value| -value);
        }
    }
    Ok(())
}

/// A `;` starts a comment. But if only a number follows it in each row, and those numbers sum to 1,
/// they are the probabilities.
fn read_after_semicolons<'a>(table: &mut Table<'a>) -> Read<()> {
    let after = |row: &Row<'a>| Some(Cell::new(row.line, row.comment.strip_prefix(';')?));
    let cells: Vec<Cell<'a>> =
        table.rows.iter().filter_map(after).filter(Cell::is_number).collect();
    if cells.len() == table.rows.len()
        && table.rows.iter().all(|row| row.run().len() == 6 && row.run().end == row.cells.len())
        && table.header.as_ref().is_none_or(|header| header.count(Cell::is_known) == 7)
        && sums_to_one(cells.iter().filter_map(|cell| cell.value))
    {
        for (row, cell) in table.rows.iter_mut().zip(cells) {
            row.cells.push(cell);
        }
        return Ok(());
    }
    let hides_values = |row: &&Row<'a>| {
        let is_decimal = |word: &str| Cell::new(0, word).is_number() && word.contains('.');
        after(row).is_some_and(|comment| {
            numerals(comment.text) >= 6 || comment.text.split([' ', ',']).take(1).any(is_decimal)
        })
    };
    match table.rows.iter().find(hides_values) {
        Some(row) if !table.is_whole(&table.rows) => row.refuse(
            "has numbers after a `;`; if they are a comment, write `#` for the `;`, and if not, give each map a line with no `;`",
        ),
        _ => Ok(()),
    }
}

/// Refuses a last row that may be a sum or a mean whose label we do not know.
fn check_summary(table: &Table<'_>) -> Read<()> {
    let Some((last, rows)) = table.rows.split_last() else { return Ok(()) };
    let stem =
        |row: &Row<'_>| Some(row.label()?.text.trim_end_matches(char::is_numeric).to_owned());
    let has_own_label = stem(last).is_some() && rows.iter().all(|row| stem(row) != stem(last));
    if rows.len() < 2 || !has_own_label || last.run().len() < 6 || table.is_whole(&table.rows) {
        return Ok(());
    }
    // Columns are counted from the right, because a row may start with its number.
    let value = |row: &Row<'_>, column: usize| row.cells[row.run()].iter().rev().nth(column)?.value;
    let is_sum_over = |divisor: f64| {
        (0..6).all(|column| {
            let sum: Option<f64> = rows.iter().map(|row| value(row, column)).sum();
            sum.zip(value(last, column))
                .is_some_and(|(sum, stated)| (sum / divisor - stated).abs() < 0.006)
        })
    };
    if is_sum_over(1.0) || is_sum_over(rows.len() as f64) {
        return last.refuse("has the sum or the mean of the rows above it; if it is no map, start it with `#`, and if it is one, remove the rows' labels");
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

//! The last step for a table whose values have names, in a header or at the start of each row.

use super::cell::{ANGLES, Cell, MATRIX, Unit, counts_up, sums_to_one, without_unit};
use super::rows::{Layout, Row};
use super::tables::Table;
use super::values::values;
use crate::format::ifs::entry::{Read, fault, refuse, shown};
use crate::format::ifs::maps;
use crate::scene::ifs::System;
use std::f64::consts::TAU;

const SOLID: [&str; 12] = ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l"];
/// Columns that may hold numbers, and still only label or describe a row.
const LABELS: [&str; 15] = [
    "#", "no", "nr", "n", "i", "id", "index", "number", "row", "map", "function", "name", "label",
    "color", "colour",
];

/// A heading, and that value of each map.
type Column<'a> = (Cell<'a>, Vec<Cell<'a>>);

/// The table's maps, and a few words on how it was read.
pub fn system(Table { header, rows }: &mut Table<'_>) -> Read<(System, String)> {
    let line = header.as_ref().unwrap_or(&rows[0]).line;
    let labelled = rows.iter().filter(|row| row.label().is_some_and(Cell::is_known)).count();
    // Four maps may well be called a, b, c and d, but their rows are as wide as a map.
    let is_sideways = header.as_ref().is_none_or(|header| header.count(Cell::is_known) == 0)
        && (labelled > 5 || (labelled > 2 && rows[0].run().len() < 6));
    let has_named_fields = header.as_ref().is_some_and(|header| header.layout == Layout::Named);
    if let Some(header) = header
        && !is_sideways
    {
        join_wrapped(rows, header.count(Cell::is_known));
    }
    let (mut columns, how) = match header {
        _ if is_sideways => (sideways(rows)?, "a column for each map, and rows"),
        Some(header) if is_lined_up(header, rows) => (by_place(header, rows), "columns"),
        Some(header) => (by_order(header, rows)?, "columns"),
        None => return super::bare::system(rows),
    };
    if has_named_fields && columns.iter().any(|(heading, _)| heading.name() == "f") {
        remove_other_fields(&mut columns);
    }
    let names = Vec::from_iter(columns.iter().map(|(heading, _)| heading.name()));
    let count = |set: &[&str]| names.iter().filter(|name| set.contains(&name.as_str())).count();
    let wanted: &[&str] = match count(&ANGLES) > count(&MATRIX) {
        _ if names.len() >= 12 && names[..12] == SOLID => &SOLID,
        true => &ANGLES,
        false => &MATRIX,
    };
    let wrong = |name: &str, problem: &str| {
        let way_out = "name the columns `a b c d e f` or `r s theta phi e f`, in any order, with or without `p`";
        fault(line, format!("the column `{}` is {problem}; {way_out}", shown(name)))
    };
    for (k, name) in names.iter().enumerate() {
        if !wanted.contains(&name.as_str()) && name != "p" {
            return wrong(name, "not understood");
        } else if names[..k].contains(name) {
            return wrong(name, "there twice");
        }
    }
    let column = |name: &str| Some(&columns[names.iter().position(|it| it == name)?]);
    let mut table: Vec<Vec<f64>> = Vec::new();
    for &name in wanted.iter().chain(column("p").map(|_| &"p")) {
        let Some((_, cells)) = column(name) else { return wrong(name, "missing") };
        let (name, is_angle) = (format!("`{name}`"), matches!(name, "theta" | "phi"));
        table.push(cells.iter().map(|cell| cell.number(&name, is_angle)).collect::<Read<_>>()?);
    }
    if let Some(weights) = table.get_mut(wanted.len())
        && sums_to_one(weights.iter().map(|weight| weight / 100.0))
    {
        weights.iter_mut().for_each(|weight| *weight /= 100.0);
    }
    let mut how = format!("{how} {}", names.join(" "));
    if let (Some(theta), Some(phi)) = (column("theta"), column("phi")) {
        how += rotate(&mut table, [theta, phi])?;
    }
    let numbers = (0..table[0].len()).flat_map(|map| table.iter().map(move |column| column[map]));
    Ok((maps::of_table(line, &Vec::from_iter(numbers), table.len())?, how))
}

/// Joins rows that each hold a part of a map, if that gives rows of exactly `width` numbers.
fn join_wrapped(rows: &mut Vec<Row<'_>>, width: usize) {
    // Rows are also short if a `;` between their cells was taken for a comment or the end of a row.
    let is_cut =
        |row: &Row<'_>| row.comment.starts_with(';') || (row.is_closed && row.numbers() == 2);
    if rows[0].numbers() >= width || rows.iter().any(is_cut) {
        return;
    }
    let mut joined: Vec<Row<'_>> = Vec::new();
    for row in rows.iter() {
        match joined.last_mut() {
            Some(last) if last.numbers() < width => last.cells.extend(&row.cells),
            _ => joined.push(row.clone()),
        }
    }
    if joined.iter().all(|row| row.numbers() == width && row.run().len() == width) {
        *rows = joined;
    }
}

/// A program's record may have any further fields. One stays only if it may be the probability or
/// a part of a 3D map.
fn remove_other_fields(columns: &mut Vec<Column<'_>>) {
    let has_p = columns.iter().any(|(heading, _)| heading.name() == "p");
    columns.retain(|(heading, cells)| {
        let values = cells.iter().filter_map(|cell| cell.value);
        let may_be_p = !has_p
            && [1.0, 100.0]
                .iter()
                .any(|whole| sums_to_one(values.clone().map(|value| value / whole)));
        heading.is_known() || heading.name().chars().count() < 2 || may_be_p
    });
}

fn is_lined_up(header: &Row<'_>, rows: &[Row<'_>]) -> bool {
    let first_known = header.cells.iter().position(Cell::is_known).unwrap_or(0);
    let fits = |row: &Row<'_>| match row.layout {
        Layout::Delimited(_) => {
            row.cells.len() > 5 && !row.cells.iter().skip(header.cells.len()).any(Cell::is_number)
        }
        _ => row.cells.len() == header.cells.len() && row.label().is_none(),
    };
    rows.iter().all(fits) && rows[0].cells.get(first_known).is_some_and(Cell::is_numeric)
}

/// The columns under a header, without those that only label a row.
fn by_place<'a>(header: &Row<'a>, rows: &[Row<'a>]) -> Vec<Column<'a>> {
    let is_solid = SOLID.iter().all(|name| header.count(|heading| heading.name() == *name) > 0);
    let first_known = header.cells.iter().position(Cell::is_known).unwrap_or(0);
    let column = |(k, &heading): (usize, &Cell<'a>)| {
        let cell = |row: &Row<'a>| row.cells.get(k).copied().unwrap_or(Cell::new(row.line, ""));
        let name = heading.name();
        let cells = Vec::from_iter(rows.iter().map(cell));
        let is_label = cells.iter().filter(|cell| cell.is_number()).count() * 2 <= rows.len()
            || (k < first_known.max(1) && counts_up(&cells))
            || (LABELS.contains(&&*name) && !is_solid);
        let is_needed = heading.is_known() || (is_solid && SOLID.contains(&&*name));
        (is_needed || !is_label).then_some((heading, cells))
    };
    header.cells.iter().enumerate().filter_map(column).collect()
}

/// The same where labels of several words, or none over a column, misalign the cells and the
/// headings. Then the numbers are matched with the headings from the first known one on.
fn by_order<'a>(header: &Row<'a>, rows: &[Row<'a>]) -> Read<Vec<Column<'a>>> {
    let all = Vec::from_iter(header.cells.iter().filter(|heading| !heading.name().is_empty()));
    let first = all.windows(2).position(|pair| pair.iter().all(|it| it.is_known())).unwrap_or(0);
    let last = all.iter().rposition(|it| it.is_known()).map_or(all.len(), |last| last + 1);
    let named = last.saturating_sub(first).max(1);
    let is_wider = rows.iter().any(|row| row.run().len() > named);
    let mut table = values(rows, named + usize::from(is_wider))?;
    if is_wider && counts_up(&Vec::from_iter(table.iter().map(|row| row[0]))) {
        table.iter_mut().for_each(|row| row.drain(..1).for_each(drop));
    }
    let width =
        table.iter().find(|row| row.iter().all(Cell::is_number)).map_or(0, Vec::len).max(named);
    let Some(start) = (first + width).min(all.len()).checked_sub(width) else {
        return header.refuse(&format!("names too few columns for {width} numbers; name each"));
    };
    check_widths(rows, &table, width)?;
    Ok((0..width).map(|k| (*all[start + k], table.iter().map(|row| row[k]).collect())).collect())
}

/// A table with a column for each map, whose rows are labelled.
fn sideways<'a>(rows: &[Row<'a>]) -> Read<Vec<Column<'a>>> {
    let numbers = Vec::from_iter(rows[0].cells.iter().copied().filter(Cell::is_number));
    let is_numbering = counts_up(&numbers) && !rows[0].label().is_some_and(Cell::is_known);
    let rows = &rows[usize::from(is_numbering)..];
    let width = rows.iter().map(|row| row.run().len()).max().unwrap_or(0).max(1);
    let table = values(rows, width)?;
    check_widths(rows, &table, width)?;
    Ok(rows.iter().map(|row| row.label().copied().unwrap_or_default()).zip(table).collect())
}

fn check_widths(rows: &[Row<'_>], table: &[Vec<Cell<'_>>], width: usize) -> Read<()> {
    for (row, cells) in rows.iter().zip(table).filter(|(_, cells)| cells.len() != width) {
        cells.iter().try_for_each(|cell| cell.number(&cell.column.to_string(), true).map(drop))?;
        row.refuse(&format!("should have {width} numbers, one for each column"))?
    }
    Ok(())
}

/// Turns the columns `r s theta phi` of `table` into `a b c d`, and says which unit the angles had.
fn rotate(table: &mut [Vec<f64>], angles: [&Column<'_>; 2]) -> Read<&'static str> {
    let units = angles.map(|(heading, _)| without_unit(heading.text).1);
    let named = units[0].or(units[1]);
    for map in 0..table[0].len() {
        let [theta, phi] = [0, 1].map(|k| {
            let angle = table[2 + k][map];
            let is_radians = units[k].or(named) == Some(Unit::Radians);
            let degrees = if is_radians { angle.to_degrees() } else { angle };
            angles[k].1[map].stated_degrees().unwrap_or(degrees).to_radians()
        });
        let r = table[0][map];
        let s = table[1][map];
        let matrix = [r * theta.cos(), -s * phi.sin(), r * theta.sin(), s * phi.cos()];
        table.iter_mut().zip(matrix).for_each(|(column, value)| column[map] = value);
    }
    let cells = || angles.iter().flat_map(|(_, cells)| cells);
    let unitless = || cells().filter(|cell| cell.stated_degrees().is_none());
    // In degrees, every one of these angles would be a hardly visible rotation.
    let is_small = unitless().filter_map(|cell| cell.value).all(|angle| angle.abs() <= TAU + 0.01);
    if let Some(cell) = unitless().find(|it| it.has_decimal() && it.value != Some(0.0))
        && named.is_none()
        && is_small
    {
        let cause = "may be an angle in radians or in degrees; name the unit in the header, as `theta (rad)` or `theta (deg)`";
        return refuse(cell.line, cell.text, cause);
    }
    let has_own_unit =
        cells().any(|it| it.stated_degrees().is_some_and(|own| Some(own) != it.value));
    Ok(match named {
        Some(Unit::Radians) => ", angles in radians",
        _ if has_own_unit => ", angles in degrees unless they have π or rad",
        _ => ", angles in degrees",
    })
}

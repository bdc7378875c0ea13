//! Gives a table's columns their meaning. What could mean two things is refused.

use super::angles;
use super::cell::{Unit, is_number, stated_degrees, value, without_unit};
use super::numbers::{is_numeric, longest_run, number, numeric_cells};
use super::rows::{self, Read, fault, shown};
use super::table::{Row, Table};
use crate::scene::ifs::System;
use crate::system::text;

const MATRIX: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
const ANGLES: [&str; 6] = ["r", "s", "theta", "phi", "e", "f"];
const SOLID: [&str; 12] = ["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l"];
/// Columns that may hold numbers, and still only label or describe a row.
const LABELS: [&str; 16] = [
    "", "#", "no", "nr", "n", "i", "id", "index", "number", "row", "map", "function", "name",
    "label", "color", "colour",
];

/// A heading in lower case, without its markup and its unit.
fn plain(heading: &str) -> String {
    let mut name = without_unit(heading.trim_matches(['*', '`', '$', '"'])).0.to_lowercase();
    for unit in ["(%)", "_i", "_k", "_n"] {
        name = name.replace(unit, "");
    }
    name.trim_matches(|c: char| c.is_whitespace() || "*_`$\\°%\"'.:=[]".contains(c)).into()
}

pub fn meaning(heading: &str) -> Option<&'static str> {
    Some(match plain(heading).as_str() {
        "p" | "prob" | "probability" | "probabilities" | "probability p" | "probability (p)"
        | "p (probability)" | "weight" | "chance" => "p",
        "θ" | "ϑ" => "theta",
        "φ" | "ϕ" | "varphi" | "ψ" | "psi" => "phi",
        name => MATRIX.into_iter().chain(ANGLES).find(|known| *known == name)?,
    })
}

pub fn is_known(heading: &str) -> bool {
    heading.len() < 24 && meaning(heading).is_some()
}

/// One of a map's values, as it is written for each map.
pub struct Column<'a> {
    name: String,
    /// The unit that the heading names.
    pub unit: Option<Unit>,
    /// Each with the number of its line.
    pub cells: Vec<(usize, &'a str)>,
}

impl<'a> Column<'a> {
    fn new(heading: &str, cells: Vec<(usize, &'a str)>) -> Self {
        let unit = without_unit(heading.trim_matches(['*', '`', '$', '"'])).1;
        Self { name: name_of(heading), unit, cells }
    }

    fn numbers(&self) -> Read<Vec<f64>> {
        let name = format!("`{}`", shown(&self.name));
        let is_angle = matches!(self.name.as_str(), "theta" | "phi");
        self.cells.iter().map(|&(line, cell)| number(line, cell, &name, is_angle)).collect()
    }
}

/// The table's maps, and a few words on how it was read.
pub fn system(table: &Table, warnings: &mut Vec<String>) -> Read<(System, String)> {
    let line = table.header.as_ref().unwrap_or(&table.rows[0]).line;
    let is_headed =
        table.header.as_ref().is_some_and(|header| header.cells.iter().any(|cell| is_known(cell)));
    let labelled = table.rows.iter().filter(|row| label(row).is_some_and(is_known)).count();
    let (columns, how) = match &table.header {
        // Four maps may well be called a, b, c and d, but their rows are as wide as a map.
        _ if !is_headed
            && (labelled > 5
                || (labelled > 2 && longest_run(&table.rows[0], is_number).len() < 6)) =>
        {
            (sideways(table)?, "a column for each map, and rows")
        }
        Some(header) => (under(header, table)?, "columns"),
        None => return super::bare::system(table, warnings),
    };
    let names: Vec<&str> = columns.iter().map(|column| column.name.as_str()).collect();
    let is_solid =
        names.len() >= 12 && names[..12] == SOLID && names[12..].iter().all(|name| *name == "p");
    let has_angles = names.iter().filter(|name| ANGLES[..4].contains(name)).count()
        > names.iter().filter(|name| MATRIX[..4].contains(name)).count();
    let wanted: &[&str] = if is_solid {
        &SOLID
    } else if has_angles {
        &ANGLES
    } else {
        &MATRIX
    };
    let way_out =
        "name the columns `a b c d e f` or `r s theta phi e f`, in any order, with or without `p`";
    for (index, name) in names.iter().enumerate() {
        if !wanted.contains(name) && *name != "p" {
            return fault(
                line,
                format!("the column `{}` is not understood; {way_out}", shown(name)),
            );
        } else if names[..index].contains(name) {
            return fault(line, format!("the column `{name}` is there twice; {way_out}"));
        }
    }
    let column = |name: &str| columns.iter().find(|column| column.name == name);
    if let Some(name) = wanted.iter().find(|name| column(name).is_none()) {
        return fault(line, format!("the column `{name}` is missing; {way_out}"));
    }

    let ordered: Vec<&Column<'_>> =
        wanted.iter().chain(&["p"]).filter_map(|name| column(name)).collect();
    let mut values: Vec<Vec<f64>> =
        ordered.iter().map(|column| column.numbers()).collect::<Read<_>>()?;
    if let Some(weights) = values.get_mut(wanted.len())
        && sums_to_one(weights.iter().map(|weight| weight / 100.0))
    {
        weights.iter_mut().for_each(|weight| *weight /= 100.0);
    }
    let mut how = format!("{how} {}", names.join(" "));
    if has_angles {
        let ([theta, phi], unit) = angles::in_degrees([ordered[2], ordered[3]], warnings);
        for map in 0..theta.len() {
            let matrix = angles::matrix([values[0][map], values[1][map], theta[map], phi[map]]);
            values.iter_mut().zip(matrix).for_each(|(column, entry)| column[map] = entry);
        }
        let has_own_unit =
            ordered[2..4].iter().flat_map(|column| &column.cells).any(|(_, cell)| {
                stated_degrees(cell).is_some_and(|degrees| Some(degrees) != value(cell))
            });
        how += match (unit, has_own_unit) {
            (Unit::Radians, _) => ", angles in radians",
            (Unit::Degrees, true) => ", angles in degrees unless they have π or rad",
            (Unit::Degrees, false) => ", angles in degrees",
        };
    }
    let numbers: Vec<f64> =
        (0..values[0].len()).flat_map(|map| values.iter().map(move |column| column[map])).collect();
    Ok((rows::assemble(line, &numbers, values.len(), is_solid, warnings)?, how))
}

/// The label before a row's numbers.
pub fn label(row: &Row) -> Option<&str> {
    row.cells
        .iter()
        .map(String::as_str)
        .find(|cell| !cell.is_empty())
        .filter(|cell| value(cell).is_none())
}

/// Whether these are row numbers: 1, 2, 3 or 0, 1, 2.
pub fn counts_up<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let mut values = cells.map(value).peekable();
    let Some(&Some(first @ (0.0 | 1.0))) = values.peek() else { return false };
    values.zip(0..).all(|(value, k)| value == Some(first + f64::from(k)))
}

pub fn sums_to_one(values: impl Iterator<Item = f64> + Clone) -> bool {
    // Three thirds are often printed as 0.33 each.
    values.clone().all(|value| value >= 0.0) && (values.sum::<f64>() - 1.0).abs() < 0.015
}

fn name_of(heading: &str) -> String {
    meaning(heading).map_or_else(|| plain(heading), String::from)
}

/// The columns under a header, without those that only label a row.
fn under<'a>(header: &Row, table: &'a Table) -> Read<Vec<Column<'a>>> {
    let names: Vec<String> = header.cells.iter().map(|cell| name_of(cell)).collect();
    let is_solid = SOLID.iter().all(|name| names.iter().any(|other| other == name));
    let is_lined_up = |row: &Row| {
        row.cells.len() == names.len()
            || (table.is_delimited
                && row.cells.iter().skip(names.len()).all(|cell| value(cell).is_none())
                && row.cells.len() > 5)
    };
    let first_known = names.iter().position(|name| is_known(name)).unwrap_or(0);
    let starts_right = table.rows[0].cells.get(first_known).is_some_and(|cell| is_numeric(cell));
    if !table.rows.iter().all(is_lined_up)
        || !starts_right
        || (!table.is_delimited && table.rows.iter().any(|row| label(row).is_some()))
    {
        return by_order(header, table);
    }
    let mut columns = Vec::new();
    for (k, name) in names.iter().enumerate() {
        let cells: Vec<(usize, &str)> = table
            .rows
            .iter()
            .map(|row| (row.line, row.cells.get(k).map_or("", String::as_str)))
            .collect();
        let is_words =
            cells.iter().filter(|(_, cell)| is_number(cell)).count() * 2 <= table.rows.len();
        let is_label = !is_known(name)
            && (is_words
                || (k < first_known.max(1) && counts_up(cells.iter().map(|&(_, cell)| cell)))
                || (LABELS.contains(&name.as_str()) && !name.is_empty() && !is_solid));
        if !is_label || (is_solid && SOLID.contains(&name.as_str())) {
            columns.push(Column::new(&header.cells[k], cells));
        }
    }
    Ok(columns)
}

/// The same where labels of several words, or none over a column, misalign the cells and the
/// headings. Then the numbers are matched with the headings from the first known one on.
fn by_order<'a>(header: &Row, table: &'a Table) -> Read<Vec<Column<'a>>> {
    let all: Vec<&String> =
        header.cells.iter().filter(|heading| !plain(heading).is_empty()).collect();
    let first = all.windows(2).position(|pair| pair.iter().all(|name| is_known(name))).unwrap_or(0);
    let last = all.iter().rposition(|name| is_known(name)).map_or(all.len(), |last| last + 1);
    let named = last.saturating_sub(first);
    let widest = table.rows.iter().map(|row| longest_run(row, is_numeric).len()).max().unwrap_or(0);
    let width = widest.clamp(named, named + 1).max(1);
    // A column of notes may hold `N/A`, so only numbers can widen the table.
    let width = if table.rows.iter().any(|row| longest_run(row, is_number).len() >= width) {
        width
    } else {
        named.max(1)
    };
    let mut rows: Vec<Vec<&str>> =
        table.rows.iter().map(|row| numeric_cells(table, row, width)).collect::<Read<_>>()?;
    if rows.iter().any(|row| row.len() > named) && counts_up(rows.iter().map(|row| row[0])) {
        rows.iter_mut().for_each(|row| row.drain(..1).for_each(drop));
    }
    for (row, cells) in table.rows.iter().zip(&rows) {
        if let Some(k) = cells.iter().position(|cell| !is_number(cell)) {
            // A word too many is the unit of the number before it.
            let is_unit = k > 0 && cells.len() > named && !is_numeric(cells[k]);
            let (k, cell) =
                if is_unit { (k - 1, cells[k - 1..=k].join(" ")) } else { (k, cells[k].into()) };
            let name = all
                .get(first + k)
                .map_or_else(|| (k + 1).to_string(), |name| format!("`{}`", shown(&name_of(name))));
            number(row.line, &cell, &name, false)?;
        }
    }
    let width = rows[0].len().max(named);
    let end = (first + width).min(all.len());
    let Some(headings) = end.checked_sub(width).map(|start| &all[start..end]) else {
        let columns = text::counted(all.len() as u64, "column");
        return fault(
            header.line,
            format!("the header names {columns}, and the rows have {width} numbers; name each"),
        );
    };
    if let Some((row, cells)) = table.rows.iter().zip(&rows).find(|(_, cells)| cells.len() != width)
    {
        let found = text::counted(cells.len() as u64, "number");
        return fault(
            row.line,
            format!(
                "found {found}, but the header names {width} columns; give the row a number for each"
            ),
        );
    }
    let column = |(k, heading): (usize, &&String)| {
        Column::new(
            heading,
            table.rows.iter().zip(&rows).map(|(row, cells)| (row.line, cells[k])).collect(),
        )
    };
    Ok(headings.iter().enumerate().map(column).collect())
}

/// A table with a column for each map, whose rows are labelled.
fn sideways(table: &Table) -> Read<Vec<Column<'_>>> {
    let width = table.rows.iter().map(|row| longest_run(row, is_number).len()).max().unwrap_or(0);
    let mut columns: Vec<Column<'_>> = Vec::new();
    for (index, row) in table.rows.iter().enumerate() {
        let cells = numeric_cells(table, row, width.max(1))?;
        if index == 0 && counts_up(cells.iter().copied()) && !label(row).is_some_and(is_known) {
            continue;
        }
        let column = Column::new(
            label(row).unwrap_or_default(),
            cells.into_iter().map(|cell| (row.line, cell)).collect(),
        );
        let found = column.numbers()?.len();
        if let Some(first) = columns.first().filter(|first| first.cells.len() != found) {
            let (found, above) = (text::counted(found as u64, "number"), first.cells.len());
            return fault(row.line, format!("found {found}, and the rows above have {above}"));
        }
        columns.push(column);
    }
    Ok(columns)
}

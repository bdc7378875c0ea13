//! Gives a table's columns their meaning. What could mean two things is refused.

use super::rows::{self, Read, fault, shown};
use super::table::{Row, Table, value};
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
    let mut name = heading.to_lowercase();
    for unit in ["(degrees)", "(deg)", "(%)", "(°)", "_i", "_k", "_n"] {
        name = name.replace(unit, "");
    }
    name.trim_matches(|c: char| c.is_whitespace() || "*_`$\\°%\"'.:=[]".contains(c)).into()
}

fn meaning(heading: &str) -> Option<&'static str> {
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

/// A name, and its value in each map.
type Column = (String, Vec<f64>);

/// The table's maps, and a few words on how it was read.
pub fn system(table: &Table, warnings: &mut Vec<String>) -> Read<(System, String)> {
    let line = table.header.as_ref().unwrap_or(&table.rows[0]).line;
    let is_headed =
        table.header.as_ref().is_some_and(|header| header.cells.iter().any(|cell| is_known(cell)));
    let labelled = table.rows.iter().filter(|row| label(row).is_some_and(is_known)).count();
    let (columns, how) = match &table.header {
        // Four maps may well be called a, b, c and d, but their rows are as wide as a map.
        _ if !is_headed && (labelled > 5 || (labelled > 2 && run(&table.rows[0])?.len() < 6)) => {
            (sideways(table)?, "a column for each map, and rows")
        }
        Some(header) => (under(header, table)?, "columns"),
        None => return bare(table, warnings),
    };
    let names: Vec<&str> = columns.iter().map(|(name, _)| name.as_str()).collect();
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
    let column =
        |name: &str| columns.iter().find(|(known, _)| known == name).map(|(_, values)| values);
    if let Some(name) = wanted.iter().find(|name| column(name).is_none()) {
        return fault(line, format!("the column `{name}` is missing; {way_out}"));
    }

    let ordered: Vec<&Vec<f64>> =
        wanted.iter().chain(&["p"]).filter_map(|name| column(name)).collect();
    let is_percent =
        column("p").is_some_and(|weights| sums_to_one(weights.iter().map(|weight| weight / 100.0)));
    let mut numbers = Vec::new();
    for map in 0..ordered[0].len() {
        let mut row: Vec<f64> = ordered.iter().map(|values| values[map]).collect();
        if has_angles {
            let (r, s, theta, phi) = (row[0], row[1], row[2].to_radians(), row[3].to_radians());
            row[..4].copy_from_slice(&[
                r * theta.cos(),
                -s * phi.sin(),
                r * theta.sin(),
                s * phi.cos(),
            ]);
        }
        row.last_mut().filter(|_| is_percent).into_iter().for_each(|weight| *weight /= 100.0);
        numbers.extend(row);
    }
    let unit = if has_angles { ", angles in degrees" } else { "" };
    let system = rows::assemble(line, &numbers, ordered.len(), is_solid, warnings)?;
    Ok((system, format!("{how} {}{unit}", names.join(" "))))
}

/// What stands before a row's numbers.
fn label(row: &Row) -> Option<&str> {
    row.cells
        .iter()
        .map(String::as_str)
        .find(|cell| !cell.is_empty())
        .filter(|cell| value(cell).is_none())
}

fn number(line: usize, cell: &str) -> Read<f64> {
    match value(cell) {
        Some(number) if number.abs() <= 1e30 => Ok(number),
        Some(_) => fault(line, format!("{} is too large; numbers go up to 1e30", shown(cell))),
        None if cell.is_empty() => fault(line, "a cell is empty; write 0 if that is meant"),
        None => {
            fault(line, format!("`{}` is not a number; write a decimal or a fraction", shown(cell)))
        }
    }
}

/// A row's numbers, without the words before and after them.
fn run(row: &Row) -> Read<Vec<f64>> {
    let is_number = |cell: &String| value(cell).is_some();
    let runs =
        row.cells.chunk_by(|a, b| is_number(a) == is_number(b)).filter(|run| is_number(&run[0]));
    let cells =
        runs.rev().max_by_key(|run| run.len()).filter(|run| run.len() >= 6).unwrap_or_else(|| {
            // Too short for a map, so a word in the middle is a slip.
            let first = row.cells.iter().position(is_number).unwrap_or(0);
            &row.cells[first
                ..row.cells.iter().rposition(is_number).map_or(row.cells.len(), |last| last + 1)]
        });
    // A word right beside the numbers that is mostly digits, such as `0.O1` or `√3/2`, is a slip too.
    let is_slip = |pair: &&[String]| {
        is_number(&pair[0])
            && !is_number(&pair[1])
            && pair[1].starts_with(|c: char| c.is_numeric() || "-.√".contains(c))
            && pair[1].contains(['.', '/'])
            && pair[1].contains(char::is_numeric)
    };
    if let Some(pair) = row.cells.windows(2).find(is_slip) {
        number(row.line, &pair[1])?;
    }
    cells.iter().map(|cell| number(row.line, cell)).collect()
}

/// Whether these are row numbers: 1, 2, 3 or 0, 1, 2.
fn counts_up(values: &[f64]) -> bool {
    values.first().is_some_and(|&first| {
        (first == 0.0 || first == 1.0)
            && values.iter().zip(0..).all(|(&value, k)| value == first + f64::from(k))
    })
}

fn sums_to_one(values: impl Iterator<Item = f64> + Clone) -> bool {
    // Three thirds are often printed as 0.33 each.
    values.clone().all(|value| value >= 0.0) && (values.sum::<f64>() - 1.0).abs() < 0.015
}

fn name_of(heading: &str) -> String {
    meaning(heading).map_or_else(|| plain(heading), String::from)
}

/// The columns under a header, without those that only label a row.
fn under(header: &Row, table: &Table) -> Read<Vec<Column>> {
    let names: Vec<String> = header.cells.iter().map(|cell| name_of(cell)).collect();
    let is_solid = SOLID.iter().all(|name| names.iter().any(|other| other == name));
    let is_lined_up = |row: &Row| {
        row.cells.len() == names.len()
            || (table.is_delimited
                && row.cells.iter().skip(names.len()).all(|cell| value(cell).is_none())
                && row.cells.len() > 5)
    };
    let first_known = names.iter().position(|name| is_known(name)).unwrap_or(0);
    let starts_right =
        table.rows[0].cells.get(first_known).is_some_and(|cell| value(cell).is_some());
    if !table.rows.iter().all(is_lined_up)
        || !starts_right
        || (!table.is_delimited && table.rows.iter().any(|row| label(row).is_some()))
    {
        return by_order(header.line, &names, table);
    }
    let mut columns = Vec::new();
    for (k, name) in names.into_iter().enumerate() {
        let cells =
            || table.rows.iter().map(|row| (row.line, row.cells.get(k).map_or("", String::as_str)));
        let values: Read<Vec<f64>> = cells().map(|(line, cell)| number(line, cell)).collect();
        let is_words = cells().filter(|(_, cell)| value(cell).is_some()).count() * 2
            <= table.rows.len()
            && values.is_err();
        let is_label = !is_known(&name)
            && (is_words
                || (k < first_known.max(1) && values.as_deref().is_ok_and(counts_up))
                || (LABELS.contains(&name.as_str()) && !name.is_empty() && !is_solid));
        if !is_label {
            columns.push((name, values?));
        }
    }
    Ok(columns)
}

/// The same where labels of several words, or none over a column, put cells and headings out of
/// step. Then the numbers are matched with the headings from the first known one on.
fn by_order(line: usize, names: &[String], table: &Table) -> Read<Vec<Column>> {
    let is_unit = |name: &&String| ["", "deg", "degrees"].contains(&name.as_str());
    let all: Vec<&String> = names.iter().filter(|name| !is_unit(name)).collect();
    let first = all.windows(2).position(|pair| pair.iter().all(|name| is_known(name))).unwrap_or(0);
    let last = all.iter().rposition(|name| is_known(name)).map_or(all.len(), |last| last + 1);
    let mut rows: Vec<Vec<f64>> = table.rows.iter().map(run).collect::<Read<_>>()?;
    if rows[0].len() > last - first && counts_up(&rows.iter().map(|row| row[0]).collect::<Vec<_>>())
    {
        rows.iter_mut().for_each(|row| row.drain(..1).for_each(drop));
    }
    let width = rows[0].len().max(last - first);
    let end = (first + width).min(all.len());
    let Some(names) = end.checked_sub(width).map(|start| &all[start..end]) else {
        return fault(
            line,
            format!(
                "the header names {}, and the rows have {width} numbers; name each",
                text::counted(all.len() as u64, "column")
            ),
        );
    };
    if let Some((row, numbers)) =
        table.rows.iter().zip(&rows).find(|(_, numbers)| numbers.len() != width)
    {
        return fault(
            row.line,
            format!(
                "found {}, and the header calls for {width}",
                text::counted(numbers.len() as u64, "number")
            ),
        );
    }
    Ok(names
        .iter()
        .enumerate()
        .map(|(k, name)| (name.to_string(), rows.iter().map(|row| row[k]).collect()))
        .collect())
}

/// A table with a column for each map, whose rows are labelled.
fn sideways(table: &Table) -> Read<Vec<Column>> {
    let mut columns: Vec<Column> = Vec::new();
    for (index, row) in table.rows.iter().enumerate() {
        let values = run(row)?;
        if index == 0 && counts_up(&values) && !label(row).is_some_and(is_known) {
            continue;
        }
        if columns.first().is_some_and(|(_, first)| first.len() != values.len()) {
            return fault(
                row.line,
                format!(
                    "found {}, and the rows above have {}",
                    text::counted(values.len() as u64, "number"),
                    columns[0].1.len()
                ),
            );
        }
        columns.push((name_of(label(row).unwrap_or_default()), values));
    }
    Ok(columns)
}

/// A table with no header, which is in Fractint's order unless its numbers speak against that.
fn bare(table: &Table, warnings: &mut Vec<String>) -> Read<(System, String)> {
    let line = table.rows[0].line;
    let mut rows: Vec<Vec<f64>> = table.rows.iter().map(run).collect::<Read<_>>()?;
    let column = |rows: &[Vec<f64>], k: usize| rows.iter().map(|row| row[k]).collect::<Vec<f64>>();
    let is_even = rows.iter().all(|row| row.len() == rows[0].len());
    let has_odds = is_even && sums_to_one(column(&rows, rows[0].len() - 1).into_iter());
    let has_spare =
        [8, 14].contains(&rows[0].len()) || (rows[0].len() == 7 && (rows.len() > 2 || !has_odds));
    let is_numbered = is_even && has_spare && rows.len() > 1 && counts_up(&column(&rows, 0));
    if is_numbered {
        rows.iter_mut().for_each(|row| row.drain(..1).for_each(drop));
    }

    let last_row = &rows[rows.len() - 1];
    let doubt = if table.has_triples {
        Some(
            "its numbers are in threes, as the rows of a matrix are; add a header, such as `a b e c d f`",
        )
    } else if !is_even || has_odds {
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

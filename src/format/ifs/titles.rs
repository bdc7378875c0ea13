//! Decides whether lines of words between rows are the titles of separate tables, or only label
//! the parts of one.

use super::cell::{is_number, value};
use super::columns::{is_known, label, meaning, sums_to_one};
use super::table::{Row, Table};

/// A line of words above a row.
#[derive(Clone)]
pub struct Title {
    pub text: String,
    /// The same line as cells: it may be a header that is not understood.
    pub row: Row,
    pub is_comment: bool,
    pub follows_empty_line: bool,
}

/// The tables in `table`. Where that is in doubt, it stays whole, with a warning.
pub fn split(mut table: Table) -> Vec<Table> {
    let titled: Vec<usize> =
        (1..table.rows.len()).filter(|&k| table.rows[k].title.is_some()).collect();
    // A spreadsheet may name each system in a column, on its first row or on every row.
    let mut last = None;
    let is_new_label = |&k: &usize| {
        label(&table.rows[k]).is_some_and(|it| last.replace(it).is_some_and(|last| last != it))
    };
    let starts = if titled.is_empty() {
        (0..table.rows.len()).filter(is_new_label).collect()
    } else {
        titled.clone()
    };
    let bounds: Vec<usize> =
        [0].into_iter().chain(starts.iter().copied()).chain([table.rows.len()]).collect();
    let parts = || bounds.windows(2).map(|pair| &table.rows[pair[0]..pair[1]]);

    let is_whole = |rows: &[Row]| has_all_probability(rows, table.header.as_ref());
    let has_several_maps = |rows: &[Row]| {
        rows.len() > 1
            && rows.iter().flat_map(|row| &row.cells).filter(|cell| is_number(cell)).count() >= 12
    };
    let titles = || titled.iter().filter_map(|&k| table.rows[k].title.as_ref());
    if starts.is_empty() || is_whole(&table.rows) {
        return vec![table];
    }
    let (all_large, any_large) = (parts().all(has_several_maps), parts().any(has_several_maps));
    let are_titles = !titled.is_empty()
        && ((all_large && titles().all(|title| !title.is_comment || title.follows_empty_line))
            || (any_large && titles().all(|title| !title.is_comment && title.follows_empty_line)));
    let are_separate = are_titles || (any_large && parts().all(is_whole));
    if !are_separate {
        if all_large || (any_large && !titled.is_empty()) {
            let line = table.rows[starts[0]].line;
            table.warnings.push(format!(
                "the rows before and from line {line} are read as one system; to separate them, put an empty line and a title between them"
            ));
        }
        return vec![table];
    }
    let part = |rows: &[Row]| {
        let own = rows[0].title.as_ref().map(|title| title.text.as_str());
        let name = if titled.is_empty() { label(&rows[0]) } else { own };
        // A header is also that of the later tables, if their rows are as wide as the first's.
        let header = table.header.clone().filter(|_| width(&rows[0]) == width(&table.rows[0]));
        Table {
            name: name.map(String::from).or(table.name.clone()),
            header,
            rows: rows.to_vec(),
            warnings: table.warnings.clone(),
            ..table
        }
    };
    parts().map(part).collect()
}

fn width(row: &Row) -> usize {
    row.cells.split(|cell| !is_number(cell)).map(<[String]>::len).max().unwrap_or(0)
}

/// Whether the rows have probabilities that sum to 1, as those of one whole system do.
fn has_all_probability(rows: &[Row], header: Option<&Row>) -> bool {
    let from_end = match header {
        Some(header) => header
            .cells
            .iter()
            .rev()
            .filter(|cell| is_known(cell))
            .position(|cell| meaning(cell) == Some("p")),
        None => Some(0),
    };
    let probability = |row: &Row| {
        let numbers = row.cells.split(|cell| !is_number(cell)).find(|run| run.len() >= 7)?;
        value(numbers.iter().rev().nth(from_end?)?)
    };
    let all: Option<Vec<f64>> = rows.iter().map(probability).collect();
    all.is_some_and(|all| {
        [1.0, 100.0].iter().any(|whole| sums_to_one(all.iter().map(|p| p / whole)))
    })
}

//! The fourth step, from rows to tables, each with its header and its title.

use super::cell::{Cell, sums_to_one};
use super::letters::Letters;
use super::roles::{Role, is_formula, is_unknown_header, role, take_names};
use super::rows::{Gap, Layout, Row};
use crate::format::ifs::entry::{Read, refuse};
use crate::format::ifs::maps::{MAX_NUMBERS, too_many};

#[derive(Clone, Default)]
pub struct Table<'a> {
    pub header: Option<Row<'a>>,
    pub rows: Vec<Row<'a>>,
}

pub fn tables(rows: Vec<Row<'_>>) -> Read<Vec<Table<'_>>> {
    let mut tables = Vec::new();
    let mut table = Table::default();
    let mut cells = 0;
    let mut titles = Vec::<Row<'_>>::new();
    let mut unread = Vec::new();
    let mut letters = Letters::default();
    let mut gap = Gap::None;
    let mut rows = rows.into_iter().peekable();
    while let Some(mut row) = rows.next() {
        gap = gap.max(row.gap);
        row.gap = gap;
        if let Some(own) = take_names(&mut row) {
            let names = |header: &Row<'_>| Vec::from_iter(header.cells.iter().map(Cell::name));
            if names(&own) != names(table.header.get_or_insert(own)) {
                return row.refuse("names other values than the first map; give all the same");
            }
        }
        let above = table.rows.last().filter(|_| gap == Gap::None && titles.is_empty());
        // After a header or the rows, a comment only explains them. Another table would be apart.
        let is_free = if table.rows.is_empty() { table.header.is_none() } else { gap > Gap::None };
        let role = role(&row, above, rows.peek());
        let is_used_header = role == Role::Header && (is_free || row.layout != Layout::Comment);
        if !is_used_header {
            letters.read(&row, role == Role::Header);
        }
        match role {
            Role::Header if is_used_header => {
                tables.extend(split(std::mem::take(&mut table))?);
                table.header = Some(row);
            }
            Role::Header | Role::Total => {}
            Role::Data if cells > 4 * MAX_NUMBERS => return too_many(row.line),
            Role::Data => {
                cells += row.cells.len();
                row.titles = std::mem::take(&mut titles);
                gap = Gap::None;
                table.rows.push(row);
            }
            role @ (Role::Remark | Role::Unknown) => unread.push((row, role)),
            // A comment with numbers, or right under a line of words, is no title.
            Role::Text if row.layout == Layout::Comment && is_aside(&row, titles.last()) => {}
            Role::Text => titles.push(row),
        }
    }
    tables.extend(split(table)?);
    let tables = join_pages(tables);
    for table in &tables {
        letters.check(table.header.as_ref())?;
    }
    // An unknown line is left out only if the tables are complete without it.
    let is_complete = |table: &Table<'_>| is_array(&table.rows) || table.is_whole(&table.rows);
    let are_complete = !tables.is_empty() && tables.iter().all(is_complete);
    for (row, role) in &unread {
        let next =
            tables.get(tables.partition_point(|it| it.rows[it.rows.len() - 1].line < row.line));
        if *role == Role::Unknown
            && (!are_complete || next.is_some_and(|it| it.rows[0].line <= row.line))
        {
            let formula = "is a formula, and formulas are not read; write x' = ax + by + e, y' = cx + dy + f as `a b c d e f`";
            let other = "is not understood as a row, a title or a header; start a comment with `#`";
            return refuse(row.line, row.text, if is_formula(row.text) { formula } else { other });
        }
        // It may be one more map, or a probability for each map.
        let is_like_values = |table: &Table<'_>| {
            !table.is_whole(&table.rows)
                && (row.numbers() >= 6 || row.numbers() == table.rows.len())
        };
        if tables.iter().any(is_like_values) {
            return row.refuse("has numbers, and is not a row of the table; if it is a comment, start it with `#`, and if it has probabilities, put each at the end of its map");
        }
    }
    Ok(tables)
}

/// A table that goes on over a page break repeats its header. Its parts are one table if their
/// probabilities sum to 1 only together.
fn join_pages(tables: Vec<Table<'_>>) -> Vec<Table<'_>> {
    let names = |table: &Table<'_>| {
        Some(Vec::from_iter(table.header.as_ref()?.cells.iter().map(Cell::name)))
    };
    let mut joined = Vec::new();
    for pages in tables.chunk_by(|a, b| {
        names(a).is_some() && names(a) == names(b) && !a.is_whole(&a.rows) && !b.is_whole(&b.rows)
    }) {
        let rows = Vec::from_iter(pages.iter().flat_map(|page| page.rows.iter().cloned()));
        if pages[0].is_whole(&rows) {
            joined.push(Table { rows, ..pages[0].clone() });
        } else {
            joined.extend_from_slice(pages);
        }
    }
    joined
}

fn is_aside(comment: &Row<'_>, above: Option<&Row<'_>>) -> bool {
    (comment.cells.is_empty() || comment.numbers() >= 3)
        || above.is_some_and(|it| it.layout != Layout::Comment && it.line + 1 == comment.line)
}

fn is_array(rows: &[Row<'_>]) -> bool {
    rows.iter().all(|row| row.layout == Layout::Listed)
}

impl Table<'_> {
    /// Whether `rows` have probabilities that sum to 1, as those of one whole system do.
    pub fn is_whole(&self, rows: &[Row<'_>]) -> bool {
        let from_end = self.header.as_ref().map_or(Some(0), |header| {
            header.cells.iter().rev().filter(|it| it.is_known()).position(|it| it.name() == "p")
        });
        let probability = |row: &Row<'_>| {
            row.cells[row.run()].iter().rev().nth(from_end.filter(|_| row.run().len() >= 7)?)?.value
        };
        let all: Vec<f64> = rows.iter().map(probability).collect::<Option<_>>().unwrap_or_default();
        [1.0, 100.0].iter().any(|whole| sums_to_one(all.iter().map(|p| p / whole)))
    }
}

/// The tables under one header.
fn split<'a>(table: Table<'a>) -> Read<Vec<Table<'a>>> {
    let is_titled = |row: &Row<'_>| !row.titles.is_empty() || row.gap == Gap::EndOfArray;
    let has_titles = table.rows.iter().skip(1).any(is_titled);
    // A spreadsheet may name each system in a column, on its first row or on every row.
    let mut label = table.rows.first().and_then(Row::label).map(|cell| cell.text);
    let goes_on = |_: &Row<'_>, row: &_| match Row::label(row) {
        _ if has_titles => !is_titled(row),
        own => own.is_none_or(|own| label.replace(own.text).is_none_or(|last| last == own.text)),
    };
    let mut parts = Vec::from_iter(table.rows.chunk_by(goes_on));

    let numbers = |part: &[Row<'_>]| part.iter().map(Row::numbers).sum::<usize>();
    let large = parts.iter().filter(|part| part.len() > 1 && numbers(part) >= 12).count();
    // The signs of a new table: an empty line, a title that is no comment, and only large parts.
    let signs = |part: &&[Row<'_>]| match part[0].titles.last() {
        _ if part[0].gap == Gap::EndOfArray => 2,
        Some(title) => {
            [title.gap > Gap::None, title.layout != Layout::Comment, large == parts.len()]
                .map(usize::from)
                .iter()
                .sum()
        }
        None => 0,
    };
    let are_separate = large > 0
        && parts.iter().all(|part| numbers(part) >= 6)
        && (parts[1..].iter().all(|part| signs(part) >= 2)
            || parts.iter().all(|part| table.is_whole(part)));
    let is_whole = table.is_whole(&table.rows);
    if parts.len() > 1 && (is_whole || !are_separate) {
        if !is_whole
            && !is_array(&table.rows)
            && (large == parts.len() || (large > 0 && has_titles))
        {
            return parts[1][0].refuse("may start another system; if it does, put an empty line and a title before it, and if not, remove the titles, comments or labels between the rows");
        }
        parts = vec![&table.rows];
    }
    let part = |part: &&[Row<'a>]| {
        // A header is also that of the later tables, if their rows are as wide as the first's.
        let header =
            table.header.as_ref().filter(|_| part[0].run().len() == parts[0][0].run().len());
        let unknown = part[0].titles.last().filter(|title| is_unknown_header(title, &part[0]));
        let mut rows = part.to_vec();
        if !has_titles && let Some(&label) = rows[0].label().filter(|_| parts.len() > 1) {
            rows[0].titles = vec![Row { text: label.text, ..Row::default() }];
        }
        Table { header: header.or(unknown).cloned(), rows }
    };
    Ok(parts.iter().map(part).collect())
}

/// The name of each of several tables: its nearest title, or an earlier one if those are all alike.
pub fn names(tables: &[Table<'_>]) -> Vec<Option<String>> {
    let name = |Row { titles, cells, layout, .. }: &Row<'_>, skipped: usize| {
        let is_name =
            |row: &&Row<'_>| !row.text.ends_with('.') && row.cells.len() <= 8 && row.numbers() < 2;
        let text = match titles.iter().rev().filter(is_name).nth(skipped).or(titles.first()) {
            Some(Row { layout: Layout::Delimited(_), cells, .. }) => {
                Vec::from_iter(cells.iter().map(|cell| cell.text)).join(" ")
            }
            Some(title) => title.text.split('=').next()?.into(),
            None => (*layout == Layout::Listed && !cells[0].is_number())
                .then_some(cells[0].text)?
                .into(),
        };
        Some(text.trim_matches(|c: char| c.is_whitespace() || "#/;:*_`\"[{".contains(c)).into())
    };
    let all = |skipped: usize| Vec::from_iter(tables.iter().map(|it| name(&it.rows[0], skipped)));
    let differ = |names: &Vec<Option<String>>| names.iter().any(|name| *name != names[0]);
    (0..3).map(all).find(differ).unwrap_or_else(|| all(0))
}

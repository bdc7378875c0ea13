//! Tables of maps: CSV, Markdown, a pasted page, or an array from a program.
//!
//! Nothing is skipped by default. Each number ends up in a map, or in a comment, title, label,
//! header, declaration or total that was recognised as one. Otherwise the table is refused.
//!
//! The steps go one way: text to [`tokens`], tokens to [`rows`] of [`cell`]s, rows by their
//! [`roles`] to [`tables`], and a table to maps, with a header ([`columns`]) or none ([`bare`]).

mod bare;
mod cell;
mod columns;
mod roles;
mod rows;
mod tables;
mod tokens;
mod values;

use super::entry::{Entry, Read, fault, named};
use crate::scene::ifs::System;

/// An entry for each table in `text`. One table is called `name`, and several go by their titles.
pub fn entries(text: &str, first_line: usize, name: &str) -> Vec<Entry> {
    let entry = |name: &str, line: usize, read: Read<(System, String)>, warnings: Vec<String>| {
        let reading = read.as_ref().ok().map(|(_, reading)| reading.clone());
        let advice = ". A row that works, with no header, is `0.5 0 0 0.5 1 0`";
        let system = read.map(|(system, _)| system).or_else(|it| fault(it.line, it.cause + advice));
        Entry { name: named(name), line, system, reading, warnings }
    };
    let tables = match rows::rows(text, first_line).and_then(tables::tables) {
        Ok(tables) => tables,
        Err(fault) => return vec![entry(name, fault.line, Err(fault), Vec::new())],
    };
    let (names, are_several) = (tables::names(&tables), tables.len() > 1);
    let read = |(mut table, title): (tables::Table<'_>, Option<String>)| {
        let read = values::tidy(&mut table).and_then(|()| columns::system(&mut table));
        let title = title.filter(|_| are_several);
        entry(title.as_deref().unwrap_or(name), table.rows[0].line, read, table.warnings)
    };
    tables.into_iter().zip(names).map(read).collect()
}

#[cfg(test)]
mod tests;

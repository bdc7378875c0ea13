//! Fractint's .ifs files, as people have really written them. `docs/ifs.md` has the format.
//!
//! Reading has three steps: bytes to text ([`decode`]), text to entries ([`split`]), and an
//! entry's lines to maps ([`rows`]). A fault belongs to one entry, and does not affect any other.
//! Text outside braces is a table: [`table`] finds it, [`titles`] tells several apart, [`tidy`]
//! prepares the [`cell`]s, and [`columns`] gives them their meaning.

mod angles;
mod bare;
mod cell;
mod columns;
mod numbers;
mod rows;
mod split;
mod table;
mod tidy;
mod titles;

use crate::scene::ifs::{Attractor, System};
use crate::system::{decode, text};
use crate::{Error, Result};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const MAX_BYTES: u64 = 64 << 20;

/// Why an entry cannot be drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct ParseError {
    pub line: usize,
    pub cause: String,
}

#[derive(Debug)]
pub struct Entry {
    /// Safe to print.
    pub name: String,
    pub line: usize,
    pub system: std::result::Result<System, ParseError>,
    /// How a table was read. An entry in braces leaves no choice.
    pub reading: Option<String>,
    /// What was not taken as written.
    pub warnings: Vec<String>,
}

/// The entries of one file.
pub struct Library {
    pub path: PathBuf,
    pub entries: Vec<Entry>,
}

/// The entry that is being drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct Selection {
    pub path: PathBuf,
    /// From 0.
    pub index: usize,
    pub name: String,
    /// The value of `--name` that finds it: its name, or its number if the name is taken.
    pub selector: String,
    pub warnings: Vec<String>,
}

impl Library {
    pub fn read(path: &Path) -> Result<Self> {
        let failed = |cause: String| {
            Error::Failed(format!(
                "cannot read {}: {cause}",
                text::printable(&path.to_string_lossy())
            ))
        };
        let too_large =
            || failed("it is over the limit of 64 MiB; split it into smaller files".into());
        let file = std::fs::File::open(path).map_err(|error| failed(error.to_string()))?;
        if file.metadata().is_ok_and(|metadata| metadata.len() > MAX_BYTES) {
            return Err(too_large());
        }
        // A pipe has no length to ask for, so the reading is limited too.
        let mut bytes = Vec::new();
        file.take(MAX_BYTES + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| failed(error.to_string()))?;
        if bytes.len() as u64 > MAX_BYTES {
            return Err(too_large());
        }
        let library = Self::parse(path, &bytes);
        if library.entries.is_empty() {
            return Err(failed(
                "it has no rows of numbers, or only in comments; write a row `a b c d e f p` for each map, such as `0.5 0 0 0.5 1 0 0.25`".into(),
            ));
        }
        Ok(library)
    }

    fn parse(path: &Path, bytes: &[u8]) -> Self {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let (text, mut entries, mut is_fractint) = (decode::text(bytes), Vec::new(), false);
        split::blocks(&text, |block| match block.name {
            Some(name) => {
                let mut warnings = Vec::new();
                let system = rows::system(&block, &mut warnings);
                // Braces in a label, such as w_{1}, hold no map.
                is_fractint |= block
                    .rows
                    .iter()
                    .any(|(_, row)| rows::words(row).filter_map(rows::number).count() > 1)
                    && rows::has_numbers(&block)
                    || block.rows.len() > 5;
                entries.push(Entry {
                    name: named(name),
                    line: block.line,
                    system,
                    reading: None,
                    warnings,
                });
            }
            None => {
                let (mut lines, mut last) =
                    (block.above.unwrap_or_default().to_owned(), block.line - 1);
                for (line, row) in block.rows {
                    lines += &("\n".repeat(line - std::mem::replace(&mut last, line)) + row);
                }
                entries.extend(tables(&lines, block.line - 1, &named(&stem)));
            }
        });
        if !is_fractint {
            let found = tables(&text, 1, &named(&stem));
            entries = if found.is_empty() { entries } else { found };
            if entries.iter().all(|entry| entry.system.is_err())
                && let Some(index) = text.lines().position(cell::is_formula)
                && !text
                    .lines()
                    .any(|line| !cell::is_formula(line) && cell::count_numbers(line) >= 5)
            {
                let cause = "formulas are not read; write each map as a row of numbers `a b c d e f`, so that (0.5x + 1, 0.5y) is `0.5 0 0 0.5 1 0`";
                let (line, system) = (index + 1, rows::fault(index + 1, cause));
                entries = vec![Entry {
                    name: named(&stem),
                    line,
                    system,
                    reading: None,
                    warnings: Vec::new(),
                }];
            }
        }
        Self { path: path.to_owned(), entries }
    }

    /// `file:line`, as editors and terminals understand it.
    pub fn location(&self, line: usize) -> String {
        format!("{}:{line}", text::printable(&self.path.to_string_lossy()))
    }

    /// The entry that `--name` asks for. With no name it is the first that can be drawn.
    pub fn find(&self, wanted: Option<&str>) -> Result<usize> {
        let Some(wanted) = wanted else {
            return Ok(self.entries.iter().position(|entry| entry.system.is_ok()).unwrap_or(0));
        };
        let wanted = text::printable(&wanted.split_whitespace().collect::<Vec<_>>().join(" "));
        let (file, count) = (text::printable(&self.path.to_string_lossy()), self.entries.len());
        if let Some(Ok(number)) = wanted.strip_prefix('#').map(str::parse::<usize>) {
            let index = number.checked_sub(1).filter(|&index| index < count);
            return index.ok_or_else(|| {
                Error::Failed(format!(
                    "{file} has no entry #{number}: its entries are #1 to #{count}"
                ))
            });
        }
        let lower = wanted.to_lowercase();
        let by_name = self.entries.iter().position(|entry| entry.name.to_lowercase() == lower);
        // The file's own name always finds its first table, whatever title that has.
        let is_stem = named(&self.path.file_stem().unwrap_or_default().to_string_lossy())
            .to_lowercase()
            == lower;
        let first_table =
            || self.entries.iter().position(|entry| is_stem && entry.reading.is_some());
        by_name.or_else(first_table).ok_or_else(|| {
            let names = self.entries.iter().map(|entry| entry.name.as_str()).filter(|name| name.len() < 200);
            let guess = text::nearest(&wanted, names).map(|name| format!("; did you mean {name}?")).unwrap_or_default();
            Error::Failed(format!("{file} has no entry named {wanted}{guess}\n`gasket list --ifs FILE` names them all."))
        })
    }

    /// Says so if the entry at `index` is one of several tables, which a user may take for one.
    pub fn other_tables(&self, index: usize) -> Option<String> {
        let (entry, count) = (&self.entries[index], self.entries.len());
        (count > 1 && entry.reading.is_some()).then(|| {
            format!(
                "{}: the file has {count} entries, and this one is {}; choose another with --name",
                self.location(entry.line),
                entry.name
            )
        })
    }

    /// Makes an entry ready to draw, or says why it cannot be drawn.
    pub fn select(&self, index: usize) -> Result<(Selection, Arc<Attractor>)> {
        let Entry { name, line, system, warnings, .. } = &self.entries[index];
        let system = system.clone().map_err(|fault| {
            Error::Failed(format!("{}: {name}: {}", self.location(fault.line), fault.cause))
        })?;
        let selection = Selection {
            path: self.path.clone(),
            index,
            name: name.clone(),
            selector: if self.find(Some(name)).is_ok_and(|found| found == index) {
                name.clone()
            } else {
                format!("#{}", index + 1)
            },
            warnings: warnings
                .iter()
                .map(|warning| format!("{}: {name}: {warning}", self.location(*line)))
                .collect(),
        };
        Ok((selection, Arc::new(Attractor::new(system))))
    }
}

/// A name with single spaces, safe to print.
fn named(name: &str) -> String {
    let words: Vec<&str> = name.split_whitespace().collect();
    if words.is_empty() { "unnamed".into() } else { text::printable(&words.join(" ")) }
}

/// An entry for each table in `text`. One table is called `name`, and several go by their titles.
fn tables(text: &str, first_line: usize, name: &str) -> Vec<Entry> {
    let entry = |name: &str,
                 line: usize,
                 read: rows::Read<(System, String)>,
                 warnings: Vec<String>| Entry {
        name: named(name),
        line,
        reading: read.as_ref().ok().map(|(_, reading)| reading.clone()),
        system: read.map(|(system, _)| system),
        warnings,
    };
    let tables = match table::find(text, first_line) {
        Ok(tables) => tables,
        Err(fault) => return vec![entry(name, fault.line, Err(fault), Vec::new())],
    };
    let are_several = tables.len() > 1;
    let read = |mut table: table::Table| {
        let tidied = tidy::tidy(&mut table);
        let mut warnings = std::mem::take(&mut table.warnings);
        let read = tidied.and_then(|()| columns::system(&table, &mut warnings));
        let title = table.name.as_deref().filter(|_| are_several);
        entry(title.unwrap_or(name), table.rows[0].line, read, warnings)
    };
    tables.into_iter().map(read).collect()
}

#[cfg(test)]
mod table_tests;
#[cfg(test)]
mod tests;

//! Files of affine maps, as people have really written them. `docs/ifs.md` has the formats.
//!
//! There are two readers, [`fractint`] and [`table`], and [`fractint::is_fractint`] chooses one.
//! A fault belongs to one entry, and does not affect any other.

mod entry;
mod fractint;
mod maps;
mod table;

pub use entry::Entry;

use crate::scene::ifs::{Attractor, System};
use crate::system::{decode, text};
use crate::{Error, Result};
use entry::named;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const MAX_BYTES: u64 = 64 << 20;
/// This limits the memory and the time that a file of very many entries can take.
const MAX_MAPS_IN_FILE: usize = 2_000_000;
const NO_ROWS: &str = "it has no rows of numbers, or only in comments; write a row `a b c d e f p` for each map, such as `0.5 0 0 0.5 1 0 0.25`";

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
        let mut bytes = Vec::new();
        // A pipe has no length to ask for, so the reading is what is limited.
        let read =
            File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
        let library =
            read.map_err(|error| error.to_string()).and_then(|_| Self::parse(path, &bytes));
        let file = text::printable(&path.to_string_lossy());
        library.map_err(|cause| Error::Failed(format!("cannot read {file}: {cause}")))
    }

    fn parse(path: &Path, bytes: &[u8]) -> std::result::Result<Self, String> {
        if bytes.len() as u64 > MAX_BYTES {
            return Err("it is over the limit of 64 MiB; split it into smaller files".into());
        }
        let (text, name) =
            (decode::text(bytes), path.file_stem().unwrap_or_default().to_string_lossy());
        let tables = (!fractint::is_fractint(&text)).then(|| table::entries(&text, 1, &name));
        // With no table, even braces that hold no map are listed, each with its fault.
        match tables.filter(|it| !it.is_empty()).or_else(|| fractint_entries(&text, &name)) {
            None => Err("it has too many entries; split it into smaller files".into()),
            Some(entries) if entries.is_empty() => Err(NO_ROWS.into()),
            Some(entries) => Ok(Self { path: path.to_owned(), entries }),
        }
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
        let maps = text::counted(system.maps.len() as u64, "map");
        let (attractor, count) = (Attractor::new(system), self.entries.len());
        let entries = if count == 1 { "1 entry".into() } else { format!("{count} entries") };
        let dot = format!(
            "the picture is a single point, as all the maps leave one point in place; the file was read as {entries}, and this one as {maps}"
        );
        let warnings = warnings.iter().chain(attractor.is_point().then_some(&dot));
        let warnings =
            warnings.map(|it| format!("{}: {name}: {it}", self.location(*line))).collect();
        let is_first = self.find(Some(name)).is_ok_and(|found| found == index);
        let selector = if is_first { name.clone() } else { format!("#{}", index + 1) };
        let (path, name) = (self.path.clone(), name.clone());
        Ok((Selection { path, index, name, selector, warnings }, Arc::new(attractor)))
    }
}

/// The entries in braces, and any tables between them, which are called `name`.
fn fractint_entries(text: &str, name: &str) -> Option<Vec<Entry>> {
    let (mut entries, mut size) = (Vec::new(), 0);
    for block in fractint::blocks(text) {
        if block.heading.is_some() {
            let entry = block.entry();
            // A system that contracts slowly, or not at all, takes longer to check than to read.
            let cost = |system: &System| 3 + system.maps.len() + system.trial().0 / 15;
            size += entry.system.as_ref().map_or(400, cost);
            entries.push(entry);
        } else {
            let (mut table, mut last) = (String::new(), block.rows[0].0);
            for &(line, row) in &block.rows {
                table += &("\n".repeat(line - std::mem::replace(&mut last, line)) + row);
            }
            size += 200 + table.len();
            entries.extend(table::entries(&table, block.rows[0].0, name));
        }
        if size > MAX_MAPS_IN_FILE {
            return None;
        }
    }
    Some(entries)
}

#[cfg(test)]
mod tests;

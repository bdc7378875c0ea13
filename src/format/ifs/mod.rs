//! Files of affine maps, as people have really written them. `docs/ifs.md` has the formats.
//!
//! There are two readers, [`fractint`] and [`table`], and [`fractint::is_fractint`] chooses one.
//! A fault belongs to one entry, and does not affect any other.

mod entry;
mod fractint;
mod maps;
mod table;

pub use entry::Entry;

use crate::scene::ifs::Selection;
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
pub struct Collection {
    pub path: PathBuf,
    pub entries: Vec<Entry>,
}

impl Collection {
    pub fn read(path: &Path) -> Result<Self> {
        let mut bytes = Vec::new();
        // A pipe has no length to ask for, so the reading is what is limited.
        let read =
            File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
        let collection =
            read.map_err(|error| error.to_string()).and_then(|_| Self::parse(path, &bytes));
        let file = text::printable(&path.to_string_lossy());
        collection.map_err(|cause| Error::Failed(format!("cannot read {file}: {cause}")))
    }

    fn parse(path: &Path, bytes: &[u8]) -> std::result::Result<Self, String> {
        if bytes.len() as u64 > MAX_BYTES {
            return Err("it is over the limit of 64 MiB; split it into smaller files".into());
        }
        // In UTF-32, or in UTF-16 with no byte-order mark, the zero bytes would split each number.
        if bytes.iter().take(4).filter(|&&byte| byte == 0).count() >= 2 {
            return Err(
                "it is neither UTF-8 nor UTF-16 with a byte-order mark; save it as UTF-8".into()
            );
        }
        let text = decode::text(bytes);
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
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
        let file = text::printable(&self.path.to_string_lossy());
        let count = self.entries.len();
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
        let entry = &self.entries[index];
        let count = self.entries.len();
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
            let mut message = format!("{}: {name}: {}", self.location(fault.line), fault.cause);
            if fault.cause.contains(char::REPLACEMENT_CHARACTER) {
                message += ". A character there is not in UTF-8, so first save the file as UTF-8.";
            }
            Error::Failed(message)
        })?;
        let maps = text::counted(system.maps.len() as u64, "map");
        let attractor = Attractor::new(system);
        let count = self.entries.len();
        let entries = if count == 1 { "1 entry".into() } else { format!("{count} entries") };
        let dot = format!(
            "the picture is a single point, as all the maps leave one point in place; the file was read as {entries}, and this one as {maps}"
        );
        let warnings = warnings.iter().chain(attractor.is_point().then_some(&dot));
        let warnings =
            warnings.map(|it| format!("{}: {name}: {it}", self.location(*line))).collect();
        let is_first = self.find(Some(name)).is_ok_and(|found| found == index);
        let selector = if is_first { name.clone() } else { format!("#{}", index + 1) };
        let path = self.path.clone();
        let name = name.clone();
        Ok((Selection { path, index, name, selector, warnings }, Arc::new(attractor)))
    }
}

/// The entries in braces, and any tables between them, which are called `name`.
fn fractint_entries(text: &str, name: &str) -> Option<Vec<Entry>> {
    let mut entries = Vec::new();
    let mut size = 0;
    for block in fractint::blocks(text) {
        if block.heading.is_some() {
            let (entry, moves) = block.entry();
            // A system that contracts slowly, or not at all, takes longer to check than to read.
            let cost = |system: &System| 3 + system.maps.len() + moves / 15;
            size += entry.system.as_ref().map_or(400, cost);
            entries.push(entry);
        } else {
            let mut table = String::new();
            let mut last = block.rows[0].0;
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
mod tests {
    use super::*;
    use crate::scene::ifs::{flat_map, solid_map};
    use proptest::prelude::*;

    const PLAIN: &str = "leaf {\n0.5 -0.04 0 0.5 3 0 0.25\n0.4 0 0 0.4 0 1 0.75\n}\n";

    pub fn read(bytes: impl AsRef<[u8]>) -> Collection {
        let empty = |_| Collection { path: PathBuf::new(), entries: Vec::new() };
        Collection::parse("test.ifs".as_ref(), bytes.as_ref()).unwrap_or_else(empty)
    }

    fn names(text: &str) -> Vec<String> {
        read(text).entries.into_iter().map(|entry| entry.name).collect()
    }

    fn assert_is_leaf(bytes: impl AsRef<[u8]>) {
        let maps = vec![
            flat_map([0.5, -0.04, 0.0, 0.5, 3.0, 0.0]),
            flat_map([0.4, 0.0, 0.0, 0.4, 0.0, 1.0]),
        ];
        let systems: Vec<_> = read(&bytes).entries.into_iter().map(|entry| entry.system).collect();
        assert_eq!(
            systems,
            [Ok(System { solid: false, maps, probabilities: vec![0.25, 0.75] })],
            "{:?}",
            String::from_utf8_lossy(bytes.as_ref())
        );
    }

    #[test]
    fn rows_are_the_maps_that_the_format_says() {
        let map = |text: &str| {
            read(text).entries[0].system.as_ref().unwrap().maps[0]
                .transform_point3([1.0, 10.0, 100.0].into())
        };
        assert!(map("a { .1 .2 .3 .4 5 6 }").distance([7.1, 10.3, 0.0].into()) < 1e-9);
        assert!(
            map("a(3d){ .01 .02 .03 .04 .05 .06 .07 .08 .09 1 2 3 }")
                .distance([4.21, 8.54, 12.87].into())
                < 1e-9
        );
    }

    #[test]
    fn every_published_spelling_reads_alike() {
        for text in [
            PLAIN,
            "leaf{.5\t-.04\t0\t.5\t3.\t0\t.25\n.4,0,0,.4,0,1,.75}",
            "leaf\n{\n.5, \u{2212}.04, 0, 5e-1, +3, 0, .25   .4 0 0 .4 0 1 .75\n}\u{1a}",
            "leaf { ; a } in a comment {\n.5 -.04 0 .5 3 0 .25 ; }\n\n.4 0 0 .4\n0 1 .75\n}",
            "From: someone\nDate: 12 03 1994\n\nHere it is, all 2 maps.\nleaf {\n.5 -.04 0 .5 3 0 .25\n.4 0 0 .4 0 1 .75\n}\n-- \n1994\n",
            ".5 -.04 0 .5 3 0 .25\n.4 0 0 .4 0 1 .75\n\n\u{1a}",
            &format!("COMMENT {{ it quotes old {{ 1 2 3 4 5 6 7 }}\n1 2 3 4 5 6 7\n}}\n{PLAIN}"),
            &format!("comment {{ one line; and a semicolon }}\n{PLAIN}"),
            &PLAIN.replace('\n', "\r\n"),
            &PLAIN.replace('\n', "\r"),
            &PLAIN.replace(' ', "\u{a0}"),
        ] {
            assert_is_leaf(text);
        }
    }

    #[test]
    fn every_encoding_reads_alike_or_is_refused_by_name() {
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
            Vec::from_iter(text.encode_utf16().flat_map(bytes))
        };
        let utf32 = |text: &str, bytes: fn(u32) -> [u8; 4]| {
            Vec::from_iter(text.chars().flat_map(|c| bytes(c.into())))
        };
        let marked = format!("\u{feff}{}", PLAIN.replace('-', "\u{2212}"));
        assert_is_leaf(&marked);
        assert_is_leaf(utf16(&marked, u16::to_le_bytes));
        assert_is_leaf(utf16(&marked, u16::to_be_bytes));
        assert_is_leaf([PLAIN.as_bytes(), b"; caf\xe9 \xb0\xdb\x85 {\n"].concat());

        for bytes in [
            utf16(PLAIN, u16::to_le_bytes),
            utf16(PLAIN, u16::to_be_bytes),
            utf32(&marked, u32::to_le_bytes),
            utf32(&marked, u32::to_be_bytes),
        ] {
            let refusal = Collection::parse("a.ifs".as_ref(), &bytes).err().unwrap();
            assert!(refusal.ends_with("save it as UTF-8"), "{refusal}");
        }
    }

    #[test]
    fn a_dash_or_a_degree_of_a_legacy_code_page_is_never_misread() {
        let files: [&[u8]; 3] = [
            b"a {\n.5 \x96.04 0 .5 3 0 .25\n.4 0 0 .4 0 1 .75\n}",
            b".5 .04 0 .5 3 0\n.4 0 0 .4 0 1\n\x96.4 0 0 .4 1 1",
            b"r,s,theta (\xb0),phi (\xb0),e,f\n.5,.5,1.5,1.5,0,0\n.5,.5,0,0,1,0",
        ];
        for bytes in files {
            let refusal = read(bytes).select(0).err().unwrap().to_string();
            assert!(refusal.ends_with("save the file as UTF-8."), "{refusal}");
        }
    }

    #[test]
    fn seven_rows_of_six_are_seven_maps_and_six_of_seven_are_six() {
        let count = |row: &str, rows| {
            read(format!("a {{\n{}}}", row.repeat(rows))).entries[0]
                .system
                .as_ref()
                .unwrap()
                .maps
                .len()
        };
        assert_eq!(count(".3 0 0 .3 1 1\n", 7), 7);
        assert_eq!(count(".3 0 0 .3 1 1 .1\n", 6), 6);
        assert_eq!(count(".3 0 0 .3 1 1\n", 4096), 4096);
    }

    #[test]
    fn a_bad_entry_gives_its_line_and_its_cause_and_spoils_no_other() {
        let good = ".5 0 0 .5 0 0 .5\n";
        for (body, line, cause) in [
            ("}".into(), 1, "empty"),
            ("see the book\n}".into(), 1, "only text"),
            (format!("{good}.5 O 0 .5 1 0 .5\n}}"), 3, "`O` is not a number"),
            (format!("{good}.5 0 0 .5 nan 0 .5\n}}"), 3, "`nan`"),
            (format!("{good}.5 0 0 .5 1 0\n{good}}}"), 3, "found 6 numbers"),
            (format!("{good}{good}.5 0 0 .5\n}}"), 4, "found 4 numbers"),
            (good.into(), 1, "never closed"),
            ("0,5 0 0 0,5 0 0 1\n}".into(), 2, "decimal comma"),
            ("0,5 0 0 0.5 0 0\n}".into(), 2, "decimal comma"),
            ("0,5,0,0,0,5,0,5,0,5,0,33\n}".into(), 2, "decimal comma"),
            (format!("{}\n}}", ".1 ".repeat(42)), 2, "ambiguous"),
            ("2 0 0 2 1 0 .5\n.9 0 0 .9 0 0 .5\n}".into(), 1, "diverges"),
            ("1 0 0 1 1 0 1\n}".into(), 1, "diverges"),
            ("1.2 0 0 .1 1 0 1\n}".into(), 1, "diverges"),
            (format!("{}}}", good.repeat(4097)), 1, "4,096"),
        ] {
            let collection = read(format!("bad {{\n{body}\n{PLAIN}"));
            let error = collection.select(0).unwrap_err().to_string();
            assert!(
                error.starts_with(&format!("test.ifs:{line}: bad: ")) && error.contains(cause),
                "{error}"
            );
            assert_eq!(collection.find(None).unwrap(), 1, "{error}");
        }
    }

    #[test]
    fn a_single_point_gets_a_warning_that_says_what_was_read() {
        let collection = read(format!("dot {{ .5 0 0 .5 1 1\n.75 0 0 .75 .5 .5 }}\n{PLAIN}"));
        let warnings = |index| collection.select(index).unwrap().0.warnings.concat();
        assert!(
            warnings(0).contains("as 2 entries, and this one as 2 maps") && warnings(1).is_empty()
        );
    }

    #[test]
    fn names_are_kept_whole_and_made_safe() {
        assert_eq!(
            names("Barnsley's  Wreath 2 {} b (3D) {} c(3d){} {} \x1b[31mred\x07 {}"),
            ["Barnsley's Wreath 2", "b", "c", "unnamed", "?[31mred?"]
        );
    }

    #[test]
    fn entries_are_found_in_any_case_or_by_number() {
        let collection = read(format!("{PLAIN}{}", PLAIN.replace("leaf", "LEAF")));
        assert_eq!(collection.find(Some("Leaf")).unwrap(), 0);
        assert_eq!(collection.find(Some("#2")).unwrap(), 1);
        assert_eq!(collection.select(1).unwrap().0.selector, "#2");
        assert!(collection.find(Some("leef")).unwrap_err().to_string().contains("did you mean"));
        assert!(collection.find(Some("#0")).is_err() && collection.find(Some("#3")).is_err());
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn writing_and_reading_is_the_identity(
            entries in prop::collection::vec(("[A-Z][a-z0-9']{0,5}( [a-z]{1,4})?", any::<bool>(), prop::collection::vec((prop::array::uniform12(-0.3..0.3f64), 0.01..1.0f64), 1..61)), 1..5),
            separator in prop::sample::select(vec![" ", "\t", ",", ", "]),
            line_end in prop::sample::select(vec!["\n", "\r\n", "\r", " ; note }\n"]),
        ) {
            let mut text = String::new();
            for (name, solid, rows) in &entries {
                text += &format!("{name}{} {{{line_end}", if *solid { " (3D)" } else { "" });
                let sum: f64 = rows.iter().map(|(_, weight)| weight).sum();
                for (numbers, weight) in rows {
                    let numbers = numbers[..if *solid { 12 } else { 6 }].iter().copied().chain([weight / sum]);
                    text += &(numbers.map(|number| number.to_string()).collect::<Vec<_>>().join(separator) + line_end);
                }
                text += "}\n";
            }
            let collection = read(&text);
            prop_assert_eq!(collection.entries.len(), entries.len());
            for (entry, (name, solid, rows)) in collection.entries.iter().zip(&entries) {
                let system = entry.system.as_ref().unwrap();
                let sum: f64 = rows.iter().map(|(_, weight)| weight).sum();
                let maps: Vec<_> = rows.iter().map(|(n, _)| if *solid { solid_map(*n) } else { flat_map(n[..6].try_into().unwrap()) }).collect();
                prop_assert_eq!((&entry.name, system.solid, &system.maps), (name, *solid, &maps));
                prop_assert!(system.probabilities.iter().zip(rows).all(|(p, (_, weight))| (p - weight / sum).abs() < 1e-12));
            }
        }

        #[test]
        fn arbitrary_bytes_never_panic_or_reach_the_terminal(
            noise in prop::collection::vec(any::<u8>(), 0..200),
            near in r"((a|comment|\(3D\)|\{|\}|;|,|\n|\r|\x1b|-|(-?(0|\.5|1|1e30|1e-320) ){6,7}) ?){0,30}",
        ) {
            for collection in [read(&noise), read(&near), read([near.as_bytes(), &noise].concat())] {
                for index in 0..collection.entries.len() {
                    let shown = match collection.select(index) {
                        Ok((selection, attractor)) => {
                            attractor.game2(crate::Size::new(9, 9));
                            attractor.game3();
                            selection.name + &selection.warnings.concat()
                        }
                        Err(error) => error.to_string(),
                    };
                    prop_assert!(!shown.contains(char::is_control));
                }
            }
        }
    }
}

//! A CSV file in which some cells are replaced, and every other byte stays as it is.
//!
//! The `csv` crate does not say where a cell is, and would quote the others in its own way.

use std::ops::Range;

pub struct Sheet {
    /// In any encoding that has ASCII in it.
    bytes: Vec<u8>,
    pub separator: u8,
    /// Where each cell is, with its quotation marks.
    rows: Vec<Vec<Range<usize>>>,
}

impl Sheet {
    pub fn new(bytes: &[u8], separator: u8) -> Self {
        let mut start = if bytes.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        let (mut rows, mut row, mut is_quoted) = (Vec::new(), Vec::new(), false);
        for (at, &byte) in bytes.iter().chain(b"\n").enumerate().skip(start) {
            if byte == b'"' && bytes[start] == b'"' {
                is_quoted = !is_quoted;
            } else if !is_quoted && [separator, b'\r', b'\n'].contains(&byte) {
                row.push(std::mem::replace(&mut start, at + 1)..at);
                if byte != separator {
                    rows.push(std::mem::take(&mut row));
                }
            }
        }
        // The two bytes of a Windows line end have an empty row between them.
        rows.retain(|row| row.len() > 1);
        Self { bytes: bytes.into(), separator, rows }
    }

    /// The text of each cell, without the space around it.
    pub fn rows(&self) -> Vec<Vec<String>> {
        let text = |cell: &Range<usize>| {
            let text = String::from_utf8_lossy(&self.bytes[cell.clone()]);
            let inner = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            inner.map_or(text.to_string(), |it| it.replace("\"\"", "\"")).trim().to_owned()
        };
        self.rows.iter().map(|row| row.iter().map(text).collect()).collect()
    }

    /// The file, with a new text in `column` for each of these rows.
    pub fn with(&self, column: usize, mut texts: Vec<(usize, String)>) -> Vec<u8> {
        let mut bytes = self.bytes.clone();
        // From the end, so that the places of the earlier cells stay true.
        texts.sort();
        for (row, text) in texts.into_iter().rev() {
            let cell = self.rows[row][column].clone();
            let needs_quotes =
                text.contains(char::from(self.separator)) || bytes[cell.clone()].starts_with(b"\"");
            bytes
                .splice(cell, if needs_quotes { format!("\"{text}\"") } else { text }.into_bytes());
        }
        bytes
    }
}

#[test]
fn it_reads_what_the_csv_crate_writes_and_changes_only_its_cells() {
    use rand::{RngExt, SeedableRng, rngs::SmallRng};
    let mut random = SmallRng::seed_from_u64(29);
    for (separator, end) in
        [(b',', csv::Terminator::CRLF), (b';', csv::Terminator::Any(b'\n'))].repeat(100)
    {
        let mut cell = || {
            String::from_iter(
                (0..random.random_range(0..4))
                    .map(|_| ["é", ",", ";", "\"", "a\r\nb", "1"][random.random_range(0..6)]),
            )
        };
        let mut rows: Vec<Vec<String>> = (0..4).map(|_| vec![cell(), "0".into(), cell()]).collect();
        let written = |rows: &[Vec<String>]| {
            let mut writer = csv::WriterBuilder::new()
                .delimiter(separator)
                .terminator(end)
                .from_writer(Vec::from("\u{feff}"));
            rows.iter().for_each(|row| writer.write_record(row).unwrap());
            writer.into_inner().unwrap()
        };
        let sheet = Sheet::new(&written(&rows), separator);
        assert_eq!(sheet.rows(), rows);
        (rows[0][1], rows[3][1]) = ("7,5".into(), "10".into());
        assert_eq!(sheet.with(1, vec![(3, "10".into()), (0, "7,5".into())]), written(&rows));
    }
}

//! Finds the tables in text that has no Fractint entries: CSV, Markdown, a pasted page, or a list
//! from a program. What their columns mean is for [`columns`](super::columns) to say.

use super::columns::is_known;
use super::rows::{self, MAX_NUMBERS, Read, fault};
use crate::system::number;
use std::io::{Cursor, SeekFrom};

/// A line of a table, cut into cells.
#[derive(Clone)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

#[derive(Default)]
pub struct Table {
    pub header: Option<Row>,
    pub rows: Vec<Row>,
    /// Its cells stand between tabs, commas or the like, so that a cell can be empty or have spaces.
    pub is_delimited: bool,
    /// Its numbers are in brackets of three, as the rows of a matrix would be.
    pub has_triples: bool,
}

/// A cell's number. In a cell of its own, a comma can only be a decimal one.
pub fn value(cell: &str) -> Option<f64> {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || "*`$°\"'".contains(c));
    cell.contains(char::is_numeric).then(|| number::real(&cell.replace(',', "."))).flatten()
}

/// The words of a line in which spaces and any punctuation separate.
fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || ",;:=|&[](){}".contains(c))
        .filter(|word| !word.is_empty())
        .take(MAX_NUMBERS + 1)
}

fn count_numbers(text: &str) -> usize {
    words(text).filter_map(value).count()
}

/// A line without its comment, which may be all of it. The `#` of "map #1" starts none.
fn code(line: &str) -> &str {
    let start = [line.find('#'), line.find("//")].into_iter().flatten();
    let start =
        start.filter(|&at| line[..at].trim().is_empty() || count_numbers(&line[..at]) >= 2).min();
    &line[..start.unwrap_or(line.len())]
}

/// What stands between the cells, if every number has a cell to itself.
fn delimiter(text: &str) -> Option<u8> {
    let lines = || text.lines().map(code).filter(|line| count_numbers(line) >= 2).take(200);
    // A label and a decimal in one cell, as in "w1 0.85", are two cells that a space divides.
    let ends_in_decimal = |cell: &str| {
        cell.trim()
            .rsplit_once(' ')
            .is_some_and(|(_, last)| last.contains('.') && value(last).is_some())
    };
    let is_crowded = |cell: &str| {
        value(cell).is_none()
            && count_numbers(cell) >= 2
            && count_numbers(cell) * 3 > words(cell).count() * 2
    };
    [b'|', b'\t', b';', b','].into_iter().find(|&between| {
        let at = char::from(between);
        let is_list = |line: &str| {
            between == b','
                && line.contains(['[', '(', '{'])
                && line.split(at).any(|cell| {
                    value(cell).is_none() && words(cell).next().and_then(value).is_some()
                })
        };
        lines().any(|line| line.split(at).filter_map(value).count() >= 2)
            && !lines().any(|line| {
                line.split(at).any(is_crowded)
                    || is_list(line)
                    || line.split(at).next().is_some_and(|first| {
                        line.split(at).filter_map(value).count() > 3 && ends_in_decimal(first)
                    })
            })
    })
}

/// The tables of `text`, whose first line has the number `first_line`.
pub fn find(text: &str, first_line: usize) -> Read<Vec<Table>> {
    let mut finder = Finder::default();
    let delimiter = delimiter(text);
    let mut lines = (first_line..).zip(text.lines());
    while let Some((line, whole)) = lines.next() {
        let is_comment = whole.trim_start().starts_with(['#', '/'])
            || (delimiter != Some(b';') && whole.trim_start().starts_with(';'));
        match delimiter {
            _ if is_comment => finder.remark(line, whole),
            None => finder.loose(line, code(whole).split(';').next().unwrap_or_default())?,
            Some(between) => {
                // A quoted cell of words may go on over several lines.
                let mut record = code(whole).to_owned();
                let mut is_open = record.matches('"').count() % 2 == 1
                    && record.split(char::from(between)).any(|cell| cell.starts_with('"'));
                while is_open && let Some((_, more)) = lines.next() {
                    if count_numbers(more.split('"').next().unwrap_or_default()) >= 5 {
                        return fault(line, "a quotation mark is never closed");
                    }
                    record += &format!(" {more}");
                    is_open = more.matches('"').count() % 2 == 0;
                }
                finder.delimited(line, &record, between)?
            }
        }
    }
    finder.close()?;
    Ok(finder.tables)
}

#[derive(Default)]
struct Finder {
    tables: Vec<Table>,
    table: Table,
    /// The last line of words above the first row, which is a header if it is as wide.
    above: Option<Row>,
    cells: usize,
    csv: Option<csv::Reader<Cursor<String>>>,
    /// The rows in which a comma might be a decimal one.
    with_commas: Vec<(usize, String)>,
}

impl Finder {
    fn delimited(&mut self, line: usize, text: &str, between: u8) -> Read<()> {
        let text = if between == b';' { text } else { text.split(" ;").next().unwrap_or_default() };
        if !text.contains(char::from(between))
            || (between == b','
                && !text.contains('"')
                && text.contains([':', '='])
                && count_numbers(text) >= 6)
        {
            return self.loose(line, text);
        }
        if !text.contains(char::is_alphanumeric) {
            return Ok(());
        }
        // Making a reader costs far more than a line does, so one is rewound for each.
        let reader = self.csv.get_or_insert_with(|| {
            csv::ReaderBuilder::new()
                .has_headers(false)
                .flexible(true)
                .delimiter(between)
                .from_reader(Cursor::default())
        });
        *reader.get_mut() = Cursor::new(text.into());
        let mut record = csv::StringRecord::new();
        let read = reader
            .seek_raw(SeekFrom::Start(0), csv::Position::new())
            .and_then(|()| reader.read_record(&mut record));
        read.or_else(|error| fault(line, error.to_string()))?;
        let cells: Vec<String> =
            record.iter().take(MAX_NUMBERS + 1).map(|cell| cell.trim().into()).collect();
        self.table.is_delimited = true;
        if between == b',' && !text.contains('"') && is_data(&cells) {
            self.with_commas.push((line, text.into()));
        }
        self.add(Row { line, cells })
    }

    fn loose(&mut self, line: usize, text: &str) -> Read<()> {
        // A remark in brackets after the numbers may itself start with one: "(1% of the time)".
        let is_remark = |(before, after): &(&str, &str)| {
            count_numbers(before) >= 6
                && count_numbers(after) < 6
                && after.contains(char::is_alphabetic)
        };
        let text = text.rsplit_once('(').filter(is_remark).map_or(text, |(before, _)| before);
        let text = text.replace(" / ", "/").replace(" %", "%");
        let row = |text: &str| Row { line, cells: words(text).map(String::from).collect() };
        let groups = || {
            text.split([']', ')', '}'])
                .map(|group| (group, count_numbers(group)))
                .filter(|&(_, count)| count > 0)
        };
        self.table.has_triples |= groups().filter(|&(_, count)| count == 3).count() >= 2;
        if text.contains(',') && is_data(&row(&text).cells) {
            self.with_commas.push((line, text.clone()));
        }
        // A whole list of maps may stand on one line.
        if groups().count() > 1 && groups().all(|(_, count)| count >= 6) {
            return groups().try_for_each(|(group, _)| self.add(row(group)));
        }
        self.add(row(&text))
    }

    /// A comment is the header if it names the columns.
    fn remark(&mut self, line: usize, text: &str) {
        let text = text.trim_start_matches(['#', '/', ';', ' ', '\t']);
        let cells: Vec<String> = words(text).map(String::from).collect();
        let is_formula = text.contains(['+', '*']);
        if !is_formula
            && self.table.rows.is_empty()
            && names_columns(&cells)
            && cells.iter().all(|cell| value(cell).is_none())
        {
            self.table.header.get_or_insert(Row { line, cells });
        }
    }

    fn add(&mut self, row: Row) -> Read<()> {
        // `a = 0.5, b = 0, …` carries its own header.
        let pairs: Vec<&[String]> = row
            .cells
            .windows(2)
            .filter(|pair| is_known(&pair[0]) && value(&pair[1]).is_some())
            .collect();
        if pairs.len() >= 6 {
            let [names, numbers] = [0, 1].map(|k| Row {
                line: row.line,
                cells: pairs.iter().map(|pair| pair[k].clone()).collect(),
            });
            if self.table.header.get_or_insert(names.clone()).cells != names.cells {
                return fault(
                    row.line,
                    "this map names other values than the first; give every map the same, in one order",
                );
            }
            return self.add(numbers);
        }
        if is_data(&row.cells) {
            self.cells += row.cells.len();
            if self.cells > 4 * MAX_NUMBERS {
                return fault(row.line, rows::too_many());
            }
            self.table.rows.push(row);
        } else if names_columns(&row.cells) && !row.cells.iter().any(|cell| cell.contains('+')) {
            if !self.table.rows.is_empty() {
                self.close()?;
            }
            self.table.header = Some(row);
        } else if self.table.rows.is_empty()
            && row.cells.iter().any(|cell| cell.contains(char::is_alphanumeric))
        {
            self.above = Some(row);
        }
        Ok(())
    }

    fn close(&mut self) -> Read<()> {
        let with_commas = std::mem::take(&mut self.with_commas);
        rows::check_commas(
            &with_commas.iter().map(|(line, text)| (*line, text.as_str())).collect::<Vec<_>>(),
        )?;
        let mut table = std::mem::take(&mut self.table);
        let Some(first) = table.rows.first() else { return Ok(()) };
        // Unknown words over each column are a header that is not understood, unless they are prose.
        let filled = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count();
        let numbers = first.cells.iter().filter_map(|cell| value(cell)).count();
        let is_prose = |cell: &String| {
            ["the", "of", "is", "by", "from", "for", "and", "this", "my", "with", "in"]
                .contains(&&*cell.to_lowercase())
        };
        let is_header = |row: &Row| {
            (numbers.max(7) - 1..=filled(first).max(6)).contains(&filled(row))
                && !row.cells.iter().any(is_prose)
                && (table.is_delimited || !is_title(row))
        };
        table.header = table.header.take().or(self.above.take().filter(is_header));
        self.tables.push(table);
        Ok(())
    }
}

/// A title starts with a capital, and goes on in whole words in lower case.
fn is_title(Row { cells, .. }: &Row) -> bool {
    let is_word = |cell: &&String| cell.len() > 3 && cell.chars().all(char::is_lowercase);
    cells[0].starts_with(char::is_uppercase)
        && cells.iter().filter(is_word).count() * 2 >= cells.len()
}

/// A row with a slip in it still counts, so that the slip is reported and no map goes missing.
fn is_data(cells: &[String]) -> bool {
    let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
    let numbers = cells.iter().filter_map(|cell| value(cell)).count();
    let is_numeral =
        |cell: &&String| cell.contains(char::is_numeric) && !cell.starts_with(char::is_alphabetic);
    let longest_run =
        cells.split(|cell| value(cell).is_none()).map(<[String]>::len).max().unwrap_or(0);
    let is_labelled = numbers >= 2
        && cells.iter().find(|cell| !cell.is_empty()).is_some_and(|label| is_known(label))
        && longest_run == numbers;
    let numerals = cells.iter().filter(is_numeral).count();
    (numbers >= 2 && numbers * 3 >= filled * 2)
        || longest_run >= 5
        || is_labelled
        || (numerals >= 4 && numerals * 2 > filled)
}

fn names_columns(cells: &[String]) -> bool {
    cells.iter().filter(|cell| is_known(cell)).count() >= 4
}

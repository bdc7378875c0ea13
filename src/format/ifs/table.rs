//! Finds the tables in text that has no Fractint entries: CSV, Markdown, a pasted page, or a list
//! from a program. What their columns mean is for [`columns`](super::columns) to say.

use super::cell::{self, count_numbers, is_error, is_formula, value, without_unit, words};
use super::columns::{is_known, label, meaning};
use super::rows::{self, MAX_NUMBERS, Read, fault};
use super::titles::{self, Title};
use std::io::{Cursor, SeekFrom};

/// A line of a table, cut into cells.
#[derive(Clone, Default)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    /// Its cells are between tabs, commas or the like, so that a cell can be empty or have spaces.
    pub is_delimited: bool,
    /// The line of words between this row and the one before.
    pub title: Option<Box<Title>>,
}

#[derive(Default)]
pub struct Table {
    pub name: Option<String>,
    pub header: Option<Row>,
    pub rows: Vec<Row>,
    pub is_delimited: bool,
    /// Its numbers are in brackets of three, as the rows of a matrix would be.
    pub has_triples: bool,
    pub warnings: Vec<String>,
}

impl Row {
    /// From a line in which spaces and any punctuation separate. A unit stays with its angle.
    fn of_words(line: usize, text: &str) -> Self {
        let mut cells: Vec<String> = Vec::new();
        for word in words(text) {
            let is_angle = |cell: &str| {
                cell::is_number(cell) || matches!(meaning(cell), Some("theta" | "phi"))
            };
            match cells.last_mut() {
                Some(last) if without_unit(word).0.is_empty() && is_angle(last) => {
                    *last += &format!(" {word}")
                }
                _ => cells.push(word.into()),
            }
        }
        Self { line, cells, ..Self::default() }
    }
}

/// Whether the `#` at the start of `rest` is that of a spreadsheet's error, in a row of `line`.
fn is_error_cell(rest: &str, line: &str) -> bool {
    let first = words(rest).next().unwrap_or_default();
    // `### Title` is a heading, and `###,0,0` a column that is too narrow.
    let is_heading = first.ends_with('#') && line.trim_start().starts_with(&format!("{first} "));
    is_error(first)
        && !is_heading
        && words(line).filter(|word| cell::is_number(word) || is_error(word)).count() > 2
}

/// A line without its comment, which may be all of it. The `#` of "map #1" starts none.
fn code(line: &str) -> &str {
    let hash = line
        .match_indices('#')
        .map(|(at, _)| at)
        .find(|&at| !line[..at].ends_with('#') && !is_error_cell(&line[at..], line));
    let start = [hash, line.find("//")].into_iter().flatten();
    let start =
        start.filter(|&at| line[..at].trim().is_empty() || count_numbers(&line[..at]) >= 2).min();
    &line[..start.unwrap_or(line.len())]
}

/// The delimiter between the cells, if every number has a cell to itself.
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
        let start = whole.trim_start();
        let is_comment = (start.starts_with('#') && !is_error_cell(start, whole))
            || start.starts_with('/')
            || (delimiter != Some(b';') && start.starts_with(';'));
        finder.text = whole;
        match delimiter {
            _ if start.chars().all(|c| ",;\t |".contains(c)) => finder.has_gap = true,
            _ if is_comment => finder.comment(line, whole),
            None => finder.up_to_semicolon(line, code(whole))?,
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
        let count = |bracket: char| code(whole).matches(bracket).count();
        finder.open_lists = (finder.open_lists + count('[')).saturating_sub(count(']'));
    }
    finder.close();
    let with_commas: Vec<(usize, &str)> =
        finder.with_commas.iter().map(|(line, text)| (*line, text.as_str())).collect();
    for table in &finder.tables {
        let own = |line: usize| with_commas.partition_point(|&(other, _)| other < line);
        let (first, last) = (table.rows[0].line, table.rows[table.rows.len() - 1].line);
        rows::check_commas(&with_commas[own(first)..own(last + 1)])?;
    }
    Ok(finder.tables)
}

#[derive(Default)]
struct Finder<'a> {
    tables: Vec<Table>,
    table: Table,
    /// The line that is being read.
    text: &'a str,
    /// The line of words that the next row or header will be under.
    title: Option<Title>,
    /// Whether there has been an empty line since the last row.
    has_gap: bool,
    /// The square brackets that are open. A comment inside a list is no title.
    open_lists: usize,
    cells: usize,
    csv: Option<csv::Reader<Cursor<String>>>,
    /// The rows in which a comma might be a decimal one.
    with_commas: Vec<(usize, String)>,
}

impl Finder<'_> {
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
        self.add(Row { line, cells, is_delimited: true, title: None })
    }

    /// A semicolon starts a comment, except between the rows of a matrix in square brackets.
    fn up_to_semicolon(&mut self, line: usize, text: &str) -> Read<()> {
        let mut parts = text.split(';');
        self.loose(line, parts.next().unwrap_or_default())?;
        for part in parts.filter(|part| count_numbers(part) >= 6) {
            if self.open_lists > 0 || text.contains('[') {
                self.loose(line, part)?;
            } else {
                self.warn(format!("the numbers after `;` in line {line} are a comment; put each map on its own line"));
            }
        }
        Ok(())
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
        let row = |text: &str| Row::of_words(line, text);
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

    /// A comment is the header if it names the columns. Otherwise it may be a title.
    fn comment(&mut self, line: usize, text: &str) {
        let row = Row::of_words(line, text.trim_start_matches(['#', '/', ';', ' ', '\t']));
        let numbers = row.cells.iter().filter_map(|cell| value(cell)).count();
        if !text.contains(['+', '*']) && names_columns(&row.cells) && numbers == 0 {
            // After the rows, such a comment may only explain them. Another table would be apart.
            if self.table.header.is_none() && self.table.rows.is_empty()
                || self.has_gap && !self.table.rows.is_empty()
            {
                self.begin_table(row);
            }
        } else if numbers < 3 && self.open_lists == 0 {
            self.note_title(row, true);
        }
    }

    /// Of several lines of words, the title is the last one that is not a sentence.
    fn note_title(&mut self, row: Row, is_comment: bool) {
        let is_sentence = self.text.trim_end().ends_with('.')
            || row.cells.len() > 8
            || count_numbers(self.text) > 1;
        let own = if row.is_delimited {
            row.cells.join(" ")
        } else {
            self.text.split('=').next().unwrap_or_default().into()
        };
        let own = own.trim_matches(|c: char| c.is_whitespace() || "#/;:*_`\"".contains(c));
        if row.cells.iter().any(|cell| cell.contains(char::is_alphanumeric)) {
            let earlier = self.title.take();
            // A comment right under a line of words is only a remark about that line.
            if is_comment
                && earlier
                    .as_ref()
                    .is_some_and(|title| !title.is_comment && title.row.line + 1 == row.line)
            {
                self.title = earlier;
                return;
            }
            let text =
                earlier.filter(|_| is_sentence).map_or_else(|| own.into(), |title| title.text);
            self.title = Some(Title { text, row, is_comment, follows_empty_line: self.has_gap });
        }
    }

    fn warn(&mut self, warning: String) {
        // More would hide the picture.
        if self.table.warnings.len() < 3 {
            self.table.warnings.push(warning);
        }
    }

    fn begin_table(&mut self, header: Row) {
        let title = self.title.take();
        self.close();
        self.table.name = title.map(|title| title.text).or(self.table.name.take());
        self.table.header = Some(header);
    }

    fn add(&mut self, mut row: Row) -> Read<()> {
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
                ..Row::default()
            });
            if self.table.header.get_or_insert(names.clone()).cells != names.cells {
                return fault(
                    row.line,
                    "this map names other values than the first; give every map the same, in one order",
                );
            }
            return self.add(numbers);
        }
        let is_total = |label: &str| {
            ["total", "totals", "sum", "summe"]
                .contains(&label.to_lowercase().trim_end_matches(':'))
        };
        if is_data(&row.cells) && !label(&row).is_some_and(is_total) {
            self.cells += row.cells.len();
            if self.cells > 4 * MAX_NUMBERS {
                return fault(row.line, rows::too_many());
            }
            (row.title, self.has_gap) = (self.title.take().map(Box::new), false);
            self.table.rows.push(row);
        } else if names_columns(&row.cells) && !row.cells.iter().any(|cell| cell.contains('+')) {
            self.begin_table(row);
        } else {
            let decimals =
                row.cells.iter().filter(|cell| value(cell).is_some_and(|it| it.fract() != 0.0));
            if decimals.count() >= 3 || is_formula(self.text) {
                let line = row.line;
                self.warn(format!(
                    "line {line} has numbers, but it is not a row of the table and is not read"
                ));
            }
            self.note_title(row, false);
        }
        Ok(())
    }

    /// Ends the table that is being read, if it has any rows.
    fn close(&mut self) {
        if self.table.rows.is_empty() {
            return;
        }
        let mut table = std::mem::take(&mut self.table);
        self.table.is_delimited = table.is_delimited;
        table.name = table.name.or(table.rows[0].title.as_ref().map(|title| title.text.clone()));
        for mut table in titles::split(table) {
            table.header = table.header.take().or_else(|| unknown_header(&table));
            self.tables.push(table);
        }
    }
}

/// Unknown words over each column are a header that is not understood, unless they are prose.
fn unknown_header(table: &Table) -> Option<Row> {
    let first = &table.rows[0];
    let Title { row, is_comment, .. } = first.title.as_deref()?;
    let filled = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count();
    let numbers = first.cells.iter().filter_map(|cell| value(cell)).count();
    let is_prose = |cell: &String| {
        ["the", "of", "is", "by", "from", "for", "and", "this", "my", "with", "in"]
            .contains(&&*cell.to_lowercase())
    };
    let is_header = !is_comment
        && (numbers.max(7) - 1..=filled(first).max(6)).contains(&filled(row))
        && !row.cells.iter().any(is_prose)
        && (table.is_delimited || !is_title(row));
    is_header.then(|| row.clone())
}

/// A title starts with a capital, and goes on in whole words in lower case.
fn is_title(Row { cells, .. }: &Row) -> bool {
    let is_word = |cell: &&String| cell.len() > 3 && cell.chars().all(char::is_lowercase);
    cells[0].starts_with(char::is_uppercase)
        && cells.iter().filter(is_word).count() * 2 >= cells.len()
}

/// A row with a mistyped cell still counts, so that the cell is reported and no map is lost.
fn is_data(cells: &[String]) -> bool {
    let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
    let numbers = cells.iter().filter_map(|cell| value(cell)).count();
    let is_numeral = |cell: &&String| {
        is_error(cell)
            || (cell.contains(char::is_numeric) && !cell.starts_with(char::is_alphabetic))
    };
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

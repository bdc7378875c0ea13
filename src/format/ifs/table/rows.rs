//! The second step, from tokens to rows of cells. It does not ask what a row means.

use super::cell::{Cell, without_unit};
use super::tokens::{Kind, Token, start_of, tokens};
use crate::format::ifs::entry::{Read, refuse};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Layout {
    /// Spaces and any punctuation separate the cells.
    #[default]
    Loose,
    /// The same, in brackets.
    Listed,
    /// Only this character separates the cells, so a cell may be empty or have spaces.
    Delimited(char),
    /// A header that is made of the names in a row, as in `a = 0.5, b = 0`.
    Named,
    /// The words of a comment.
    Comment,
}

/// What is between a row and the one before.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd, Eq, Ord)]
pub enum Gap {
    #[default]
    None,
    EmptyLine,
    EndOfArray,
}

#[derive(Clone, Default)]
pub struct Row<'a> {
    pub line: usize,
    /// As it was written, without the comment after it.
    pub text: &'a str,
    pub comment: &'a str,
    pub cells: Vec<Cell<'a>>,
    pub layout: Layout,
    pub gap: Gap,
    /// Whether a bracket or a `;` ends it. A row that only goes on in the next line has neither.
    pub is_closed: bool,
    /// The lines of text between a row of data and the one before.
    pub titles: Vec<Row<'a>>,
}

impl<'a> Row<'a> {
    pub fn count(&self, wanted: impl Fn(&Cell<'a>) -> bool) -> usize {
        self.cells.iter().filter(|cell| wanted(cell)).count()
    }

    pub fn numbers(&self) -> usize {
        self.count(Cell::is_number)
    }

    pub fn filled(&self) -> usize {
        self.count(|cell| !cell.text.is_empty())
    }

    /// Where the longest run of numbers is, or the first of several.
    pub fn run(&self) -> std::ops::Range<usize> {
        let mut longest = 0..0;
        let mut start = 0;
        for (k, cell) in self.cells.iter().enumerate() {
            start = if cell.is_number() { start } else { k + 1 };
            longest = if k + 1 - start > longest.len() { start..k + 1 } else { longest };
        }
        longest
    }

    pub fn refuse<T>(&self, cause: &str) -> Read<T> {
        refuse(self.line, self.text, cause)
    }

    /// The cell before the numbers. In `double a[] = {…}` it is the last such cell.
    pub fn label(&self) -> Option<&Cell<'a>> {
        let words = self.cells.iter().take_while(|cell| !cell.is_number());
        let mut words = words.filter(|cell| !cell.text.is_empty());
        if self.layout == Layout::Listed { words.last() } else { words.next() }
    }

    /// How many words of at least `length` bytes it has, not counting symbols and calls.
    pub fn words(&self, length: usize) -> usize {
        let words = self.cells.iter().flat_map(|cell| cell.text.split(' '));
        let words = words.map(|word| word.trim_matches(['.', ',', '!', '?', '(', ')']));
        words.filter(|word| word.len() >= length && word.chars().all(char::is_alphabetic)).count()
    }
}

pub fn rows(text: &str, first_line: usize) -> Read<Vec<Row<'_>>> {
    let as_csv = text.contains(';').then(|| tokens(text, first_line, true).ok()).flatten();
    if let Some(tokens) = as_csv.filter(|tokens| is_delimiter(text, tokens, ';')) {
        return Ok(cut(text, &tokens, Some(';')));
    }
    let tokens = tokens(text, first_line, false)?;
    let delimiter = ['|', '&', '\t', ','].into_iter().find(|&it| is_delimiter(text, &tokens, it));
    Ok(cut(text, &tokens, delimiter))
}

fn lines(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.split_inclusive(|token| matches!(token.kind, Kind::LineEnd | Kind::RowEnd))
}

fn is_code(token: &&Token) -> bool {
    !matches!(token.kind, Kind::Comment | Kind::LineEnd | Kind::RowEnd)
}

/// The text of `tokens`, without comments at its ends or a separator after it.
fn span<'a>(text: &'a str, tokens: &[Token]) -> &'a str {
    let mut code = tokens.iter().filter(is_code);
    let Some(first) = code.next() else { return "" };
    let last = code.rfind(|token| !matches!(token.kind, Kind::Separator(_))).unwrap_or(first);
    text[first.start..last.end].trim()
}

/// Whether `delimiter` gives every number a cell to itself, in every line that has it.
fn is_delimiter(text: &str, tokens: &[Token], delimiter: char) -> bool {
    let is_delimiter = |token: &Token| token.kind == Kind::Separator(delimiter);
    let cell = |tokens: &[Token]| Cell::new(0, span(text, tokens));
    let words = |tokens: &[Token]| {
        Vec::from_iter(tokens.chunks(1).filter(|it| it[0].kind == Kind::Word).map(cell))
    };
    let numbers = |cells: &[Cell<'_>]| cells.iter().filter(|cell| cell.is_number()).count();
    let mut is_used = false;
    for line in lines(tokens).filter(|line| line.iter().any(is_delimiter)) {
        let count = numbers(&Vec::from_iter(line.split(is_delimiter).map(cell)));
        // `leaf 2` and `2)` are one cell, but `0.5 0`, `[0.5`, `0]` and `w1 0.85` are not.
        let is_crowded = |(k, field): (usize, &[Token])| {
            let words = words(field);
            let has = |kind: Kind| field.iter().any(|it| it.kind == kind);
            let last = words.last().filter(|word| word.is_number());
            !cell(field).is_number()
                && ((words.len() > 1 && numbers(&words) * 3 > words.len() * 2)
                    || (last.is_some() && (has(Kind::Open) || (k > 1 && has(Kind::Close))))
                    || (last.is_some_and(Cell::has_decimal) && k == 0 && count > 3))
        };
        if numbers(&words(line)) >= 2 && line.split(is_delimiter).enumerate().any(is_crowded) {
            return false;
        }
        is_used |= count >= 2;
    }
    is_used
}

fn cut<'a>(text: &'a str, tokens: &[Token], delimiter: Option<char>) -> Vec<Row<'a>> {
    let mut cutter = Cutter { text, ..Cutter::default() };
    for line in lines(tokens) {
        let first = cutter.rows.len();
        let is_delimiter = |token: &Token| delimiter.map(Kind::Separator) == Some(token.kind);
        let is_empty = line[0].kind == Kind::LineEnd && cutter.brackets.is_empty();
        match delimiter {
            _ if is_empty => cutter.row.gap = cutter.row.gap.max(Gap::EmptyLine),
            Some(delimiter) if line.iter().any(is_delimiter) => {
                let cell = |field: &[Token]| Cell::new(line[0].line, span(text, field));
                cutter.row.cells = line.split(is_delimiter).map(cell).collect();
                cutter.row.layout = Layout::Delimited(delimiter);
                cutter.tokens = line.into();
                cutter.end_row();
            }
            _ => cutter.loose(line),
        }
        let last = line
            .iter()
            .rfind(|token| matches!(token.kind, Kind::Word | Kind::Close | Kind::RowEnd));
        if let Some(row) = cutter.rows[first..].last_mut() {
            row.is_closed = last.is_some_and(|token| token.kind != Kind::Word);
        }
        for token in line.iter().filter(|token| token.kind == Kind::Comment) {
            let comment = start_of(&text[token.start..token.end]);
            match cutter.rows[first..].last_mut().filter(|row| row.numbers() > 0) {
                Some(row) => row.comment = comment,
                None => cutter.comment(token.line, comment),
            }
        }
    }
    cutter.end_row();
    cutter.rows
}

#[derive(Default)]
struct Cutter<'a> {
    text: &'a str,
    rows: Vec<Row<'a>>,
    /// The row that is being read, with its tokens, its count of numbers and its last cell's start.
    row: Row<'a>,
    tokens: Vec<Token>,
    numbers: usize,
    cell_start: usize,
    /// Whether a bracket has closed after a whole map's numbers.
    is_closed: bool,
    /// The rows of numbers so far, and that count at each bracket that is open.
    maps: usize,
    brackets: Vec<usize>,
}

impl<'a> Cutter<'a> {
    fn end_row(&mut self) {
        let mut row = std::mem::take(&mut self.row);
        let tokens = std::mem::take(&mut self.tokens);
        self.maps += usize::from(self.numbers >= 5);
        self.numbers = 0;
        self.is_closed = false;
        match row.cells.iter().find(|cell| cell.text.contains(char::is_alphanumeric)) {
            Some(first) => {
                row.line = first.line;
                row.text = span(self.text, &tokens);
                self.rows.push(row);
            }
            None => self.row.gap = row.gap,
        }
    }

    /// A comment on a line with no numbers may be a header or a title.
    fn comment(&mut self, line: usize, comment: &'a str) {
        let text = comment.trim_matches(|c: char| c.is_whitespace() || "#/;%*!".contains(c));
        let mut words = Cutter { text, ..Cutter::default() };
        let tokens = tokens(text, line, true).unwrap_or_default();
        tokens.iter().filter(|it| it.kind == Kind::Word).for_each(|&it| words.word(it, None));
        let gap = if self.numbers == 0 { std::mem::take(&mut self.row.gap) } else { Gap::None };
        self.rows.push(Row { line, text, layout: Layout::Comment, gap, ..words.row });
    }

    /// Brackets of any kind may put several rows on one line, or one row on several lines.
    fn loose(&mut self, line: &[Token]) {
        let before = self.numbers;
        for &token in line.iter().filter(is_code) {
            let previous = self.tokens.last().map(|token| token.kind);
            match token.kind {
                Kind::Word => self.word(token, previous),
                Kind::Open => {
                    // The sizes in `m: [[f64; 6]; 3] = [[` belong to no map.
                    let is_declaration = previous == Some(Kind::Open)
                        && (1..=2).contains(&self.numbers)
                        && self.row.count(Cell::has_decimal) == 0;
                    if self.is_closed || is_declaration {
                        // In `a: [...], b: [...]`, the name `b` belongs to the list after it.
                        let is_named = matches!(previous, Some(Kind::Separator(':' | '=')));
                        let name = self.row.cells.pop_if(|cell| is_named && cell.is_known());
                        self.end_row();
                        self.row.cells.extend(name);
                    }
                    self.brackets.push(self.maps);
                }
                Kind::Close => {
                    self.is_closed = self.numbers >= 5;
                    let first = self.brackets.pop().unwrap_or(self.maps);
                    if self.maps + usize::from(self.is_closed) >= first + 2 {
                        self.end_row();
                        self.row.gap = Gap::EndOfArray;
                        continue;
                    }
                }
                _ => {}
            }
            self.tokens.push(token);
        }
        // Indented JSON has one number on each line.
        let last = self.tokens.last().map(|token| token.kind);
        let opens_column = last == Some(Kind::Open) && self.row.label().is_some_and(Cell::is_known);
        let goes_on = self.brackets.len() >= 2
            && self.numbers < before + 6
            && (self.numbers > 0 || last == Some(Kind::Separator(',')) || opens_column)
            && last != Some(Kind::Separator(';'))
            && line.last().is_some_and(|token| token.kind == Kind::LineEnd);
        if !goes_on {
            self.end_row();
        }
    }

    /// Adds a cell, or lengthens the last one: `30 deg`, `theta (rad)`, `1 / 3` and `[1 - s]`.
    fn word(&mut self, token: Token, previous: Option<Kind>) {
        let word = &self.text[token.start..token.end];
        let is_listed = !self.brackets.is_empty();
        let operators = if is_listed { &["/", "*", "+", "-"][..] } else { &["/"] };
        let is_joined = |last: &Cell<'_>| {
            let is_angle = || last.is_number() || matches!(&*last.name(), "theta" | "phi");
            let before = start_of(self.text[self.cell_start..token.start].trim_end());
            let is_operation =
                operators.iter().any(|it| word == *it || before.ends_with(&format!(" {it}")));
            before.len() < 100
                && ((is_operation && previous == Some(Kind::Word))
                    || (without_unit(word).0.is_empty() && is_angle()))
        };
        match self.row.cells.pop_if(|last| is_joined(last)) {
            Some(last) => self.numbers -= usize::from(last.is_number()),
            None => self.cell_start = token.start,
        }
        let cell = Cell::new(token.line, &self.text[self.cell_start..token.end]);
        self.numbers += usize::from(cell.is_number());
        self.row.cells.push(cell);
        if is_listed && cell.is_number() {
            self.row.layout = Layout::Listed;
        }
    }
}

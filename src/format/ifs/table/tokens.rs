//! The first step, from text to tokens. It tells the comments from everything else.

use super::cell::{Cell, is_error};
use crate::format::ifs::entry::{Read, fault};

/// The largest table has far fewer. The limit bounds the time of every later step.
const MAX_TOKENS: usize = 1_000_000;
const BLOCK_COMMENTS: [(&str, &str); 4] =
    [("/*", "*/"), ("(*", "*)"), ("%{\n", "%}"), ("<!--", "-->")];
/// LaTeX's commands that only frame a table.
const RULES: [&str; 6] = ["\\hline", "\\toprule", "\\midrule", "\\bottomrule", "\\begin", "\\end"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A number, a word or a quotation, with any brackets that belong to it, as in `w_{1}`.
    Word,
    Separator(char),
    /// `[`, `{` or `(`.
    Open,
    Close,
    Comment,
    /// `;` or `\\` between two rows.
    RowEnd,
    LineEnd,
}

/// Where a token is in the text.
#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    pub line: usize,
    pub start: usize,
    pub end: usize,
}

/// `has_semicolon_cells` is true for CSV with semicolons, in which they never start a comment.
pub fn tokens(text: &str, mut line: usize, has_semicolon_cells: bool) -> Read<Vec<Token>> {
    let mut scanner = Scanner { has_semicolon_cells, ..Scanner::default() };
    let mut tokens = Vec::<Token>::new();
    let mut end = 0;
    let mut size = 0;
    loop {
        // Empty rows, of which a spreadsheet may save a million, count as one empty line.
        let is_line_start = tokens.last().is_some_and(|it| it.kind == Kind::LineEnd);
        let rest = &text[end..];
        let filler =
            rest.bytes().take_while(|it| is_line_start && b",;|\t \n".contains(it)).count();
        let start = match rest[..filler].rfind('\n') {
            Some(last) => end + last,
            None => text.len() - rest.trim_start_matches(is_space).len(),
        };
        line += newlines(&text[end..start]);
        if start == text.len() {
            return Ok(unwrap_rows(text, tokens));
        }
        let Some((kind, length)) = scanner.token(&text[..start], &text[start..]) else {
            return fault(line, "a comment is never closed; end it, or remove its opening mark");
        };
        end = start + length;
        let written = &text[start..end];
        let is_rule = RULES.iter().any(|rule| written.starts_with(rule))
            || list_maker(&text[..start], &text[start..]).is_some();
        match tokens.last_mut() {
            Some(number) if written == "%" && kind == Kind::Word && scanner.numbers > 0 => {
                number.end = end
            }
            Some(end) if end.kind == Kind::RowEnd && kind == Kind::LineEnd && end.line == line => {}
            _ if is_rule => {}
            _ => tokens.push(Token { kind, line, start, end }),
        }
        scanner.note(if is_rule { Kind::Comment } else { kind }, written);
        line += newlines(written);
        size += 1 + length / 8;
        if size > MAX_TOKENS {
            return fault(line, "the text is too long for a table; put the table in its own file");
        }
    }
}

/// Removes the line ends inside each pair of brackets that holds one map and nothing more.
fn unwrap_rows(text: &str, tokens: Vec<Token>) -> Vec<Token> {
    let mut kept: Vec<Token> = Vec::with_capacity(tokens.len());
    // Where the innermost bracket opened, and the numbers since then.
    let mut open = None;
    let mut numbers = 0;
    for token in tokens {
        match token.kind {
            Kind::Open => {
                open = Some(kept.len());
                numbers = 0;
            }
            Kind::Word => numbers += usize::from(is_numeral(&text[token.start..token.end])),
            Kind::RowEnd => open = None,
            Kind::Close => {
                if let Some(start) = open.take()
                    && (6..=7).contains(&numbers)
                {
                    let inside = kept.split_off(start);
                    kept.extend(inside.into_iter().filter(|token| token.kind != Kind::LineEnd));
                }
            }
            _ => {}
        }
        kept.push(token);
    }
    kept
}

/// What the meaning of a mark depends on.
#[derive(Default)]
struct Scanner {
    has_semicolon_cells: bool,
    /// The brackets that are open.
    depth: usize,
    /// The words, the numbers and the percentages so far in this row.
    words: usize,
    numbers: usize,
    percentages: usize,
}

impl Scanner {
    fn note(&mut self, kind: Kind, written: &str) {
        match kind {
            Kind::Word => {
                self.words += 1;
                self.numbers += usize::from(is_numeral(written));
                self.percentages += usize::from(written == "%");
            }
            Kind::Separator('|' | ',' | ';') => self.words += 1,
            Kind::Open => self.depth += 1,
            Kind::Close => self.depth = self.depth.saturating_sub(1),
            Kind::RowEnd | Kind::LineEnd => {
                self.words = 0;
                self.numbers = 0;
                self.percentages = 0;
            }
            Kind::Separator(_) | Kind::Comment => {}
        }
    }

    /// The kind and the length of the token that `rest` starts with. `None` is an endless comment.
    fn token(&self, before: &str, rest: &str) -> Option<(Kind, usize)> {
        let block = BLOCK_COMMENTS.iter().find(|(open, _)| rest.starts_with(open));
        // `(*p)` in C, and the footnote `(*)`, are no comments.
        let is_star = || short_brackets(rest).is_some_and(|inner| !inner[1..].ends_with('*'));
        if let Some((open, close)) = block.filter(|(open, _)| *open != "(*" || !is_star()) {
            return Some((
                Kind::Comment,
                open.len() + rest[open.len()..].find(close)? + close.len(),
            ));
        }
        let comment = || (Kind::Comment, rest.find('\n').unwrap_or(rest.len()));
        let line = || start_of(rest).split('\n').next().unwrap_or_default();
        // A mark in a label, as in `map #1`, starts no comment.
        let may_comment = self.words == 0 || self.numbers >= 2 || self.depth > 0;
        // After a word or a closing bracket, a quotation mark closes a quotation.
        let may_open =
            before.chars().next_back().is_none_or(|c| ends_word(c) && !")]}".contains(c));
        let first = rest.chars().next()?;
        Some(match first {
            '\n' => (Kind::LineEnd, 1),
            '\\' if rest.starts_with("\\\\") => (Kind::RowEnd, 2),
            '/' if rest.starts_with("//") && !before.ends_with(':') => comment(),
            '/' | '!' if self.words == 0 => comment(),
            '-' if self.words == 0 && rest.starts_with("-- ") => comment(),
            // Smalltalk writes a list as `#(…)`.
            '#' if rest.starts_with("#(") && self.depth > 0 && is_in_hash_list(before) => {
                (Kind::Word, 1)
            }
            '#' if may_comment && !is_error_cell(rest) => comment(),
            '%' if may_comment && !self.is_percentage(before, &rest[1..]) => comment(),
            '%' => (Kind::Word, 1),
            ';' if self.words == 0 && !line()[1..].contains(';') => comment(),
            ';' if self.has_semicolon_cells => (Kind::Separator(';'), 1),
            ';' if self.numbers >= 2 && self.ends_row(before, &line()[1..]) => (Kind::RowEnd, 1),
            ';' if may_comment && self.depth == 0 => comment(),
            '<' if is_arrow(rest) => (Kind::Separator('='), 2),
            '"' if may_open && let Some(length) = quotation(rest) => (Kind::Word, length),
            '\'' if may_open && let Some(length) = quoted_mark(line()) => (Kind::Word, length),
            _ if let Some(length) = list_maker(before, rest) => (Kind::Word, length),
            '(' if short_brackets(rest).is_some_and(|inner| numerals(inner) < 2) => {
                (Kind::Word, word_length(rest))
            }
            // A sentence may open a bracket that it never closes.
            '(' if rest[1..].starts_with(char::is_alphabetic) && !line().contains([')', '=']) => {
                (Kind::Word, 1)
            }
            '[' | '{' | '(' => (Kind::Open, 1),
            ']' | '}' | ')' => (Kind::Close, 1),
            _ if is_separator(first) => (Kind::Separator(first), 1),
            _ => (Kind::Word, word_length(rest)),
        })
    }

    /// `%` is a percentage after a number, if the cell ends there. Before words it is a comment.
    fn is_percentage(&self, before: &str, after: &str) -> bool {
        let is_digit = |c: char| c.is_ascii_digit();
        let is_attached = before.ends_with(is_digit);
        before.trim_end_matches(is_space).ends_with(is_digit)
            && match after.trim_start_matches(is_space).chars().next() {
                Some(',' | ';' | '|' | '&' | '"' | '*' | ']' | '}' | ')') => true,
                None | Some('\n' | '\t') => is_attached || self.depth == 0,
                Some(next) => {
                    self.depth == 0
                        && (self.percentages > 0 || (is_attached && !next.is_alphabetic()))
                }
            }
    }

    /// `;` ends a row in brackets, after them, and before a further row. Otherwise it is a comment.
    fn ends_row(&self, before: &str, after: &str) -> bool {
        let mut parts = after.split(';');
        let next = parts.next().unwrap_or_default().trim_start();
        let is_row = is_numeral(next) && numerals(next) >= 5;
        self.depth > 0
            || before.ends_with([']', '}', ')'])
            || (is_row && (!before.ends_with(' ') || parts.next().is_some()))
    }
}

fn is_space(c: char) -> bool {
    c.is_whitespace() && !matches!(c, '\n' | '\t')
}

fn is_separator(c: char) -> bool {
    matches!(c, ',' | ';' | ':' | '=' | '|' | '&' | '\t')
}

fn ends_word(c: char) -> bool {
    c.is_whitespace() || is_separator(c) || matches!(c, '[' | ']' | '{' | '}' | '(' | ')')
}

fn is_numeral(word: &str) -> bool {
    word.trim_start_matches(['-', '+', '.', '"', '\'', '$', '*']).starts_with(char::is_numeric)
}

/// How many of the words in `text` start as a number does.
pub fn numerals(text: &str) -> usize {
    text.split(ends_word).filter(|word| is_numeral(word)).count()
}

fn newlines(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'\n').count()
}

/// As much of `text` as a look ahead may read, so that the time stays linear.
pub fn start_of(text: &str) -> &str {
    &text[..text.floor_char_boundary(400)]
}

/// `#DIV/0!` and `####` are a spreadsheet's cells, but `### Title` is a comment.
fn is_error_cell(rest: &str) -> bool {
    let word = start_of(rest).split(ends_word).next().unwrap_or_default();
    is_error(word) && !(word.ends_with('#') && rest[word.len()..].starts_with([' ', '\n']))
}

/// The length of a quotation, which may have several lines. One that holds a whole row is none.
fn quotation(rest: &str) -> Option<usize> {
    let mut length = 0;
    // Inside a quotation, `""` is a quotation mark.
    while rest[length..].starts_with('"') {
        length += 2 + rest[length + 1..].find('"')?;
    }
    (numerals(&rest[..length]) < 5).then_some(length)
}

/// The length of a quotation in apostrophes that holds the mark of a comment, such as `'#ff0000'`.
/// Any other apostrophe may be a spreadsheet's, which nothing closes.
fn quoted_mark(line: &str) -> Option<usize> {
    let (inner, _) = line[1..].split_once('\'')?;
    (inner.contains(['#', '%', '/']) && !inner.ends_with(ends_word) && numerals(inner) < 2)
        .then_some(inner.len() + 2)
}

/// Whether the line that `before` ends in starts with a bracket and then `#(`.
fn is_in_hash_list(before: &str) -> bool {
    let recent = &before[before.ceil_char_boundary(before.len().saturating_sub(2000))..];
    let line = recent.rsplit('\n').next().unwrap_or_default();
    line.strip_prefix(['[', '{', '(']).is_some_and(|rest| rest.is_empty() || rest.starts_with("#("))
}

/// R's `<-`, which is not the start of `<-0.5, 1>`.
fn is_arrow(text: &str) -> bool {
    text.strip_prefix("<-").is_some_and(|rest| !is_numeral(rest))
}

/// The length of the function that makes a column's list, such as `c` in `a = c(0.5, 0.25)`.
fn list_maker(before: &str, rest: &str) -> Option<usize> {
    let before = before.strip_suffix(' ').unwrap_or(before);
    let left = before.strip_suffix('=').or(before.strip_suffix("<-"))?;
    let left = &left[left.ceil_char_boundary(left.len().saturating_sub(40))..];
    let column = left.trim_end().rsplit(ends_word).next()?;
    let rest = start_of(rest);
    let length = rest.find(|c: char| !c.is_ascii_alphabetic() && !".!".contains(c))?;
    let list = rest[length..].strip_prefix(['(', '['])?.split([')', ']']).next()?;
    (length > 0 && numerals(list) >= 2 && Cell::new(0, column).is_known()).then_some(length)
}

/// What is in the brackets that `rest` starts with, if that is too little for a row.
fn short_brackets(rest: &str) -> Option<&str> {
    let rest = start_of(rest).strip_prefix(['[', '{', '('])?;
    let (inner, after) = rest.split_at(rest.find(['[', '{', '(', ']', '}', ')', '\n'])?);
    let is_short = numerals(inner) <= 2 && inner.matches(',').count() < 5;
    (after.starts_with([']', '}', ')']) && is_short).then_some(inner)
}

/// Short brackets stay with their word, as in `(0.04)`, `sqrt(3)/2` and `maps[3][6]`.
fn word_length(text: &str) -> usize {
    let is_number = is_numeral(text);
    let mut end = 0;
    while let Some(next) = text[end..].chars().next().filter(|_| end < 1 << 20) {
        let (word, rest) = text.split_at(end);
        let is_comment = is_number && ["#", "//", "/*"].iter().any(|mark| rest.starts_with(mark));
        let is_mark = ["\\\\", "\\end"].iter().any(|it| rest.starts_with(it))
            || is_arrow(rest)
            || (next == '%' && !word.ends_with('\\'));
        match short_brackets(rest).filter(|inner| !is_number || inner.is_empty()) {
            Some(inner) => end += inner.len() + 2,
            None if next == ':' && word == "Err" => end += 1,
            None if end > 0 && (ends_word(next) || is_comment || is_mark) => break,
            None => end += next.len_utf8(),
        }
    }
    end
}

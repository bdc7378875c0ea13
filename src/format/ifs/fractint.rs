//! Fractint's format: entries of the form `name { numbers }`. The text between them is a comment.

use super::entry::{Entry, Read, fault, named, refuse};
use super::maps::{self, MAX_NUMBERS};
use crate::scene::ifs::System;
use std::iter::from_fn;

/// The lines of one entry, not yet read as numbers.
#[derive(Default)]
pub struct Block<'a> {
    /// The text before the brace. It is `None` for rows outside any braces, which are a table.
    pub heading: Option<&'a str>,
    pub line: usize,
    /// Each with its line number.
    pub rows: Vec<(usize, &'a str)>,
    is_closed: bool,
    /// It is inside other braces, or a comma or a bracket follows it, as with a row of an array.
    is_in_list: bool,
}

/// Whether `text` is in Fractint's format. If it is not, it is read as a table.
///
/// Programs have braces too. One block decides: it must start with numbers, and be no element
/// of a list. After `=`, or with no name, it must also hold several maps and nothing else.
pub fn is_fractint(text: &str) -> bool {
    let is_entry = |block: Block<'_>| {
        let all = || block.rows.iter().flat_map(|(_, row)| words(row));
        let has_name = block
            .heading
            .is_some_and(|name| !(name.is_empty() || name.starts_with(',') || name.contains('=')));
        block.heading.is_some()
            && !block.is_in_list
            && (block.is_closed || has_name)
            && all().next().and_then(number).is_some()
            && match has_name {
                true => all().filter_map(number).nth(4).is_some(),
                false => all().nth(11).is_some() && all().all(|word| number(word).is_some()),
            }
    };
    text.contains('{') && blocks(text).take(100_000).any(is_entry)
}

/// The text and the braces of each line, without the comment after `;`.
fn pieces(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut rest = text;
    let mut line = 1;
    from_fn(move || {
        loop {
            let length = match rest.bytes().next()? {
                b'\n' | b'{' | b'}' => Some(1),
                b';' => rest.find('\n'),
                _ => rest.bytes().position(|byte| matches!(byte, b'\n' | b'{' | b'}' | b';')),
            };
            let piece;
            (piece, rest) = rest.split_at(length.unwrap_or(rest.len()));
            if piece == "\n" {
                line += 1;
            } else if !piece.starts_with(';') && !piece.trim_start().is_empty() {
                return Some((line, piece.trim()));
            }
        }
    })
}

/// For each opening brace in turn, whether a closing one matches it.
fn matched_braces(text: &str) -> impl Iterator<Item = bool> {
    let mut are_opening = Vec::new();
    let mut is_comment = false;
    for byte in text.bytes() {
        is_comment = byte == b';' || (is_comment && byte != b'\n');
        are_opening.extend((!is_comment && matches!(byte, b'{' | b'}')).then_some(byte == b'{'));
    }
    let mut matched = Vec::new();
    let mut unmatched = 0usize;
    for is_opening in are_opening.into_iter().rev() {
        matched.extend(is_opening.then_some(unmatched > 0));
        unmatched = if is_opening { unmatched.saturating_sub(1) } else { unmatched + 1 };
    }
    matched.into_iter().rev()
}

pub fn blocks(text: &str) -> impl Iterator<Item = Block<'_>> {
    let mut pieces = pieces(text).peekable();
    let mut matched = matched_braces(text);
    let mut current: Option<Block<'_>> = None;
    let mut heading = "";
    let mut above = None;
    let mut depth = 0usize;
    from_fn(move || {
        while let Some((line, piece)) = pieces.next() {
            let (next_line, next) = pieces.peek().copied().unwrap_or_default();
            let finished = match piece {
                "}" => {
                    depth = depth.saturating_sub(1);
                    let is_in_list = depth > 0 || next.starts_with([',', ']', ')']);
                    current.take().map(|block| Block { is_closed: true, is_in_list, ..block })
                }
                // Entries do not nest, so a new one ends any that its author left open.
                "{" => {
                    let name = std::mem::take(&mut heading);
                    let is_comment = name.eq_ignore_ascii_case("comment");
                    let outside = depth;
                    depth += usize::from(matched.next() == Some(true));
                    // A comment ends at its own brace, after any entries that it quotes.
                    while is_comment
                        && depth > outside
                        && let Some((_, piece)) = pieces.next()
                    {
                        depth += usize::from(piece == "{" && matched.next().is_some());
                        depth -= usize::from(piece == "}");
                    }
                    let block = Block { heading: Some(name), line, ..Block::default() };
                    std::mem::replace(&mut current, (!is_comment).then_some(block))
                }
                // The last text before a brace is a name, unless it is a row above the brace.
                _ if next == "{" && (next_line == line || !is_row(piece)) => {
                    heading = piece;
                    None
                }
                _ if current.is_some() || is_row(piece) => {
                    // The text just above a table may be its header.
                    let rows = above.take().into_iter().filter(|&(at, _)| at + 2 >= line);
                    let table = || Block { line, rows: rows.collect(), ..Block::default() };
                    let rows = &mut current.get_or_insert_with(table).rows;
                    rows.extend((rows.len() <= MAX_NUMBERS).then_some((line, piece)));
                    None
                }
                _ => {
                    above = Some((line, piece));
                    None
                }
            };
            if finished.is_some() {
                return finished;
            }
        }
        current.take()
    })
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty())
}

/// Rust would also read `inf` and `nan`, which are no coefficients.
fn number(word: &str) -> Option<f64> {
    word.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Outside braces, a line is a row if it has six words and nearly all are numbers. A row with a
/// mistyped cell still counts, so that the cell is reported and no map is lost.
fn is_row(line: &str) -> bool {
    let words = || words(line).take(1000);
    words().count() >= 6 && words().filter_map(number).count() * 3 >= words().count() * 2
}

impl Block<'_> {
    /// Reads a block that has a heading: a name, and perhaps `(3D)`.
    /// The entry, and the moves that it took to check its maps.
    pub fn entry(&self) -> (Entry, usize) {
        let heading = self.heading.unwrap_or_default();
        let marked = heading.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
        let marked = marked.filter(|(_, mark)| mark.trim().eq_ignore_ascii_case("3D"));
        let mut warnings = Vec::new();
        let read = self.system(marked.is_some(), &mut warnings);
        let moves = read.as_ref().map_or(0, |(_, moves)| *moves);
        let system = read.map(|(system, _)| system);
        let name = named(marked.map_or(heading, |(name, _)| name));
        (Entry { name, line: self.line, system, reading: None, warnings }, moves)
    }

    fn system(&self, is_marked_3d: bool, warnings: &mut Vec<String>) -> Read<(System, usize)> {
        if self.rows.is_empty() {
            return fault(self.line, "the entry is empty");
        } else if !self.rows.iter().any(|(_, row)| words(row).next().and_then(number).is_some()) {
            return fault(self.line, "the entry has only text, and no maps");
        } else if !self.is_closed {
            return fault(self.line, "the entry is never closed; add a `}` after its last map");
        }
        maps::check_commas(&self.rows)?;
        let mut numbers = Vec::new();
        let mut counts = Vec::new();
        for &(line, text) in &self.rows {
            let before = numbers.len();
            for word in words(text).take(MAX_NUMBERS + 1) {
                let problem = match number(word) {
                    Some(number) if number.abs() <= 1e30 => {
                        numbers.push(number);
                        continue;
                    }
                    Some(_) => "is too large; numbers go up to 1e30",
                    None => "is not a number; start a comment with `;`",
                };
                return refuse(line, word, problem);
            }
            if numbers.len().max(self.rows.len()) > MAX_NUMBERS {
                return maps::too_many(self.line);
            }
            counts.push((line, text, numbers.len() - before));
        }
        counts.retain(|row| row.2 > 0);
        maps::of_entry(self.line, &numbers, maps::width(&counts, is_marked_3d)?, warnings)
    }
}

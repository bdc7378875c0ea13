//! What both readers give: entries, each with its maps or the reason why it has none.

use crate::scene::ifs::System;
use crate::system::text;

/// Why an entry cannot be drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct ParseError {
    pub line: usize,
    pub cause: String,
}

pub type Read<T> = Result<T, ParseError>;

pub fn fault<T>(line: usize, cause: impl Into<String>) -> Read<T> {
    Err(ParseError { line, cause: cause.into() })
}

/// A fault whose `cause` goes on from the quoted `text`.
pub fn refuse<T>(line: usize, text: &str, cause: &str) -> Read<T> {
    fault(line, format!("`{}` {cause}", shown(text)))
}

#[derive(Debug)]
pub struct Entry {
    /// Safe to print.
    pub name: String,
    pub line: usize,
    pub system: Read<System>,
    /// How a table was read. An entry in braces leaves no choice.
    pub reading: Option<String>,
    /// What was not taken as written.
    pub warnings: Vec<String>,
}

/// A name with single spaces, safe to print.
pub fn named(name: &str) -> String {
    let words: Vec<&str> = name.split_whitespace().take(1000).collect();
    if words.is_empty() { "unnamed".into() } else { text::printable(&words.join(" ")) }
}

/// Text from the file, short and safe to print.
pub fn shown(text: &str) -> String {
    named(&text.chars().take(60).collect::<String>())
}

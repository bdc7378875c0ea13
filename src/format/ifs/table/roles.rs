//! The third step: what each row is. No row with numbers is skipped without a reason from here.

use super::cell::{Cell, is_error};
use super::rows::{Gap, Layout, Row};

/// The labels of rows that sum up the rows above them.
const SUMMARIES: [&str; 17] = [
    "total", "totals", "sum", "summe", "σ", "average", "avg", "mean", "median", "min", "minimum",
    "max", "maximum", "std", "std dev", "stdev", "count",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Data,
    Header,
    Total,
    /// A title, a declaration or a comment.
    Text,
    /// A sentence with so many numbers that it gets a warning.
    Remark,
    /// It has numbers, and is none of the others.
    Unknown,
}

/// `above` is the data row directly above, if there is one, and `below` is the next row.
pub fn role(row: &Row<'_>, above: Option<&Row<'_>>, below: Option<&Row<'_>>) -> Role {
    let numbers = row.numbers();
    let decimals = row.count(Cell::has_decimal);
    let names_columns =
        row.cells.len() < 200 && row.count(Cell::is_known) >= 4 && !row.text.contains('+');
    let label = row.label().map(Cell::name).unwrap_or_default();
    // `[r*c, -r*s, r*s, r*c, 0, 0]` is a map, if it is as wide as its neighbour.
    let filled = row.count(|cell| cell.text.contains(char::is_alphanumeric));
    let is_like = |other: &Row<'_>| filled >= other.numbers().max(6) && row.words(3) < 2;
    let below = below.filter(|below| numbers > 0 && below.gap == Gap::None && is_data(below));
    // Text may hold whole numbers, a decimal for each word, and two decimals in a declaration.
    let is_text = decimals <= row.words(2).max(usize::from(numbers == 0))
        || (decimals <= 2 && row.text.contains('='));
    let is_part_of_map = is_formula(row.text)
        || (decimals > 0 && label.trim_end_matches(char::is_numeric) == "p")
        || (row.text.starts_with(['*', '/']) && row.words(1) == 0);
    match row.layout {
        Layout::Comment if names_columns && numbers == 0 && !row.text.contains('*') => Role::Header,
        Layout::Comment => Role::Text,
        _ if SUMMARIES.contains(&&*label) => Role::Total,
        _ if is_data(row) => Role::Data,
        // The last number of a row that was wrapped.
        _ if above.is_some() && numbers == 1 && decimals == 1 && row.filled() == 1 => Role::Data,
        _ if names_columns && decimals == 0 => Role::Header,
        _ if above.into_iter().chain(below).any(is_like) => Role::Data,
        _ if is_part_of_map || !is_text => Role::Unknown,
        Layout::Listed if decimals >= 2 => Role::Remark,
        _ if decimals >= 3 || (decimals > 0 && numbers >= 4) => Role::Remark,
        _ => Role::Text,
    }
}

/// A row with a mistyped cell still counts, so that the cell is reported and no map is lost.
fn is_data(row: &Row<'_>) -> bool {
    let numbers = row.numbers();
    let run = row.run().len();
    let is_numeral =
        |it: &str| it.contains(char::is_numeric) && !it.starts_with(char::is_alphabetic);
    let numerals = row.count(|cell| is_numeral(cell.text) || is_error(cell.text));
    (numbers >= 2 && numbers * 3 >= row.filled() * 2)
        || run >= 5
        || (run >= 3 && numbers >= 5 && row.count(Cell::has_decimal) > 0)
        || (numerals >= 4 && numerals * 2 > row.filled())
        || (numbers == row.filled() && row.layout == Layout::Listed)
        || (numbers >= 2 && run == numbers && row.label().is_some_and(Cell::is_known))
}

/// Whether `text` gives a map as a formula, such as `w(x, y) = (0.5x, 0.5y + 1)`.
pub fn is_formula(text: &str) -> bool {
    let right = text.split_once(['=', '→', '↦', '>']).map_or("", |(_, right)| right);
    let is_factor =
        |pair: &[u8]| matches!(pair, [b'.' | b'/', b'0'..=b'9'] | [b'0'..=b'9', b'x' | b'y']);
    right.as_bytes().windows(2).any(is_factor)
        && right.split(|c: char| !c.is_alphabetic()).any(|name| matches!(name, "x" | "y" | "z"))
}

/// `a = 0.5, b = 0, …` carries its own header. This leaves the values, and returns the names.
pub fn take_names<'a>(row: &mut Row<'a>) -> Option<Row<'a>> {
    let pairs = row.cells.windows(2).filter(|pair| pair[1].is_number() && pair[0].is_known());
    if row.layout == Layout::Comment || pairs.count() < 4 {
        return None;
    }
    let mut header = Row { line: row.line, layout: Layout::Named, ..Row::default() };
    let mut values = Vec::new();
    let mut cells = &row.cells[..];
    while let [first, rest @ ..] = cells {
        let numbers = rest.iter().take_while(|cell| cell.is_number()).count();
        cells = match rest {
            _ if first.is_number() => {
                header.cells.push(Cell::default());
                values.push(*first);
                rest
            }
            // A list in a field of another name, such as a colour, is no value of the map.
            _ if numbers > 1 && !first.is_known() => &rest[numbers..],
            [value, rest @ ..] if value.is_number() || (first.is_known() && !value.is_known()) => {
                header.cells.push(*first);
                values.push(*value);
                rest
            }
            _ => rest,
        };
    }
    row.cells = values;
    Some(header)
}

/// Whether unknown words over each column of `first` are a header, and not prose or a title.
pub fn is_unknown_header(row: &Row<'_>, first: &Row<'_>) -> bool {
    let prose = ["the", "of", "is", "by", "from", "for", "and", "this", "my", "with", "in"];
    // A title starts with a capital, and goes on in whole words in lower case.
    let words = row.count(|cell| cell.text.len() > 3 && cell.text.chars().all(char::is_lowercase));
    let is_title = row.text.starts_with(char::is_uppercase) && words * 2 >= row.cells.len();
    row.layout != Layout::Comment
        && !(row.text.contains('=') || row.text.ends_with(['{', '[']))
        && (first.numbers().max(7) - 1..=first.filled().max(6)).contains(&row.filled())
        && row.count(|cell| prose.contains(&&*cell.text.to_lowercase())) == 0
        && (matches!(first.layout, Layout::Delimited(_)) || !is_title)
}

//! Finds the entries in a file's text, and ignores everything between them.

use super::rows;

/// The lines of one entry, not yet read as numbers.
pub struct Block<'a> {
    /// `None` for bare rows, which have no header.
    pub name: Option<&'a str>,
    pub is_marked_3d: bool,
    pub line: usize,
    /// Each with its line number.
    pub rows: Vec<(usize, &'a str)>,
    /// For bare rows: the line of text above them, which may be a header.
    pub above: Option<&'a str>,
    /// True if the braces are not as they should be.
    pub is_unclosed: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Piece<'a> {
    Text(&'a str),
    Open,
    Close,
}

/// The text and the braces of each line, without the comment after `;`.
fn pieces(text: &str) -> impl Iterator<Item = (usize, Piece<'_>)> {
    (1..).zip(text.lines()).flat_map(|(number, line)| {
        let code = line.split(';').next().unwrap_or_default();
        code.split_inclusive(['{', '}']).flat_map(move |part| {
            let words =
                Some(part.trim_end_matches(['{', '}']).trim()).filter(|words| !words.is_empty());
            let brace = part
                .ends_with('{')
                .then_some(Piece::Open)
                .or(part.ends_with('}').then_some(Piece::Close));
            words.map(Piece::Text).into_iter().chain(brace).map(move |piece| (number, piece))
        })
    })
}

/// For each opening brace in turn, whether a closing one matches it.
fn matched_braces(text: &str) -> Vec<bool> {
    let (mut matched, mut open) = (Vec::new(), Vec::new());
    for (_, piece) in pieces(text) {
        match piece {
            Piece::Open => {
                open.push(matched.len());
                matched.push(false);
            }
            Piece::Close => open.pop().into_iter().for_each(|brace| matched[brace] = true),
            Piece::Text(_) => {}
        }
    }
    matched
}

/// Passes each entry to `found`, in order.
pub fn blocks<'a>(text: &'a str, mut found: impl FnMut(Block<'a>)) {
    let matched = matched_braces(text);
    let has_braces = !matched.is_empty();
    let mut matched = matched.into_iter();
    let mut pieces = pieces(text).peekable();
    let mut current: Option<Block<'a>> = None;
    let (mut header, mut passed) = ("", None);

    while let Some((line, piece)) = pieces.next() {
        match piece {
            // The last text before a brace is a name, unless it is a row above the brace.
            Piece::Text(words)
                if pieces.peek().is_some_and(|&(at, next)| {
                    next == Piece::Open && (at == line || !is_row(words, 6))
                }) =>
            {
                header = words
            }
            Piece::Text(words)
                if current.is_some() || is_row(words, if has_braces { 6 } else { 2 }) =>
            {
                let bare = || Block {
                    name: None,
                    is_marked_3d: false,
                    line,
                    rows: Vec::new(),
                    above: passed.filter(|&(at, _)| at + 2 >= line).map(|(_, words)| words),
                    is_unclosed: false,
                };
                current.get_or_insert_with(bare).rows.push((line, words));
            }
            Piece::Text(words) => passed = Some((line, words)),
            Piece::Close => current
                .take()
                .into_iter()
                .for_each(|block| found(Block { is_unclosed: false, ..block })),
            Piece::Open => {
                // Entries do not nest, so a new one ends any that its author left open.
                current.take().into_iter().for_each(&mut found);
                let (name, is_marked_3d) = read_header(std::mem::take(&mut header));
                let is_matched = matched.next() == Some(true);
                if !name.eq_ignore_ascii_case("comment") {
                    current = Some(Block {
                        name: Some(name),
                        is_marked_3d,
                        line,
                        rows: Vec::new(),
                        above: None,
                        is_unclosed: true,
                    });
                } else if is_matched {
                    skip_comment(&mut pieces, &mut matched);
                }
            }
        }
    }
    current.into_iter().for_each(found);
}

/// Skips to the brace that closes a comment, over any entries that it quotes.
fn skip_comment<'a>(
    pieces: &mut impl Iterator<Item = (usize, Piece<'a>)>,
    matched: &mut impl Iterator<Item = bool>,
) {
    let mut depth = 1;
    while depth > 0 {
        match pieces.next() {
            Some((_, Piece::Open)) => {
                matched.next();
                depth += 1;
            }
            Some((_, Piece::Close)) | None => depth -= 1,
            Some((_, Piece::Text(_))) => {}
        }
    }
}

/// The name, and whether `(3D)` follows it.
fn read_header(header: &str) -> (&str, bool) {
    let marked = header.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
    match marked.map(|(name, mark)| (name.trim(), mark.trim())) {
        Some((name, "3d" | "3D")) => (name, true),
        _ => (header, false),
    }
}

/// Outside braces, a line is data if it has `least` words and nearly all are numbers. A row with a
/// mistyped cell still counts, so that the cell is reported and no map is lost.
fn is_row(line: &str, least: usize) -> bool {
    let (words, numbers) = rows::words(line).fold((0, 0), |(words, numbers), word| {
        (words + 1, numbers + usize::from(rows::number(word).is_some()))
    });
    words >= least && numbers * 3 >= words * 2
}

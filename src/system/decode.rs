//! From the bytes of a user's file to plain text with `\n` line ends.

/// The file is UTF-8, unless its byte-order mark says UTF-16. A legacy code page agrees with UTF-8
/// on ASCII, and each of its other letters becomes `\u{fffd}`.
pub fn text(bytes: &[u8]) -> String {
    let (text, _, _) = encoding_rs::UTF_8.decode(bytes);
    // A line ends in `\n`, `\r`, `\r\n` or `\r\r\n`.
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    text.chars().map(plain).collect()
}

fn plain(character: char) -> char {
    match character {
        '\r' => '\n',
        // The Unicode minus, and the dashes that word processors make of a hyphen.
        '\u{2212}' | '\u{2010}'..='\u{2013}' => '-',
        // Ctrl-Z ends a DOS file, and NULs pad one. Joined files have marks in the middle.
        '\u{1a}' | '\0' | '\u{feff}' | '\u{200b}' => ' ',
        other => other,
    }
}

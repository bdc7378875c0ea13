//! From bytes to text with `\n` line ends, whatever saved the file.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub fn text(bytes: &[u8]) -> String {
    let text = match (
        utf32(bytes),
        Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(bytes)),
    ) {
        (Some(text), _) => text,
        (_, Some(encoding)) if encoding != UTF_8 => encoding.decode(bytes).0.into_owned(),
        _ => eight_bit(bytes),
    };
    let plain = |c: char| match c {
        '\r' => '\n',
        // The Unicode minus, and the dashes that word processors make of a hyphen.
        '\u{2212}' | '\u{2010}'..='\u{2013}' => '-',
        // Ctrl-Z ends a DOS file, and NULs pad one. Joined files have marks in the middle.
        '\u{1a}' | '\0' | '\u{feff}' | '\u{200b}' => ' ',
        other => other,
    };
    if text.chars().all(|c| plain(c) == c) {
        return text;
    }
    // A line ends in `\r`, `\r\n` or `\r\r\n`.
    let ends_later =
        |at: usize| matches!(text.as_bytes()[at..], [b'\r', b'\n', ..] | [b'\r', b'\r', b'\n', ..]);
    text.char_indices().filter(|&(at, _)| !ends_later(at)).map(|(_, c)| plain(c)).collect()
}

/// UTF-8 where it is valid. Other bytes are from a legacy code page. Which one cannot be told,
/// but all agree on digits and braces, so the guess affects only comments and names.
fn eight_bit(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    let all = Vec::from_iter(0..=u8::MAX);
    let legacy = Vec::from_iter(WINDOWS_1252.decode_without_bom_handling(&all).0.chars());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|&byte| legacy[usize::from(byte)]));
    }
    text
}

/// In UTF-16 with no byte-order mark, every other byte of ordinary text is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let mostly_zero = |half: usize| {
        pairs.iter().filter(|pair| pair[half] == 0 && pair[1 - half] != 0).count() * 2 > pairs.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|(half, _)| mostly_zero(*half))
        .map(|(_, encoding)| encoding)
}

/// Its mark starts like UTF-16's, so it must be looked for first.
fn utf32(bytes: &[u8]) -> Option<String> {
    let units = bytes.as_chunks::<4>().0;
    let read = [u32::from_le_bytes, u32::from_be_bytes]
        .into_iter()
        .find(|read| units.first().is_some_and(|&mark| read(mark) == 0xfeff))?;
    Some(units.iter().map(|&unit| char::from_u32(read(unit)).unwrap_or('?')).collect())
}

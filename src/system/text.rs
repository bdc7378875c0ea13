//! Numbers and names, formatted for people.

/// `1234567` becomes `1,234,567`.
pub fn count(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", count(number / 1000), number % 1000),
    }
}

/// An estimate, to two figures: `41234` becomes `41,000`, and `5312000` becomes `5.3 million`.
pub(crate) fn round_count(number: u64) -> String {
    let unit = 10u64.pow(number.max(10).ilog10() - 1);
    match (number + unit / 2) / unit * unit {
        rounded @ ..1_000_000 => count(rounded),
        rounded => format!("{} million", rounded as f64 / 1e6),
    }
}

/// `1 map`, `4 maps`.
pub(crate) fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", count(number), if number == 1 { "" } else { "s" })
}

/// `800000` becomes `781.25 KiB`.
pub(crate) fn bytes(number: u64) -> String {
    const UNITS: [&str; 7] = ["B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
    match number.max(1).ilog(1024) {
        0 => format!("{number} B"),
        power => {
            format!("{:.2} {}", number as f64 / 1024f64.powi(power as i32), UNITS[power as usize])
        }
    }
}

/// To about three figures, for a narrow column: `800000` becomes `781 KiB`.
pub(crate) fn short_bytes(number: u64) -> String {
    shortened(number, 1024.0, [" B", " KiB", " MiB", " GiB"])
}

/// The same for a count: `1234567` becomes `1.2M`.
pub(crate) fn short_count(number: u64) -> String {
    shortened(number, 1000.0, ["", "k", "M", "G"])
}

fn shortened(number: u64, base: f64, units: [&str; 4]) -> String {
    let power = (0..3).take_while(|&power| number as f64 / base.powi(power) >= 999.5).count();
    let value = number as f64 / base.powi(power as i32);
    let scale = if value < 10.0 { 10.0 } else { 1.0 };
    format!("{}{}", (value * scale).round() / scale, units[power])
}

/// Milliseconds to about three figures, with the unit.
pub(crate) fn millis(ms: f64) -> String {
    match ms {
        ..1.0 => format!("{ms:.3} ms"),
        ..10.0 => format!("{ms:.2} ms"),
        ..100.0 => format!("{ms:.1} ms"),
        _ => format!("{ms:.0} ms"),
    }
}

/// Nanoseconds to two or three figures, with the unit.
pub(crate) fn nanos(ns: f64) -> String {
    match ns {
        ..1.0 => format!("{ns:.2} ns"),
        ..100.0 => format!("{ns:.1} ns"),
        _ => format!("{ns:.0} ns"),
    }
}

/// Text from a user's file, without control characters, which a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    let is_control = |c: char| {
        c.is_control()
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    text.chars().map(|c| if is_control(c) { '?' } else { c }).collect()
}

/// `a, b or c`, with `last` as the final joining word.
pub(crate) fn list(items: &[impl AsRef<str>], last: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((end, rest)) if !rest.is_empty() => format!("{} {last} {end}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// The choice that `typed` is most likely a misspelling of.
pub(crate) fn nearest<'a>(typed: &str, choices: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    choices
        .map(|choice| (strsim::jaro_winkler(&typed.to_lowercase(), &choice.to_lowercase()), choice))
        .filter(|(likeness, _)| *likeness > 0.75)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, choice)| choice)
}

/// A clause with a capital letter and a full stop.
pub(crate) fn sentence(clause: &str) -> String {
    let mut letters = clause.chars();
    let first = letters.next().unwrap_or(' ').to_uppercase();
    format!("{first}{}.", letters.as_str())
}

/// Lines of at most `width` characters. A word stays whole, because it may be a flag or a path.
pub fn wrapped(text: &str, width: usize) -> String {
    let options = textwrap::Options::new(width).break_words(false);
    textwrap::fill(text, options.word_splitter(textwrap::WordSplitter::NoHyphenation))
}

/// Rows as columns of even width. The first `labels` columns go left, the others right.
pub(crate) fn table(rows: &[Vec<String>], labels: usize) -> String {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max()
    };
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widths: Vec<usize> = (0..columns).filter_map(width).collect();
    let mut text = String::new();
    for row in rows {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, &width))| {
            if column < labels { format!("{cell:<width$}") } else { format!("{cell:>width$}") }
        });
        text += cells.collect::<Vec<_>>().join("  ").trim_end();
        text.push('\n');
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_number_has_at_most_three_figures() {
        assert_eq!(
            [7, 999, 1000, 25_400, 999_600, 1_234_567].map(short_count),
            ["7", "999", "1k", "25k", "1M", "1.2M"]
        );
        assert_eq!(
            [7, 41_634, 996_000, 5_312_000].map(round_count),
            ["7", "42,000", "1 million", "5.3 million"]
        );
        assert_eq!([0, 1536, 800_000].map(short_bytes), ["0 B", "1.5 KiB", "781 KiB"]);
    }
}

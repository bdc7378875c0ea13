//! Numbers as people write them, in flags, in the panel's boxes, in tables and in the page's address.

use super::text;

/// A value, or the words that say what is allowed.
pub type Parsed<T> = Result<T, String>;

/// `100000`, `100_000`, `100,000`, `100k`, `2.5M` or `1e6`. It is an error if it has two meanings.
pub fn amount(typed: &str) -> Parsed<Option<f64>> {
    let typed = typed.trim().replace('_', "");
    let (digits, unit) = match typed.char_indices().last().unwrap_or_default() {
        (end, 'k' | 'K') => (&typed[..end], 1e3),
        (end, 'm' | 'M') => (&typed[..end], 1e6),
        (end, 'g' | 'G' | 'b' | 'B') => (&typed[..end], 1e9),
        _ => (&typed[..], 1.0),
    };
    // In much of the world, a point separates the thousands.
    if let Some((whole, part)) = digits.split_once('.')
        && matches!(whole.parse(), Ok(1..1000u32))
        && part == "000"
    {
        return Err(format!(
            "the point may mark decimals or thousands; write {whole} or {whole}000"
        ));
    }
    // Commas must mark thousands, or "2,5M" would silently be 25 million.
    let is_grouped = digits
        .split(',')
        .skip(1)
        .all(|group| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit()));
    Ok(grouped(&digits.replace(',', "")).filter(|_| is_grouped).map(|it| it * unit))
}

/// Reads an [`amount`] that is a whole number from `low` to `high`.
pub fn whole<T: TryFrom<u64>>(low: u64, high: u64) -> impl Fn(&str) -> Parsed<T> + Clone {
    move |typed| {
        // 1.1 × 1000 is not exactly 1100 in binary.
        let is_whole = |number: &f64| (number - number.round()).abs() <= number.abs() * 1e-14;
        let number = amount(typed)?
            .filter(is_whole)
            .map(f64::round)
            .filter(|number| (low as f64..=high as f64).contains(number));
        number.and_then(|number| T::try_from(number as u64).ok()).ok_or_else(|| {
            format!("expected a whole number from {} to {}", text::count(low), text::count(high))
        })
    }
}

/// A seed needs all its 64 bits, so it is only digits.
pub fn seed(typed: &str) -> Parsed<u64> {
    typed.parse().map_err(|_| format!("expected a whole number from 0 to {}", u64::MAX))
}

/// `-0.5`, `−.5`, `5e-1`, `1/2`, `½` or `50%`.
pub fn real(text: &str) -> Option<f64> {
    // The Unicode minus, and the dashes that word processors make of a hyphen.
    let text =
        text.trim().replace(['\u{2212}', '\u{2010}', '\u{2011}', '\u{2012}', '\u{2013}'], "-");
    let (sign, digits) = match text.strip_prefix('-') {
        Some(rest) => (-1.0, rest.trim_start()),
        None => (1.0, text.strip_prefix('+').unwrap_or(&text).trim_start()),
    };
    let digits = match digits {
        "½" => "1/2",
        "⅓" => "1/3",
        "⅔" => "2/3",
        "¼" => "1/4",
        "¾" => "3/4",
        "⅙" => "1/6",
        signed if signed.starts_with(['-', '+']) => return None,
        other => other,
    };
    // Rust would also read `inf` and `nan`.
    let plain = |text: &str| text.trim().parse().ok().filter(|number: &f64| number.is_finite());
    let size = match (digits.strip_suffix('%'), digits.split_once(['/', '\u{2044}'])) {
        // Moving the point gives the very number that the decimal would.
        (Some(percent), _) => plain(&format!("{}e-2", percent.trim()))?,
        (_, Some((above, below))) => plain(above)? / plain(below)?,
        _ => plain(digits)?,
    };
    size.is_finite().then_some(sign * size)
}

/// Joins the groups in which long decimals are printed: `0.743 643 88` becomes `0.74364388`.
///
/// The groups have three or five digits each, and only the last may have fewer.
pub fn without_decimal_groups(text: &str) -> String {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let mut joined = String::new();
    let mut rest = text;
    while let Some(point) = rest.find('.') {
        let size = digits(&rest[point + 1..]);
        joined += &rest[..point + 1 + size];
        rest = &rest[point + 1 + size..];
        let mut last = size;
        while last == size && (size == 3 || size == 5) {
            let Some(next) = rest.strip_prefix(is_group_separator) else { break };
            last = digits(next);
            // Digits before a point or a stroke begin the next number.
            if !(1..=size).contains(&last) || next[last..].starts_with(['.', '/']) {
                break;
            }
            joined += &next[..last];
            rest = &next[last..];
        }
    }
    joined + rest
}

/// One number, whose digits may be in groups on either side of the point: `1 000 000`, `0.000 1`.
pub fn grouped(text: &str) -> Option<f64> {
    let text = without_decimal_groups(text.trim());
    let mut groups = text.split(is_group_separator);
    let first = groups.next()?;
    let is_first = (1..=3).contains(&first.chars().filter(char::is_ascii_digit).count())
        && !first.contains(['.', '/']);
    let is_thousands = |group: &str| {
        group.split('.').next().is_some_and(|whole| {
            whole.len() == 3 && whole.bytes().all(|byte| byte.is_ascii_digit())
        })
    };
    let joined =
        (is_first && groups.all(is_thousands)).then(|| text.replace(is_group_separator, ""));
    real(&joined.unwrap_or(text))
}

/// The same as [`list`], where the digits of the numbers are in groups.
pub fn grouped_list(text: &str) -> Option<Vec<f64>> {
    let text = text.replace(['(', ')', '[', ']'], " ");
    let each: Option<Vec<f64>> = text.split([',', ';']).map(grouped).collect();
    each.or_else(|| list(&without_decimal_groups(&text)))
}

fn is_group_separator(c: char) -> bool {
    (c.is_whitespace() && c != '\t') || matches!(c, '_' | '\'' | '’')
}

/// Numbers with commas, semicolons or spaces between them, in any brackets.
pub fn list(text: &str) -> Option<Vec<f64>> {
    let text = text.split('/').map(str::trim).collect::<Vec<_>>().join("/");
    let text = text.replace(['(', ')', '[', ']'], " ");
    let mut numbers = Vec::new();
    for part in text.split([',', ';']) {
        match real(part) {
            Some(number) => numbers.push(number),
            None if part.trim().is_empty() => return None,
            None => {
                numbers.extend(part.split_whitespace().map(real).collect::<Option<Vec<f64>>>()?)
            }
        }
    }
    Some(numbers)
}

/// `-0.75 + 0.1i`, `0.1j`, `-1-i` or `0.3 + i0.5`: the real and the imaginary part.
pub fn complex(text: &str) -> Option<[f64; 2]> {
    let text: String = text
        .to_lowercase()
        .chars()
        .filter(|c| !c.is_whitespace() && !"()*·".contains(*c))
        .collect();
    let text = text.replace(['\u{2212}', '\u{2013}'], "-").replace('j', "i");
    let starts_a_term =
        |&(at, _): &(usize, &str)| at > 0 && !text[..at].ends_with(['e', '/', '+', '-']);
    let (first, second) =
        text.split_at(text.match_indices(['+', '-']).find(starts_a_term).map_or(0, |(at, _)| at));
    let (re, im) = if first.contains('i') { (second, first) } else { (first, second) };
    let im = if im.starts_with("+-") { &im[1..] } else { im };
    let (before, after) = im.split_once('i')?;
    let factor = match (before.trim_start_matches(['+', '-']), after) {
        ("", "") => format!("{before}1"),
        ("", below) if below.starts_with('/') => format!("{before}1{below}"),
        (digits, rest) if digits.is_empty() || rest.is_empty() || rest.starts_with('/') => {
            format!("{before}{rest}")
        }
        _ => return None,
    };
    Some([if re.is_empty() { 0.0 } else { real(re)? }, real(&factor)?])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_its_number_and_nonsense_gives_none() {
        for text in ["-0.25", "−.25", "– 0.25", "-2.5e-1", "-1/4", "1/-4", "-1 / 4", "-¼", "-25%"]
        {
            assert_eq!(real(text), Some(-0.25), "{text}");
        }
        for text in ["", "-", "--1", "inf", "NaN", "1/0", "1/2/3", "1e999", "%", "0,5", "1 2"] {
            assert_eq!(real(text), None, "{text}");
        }
        for text in ["-0.5,0.25", "(−0.5, 0.25)", "-1/2 1/4", "[-1 / 2; .25]"] {
            assert_eq!(list(text), Some(vec![-0.5, 0.25]), "{text}");
        }
        assert_eq!(list("1,,2"), None);
        for text in ["-0.5 + 0.25i", "(−5e-1+2.5e-1j)", "-1/2 + i/4", "0.25i - 0.5", "-.5 + i*.25"]
        {
            assert_eq!(complex(text), Some([-0.5, 0.25]), "{text}");
        }
        assert_eq!(
            [complex("-i"), complex("1+2"), complex("i+i"), complex("2i3")],
            [Some([0.0, -1.0]), None, None, None]
        );
    }

    #[test]
    fn digits_in_groups_are_one_number_only_if_the_groups_are_regular() {
        for (text, number) in [
            ("0.000 000 1", 1e-7),
            ("−0.743\u{2009}643\u{202f}887", -0.743643887),
            ("0.13182 59042 05", 0.131825904205),
            ("1 234 567.125 5", 1234567.1255),
            ("0.000_002", 2e-6),
            ("1.250 5e-3", 1.2505e-3),
        ] {
            assert_eq!(grouped(text), Some(number), "{text}");
        }
        for text in
            ["0.5 5", "0.000 0001", "0.000 00 1", "1 00", "1234 567", "0.125 0.25", "1 / 2 300"]
        {
            assert_eq!(grouped(text), None, "{text}");
        }
        for text in ["-0.743 643, 0.131 8", "(-0.743 643; 0.131 8)", "-0.743 643 0.131 8"] {
            assert_eq!(grouped_list(text), Some(vec![-0.743643, 0.1318]), "{text}");
        }
    }
}

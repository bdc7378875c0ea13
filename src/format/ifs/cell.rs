//! One cell of a table: where it ends, and which number it holds.

use super::rows::MAX_NUMBERS;
use crate::system::number;
use std::f64::consts::PI;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    Degrees,
    Radians,
}

/// Splits the unit of an angle from a heading or a cell, as in `theta (rad)` and `30°`.
pub fn without_unit(text: &str) -> (&str, Option<Unit>) {
    use Unit::*;
    #[rustfmt::skip]
    const UNITS: [(&str, Unit); 8] = [
        ("radians", Radians), ("radian", Radians), ("rad", Radians),
        ("degrees", Degrees), ("degree", Degrees), ("deg", Degrees), ("°", Degrees), ("º", Degrees),
    ];
    let inner = text.trim_end_matches([')', ']', ' ']);
    let split = |(word, unit): (&str, Unit)| {
        let (rest, end) = inner.split_at_checked(inner.len().checked_sub(word.len())?)?;
        let rest = rest.trim_end_matches([' ', '(', '[', '_', '/', ',']);
        end.eq_ignore_ascii_case(word)
            .then(|| (rest.strip_suffix(" in").unwrap_or(rest), Some(unit)))
    };
    UNITS.into_iter().find_map(split).unwrap_or((text, None))
}

fn without_markup(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || "*`$\"'".contains(c))
}

/// What is between the brackets of `(0.04)`, which is how a spreadsheet can show −0.04.
pub fn bracketed(cell: &str) -> Option<&str> {
    without_markup(cell).strip_prefix('(')?.strip_suffix(')')
}

/// `factor × π / divisor`, written as `π/6`, `-2*pi/3` or `PI()/4`.
fn multiple_of_pi(text: &str) -> Option<(f64, f64)> {
    if !text.contains(['π', 'i', 'I']) {
        return None;
    }
    let text = text.to_lowercase().replace(char::is_whitespace, "");
    let spellings = ["pi()", "math.pi", "np.pi", "\\pi", "pi", "π"];
    let (before, after) = spellings.iter().find_map(|pi| text.split_once(pi))?;
    let factor = match before.trim_end_matches(['*', '·', '×']) {
        "" | "+" => 1.0,
        "-" => -1.0,
        digits => number::real(digits)?,
    };
    let divisor = if after.is_empty() { 1.0 } else { number::real(after.strip_prefix('/')?)? };
    (divisor != 0.0).then_some((factor, divisor))
}

/// A cell's number. In a cell of its own, a comma can only be a decimal comma.
pub fn value(cell: &str) -> Option<f64> {
    let (sign, text) = bracketed(cell).map_or((1.0, without_markup(cell)), |inner| (-1.0, inner));
    let text = without_unit(text).0.replace(',', ".");
    let plain = || number::real(&number::without_decimal_groups(&text));
    let size = multiple_of_pi(&text).map(|(factor, divisor)| factor * PI / divisor);
    size.or_else(|| text.contains(char::is_numeric).then(plain)?)
        // A minus sign in brackets is negative only once.
        .map(|size| if size < 0.0 { size } else { sign * size })
}

pub fn is_number(cell: &str) -> bool {
    value(cell).is_some()
}

/// The angle in degrees, if the cell itself says which unit it is in.
pub fn stated_degrees(cell: &str) -> Option<f64> {
    let (text, unit) = without_unit(bracketed(cell).unwrap_or(without_markup(cell)));
    let value = value(cell)?;
    match (multiple_of_pi(&text.replace(',', ".")), unit) {
        // Leaving π out makes π/6 exactly 30 degrees.
        (Some((factor, divisor)), _) => Some((factor * 180.0 / divisor).copysign(value)),
        (None, Some(Unit::Radians)) => Some(value.to_degrees()),
        (None, Some(Unit::Degrees)) => Some(value),
        (None, None) => None,
    }
}

/// What a spreadsheet or a program writes in place of a number, such as `#DIV/0!` or `NaN`.
pub fn is_error(cell: &str) -> bool {
    let cell = without_markup(cell);
    let is_spreadsheets = |name: &str| {
        let is_code =
            name.len() > 2 && name.ends_with(['!', '?']) && !name.contains(char::is_lowercase);
        is_code
            || ["N/A", "NV", "N/D", "N/B", "Н/Д"].contains(&name)
            || (name.len() > 1 && name.bytes().all(|byte| byte == b'#'))
    };
    let word = cell.trim_start_matches(['-', '+']);
    cell.strip_prefix('#').is_some_and(is_spreadsheets)
        || cell.starts_with("Err:")
        || ["n/a", "na", "nan", "inf", "infinity", "∞", "null", "none"]
            .iter()
            .any(|it| word.eq_ignore_ascii_case(it))
}

const FUNCTIONS: [&str; 10] = ["sqrt", "√", "sin", "cos", "tan", "exp", "log", "ln", "pi", "PI"];

/// A decimal or a fraction that cannot be read, such as `0.O1`, `0.5cm`, `√3/2` or `cos(30)`.
pub fn is_mistyped(cell: &str) -> bool {
    let is_call =
        cell.split_once('(').is_some_and(|(name, _)| FUNCTIONS.iter().any(|it| name.ends_with(it)));
    let is_numeral = cell.starts_with(|c: char| c.is_numeric() || "-.√".contains(c))
        && cell.contains(['.', '/', '√']);
    (is_call || is_numeral) && cell.contains(char::is_numeric) && !is_number(cell)
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;:=|&[](){}".contains(c)
}

/// The cells of a line in which spaces and any punctuation separate. Brackets that change the
/// meaning of a number stay with it, as in `(0.04)` and `sqrt(3)/2`.
pub fn words(line: &str) -> impl Iterator<Item = &str> {
    let word_end =
        |from: usize| line[from..].find(is_separator).map_or(line.len(), |length| from + length);
    // The end of brackets that open at `at`, and hold one word.
    let brackets_end = move |at: usize| {
        let end = line[at..].starts_with('(').then(|| word_end(at + 1))?;
        line[end..].starts_with(')').then_some(end + 1)
    };
    let mut next = 0;
    let word = move || loop {
        let start = next;
        let first = line[start..].chars().next()?;
        next = word_end(start);
        let name = &line[start..next];
        if name == "-" || FUNCTIONS.iter().any(|it| name.ends_with(it)) {
            next = brackets_end(next).map_or(next, word_end);
        } else if name == "Err" && line[next..].starts_with(':') {
            next = word_end(next + 1);
        } else if name.is_empty() {
            let is_alone = !line[..start].ends_with(char::is_alphanumeric);
            match brackets_end(start).filter(|&end| is_alone && is_number(&line[start..end])) {
                Some(end) => next = end,
                None => {
                    next += first.len_utf8();
                    continue;
                }
            }
        }
        return Some(&line[start..next]);
    };
    std::iter::from_fn(word).take(MAX_NUMBERS + 1)
}

pub fn count_numbers(text: &str) -> usize {
    words(text).filter(|word| is_number(word)).count()
}

/// Whether `line` gives a map as a formula, such as `w(x, y) = (0.5x, 0.5y + 1)`.
pub fn is_formula(line: &str) -> bool {
    let right = line.split_once(['=', '→', '↦', '>']).map(|(_, right)| right);
    let has_variable = |text: &str| {
        text.split(|c: char| !c.is_alphabetic()).any(|word| matches!(word, "x" | "y" | "z"))
    };
    let has_term =
        |name: char| line.match_indices(name).any(|(at, _)| line[..at].ends_with(char::is_numeric));
    right.is_some_and(|right| right.contains(char::is_numeric) && has_variable(right))
        || (has_term('x') && has_term('y'))
}

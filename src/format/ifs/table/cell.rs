//! One cell of a table: which number it holds, or which column it names.

use crate::format::ifs::entry::{Read, fault, refuse};
use crate::system::number;
use std::f64::consts::PI;

pub const MATRIX: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
pub const ANGLES: [&str; 6] = ["r", "s", "theta", "phi", "e", "f"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    Degrees,
    Radians,
}

#[derive(Clone, Copy, Default)]
pub struct Cell<'a> {
    pub line: usize,
    /// From 1, once the cell is known to be one of its row's values.
    pub column: usize,
    pub text: &'a str,
    pub value: Option<f64>,
}

impl<'a> Cell<'a> {
    pub fn new(line: usize, text: &'a str) -> Self {
        let text = text.trim_matches(|c: char| c.is_whitespace() || "*`$\"'".contains(c));
        Self { line, column: 0, text, value: value(text) }
    }

    pub fn is_number(&self) -> bool {
        self.value.is_some()
    }

    /// Whether it holds a number that is not whole, alone or among other characters.
    pub fn has_decimal(&self) -> bool {
        let is_point = |it: &[u8]| matches!(it, [b'0'..=b'9', b'.' | b'/', b'0'..=b'9']);
        self.value
            .map_or_else(|| self.text.as_bytes().windows(3).any(is_point), |it| it % 1.0 != 0.0)
    }

    /// A decimal or a fraction that cannot be read, such as `0.O1`, `0.5cm`, `√3/2` or `cos(30)`.
    pub fn is_mistyped(&self) -> bool {
        const FUNCTIONS: [&str; 8] = ["sqrt", "√", "sin", "cos", "tan", "exp", "log", "ln"];
        let called = self.text.split_once(['(', '[', '{']).map_or("", |(name, _)| name);
        let is_call = FUNCTIONS.iter().any(|name| called.to_lowercase().ends_with(name));
        let digits = self.text.trim_start_matches(['-', 'O', 'o', '.']);
        let is_numeral = digits.starts_with(|c: char| c.is_numeric() || c == '√')
            && self.text.contains(['.', '/', '√']);
        (is_call || is_numeral) && self.text.contains(char::is_numeric) && !self.is_number()
    }

    /// Whether it was meant to hold a number.
    pub fn is_numeric(&self) -> bool {
        self.is_number() || is_error(self.text) || self.is_mistyped()
    }

    /// The number, or an error that names the cell and its `column`.
    pub fn number(&self, column: &str, is_angle: bool) -> Read<f64> {
        let problem = match self.value {
            Some(_) if !is_angle && without_unit(self.text).1.is_some() => {
                "is an angle; for angles, use the header `r s theta phi e f`"
            }
            Some(number) if number.abs() <= 1e30 => return Ok(number),
            Some(_) => "is too large; numbers go up to 1e30",
            None if self.text.is_empty() => {
                let cause =
                    format!("the cell in column {column} is empty; write 0 if that is meant");
                return fault(self.line, cause);
            }
            None if self.text.starts_with('#') && is_error(self.text) => {
                "is a spreadsheet's error; correct that cell, and save the file again"
            }
            None => "is not a number; write a decimal or a fraction, with no unit",
        };
        refuse(self.line, self.text, &format!("in column {column} {problem}"))
    }

    /// The angle in degrees, if the cell itself says which unit it is in.
    pub fn stated_degrees(&self) -> Option<f64> {
        let value = self.value?;
        let (text, unit) = without_unit(bracketed(self.text).unwrap_or(self.text));
        match (multiple_of_pi(&text.replace(',', ".")), unit) {
            // Leaving π out makes π/6 exactly 30 degrees.
            (Some((factor, divisor)), _) => Some((factor * 180.0 / divisor).copysign(value)),
            (None, Some(Unit::Radians)) => Some(value.to_degrees()),
            (None, unit) => unit.map(|_| value),
        }
    }

    /// As a heading: in lower case, without its markup and its unit.
    pub fn name(&self) -> String {
        let name = without_unit(self.text).0.to_lowercase();
        let marks = ["(%)", "_i", "_k", "_n", "[]"];
        let name = marks.iter().fold(name, |name, mark| name.replace(mark, ""));
        match name.trim_matches(|c: char| c.is_whitespace() || "*_`$\\°%\"'.:=[]".contains(c)) {
            "prob" | "probability" | "probabilities" | "probability p" | "probability (p)"
            | "p (probability)" | "weight" | "chance" => "p",
            "θ" | "ϑ" => "theta",
            "φ" | "ϕ" | "varphi" | "ψ" | "psi" => "phi",
            other => other,
        }
        .into()
    }

    /// Whether it is the name of one of a 2D map's values.
    pub fn is_known(&self) -> bool {
        let is_known = |name: &str| name == "p" || MATRIX.contains(&name) || ANGLES.contains(&name);
        !self.is_number() && self.text.len() < 24 && is_known(&self.name())
    }
}

/// Splits the unit of an angle from a heading or a cell, as in `theta (rad)` and `30°`.
pub fn without_unit(text: &str) -> (&str, Option<Unit>) {
    let inner = text.trim_end_matches([')', ']', ' ']);
    let split = |word: &str| {
        let (rest, end) = inner.split_at_checked(inner.len().checked_sub(word.len())?)?;
        let rest = end.eq_ignore_ascii_case(word).then_some(rest)?;
        let rest = rest.trim_end_matches([' ', '(', '[', '_', '/', ',']);
        let unit = if word.starts_with('r') { Unit::Radians } else { Unit::Degrees };
        Some((rest.strip_suffix(" in").unwrap_or(rest), Some(unit)))
    };
    let words = ["radians", "radian", "rad", "degrees", "degree", "deg", "°", "º"];
    words.into_iter().find_map(split).unwrap_or((text, None))
}

/// What is between the brackets of `(0.04)`, which is how a spreadsheet can show −0.04.
pub fn bracketed(text: &str) -> Option<&str> {
    text.strip_prefix('(')?.strip_suffix(')')
}

/// `factor × π / divisor`, written as `π/6`, `-2*pi/3` or `PI()/4`.
fn multiple_of_pi(text: &str) -> Option<(f64, f64)> {
    let text = text.contains(['π', 'i', 'I']).then(|| text.to_lowercase().replace(' ', ""))?;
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
fn value(text: &str) -> Option<f64> {
    let has_digit = text.len() < 400 && text.contains(char::is_numeric);
    if text.ends_with(',') || !(has_digit || (text.len() < 12 && text.contains(['π', 'i', 'I']))) {
        return None;
    }
    let (sign, text) = bracketed(text).map_or((1.0, text), |inner| (-1.0, inner));
    let mut text = without_unit(text).0.replace(',', ".").replace("\\%", "%");
    if text.contains("\\frac{") {
        text = text.replace("\\frac{", "").replace("}{", "/").replace('}', "");
    }
    let parts: Vec<&str> = text.split('/').map(without_suffix).collect();
    let size = match multiple_of_pi(&text) {
        Some((factor, divisor)) => factor * PI / divisor,
        None => number::real(&number::without_decimal_groups(&parts.join("/")))?,
    };
    // A minus sign in brackets is negative only once.
    Some(if size < 0.0 { size } else { sign * size })
}

/// A program's literal without its type, as in `0.5f`, `0.5_f64` and `0.5d`. `3D` is no literal.
fn without_suffix(literal: &str) -> &str {
    let suffixes = ["_f32", "_f64", "f32", "f64", "f", "F", "d", "D", "L"];
    let mut suffixes = suffixes.iter().take(if literal.contains('.') { 9 } else { 6 });
    suffixes.find_map(|suffix| literal.trim_end().strip_suffix(suffix)).unwrap_or(literal)
}

/// What a spreadsheet or a program writes in place of a number, such as `#DIV/0!` or `NaN`.
pub fn is_error(text: &str) -> bool {
    let is_spreadsheets = |name: &str| {
        (name.len() > 2 && name.ends_with(['!', '?']) && !name.contains(char::is_lowercase))
            || ["N/A", "NV", "N/D", "N/B", "Н/Д"].contains(&name)
            || (name.len() > 1 && name.bytes().all(|byte| byte == b'#'))
    };
    let words = ["n/a", "na", "nan", "inf", "infinity", "∞", "null", "none"];
    text.strip_prefix('#').is_some_and(is_spreadsheets)
        || text.starts_with("Err:")
        || words.iter().any(|word| text.trim_start_matches(['-', '+']).eq_ignore_ascii_case(word))
}

/// Whether these are row numbers: 1, 2, 3 or 0, 1, 2.
pub fn counts_up(cells: &[Cell<'_>]) -> bool {
    let from = |first: u32| cells.iter().zip(first..).all(|(cell, n)| cell.value == Some(n.into()));
    from(0) || from(1)
}

pub fn sums_to_one(values: impl Iterator<Item = f64> + Clone) -> bool {
    // Three thirds are often printed as 0.33 each.
    values.clone().all(|value| value >= 0.0) && (values.sum::<f64>() - 1.0).abs() < 0.015
}

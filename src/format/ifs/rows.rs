//! From an entry's lines to maps.
//!
//! A map may or may not end in a probability, and the count of numbers cannot tell: 42 numbers
//! are six maps of seven or seven maps of six. So the line breaks decide.

use super::ParseError;
use super::split::Block;
use crate::scene::ifs::{System, area_weights, flat_map, fractint_probabilities, solid_map};
use crate::system::text;

const MAX_MAPS: usize = 4096;
pub const MAX_NUMBERS: usize = MAX_MAPS * 13;

pub type Read<T> = Result<T, ParseError>;

pub fn fault<T>(line: usize, cause: impl Into<String>) -> Read<T> {
    Err(ParseError { line, cause: cause.into() })
}

pub fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty())
}

/// Rust would also read `inf` and `nan`, which are no coefficients.
pub fn number(word: &str) -> Option<f64> {
    word.parse().ok().filter(|number: &f64| number.is_finite())
}

/// A word from the file, short and safe to print.
pub fn shown(word: &str) -> String {
    text::printable(&word.chars().take(40).collect::<String>())
}

pub fn has_numbers(block: &Block<'_>) -> bool {
    block.rows.iter().any(|(_, row)| words(row).next().and_then(number).is_some())
}

pub fn system(block: &Block<'_>, warnings: &mut Vec<String>) -> Read<System> {
    if !has_numbers(block) {
        return fault(
            block.line,
            if block.rows.is_empty() {
                "the entry is empty"
            } else {
                "the entry has only text, and no maps"
            },
        );
    }
    if block.is_unclosed {
        return fault(block.line, "the entry is never closed; add a `}` after its last map");
    }
    check_commas(&block.rows)?;
    let (numbers, counts) = numbers(block)?;

    by_line_breaks(block.line, &numbers, &counts, Some(block.is_marked_3d), warnings)
}

/// `counts` has each line's number and how many of `numbers` it holds. `is_marked_3d` is `None`
/// outside braces, where there is no name to mark.
pub fn by_line_breaks(
    line: usize,
    numbers: &[f64],
    counts: &[(usize, usize)],
    is_marked_3d: Option<bool>,
    warnings: &mut Vec<String>,
) -> Read<System> {
    let solid = is_marked_3d == Some(true) || counts.iter().all(|&(_, count)| count == 13);
    if solid && is_marked_3d != Some(true) {
        warnings.push("its rows have 13 numbers, so it is read as (3D)".into());
    }
    if is_marked_3d.is_none() && counts.iter().all(|&(_, count)| count == 12) {
        return fault(
            line,
            "a bare row of 12 numbers may be one 3D map or two 2D maps; put the rows in `name (3D) { }` or `name { }`",
        );
    }
    assemble(line, numbers, width(counts, if solid { 12 } else { 6 })?, solid, warnings)
}

/// Maps of `width` numbers each, in Fractint's order.
pub fn assemble(
    line: usize,
    numbers: &[f64],
    width: usize,
    solid: bool,
    warnings: &mut Vec<String>,
) -> Read<System> {
    let coefficients = if solid { 12 } else { 6 };
    if numbers.len() / width > MAX_MAPS {
        return fault(line, too_many());
    }

    let map = |row: &[f64]| {
        if solid {
            solid_map(std::array::from_fn(|k| row[k]))
        } else {
            flat_map(std::array::from_fn(|k| row[k]))
        }
    };
    let maps: Vec<_> = numbers.chunks(width).map(map).collect();
    let probabilities = if width == coefficients {
        area_weights(&maps, solid)
    } else {
        let (probabilities, warning) = fractint_probabilities(
            &numbers.chunks(width).map(|row| row[coefficients]).collect::<Vec<_>>(),
        );
        warnings.extend(warning);
        probabilities
    };
    let system = System { solid, maps, probabilities };
    system.check_contraction().or_else(|cause| fault(line, cause))?;
    Ok(system)
}

pub fn too_many() -> String {
    format!("the entry has more than the limit of {} maps", text::count(MAX_MAPS as u64))
}

/// All the numbers, and for each line its number and how many it holds.
type Numbers = (Vec<f64>, Vec<(usize, usize)>);

fn numbers(block: &Block<'_>) -> Read<Numbers> {
    let (mut numbers, mut counts) = (Vec::new(), Vec::new());
    for &(line, row) in &block.rows {
        let before = numbers.len();
        for word in words(row) {
            match number(word) {
                Some(number) if number.abs() <= 1e30 => numbers.push(number),
                Some(_) => {
                    return fault(
                        line,
                        format!("{} is too large; numbers go up to 1e30", shown(word)),
                    );
                }
                None => {
                    return fault(
                        line,
                        format!("`{}` is not a number; start a comment with `;`", shown(word)),
                    );
                }
            }
            if numbers.len() > MAX_NUMBERS {
                return fault(block.line, too_many());
            }
        }
        counts.extend((numbers.len() > before).then_some((line, numbers.len() - before)));
    }
    Ok((numbers, counts))
}

/// `0,5` may be a half or two numbers. It is taken as two only where nothing suggests a half.
pub fn check_commas(rows: &[(usize, &str)]) -> Read<()> {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let looks_decimal = |word: &str| {
        let halves = word.trim_start_matches(['-', '+']).trim_end_matches(',').split_once(',');
        halves.is_some_and(|(whole, part)| is_digits(whole) && is_digits(part) && !part.is_empty())
    };
    // Whole numbers alone make no fractal, so commas in an entry with no point are decimal.
    let has_fractions = rows.iter().any(|(_, row)| row.contains(['.', 'e', 'E', '/', '%']));
    for &(line, row) in rows {
        let is_map_without_commas = matches!(row.split_whitespace().count(), 6 | 7 | 12 | 13);
        let is_suspect = |word: &&str| {
            (looks_decimal(word) && (is_map_without_commas || !row.contains('.')))
                || (!has_fractions && word.trim_matches(',').contains(','))
        };
        if let Some(word) = row.split_whitespace().find(is_suspect) {
            let word = shown(word);
            return fault(
                line,
                format!(
                    "`{word}` is ambiguous: it looks like a decimal comma, but commas separate numbers; write decimals with a point"
                ),
            );
        }
    }
    Ok(())
}

/// How many numbers make a map: `coefficients`, or one more for the probability.
fn width(counts: &[(usize, usize)], coefficients: usize) -> Read<usize> {
    match (first_mismatch(counts, coefficients), first_mismatch(counts, coefficients + 1)) {
        (None, Some(_)) => Ok(coefficients),
        (Some(_), None) => Ok(coefficients + 1),
        (None, None) => fault(
            counts[0].0,
            format!(
                "ambiguous: these may be maps of {coefficients} numbers or of {}; put one map on each line",
                coefficients + 1
            ),
        ),
        (Some(without), Some(with)) => {
            // Report the line that breaks the reading which most lines support.
            let support =
                |width: usize| counts.iter().filter(|(_, count)| count % width == 0).count();
            let (line, count) = counts
                [if support(coefficients) > support(coefficients + 1) { without } else { with }];
            let kind = if coefficients == 6 { "2D" } else { "3D" };
            let found = text::counted(count as u64, "number");
            fault(
                line,
                format!(
                    "found {found}; a {kind} map has {coefficients}, and then a probability in every map of the entry or in none"
                ),
            )
        }
    }
}

/// The first row that does not fit maps of `width` numbers. A row holds whole maps, or is one
/// of several rows that hold exactly one map between them.
fn first_mismatch(counts: &[(usize, usize)], width: usize) -> Option<usize> {
    let (mut first_row, mut held) = (0, 0);
    for (row, &(_, count)) in counts.iter().enumerate() {
        if held == 0 {
            first_row = row;
        }
        held += count;
        if held == width || (row == first_row && held % width == 0) {
            held = 0;
        } else if held > width {
            return Some(first_row);
        }
    }
    (held > 0).then_some(first_row)
}

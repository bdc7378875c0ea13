//! From numbers in Fractint's order to maps. Both readers end here.
//!
//! A map may or may not end in a probability, and the count of numbers cannot tell: 42 numbers
//! are six maps of seven or seven maps of six. So the line breaks decide.

use super::entry::{Read, fault, refuse, shown};
use crate::scene::ifs::{System, area_weights, flat_map, solid_map};
use crate::scene::ifs::{fractint_probabilities, table_probabilities};
use crate::system::text;

const MAX_MAPS: usize = 4096;
pub const MAX_NUMBERS: usize = MAX_MAPS * 13;

pub fn too_many<T>(line: usize) -> Read<T> {
    fault(
        line,
        format!("the entry has more than the limit of {} maps", text::count(MAX_MAPS as u64)),
    )
}

/// A row's line, its text, and how many numbers it holds.
type Count<'a> = (usize, &'a str, usize);

/// How many numbers make a map: 6 in 2D or 12 in 3D, and perhaps a probability.
pub fn width(rows: &[Count<'_>], is_marked_3d: bool) -> Read<usize> {
    let counts = Vec::from_iter(rows.iter().map(|&(_, _, count)| count));
    let solid = is_marked_3d || counts.iter().all(|&count| count == 13);
    let (kind, short, long) = if solid { ("3D", 12, 13) } else { ("2D", 6, 7) };
    // If neither width fits, report the row that breaks the one which most rows support.
    let support = |width: usize| counts.iter().filter(|&count| count % width == 0).count();
    let (line, text, count) = match [short, long].map(|width| first_mismatch(&counts, width)) {
        [None, Some(_)] => return Ok(short),
        [Some(_), None] => return Ok(long),
        [Some(row), _] if support(short) > support(long) => rows[row],
        [_, Some(row)] => rows[row],
        [None, None] => {
            let cause = format!("ambiguous: these may be maps of {short} numbers or of {long}");
            return fault(rows[0].0, cause + "; put one map on each line");
        }
    };
    let found = text::counted(count as u64, "number");
    let text = shown(text);
    let rule = "and then a probability in every map of the entry or in none";
    fault(line, format!("found {found} in `{text}`; a {kind} map has {short}, {rule}"))
}

/// The first row that does not fit maps of `width` numbers. A row holds whole maps, or is one
/// of several rows that hold exactly one map between them.
fn first_mismatch(counts: &[usize], width: usize) -> Option<usize> {
    let mut first = 0;
    let mut held = 0;
    for (index, count) in counts.iter().enumerate() {
        if held == 0 {
            first = index;
        }
        held += count;
        if held == width || (index == first && held % width == 0) {
            held = 0;
        } else if held > width {
            return Some(first);
        }
    }
    (held > 0).then_some(first)
}

/// The maps of an entry in braces, and the moves that it took to see that they contract.
pub fn of_entry(
    line: usize,
    numbers: &[f64],
    width: usize,
    warnings: &mut Vec<String>,
) -> Read<(System, usize)> {
    let system = system(line, numbers, width, |weights| {
        let (probabilities, warning) = fractint_probabilities(weights);
        warnings.extend(warning);
        Ok(probabilities)
    })?;
    let moves = system.check_contraction().or_else(|cause| fault(line, cause))?;
    Ok((system, moves))
}

/// The maps of a table. If they do not contract, it may be the layout that was misread, so the
/// error names no cause, and shows how they were read.
pub fn of_table(line: usize, numbers: &[f64], width: usize) -> Read<System> {
    let system = system(line, numbers, width, table_probabilities)?;
    if system.check_contraction().is_ok() {
        return Ok(system);
    }
    let cause = format!(
        "as they were read, the maps do not settle on a picture. The first was read as {}; if that is not what you meant, name the columns in a header, such as `a b e c d f`",
        formulas(&system)
    );
    fault(line, cause)
}

/// The first map as a formula for each axis: `x' = 0.5x - 1y + 0, y' = …`.
fn formulas(system: &System) -> String {
    let map = system.maps[0];
    let axes = &["x", "y", "z"][..if system.solid { 3 } else { 2 }];
    let short = |number: f64| (number * 1e4).round() / 1e4 + 0.0;
    let formula = |(row, axis): (usize, &&str)| {
        let factors = axes
            .iter()
            .enumerate()
            .map(|(column, name)| format!("{}{name}", short(map.matrix3.col(column)[row])));
        let terms: Vec<String> = factors.chain([short(map.translation[row]).to_string()]).collect();
        format!("{axis}' = {}", terms.join(" + ").replace("+ -", "- "))
    };
    axes.iter().enumerate().map(formula).collect::<Vec<_>>().join(", ")
}

/// Maps of `width` numbers each. `probabilities` says what their weights mean, if they have any.
fn system(
    line: usize,
    numbers: &[f64],
    width: usize,
    probabilities: impl FnOnce(&[f64]) -> Result<Vec<f64>, String>,
) -> Read<System> {
    let solid = width >= 12;
    let rows = numbers.chunks(width);
    if rows.len() > MAX_MAPS {
        return too_many(line);
    }
    let map = |row: &[f64]| match solid {
        true => solid_map(std::array::from_fn(|k| row[k])),
        false => flat_map(std::array::from_fn(|k| row[k])),
    };
    let maps: Vec<_> = rows.clone().map(map).collect();
    let probabilities = match width {
        6 | 12 => area_weights(&maps, solid),
        _ => probabilities(&Vec::from_iter(rows.map(|row| row[width - 1])))
            .or_else(|cause| fault(line, cause))?,
    };
    Ok(System { solid, maps, probabilities })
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
    for &(line, row) in rows.iter().filter(|(_, row)| row.contains(',')) {
        let is_map_without_commas = matches!(row.split_whitespace().count(), 6 | 7 | 12 | 13);
        let may_be_decimal = is_map_without_commas || !row.contains('.');
        let is_suspect = |word: &&str| {
            (may_be_decimal && looks_decimal(word))
                || (!has_fractions && word.trim_matches(',').contains(','))
        };
        if let Some(word) = row.split_whitespace().find(is_suspect) {
            let cause = "is ambiguous: it looks like a decimal comma, but commas separate numbers; write decimals with a point";
            return refuse(line, word, cause);
        }
    }
    Ok(())
}

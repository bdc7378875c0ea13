//! What a formula or a comment says about the letters a to f. Books and programs differ in that, so
//! a table is refused if its own file says that the columns mean something else.

use super::cell::{Cell, MATRIX};
use super::rows::Row;
use crate::format::ifs::entry::{Read, refuse};

/// Our names for the factor of x, the factor of y and the offset, in x' and then in y'.
const TERMS: [[&str; 3]; 2] = [["a", "b", "e"], ["c", "d", "f"]];

#[derive(Default)]
pub struct Letters<'a> {
    /// The terms of a formula so far: the letter, and its position in a row of [`TERMS`].
    terms: Vec<(char, usize)>,
    /// The first line that gives an order other than ours.
    claim: Option<Claim<'a>>,
}

struct Claim<'a> {
    line: usize,
    text: &'a str,
    /// The header that says the same.
    header: Vec<String>,
    /// A formula gives the letters other meanings. A comment only lists them in another order.
    is_formula: bool,
}

impl<'a> Letters<'a> {
    /// Takes any line but a header that is in use. `names_columns` is true of one that lists letters.
    pub fn read(&mut self, row: &Row<'a>, names_columns: bool) {
        let terms = terms_of(row.text);
        let is_formula = !terms.is_empty();
        if !is_formula {
            self.terms.clear();
        }
        self.terms.extend(terms);
        let header = if is_formula {
            self.header_of_formula()
        } else if names_columns {
            Some(matrix_names(row))
        } else {
            None
        };
        if let Some(header) = header.filter(|header| header.len() == 6 && *header != MATRIX) {
            self.claim.get_or_insert(Claim { line: row.line, text: row.text, header, is_formula });
        }
    }

    /// Once there are two formulas: our names for the columns that they call a to f.
    fn header_of_formula(&mut self) -> Option<Vec<String>> {
        if self.terms.len() < 6 {
            return None;
        }
        let terms = std::mem::take(&mut self.terms);
        let name_of = |letter: char| {
            let index = terms[..6].iter().position(|term| term.0 == letter)?;
            Some(TERMS[index / 3][terms[index].1].to_owned())
        };
        let header: Vec<String> = ('a'..='f').map(name_of).collect::<Option<_>>()?;
        MATRIX.iter().all(|name| header.iter().any(|own| own == name)).then_some(header)
    }

    /// Fails if a table with this `header` would be read in another order than the file says.
    pub fn check(&self, header: Option<&Row<'_>>) -> Read<()> {
        let Some(claim) = &self.claim else { return Ok(()) };
        let agrees = header.map(matrix_names).is_some_and(|names| {
            // A header of angles has only e and f.
            !claim.is_formula || names.len() < 6 || names == claim.header
        });
        if agrees {
            return Ok(());
        }
        let header = claim.header.join(" ");
        let cause = format!(
            "does not agree with our order, in which x' = ax + by + e and y' = cx + dy + f; if the table follows this line, give it the header `{header}`, with `p` after that if it has probabilities, and otherwise remove this line"
        );
        refuse(claim.line, claim.text, &cause)
    }
}

/// The letters a to f in a header, in their order.
fn matrix_names(header: &Row<'_>) -> Vec<String> {
    header.cells.iter().map(Cell::name).filter(|name| MATRIX.contains(&name.as_str())).collect()
}

/// The terms on the right of a formula such as `x' = a*x + by + e`. Any other text has none.
fn terms_of(text: &str) -> Vec<(char, usize)> {
    let Some((_, right)) = text.split_once(['=', '→', '↦', '>']) else { return Vec::new() };
    let mut terms = Vec::new();
    for term in right.split(['+', ',', ';', '=', '(', ')']) {
        let mut symbols = term.chars().filter(|c| !c.is_whitespace() && !"*·×_$".contains(*c));
        let Some(letter @ 'a'..='f') = symbols.next() else { continue };
        let rest: String = symbols.collect();
        // An index may follow a letter, as in `a_i x_n`, and the next formula may follow an offset.
        let rest = rest.trim_start_matches(['i', 'k', 'n']).trim_end_matches(['i', 'k', 'n', '.']);
        match rest {
            "x" => terms.push((letter, 0)),
            "y" => terms.push((letter, 1)),
            "" | "y'" => terms.push((letter, 2)),
            _ => {}
        }
    }
    let has_factors = terms.iter().any(|term| term.1 < 2);
    if has_factors { terms } else { Vec::new() }
}

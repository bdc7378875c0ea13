//! A gradebook as Canvas or Moodle exports it, and as they take it back: with one column filled in.

use super::class::{Identity, Service};
use super::marks::Student;
use super::moodle;
use super::sheet::Sheet;
use crate::runner::io::Result;
use std::path::Path;

pub struct Export {
    sheet: Sheet,
    service: Service,
    column: usize,
    rows: Vec<Row>,
}

/// One student's row.
struct Row {
    number: usize,
    id: String,
    /// The whole cell that has the id.
    identifier: String,
    /// Moodle's "Full name".
    name: Option<String>,
    /// The mark for full points, and whether it has a decimal comma.
    most: (f64, bool),
    /// Why its cell must stay as it is.
    lock: Option<&'static str>,
    /// The mark that it has already.
    old_mark: Option<String>,
}

impl Row {
    /// The download of a group's work has the group's number, which may be a student's id too.
    fn check_name(&self, downloaded: &str) -> std::result::Result<(), String> {
        match &self.name {
            _ if moodle::is_anonymous(downloaded, &self.identifier) => Ok(()),
            Some(name) if moodle::is_same_name(downloaded, name) => Ok(()),
            Some(name) => Err(format!("the row with this id is that of {name}")),
            None => Err("the worksheet has no names, so this id may be a group's".into()),
        }
    }
}

/// `21`, from Moodle's `Participant 21` in any language.
fn participant(cell: &str) -> Option<&str> {
    let word = cell.trim_end_matches(|c: char| c.is_ascii_digit());
    (!word.is_empty() && word.len() < cell.len()).then(|| &cell[word.len()..])
}

/// The service, the row of the headings, and the column of the ids.
fn recognise(rows: &[Vec<String>]) -> Option<(Service, usize, usize)> {
    let heading = rows.iter().position(|row| !row[0].starts_with("sep="))?;
    let (names, below) = (&rows[heading], &rows[heading + 1..]);
    let filled = || below.iter().filter(|row| row.iter().any(|cell| !cell.is_empty()));
    if let Some(id @ 1..) = names.iter().take(3).position(|name| name == "ID") {
        return Some((Service::Canvas, heading, id));
    }
    let is_moodle = filled().count() > 0 && filled().all(|row| participant(&row[0]).is_some());
    (is_moodle || names[0] == "Identifier").then_some((Service::Moodle, heading, 0))
}

/// `100.00`, `100,00` or `1.000,00`, and whether its decimal mark is a comma.
fn number(cell: &str, separator: u8) -> Option<(f64, bool)> {
    let mark = cell.rfind(['.', ',']);
    let (whole, fraction) = mark.map_or((cell, ""), |at| (&cell[..at], &cell[at + 1..]));
    let value = format!("{}.{fraction}0", whole.replace(['.', ',', ' ', '\u{a0}', '\u{202f}'], ""))
        .parse()
        .ok()?;
    (value > 0.0).then(|| (value, mark.map_or(separator == b';', |at| cell[at..].starts_with(','))))
}

/// Canvas adds the assignment's number to its name, and that may be left out.
fn column_named(names: &[String], wanted: Option<&str>) -> std::result::Result<usize, String> {
    let wanted = wanted.ok_or("--gradebook needs --column NAME")?.trim();
    let all = |is_it: &dyn Fn(&str) -> bool| {
        Vec::from_iter((0..names.len()).filter(|&k| is_it(&names[k])))
    };
    let loosely = |name: &str| {
        [name, name.rsplit_once(" (").map_or(name, |it| it.0)]
            .iter()
            .any(|it| it.eq_ignore_ascii_case(wanted))
    };
    match (&all(&|name| name == wanted)[..], &all(&loosely)[..]) {
        (&[column], _) | ([], &[column]) => Ok(column),
        (_, []) => Err(format!("the gradebook has no column {wanted:?}")),
        _ => Err(format!("the gradebook has several columns {wanted:?}; give the whole name")),
    }
}

impl Export {
    pub fn read(path: &Path, column: Option<&str>) -> Result<Self> {
        let bytes = std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
        if bytes.contains(&0) {
            return Err(format!("{} is not a CSV file in UTF-8; export it again, and do not save it from a spreadsheet", path.display()).into());
        }
        let tried = |separator: u8| {
            let sheet = Sheet::new(&bytes, separator);
            Some((recognise(&sheet.rows())?, sheet))
        };
        let found = b",;\t"
            .iter()
            .filter_map(|&it| tried(it))
            .max_by_key(|((_, heading, _), it)| it.rows()[*heading].len());
        let ((service, heading, id), sheet) = found.ok_or_else(|| {
            format!("{} is neither Canvas's export, with the column ID, nor Moodle's grading worksheet, with Identifier", path.display())
        })?;
        let cells = sheet.rows();
        let names = &cells[heading];
        let listing =
            |problem: String| format!("{problem}\nIts columns are:\n  {}", names.join("\n  "));
        let column = column_named(names, column).map_err(listing)?;
        let named = |wanted: &str| names.iter().position(|name| name.eq_ignore_ascii_case(wanted));
        let cell = |row: usize, column: usize| cells[row].get(column).map_or("", String::as_str);
        let no_maximum = || {
            listing(format!(
                "the column {:?} has no number of points to scale to; name an assignment that is marked in points",
                names[column]
            ))
        };

        let below = heading + 1..cells.len();
        // In Canvas it has a row with no id. In Moodle it is the next column, in any language.
        let possible =
            below.clone().find(|&row| cell(row, id).is_empty() && !cell(row, 0).is_empty());
        let maximum =
            named("Maximum grade").filter(|_| named("Grade") == Some(column)).unwrap_or(column + 1);
        let students: Vec<usize> = below.filter(|&row| !cell(row, id).is_empty()).collect();

        let name_column =
            named("Full name").or((column > moodle::NAME_COLUMN).then_some(moodle::NAME_COLUMN));

        let mut rows = Vec::new();
        for row in students {
            let identifier = cell(row, id).to_owned();
            let (id, most) = match service {
                Service::Moodle => (participant(cell(row, id)), cell(row, maximum)),
                _ => (Some(cell(row, id)), possible.map_or("", |it| cell(it, column))),
            };
            // An ID number or a phone number may follow a column too, but that column is no mark.
            let is_a_mark = |it: &str| it.chars().all(|c| c.is_ascii_digit() || "., -".contains(c));
            let most = number(most, sheet.separator)
                .filter(|_| service != Service::Moodle || is_a_mark(cell(row, column)));
            let lock = match cell(row, column) {
                _ if cells[row].len() <= column => Some("the row ends before that column"),
                "EX" => Some("the student is excused"),
                "N/A" => Some("the assignment is hidden or not assigned for this student"),
                _ => None,
            };
            let old_mark = Some(cell(row, column)).filter(|mark| !["", "-"].contains(mark));
            let id = id.unwrap_or_default().into();
            let name = name_column.map(|name| cell(row, name).into());
            rows.push(Row {
                number: row,
                id,
                identifier,
                name,
                most: most.ok_or_else(no_maximum)?,
                lock,
                old_mark: old_mark.map(String::from),
            });
        }
        Ok(Self { sheet, service, column, rows })
    }

    fn row_of(
        &self,
        Identity { id, service, name, .. }: &Identity,
    ) -> std::result::Result<&Row, String> {
        let id = match (service, id) {
            (Some(service), Some(id)) if *service == self.service => id,
            (Some(Service::AnonymousCanvas), _) => {
                return Err(
                    "an anonymous code is in no gradebook, so enter the mark in SpeedGrader".into(),
                );
            }
            _ => return Err(format!("its name has no id from {:?}", self.service)),
        };
        match Vec::from_iter(self.rows.iter().filter(|row| row.id == *id))[..] {
            [row] if self.service == Service::Moodle => row.check_name(name).map(|()| row),
            [row] => Ok(row),
            [] => Err(format!("the gradebook has no row with the id {id}")),
            _ => Err(format!("the gradebook has several rows with the id {id}")),
        }
    }

    /// The file with the marks in it. What is left out, or needs a look, joins that student's problems.
    pub fn filled(&self, students: &mut [Student], may_replace: bool) -> (Vec<u8>, usize) {
        let mut marks: Vec<(usize, String)> = Vec::new();
        for student in students {
            let (points, most) = student.points();
            let row = self.row_of(&student.identity).and_then(|row| match row.lock {
                Some(reason) => Err(reason.into()),
                None if student.is_incomplete() => Err("a lab is not checked".into()),
                None if !student.marks.iter().any(|it| it.is_submitted) => {
                    Err("no lab is submitted".into())
                }
                None if student.may_lack_points() => {
                    Err("a file that was not graded may be the work that is missing".into())
                }
                None => match &row.old_mark {
                    Some(old) if !may_replace => {
                        Err(format!("its mark of {old} is kept; --replace-marks would replace it"))
                    }
                    _ => Ok(row),
                },
            });
            match row {
                Err(reason) => student
                    .problems
                    .push(format!("{points} of {most} points are not in the gradebook: {reason}")),
                Ok(&Row { number, most: (possible, has_comma), .. }) => {
                    let mark = ((possible * f64::from(points) / f64::from(most) * 100.0).round()
                        / 100.0)
                        .to_string();
                    marks.push((number, if has_comma { mark.replace('.', ",") } else { mark }));
                }
            }
        }
        (self.sheet.with(self.column, marks.clone()), marks.len())
    }
}

#[test]
fn a_maximum_is_read_in_any_locale() {
    for (cell, expected) in [
        ("20.00", (20.0, false)),
        ("7,50", (7.5, true)),
        ("1.000,00", (1000.0, true)),
        ("1,000.00", (1000.0, false)),
        ("10", (10.0, true)),
    ] {
        assert_eq!(number(cell, b';'), Some(expected));
    }
    assert!(["", "(read only)", "0.00", "-5"].iter().all(|cell| number(cell, b',').is_none()));
}

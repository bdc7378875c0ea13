//! `cargo lab grade`: points for one student, or for a class.

use super::class::{self, HandIn};
use super::export::Export;
use super::gradebook;
use super::marks::{Mark, Student};
use super::summary::summary;
use super::ungraded::ungraded_files;

use crate::course::{self, Lab};

use crate::runner::build::compile::Compiler;
use crate::runner::build::seed_or_random;
use crate::runner::io::{Result, files, print_line};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Grade {
    /// Grade only these labs, such as 1-4,13 [default: all]
    #[arg(long, value_name = "LIST", value_parser = selection)]
    labs: Option<Selection>,
    /// Take the student's files from this folder, zip or file, and everything else from here
    #[arg(long, value_name = "PATH")]
    from: Option<PathBuf>,
    /// Grade a zip or a folder from Canvas or Moodle, or one with a folder for each student
    #[arg(long, value_name = "PATH", conflicts_with_all = ["from", "gradescope"])]
    class: Option<PathBuf>,
    /// Write the points as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write a row for each student
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Make --csv a copy of this export from Canvas or Moodle, with the marks in --column
    #[arg(long, value_name = "EXPORT.csv", requires_all = ["class", "csv", "labs"])]
    gradebook: Option<PathBuf>,
    /// The heading of the column that gets the marks
    #[arg(long, value_name = "NAME", requires = "gradebook")]
    column: Option<String>,
    /// Replace the marks that are in that column already
    #[arg(long, requires = "gradebook")]
    replace_marks: bool,
    /// Write Gradescope's results.json
    #[arg(long, value_name = "FILE")]
    gradescope: Option<PathBuf>,
    /// Give the checks these inputs [default: random, and the same for a whole class]
    #[arg(long)]
    seed: Option<u64>,
    /// Use no sandbox, because this is a container that holds no secrets and is thrown away
    #[arg(long)]
    throwaway_container: bool,
}

#[derive(Clone)]
pub struct Selection(Vec<&'static Lab>);

/// The labs that `--labs` names, or all of them if it is not given.
pub fn selected(labs: Option<&Selection>) -> Vec<&'static Lab> {
    labs.map_or_else(course::by_number, |Selection(labs)| labs.clone())
}

/// `1-4,13` or `lerp,gpu`.
pub fn selection(typed: &str) -> std::result::Result<Selection, String> {
    let mut ranges = Vec::new();
    for part in typed.split(',').map(str::trim) {
        let (first, last) = part
            .split_once(['-', '–'])
            .filter(|_| course::find(part).is_err())
            .unwrap_or((part, part));
        let range = course::find(first.trim())?.number()..=course::find(last.trim())?.number();
        if range.is_empty() {
            return Err(format!("{part} runs backwards; put the lower number first"));
        }
        ranges.push(range);
    }
    Ok(Selection(
        course::by_number()
            .into_iter()
            .filter(|lab| ranges.iter().any(|range| range.contains(&lab.number())))
            .collect(),
    ))
}

impl Grade {
    /// Succeeds if every lab could be built or refused, whatever the grades. Paths are relative to `here`.
    pub fn run(mut self, here: &Path) -> Result<bool> {
        for path in [
            &mut self.from,
            &mut self.class,
            &mut self.json,
            &mut self.csv,
            &mut self.gradescope,
            &mut self.gradebook,
        ]
        .into_iter()
        .flatten()
        {
            *path = here.join(&path);
        }
        self.check_outputs()?;
        let export = self
            .gradebook
            .as_ref()
            .map(|it| Export::read(it, self.column.as_deref()))
            .transpose()?;
        let scratch = files::private_folder()?;
        let hand_ins = self.hand_ins(scratch.path())?;
        let labs = selected(self.labs.as_ref());
        let seed = seed_or_random(self.seed);
        let compiler = match self.submissions() {
            Some(_) => Compiler::for_submissions(self.throwaway_container)?,
            None => Compiler::new()?,
        };

        let (mut students, count) = (Vec::new(), hand_ins.len());
        for (mut hand_in, number) in hand_ins.into_iter().zip(1..) {
            if self.class.is_some() {
                print_line(format!(
                    "\n[{number}/{count}] {}",
                    hand_in.identity.name.escape_debug()
                ));
            }
            let folder = hand_in.unpack()?;
            hand_in
                .problems
                .iter()
                .for_each(|problem| print_line(problem.replace(char::is_control, " ")));
            let mut student = Student {
                identity: hand_in.identity,
                problems: hand_in.problems,
                marks: Vec::new(),
                ungraded: Vec::new(),
            };
            for lab in &labs {
                student.marks.push(Mark::of(&compiler, lab, &labs, folder.path(), seed));
                student.marks.last().into_iter().for_each(|mark| print_line(mark.line()));
            }
            student.ungraded = ungraded_files(folder.path(), &student.marks);
            if let Some(note) = student.ungraded_note() {
                print_line(note.replace(char::is_control, " "));
            }
            let (earned, possible) = student.points();
            print_line(format!("{earned} of {possible} points, with seed {seed}"));
            students.push(student);
        }

        let filled = export.as_ref().map(|export| export.filled(&mut students, self.replace_marks));
        if self.class.is_some() {
            print_line(summary(&students));
        }
        if let Some(path) = &self.json {
            files::write(
                path,
                format!("{:#}\n", gradebook::json(&students, self.class.is_some(), seed)),
            )?;
        }
        match (&self.csv, filled) {
            (Some(path), Some((bytes, marks))) => {
                files::write(path, bytes)?;
                print_line(format!(
                    "\n{} has the marks of {marks} of the {count} submissions.",
                    path.display()
                ));
            }
            (Some(path), None) => files::write(path, gradebook::csv(&students, seed)?)?,
            (None, _) => {}
        }
        if let Some(path) = &self.gradescope {
            files::write(path, format!("{:#}\n", gradebook::gradescope(&students[0], seed)))?;
        }
        let is_broken = |mark: &Mark| !mark.attempt.compiled && mark.attempt.is_incomplete();
        Ok(!students.iter().flat_map(|student| &student.marks).any(is_broken))
    }

    /// Where the work is, if it is someone else's.
    fn submissions(&self) -> Option<&Path> {
        self.class.as_deref().or(self.from.as_deref())
    }

    fn check_outputs(&self) -> Result<()> {
        let homes = Vec::from_iter(course::SYLLABUS.iter().map(Lab::home));
        let mut inputs = vec![
            ("--from", self.from.as_deref()),
            ("--class", self.class.as_deref()),
            ("--gradebook", self.gradebook.as_deref()),
        ];
        inputs.extend(homes.iter().map(|home| ("a lab", Some(home.as_path()))));
        let outputs = [
            ("--json", self.json.as_deref()),
            ("--csv", self.csv.as_deref()),
            ("--gradescope", self.gradescope.as_deref()),
        ];
        files::check_outputs(&inputs, &outputs)
    }

    fn hand_ins(&self, scratch: &Path) -> Result<Vec<HandIn>> {
        let path = self.submissions().unwrap_or(Path::new("."));
        let path = &files::existing(path.into())?;
        if self.class.is_some() { class::read(path, scratch) } else { Ok(vec![HandIn::of(path)]) }
    }
}

#[test]
fn a_list_of_labs_takes_ranges_and_names_and_refuses_nonsense() {
    let numbers = |typed| {
        selection(typed).map(|Selection(labs)| {
            labs.iter().map(|lab| lab.number()).collect::<Vec<_>>().join(" ")
        })
    };
    assert_eq!(numbers("13, 1-4,2").unwrap(), "01 02 03 04 13");
    assert_eq!(numbers("vertex-shader,01-lerp").unwrap(), "01 04");
    assert!(["4-1", "1-99", "", "1,,2"].iter().all(|typed| numbers(typed).is_err()));
}

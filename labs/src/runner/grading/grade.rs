//! `cargo lab grade`: points for one student, or for a class.

use super::class::{self, HandIn, Identity};
use super::gradebook;
use super::submission::Submission;
use crate::course::{self, Lab};
use crate::protocol::Status;
use crate::runner::build::attempt::Attempt;
use crate::runner::build::compile::Compiler;
use crate::runner::build::seed_or_random;
use crate::runner::io::{Result, files, print_line};
use crate::runner::student::report;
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
    /// Write Gradescope's results.json
    #[arg(long, value_name = "FILE")]
    gradescope: Option<PathBuf>,
    /// Give the checks these inputs [default: random, and the same for a whole class]
    #[arg(long)]
    seed: Option<u64>,
}

#[derive(Clone)]
struct Selection(Vec<&'static Lab>);

/// `1-4,13` or `lerp,gpu`.
fn selection(typed: &str) -> std::result::Result<Selection, String> {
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

/// One lab of one student.
pub struct Mark {
    pub attempt: Attempt,
    pub is_submitted: bool,
    pub note: Option<String>,
}

impl Mark {
    pub fn does_not_compile(&self) -> bool {
        // An attempt that was never made has no cause.
        !self.attempt.compiled && self.attempt.verdicts[0].cause.is_some()
    }
}

pub struct Student {
    pub identity: Identity,
    /// What could not be unpacked.
    pub problems: Vec<String>,
    pub marks: Vec<Mark>,
}

impl Student {
    /// The points earned, and the points there are.
    pub fn points(&self) -> (u32, u32) {
        self.marks
            .iter()
            .map(|mark| mark.attempt.points())
            .fold((0, 0), |sum, points| (sum.0 + points.0, sum.1 + points.1))
    }
}

impl Grade {
    /// Succeeds if every lab could be built or refused, whatever the grades. Paths are relative to `here`.
    pub fn run(mut self, here: &Path) -> Result<bool> {
        for path in
            [&mut self.from, &mut self.class, &mut self.json, &mut self.csv, &mut self.gradescope]
                .into_iter()
                .flatten()
        {
            *path = here.join(&path);
        }
        let outputs: Vec<&PathBuf> =
            [&self.json, &self.csv, &self.gradescope].into_iter().flatten().collect();
        for (index, path) in outputs.iter().enumerate() {
            files::draft(path)?;
            if outputs[..index].contains(path) {
                return Err(format!(
                    "{} is named twice; give each output a file of its own",
                    path.display()
                )
                .into());
            }
        }
        let scratch = tempfile::tempdir()?;
        let hand_ins = self.hand_ins(scratch.path())?;
        let labs = self.labs.clone().map_or_else(course::by_number, |Selection(labs)| labs);
        let (compiler, seed) = (Compiler::new()?, seed_or_random(self.seed));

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
            };
            for lab in &labs {
                student.marks.push(mark(&compiler, lab, &labs, folder.path(), seed));
                student.marks.last().into_iter().for_each(announce);
            }
            let (earned, possible) = student.points();
            print_line(format!("{earned} of {possible} points, with seed {seed}"));
            students.push(student);
        }

        if let Some(path) = &self.json {
            files::write(
                path,
                format!("{:#}\n", gradebook::json(&students, self.class.is_some(), seed)),
            )?;
        }
        if let Some(path) = &self.csv {
            files::write(path, gradebook::csv(&students, seed)?)?;
        }
        if let Some(path) = &self.gradescope {
            files::write(path, format!("{:#}\n", gradebook::gradescope(&students[0], seed)))?;
        }
        let is_broken = |mark: &Mark| !mark.attempt.compiled && mark.attempt.is_incomplete();
        Ok(!students.iter().flat_map(|student| &student.marks).any(is_broken))
    }

    fn hand_ins(&self, scratch: &Path) -> Result<Vec<HandIn>> {
        let path = self.class.as_deref().or(self.from.as_deref()).unwrap_or(Path::new("."));
        let path = &files::existing(path.into())?;
        if self.class.is_some() { class::read(path, scratch) } else { Ok(vec![HandIn::of(path)]) }
    }
}

/// Whatever goes wrong here stays with this lab of this student.
fn mark(compiler: &Compiler, lab: &'static Lab, graded: &[&Lab], top: &Path, seed: u64) -> Mark {
    let none = |note: String, status: Status, why: &str| Mark {
        attempt: Attempt::not_attempted(lab, seed, status, &format!("{why}: {note}")),
        is_submitted: false,
        note: Some(note),
    };
    let made = || -> Result<Mark> {
        let Submission { folder, note } = Submission::find(lab, graded, top)?;
        let Some(folder) = folder else {
            return Ok(none(note.unwrap_or_default(), Status::Failed, "not submitted"));
        };
        let stage = compiler.workspace()?;
        lab.stage(&folder, stage.path())?;
        let mut attempt = Attempt::make(compiler, lab, stage.path(), seed, None)?;
        // Messages name the files as the student knows them.
        let (staged, home) = (stage.path().display().to_string(), lab.home().display().to_string());
        for text in attempt
            .verdicts
            .iter_mut()
            .flat_map(|verdict| verdict.cause.iter_mut().chain([&mut verdict.message]))
        {
            *text = text.replace(&staged, &home);
        }
        Ok(Mark { attempt, is_submitted: true, note })
    };
    made().unwrap_or_else(|error| Mark {
        is_submitted: true,
        ..none(format!("could not be graded: {error}"), Status::NotChecked, "no result")
    })
}

fn announce(mark @ Mark { attempt, is_submitted, note }: &Mark) {
    let label =
        if *is_submitted { report::label(attempt.status()) + "  " } else { "not submitted".into() };
    let notes: Vec<&str> = mark
        .does_not_compile()
        .then_some("does not compile")
        .into_iter()
        .chain(note.as_deref())
        .collect();
    let ((points, most), note) =
        (attempt.points(), (!notes.is_empty()).then(|| format!("  ({})", notes.join("; "))));
    print_line(format!(
        "{:<17} {label} {points:>2} of {most}{}",
        attempt.lab.folder,
        note.unwrap_or_default()
    ));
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

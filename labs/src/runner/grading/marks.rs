//! What one student earned, and what of it needs an instructor's eye.

use super::class::Identity;
use super::reach;
use super::search;
use super::submission::Submission;
use crate::course::Lab;
use crate::protocol::Status;
use crate::runner::build::{attempt::Attempt, compile::Compiler};
use crate::runner::io::Result;
use crate::runner::student::report;
use std::path::{Path, PathBuf};

/// One lab of one student.
pub struct Mark {
    pub attempt: Attempt,
    pub is_submitted: bool,
    /// Whether the files differ from the starter's.
    pub is_begun: bool,
    /// How the work was found, or what was looked for.
    pub note: Option<String>,
    doubt: Option<String>,
    /// The lines of the work that should be read.
    to_read: Vec<String>,
    /// The files that were graded, where they were handed in.
    pub files: Vec<PathBuf>,
}

impl Mark {
    /// Grades the lab in `top`. Whatever goes wrong stays with this lab of this student.
    pub fn of(
        compiler: &Compiler,
        lab: &'static Lab,
        graded: &[&Lab],
        top: &Path,
        seed: u64,
    ) -> Self {
        Self::attempted(compiler, lab, graded, top, seed).unwrap_or_else(|error| {
            let note = format!("could not be graded: {error}");
            let attempt = Attempt::not_attempted(lab, seed, Status::NotChecked, &note);
            Self {
                attempt,
                is_submitted: true,
                is_begun: true,
                note: Some(note),
                doubt: None,
                to_read: Vec::new(),
                files: Vec::new(),
            }
        })
    }

    fn attempted(
        compiler: &Compiler,
        lab: &'static Lab,
        graded: &[&Lab],
        top: &Path,
        seed: u64,
    ) -> Result<Self> {
        let Submission { folder, note, doubt, files } = search::find(lab, graded, top)?;
        let Some(folder) = folder else {
            let reason = format!("not submitted: {}", note.as_deref().unwrap_or_default());
            let attempt = Attempt::not_attempted(lab, seed, Status::Failed, &reason);
            return Ok(Self {
                attempt,
                is_submitted: false,
                is_begun: false,
                note,
                doubt,
                to_read: Vec::new(),
                files,
            });
        };
        let stage = compiler.workspace()?;
        lab.stage(&folder, stage.path())?;
        let mut attempt = Attempt::make(compiler, lab, stage.path(), seed, None)?;
        // Messages name the files as the student knows them.
        let (staged, home) = (stage.path().display().to_string(), lab.home().display().to_string());
        for verdict in &mut attempt.verdicts {
            for text in verdict.cause.iter_mut().chain([&mut verdict.message]) {
                *text = text.replace(&staged, &home);
            }
        }
        Ok(Self {
            attempt,
            is_submitted: true,
            is_begun: lab.is_begun(&folder),
            note,
            doubt,
            to_read: reach::notes(lab, &folder)?,
            files,
        })
    }

    fn does_not_compile(&self) -> bool {
        self.is_submitted && !self.attempt.compiled && !self.attempt.is_incomplete()
    }

    /// For the terminal.
    pub fn line(&self) -> String {
        let Self { attempt, is_submitted, note, .. } = self;
        let label = if *is_submitted {
            report::label(attempt.status()) + "  "
        } else {
            "not submitted".into()
        };
        let notes = Vec::from_iter(
            self.does_not_compile()
                .then_some("does not compile")
                .into_iter()
                .chain(note.as_deref())
                .chain(self.to_read.iter().map(String::as_str)),
        );
        let notes = if notes.is_empty() {
            String::new()
        } else {
            format!("  ({})", notes.join("; ").replace(char::is_control, " "))
        };
        let (points, most) = attempt.points();
        format!("{:<17} {label} {points:>2} of {most}{notes}", attempt.lab.folder)
    }

    fn concern(&self) -> Option<String> {
        let unchecked = self.attempt.verdicts.iter().find(|it| it.status == Status::NotChecked);
        let state = unchecked
            .map(|it| format!("not checked: {}", it.message.lines().next().unwrap_or_default()));
        let state = state.or(self.does_not_compile().then(|| "does not compile".into()));
        let parts =
            Vec::from_iter(state.into_iter().chain(self.doubt.clone()).chain(self.to_read.clone()));
        (!parts.is_empty())
            .then(|| format!("lab {}: {}", self.attempt.lab.number(), parts.join(": ")))
    }
}

pub struct Student {
    pub identity: Identity,
    /// What could not be unpacked.
    pub problems: Vec<String>,
    pub marks: Vec<Mark>,
    /// The source files that no lab was graded with.
    pub ungraded: Vec<PathBuf>,
}

impl Student {
    /// The points earned, and the points there are.
    pub fn points(&self) -> (u32, u32) {
        let points = self.marks.iter().map(|mark| mark.attempt.points());
        points.fold((0, 0), |sum, points| (sum.0 + points.0, sum.1 + points.1))
    }

    pub fn is_incomplete(&self) -> bool {
        self.marks.iter().any(|mark| mark.attempt.is_incomplete())
    }

    /// Whether a file that was not graded may be the work of a lab that has none.
    pub fn may_lack_points(&self) -> bool {
        let lacks_work = |mark: &Mark| !mark.is_begun || mark.doubt.is_some();
        !self.ungraded.is_empty() && self.marks.iter().any(lacks_work)
    }

    /// Names the files that were not graded, if there are any.
    pub fn ungraded_note(&self) -> Option<String> {
        const MOST_NAMES: usize = 8;
        let named = self.ungraded.iter().take(MOST_NAMES);
        let mut names: Vec<String> = named.map(|path| path.display().to_string()).collect();
        if self.ungraded.len() > MOST_NAMES {
            names.push(format!("and {} more", self.ungraded.len() - MOST_NAMES));
        }
        (!names.is_empty()).then(|| format!("not graded: {}", names.join(", ")))
    }

    /// Why the points may not be what the student deserves.
    pub fn concerns(&self) -> Vec<String> {
        let mut concerns = self.problems.clone();
        concerns.extend(self.marks.iter().filter_map(Mark::concern));
        concerns.extend(self.ungraded_note());
        let has_no_work = self.marks.iter().all(|mark| !mark.is_begun && mark.doubt.is_none());
        if let Some(first) = self.marks.first().filter(|_| has_no_work) {
            let state = if first.is_submitted { "" } else { "not submitted: " };
            let (number, note) =
                (first.attempt.lab.number(), first.note.as_deref().unwrap_or_default());
            concerns.push(format!("no work was found; lab {number}: {state}{note}"));
        }
        concerns
    }
}

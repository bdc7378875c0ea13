//! The commands that a student uses.

mod progress;
pub mod report;

use crate::course::{Lab, SYLLABUS};
use crate::protocol::RunOptions;
use crate::protocol::Status;
use crate::runner::build::attempt::Attempt;
use crate::runner::build::compile::Compiler;
use crate::runner::build::seed_or_random;
use crate::runner::io::hints::Hints;
use crate::runner::io::{Result, files, print_line};
use gasket_lab::internal::is_output_closed;
use progress::Progress;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// The first lab of the syllabus that has not passed.
pub fn current_lab() -> Option<&'static Lab> {
    SYLLABUS.iter().find(|lab| !Progress::has_passed(lab))
}

/// Says where the student is, and what to do next.
pub fn status() -> Result<bool> {
    let passed = SYLLABUS.iter().filter(|lab| Progress::has_passed(lab)).count();
    print_line(format!("You have passed {passed} of {} labs.", SYLLABUS.len()));
    if let Some(lab) = current_lab() {
        let (number, progress) = (lab.number(), Progress::of(lab));
        let points = progress.status.map(|_| match progress.is_stale(lab) {
            true => ", which you have edited since its last check".into(),
            false => format!(", with {} of 10 points", progress.points),
        });
        print_line(format!(
            "You are at lab {number}: {}{}.\n",
            lab.title,
            points.unwrap_or_default()
        ));
        print_line(format!("1. Read {}.", lab.home().join("README.md").display()));
        let names: Vec<String> =
            lab.graded_files()?.iter().map(|name| name.display().to_string()).collect();
        print_line(format!("2. In that folder, edit {}.", names.join(", ")));
        print_line(format!(
            "3. Run `cargo lab check {number}`. If you need help, run `cargo lab hint {number}`."
        ));
    }
    print_line("\n`cargo lab list` shows all the labs, and `cargo lab help` all the commands.");
    Ok(true)
}

pub fn list() -> Result<bool> {
    for lab in SYLLABUS.iter() {
        let progress = Progress::of(lab);
        let state = match progress.status {
            None => "to do".into(),
            Some(_) if progress.is_stale(lab) => "edited since its last check".into(),
            Some(Status::Passed) => console::style("passed").green().to_string(),
            Some(Status::Failed) => format!("{} of 10 points", progress.points),
            Some(Status::NotChecked) => "not checked: no OpenGL".into(),
        };
        let part = lab.part.short_name();
        print_line(format!(
            "{} {:<14} {part:<9} {:<33} {state}",
            lab.number(),
            lab.name(),
            lab.title
        ));
    }
    Ok(true)
}

/// Checks the student's own files, and remembers the result.
fn attempt(compiler: &Compiler, lab: &'static Lab, seed: Option<u64>) -> Result<Attempt> {
    let fingerprint = lab.fingerprint()?;
    let pictures = Some(compiler.scratch.join(lab.folder));
    let attempt = Attempt::make(compiler, lab, &lab.home(), seed_or_random(seed), pictures)?;
    Progress {
        status: Some(attempt.status()),
        points: attempt.points().0,
        fingerprint,
        ..Progress::of(lab)
    }
    .save(lab);
    Ok(attempt)
}

pub fn check(lab: Option<&'static Lab>, seed: Option<u64>) -> Result<bool> {
    let compiler = Compiler::new()?;
    let mut all_passed = true;
    for each in SYLLABUS.iter().filter(|each| lab.is_none_or(|lab| lab.folder == each.folder)) {
        let attempt = attempt(&compiler, each, seed)?;
        all_passed &= attempt.status() == Status::Passed;
        if lab.is_some() || attempt.status() == Status::Failed {
            report::print(&attempt)?;
            break;
        }
        print_line(format!("{} {}", report::label(attempt.status()), each.folder));
    }
    Ok(all_passed)
}

pub fn hint(lab: &Lab) -> Result<bool> {
    let (hints, progress) = (Hints::of(lab)?.hints, Progress::of(lab));
    if hints.is_empty() {
        print_line(
            "This copy of the course has no hints. Read the handout again, or ask your instructor.",
        );
        return Ok(true);
    }
    let next = progress.hints_seen.min(hints.len() - 1);
    print_line(format!(
        "Hint {} of {} for lab {}\n\n{}",
        next + 1,
        hints.len(),
        lab.number(),
        report::wrapped(&hints[next])
    ));
    if progress.hints_seen >= hints.len() {
        print_line(format!("\nThat was the last. They are all in {}.", Hints::path(lab).display()));
    }
    Progress { hints_seen: next + 1, ..progress }.save(lab);
    Ok(true)
}

pub fn run(lab: &Lab) -> Result<bool> {
    let compiler = Compiler::new()?;
    let workspace = compiler.workspace()?;
    let program = compiler
        .build(lab, &lab.home(), workspace.path(), false)?
        .map_err(|errors| format!("the code does not compile\n{errors}"))?;
    let run_options = RunOptions {
        seed: seed_or_random(None),
        folder: lab.home(),
        is_check: false,
        stops_early: false,
        pictures: compiler.scratch.clone(),
    };
    Ok(Command::new(program)
        .arg(serde_json::to_string(&run_options)?)
        .stdin(Stdio::null())
        .status()?
        .success())
}

/// Checks a lab whenever one of its files is saved, for as long as anyone reads the results.
pub fn watch(first: Option<&'static Lab>) -> Result<bool> {
    let compiler = Compiler::new()?;
    // The time of the last save, so that saving again checks again, with new inputs.
    let saved = |lab: &Lab| -> Result<_> {
        Ok(lab
            .student_files(&lab.home())?
            .iter()
            .map(|name| lab.home().join(name).metadata().and_then(|file| file.modified()).ok())
            .collect::<Vec<_>>())
    };
    let mut seen = SYLLABUS.iter().map(saved).collect::<Result<Vec<_>>>()?;
    let mut due = first.or_else(current_lab).or(SYLLABUS.iter().last());
    loop {
        if let Some(lab) = due.take() {
            let began = Instant::now();
            let attempt = attempt(&compiler, lab, None)?;
            if console::user_attended() {
                console::Term::stdout().clear_screen()?;
            }
            report::print(&attempt)?;
            let seconds = began.elapsed().as_secs_f32();
            let advice = "Save a file of any lab to check it; Ctrl-C stops.";
            if writeln!(std::io::stdout(), "\nChecked in {seconds:.1} s. {advice}\n").is_err() {
                return Ok(true);
            }
        }
        if is_output_closed() {
            return Ok(true);
        }
        std::thread::sleep(Duration::from_millis(150));
        for (lab, seen) in SYLLABUS.iter().zip(&mut seen) {
            let now = saved(lab)?;
            if due.is_none() && now != *seen {
                (*seen, due) = (now, Some(lab));
            }
        }
    }
}

pub fn reset(lab: &Lab) -> Result<bool> {
    let names = lab.student_files(&lab.home())?;
    let kept = (1..)
        .map(|number: u32| lab.home().join(format!("backup-{number}")))
        .find(|folder| !folder.exists())
        .unwrap_or_default();
    // Everything is safe before anything is replaced.
    for name in &names {
        files::copy(&lab.home().join(name), &kept.join(name))?;
    }
    let starter = lab.starter_files()?;
    for added in names.iter().filter(|name| !starter.contains(name)) {
        std::fs::remove_file(lab.home().join(added))?;
    }
    for name in &starter {
        files::write(&lab.home().join(name), std::fs::read(lab.starter().join(name))?)?;
    }
    Progress::default().save(lab);
    let work = if names.is_empty() {
        "There was no work to keep.".into()
    } else {
        format!("Your work is in {}.", kept.display())
    };
    print_line(format!("Lab {} is back at its start. {work}", lab.number()));
    Ok(true)
}

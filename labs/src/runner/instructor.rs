//! The commands that an instructor uses.

use super::attempt::Attempt;
use super::compile::Compiler;
use super::{Result, files, report, say, seed_or_random};
use crate::course::LABS;
use crate::verdict::Status;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// Succeeds if the grading was done, whatever the grade.
pub fn grade(json: Option<PathBuf>, checkout: Option<PathBuf>, seed: Option<u64>) -> Result<bool> {
    json.iter().try_for_each(|path| files::draft(path).map(drop))?;
    if let Some(checkout) = checkout.as_ref().filter(|checkout| !checkout.join("labs").is_dir()) {
        return Err(format!(
            "{} has no labs folder; give the top of the student's checkout",
            checkout.display()
        )
        .into());
    }
    let (compiler, seed) = (Compiler::new()?, seed_or_random(seed));
    let (mut labs, mut earned, mut possible) = (Vec::new(), 0, 0);
    for lab in &LABS {
        let stage = compiler.workspace()?;
        let folder = match &checkout {
            Some(checkout) => lab
                .stage(&checkout.join(lab.home()), stage.path())
                .map(|()| stage.path().to_owned())?,
            None => lab.home(),
        };
        let attempt = Attempt::make(&compiler, lab, &folder, seed, None)?;
        let (points, most) = attempt.points();
        say(format!(
            "{:<17} {} {points:>2} of {most}",
            lab.folder,
            report::label(attempt.status())
        ));
        (earned, possible) = (earned + points, possible + most);
        labs.push(record(&attempt));
    }
    say(format!("{earned} of {possible} points, with seed {seed}"));
    let document = json!({ "seed": seed, "points": earned, "max_points": possible, "labs": labs });
    json.iter().try_for_each(|path| files::write(path, format!("{document:#}\n"))).map(|()| true)
}

fn record(attempt: &Attempt) -> Value {
    let checks = attempt.lab.checks.iter().zip(&attempt.verdicts).map(|(&(name, most), verdict)| {
        let points = if verdict.status == Status::Passed { most } else { 0 };
        json!({ "name": name, "status": verdict.status, "points": points, "max_points": most, "message": verdict.message, "cause": verdict.cause })
    });
    let (lab, (points, most)) = (attempt.lab, attempt.points());
    json!({ "lab": lab.number(), "name": lab.name(), "status": attempt.status(), "points": points, "max_points": most, "checks": checks.collect::<Vec<_>>() })
}

/// What a student gets. It is a list of what goes in, so nothing else can slip in.
const HANDED_OUT: &[&str] = &[
    ".cargo",
    ".gitignore",
    "Cargo.lock",
    "Cargo.toml",
    "LICENSE-APACHE",
    "LICENSE-MIT",
    "README.md",
    "benches",
    "build.rs",
    "docs",
    "fractals",
    "labs/Cargo.toml",
    "labs/README.md",
    "labs/hints",
    "labs/shaders",
    "labs/src",
    "labs/starters",
    "rustfmt.toml",
    "scripts",
    "shaders",
    "src",
    "tests",
];
/// What it takes from each lab's folder, besides the starter.
const FROM_EACH_LAB: &[&str] = &["README.md", "main.rs", "figure.svg", "target.png"];

pub fn handout(folder: &Path) -> Result<bool> {
    if folder.exists() && !files::names_in(folder)?.is_empty() {
        return Err(format!("{} is not empty; name a new folder", folder.display()).into());
    }
    let mut copies: Vec<(PathBuf, PathBuf)> = Vec::new();
    HANDED_OUT.iter().try_for_each(|path| gather(path.as_ref(), &mut copies))?;
    for lab in &LABS {
        copies.extend(
            FROM_EACH_LAB
                .iter()
                .map(|name| lab.home().join(name))
                .filter(|path| path.exists())
                .map(|path| (path.clone(), path)),
        );
        copies.extend(
            lab.student_files()?
                .iter()
                .map(|name| (lab.starter().join(name), lab.home().join(name))),
        );
    }
    copies.iter().try_for_each(|(from, to)| files::copy(from, &folder.join(to)))?;
    say(format!(
        "{} has the course, with no solutions. Students start with `cargo lab list` there.",
        folder.display()
    ));
    Ok(true)
}

fn gather(path: &Path, copies: &mut Vec<(PathBuf, PathBuf)>) -> Result<()> {
    if path.is_dir() {
        return files::names_in(path)?.iter().try_for_each(|name| gather(&path.join(name), copies));
    }
    copies.push((path.to_owned(), path.to_owned()));
    Ok(())
}

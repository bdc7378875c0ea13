//! `cargo lab handout`: the course as students get it.

use super::edits::Edits;
use crate::course::SYLLABUS;
use crate::runner::grading::grade::{Selection, selected, selection};
use crate::runner::io::{Result, files, hints::Hints, print_line};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// The contents of each file, by its path in the handout.
type Course = BTreeMap<PathBuf, Vec<u8>>;

/// What a student gets. It lists what is included, so nothing else is included by accident.
const HANDED_OUT: &[&str] = &[
    ".cargo",
    ".gitignore",
    "CHANGELOG.md",
    "Cargo.lock",
    "Cargo.toml",
    "LICENSE-APACHE",
    "LICENSE-MIT",
    "README.md",
    "benches",
    "build.rs",
    "docs",
    "examples",
    "fractals",
    "labs/Cargo.toml",
    "labs/README.md",
    "labs/build.rs",
    "labs/hints",
    "labs/shaders",
    "labs/src",
    "labs/starters",
    "rustfmt.toml",
    "scripts",
    "shaders",
    "src",
    "tests",
    "web",
];
/// What building and testing the web page leaves in those folders.
const BUILT: [&str; 2] = ["web/bindings", "web/node_modules"];

#[derive(clap::Args)]
pub struct Handout {
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Keep only the first N hints of each lab; the third is close to the answer [default: 3, or as before]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(0..=3))]
    hints: Option<u8>,
    /// Write a corrected course over an earlier one, and keep the students' files and your own edits
    #[arg(long)]
    update: bool,
    /// Add setup.sh and run_autograder, so that a zip of the folder's contents is an autograder
    #[arg(long)]
    gradescope: bool,
    /// The labs that the autograder grades, such as 1-4,13 [default: all, or as before]
    #[arg(long, value_name = "LIST", requires = "gradescope", value_parser = selection)]
    labs: Option<Selection>,
}

impl Handout {
    /// The folder is relative to `here`.
    pub fn write(&self, here: &Path) -> Result<bool> {
        let folder = &here.join(&self.folder);
        let is_empty = !folder.exists() || files::names_in(folder)?.is_empty();
        let is_a_handout =
            folder.join("labs/starters").is_dir() && !folder.join("labs/solutions").exists();
        if !is_empty && !is_a_handout {
            return Err(format!("{} is not empty; name a new folder", folder.display()).into());
        } else if !is_empty && !self.update {
            return Err(format!(
                "{} has a course already; name a new folder, or add --update",
                folder.display()
            )
            .into());
        } else if !is_empty && folder.canonicalize()? == std::env::current_dir()?.canonicalize()? {
            return Err("a course cannot be written over itself; name another folder".into());
        }
        let hints = match self.hints {
            Some(hints) => hints.into(),
            None if self.update => hints_in(folder).ok_or(
                "this folder does not show how many hints the students have; add --hints N",
            )?,
            None => 3,
        };
        let mut course = Self::course(hints)?;
        course.extend(self.scripts(folder));

        let mut edits = Edits::of(folder)?;
        for (path, contents) in &course {
            edits.write(path, contents)?;
        }
        let notes = edits.finish()?;
        if self.update {
            print_line(format!(
                "{} has the corrected course, with {hints} of each lab's 3 hints. No file that students edit was written.",
                folder.display()
            ));
            notes.iter().for_each(print_line);
            return name_old_sources(folder, &course).map(|()| true);
        }
        for lab in SYLLABUS {
            for name in lab.starter_files()? {
                files::copy(&lab.starter().join(&name), &folder.join(lab.home()).join(name))?;
            }
        }
        print_line(format!(
            "{} has the course, with no solutions. Students start with `cargo lab` there.",
            folder.display()
        ));
        Ok(true)
    }

    /// Every file but those that students edit.
    fn course(hints: usize) -> Result<Course> {
        let mut paths = Vec::new();
        HANDED_OUT.iter().try_for_each(|path| gather(path.as_ref(), &mut paths))?;
        let ours = SYLLABUS.iter().flat_map(|lab| files::OURS.map(|name| lab.home().join(name)));
        paths.extend(ours.filter(|path| path.exists()));
        let mut course = Course::new();
        for path in paths {
            let contents =
                std::fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
            course.insert(path, contents);
        }
        for lab in SYLLABUS {
            course.insert(Hints::path(lab), Hints::shortened(lab, hints)?.into());
        }
        Ok(course)
    }

    /// Gradescope's two scripts, if they are asked for or `folder` has them.
    fn scripts(&self, folder: &Path) -> Course {
        let earlier = autograded_labs(folder);
        if !self.gradescope && earlier.is_none() {
            return Course::new();
        }
        let labs = selected(self.labs.as_ref().or(earlier.as_ref()));
        let list = Vec::from_iter(labs.iter().map(|lab| lab.number())).join(",");
        let scripts = [
            ("setup.sh", include_str!("gradescope/setup.sh")),
            ("run_autograder", include_str!("gradescope/run_autograder")),
        ];
        // Git on Windows may have changed the line ends, and bash refuses those.
        let filled = |script: &str| script.replace('\r', "").replace("LABS", &list).into_bytes();
        scripts.into_iter().map(|(name, script)| (name.into(), filled(script))).collect()
    }
}

/// The number of hints that most labs of a handout have. The instructor may have edited some.
fn hints_in(folder: &Path) -> Option<usize> {
    let files = SYLLABUS.iter().flat_map(|lab| Hints::read(&folder.join(Hints::path(lab))));
    let mut counts = Vec::from_iter(files.map(|file| file.hints.len()));
    counts.sort();
    counts.get(counts.len() / 2).copied()
}

fn autograded_labs(folder: &Path) -> Option<Selection> {
    let script = files::read(&folder.join("run_autograder")).ok()?;
    selection(script.split_once("--labs ")?.1.split_whitespace().next()?).ok()
}

/// Names the source files that the course no longer has. They may be the instructor's own, so they stay.
fn name_old_sources(folder: &Path, course: &Course) -> Result<()> {
    let mut present = Vec::new();
    for source in ["src", "labs/src"] {
        gather(&folder.join(source), &mut present)?;
    }
    for path in present {
        if !course.contains_key(path.strip_prefix(folder)?) {
            print_line(format!("{} is no longer in the course; delete it.", path.display()));
        }
    }
    Ok(())
}

fn gather(path: &Path, paths: &mut Vec<PathBuf>) -> Result<()> {
    if BUILT.iter().any(|built| path == Path::new(built)) {
        return Ok(());
    }
    if path.is_dir() {
        return files::names_in(path)?.iter().try_for_each(|name| gather(&path.join(name), paths));
    }
    paths.push(path.to_owned());
    Ok(())
}

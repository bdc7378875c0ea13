//! `cargo lab handout`: the course as students get it.

use crate::course::SYLLABUS;
use crate::runner::grading::grade::{Selection, selected, selection};
use crate::runner::io::{Result, files, hints::Hints, print_line};
use std::path::{Path, PathBuf};

/// What a student gets. It lists what is included, so nothing else is included by accident.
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
    /// Keep only the first N hints of each lab; the third is close to the answer
    #[arg(long, value_name = "N", default_value = "3", value_parser = clap::value_parser!(u8).range(0..=3))]
    hints: u8,
    /// Write a corrected course over an earlier one, and leave out the files that students edit
    #[arg(long)]
    update: bool,
    /// Add setup.sh and run_autograder, so that a zip of the folder's contents is an autograder
    #[arg(long)]
    gradescope: bool,
    /// The labs that the autograder grades, such as 1-4,13 [default: all]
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
        let mut copies: Vec<(PathBuf, PathBuf)> = Vec::new();
        HANDED_OUT.iter().try_for_each(|path| gather(path.as_ref(), &mut copies))?;
        for lab in SYLLABUS {
            copies.extend(
                files::OURS
                    .iter()
                    .map(|name| lab.home().join(name))
                    .filter(|path| path.exists())
                    .map(|path| (path.clone(), path)),
            );
            if !self.update {
                for name in lab.starter_files()? {
                    copies.push((lab.starter().join(&name), lab.home().join(name)));
                }
            }
        }
        copies.iter().try_for_each(|(from, to)| files::copy(from, &folder.join(to)))?;
        for lab in SYLLABUS {
            files::write(
                &folder.join(Hints::path(lab)),
                Hints::shortened(lab, self.hints.into())?,
            )?;
        }
        if self.gradescope {
            self.write_scripts(folder)?;
        }
        if self.update {
            return report_update(folder, &copies).map(|()| true);
        }
        print_line(format!(
            "{} has the course, with no solutions. Students start with `cargo lab` there.",
            folder.display()
        ));
        Ok(true)
    }

    fn write_scripts(&self, folder: &Path) -> Result<()> {
        let labs = selected(self.labs.as_ref());
        let list = Vec::from_iter(labs.iter().map(|lab| lab.number())).join(",");
        for (name, script) in [
            ("setup.sh", include_str!("gradescope/setup.sh")),
            ("run_autograder", include_str!("gradescope/run_autograder")),
        ] {
            // Git on Windows may have changed the line ends, and bash refuses those.
            files::write(&folder.join(name), script.replace('\r', "").replace("LABS", &list))?;
            #[cfg(unix)]
            std::fs::set_permissions(
                folder.join(name),
                std::os::unix::fs::PermissionsExt::from_mode(0o755),
            )?;
        }
        Ok(())
    }
}

/// Names the source files that the course no longer has. They may be the instructor's own, so they stay.
fn report_update(folder: &Path, copies: &[(PathBuf, PathBuf)]) -> Result<()> {
    print_line(format!(
        "{} has the corrected course. No file that students edit was written.",
        folder.display()
    ));
    let mut present = Vec::new();
    for source in ["src", "labs/src"] {
        gather(&folder.join(source), &mut present)?;
    }
    for (path, _) in present {
        if !copies.iter().any(|(_, to)| folder.join(to) == path) {
            print_line(format!("{} is no longer in the course; delete it.", path.display()));
        }
    }
    Ok(())
}

fn gather(path: &Path, copies: &mut Vec<(PathBuf, PathBuf)>) -> Result<()> {
    if BUILT.iter().any(|built| path == Path::new(built)) {
        return Ok(());
    }
    if path.is_dir() {
        return files::names_in(path)?.iter().try_for_each(|name| gather(&path.join(name), copies));
    }
    copies.push((path.to_owned(), path.to_owned()));
    Ok(())
}

//! Finds the source files that a student handed in and that no lab was graded with.

use super::bare_files::BareFile;
use super::marks::Mark;
use crate::course::{Lab, SYLLABUS};
use crate::runner::io::files;
use std::path::{Path, PathBuf};

const SOURCE_EXTENSIONS: [&str; 4] = ["rs", "vert", "frag", "glsl"];

/// The ungraded files under `top`, as paths from there.
pub fn ungraded_files(top: &Path, marks: &[Mark]) -> Vec<PathBuf> {
    // A whole project also holds the labs of earlier weeks. They matter only if one of these is missing.
    let is_all_here = marks.iter().all(|mark| mark.is_begun);
    let is_wanted =
        |lab: &Lab| !is_all_here || marks.iter().any(|mark| mark.attempt.lab.folder == lab.folder);
    let mut paths = Vec::new();
    gather(top, None, &is_wanted, &mut paths);

    let graded_paths = marks.iter().flat_map(|mark| mark.files.iter().cloned());
    let mut graded: Vec<BareFile> = graded_paths.filter_map(BareFile::read).collect();
    let mut others: Vec<BareFile> = paths.into_iter().filter_map(BareFile::read).collect();
    others.retain(|file| is_source(file) && !graded.iter().any(|own| replaces(own, file)));
    while let Some(helper) =
        others.iter().position(|file| graded.iter().any(|own| includes(own, file)))
    {
        graded.push(others.remove(helper));
    }
    others.iter().map(|file| file.path.strip_prefix(top).unwrap_or(&file.path).into()).collect()
}

fn is_source(file: &BareFile) -> bool {
    let extension = file.name.extension().unwrap_or_default();
    SOURCE_EXTENSIONS.iter().any(|source| extension == *source)
}

/// Whether `graded` is `file`, or a later upload of it.
fn replaces(graded: &BareFile, file: &BareFile) -> bool {
    let is_later = graded.name == file.name
        && graded.upload > file.upload
        && graded.path.parent() == file.path.parent()
        && (file.lab.is_none() || file.lab.map(Lab::number) == graded.lab.map(Lab::number));
    graded.path == file.path || is_later
}

/// Whether `graded` names `file` as a module, or as a file to include.
fn includes(graded: &BareFile, file: &BareFile) -> bool {
    let is_near = graded.path.parent().is_some_and(|folder| file.path.starts_with(folder));
    let module = if file.name == Path::new("mod.rs") {
        file.path.parent().and_then(Path::file_name)
    } else {
        file.name.file_stem()
    };
    let module = module.unwrap_or_default().to_string_lossy();
    let text = files::read(&graded.path).unwrap_or_default().to_lowercase();
    is_near
        && (text.contains(&format!("mod {module};"))
            || text.contains(&format!("{}\"", file.name.display())))
}

/// Collects the files under `folder` that may be the student's work. `lab` is the lab that it is in.
fn gather(
    folder: &Path,
    lab: Option<&Lab>,
    is_wanted: &dyn Fn(&Lab) -> bool,
    found: &mut Vec<PathBuf>,
) {
    let is_project = folder.join("labs/README.md").exists();
    let is_course = folder.join("starters").is_dir() || folder.join("src/checks").is_dir();
    for name in files::names_in(folder).unwrap_or_default() {
        let word = name.to_string_lossy().to_lowercase();
        let path = folder.join(&name);
        if word.starts_with('.') || word.starts_with("backup-") || word == "__macosx" {
            continue;
        }
        if !path.is_dir() {
            let is_ours = (word == "build.rs" && (is_project || is_course))
                || lab.is_some_and(|lab| is_not_for_grading(lab, &path));
            if !is_ours {
                found.push(path);
            }
        } else if let Some(inner) = SYLLABUS.iter().find(|lab| lab.folder == word) {
            if is_wanted(inner) {
                gather(&path, Some(inner), is_wanted, found);
            }
        } else if word.starts_with("lab") || !(is_project || is_course) {
            gather(&path, lab, is_wanted, found);
        }
    }
}

/// Whether a file in a lab's folder is ours, a stretch, or the starter's with no change.
fn is_not_for_grading(lab: &Lab, path: &Path) -> bool {
    let name = Path::new(path.file_name().unwrap_or_default());
    let is_unchanged = match (files::read(path), files::read(&lab.starter().join(name))) {
        (Ok(own), Ok(starter)) => own == starter,
        _ => false,
    };
    is_unchanged
        || files::is_stretch(name)
        || files::OURS.iter().any(|ours| name == Path::new(ours))
}

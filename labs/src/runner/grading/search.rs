//! Finds a lab in what a student handed in, however it was packed, and says what was found.

use super::bare_files;
use super::submission::{Submission, not_submitted};
use crate::course::Lab;
use crate::runner::io::{Result, files};
use std::path::{Path, PathBuf};

/// How many folders deep an archive may have put the lab.
const DEEPEST: usize = 7;

fn folders_named(name: &str, under: &Path, depth: usize, found: &mut Vec<PathBuf>) {
    for entry in files::names_in(under).unwrap_or_default() {
        let (word, path) = (entry.to_string_lossy().to_lowercase(), under.join(&entry));
        if !path.is_dir() || path.is_symlink() || files::is_skipped(&word) {
            continue;
        } else if word == name {
            found.push(path);
        } else if depth < DEEPEST {
            folders_named(name, &path, depth + 1, found);
        }
    }
}

/// `graded` are all the labs that are being graded, and `top` is a copy of our own.
pub fn find(lab: &Lab, graded: &[&Lab], top: &Path) -> Result<Submission> {
    let (usual, wanted) = (top.join(lab.home()), lab.graded_files()?);
    let shown = |path: &Path| path.strip_prefix(top).unwrap_or(path).display().to_string();
    let mut folders = Vec::new();
    folders_named(lab.folder, top, 0, &mut folders);

    // Those that have any of the lab's files, and of these, those that have been worked on.
    let (mut present, mut worked) = (Vec::new(), Vec::new());
    for folder in folders {
        let own = lab.student_files(&folder)?;
        worked.extend(lab.is_begun(&folder).then(|| folder.clone()));
        present.extend(
            wanted.iter().any(|name| Lab::matching_file(name, &own).is_some()).then_some(folder),
        );
    }
    let bare = if worked.is_empty() { bare_files::find(lab, graded, top)? } else { None };
    let (found, mut doubt) = match bare {
        Some(bare) if bare.folder.is_some() => return Ok(bare),
        Some(bare) => (bare.note.map(|note| format!("; {note}")), bare.doubt),
        None => (None, None),
    };
    let folder = match &worked[..] {
        _ if worked.contains(&usual) => usual.clone(),
        [only] => only.clone(),
        [] if !present.is_empty() => present.swap_remove(0),
        [] => {
            let names: Vec<String> = wanted.iter().map(|name| name.display().to_string()).collect();
            let note = format!(
                "looked for {} in {}, and in any other folder named {}{}",
                names.join(" and "),
                shown(&usual),
                lab.folder,
                found.unwrap_or_default()
            );
            return Ok(Submission { note: Some(note), doubt, ..Submission::default() });
        }
        several => {
            let places: Vec<String> = several.iter().map(|folder| shown(folder)).collect();
            let note = format!(
                "there is no work in {}, and it is not clear which of {} is meant",
                shown(&usual),
                places.join(" and ")
            );
            return Ok(Submission {
                note: Some(note.clone()),
                doubt: Some(note),
                ..Submission::default()
            });
        }
    };

    let (own, mut notes) = (lab.student_files(&folder)?, Vec::new());
    notes.extend((folder != usual).then(|| format!("found in {}", shown(&folder))));
    notes.extend(worked.is_empty().then(|| "the starter, unchanged".into()));
    for name in &wanted {
        match Lab::matching_file(name, &own) {
            Some(found) if found == name => {}
            Some(found) => {
                notes.push(format!("{} is taken for {}", found.display(), name.display()))
            }
            None => {
                doubt = Some(not_submitted(name));
                notes.extend(doubt.clone());
            }
        }
    }
    let found = wanted.iter().filter_map(|name| Lab::matching_file(name, &own));
    Ok(Submission {
        files: found.map(|name| folder.join(name)).collect(),
        folder: Some(folder),
        note: (!notes.is_empty()).then(|| notes.join("; ")),
        doubt,
    })
}

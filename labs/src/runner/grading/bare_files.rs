//! Files that were handed in without their lab's folder, and perhaps under another name.

use super::submission::{Submission, not_submitted};
use crate::course::{Lab, SYLLABUS};
use crate::runner::io::{Result, files};
use std::path::{Path, PathBuf};

pub struct BareFile {
    pub path: PathBuf,
    /// Its name in lower case, without the number of an upload or an added `.txt`.
    pub name: PathBuf,
    /// 2 for `lab-2.rs` and for `lab (2).rs`. It is not the number of a lab.
    pub upload: u32,
    /// The lab that its first lines name, as those of each lab's main file do.
    pub lab: Option<&'static Lab>,
}

impl BareFile {
    /// `None` for a file that is ours, or that no lab could use.
    pub fn read(path: PathBuf) -> Option<Self> {
        let text = gasket_lab::internal::decode::text(&std::fs::read(&path).ok()?);
        let mut name = path.file_name()?.to_string_lossy().to_lowercase();
        if let Some(stem) = name.strip_suffix(".txt") {
            name = if !stem.contains('.') && text.contains("fn ") {
                format!("{stem}.rs")
            } else {
                stem.into()
            };
        }
        let (stem, end) = name.rsplit_once('.')?;
        let numbered = stem
            .trim_end_matches(')')
            .rsplit_once(['-', '('])
            .and_then(|(stem, number)| Some((stem.trim(), number.parse().ok()?)));
        let (stem, upload) = numbered.unwrap_or((stem, 0));
        let head: String = text.lines().take(3).collect();
        let lab = SYLLABUS.iter().find(|lab| {
            [':', ','].iter().any(|mark| head.contains(&format!("Lab {}{mark}", lab.number())))
        });
        let is_ours = name == "readme.md" || head.contains("Joins this lab to its checker");
        (files::is_work(&path) && !is_ours).then(|| Self {
            name: format!("{stem}.{end}").into(),
            path,
            upload,
            lab,
        })
    }

    /// Whether it is for `lab`, and can be for none of the others that are being graded.
    fn is_for(&self, lab: &Lab, graded: &[&Lab]) -> bool {
        let only = |fits: &dyn Fn(&PathBuf) -> bool| {
            let takers = graded
                .iter()
                .filter(|lab| lab.graded_files().is_ok_and(|names| names.iter().any(fits)));
            takers.map(|lab| lab.folder).eq([lab.folder])
        };
        match self.lab {
            Some(named) => named.folder == lab.folder,
            None => {
                only(&|name| *name == self.name)
                    || only(&|name| name.extension() == self.name.extension())
            }
        }
    }
}

/// The files under `folder` that are in no lab's folder, and in no copy of this project.
fn gather(folder: &Path, found: &mut Vec<PathBuf>) {
    let is_project = folder.join("labs/README.md").exists();
    for name in files::names_in(folder).unwrap_or_default() {
        let (word, path) = (name.to_string_lossy().to_lowercase(), folder.join(&name));
        if !path.is_dir() {
            found.extend((!is_project || word.starts_with("lab")).then_some(path));
        } else if !is_project
            && !files::is_skipped(&word)
            && !SYLLABUS.iter().any(|lab| lab.folder == word)
        {
            gather(&path, found);
        }
    }
}

/// Puts the bare files of `lab` into a new folder under `top`, which must be a copy of our own.
/// If there is no folder, the note says what was found. `None` means that nothing was.
pub fn find(lab: &Lab, graded: &[&Lab], top: &Path) -> Result<Option<Submission>> {
    let mut paths = Vec::new();
    gather(top, &mut paths);
    let shown = |path: &Path| path.strip_prefix(top).unwrap_or(path).display().to_string();
    let bare: Vec<BareFile> = paths.iter().cloned().filter_map(BareFile::read).collect();
    let (wanted, folder) = (lab.graded_files()?, top.join(".bare").join(lab.folder));
    let (mut chosen, mut notes, mut doubt) = (Vec::new(), Vec::new(), None);
    let mut missing: Option<String> = None;

    for name in &wanted {
        let mut fitting: Vec<&BareFile> = bare
            .iter()
            .filter(|file| file.is_for(lab, graded) && file.name.extension() == name.extension())
            .collect();
        // A file under another name can only be the first of the lab's files of its kind.
        let is_first =
            wanted.iter().find(|other| other.extension() == name.extension()) == Some(name);
        fitting.retain(|file| file.name == *name || (is_first && !wanted.contains(&file.name)));
        fitting.sort_by_key(|file| {
            std::cmp::Reverse((file.name == *name, file.lab.is_some(), file.upload))
        });
        match fitting[..] {
            [] => {
                missing = Some(not_submitted(name));
                notes.extend(missing.clone());
            }
            [best, next, ..]
                if (best.name == *name, best.lab.is_some())
                    == (next.name == *name, next.lab.is_some())
                    && (best.name != next.name || best.upload == next.upload) =>
            {
                doubt = Some(format!(
                    "it is not clear which of {} and {} is {}",
                    shown(&best.path),
                    shown(&next.path),
                    name.display()
                ));
            }
            [best, ..] => {
                notes.push(format!(
                    "{} is taken for {}",
                    shown(&best.path),
                    lab.home().join(name).display()
                ));
                chosen.push((&best.path, name));
            }
        }
    }

    let (Some((main, _)), None) = (chosen.first(), &doubt) else {
        let why = |path: &PathBuf| match bare.iter().find(|file| file.path == *path) {
            Some(BareFile { lab: Some(other), .. }) => {
                format!("{}, which says that it is for lab {}", shown(path), other.number())
            }
            Some(file) if wanted.iter().any(|name| name.extension() == file.name.extension()) => {
                format!("{}, which could be for several labs (choose one with --labs)", shown(path))
            }
            _ => format!("{}, which is not a file of this lab", shown(path)),
        };
        let found: Vec<String> = paths.iter().take(5).map(why).collect();
        // A file that names no lab, and that no lab has taken, may be this one's.
        let is_stray = |file: &BareFile| {
            file.lab.is_none()
                && wanted.contains(&file.name)
                && !graded.iter().any(|lab| file.is_for(lab, graded))
        };
        let is_in_doubt = doubt.is_some() || bare.iter().any(is_stray);
        let note = doubt.or((!found.is_empty()).then(|| format!("found {}", found.join("; "))));
        let doubt = note.clone().filter(|_| is_in_doubt);
        return Ok(note.map(|note| Submission {
            note: Some(note),
            doubt,
            ..Submission::default()
        }));
    };
    // Helper modules come too. An upload has no folders, so each also goes where `mod` looks for it.
    for file in bare.iter().filter(|file| !wanted.contains(&file.name)) {
        if let Some(inside) = main.parent().and_then(|parent| file.path.strip_prefix(parent).ok()) {
            let inside = inside.with_file_name(&file.name);
            [folder.join(&inside), folder.join("lab").join(&inside)]
                .iter()
                .try_for_each(|to| files::copy(&file.path, to))?;
        }
    }
    chosen.iter().try_for_each(|(path, name)| files::copy(path, &folder.join(name)))?;
    let files = chosen.iter().map(|&(path, _)| path.clone()).collect();
    Ok(Some(Submission {
        folder: Some(folder),
        note: Some(notes.join("; ")),
        doubt: missing,
        files,
    }))
}

//! Where a lab's files are, and how they are copied.

use super::Result;
use crate::course::Lab;
use gasket_lab::internal::Output;
use std::fs;
use std::path::{Path, PathBuf};

impl Lab {
    /// The handout, and the files that the student edits.
    pub(crate) fn home(&self) -> PathBuf {
        Path::new("labs").join(self.folder)
    }

    /// Untouched copies of exactly those files.
    pub(crate) fn starter(&self) -> PathBuf {
        Path::new("labs/starters").join(self.folder)
    }

    pub(crate) fn solution(&self) -> PathBuf {
        Path::new("labs/solutions").join(self.folder)
    }

    /// The names of the files that the student is given to edit.
    pub(crate) fn starter_files(&self) -> Result<Vec<PathBuf>> {
        names_in(&self.starter())
    }

    /// Those that the checks look at.
    pub(crate) fn graded_files(&self) -> Result<Vec<PathBuf>> {
        Ok(self.starter_files()?.into_iter().filter(|name| !is_stretch(name)).collect())
    }

    /// The student's files in `folder`: those of the starter that are there, and any that the
    /// student has added, such as `lab/util.rs`. Every command goes by this list.
    pub(crate) fn student_files(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        let (starter, mut names) = (self.starter_files()?, Vec::new());
        gather_work(folder, Path::new(""), &mut names)?;
        // The starter's files come first, as they did in the fingerprints of older progress files.
        names.sort_by_key(|name| !starter.contains(name));
        Ok(names)
    }

    /// Copies the starter into a lab that has none of the student's files, as a new lab in a
    /// corrected course does. A stretch that is missing is copied too.
    pub(crate) fn begin_if_empty(&self) -> Result<()> {
        let is_empty = self.student_files(&self.home())?.is_empty();
        for name in self.starter_files()? {
            if is_empty || (is_stretch(&name) && !self.home().join(&name).exists()) {
                copy(&self.starter().join(&name), &self.home().join(name))?;
            }
        }
        Ok(())
    }

    /// Whether `folder` has any of the starter's files with a change in it.
    pub(crate) fn is_begun(&self, folder: &Path) -> bool {
        let own = self.student_files(folder).unwrap_or_default();
        self.starter_files().unwrap_or_default().iter().any(|name| {
            Self::matching_file(name, &own).is_some_and(|own| {
                read(&folder.join(own)).ok() != read(&self.starter().join(name)).ok()
            })
        })
    }

    /// Changes whenever one of the student's files does.
    pub(crate) fn fingerprint(&self) -> Result<u64> {
        let contents = self
            .student_files(&self.home())?
            .into_iter()
            .filter(|name| !is_stretch(name))
            .flat_map(|name| fs::read(self.home().join(name)).unwrap_or_default());
        Ok(hash(contents))
    }

    /// The file in `files` that stands for `name`: itself, or the only one that differs in case
    /// alone.
    pub(crate) fn matching_file<'a>(name: &Path, files: &'a [PathBuf]) -> Option<&'a PathBuf> {
        let alike: Vec<&PathBuf> =
            files.iter().filter(|file| file.as_os_str().eq_ignore_ascii_case(name)).collect();
        alike
            .iter()
            .copied()
            .find(|file| *file == name)
            .or(alike.first().copied().filter(|_| alike.len() == 1))
    }

    /// Makes `stage` a copy of this lab with the student's files taken from `source`.
    /// Those that `source` lacks are the starter's.
    pub(crate) fn stage(&self, source: &Path, stage: &Path) -> Result<()> {
        let files = self.student_files(source)?;
        files.iter().try_for_each(|name| copy(&source.join(name), &stage.join(name)))?;
        for name in self.starter_files()? {
            let from = Self::matching_file(&name, &files)
                .map_or(self.starter().join(&name), |own| source.join(own));
            copy(&from, &stage.join(name))?;
        }
        OURS.iter()
            .filter(|name| self.home().join(name).exists())
            .try_for_each(|name| copy(&self.home().join(name), &stage.join(name)))
    }
}

/// What a lab's folder holds besides the student's files.
pub const OURS: [&str; 7] = [
    "README.md",
    "Cargo.toml",
    "main.rs",
    "with_criterion.rs",
    "figure.svg",
    "cores.svg",
    "target.png",
];
/// The endings of what a lab's code can use. Pictures that were saved, and editors' spare copies,
/// are not work.
const WORK: [&str; 7] = ["rs", "vert", "frag", "glsl", "md", "txt", "csv"];
const DEEPEST: usize = 6;

pub fn is_stretch(name: &Path) -> bool {
    name.with_extension("") == Path::new("stretch")
}

pub fn is_work(path: &Path) -> bool {
    path.extension().is_some_and(|end| WORK.iter().any(|work| end.eq_ignore_ascii_case(work)))
}

/// Whether a name is hidden, or that of a folder with copies of the labs or with nothing of use.
pub fn is_skipped(name: &str) -> bool {
    let skipped =
        ["starters", "solutions", "target", "__macosx", "samples", "thumbs.db", "desktop.ini"];
    name.starts_with('.') || skipped.contains(&name.to_lowercase().as_str())
}

fn gather_work(folder: &Path, inside: &Path, names: &mut Vec<PathBuf>) -> Result<()> {
    if !folder.join(inside).is_dir() || inside.components().count() > DEEPEST {
        return Ok(());
    }
    for name in names_in(&folder.join(inside))? {
        let (word, name) = (name.to_string_lossy().to_lowercase(), inside.join(&name));
        let is_ours = inside.as_os_str().is_empty()
            && OURS.iter().any(|ours| ours.eq_ignore_ascii_case(&word));
        let path = folder.join(&name);
        if is_ours
            || word.starts_with(['.', '#'])
            || word.starts_with("backup-")
            || word == "target"
        {
            continue;
        } else if path.is_dir() && !path.is_symlink() {
            gather_work(folder, &name, names)?;
        } else if path.is_file() && is_work(&path) {
            names.push(name);
        }
    }
    Ok(())
}

fn about(path: &Path) -> impl Fn(std::io::Error) -> String {
    move |error| format!("{}: {error}", path.display())
}

/// A path that the user named as a source of work.
pub fn existing(path: PathBuf) -> Result<PathBuf> {
    if !path.exists() {
        return Err(format!("{} does not exist; name a folder or a zip", path.display()).into());
    }
    Ok(path)
}

pub fn names_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut names: Vec<PathBuf> = fs::read_dir(folder)
        .map_err(about(folder))?
        .map(|entry| Ok(entry?.file_name().into()))
        .collect::<std::io::Result<_>>()?;
    names.sort();
    Ok(names)
}

/// With `\n` line ends, whatever git made of them.
pub fn read(path: &Path) -> Result<String> {
    Ok(fs::read_to_string(path).map_err(about(path))?.replace("\r\n", "\n"))
}

pub fn copy(from: &Path, to: &Path) -> Result<()> {
    to.parent().into_iter().try_for_each(fs::create_dir_all).map_err(about(to))?;
    Ok(fs::copy(from, to).map(drop).map_err(about(from))?)
}

/// Writes a file whole or not at all, as `gasket` does.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    Ok(Output::reserve(path)?.write(|file| file.write_all(contents.as_ref()))?)
}

/// A flag, and the path that it names if it is given.
pub type Flag<'a> = (&'a str, Option<&'a Path>);

/// Checks, before the work begins, that each output can be written and replaces no input.
pub fn check_outputs<'a>(inputs: &[Flag<'a>], outputs: &[Flag<'a>]) -> Result<()> {
    let given = |flags: &[Flag<'a>]| {
        Vec::from_iter(flags.iter().filter_map(|&(flag, path)| Some((flag, path?))))
    };
    gasket_lab::internal::check_distinct(&given(inputs), &given(outputs))?;
    Ok(given(outputs).into_iter().try_for_each(|(_, path)| Output::reserve(path).map(drop))?)
}

/// A temporary folder that no other user can look into.
pub fn private_folder() -> Result<tempfile::TempDir> {
    let folder = tempfile::tempdir()?;
    #[cfg(unix)]
    fs::set_permissions(&folder, std::os::unix::fs::PermissionsExt::from_mode(0o700))?;
    Ok(folder)
}

/// FNV-1a, which unlike the standard hasher is the same in every version of Rust.
pub fn hash(bytes: impl IntoIterator<Item = u8>) -> u64 {
    bytes.into_iter().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

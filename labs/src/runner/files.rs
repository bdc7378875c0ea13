//! Where a lab's files are, and copying them about.

use super::Result;
use crate::course::Lab;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

impl Lab {
    /// The handout, and the files that the student edits.
    pub(super) fn home(&self) -> PathBuf {
        Path::new("labs").join(self.folder)
    }

    /// Untouched copies of exactly those files.
    pub(super) fn starter(&self) -> PathBuf {
        Path::new("labs/starters").join(self.folder)
    }

    pub(super) fn solution(&self) -> PathBuf {
        Path::new("labs/solutions").join(self.folder)
    }

    /// The names of the files that the student edits.
    pub(super) fn student_files(&self) -> Result<Vec<PathBuf>> {
        names_in(&self.starter())
    }

    /// Changes whenever one of the student's files does.
    pub(super) fn fingerprint(&self) -> Result<u64> {
        let contents = self
            .student_files()?
            .into_iter()
            .flat_map(|name| fs::read(self.home().join(name)).unwrap_or_default());
        // FNV-1a, which unlike the standard hasher is the same in every version of Rust.
        Ok(contents.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        }))
    }

    /// Makes `stage` a copy of this lab with the student's files taken from `source`.
    /// Those that `source` lacks are the starter's.
    pub(super) fn stage(&self, source: &Path, stage: &Path) -> Result<()> {
        let own = self.student_files()?;
        for name in names_in(&self.home())?
            .iter()
            .filter(|name| self.home().join(name).is_file() && !own.contains(name))
        {
            copy(&self.home().join(name), &stage.join(name))?;
        }
        own.iter().try_for_each(|name| {
            let folder =
                if source.join(name).is_file() { source.to_owned() } else { self.starter() };
            copy(&folder.join(name), &stage.join(name))
        })
    }
}

fn about(path: &Path) -> impl Fn(std::io::Error) -> String {
    move |error| format!("{}: {error}", path.display())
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

/// A new file beside `path`. Making it shows that `path` can be written.
pub fn draft(path: &Path) -> Result<tempfile::NamedTempFile> {
    if path.is_dir() {
        return Err(format!("{} is a folder; name a file", path.display()).into());
    }
    let folder = path.parent().unwrap_or(Path::new("."));
    Ok(tempfile::Builder::new()
        .make_in(folder, |draft| fs::File::create_new(draft))
        .map_err(|error| format!("cannot write {}: {}", path.display(), error.kind()))?)
}

/// Writes a file whole or not at all.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    let mut draft = draft(path)?;
    draft.write_all(contents.as_ref()).map_err(about(path))?;
    Ok(draft.persist(path).map(drop).map_err(|error| about(path)(error.error))?)
}

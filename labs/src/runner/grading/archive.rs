//! Copies handed-in work from folders and zips into a folder of ours, within limits.
//!
//! Only files that a lab can use get their contents. The others become empty files, so that a note
//! can name them. Links are left out, and no entry can land outside the folder.

use crate::runner::io::{Result, files};
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

const MIB: u64 = 1 << 20;
const LARGEST_SOURCE: u64 = MIB;
const LARGEST_ZIP: u64 = 100 * MIB;
/// Zips inside zips of one student.
const DEEPEST_ZIP: usize = 3;
const DEEPEST_FOLDER: usize = 16;

pub struct Unpacker {
    bytes_left: u64,
    entries_left: usize,
    /// What was left out: where it would have gone, and why.
    pub problems: Vec<(PathBuf, String)>,
}

/// Whether a file or a folder is not worth unpacking.
fn is_left_out(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    // Outside the course's `labs`, a folder of this name may hold the student's own work.
    let may_be_work = name.eq_ignore_ascii_case("solutions")
        && !path.parent().is_some_and(|parent| parent.ends_with("labs"));
    files::is_skipped(&name) && !may_be_work
}

pub fn is_zip(path: &Path) -> bool {
    path.extension().is_some_and(|end| end.eq_ignore_ascii_case("zip"))
}

impl Unpacker {
    pub fn for_class() -> Self {
        Self { bytes_left: 4096 * MIB, entries_left: 500_000, problems: Vec::new() }
    }

    pub fn for_student() -> Self {
        Self { bytes_left: 200 * MIB, entries_left: 5_000, problems: Vec::new() }
    }

    /// Copies a file or a folder to `to`, and unpacks each zip into a folder of its name.
    /// An error means that a limit was reached.
    pub fn copy(&mut self, from: &Path, to: &Path) -> Result<()> {
        self.copy_at(from, to, 0, 0)
    }

    fn copy_at(&mut self, from: &Path, to: &Path, folders: usize, zips: usize) -> Result<()> {
        if from.is_dir() {
            self.count_entry()?;
            fs::create_dir_all(to)?;
            let names = files::names_in(from).unwrap_or_else(|error| {
                self.problems.push((to.into(), format!("cannot be read: {error}")));
                Vec::new()
            });
            for name in names.iter().filter(|_| folders < DEEPEST_FOLDER) {
                if !is_left_out(&to.join(name)) && !from.join(name).is_symlink() {
                    self.copy_at(&from.join(name), &to.join(name), folders + 1, zips)?;
                }
            }
        } else if !is_zip(to) && from.is_file() {
            self.write(File::open(from), to)?;
        } else if zips == DEEPEST_ZIP {
            self.problems.push((
                to.into(),
                format!("is inside {DEEPEST_ZIP} other zips, and is not opened"),
            ));
        } else if from.is_file() {
            let (inner, known) = (files::private_folder()?, self.problems.len());
            if let Err(error) = self.unzip(from, inner.path()) {
                self.problems.push((to.into(), format!("cannot be unpacked: {error}")));
            } else {
                self.copy_at(inner.path(), to, folders, zips + 1)?;
            }
            for (path, _) in &mut self.problems[known..] {
                *path = to.join(path.strip_prefix(inner.path()).unwrap_or(path));
            }
        }
        Ok(())
    }

    /// Unpacks one zip, and leaves any zips in it as they are.
    pub fn unzip(&mut self, zip: &Path, into: &Path) -> Result<()> {
        let mut archive = zip::ZipArchive::new(File::open(zip)?)?;
        for index in 0..archive.len() {
            let (name, is_link) = {
                let entry = archive.by_index_raw(index)?;
                // Some Windows tools put backslashes between folders.
                (entry.name().replace('\\', "/"), entry.is_symlink())
            };
            let parts: Vec<&str> =
                name.split('/').filter(|part| !["", "."].contains(part)).collect();
            let is_outside = |part: &&str| *part == ".." || (cfg!(windows) && part.contains(':'));
            let path = into.join(
                parts.iter().copied().take_while(|part| !is_outside(part)).collect::<PathBuf>(),
            );
            if name.starts_with('/') || parts.iter().any(is_outside) {
                self.problems.push((
                    path,
                    format!("has an entry {name:?} that points outside it, which is left out"),
                ));
            } else if is_link || path.ancestors().take(parts.len()).any(is_left_out) {
                continue;
            } else if name.ends_with('/') {
                self.count_entry()?;
                self.problems.extend(
                    fs::create_dir_all(&path)
                        .err()
                        .map(|error| (path, format!("cannot be made: {error}"))),
                );
            } else {
                self.write(archive.by_index(index).map_err(std::io::Error::other), &path)?;
            }
        }
        Ok(())
    }

    fn count_entry(&mut self) -> Result<()> {
        self.entries_left = self.entries_left.checked_sub(1).ok_or("there are too many files")?;
        Ok(())
    }

    fn write(&mut self, contents: std::io::Result<impl Read>, to: &Path) -> Result<()> {
        self.count_entry()?;
        let limit = if is_zip(to) { LARGEST_ZIP } else { LARGEST_SOURCE };
        let mut bytes = Vec::new();
        // A zip may lie about its sizes, so the limit is on what is really read.
        let read = if is_zip(to) || files::is_work(to) {
            contents.and_then(|contents| contents.take(limit + 1).read_to_end(&mut bytes))
        } else {
            Ok(0)
        };
        self.bytes_left = self
            .bytes_left
            .checked_sub(bytes.len() as u64)
            .ok_or("the files are too large together")?;
        let written = read.and_then(|length| {
            if length as u64 > limit {
                return Err(std::io::Error::other(format!(
                    "it is larger than {} MiB",
                    limit / MIB
                )));
            }
            to.parent().into_iter().try_for_each(fs::create_dir_all)?;
            fs::write(to, bytes)
        });
        self.problems
            .extend(written.err().map(|error| (to.into(), format!("is left out: {error}"))));
        Ok(())
    }
}

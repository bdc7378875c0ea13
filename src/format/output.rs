//! Files are written whole or not at all.
//!
//! The bytes go to a new file beside the old one, which takes its name only when complete.

use crate::system::interrupt::{self, Interruptible};
use crate::system::terminal;
use crate::{Error, Result};
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// A path that was found writable before the work began. `-` is standard output.
pub struct Output {
    /// As the user typed it.
    path: PathBuf,
}

impl Output {
    /// Checks that `path` can be written, and leaves everything as it was.
    pub fn reserve(path: &Path) -> Result<Self> {
        let output = Self { path: path.to_owned() };
        let check = || {
            if path.is_dir()
                || path.as_os_str().to_string_lossy().ends_with(std::path::is_separator)
            {
                return Err(io::Error::other("it is a folder; name a file in it"));
            }
            if output.is_stream() {
                return Ok(());
            }
            match File::options().append(true).open(path) {
                Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
                _ => output.temporary_file().map(drop),
            }
        };
        check().map_err(|error| Error::writing(path, error))?;
        Ok(output)
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn is_standard_output(&self) -> bool {
        self.path == Path::new("-") || self.path == Path::new("/dev/stdout")
    }

    /// A pipe or a device has no old contents to protect, and must not be replaced by a file.
    pub fn is_stream(&self) -> bool {
        self.is_standard_output()
            || fs::metadata(&self.path).is_ok_and(|metadata| !metadata.is_file())
    }

    /// Opens the path itself, for writing that cannot wait until the end.
    pub fn open(&self) -> io::Result<Box<dyn Write>> {
        if self.is_standard_output() {
            return Ok(Box::new(io::stdout()));
        }
        Ok(Box::new(File::create(&self.path)?))
    }

    /// Replaces the file by what `contents` writes, if all of that succeeds.
    pub fn write(&self, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let buffered = |sink: &mut dyn Write| {
            let mut sink = BufWriter::new(sink);
            contents(&mut sink).and_then(|()| sink.flush())
        };
        if self.is_stream() {
            let written = self.open().and_then(|mut stream| buffered(&mut stream));
            return terminal::unless_closed(&self.path, written);
        }
        // Dropping the temporary file removes it, so Ctrl-C must wait for that.
        let write = || {
            let mut temporary_file = self.temporary_file()?;
            // A private file stays private, also while it is written.
            if let Ok(old) = fs::metadata(&self.path) {
                temporary_file.as_file().set_permissions(old.permissions())?;
            }
            buffered(&mut Interruptible(temporary_file.as_file_mut()))?;
            temporary_file.as_file().sync_all()?;
            temporary_file.persist(resolve(&self.path)).map(drop).map_err(|error| error.error)
        };
        interrupt::deferred(write).map_err(|error| Error::writing(&self.path, error))
    }

    /// A file with no name, on the same disk, which the system removes however the program ends.
    pub fn scratch_file(&self) -> io::Result<File> {
        match resolve(&self.path).parent() {
            Some(folder) if !self.is_stream() => tempfile::tempfile_in(folder),
            _ => tempfile::tempfile(),
        }
    }

    /// A new file in the same folder, because only there is renaming a single step.
    fn temporary_file(&self) -> io::Result<NamedTempFile> {
        let target = resolve(&self.path);
        let folder = target.parent().unwrap_or(Path::new("."));
        if !folder.is_dir() {
            return Err(io::Error::other("its folder does not exist"));
        }
        tempfile::Builder::new().prefix(".gasket-").make_in(folder, |path| File::create_new(path))
    }
}

/// The file that `path` stands for, through any links, whether it exists yet or not.
fn resolve(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 16;
    path.canonicalize().unwrap_or_else(|_| {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let follow = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
        let links = std::iter::successors(Some(path.clone()), follow);
        let path = links.take(MOST_LINKS).last().unwrap_or(path);
        let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
        folder
            .zip(path.file_name())
            .map_or_else(|| path.clone(), |(folder, name)| folder.join(name))
    })
}

/// A flag, and the path that it names.
pub type Named<'a> = (&'a str, &'a Path);

/// Refuses to write one file twice, or over an input. An input that is a folder stands for every
/// file that is in it.
pub fn check_distinct(inputs: &[Named<'_>], outputs: &[Named<'_>]) -> Result<()> {
    // On Windows and macOS, names that differ only in case are one file.
    let place = |path: &Path| {
        let path = if path == Path::new("-") { Path::new("/dev/stdout") } else { path };
        PathBuf::from(resolve(path).to_string_lossy().to_lowercase())
    };
    for (index, &(flag, path)) in outputs.iter().enumerate() {
        let own = place(path);
        let shown = path.display();
        for &(other, earlier) in inputs.iter().chain(&outputs[..index]) {
            let problem = if own == place(earlier) && own != Path::new("/dev/null") {
                format!("{other} and {flag} both name {shown}; give each a file of its own")
            } else if path.is_file() && own.starts_with(place(earlier)) {
                format!(
                    "{flag} would replace {shown}, which belongs to {other}; name a file elsewhere"
                )
            } else {
                continue;
            };
            return Err(Error::Usage(problem));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(unix)]
    #[test]
    fn one_file_is_known_by_any_spelling() {
        let folder = tempfile::tempdir().unwrap();
        let at = |name: &str| folder.path().join(name);
        fs::create_dir(at("in")).unwrap();
        fs::write(at("in/old"), "").unwrap();
        std::os::unix::fs::symlink("new", at("link")).unwrap();
        let clash = |one: &Path, other: &Path| {
            check_distinct(&[("--in", &at("in"))], &[("--a", one), ("--b", other)]).is_err()
        };
        for spelling in ["./new", "in/../new", "NEW", "link", "in/old"] {
            assert!(clash(&at("new"), &at(spelling)), "{spelling}");
        }
        assert!(clash("-".as_ref(), "/dev/stdout".as_ref()));
        assert!(!clash(&at("new"), &at("in/new")));
        assert!(!clash("/dev/null".as_ref(), "/dev/null".as_ref()));
    }

    #[test]
    fn a_write_that_fails_halfway_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("kept.png");
        fs::write(&path, "old").unwrap();
        let failed = Output::reserve(&path).unwrap().write(|file| {
            file.write_all(&[0; 100_000])?;
            Err(io::Error::other("disk full"))
        });
        assert!(failed.unwrap_err().to_string().contains("disk full"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}

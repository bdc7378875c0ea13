//! The `build-*` folders in which labs are compiled. A runner that is killed cannot delete its
//! own, so each holds a lock, and the next runner sweeps away those that nobody has locked.

use crate::harness::lifeline::LOCK_FILE;
use crate::runner::io::Result;
use std::fs::{self, File};
use std::path::Path;

/// It is deleted when dropped.
pub struct Workspace {
    // Fields are dropped in order, and Windows deletes no open file.
    _lock: File,
    folder: tempfile::TempDir,
}

impl Workspace {
    pub fn new(scratch: &Path) -> Result<Self> {
        let folder = tempfile::Builder::new().prefix("build-").tempdir_in(scratch)?;
        // It gets its name only once it is locked, so that no sweep can come between.
        let lock = File::create(folder.path().join(".new"))?;
        if lock.lock().is_ok() {
            fs::rename(folder.path().join(".new"), folder.path().join(LOCK_FILE))?;
        }
        Ok(Self { _lock: lock, folder })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    pub fn sweep(scratch: &Path) {
        for entry in fs::read_dir(scratch).into_iter().flatten().flatten() {
            let age =
                entry.metadata().ok().and_then(|folder| folder.modified().ok()?.elapsed().ok());
            let is_abandoned = match File::open(entry.path().join(LOCK_FILE)) {
                Ok(lock) => lock.try_lock().is_ok(),
                Err(_) => age.is_some_and(|age| age.as_secs() > 600),
            };
            if is_abandoned && entry.file_name().to_string_lossy().starts_with("build-") {
                let _ = fs::remove_dir_all(entry.path());
            }
        }
    }
}

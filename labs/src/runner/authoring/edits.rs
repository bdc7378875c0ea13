//! Writes the files of a handout, and keeps those that the instructor has edited.
//!
//! The handout has a record of each file as it was written. A file that differs from it is edited.

use crate::runner::io::{Result, files};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const RECORD: &str = "labs/handout.json";

pub struct Edits {
    folder: PathBuf,
    /// The hash of each file, by its path with `/` in it.
    record: BTreeMap<String, u64>,
    /// With no record, an edit cannot be told from a correction. The old files are copied to here.
    backup: Option<PathBuf>,
    notes: Vec<String>,
}

/// Git may change the line ends, and that is no edit.
fn hash(contents: &[u8]) -> u64 {
    files::hash(contents.iter().copied().filter(|&byte| byte != b'\r'))
}

impl Edits {
    pub fn of(folder: &Path) -> Result<Self> {
        std::fs::create_dir_all(folder)
            .map_err(|error| format!("cannot make {}: {error}", folder.display()))?;
        let record = std::fs::read(folder.join(RECORD)).ok();
        let record = record.and_then(|json| serde_json::from_slice(&json).ok());
        // It is beside the handout, so that it is not published with it.
        let real = folder.canonicalize()?;
        let name = real.file_name().unwrap_or_default().display();
        let mut backups =
            (1..).map(|number: u32| real.with_file_name(format!("{name}-backup-{number}")));
        Ok(Self {
            folder: folder.into(),
            backup: backups.find(|path| !path.exists()).filter(|_| record.is_none()),
            record: record.unwrap_or_default(),
            notes: Vec::new(),
        })
    }

    pub fn write(&mut self, path: &Path, contents: &[u8]) -> Result<()> {
        let (name, target) = (path.to_string_lossy().replace('\\', "/"), self.folder.join(path));
        let (present, new) = (std::fs::read(&target).ok().map(|it| hash(&it)), hash(contents));
        let written = self.record.get(&name).copied();
        if present.is_some_and(|present| present != new && Some(present) != written) {
            let Some(backup) = &self.backup else {
                let more = if written == Some(new) {
                    ""
                } else {
                    " It lacks a correction; delete it and update again to get that."
                };
                self.notes.push(format!("{name} has your edits, and is kept.{more}"));
                return Ok(());
            };
            files::copy(&target, &backup.join(path))?;
        }
        if present != Some(new) {
            create(&target, contents).map_err(|error| format!("{}: {error}", target.display()))?;
        }
        self.record.insert(name, new);
        Ok(())
    }

    /// Writes the record, and returns what the instructor should know.
    pub fn finish(mut self) -> Result<Vec<String>> {
        files::write(&self.folder.join(RECORD), serde_json::to_string_pretty(&self.record)?)?;
        if let Some(backup) = self.backup.filter(|backup| backup.exists()) {
            self.notes.push(format!(
                "The handout had no {RECORD}, which shows your edits. Every file that was replaced is kept in {}.",
                backup.display()
            ));
        }
        Ok(self.notes)
    }
}

fn create(path: &Path, contents: &[u8]) -> std::io::Result<()> {
    path.parent().into_iter().try_for_each(std::fs::create_dir_all)?;
    std::fs::write(path, contents)?;
    #[cfg(unix)]
    if contents.starts_with(b"#!/") {
        std::fs::set_permissions(path, std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
    }
    Ok(())
}

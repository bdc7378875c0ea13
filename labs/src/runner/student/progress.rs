//! What `cargo lab list` and `cargo lab hint` remember. Grading never reads it.

use crate::course::Lab;
use crate::protocol::Status;
use crate::runner::io::{Result, files};
use gasket_lab::internal::decode;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const PATH: &str = "labs/.progress.json";

/// A field that a file lacks takes its default, so older files keep opening.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    pub status: Option<Status>,
    pub points: u32,
    /// Of the student's files when they were checked.
    pub fingerprint: u64,
    pub hints_seen: usize,
}

/// By the lab's number. A damaged file is set aside. That costs only the ticks, which a check
/// brings back.
fn all() -> Result<BTreeMap<String, Progress>> {
    let bytes = match std::fs::read(PATH) {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Ok(BTreeMap::new()),
        bytes => bytes.map_err(|error| format!("{PATH}: {error}"))?,
    };
    serde_json::from_str(&decode::text(&bytes)).or_else(
        |error| {
            let names = (1..).map(|number: u32| format!("labs/.progress.damaged-{number}.json"));
            let kept = names
                .into_iter()
                .find(|name| !std::path::Path::new(name).exists())
                .unwrap_or_default();
            std::fs::rename(PATH, &kept)
                .map_err(|error| format!("{PATH} is damaged, and cannot be renamed: {error}"))?;
            eprintln!("warning: {PATH} is damaged ({error}). It is kept as {kept}.\nYour work is untouched, and `cargo lab check` restores your progress.");
            Ok(BTreeMap::new())
        },
    )
}

impl Progress {
    pub fn of(lab: &Lab) -> Self {
        all().ok().and_then(|mut all| all.remove(lab.number())).unwrap_or_default()
    }

    /// Whether the lab's files have changed since they were checked.
    pub fn is_stale(&self, lab: &Lab) -> bool {
        self.status.is_some() && lab.fingerprint().ok() != Some(self.fingerprint)
    }

    /// Whether the lab passed with the files that it has now.
    pub fn has_passed(lab: &Lab) -> bool {
        let progress = Self::of(lab);
        progress.status == Some(Status::Passed) && !progress.is_stale(lab)
    }

    /// A verdict or a hint is of use even if it cannot be remembered, so this does not fail.
    pub fn save(self, lab: &Lab) {
        let saved = all().and_then(|mut all| {
            all.insert(lab.number().into(), self);
            files::write(PATH.as_ref(), serde_json::to_string_pretty(&all)?)
        });
        if let Err(error) = saved {
            eprintln!("warning: `cargo lab list` will not remember this: {error}");
        }
    }
}

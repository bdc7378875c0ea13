//! What `cargo lab list` and `cargo lab hint` remember. Grading never reads it.

use super::{Result, files};
use crate::course::Lab;
use crate::verdict::Status;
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

/// By the lab's number. A damaged file costs only the ticks, which a check brings back.
fn all() -> BTreeMap<String, Progress> {
    std::fs::read(PATH)
        .ok()
        .and_then(|bytes| serde_json::from_slice(&bytes).ok())
        .unwrap_or_default()
}

impl Progress {
    pub fn of(lab: &Lab) -> Self {
        all().remove(lab.number()).unwrap_or_default()
    }

    pub fn save(self, lab: &Lab) -> Result<()> {
        let mut all = all();
        all.insert(lab.number().into(), self);
        files::write(PATH.as_ref(), serde_json::to_string_pretty(&all)?)
    }
}

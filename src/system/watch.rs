//! Notices that a file, or any file in a folder, has been saved.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

/// Asking for a file's date by its name works with every editor, also those that save by
/// putting a new file in the old one's place.
const INTERVAL: Duration = Duration::from_millis(100);

type Timestamps = Vec<(PathBuf, SystemTime, u64)>;

pub struct FileWatcher {
    path: PathBuf,
    /// The stamps of the version that was last reported.
    reported: Timestamps,
    /// The stamps at the last poll. A change is reported once the files have stopped changing.
    seen: Timestamps,
    last_poll: Instant,
}

fn timestamps(path: &Path) -> Timestamps {
    let is_shader = |file: &PathBuf| {
        file.extension()
            .is_some_and(|end| ["vert", "frag", "comp", "glsl"].iter().any(|known| end == *known))
    };
    let files = match std::fs::read_dir(path) {
        Ok(folder) => folder.flatten().map(|entry| entry.path()).filter(is_shader).collect(),
        Err(_) => vec![path.to_owned()],
    };
    let stamp = |file: PathBuf| {
        let metadata = std::fs::metadata(&file).ok().filter(std::fs::Metadata::is_file)?;
        Some((file, metadata.modified().ok()?, metadata.len()))
    };
    let mut timestamps: Timestamps = files.into_iter().filter_map(stamp).collect();
    timestamps.sort();
    timestamps
}

impl FileWatcher {
    /// Watches a file, or the shaders in a folder.
    pub fn new(path: &Path) -> Self {
        Self {
            path: path.to_owned(),
            reported: timestamps(path),
            seen: timestamps(path),
            last_poll: Instant::now(),
        }
    }

    /// True once for each change.
    pub fn has_changed(&mut self) -> bool {
        if self.last_poll.elapsed() < INTERVAL {
            return false;
        }
        self.last_poll = Instant::now();
        let now = timestamps(&self.path);
        let is_settled = std::mem::replace(&mut self.seen, now.clone()) == now;
        is_settled && std::mem::replace(&mut self.reported, now) != self.seen
    }
}

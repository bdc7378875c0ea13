//! What the window knows of the user's .ifs file.

use crate::format::ifs::Collection;
use crate::system::watch::FileWatcher;
use std::path::Path;

pub struct IfsFile {
    pub watch: FileWatcher,
    pub error: Option<String>,
    /// The name of each entry, and whether it can be drawn.
    pub entries: Vec<(String, bool)>,
}

pub fn entries(collection: &Collection) -> Vec<(String, bool)> {
    collection.entries.iter().map(|entry| (entry.name.clone(), entry.system.is_ok())).collect()
}

impl IfsFile {
    pub fn new(path: &Path) -> Self {
        // A pipe can be read only once, and the flags have done that.
        let collection = path.is_file().then(|| Collection::read(path).ok()).flatten();
        Self {
            watch: FileWatcher::new(path),
            error: None,
            entries: collection.as_ref().map(entries).unwrap_or_default(),
        }
    }
}

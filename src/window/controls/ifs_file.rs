//! The user's .ifs file: chooses among its entries, and reads it again when it is saved.

use super::notice::Notice;
use crate::format::ifs::Collection;
use crate::scene::ifs::Selection;
use crate::system::{terminal, watch::FileWatcher};
use crate::{Result, Settings};
use std::path::Path;

pub struct IfsFile {
    watcher: FileWatcher,
    /// Why the picture is not that of the file as it was last saved.
    pub error: Option<String>,
    /// The name of each entry, and whether it can be drawn.
    pub entries: Vec<(String, bool)>,
}

/// Which entry to draw.
#[derive(Clone, Copy)]
pub enum Choice {
    /// The same by name, or if it was renamed, whatever is in its place.
    Same,
    Index(usize),
    /// The next that can be drawn. After the last comes the first.
    Next,
    Previous,
}

impl IfsFile {
    pub fn new(path: &Path) -> Self {
        // A pipe can be read only once, and the flags have done that.
        let collection = path.is_file().then(|| Collection::read(path).ok()).flatten();
        Self {
            watcher: FileWatcher::new(path),
            error: None,
            entries: collection.as_ref().map(entries).unwrap_or_default(),
        }
    }

    /// Reads the file again if it has been saved, and says whether it has.
    pub fn watch(&mut self, settings: &mut Settings, notice: &mut Notice) -> bool {
        let has_changed = self.watcher.has_changed();
        if has_changed {
            self.load(Choice::Same, settings, notice);
        }
        has_changed
    }

    /// Reads the file again. If that fails, the last picture stays, with the error over it.
    pub fn load(&mut self, choice: Choice, settings: &mut Settings, notice: &mut Notice) {
        self.error = self.try_load(choice, settings, notice).err().map(|error| error.to_string());
        if let Some(error) = &self.error {
            terminal::eprint(format!("error: {error}"));
        }
    }

    fn try_load(
        &mut self,
        choice: Choice,
        settings: &mut Settings,
        notice: &mut Notice,
    ) -> Result<()> {
        let Some(old) = &settings.ifs else { return Ok(()) };
        let collection = Collection::read(&old.path)?;
        self.entries = entries(&collection);
        let (selection, attractor) = collection.select(choice.index(&collection, old))?;
        selection.warnings.iter().for_each(|warning| notice.show(warning));
        settings.ifs = Some(selection);
        settings.params.attractor = attractor;
        if !settings.params.is_solid() {
            settings.spin = 0.0;
        }
        Ok(())
    }
}

impl Choice {
    fn index(self, collection: &Collection, old: &Selection) -> usize {
        let count = collection.entries.len();
        let now = old.index.min(count - 1);
        let can_be_drawn = |index: &usize| collection.entries[*index].system.is_ok();
        let mut others = (now + 1..count).chain(0..now);
        match self {
            Self::Same => collection.find(Some(&old.selector)).unwrap_or(now),
            Self::Index(index) => index.min(count - 1),
            Self::Next => others.find(can_be_drawn).unwrap_or(now),
            Self::Previous => others.rfind(can_be_drawn).unwrap_or(now),
        }
    }
}

fn entries(collection: &Collection) -> Vec<(String, bool)> {
    collection.entries.iter().map(|entry| (entry.name.clone(), entry.system.is_ok())).collect()
}

//! Follows the user's .ifs file: steps through its entries, and redraws when it is saved.

use super::controls::Controls;
use crate::Result;
use crate::format::ifs::Library;
use crate::scene::SceneName;
use crate::system::terminal;
use std::path::Path;
use std::time::{Duration, Instant, SystemTime};

/// Asking for the file's date by its name works with every editor, also those that save by
/// putting a new file in the old one's place.
const INTERVAL: Duration = Duration::from_millis(100);

type Stamp = Option<(SystemTime, u64)>;

pub struct IfsWatch {
    /// The stamp of the version that was last read.
    read: Stamp,
    /// The stamp at the last look. A file is read once it has stopped changing.
    seen: Stamp,
    looked: Instant,
    error: Option<String>,
}

fn stamp(path: &Path) -> Stamp {
    let metadata = std::fs::metadata(path).ok().filter(std::fs::Metadata::is_file)?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl IfsWatch {
    pub fn new(path: &Path) -> Self {
        Self { read: stamp(path), seen: stamp(path), looked: Instant::now(), error: None }
    }
}

impl Controls {
    /// Why the picture is not that of the file as it was last saved.
    pub fn file_error(&self) -> Option<&str> {
        self.ifs.as_ref()?.error.as_deref()
    }

    pub fn watch_file(&mut self) {
        let (Some(watch), Some(selection)) = (&mut self.ifs, self.settings.ifs.clone()) else {
            return;
        };
        if watch.looked.elapsed() < INTERVAL {
            return;
        }
        let now = stamp(&selection.path);
        let is_settled = std::mem::replace(&mut watch.seen, now) == now;
        watch.looked = Instant::now();
        if is_settled && std::mem::replace(&mut watch.read, now) != now {
            // The same entry by name, or if it was renamed, whatever is in its place.
            self.load(|library| {
                library
                    .find(Some(&selection.selector))
                    .unwrap_or(selection.index.min(library.entries.len() - 1))
            });
        }
    }

    /// Goes to the next or the previous entry that can be drawn, and round at the ends.
    pub(super) fn step_entry(&mut self, forward: bool) {
        let Some(index) = self
            .settings
            .ifs
            .as_ref()
            .map(|ifs| ifs.index)
            .filter(|_| self.settings.recipe.name == SceneName::Ifs)
        else {
            return self.tell("PageUp and PageDown step through the file of --ifs");
        };
        self.load(|library| {
            let count = library.entries.len();
            let index = index.min(count - 1);
            let mut others = (1..=count)
                .map(|steps| (index + if forward { steps } else { count - steps }) % count);
            others.find(|&other| library.entries[other].system.is_ok()).unwrap_or(index)
        });
        self.reset_view();
    }

    /// Reads the file again. If that fails, the last picture stays, with the error over it.
    fn load(&mut self, choose: impl FnOnce(&Library) -> usize) {
        let error = self.try_load(choose).err().map(|error| error.to_string());
        error.iter().for_each(|error| terminal::say(format!("error: {error}")));
        if let Some(watch) = &mut self.ifs {
            watch.error = error;
        }
    }

    fn try_load(&mut self, choose: impl FnOnce(&Library) -> usize) -> Result<()> {
        let Some(old) = &self.settings.ifs else { return Ok(()) };
        let library = Library::read(&old.path)?;
        let (selection, attractor) = library.select(choose(&library))?;
        selection.warnings.iter().for_each(|warning| self.tell(warning));
        (self.settings.ifs, self.settings.recipe.attractor) = (Some(selection), attractor);
        if !self.settings.recipe.is_solid() {
            self.settings.spin = 0.0;
        }
        Ok(())
    }
}

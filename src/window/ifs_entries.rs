//! Steps through the entries of the user's .ifs file, and redraws when it is saved.

use super::controls::Controls;
use super::ifs_file::entries;
use crate::Result;
use crate::format::ifs::Collection;
use crate::scene::Param;
use crate::system::terminal;

impl Controls {
    /// Why the picture is not that of the file as it was last saved.
    pub fn file_error(&self) -> Option<&str> {
        self.ifs.as_ref()?.error.as_deref()
    }

    /// Reads the file again if it has been saved, and says whether it has.
    pub fn watch_file(&mut self) -> bool {
        let has_changed = self.ifs.as_mut().is_some_and(|ifs| ifs.watch.has_changed());
        if let Some(selection) = self.settings.ifs.as_ref().filter(|_| has_changed).cloned() {
            // The same entry by name, or if it was renamed, whatever is in its place.
            self.load(|collection| {
                collection
                    .find(Some(&selection.selector))
                    .unwrap_or(selection.index.min(collection.entries.len() - 1))
            });
        }
        has_changed
    }

    pub fn choose_entry(&mut self, index: usize) {
        self.load(|collection| index.min(collection.entries.len() - 1));
        self.reset_view();
    }

    /// Goes to the next or the previous entry that can be drawn, and round at the ends.
    pub(super) fn step_entry(&mut self, forward: bool) {
        let chosen =
            self.settings.ifs.as_ref().filter(|_| self.settings.params.scene.has(Param::Maps));
        let Some(index) = chosen.map(|ifs| ifs.index) else {
            return self.notify("PageUp and PageDown step through the file of --ifs");
        };
        self.load(|collection| {
            let count = collection.entries.len();
            let index = index.min(count - 1);
            let mut others = (1..=count)
                .map(|steps| (index + if forward { steps } else { count - steps }) % count);
            others.find(|&other| collection.entries[other].system.is_ok()).unwrap_or(index)
        });
        self.reset_view();
    }

    /// Reads the file again. If that fails, the last picture stays, with the error over it.
    fn load(&mut self, choose: impl FnOnce(&Collection) -> usize) {
        let error = self.try_load(choose).err().map(|error| error.to_string());
        error.iter().for_each(|error| terminal::eprint(format!("error: {error}")));
        if let Some(watch) = &mut self.ifs {
            watch.error = error;
        }
    }

    fn try_load(&mut self, choose: impl FnOnce(&Collection) -> usize) -> Result<()> {
        let Some(old) = &self.settings.ifs else { return Ok(()) };
        let collection = Collection::read(&old.path)?;
        self.ifs.iter_mut().for_each(|ifs| ifs.entries = entries(&collection));
        let (selection, attractor) = collection.select(choose(&collection))?;
        selection.warnings.iter().for_each(|warning| self.notify(warning));
        self.settings.ifs = Some(selection);
        self.settings.params.attractor = attractor;
        if !self.settings.params.is_solid() {
            self.settings.spin = 0.0;
        }
        Ok(())
    }
}

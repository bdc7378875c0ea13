//! `gasket list`: the scenes, or the entries of an .ifs file.

use crate::Result;
use crate::format::ifs::{Collection, Entry};
use crate::scene::{SceneInfo, Scenes};
use crate::system::{terminal, text};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct List {
    /// List the entries of this Fractint .ifs file, or say how this table is read
    #[arg(long, value_name = "FILE")]
    ifs: Option<PathBuf>,
}

impl List {
    pub fn run(self, scenes: Scenes) -> Result<()> {
        let Some(path) = self.ifs else {
            let row = |scene: &&SceneInfo| vec![scene.name.into(), scene.summary.into()];
            return terminal::print(text::table(&scenes.iter().map(row).collect::<Vec<_>>(), 2));
        };
        let collection = Collection::read(&path)?;
        // One very long name must not widen every line.
        let lengths = collection.entries.iter().map(|entry| entry.name.chars().count());
        let width = lengths.filter(|&length| length <= 40).max().unwrap_or(0);
        let digits = collection.entries.len().to_string().len();
        let line = |(entry, number): (&Entry, usize)| {
            format!(
                "#{number:<digits$}  {:<width$}  {}\n",
                entry.name,
                describe(&collection, entry)
            )
        };
        terminal::print(collection.entries.iter().zip(1..).map(line).collect::<String>())
    }
}

fn describe(collection: &Collection, entry: &Entry) -> String {
    match &entry.system {
        Ok(system) => {
            let reading = entry.reading.iter().map(|how| format!("  (read as a table: {how})"));
            let warnings = entry.warnings.iter().map(|warning| format!("  (warning: {warning})"));
            let notes = String::from_iter(reading.chain(warnings));
            let maps = system.maps.len() as u64;
            format!(
                "{}  {}{notes}",
                if system.solid { "3D" } else { "2D" },
                text::counted(maps, "map")
            )
        }
        Err(fault) => {
            format!("cannot be drawn: {}: {}", collection.location(fault.line), fault.cause)
        }
    }
}

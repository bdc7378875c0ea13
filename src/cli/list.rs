//! `gasket list`: the scenes, or the entries of an .ifs file.

use crate::Result;
use crate::format::ifs::{Entry, Library};
use crate::scene::SCENES;
use crate::system::{terminal, text};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct List {
    /// List the entries of this Fractint .ifs file, or say how this table is read
    #[arg(long, value_name = "FILE")]
    ifs: Option<PathBuf>,
}

impl List {
    pub fn run(self) -> Result<()> {
        let Some(path) = self.ifs else {
            return terminal::print(text::table(
                &SCENES
                    .iter()
                    .map(|scene| vec![scene.name.into(), scene.summary.into()])
                    .collect::<Vec<_>>(),
                2,
            ));
        };
        let library = Library::read(&path)?;
        // One very long name must not widen every line.
        let width = library
            .entries
            .iter()
            .map(|entry| entry.name.chars().count())
            .filter(|&length| length <= 40)
            .max()
            .unwrap_or(0);
        let digits = library.entries.len().to_string().len();
        let line = |(entry, number): (&Entry, usize)| {
            format!("#{number:<digits$}  {:<width$}  {}\n", entry.name, describe(&library, entry))
        };
        terminal::print(library.entries.iter().zip(1..).map(line).collect::<String>())
    }
}

fn describe(library: &Library, entry: &Entry) -> String {
    match &entry.system {
        Ok(system) => {
            let warnings: Vec<String> =
                entry.warnings.iter().map(|warning| format!("  (warning: {warning})")).collect();
            format!(
                "{}  {}{}{}",
                if system.solid { "3D" } else { "2D" },
                text::counted(system.maps.len() as u64, "map"),
                entry
                    .reading
                    .as_ref()
                    .map(|how| format!("  (read as a table: {how})"))
                    .unwrap_or_default(),
                warnings.concat()
            )
        }
        Err(fault) => format!("cannot be drawn: {}: {}", library.location(fault.line), fault.cause),
    }
}

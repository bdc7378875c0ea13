//! `gasket dimension`: the table of box counts, and the slope through it.

use crate::format::Output;
use crate::measure::dimension;
use crate::scene::Param;
use crate::settings::{Catalog, Flags, Product};
use crate::system::{terminal, text};
use crate::{Error, Result};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Dimension {
    /// Also write the result as JSON; `-` is standard output
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    #[command(flatten)]
    flags: Flags,
}

impl Dimension {
    pub fn run(mut self, catalog: Catalog) -> Result<()> {
        if self.flags.animate {
            return Err(Error::Usage(
                "dimension does not use --animate: it measures the finished picture".into(),
            ));
        }
        // Any number of points will fit, because the first mode is immediate, and stores nothing.
        if self.flags.paths().is_empty() {
            self.flags.mode.get_or_insert(catalog.modes[0].name.into());
        }
        let settings = self.flags.settings(catalog)?;
        if settings.params.is_solid() {
            let flat: Vec<&str> = catalog
                .scenes
                .iter()
                .filter(|scene| !scene.has(Param::Surface))
                .map(|scene| scene.name)
                .collect();
            let flat = text::list(&flat, "or");
            return Err(Error::Usage(format!(
                "dimension counts boxes in the plane, and this scene is 3D\nIt takes a 2D {flat}."
            )));
        }
        super::outputs::check_distinct(&settings, &[("--json", &self.json)])?;
        self.flags.given.warn_of_unused(&settings, Product::Counts);
        let output = self.json.as_deref().map(Output::reserve).transpose()?;
        let found = crate::machine::ProgressBar::new()
            .follow("frame", 0, 1, || dimension::measure(&settings))?;

        if let Some(output) = &output {
            let mut document = serde_json::json!(found);
            document["scene"] = settings.params.scene.name.into();
            document["command"] = settings.command().into();
            output.write(|file| writeln!(file, "{document:#}"))?;
        }
        if output.is_some_and(|output| output.is_standard_output()) {
            return Ok(());
        }
        let heading = vec!["box size (pixels)".into(), "boxes".into(), "in the fit".into()];
        let rows = found.boxes.iter().map(|row| {
            vec![
                row.size.to_string(),
                text::count(row.count),
                if row.used { "yes" } else { "no" }.into(),
            ]
        });
        let table = text::table(&std::iter::once(heading).chain(rows).collect::<Vec<_>>(), 0);
        let theory = found
            .theoretical
            .zip(found.theory)
            .map_or("none known".into(), |(value, source)| format!("{value:.3} ({source})"));
        terminal::print(format!(
            "{}\n\n{table}\nestimate     {:.3}\ntheoretical  {theory}",
            text::printable(&settings.command()),
            found.estimate
        ))?;
        found.caveat.into_iter().for_each(|caveat| terminal::eprint(format!("warning: {caveat}")));
        Ok(())
    }
}

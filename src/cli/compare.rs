//! `gasket compare`: time every mode on this computer, and say what follows.

use crate::Result;
use crate::format::Output;
use crate::measure::compare::{self, Options};
use crate::session::headless_context;
use crate::settings::{Catalog, Flags, Product, Topic, values};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Compare {
    /// Print every size, every path and every conclusion, and not only one screen; a chart gets every line
    #[arg(long)]
    all: bool,
    /// Write the measurements and conclusions as JSON; `-` is standard output
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write the measurements as CSV; `-` is standard output
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Write one self-contained page with pictures, charts and conclusions
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Write the chart of time against points for the share that --changing gives, with its legend
    #[arg(long, value_name = "FILE.svg")]
    chart: Option<PathBuf>,
    /// How often to time each situation
    #[arg(long, value_name = "N", default_value = "7", allow_hyphen_values = true, value_parser = values::whole::<usize>(3, 1000))]
    repeats: usize,
    /// Larger sizes and other gpu paths get what is left of this time [default: 20, or 600 with --points or --depth]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = values::whole::<u32>(1, 86_400))]
    seconds: Option<u32>,
    #[command(flatten)]
    flags: Flags,
}

impl Compare {
    pub fn run(self, catalog: Catalog) -> Result<()> {
        let flags = &self.flags;
        flags.given.refuse(Topic::Mode, "compare", "it runs them all")?;
        let reason = "it moves the view itself";
        flags.given.refuse(Topic::Motion, "compare", reason)?;
        let mut settings = flags.settings(catalog)?;
        let files = [
            ("--json", &self.json),
            ("--csv", &self.csv),
            ("--report", &self.report),
            ("--chart", &self.chart),
        ];
        super::outputs::check_distinct(&settings, &files)?;
        settings.lineup.alone = None;
        flags.given.warn_of_unused(&settings, Product::Frames);
        let reserve = |path: &Option<PathBuf>| path.as_deref().map(Output::reserve).transpose();
        let outputs = [
            reserve(&self.json)?,
            reserve(&self.csv)?,
            reserve(&self.report)?,
            reserve(&self.chart)?,
        ];

        let has_size = flags.points.is_some() || flags.depth.is_some();
        let is_own = settings.params.scene.is_own();
        let seconds = self.seconds.unwrap_or(if has_size { 600 } else { 20 }).into();
        let options = Options {
            has_costly: flags.scene.is_none() && flags.ifs.is_none() && !is_own,
            has_extra_paths: self.all
                || self.json.is_some()
                || self.csv.is_some()
                || self.report.is_some(),
            charts_all: self.all,
            repeats: self.repeats,
            seconds,
            time_limit: is_own.then_some(seconds),
        };
        let comparison = compare::run(&settings, headless_context(&settings), &options)?;

        for (output, write) in outputs.iter().zip([
            compare::write_json,
            compare::write_csv,
            compare::write_report,
            compare::write_chart,
        ]) {
            output.iter().try_for_each(|output| output.write(|file| write(file, &comparison)))?;
        }
        if outputs.iter().flatten().any(Output::is_standard_output) {
            return Ok(());
        }
        if self.all { compare::print_all(&comparison) } else { compare::print_summary(&comparison) }
    }
}

//! `--stats`: one JSON object a line, one line a frame.

use super::Report;
use crate::Result;
use crate::format::Output;
use crate::machine::{Costs, Counter, Phase};
use crate::mode::Family;
use crate::system::build::build_label;
use crate::system::terminal;
use serde_json::{Value, json};
use std::io::{self, Seek, Write};
use std::path::Path;
use tempfile::SpooledTempFile;

pub struct Stats {
    output: Output,
    destination: Destination,
}

enum Destination {
    /// Lines wait here, so that a run that fails leaves an older file as it was.
    Held(SpooledTempFile),
    /// Each line goes out at once. The place is opened for the first.
    Live(Option<Box<dyn Write>>),
    /// The reader of a pipe has gone.
    Closed,
}

impl Stats {
    /// For a run with an end: the file appears when the run has finished.
    pub fn whole(path: &Path) -> Result<Self> {
        let output = Output::reserve(path)?;
        let destination = if output.is_stream() {
            Destination::Live(None)
        } else {
            Destination::Held(tempfile::spooled_tempfile(16 << 20))
        };
        Ok(Self { output, destination })
    }

    /// For a window: the file is a log that can be read while it grows.
    pub fn live(path: &Path) -> Result<Self> {
        Ok(Self { output: Output::reserve(path)?, destination: Destination::Live(None) })
    }

    pub fn is_standard_output(&self) -> bool {
        self.output.is_standard_output()
    }

    pub fn record(&mut self, frame: u64, report: &Report) -> Result<()> {
        let Report { settings, costs, .. } = report;
        let mut line = json!({
            "frame": frame,
            "mode": settings.mode().name,
            "gpu_path": Family::Gpu.path_of(settings.mode()),
            "renderer": report.renderer(),
            "scene": settings.params.scene.name,
            "seed": settings.params.seed,
            "size": settings.params.size.to_string(),
            "kernel": settings.budget.kernel_label(),
            "threads": settings.budget.threads,
            "build": build_label(),
            "retained_path": Family::Retained.path_of(settings.mode()),
            "number_format": report.number_format,
            "points": settings.params.scene.is_points().then_some(settings.params.points),
            "total_ms": to_the_nanosecond(costs.total_ms),
        });
        add_costs(&mut line, costs);
        let written = self.write(&format!("{line}\n"));
        if written.is_err() {
            self.destination = Destination::Closed;
        }
        terminal::unless_closed(self.output.path(), written)
    }

    pub fn is_closed(&self) -> bool {
        matches!(self.destination, Destination::Closed)
    }

    fn write(&mut self, line: &str) -> io::Result<()> {
        let destination: &mut dyn Write = match &mut self.destination {
            Destination::Closed => return Ok(()),
            Destination::Held(held) => held,
            Destination::Live(Some(file)) => file,
            Destination::Live(file) => file.insert(self.output.open()?),
        };
        destination.write_all(line.as_bytes())
    }

    pub fn finish(self) -> Result<()> {
        match self.destination {
            Destination::Held(mut held) => self
                .output
                .write(|file| held.rewind().and_then(|()| io::copy(&mut held, file)).map(drop)),
            Destination::Live(_) | Destination::Closed => Ok(()),
        }
    }
}

/// Adds the fields that `--stats` and `compare` share to a JSON object.
pub fn add_costs(record: &mut Value, costs: &Costs) {
    for &counter in Counter::ALL.iter().filter(|counter| counter.row().is_in_files) {
        record[counter.row().field] = costs[counter].into();
    }
    record["stored_bytes"] = costs.stored_bytes.into();
    record["cached_bytes"] = costs.cached_bytes.into();
    record["gpu_bytes"] = costs.gpu_bytes.into();
    for phase in Phase::IN_TOTAL.into_iter().chain([Phase::Wait]) {
        record[phase.field()] = to_the_nanosecond(costs.ms[phase]).into();
    }
}

/// Drops the digits that a clock cannot have measured.
pub fn to_the_nanosecond(ms: f64) -> f64 {
    (ms * 1e6).round() / 1e6
}

//! The end of a run: one table of criterion's own estimates, and where its report is.

use gasket_lab::measure::{Environment, Situation};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Cargo's scratch folder for benchmarks lies in the build folder, wherever that is.
pub fn report_folder() -> PathBuf {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    std::env::var_os("CRITERION_HOME")
        .map_or_else(|| scratch.with_file_name("criterion"), PathBuf::from)
}

/// Prints what has been measured since `start`, if anything has.
pub fn print(
    start: SystemTime,
    situations: &[Situation],
    labels: &[&str],
    sizes: &[u64],
    environment: &Environment,
) {
    let mut rows = Vec::new();
    for situation in situations {
        let group = &situation.name();
        for &points in sizes {
            let times =
                Vec::from_iter(labels.iter().map(|label| median_ms(group, label, points, start)));
            if times.iter().any(Option::is_some) {
                let cells = times.iter().map(|ms| ms.map_or("-".into(), |ms| format!("{ms:.3}")));
                rows.push(row(group, &points.to_string(), labels, cells));
            }
        }
    }
    if !rows.is_empty() {
        println!("\n{environment}\n");
        let headings = labels.iter().map(|label| label.to_string());
        println!("{}\n{}", row("ms of a frame", "points", labels, headings), rows.join("\n"));
    }

    let page = report_folder().join("report").join("index.html");
    if is_newer(&page, start) {
        println!("\nThe report, with its plots, is in {}", page.display());
    }
}

fn row(name: &str, points: &str, labels: &[&str], cells: impl Iterator<Item = String>) -> String {
    let mut line = format!("{name:<16}{points:>8}");
    for (cell, label) in cells.zip(labels) {
        line += &format!("  {cell:>width$}", width = label.len().max(9));
    }
    line
}

/// `None` for a case that this run has not measured.
fn median_ms(group: &str, label: &str, points: u64, start: SystemTime) -> Option<f64> {
    let folder = report_folder().join(group).join(label).join(points.to_string());
    let file = folder.join("new").join("estimates.json");
    if !is_newer(&file, start) {
        return None;
    }
    let estimates: serde_json::Value = serde_json::from_slice(&std::fs::read(file).ok()?).ok()?;
    Some(estimates["median"]["point_estimate"].as_f64()? / 1e6)
}

fn is_newer(file: &Path, than: SystemTime) -> bool {
    file.metadata().and_then(|metadata| metadata.modified()).is_ok_and(|time| time >= than)
}

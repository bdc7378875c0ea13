//! A comparison as data: one record for each mode, size and situation.

use super::Comparison;
use super::tables::time_in;
use crate::machine::{Budget, Kernel};
use crate::measure::Situation;
use crate::measure::curve::Sample;
use crate::mode::{Family, ModeInfo};
use crate::session::stats::{add_costs, to_the_nanosecond};
use serde_json::{Map, Value, json};
use std::io::{self, Write};

/// A spreadsheet may find a column by its place, so these stay in order. Any others follow them.
const FIRST_COLUMNS: &str = "mode gpu_path count workload median_ms spread_ms \
    generated stored_bytes gpu_bytes uploaded_bytes draw_calls picture \
    generate_ms generate_and_plot_ms plot_ms blit_ms transfer_ms draw_ms clear_ms other_ms \
    scene primitive cpu threads kernel build renderer software_renderer \
    gl_calls retained_path cached_bytes draw_cuts plotted wait_ms read_back_bytes";

fn records(comparison: &Comparison) -> Vec<Value> {
    let mut records = Vec::new();
    for count in comparison.counts() {
        for mode in comparison.modes().map(|curve| curve.mode) {
            let kernel =
                mode.kernel.map(|kernel| Budget { kernel, ..Budget::default() }.kernel_label());
            let kernel = kernel.as_ref().unwrap_or(&comparison.environment.kernel);
            for contest in &comparison.contests {
                let sample = contest.curve_of(mode).and_then(|curve| curve.at(count));
                records
                    .extend(sample.map(|sample| record(mode, kernel, contest.situation, sample)));
            }
        }
    }
    records
}

/// A script finds a record by its `mode` and `gpu_path`, so together they tell every row apart.
fn names(mode: &ModeInfo) -> (String, Option<&'static str>) {
    let gpu_path = Family::Gpu.path_of(mode.model.unwrap_or(mode));
    let is_tuned_model = mode.kernel == Some(Kernel::Tuned);
    let name = match mode.record_name {
        Some(name) => name.into(),
        None if Family::Gpu.has(mode) && !is_tuned_model => mode.name.into(),
        None => mode.label.replace(' ', "-"),
    };
    (name, gpu_path)
}

fn record(mode: &ModeInfo, kernel: &str, situation: Situation, sample: &Sample) -> Value {
    let timing = &sample.timing;
    let (name, gpu_path) = names(mode);
    let samples = timing.samples_ms.iter().copied();
    let mut record = json!({
        "mode": name,
        "gpu_path": gpu_path,
        "count": sample.count,
        "workload": situation.record_name().replace(' ', "_"),
        "median_ms": to_the_nanosecond(timing.median_ms()),
        "spread_ms": to_the_nanosecond(timing.spread_ms()),
        "picture": sample.agreement,
        "samples_ms": Vec::from_iter(samples.map(to_the_nanosecond)),
        "retained_path": Family::Retained.path_of(mode),
        "kernel": kernel,
    });
    add_costs(&mut record, &timing.typical);
    record
}

pub fn write_json(file: &mut dyn Write, comparison: &Comparison) -> io::Result<()> {
    let document = json!({
        "scene": comparison.scene,
        "command": comparison.command,
        "primitive": comparison.kind.noun(),
        "repeats": comparison.repeats,
        "environment": comparison.environment,
        "results": records(comparison),
        "conclusions": comparison.conclusions(),
        "summary": summary(comparison),
        "count": comparison.size,
        "point": comparison.parts,
        "round_trip_ms": comparison.round_trip_ms.map(to_the_nanosecond),
    });
    writeln!(file, "{document:#}")
}

/// The situations against the main modes, with the winner and the cause. The first row is the heading.
fn summary(comparison: &Comparison) -> Vec<Vec<String>> {
    let main = comparison.main_modes();
    let labels = main.iter().map(|mode| mode.label);
    let heading = ["situation"].into_iter().chain(labels).chain(["winner", "cause"]);
    let mut table = vec![heading.map(String::from).collect()];
    for contest in comparison.all_contests() {
        let mut cells = vec![contest.situation.record_name()];
        cells.extend(main.iter().map(|mode| time_in(contest, mode)));
        cells.extend([contest.outcome(), contest.losers().unwrap_or_default()]);
        table.push(cells);
    }
    table
}

/// Each row repeats what it was measured on, so that rows pasted into a class's sheet keep their
/// label.
pub fn write_csv(file: &mut dyn Write, comparison: &Comparison) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(file);
    let object = |value: Value| value.as_object().cloned().unwrap_or_default();
    for (number, record) in records(comparison).into_iter().map(object).enumerate() {
        let mut fields: Map<String, Value> =
            FIRST_COLUMNS.split(' ').map(|name| (name.into(), Value::Null)).collect();
        fields.insert("scene".into(), comparison.scene.clone().into());
        fields.insert("primitive".into(), comparison.kind.noun().into());
        fields.extend(object(json!(comparison.environment)));
        fields.extend(record.into_iter().filter(|(_, value)| !value.is_array()));
        if number == 0 {
            writer.write_record(fields.keys())?;
        }
        writer.write_record(fields.values().map(cell))?;
    }
    writer.flush()
}

/// A spreadsheet would run text that starts like a formula. An apostrophe keeps it text.
fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) if text.starts_with(['=', '+', '-', '@']) => format!("'{text}"),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

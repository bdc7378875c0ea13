//! A comparison as data: one record for each mode, size and case.

use super::{Comparison, conclusions};
use crate::machine::Stage;
use crate::session::stats::to_the_nanosecond;
use serde_json::{Value, json};
use std::io::{self, Write};

fn records(comparison: &Comparison) -> impl Iterator<Item = Value> {
    comparison.rows.iter().flat_map(|row| {
        comparison.cases.iter().copied().map(move |case| {
            let timing = row.timing(case);
            // A script finds a record by its mode and gpu path, so another kind of path is in the mode.
let is_named = row.mode.path_of("gpu").is_some() || row.mode.label == row.mode.name;
let mut record = json!({
                "mode": if is_named { row.mode.name.into() } else { row.mode.label.replace(' ', "-") },
                "gpu_path": row.mode.path_of("gpu"),
                "count": row.count,
                "workload": case.label().replace(' ', "_"),
                "median_ms": to_the_nanosecond(timing.median_ms()),
                "spread_ms": to_the_nanosecond(timing.spread_ms()),
                "generated": timing.typical.generated,
                "stored_bytes": timing.typical.stored_bytes,
                "gpu_bytes": timing.typical.gpu_bytes,
                "uploaded_bytes": timing.typical.uploaded_bytes,
                "draw_calls": timing.typical.draw_calls,
                "picture": row.agreement,
                "samples_ms": timing.samples_ms.iter().copied().map(to_the_nanosecond).collect::<Vec<_>>(),
            });
            for (stage, ms) in Stage::ALL.into_iter().zip(timing.typical.stage_ms) {
                record[stage.key()] = to_the_nanosecond(ms).into();
            }
            record["gl_calls"] = timing.typical.gl_calls.into();
record["retained_path"] = row.mode.path_of("retained").into();
record["cached_bytes"] = timing.typical.cached_bytes.into();
record["draw_cuts"] = timing.typical.cuts.into();
record["plotted"] = timing.typical.plotted.into();
            record
        })
    })
}

pub fn write_json(file: &mut dyn Write, comparison: &Comparison) -> io::Result<()> {
    let document = json!({
        "scene": comparison.scene,
        "command": comparison.command,
        "primitive": comparison.noun,
        "repeats": comparison.repeats,
        "environment": comparison.environment,
        "results": records(comparison).collect::<Vec<_>>(),
        "conclusions": conclusions(comparison),
        "summary": comparison.summary(),
    });
    writeln!(file, "{document:#}")
}

/// Each row repeats what it was measured on, so that rows pasted into a class's sheet keep their
/// label.
pub fn write_csv(file: &mut dyn Write, comparison: &Comparison) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(file);
    let labels = [
        json!({ "scene": comparison.scene, "primitive": comparison.noun }),
        json!(comparison.environment),
    ];
    for (number, record) in records(comparison).enumerate() {
        // Columns keep their order from release to release, so a new one goes at the end.
        let mut fields: Vec<(&String, &Value)> = std::iter::once(&record)
            .chain(&labels)
            .filter_map(Value::as_object)
            .flatten()
            .filter(|(_, value)| !value.is_array())
            .collect();
        let newer = fields.iter().position(|(name, _)| *name == "gl_calls").unwrap_or(0);
        let count = labels.iter().filter_map(Value::as_object).map(|it| it.len()).sum();
        fields[newer..].rotate_right(count);
        if number == 0 {
            writer.write_record(fields.iter().map(|(name, _)| name))?;
        }
        writer.write_record(fields.iter().map(|(_, value)| cell(value)))?;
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

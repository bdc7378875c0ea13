//! The window's whole cost for a frame: all the time between two frames that is not the modes' own.
//!
//! It starts the real program, so it needs a display of at least 1920x1080, such as Xvfb's.

use super::selection::Selection;
use super::table::markdown;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::Instant;

/// Beside the panel, pictures of these sizes make a window that is 1920 pixels wide.
const CASES: [(&str, &str); 4] = [
    ("immediate", "1630x1080"),
    ("retained", "1630x1080"),
    ("gpu", "1630x1080"),
    ("all", "543x700"),
];

pub fn names() -> Vec<String> {
    CASES.map(|(mode, _)| format!("panel/whole window, {mode}")).into()
}

/// Runs the selected cases, and returns the table.
pub fn run(selection: &Selection) -> String {
    let mut rows = Vec::new();
    for ((mode, size), name) in CASES.into_iter().zip(names()) {
        if selection.has(&name) {
            let cost = cost(mode, size).map_or("no window".into(), |ms| format!("{ms:.2}"));
            rows.push(vec![name, cost]);
        }
    }
    markdown(&["case", "ms"], &rows)
}

fn cost(mode: &str, size: &str) -> Option<f64> {
    // This variable names another build of the program, to compare a change with what it replaces.
    let program = std::env::var_os("GASKET_PROGRAM").unwrap_or(env!("CARGO_BIN_EXE_gasket").into());
    let flags =
        format!("--mode {mode} --size {size} --points 1000 --frames 600 --stats - --uncapped");
    let mut child = Command::new(program)
        .args(flags.split(' '))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .ok()?;
    // For each frame: when its last line arrived, and the milliseconds of its modes.
    let mut frames: Vec<(Instant, f64)> = Vec::new();
    for line in BufReader::new(child.stdout.take()?).lines() {
        let (now, line): (Instant, serde_json::Value) =
            (Instant::now(), serde_json::from_str(&line.ok()?).ok()?);
        let frame = line["frame"].as_u64()? as usize;
        frames.resize(frames.len().max(frame + 1), (now, 0.0));
        frames[frame] = (now, frames[frame].1 + line["total_ms"].as_f64()?);
    }
    let output = child.wait_with_output().ok()?;
    let had_window =
        output.status.success() && !String::from_utf8_lossy(&output.stderr).contains("no display");
    // Some work is done only in a few frames, which a median would leave out.
    let rest = |pair: &[(Instant, f64)]| (pair[1].0 - pair[0].0).as_secs_f64() * 1e3 - pair[1].1;
    let costs: Vec<f64> = frames.windows(2).map(rest).skip(frames.len() / 2).collect();
    had_window.then(|| costs.iter().sum::<f64>() / costs.len() as f64)
}

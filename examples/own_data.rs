//! A scene of points that are loaded from a CSV file, in which each line starts with x and y.
//!
//! `cargo run --example own_data` reads `points.csv` in the folder that you are in.

use gasket_lab::{MODES, SceneInfo, glam::Vec2};
use std::error::Error;
use std::process::ExitCode;

/// The first line may be a header.
fn load(path: &str) -> Result<Vec<Vec2>, Box<dyn Error>> {
    let text = std::fs::read_to_string(path)?;
    let mut points = Vec::new();
    for (line, number) in text.trim_start_matches('\u{feff}').lines().zip(1..) {
        let mut cells = line.split(',').map(|cell| cell.trim().parse());
        match (cells.next(), cells.next()) {
            (Some(Ok(x)), Some(Ok(y))) => points.push(Vec2::new(x, y)),
            _ if number == 1 || line.trim().is_empty() => {}
            _ => return Err(format!("line {number} does not start with two numbers").into()),
        }
    }
    Ok(points)
}

fn main() -> ExitCode {
    match load("points.csv") {
        Ok(points) => {
            gasket_lab::main_with_scenes(MODES, &[SceneInfo::of_data("data", points).leak()])
        }
        Err(error) => {
            eprintln!("error: points.csv: {error}\nIt needs a line such as 1.5,20 for each point.");
            ExitCode::FAILURE
        }
    }
}

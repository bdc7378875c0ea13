//! What each mode costs in each situation: the first screen of `gasket compare`, on both kernels.

use super::selection::Selection;
use std::process::Command;

const CASES: [(&str, &str); 2] = [
    ("situations/plain kernel, one thread", "--kernel plain --threads 1"),
    ("situations/tuned kernel, all threads", ""),
];

pub fn names() -> Vec<String> {
    CASES.map(|(name, _)| name.into()).into()
}

/// Runs the selected cases, and returns their tables.
pub fn run(selection: &Selection) -> String {
    let table = |(name, flags): &(&str, &str)| {
        let mut compare = Command::new(env!("CARGO_BIN_EXE_gasket"));
        compare.args(["compare", "--seed", "1", "--points", "100k"]).args(flags.split_whitespace());
        let output = compare.args(["--seconds", "1"]).output().expect("the program starts");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        format!("\n{name}\n{}", String::from_utf8_lossy(&output.stdout))
    };
    CASES.iter().filter(|(name, _)| selection.has(name)).map(table).collect()
}

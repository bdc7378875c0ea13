//! What each mode costs in each situation: the first table of `gasket compare`, on both kernels.

use crate::selection::Selection;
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
        let page = String::from_utf8(compare.output().expect("the program starts").stdout);
        let page = page.expect("the page is text");
        let table = page.split("\n\n").find(|part| part.starts_with("Which mode wins"));
        format!("{name}\n{}\n\n", table.expect("the comparison ends"))
    };
    CASES.iter().filter(|(name, _)| selection.has(name)).map(table).collect()
}

//! One build of the library serves `cargo run`, `cargo lab` and the tests.

use std::collections::BTreeSet;
use std::process::Command;

const SYSTEMS: [&str; 3] =
    ["x86_64-unknown-linux-gnu", "x86_64-pc-windows-msvc", "aarch64-apple-darwin"];

/// Each crate that cargo would build, with its features.
fn crates(system: &str, selection: &str) -> BTreeSet<String> {
    let output = Command::new(env!("CARGO"))
        .args(["tree", "--locked", "--prefix=none", "--format={p} {f}", "--target", system])
        .arg(selection)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let lines = String::from_utf8(output.stdout).unwrap();
    lines.lines().map(|line| line.trim_end_matches(" (*)").to_owned()).collect()
}

/// Cargo builds a crate again when it has one more feature, and then everything that uses it.
#[test]
fn the_labs_their_benchmark_and_the_tests_reuse_the_first_build_on_every_system() {
    for system in SYSTEMS {
        let first = crates(system, "--edges=no-dev");
        assert!(first.iter().any(|line| line.starts_with("glium ")), "{first:#?}");
        for selection in ["--package=labs", "--package=lab-22-benchmark", "--workspace"] {
            let later = crates(system, selection);
            let changed: Vec<_> = first.difference(&later).collect();
            assert!(changed.is_empty(), "{system} {selection} would build twice: {changed:#?}");
        }
    }
}

//! One build of the library serves `cargo run`, `cargo lab` and the tests.

use std::collections::BTreeSet;
use std::process::Command;

/// Each crate that cargo would build, with its features.
fn crates(selection: &str) -> BTreeSet<String> {
    let output = Command::new(env!("CARGO"))
        .args(["tree", "--locked", "--prefix=none", "--format={p} {f}"])
        .arg(selection)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let lines = String::from_utf8(output.stdout).unwrap();
    lines.lines().map(|line| line.trim_end_matches(" (*)").to_owned()).collect()
}

/// Cargo builds a crate again when it has one more feature, and then everything that uses it.
fn assert_reuses_the_first_build(selection: &str) {
    let (first, later) = (crates("--edges=no-dev"), crates(selection));
    assert!(first.iter().any(|line| line.starts_with("glium ")), "{first:#?}");
    let changed: Vec<_> = first.difference(&later).collect();
    assert!(changed.is_empty(), "these would be built twice: {changed:#?}");
}

#[test]
fn the_labs_reuse_the_first_build() {
    assert_reuses_the_first_build("--package=labs");
}

#[test]
#[cfg_attr(windows, ignore = "the tests' crates need more of the Windows API")]
fn the_tests_reuse_the_first_build() {
    assert_reuses_the_first_build("--workspace");
}

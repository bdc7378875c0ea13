//! Finds what an instructor should read in a submission: `unsafe`, and reaching outside its folder.
//!
//! The sandbox stops the reaching, so this search need only notice it. Nothing stops `unsafe`, so
//! that word counts in every file, and a comment hides it only if the line is surely a comment.

use crate::course::Lab;
use crate::runner::io::Result;
use std::path::Path;

/// Each is looked for in a line without its spaces.
const OUTSIDE: [&str; 11] = [
    "#[path",
    "include!",
    "env!",
    "env::var",
    "fs::",
    "::fs",
    "File::",
    "net::",
    "::net",
    "Command::new",
    "process::Command",
];
const INCLUDES: [&str; 3] = ["include_str!(", "include_bytes!(", "#include"];

/// Names the first line of each kind among the student's files in `folder`.
pub fn notes(lab: &Lab, folder: &Path) -> Result<Vec<String>> {
    let (mut has_unsafe, mut reaches) = (None, None);
    for name in lab.student_files(folder)? {
        let text = String::from_utf8_lossy(&std::fs::read(folder.join(&name))?).into_owned();
        let is_prose = name.extension().is_some_and(|ending| ending == "md");
        for (line, number) in text.lines().zip(1..).filter(|(line, _)| !is_comment(line)) {
            let place = || format!("line {number} of {}", name.display());
            if line.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == "unsafe") {
                has_unsafe.get_or_insert_with(|| format!("{} has `unsafe`", place()));
            }
            if !is_prose && reaches_outside(line) {
                reaches.get_or_insert_with(|| format!("{} may reach outside its folder", place()));
            }
        }
    }
    Ok(has_unsafe.into_iter().chain(reaches).collect())
}

/// A line that ends a string or a block comment can have code after that.
fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with("//") && !line.contains('"') && !line.contains("*/")
}

fn reaches_outside(line: &str) -> bool {
    let line = line.replace(char::is_whitespace, "");
    let is_in_the_folder = |argument: &str| {
        let name = argument.strip_prefix('"').and_then(|rest| rest.split('"').next());
        name.is_some_and(|name| !name.starts_with('/') && !name.contains(".."))
    };
    let includes_another = |call: &&str| !line.split(call).skip(1).all(is_in_the_folder);
    OUTSIDE.iter().any(|sign| line.contains(sign)) || INCLUDES.iter().any(includes_another)
}

#[test]
fn a_file_of_the_lab_may_be_included_and_no_other() {
    for line in [r#"include_str!("a.vert")"#, r#"#include "light.glsl""#, "let path = offsets;"] {
        assert!(!reaches_outside(line), "{line}");
    }
    for line in [r#"include_str! ("../a")"#, "include_bytes!(concat!(", r#"# [ path = "a"]"#] {
        assert!(reaches_outside(line), "{line}");
    }
}

//! `cargo lab new`: copies `labs/template/` into the course, as a lab with the next number.

use super::generate;
use crate::course::{Lab, SYLLABUS};
use crate::runner::io::{Result, files, hints::Hints, print_line};
use std::path::{Path, PathBuf};

const LIST: &str = "labs/src/course/mod.rs";
const MODULES: &str = "labs/src/checks/mod.rs";

pub fn new(name: &str) -> Result<bool> {
    let template = Path::new("labs/template");
    if !template.is_dir() {
        return Err("a handout has no template; add labs in the instructor's copy".into());
    }
    let (name, last) =
        (checked(name)?, crate::course::by_number().pop().ok_or("there are no labs")?);
    let (number, module) = (last.number().parse::<u32>()? + 1, name.replace('-', "_"));
    let lab = Lab {
        folder: format!("{number:02}-{name}").leak(),
        title: "A mirror image",
        minutes: 10,
        teaches: "reflection in a line",
        figure: None,
        part: crate::course::Part::Rest,
        needs_opengl: false,
        kind: crate::course::Kind::Parts,
        ..*last
    };
    let checks = PathBuf::from(format!("labs/src/checks/{module}.rs"));
    let (list, modules) = (files::read(LIST.as_ref())?, files::read(MODULES.as_ref())?);
    if SYLLABUS.iter().any(|it| it.name() == name)
        || modules.contains(&format!("mod {module};"))
        || lab.home().exists()
    {
        return Err(format!("the name {name} is taken; choose another").into());
    }

    let mut copies = vec![
        (template.join("hints.md"), Hints::path(&lab)),
        (template.join("checks.rs"), checks.clone()),
    ];
    for (part, folder) in [
        ("home", lab.home()),
        ("starter", lab.home()),
        ("starter", lab.starter()),
        ("solution", lab.solution()),
    ] {
        let names = files::names_in(&template.join(part))?;
        copies.extend(names.iter().map(|name| (template.join(part).join(name), folder.join(name))));
    }
    for (from, to) in copies {
        let text = files::read(&from)?.replace("NUMBER", lab.number()).replace("MODULE", &module);
        to.parent().into_iter().try_for_each(std::fs::create_dir_all)?;
        files::write(&to, text)?;
    }
    let Lab { folder, title, minutes, teaches, .. } = lab;
    let row = format!(
        "\n    lab({folder:?}, {title:?}, &checks::{module}::CHECKS, {minutes}, {teaches:?}),\n];"
    );
    files::write(LIST.as_ref(), list.replacen("\n];", &row, 1))?;
    files::write(MODULES.as_ref(), with_module(&modules, &module))?;
    generate::write(&[SYLLABUS, &[lab]].concat())?;

    print_line(format!(
        "Lab {number} is in {}. Its checks are in {}, and its row is the last in {LIST}.\n\
         `cargo lab verify {number}` proves it, and docs/instructors.md says what to change.",
        lab.home().display(),
        checks.display()
    ));
    Ok(true)
}

/// The name as a part of a folder's name. With underscores, it must also name a Rust module.
fn checked(typed: &str) -> Result<String> {
    const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern \
        false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self \
        static struct super trait true try type typeof unsafe unsized use virtual where while yield";
    let name = typed.trim().to_lowercase().replace([' ', '_'], "-");
    let is_word =
        |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let is_good = name.starts_with(|first: char| first.is_ascii_lowercase())
        && name.split('-').all(is_word)
        && !KEYWORDS.split(' ').any(|keyword| keyword == name);
    if !is_good {
        return Err(format!("{typed:?} cannot name a lab; start with a letter, use no Rust keyword, and join words with hyphens, as in dot-product").into());
    }
    Ok(name)
}

/// Declares one more module, where rustfmt would put it.
fn with_module(modules: &str, new: &str) -> String {
    let mut lines: Vec<String> = modules.lines().map(String::from).collect();
    let is_later = |line: &String| {
        line.split_once("mod ").is_some_and(|(_, name)| name.trim_end_matches(';') > new)
    };
    lines.insert(lines.iter().position(is_later).unwrap_or(lines.len()), format!("pub mod {new};"));
    lines.join("\n") + "\n"
}

#[test]
fn a_name_must_suit_a_folder_and_a_module() {
    assert_eq!(checked("Dot Product").unwrap(), "dot-product");
    assert!(["", "3d", "a--b", "../x", "é", "loop", "match"].iter().all(|it| checked(it).is_err()));
    assert_eq!(with_module("mod a;\npub mod c;\n", "b"), "mod a;\npub mod b;\npub mod c;\n");
}

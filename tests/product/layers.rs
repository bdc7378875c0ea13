//! Imports run one way: a module uses only the layers below its own.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up, as in docs/architecture.md.
const LIBRARY: &[&[&str]] = &[
    &["system"],
    &["machine"],
    &["model"],
    &["scene", "raster", "gl"],
    &["mode", "format", "shell"],
    &["settings"],
    &["session"],
    &["window", "measure"],
    &["cli"],
];
const LABS: &[&[&str]] = &[
    &["verdict", "heap", "lifeline", "spy", "srgb"],
    &["diagnose"],
    &["fixture", "stages"],
    &["screen", "compare", "caption", "raster"],
    &["checks"],
    &["course"],
    &["runner"],
];

fn root(folder: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)
}

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => path
            .extension()
            .filter(|ending| *ending == "rs")
            .map(|_| path.into())
            .into_iter()
            .collect(),
    }
}

/// The first name of every path that follows `prefix`, with `{a, b::c}` giving `a` and `b`.
fn names_after(prefix: &str, code: &str) -> Vec<String> {
    let name = |text: &str| -> String {
        text.trim_start().chars().take_while(|c| c.is_alphanumeric() || "_*".contains(*c)).collect()
    };
    let mut names = Vec::new();
    for rest in code.split(prefix).skip(1) {
        let mut depth = 0;
        names.push(name(rest));
        for (at, c) in rest.char_indices() {
            depth += i32::from(c == '{') - i32::from(c == '}');
            match (depth, c) {
                (..=0, _) => break,
                (1, '{' | ',') => names.push(name(&rest[at + 1..])),
                _ => {}
            }
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

/// What `code`, in the file `file` of a crate, uses from its own layer's neighbours or from above.
fn faults(layers: &[&[&str]], lib: &str, file: &Path, code: &str) -> Vec<String> {
    let layer = |module: &str| layers.iter().position(|layer| layer.contains(&module));
    // `crate::Canvas` is an import from the folder that lib.rs takes it from.
    let mut homes = HashMap::new();
    for &module in layers.concat().iter() {
        homes.insert(module.to_owned(), module);
        homes.extend(
            names_after(&format!("use {module}::"), lib).into_iter().map(|name| (name, module)),
        );
    }
    let own = Path::new(file.iter().next().unwrap()).file_stem().unwrap().to_str().unwrap();
    let own_layer = layer(own).unwrap_or_else(|| panic!("{own} is in no layer"));
    let depth = file.iter().count() - usize::from(file.ends_with("mod.rs"));
    let code: String = code.lines().filter_map(|line| line.split("//").next()).collect();
    let mut used = names_after("crate::", &code);
    used.extend(
        names_after(&"super::".repeat(depth), &code)
            .into_iter()
            .filter(|name| homes.contains_key(name)),
    );
    used.retain(|name| {
        homes.get(name).is_none_or(|&home| home != own && layer(home) >= Some(own_layer))
    });
    used.iter().map(|name| format!("{} uses {name}", file.display())).collect()
}

#[test]
fn a_module_imports_only_from_the_layers_below_it() {
    for (folder, layers) in [(root("src"), LIBRARY), (root("labs/src"), LABS)] {
        let lib = fs::read_to_string(folder.join("lib.rs")).unwrap();
        let mut found = Vec::new();
        for path in sources(&folder) {
            let file = path.strip_prefix(&folder).unwrap();
            if file != Path::new("lib.rs") && file != Path::new("main.rs") {
                found.extend(faults(layers, &lib, file, &fs::read_to_string(&path).unwrap()));
            }
        }
        assert!(found.is_empty(), "{found:#?}");
    }
}

#[test]
fn an_import_from_above_or_beside_is_found_however_it_is_spelt() {
    let lib = fs::read_to_string(root("src/lib.rs")).unwrap();
    let count = |code| faults(LIBRARY, &lib, Path::new("scene/mod.rs"), code).len();
    for code in [
        "use crate::cli::main;",
        "use crate::{Color, Settings};",
        "use crate::{model::{Kind, Line}, gl::Gl};",
        "let canvas = crate::Canvas::new();",
        "use super::raster;",
        "use crate::*;",
    ] {
        assert_eq!(count(code), 1, "{code}");
    }
    assert_eq!(count("use crate::{Color, Scene, machine::Stage}; // not crate::cli"), 0);
}

#[test]
fn src_holds_two_files_and_folders_that_say_what_they_may_use() {
    for path in fs::read_dir(root("src")).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            let text = fs::read_to_string(path.join("mod.rs")).unwrap();
            let opening: String =
                text.lines().take_while(|line| line.starts_with("//! ")).collect();
            assert!(opening.contains(" use"), "{}", path.display());
        } else {
            assert!(path.ends_with("lib.rs") || path.ends_with("main.rs"), "{}", path.display());
        }
    }
}

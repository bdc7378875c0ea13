//! Imports run one way: a module uses only the layers below its own.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up, as in docs/architecture.md.
const LIBRARY: &[&[&str]] = &[
    &["system"],
    &["machine"],
    &["model"],
    &["scene"],
    &["store"],
    &["raster", "gl", "webgl"],
    &["mode", "format", "shell"],
    &["settings"],
    &["session"],
    &["measure"],
    &["window"],
    &["cli", "page"],
];
const LABS: &[&[&str]] = &[
    &["protocol", "reference"],
    &["harness"],
    &["diagnose"],
    &["checks"],
    &["figures"],
    &["course"],
    &["runner"],
];
/// The folders inside `labs/src/runner/`.
const RUNNER: &[&[&str]] =
    &[&["io"], &["build"], &["student"], &["grading"], &["race", "quiz", "authoring"]];
const TREES: [(&str, &[&[&str]]); 3] =
    [("src", LIBRARY), ("labs/src", LABS), ("labs/src/runner", RUNNER)];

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
    // Without the feature `native`, `webgl/` takes the place of `gl/`.
    used.retain(|name| !(own == "webgl" && name == "gl"));
    // lib.rs exports this crate, so that a copy of a mode file needs no other dependency.
    used.retain(|name| name != "glium");
    used.retain(|name| {
        homes.get(name).is_none_or(|&home| home != own && layer(home) >= Some(own_layer))
    });
    used.iter().map(|name| format!("{} uses {name}", file.display())).collect()
}

/// The runner's folders are read as if the runner were a crate.
fn code_of(path: &Path, layers: &[&[&str]]) -> String {
    let code = fs::read_to_string(path).unwrap();
    if layers == RUNNER {
        code.replace("crate::", "outside::").replace("outside::runner::", "crate::")
    } else {
        code
    }
}

#[test]
fn a_module_imports_only_from_the_layers_below_it() {
    for (name, layers) in TREES {
        let folder = root(name);
        let lib = fs::read_to_string(folder.join("lib.rs")).unwrap_or_default();
        let mut found = Vec::new();
        let is_a_root = |path: &&PathBuf| {
            ["lib.rs", "main.rs", "mod.rs"].iter().any(|name| **path == folder.join(name))
        };
        for path in sources(&folder).iter().filter(|path| !is_a_root(path)) {
            let code = code_of(path, layers);
            found.extend(faults(layers, &lib, path.strip_prefix(&folder).unwrap(), &code));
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
fn the_librarys_tests_are_in_a_module_at_the_end_of_the_file_that_they_test() {
    let mut tested = 0;
    for path in sources(&root("src")) {
        let code = fs::read_to_string(&path).unwrap().replace('\r', "");
        let code = code.replace("\npub mod tests {", "\nmod tests {");
        let (before, tests) = code.split_once("#[cfg(test)]\nmod tests {\n").unwrap_or((&code, ""));
        assert!(!before.contains("#[test]"), "{path:?}");
        tested += usize::from(tests.contains("#[test]"));
    }
    assert!(tested > 20);
}

/// The lines of `code` that ask for the feature `native`, other than for a module or an import.
fn stray_gates(file: &Path, code: &str) -> Vec<String> {
    let declares_modules = file.ends_with("mod.rs") || file.ends_with("lib.rs");
    let lines: Vec<&str> = code.lines().map(str::trim).collect();
    let mut strays = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        if !line.contains("feature = \"native\"") || line.starts_with("#![") {
            continue;
        }
        let item = lines[index..].iter().find(|line| !line.starts_with("#[")).unwrap();
        let keyword = item.split(' ').find(|word| !word.starts_with("pub"));
        if !(declares_modules && matches!(keyword, Some("mod" | "use"))) {
            strays.push(format!("{}: {item}", file.display()));
        }
    }
    strays
}

#[test]
fn the_core_and_the_native_program_part_only_where_modules_are_declared() {
    for path in sources(&root("src")) {
        let strays = stray_gates(&path, &fs::read_to_string(&path).unwrap());
        assert!(strays.is_empty(), "{strays:#?}");
    }
    let count = |file, item| {
        stray_gates(Path::new(file), &format!("#[cfg(feature = \"native\")]\n{item}")).len()
    };
    assert_eq!(count("scene/mod.rs", "pub(crate) mod files;"), 0);
    assert_eq!(count("scene/mod.rs", "pub fn read() {}"), 1);
    assert_eq!(count("scene/gasket.rs", "mod files;"), 1);
}

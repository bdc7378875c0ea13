//! What the releases gave their users keeps working: their files, and their Rust programs.

mod programs;

use crate::support::*;
use serde_json::{Value, json};
use std::path::Path;

/// Copies a release's samples, and returns the names of the pictures among them.
fn copy_samples(from: &Path, to: &Path) -> Vec<String> {
    std::fs::create_dir_all(to).unwrap();
    let mut pictures = Vec::new();
    for entry in std::fs::read_dir(from).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            copy_samples(&entry.path(), &to.join(name));
        } else if name.ends_with(".png") {
            pictures.push(name);
        } else {
            std::fs::copy(entry.path(), to.join(name)).unwrap();
        }
    }
    pictures
}

#[test]
fn the_command_in_an_old_png_draws_that_png() {
    for (version, count) in [("v1", 5), ("v2", 5)] {
        let folder = Folder::new();
        let pictures = copy_samples(&sample(version), &folder.path(""));
        assert_eq!(pictures.len(), count);
        for name in pictures {
            let path = sample(version).join(&name);
            let reader = png::Decoder::new(std::io::Cursor::new(std::fs::read(&path).unwrap()))
                .read_info()
                .unwrap();
            let command = &reader.info().uncompressed_latin1_text[0].text;
            if !command.contains("--mode gpu") || has_gl() {
                let (expected, actual) =
                    (read_png(&path), folder.draw(&command["gasket ".len()..]));
                let is_close = name == "own-mesh.png"
                    && crate::agreement::all_but_half_a_percent(&expected, &actual);
                assert_pictures(expected == actual || is_close, &expected, &actual, &name);
            }
        }
    }
}

/// The first field of `old` that `new` lacks, or has with another type.
fn changed_field(old: &Value, new: &Value) -> Option<String> {
    let inside = |name: &String, old| match new.get(name) {
        Some(new) => changed_field(old, new).map(|rest| format!(".{name}{rest}")),
        None => Some(format!(".{name} is gone")),
    };
    let is_same = match (old, new) {
        (Value::Object(fields), Value::Object(_)) => {
            return fields.iter().find_map(|(name, old)| inside(name, old));
        }
        // Records differ in which fields are null, so each needs only one of its own kind.
        (Value::Array(old), Value::Array(new)) if !new.is_empty() => {
            let is_lost = |old: &&Value| new.iter().all(|new| changed_field(old, new).is_some());
            return old.iter().find(is_lost).and_then(|old| changed_field(old, &new[0]));
        }
        (Value::Array(old), Value::Array(_)) => old.is_empty(),
        (Value::Number(old), Value::Number(new)) => old.is_f64() || !new.is_f64(),
        _ => old.is_null() || std::mem::discriminant(old) == std::mem::discriminant(new),
    };
    (!is_same).then(|| format!(" was {old}, and is {new}"))
}

#[test]
fn a_field_that_is_gone_or_has_another_type_is_found() {
    let old = json!({"a": [{"n": 1, "path": null}, {"n": 2, "path": "list"}]});
    assert_eq!(changed_field(&old, &json!({"a": [{"n": 3, "path": "", "more": 1}]})), None);
    for record in [
        json!({"n": null, "path": ""}),
        json!({"n": 1.5, "path": ""}),
        json!({"n": 1}),
        json!({"n": 1, "path": null}),
    ] {
        assert!(changed_field(&old, &json!({"a": [record]})).is_some(), "{record}");
    }
    assert!(changed_field(&old, &json!({"a": []})).is_some());
}

#[test]
fn json_keeps_its_fields_and_their_types_and_csv_its_columns() {
    if !has_gl() {
        return;
    }
    let folder = Folder::new();
    folder.ok(
        "compare --points 100 --size 32x32 --seconds 2 --repeats 3 --json compare.json --csv a.csv",
    );
    folder.ok("dimension --json dimension.json");
    folder.write("stats.json", folder.stats("")[0].to_string());
    folder.write(
        "gpu-stats.json",
        folder.stats("--mode gpu --scene mandelbrot --size 9x9")[0].to_string(),
    );
    let json = |text: String| serde_json::from_str::<Value>(&text).unwrap();
    let old = |name: &str| std::fs::read_to_string(sample(name)).unwrap();
    for name in ["v1/stats", "v1/dimension", "v1/compare", "v3/gpu-stats", "v3/compare"] {
        let name = format!("{name}.json");
        assert_eq!(
            changed_field(&json(old(&name)), &json(folder.text(&name[3..]))),
            None,
            "{name}"
        );
    }
    for name in ["v1/compare.csv", "v3/compare.csv"] {
        assert!(folder.text("a.csv").starts_with(old(name).lines().next().unwrap()));
    }
}

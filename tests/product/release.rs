//! What the releases gave their users keeps working: their files, and their Rust paths.

use crate::support::*;
use serde_json::Value;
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
    for (version, count) in [("v1", 9), ("v2", 5)] {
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
                let is_close = ["own-field.png", "own-mesh.png"].contains(&name.as_str())
                    && crate::agreement::all_but_half_a_percent(&expected, &actual);
                assert_pictures(expected == actual || is_close, &expected, &actual, &name);
            }
        }
    }
}

/// Every field of `old` is in `new`, with the same kind of value.
fn assert_has_fields(old: &Value, new: &Value) {
    match old {
        Value::Object(fields) => fields.iter().for_each(|(name, old)| {
            assert_has_fields(old, new.get(name).unwrap_or_else(|| panic!("{name} is gone")))
        }),
        Value::Array(items) => assert_has_fields(&items[0], &new[0]),
        _ => assert!(
            new.is_null() || std::mem::discriminant(old) == std::mem::discriminant(new),
            "{old}, {new}"
        ),
    }
}

#[test]
fn json_keeps_its_fields_and_csv_its_columns() {
    let (folder, old) =
        (Folder::new(), |name: &str| std::fs::read_to_string(sample(name)).unwrap());
    let json = |text: String| serde_json::from_str::<Value>(&text).unwrap();
    assert_has_fields(&json(old("v1/stats.json")), &folder.stats("")[0]);
    assert_has_fields(&json(old("v1/dimension.json")), &json(folder.ok("dimension --json -")));
    folder.ok("compare --points 100 --size 32x32 --repeats 3 --json a.json --csv a.csv");
    assert_has_fields(&json(old("v1/compare.json")), &json(folder.text("a.json")));
    assert!(folder.text("a.csv").starts_with(old("v1/compare.csv").lines().next().unwrap()));
}

#[test]
fn the_public_paths_still_draw_a_frame() {
    #[allow(unused_imports)]
    use gasket_lab::{
        Canvas, Color, Error, Machine, Mode, Picture, Result, Scene, Settings, Size, Store, Stream,
        View,
        gl::{Buffer, Context, Gl, Point, Program, Shader},
        glam, glium, main,
        measure::{Costs, Environment, Event, Meter, Trial, Work, Workload},
        show,
    };
    let settings = Settings::from_flags("--mode immediate --points 77").unwrap();
    let costs: Costs =
        Trial::new(&settings, None::<&Context>).unwrap().run(Workload::Redraw).unwrap();
    assert_eq!(costs.generated, 77);
}

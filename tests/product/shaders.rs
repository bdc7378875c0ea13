//! The built-in shaders as files.

use crate::support::*;
use std::process::Command;

#[test]
fn the_written_shaders_are_whole_draw_the_same_and_overwrite_nothing() {
    let folder = Folder::new();
    folder.ok("shaders mine");
    for file in std::fs::read_dir(folder.path("mine")).unwrap().map(|entry| entry.unwrap().path()) {
        let text = std::fs::read_to_string(&file).unwrap();
        assert!(!text.contains("#include") && !text.contains("#define"), "{file:?}");
        match Command::new("glslangValidator").arg(&file).output() {
            Ok(output) => {
                assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout))
            }
            Err(_) => skip("glslangValidator is not installed"),
        }
    }
    for flags in ["", "--animate --frames 99", "--scene menger --depth 1", "--scene mandelbrot"]
        .into_iter()
        .filter(|_| has_gl())
    {
        let draw = |more: &str| folder.draw(&format!("--mode gpu --size 90x90 {flags} {more}"));
        assert_eq!(draw("--shaders mine"), draw(""), "{flags}");
    }
    folder.write("mine/points.frag", "my work");
    std::fs::remove_file(folder.path("mine/mesh.vert")).unwrap();
    assert!(folder.ok("shaders mine").contains("Wrote 1 shader "));
    assert_eq!(folder.text("mine/points.frag"), "my work");
}

#[test]
fn a_point_size_in_a_comment_changes_nothing_and_utf16_is_read() {
    let folder = Folder::new();
    let shader = "#version 330 core\nin vec2 position;\nvoid main() { gl_Position = vec4(position / 50.0 - 1.0, 0.0, 1.0); }\n";
    let mut pictures = Vec::new();
    for text in [
        shader.as_bytes().to_vec(),
        format!("\u{feff}{shader}// gl_PointSize")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
    ] {
        folder.write("points.vert", text);
        pictures.extend(has_gl().then(|| folder.draw("--mode gpu --size 100x100 --shaders .")));
    }
    assert!(pictures.iter().all(|picture| *picture == pictures[0] && !lit(picture).is_empty()));
}

//! Every way through the GPU, and the three modes in one picture.

use crate::agreement::{all_but_half_a_percent, within_a_pixel};
use crate::support::*;
use gasket_lab::Picture;

const SOLID_PATHS: &[&str] = &["stream", "begin-end", "list", "each", "instanced"];

#[test]
fn each_rung_draws_the_picture_of_the_buffer() {
    let folder = Folder::new();
    for (scene, paths, agrees) in [
        (
            "--scene menger --depth 2 --texture checker",
            SOLID_PATHS,
            all_but_half_a_percent as fn(&Picture, &Picture) -> bool,
        ),
        ("--scene tetrahedron --texture checker --zoom 2", SOLID_PATHS, all_but_half_a_percent),
        ("--scene tetrahedron --depth 2 --wireframe", SOLID_PATHS, within_a_pixel),
        ("--scene subdivision", &SOLID_PATHS[..3], all_but_half_a_percent),
        ("--scene dragon", &SOLID_PATHS[..3], within_a_pixel),
    ] {
        if !driver_can_draw(scene) {
            continue;
        }
        for path in gpu_paths(paths) {
            let [expected, actual] = ["--mode gpu", &path]
                .map(|way| folder.draw(&format!("{scene} --size 300x240 {way}")));
            assert_pictures(
                agrees(&expected, &actual),
                &expected,
                &actual,
                &format!("{scene} {path}"),
            );
        }
    }
}

#[test]
fn the_counts_tell_the_rungs_apart() {
    // 400 cubes of 12 triangles. A vertex on the GPU is 36 bytes, and takes four calls.
    let (cubes, vertices) = (400, 400 * 36);
    for path in gpu_paths(&[&["buffer"], SOLID_PATHS].concat()) {
        let frames = Folder::new()
            .stats(&format!("--scene menger --depth 2 --size 99x99 --frames 2 {path}"));
        let count = |frame: usize, field: &str| frames[frame][field].as_u64().unwrap();
        let (again, draws, least_calls) = match &path["--gpu-path ".len()..] {
            "begin-end" => ([4800, 36 * vertices], 1, 4 * vertices),
            "stream" => ([0, 36 * vertices], 1, 3),
            "each" => ([0, 0], cubes, 2 * cubes),
            _ => ([0, 0], 1, 1),
        };
        assert_eq!(
            ([count(1, "generated"), count(1, "uploaded_bytes")], count(1, "draw_calls")),
            (again, draws),
            "{path}"
        );
        assert!(
            (least_calls..least_calls + 16).contains(&count(1, "gl_calls")),
            "{path}: {}",
            frames[1]
        );
        if path.ends_with("instanced") {
            assert!(count(0, "uploaded_bytes") * 10 < 36 * vertices);
        }
    }
}

#[test]
fn a_path_that_does_not_fit_names_those_that_do() {
    for (flags, fitting) in [
        ("--gpu-path each", "buffer, stream, compute, begin-end or list"),
        ("--scene koch --gpu-path instanced", "buffer, stream, begin-end or list"),
        ("--scene mandelbrot --gpu-path list", "Use buffer."),
    ] {
        assert_refused(&Folder::new().command(flags).output().unwrap(), 2, fitting);
    }
}

#[test]
fn a_stored_triangle_takes_under_half_of_108_bytes() {
    assert_eq!(Folder::new().stats("--scene menger --depth 1")[0]["stored_bytes"], 240 * 52);
}

#[test]
fn all_is_the_three_pictures_in_a_row_with_a_line_for_each() {
    let (folder, scene) = (Folder::new(), "--scene tetrahedron --size 101x77 --spin --frames 2");
    let all = folder.draw(&format!("{scene} --mode all"));
    assert_eq!(all.size().to_string(), "303x77");
    for (mode, left) in modes().iter().zip([0, 101, 202]) {
        let alone = folder.draw(&format!("{scene} {mode}"));
        assert_eq!(
            Picture::from_fn(alone.size(), |x, y| all.get(left + x as i32, y as i32).unwrap()),
            alone,
            "{mode}"
        );
    }
    let lines = folder.stats(&format!("{scene} --mode all"));
    let seen: Vec<String> = lines
        .iter()
        .map(|line| format!("{} --mode {}", line["frame"], line["mode"].as_str().unwrap()))
        .collect();
    assert_eq!(
        seen,
        [0, 1]
            .map(|frame| modes().iter().map(move |mode| format!("{frame} {mode}")))
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
    );
}

#[test]
fn the_stats_name_the_number_format() {
    let format = |flags: &str| {
        Folder::new().stats(&format!("--size 40x40 {flags}"))[0]["number_format"].clone()
    };
    assert_eq!([format(""), format("--scene mandelbrot")], ["f32", "f64"]);
    if has_gl() {
        let gpu = |more: &str| format(&format!("--scene mandelbrot --mode gpu {more}"));
        assert_eq!([gpu(""), gpu("--span 1e-6")], ["f32", "f64"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_is_an_error_and_no_crash() {
    for mode in modes() {
        let script = format!(
            "ulimit -v 1800000; exec \"$0\" --scene menger --depth 1 --size 16384x16384 {mode} --output a.png"
        );
        let folder = Folder::new();
        let output = std::process::Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_gasket")])
            .env("LP_NUM_THREADS", "2")
            .current_dir(folder.path(""))
            .output();
        assert_refused(&output.unwrap(), 1, "out of memory");
    }
}

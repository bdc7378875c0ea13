//! `trace --gl`, against apitrace's record of the same run.

use crate::support::*;

#[cfg(x11)]
const PATHS: [&str; 7] = ["buffer", "stream", "compute", "begin-end", "list", "each", "instanced"];

#[cfg(x11)]
fn scene_for(path: &str) -> &'static str {
    if path.ends_with("each") || path.ends_with("instanced") {
        "--scene menger --depth 1"
    } else {
        "--points 500"
    }
}

/// Each line of one frame: the function, and how many times it stands for.
fn column(page: &str, frame: usize) -> Vec<(String, usize)> {
    let lines =
        page.split("\n\n").find(|part| part.starts_with(&format!("frame {frame}:"))).unwrap();
    let call = |line: &str| {
        let call = line.trim_start_matches([' ', '*']).strip_prefix("gl")?;
        let times = call.split_once("× ").map_or(1, |(_, it)| it.replace(',', "").parse().unwrap());
        Some((format!("gl{}", call.split(['(', ' ']).next()?), times))
    };
    lines.lines().filter_map(call).collect()
}

#[test]
#[cfg(x11)]
fn every_trace_fits_80_columns_and_names_its_constants() {
    let scenes = ["", "--scene menger --texture checker", "--scene mandelbrot", "--scene koch"];
    let paths = gpu_paths(&PATHS).into_iter().map(|path| format!("{path} {}", scene_for(&path)));
    for flags in paths.chain(scenes.map(String::from)) {
        for (command, version) in [("trace", "4.5"), ("trace --gl", "4.5"), ("trace --gl", "3.3")] {
            let mut command = Folder::new().command(&format!("{command} {flags}"));
            command.current_dir(".").env("MESA_GL_VERSION_OVERRIDE", format!("{version}COMPAT"));
            let page = String::from_utf8(command.output().unwrap().stdout).unwrap();
            assert!(!page.is_empty() || flags.contains("compute"), "{flags}");
            assert!(page.lines().all(|line| line.chars().count() <= 80), "{page}");
            for argument in ["capability ", "kind ", "attachment ", "target ", "name ", "usage "] {
                assert!(
                    !page.contains(argument) || !page.contains("glClear("),
                    "{argument}: {page}"
                );
            }
        }
    }
}

#[test]
fn calls_that_an_old_program_would_not_make_are_marked() {
    for path in gpu_paths(&["begin-end"]) {
        let page = Folder::new().ok(&format!("trace --gl {path}"));
        let second_frame = page.split("frame 1").nth(1).unwrap().lines();
        let unmarked = second_frame.filter_map(|line| line.strip_prefix("  gl")?.split('(').next());
        let expected = "Clear Enable Begin Vertex2f Vertex2f Vertex2f End";
        assert_eq!(Vec::from_iter(unmarked).join(" "), expected);
        assert!(page.contains("only ours"));
    }
}

#[test]
fn the_second_frame_of_gpu_mode_uploads_nothing_and_a_loop_is_one_line() {
    for path in gpu_paths(&["buffer"]) {
        let page = Folder::new().ok(&format!("trace --gl {path}"));
        assert!(page.contains("bytes 24, data") && page.contains("glBufferData"), "{page}");
        assert_eq!(
            column(&page, 1),
            ["glClear", "glEnable", "glDrawArrays"].map(|it| (it.into(), 1))
        );
    }
    for path in gpu_paths(&["begin-end"]) {
        let page = Folder::new().ok(&format!("trace --gl {path} --points 100k"));
        assert_eq!(page.matches("glVertex2f … × 100,000").count(), 2, "{page}");
    }
    assert_refused(
        &Folder::new().command("trace --gl --mode retained").output().unwrap(),
        2,
        "--mode gpu",
    );
}

#[test]
#[cfg(x11)]
fn apitrace_sees_the_same_calls_on_every_path() {
    let more =
        ["--changing 30% --points 9", "--scene mandelbrot", "--scene koch"].map(String::from);
    let paths = gpu_paths(&PATHS).into_iter().map(|path| format!("{path} {}", scene_for(&path)));
    // On an older driver, glium does the same work with other functions.
    let older =
        ["--changing 30% --points 9", "--gpu-path stream", "--scene koch"].map(String::from);
    let usual = paths.chain(more).map(|flags| (flags, "4.5"));
    let older = older.into_iter().flat_map(|flags| [(flags.clone(), "3.3"), (flags, "4.1FC")]);
    for (flags, version) in usual.chain(older).filter(|_| has_gl()) {
        let (folder, flags) = (Folder::new(), format!("trace --gl --seed 1 {flags}"));
        let command = || {
            let mut command = folder.command(&flags);
            command.env("MESA_GL_VERSION_OVERRIDE", version);
            command
        };
        let Some(dump) = apitrace(command(), "egl") else { return };
        let page = String::from_utf8(command().output().unwrap().stdout).unwrap();
        let ours = [0, 1].iter().flat_map(|&frame| column(&page, frame));
        let ours: Vec<String> = ours.flat_map(|(name, times)| vec![name; times]).collect();

        // apitrace adds calls of its own, so that its record can be played again.
        let names = dump
            .lines()
            .filter(|line| !line.contains("// fake"))
            .filter_map(|line| line.split_once(' ')?.1.split_once('(').map(|it| it.0));
        let asks = |name: &str| ["glGet", "glIs", "glCheck"].iter().any(|it| name.starts_with(it));
        let theirs: Vec<&str> = names.filter(|it| it.starts_with("gl") && !asks(it)).collect();
        // A folded loop has lost its order.
        let comparable = |calls: &[&str]| {
            let mut calls = Vec::from_iter(calls.iter().map(|it| it.to_string()));
            if page.contains('×') {
                calls.sort();
            }
            calls
        };
        // Making and dropping the context surround the frames, which have all the draws.
        let draws = |calls: &[&str]| {
            let is_draw = |name: &str| {
                ["glDrawArrays", "glEnd", "glCallList", "glDispatchCompute"]
                    .iter()
                    .any(|it| name.starts_with(it))
            };
            calls.iter().filter(|name| is_draw(name)).count()
        };
        let ours = comparable(&Vec::from_iter(ours.iter().map(String::as_str)));
        let is_ours = |run: &[&str]| draws(run) == draws(&theirs) && comparable(run) == ours;
        assert!(
            draws(&theirs) > 0 && theirs.windows(ours.len()).any(is_ours),
            "{flags} on {version}\n{ours:?}\n{theirs:?}"
        );
    }
}

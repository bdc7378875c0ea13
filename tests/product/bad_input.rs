//! Bad input gets a short error that names the cause, and nothing is lost.

use crate::support::*;
use std::io::Read;
use std::process::Stdio;

#[test]
fn wrong_usage_is_named() {
    let folder = Folder::new();
    for (flags, words) in [
        ("--points 0", "--points"),
        ("--points -5", "from 1 to 100,000,000,000"),
        ("--points many", "whole number"),
        ("--points 2e11 --mode immediate", "100,000,000,000"),
        ("--frames 0", "--frames"),
        ("--threads -1", "--threads"),
        ("--point-size 0", "1 to 64"),
        ("--size 0x5", "800x600"),
        ("--size -5x5", "800x600"),
        ("--size 16385x5", "16,384"),
        ("--corners 0,0,1,1,2,2", "one line"),
        ("--corners 0,0,nan,1,2,5", "finite"),
        ("--corners 0,0,1e40,1,2,5", "finite"),
        ("--corners 1,2,3", "six numbers"),
        ("--color yelow", "CSS colour"),
        ("--mode fast", "immediate, retained, gpu"),
        ("--pionts 5", "--points"),
        ("--scene mandlebrot", "did you mean mandelbrot?"),
        ("--scene xyz", "gasket, polygon"),
        ("--depth 3", "subdivision, tetrahedron"),
        ("--scene mandelbrot --points 5", "--iterations"),
        ("--scene ifs --rotate 1,2", "does not use --rotate"),
        ("--scene menger --depth 5", "0 to 4"),
        ("--scene polygon --vertices 13", "3 to 12"),
        ("--scene polygon --ratio 1", "above 1"),
        ("--scene mandelbrot --iterations 65537", "65,536"),
        ("--scene mandelbrot --span 0", "--span"),
        ("--scene mandelbrot --center nan,0", "--center"),
        ("--speed 5", "--animate"),
        ("--mode retained --gpu-path stream", "--mode gpu"),
        ("--output a.bmp", "unknown extension"),
        ("--output a.svg", "written as .png."),
        ("--scene koch --output a.stl", ".png or .svg"),
        ("--scene menger --output a.svg", ".png, .gif, .stl or .obj"),
        ("--output a.gif", "--animate"),
        ("--output a.png --stats ./a.png", "both name"),
        ("dimension --scene menger", "3D"),
        ("compare --mode gpu", "runs them all"),
        ("trace --points 1e9", "too long"),
    ] {
        assert_refused(&folder.command(flags).output().unwrap(), 2, words);
    }
}

#[test]
fn what_cannot_be_done_is_refused_before_the_work() {
    let folder = Folder::new();
    folder.write("text.png", "not a picture");
    gasket_lab::Picture::new(gasket_lab::Size::new(8193, 1), gasket_lab::Color::WHITE)
        .save_png(&folder.path("wide.png"))
        .unwrap();
    std::fs::create_dir(folder.path("folder.png")).unwrap();
    std::fs::File::create(folder.path("huge.ifs")).unwrap().set_len((64 << 20) + 1).unwrap();
    // These would run for days, so an answer shows that no work came first.
    let days = "--mode immediate --points 1e11 --frames 10000";
    for (flags, words) in [
        ("--points 3e8 --output a.png", "--mode immediate"),
        ("--mode gpu --max-memory 1k --output a.png", "--max-memory"),
        (&format!("{days} --output missing/a.png"), "folder does not exist"),
        (&format!("{days} --output folder.png"), "is a folder"),
        (&format!("{days} --output a.png --stats missing/a.json"), "missing/a.json"),
        ("compare --report missing/a.html", "missing/a.html"),
        ("--scene menger --texture none.png", "PNG or JPEG"),
        ("--scene menger --texture text.png", "PNG or JPEG"),
        ("--scene menger --texture wide.png", "8193x1"),
        ("--ifs none.ifs", "none.ifs"),
        ("--ifs text.png", "no rows of numbers"),
        ("list --ifs huge.ifs", "64 MiB"),
    ] {
        assert_refused(&folder.command(flags).output().unwrap(), 1, words);
    }
}

#[test]
#[cfg(x11)]
fn gpu_mode_without_opengl_fails_and_leaves_older_files() {
    let folder = Folder::new();
    ["a.png", "a.json"].into_iter().for_each(|name| folder.write(name, "old"));
    assert_refused(
        &folder.without_gl("--mode gpu --output a.png --stats a.json"),
        1,
        "no usable OpenGL",
    );
    assert_eq!([folder.text("a.png"), folder.text("a.json")], ["old", "old"]);
}

#[test]
fn a_broken_shader_is_named_with_its_line() {
    let folder = Folder::new();
    folder.write("fade.glsl", "// fine\n\nint broken = nothing;\n");
    folder.write("points.vert", "#version 330 core\n#include \"fade.glsl\"\nvoid main() {}");
    if has_gl() {
        assert_refused(
            &folder.command("--mode gpu --shaders . --output a.png").output().unwrap(),
            1,
            "fade.glsl:3: ",
        );
    }
}

#[test]
#[cfg(x11)]
fn on_opengl_3_3_everything_but_the_compute_path_runs() {
    let folder = Folder::new();
    if !has_gl() || !folder.ok("doctor").contains("Mesa") {
        return skip("only Mesa can be held back to an older version");
    }
    let run = |flags: &str| {
        folder
            .command(&format!("{flags} --size 64x64 --output a.png"))
            .env("MESA_GL_VERSION_OVERRIDE", "3.3")
            .env("MESA_GLSL_VERSION_OVERRIDE", "330")
            .output()
            .unwrap()
    };
    assert_refused(&run("--gpu-path compute"), 1, "needs OpenGL 4.3");
    for flags in
        ["--animate", "--scene menger --texture checker", "--scene koch", "--scene mandelbrot"]
    {
        assert!(run(&format!("--mode gpu {flags}")).status.success(), "{flags}");
    }
    assert_refused(&run("--mode gpu --scene mandelbrot --span 1e-7"), 0, "f32 can no longer tell");
}

#[test]
fn a_run_that_is_killed_leaves_the_older_file_and_no_other() {
    let folder = Folder::new();
    folder.write("a.png", "old");
    let mut child = folder
        .command("--frames 1e9 --output a.png --stats -")
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 10]).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(folder.text("a.png"), "old");
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_signal_during_a_write_leaves_the_older_file_and_no_other() {
    use std::os::unix::process::{CommandExt, ExitStatusExt};
    let cases = [
        (libc::SIGINT, libc::SIG_DFL),
        (libc::SIGTERM, libc::SIG_DFL),
        (libc::SIGHUP, libc::SIG_DFL),
        // As under `nohup`.
        (libc::SIGHUP, libc::SIG_IGN),
    ];
    for (signal, action) in cases {
        let folder = Folder::new();
        folder.write("a.obj", "old");
        let mut command = folder.command("--scene menger --depth 4 --output a.obj");
        let set_action = move || {
            unsafe { libc::signal(signal, action) };
            Ok(())
        };
        let mut child = unsafe { command.pre_exec(set_action) }.spawn().unwrap();
        let files = || std::fs::read_dir(folder.path("")).unwrap().flatten();
        while !files().any(|file| file.metadata().is_ok_and(|it| it.len() > 1000)) {
            assert!(child.try_wait().unwrap().is_none());
        }
        unsafe { libc::kill(child.id() as i32, signal) };
        let is_ended = action == libc::SIG_DFL;
        assert_eq!(child.wait().unwrap().signal(), is_ended.then_some(signal));
        assert_eq!((files().count(), folder.read("a.obj") == b"old"), (1, is_ended));
    }
}

#[cfg(unix)]
#[test]
fn a_files_name_never_sends_control_characters_to_the_terminal() {
    let (folder, name) = (Folder::new(), "a\x1b[31m\nb.ifs");
    folder.write(name, ".5 0 0 .5 0 0\n.5 0 0 .5 1 0\n.5 0 0 .5 0 1");
    for command in
        ["compare --points 100 --size 32x32 --seconds 2 --repeats 3", "dimension --size 256x256"]
    {
        let printed = folder.ok(&format!("{command} --ifs '{name}'"));
        assert!(printed.contains("a?[31m?b.ifs") && !printed.contains('\x1b'), "{printed}");
    }
}

#[test]
fn a_point_that_may_separate_thousands_is_refused_with_both_meanings() {
    let output = Folder::new().command("--points 100.000 --output a.png").output().unwrap();
    assert_refused(&output, 2, "write 100 or 100000");
    for points in ["100,000", "100.0", "1.500k"] {
        Folder::new().ok(&format!("--points {points} --output a.png"));
    }
}

#[test]
fn a_closed_pipe_loses_no_other_output() {
    let compare = "compare --points 100 --size 32x32 --seconds 2 --repeats 3";
    for (flags, file, contents) in [
        ("--points 9 --frames 20 --stats - --output a.png".into(), "a.png", "--frames 20"),
        ("--points 9 --frames 20 --stats a.json".into(), "a.json", "\"frame\":19"),
        (format!("{compare} --json - --report a.html"), "a.html", "</html>"),
    ] {
        let (folder, (reader, writer)) = (Folder::new(), std::io::pipe().unwrap());
        drop(reader);
        assert!(folder.command(&flags).stdout(writer).output().unwrap().status.success());
        assert!(String::from_utf8_lossy(&folder.read(file)).contains(contents), "{flags}");
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for flags in
        ["--frames 1e9 --stats - --seed 1", "list", "--help", "trace --mode retained", "--seed 1"]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Folder::new().command(flags).stdout(writer).output().unwrap();
        // Another test's child may hold the pipe open for a moment, and then the run ends as usual.
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.success()
                && (message.is_empty() || message.starts_with("There is no display")),
            "{flags}: {message}"
        );
    }
}

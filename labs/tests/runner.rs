//! `cargo lab` as a student and an instructor use it, in a handout of the test's own.
#![cfg(target_os = "linux")]

use serde_json::Value;
use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

const LABS: &str = env!("CARGO_MANIFEST_DIR");

/// The runner, and a `cargo` that builds here whatever folder it is called from, so that a
/// handout borrows our libraries and needs no build of its own.
static TOOLS: LazyLock<(PathBuf, PathBuf)> = LazyLock::new(|| {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let cargo = scratch.join("cargo-here");
    fs::write(&cargo, format!("#!/bin/sh\ncd '{LABS}' && exec '{}' \"$@\"\n", env!("CARGO")))
        .unwrap();
    fs::set_permissions(&cargo, fs::Permissions::from_mode(0o755)).unwrap();
    let built =
        Command::new(&cargo).args(["build", "--example", "lab", "--message-format=json"]).output();
    let messages = String::from_utf8(built.unwrap().stdout).unwrap();
    let runner = messages.lines().find_map(|line| {
        serde_json::from_str::<Value>(line).unwrap()["executable"].as_str().map(PathBuf::from)
    });
    (runner.unwrap(), cargo)
});

struct Handout(tempfile::TempDir);

impl Handout {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        assert!(
            Command::new(&TOOLS.0)
                .arg("handout")
                .arg(folder.path())
                .output()
                .unwrap()
                .status
                .success()
        );
        Self(folder)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn command(&self, words: &str) -> Command {
        let mut command = Command::new(&TOOLS.0);
        command
            .args(words.split(' '))
            .current_dir(self.0.path())
            .env("CARGO_MANIFEST_DIR", self.path("labs"))
            .env("CARGO", &TOOLS.1);
        command
    }

    fn lab(&self, words: &str) -> (bool, String) {
        let output = self.command(words).output().unwrap();
        (
            output.status.success(),
            String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
        )
    }

    fn solve(&self, file: &str) {
        fs::copy(Path::new(LABS).join("solutions").join(file), self.path("labs").join(file))
            .unwrap();
    }
}

#[test]
fn a_student_fails_takes_hints_passes_and_resets() {
    let handout = Handout::new();
    assert!(!handout.path("labs/solutions").exists());
    assert!(!handout.lab("handout .").0, "a folder with files in it is refused");
    let (_, list) = handout.lab("list");
    assert!(
        list.lines().count() == 12
            && list
                .lines()
                .zip(1..)
                .all(|(line, number)| line.starts_with(&format!("{number:02} ")))
    );

    let (passed, report) = handout.lab("check");
    assert!(
        !passed && report.contains("labs/01-lerp/lab.rs:") && report.contains("seed"),
        "{report}"
    );
    for number in [1, 2, 3, 3] {
        assert!(handout.lab("hint 1").1.starts_with(&format!("Hint {number} of 3")));
    }

    handout.solve("01-lerp/lab.rs");
    let (passed, report) = handout.lab("check lerp");
    assert!(passed && report.contains("Sierpinski"), "{report}");
    assert!(handout.lab("list").1.lines().next().unwrap().ends_with("passed"));

    let read = |name: &str| fs::read(handout.path(name)).unwrap();
    let work = read("labs/01-lerp/lab.rs");
    assert!(handout.lab("reset 01").0 && handout.lab("reset 01").0);
    assert_eq!(read("labs/01-lerp/backup-1/lab.rs"), work);
    assert_eq!(read("labs/01-lerp/lab.rs"), read("labs/starters/01-lerp/lab.rs"));
}

#[test]
fn without_opengl_a_right_answer_is_not_checked_and_not_passed() {
    let handout = Handout::new();
    handout.solve("04-vertex-shader/points.vert");
    handout.solve("04-vertex-shader/points.frag");
    let output = handout
        .command("check 04")
        .env_remove("DISPLAY")
        .env("__EGL_VENDOR_LIBRARY_FILENAMES", handout.path("none.json"))
        .output()
        .unwrap();
    let report = String::from_utf8(output.stdout).unwrap();
    assert!(
        !output.status.success() && report.contains("not checked") && !report.contains("passed"),
        "{report}"
    );
}

#[test]
fn a_wrong_picture_is_shown_in_the_terminal_and_as_a_file() {
    let handout = Handout::new();
    let (_, report) = handout.lab("check 11");
    let file = report.lines().find_map(|line| line.trim().strip_prefix("Full size: ")).unwrap();
    assert!(report.contains("difference") && report.contains('⣿'), "{report}");
    assert!(fs::read(handout.path(file)).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn grading_gives_points_for_each_check_and_one_broken_lab_spoils_no_other() {
    let (instructor, student) = (Handout::new(), Handout::new());
    fs::write(student.path("labs/01-lerp/lab.rs"), "this is not Rust").unwrap();
    student.solve("02-immediate/lab.rs");
    student.solve("08-triangles/lab.rs");
    let rule = fs::read_to_string(student.path("labs/08-triangles/lab.rs")).unwrap();
    fs::write(
        student.path("labs/08-triangles/lab.rs"),
        rule.replace("(is_left || is_top)", "true"),
    )
    .unwrap();
    // The student's own copy of the checker plays no part.
    fs::write(student.path("labs/02-immediate/main.rs"), "fn main() {}").unwrap();

    assert!(
        instructor.lab(&format!("grade --json grade.json --from {}", student.0.path().display())).0
    );
    let grade: Value =
        serde_json::from_slice(&fs::read(instructor.path("grade.json")).unwrap()).unwrap();
    let points = |list: &Value| {
        list.as_array()
            .unwrap()
            .iter()
            .map(|item| item["points"].as_u64().unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(points(&grade["labs"]), [0, 10, 0, 0, 0, 0, 0, 7, 0, 0, 0, 0]);
    assert_eq!(points(&grade["labs"][7]["checks"]), [2, 2, 3, 0]);
    assert_eq!((grade["points"].as_u64(), grade["max_points"].as_u64()), (Some(17), Some(120)));
}

#[test]
fn watch_checks_the_lab_whose_shader_was_saved() {
    let handout = Handout::new();
    let mut watch = handout.command("watch").stdout(Stdio::piped()).spawn().unwrap();
    let (sender, lines) = std::sync::mpsc::channel();
    let printed = BufReader::new(watch.stdout.take().unwrap());
    std::thread::spawn(move || {
        printed.lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
    });
    let sees = |words: &str| {
        std::iter::from_fn(|| lines.recv_timeout(std::time::Duration::from_secs(120)).ok())
            .any(|line| line.contains(words))
    };

    let has_started = sees("Checked in");
    handout.solve("04-vertex-shader/points.vert");
    let has_noticed = sees("Lab 04");
    watch.kill().and_then(|()| watch.wait()).unwrap();
    assert!(has_started && has_noticed);
}

//! `cargo lab` as a student and an instructor use it, in a handout of the test's own.
#![cfg(target_os = "linux")]

mod confinement;
mod gradebooks;
mod handouts;
mod marks;
mod quiz;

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
    (built(&cargo, "--example=lab"), cargo)
});

/// Has cargo build one program, and says where it is.
fn built(cargo: &Path, target: &str) -> PathBuf {
    let built = Command::new(cargo)
        .args(["build", "--message-format=json"])
        .args(target.split(' '))
        .output();
    let messages = String::from_utf8(built.unwrap().stdout).unwrap();
    let program = messages.lines().find_map(|line| {
        serde_json::from_str::<Value>(line).unwrap()["executable"].as_str().map(PathBuf::from)
    });
    program.unwrap()
}

struct Handout(tempfile::TempDir);

impl Handout {
    fn new() -> Self {
        Self::with("")
    }

    fn with(flags: &str) -> Self {
        let folder = tempfile::TempDir::with_prefix("my labs ").unwrap();
        assert!(
            Command::new(&TOOLS.0)
                .arg("handout")
                .args(flags.split_whitespace())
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
            .args(shlex::split(words).unwrap())
            .current_dir(self.0.path())
            .env("CARGO_MANIFEST_DIR", self.path("labs"))
            .env("CARGO", &TOOLS.1)
            .env("GASKET_STRICT_THREADS", "1");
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
    let numbers: Vec<&str> = list.lines().map(|line| &line[..2]).collect();
    let readme = fs::read_to_string(handout.path("labs/README.md")).unwrap();
    let table = readme.lines().filter_map(|line| line.strip_prefix("| [")?.get(..2));
    assert_eq!(numbers, Vec::from_iter(table));
    assert!(handout.lab("").1.contains("You are at lab 01"));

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

    assert!(
        handout
            .lab("")
            .1
            .contains(&format!("passed 1 of {} labs.\nYou are at lab 02", numbers.len()))
    );
    handout.solve("03-retained/lab.rs");
    assert!(handout.lab("check 3").1.contains("Next: labs/04-vertex-shader"));
    handout.solve("16-interpolation/lab.rs");
    assert!(handout.lab("check 16").1.contains("Next: labs/17-transforms"));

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
        instructor
            .lab(&format!(
                "grade --labs 1-12 --json grade.json --from '{}'",
                student.0.path().display()
            ))
            .0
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

#[test]
fn watch_ends_when_nobody_reads_it() {
    let handout = Handout::new();
    let mut watch = handout.command("watch").stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(watch.stdout.take().unwrap()).lines().map_while(Result::ok);
    assert!(lines.any(|line| line.contains("Checked in")));
    drop(lines);
    let has_ended = (0..600).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(100));
        watch.try_wait().unwrap().is_some()
    });
    let _ = watch.kill();
    assert!(has_ended && watch.wait().unwrap().success());
}

fn put(handout: &Handout, name: &str, contents: impl AsRef<[u8]>) {
    fs::create_dir_all(handout.path(name).parent().unwrap()).unwrap();
    fs::write(handout.path(name), contents).unwrap();
}

fn solution() -> String {
    fs::read_to_string(Path::new(LABS).join("solutions/01-lerp/lab.rs")).unwrap()
}

/// The solution of lab 01, with a part of it in a helper module.
fn put_with_helper(handout: &Handout, folder: &str) {
    put(
        handout,
        &format!("{folder}/lab.rs"),
        solution().replace("lerp(a, b, 0.5)", "lerp(a, b, util::HALF)") + "mod util;\n",
    );
    put(handout, &format!("{folder}/lab/util.rs"), "pub const HALF: f32 = 0.5;");
}

#[test]
fn a_class_gets_a_row_each_however_its_work_is_packed() {
    let handout = Handout::new();
    put(&handout, "class/=1+1/labs/01-lerp/Lab.rs", solution());
    put(&handout, "class/empty/notes.txt", "");
    put(
        &handout,
        "class/endless/labs/01-lerp/lab.rs",
        solution().replace("a + (b - a) * t", "loop {}"),
    );
    put_with_helper(&handout, "class/helper/labs/01-lerp");
    put(&handout, "class/nested/labs/labs/01-lerp/lab.rs", solution());
    put(&handout, "class/twice/a/01-lerp/lab.rs", solution());
    put(&handout, "class/twice/b/01-lerp/lab.rs", solution());
    let (is_done, printed) =
        handout.lab("grade --labs 1 --class class --csv grades.csv --json grades.json");
    assert!(is_done && printed.contains("[6/6]"), "{printed}");

    let rows: Vec<csv::StringRecord> = csv::Reader::from_path(handout.path("grades.csv"))
        .unwrap()
        .records()
        .map(Result::unwrap)
        .collect();
    let points: Vec<(&str, &str)> = rows.iter().map(|row| (&row[0], &row[1])).collect();
    assert_eq!(
        points,
        [
            ("'=1+1", "10"),
            ("empty", "0"),
            ("endless", "0"),
            ("helper", "10"),
            ("nested", "10"),
            ("twice", "0")
        ]
    );
    assert!(
        rows[1][5].contains("not submitted: looked for lab.rs in labs/01-lerp")
            && rows[5][5].contains("not clear")
    );
    let grades: Value =
        serde_json::from_slice(&fs::read(handout.path("grades.json")).unwrap()).unwrap();
    let lab = &grades["students"][1]["labs"][0];
    assert_eq!((&lab["status"], &lab["submitted"]), (&"failed".into(), &false.into()));
}

fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, contents) in entries {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut zip, contents).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Grades a class, and requires each row's name, id, late mark and points, and words in its notes.
fn assert_rows(handout: &Handout, flags: &str, expected: &[(&str, &str)]) {
    let (is_done, printed) = handout.lab(&format!("grade {flags} --csv grades.csv"));
    assert!(is_done, "{printed}");
    let rows = csv::Reader::from_path(handout.path("grades.csv")).unwrap().into_deserialize();
    let rows: Vec<std::collections::HashMap<String, String>> = rows.map(Result::unwrap).collect();
    assert_eq!(rows.len(), expected.len(), "{rows:#?}");
    for (row, (cells, note)) in rows.iter().zip(expected) {
        assert_eq!(
            ["student", "id", "late", "points"].map(|name| &row[name][..]).join("|"),
            *cells,
            "{row:?}"
        );
        assert!(
            row["notes"].contains(note) && row["notes"].is_empty() == note.is_empty(),
            "{row:?}"
        );
    }
}

#[test]
fn a_canvas_zip_is_graded_as_it_is_and_a_bad_archive_affects_only_its_student() {
    let (handout, work) = (Handout::new(), solution());
    let (work, headless) = (work.as_bytes(), work.split_once('\n').unwrap().1.as_bytes());
    let escaping = zipped(&[("../../../../escaped.rs", work), ("labs\\01-lerp\\lab.rs", work)]);
    let nested = (0..5).fold(work.to_vec(), |inner, _| zipped(&[("inner.zip", &inner)]));
    let class = zipped(&[
        ("a_1_10_lab-2.rs", work),
        ("a_1_9_lab.rs", b"an older upload"),
        ("b_LATE_2_11_my work.rs", headless),
        ("c_3_12_work.zip", &escaping),
        ("d_4_13_work.zip", b"not a zip"),
        ("e_5_14_report.pdf", b"%PDF"),
        ("f_6_15_Lab.rs", b"not Rust"),
        ("g_7_16_work.zip", &nested),
        ("h_8_17_lab.rs", &vec![b' '; 2 << 20]),
        ("i_9_18_lab.rs", b"//! Lab 02: immediate mode."),
    ]);
    put(&handout, "class.zip", class);
    assert_rows(
        &handout,
        "--labs 1 --class class.zip",
        &[
            ("a|1||10", ""),
            ("b|2|late|10", ""),
            ("c|3||10", "points outside it"),
            ("d|4||0", "work.zip cannot be unpacked"),
            ("e|5||0", "found report.pdf"),
            ("f|6||0", "does not compile"),
            ("g|7||0", "is not opened"),
            ("h|8||0", "larger than 1 MiB"),
            ("i|9||0", "says that it is for lab 02"),
        ],
    );
    assert!(
        !std::env::temp_dir().join("escaped.rs").exists() && !Path::new("/escaped.rs").exists()
    );
}

#[test]
fn a_moodle_folder_has_one_row_a_student_and_a_doubtful_file_is_not_guessed_at() {
    let (handout, work) = (Handout::new(), solution());
    let folder = |student: &str, kind: &str| {
        format!("class/Course-Task-1/Student {student}_assignsubmission_{kind}")
    };
    put(&handout, &(folder("A_31", "file") + "/lab.rs"), &work);
    put(&handout, &(folder("A_31", "onlinetext") + "/onlinetext.html"), "<p>");
    put(
        &handout,
        &(folder("A_32", "file") + "/w.zip"),
        zipped(&[("w/labs/01-lerp/lab.rs", work.as_bytes())]),
    );
    put(&handout, &(folder("É_33", "file") + "/lab.rs"), work.split_once('\n').unwrap().1);
    assert_rows(
        &handout,
        "--labs 1,2 --class class",
        &[
            ("Student A|31||10", ""),
            ("Student A|32||10", ""),
            ("Student É|33||0", "could be for several labs"),
        ],
    );
}

/// Whether every field of `old` is in `new`, with the same value.
fn is_within(old: &Value, new: &Value) -> bool {
    match old {
        Value::Object(fields) => fields.iter().all(|(name, old)| match new.get(name) {
            // Words for people may be rewritten.
            Some(new) if ["message", "output", "notes"].contains(&name.as_str()) => {
                std::mem::discriminant(old) == std::mem::discriminant(new)
            }
            new => new.is_some_and(|new| is_within(old, new)),
        }),
        Value::Array(items) => items.iter().enumerate().all(|(k, old)| is_within(old, &new[k])),
        _ => old == new,
    }
}

#[test]
fn work_from_the_fourth_release_earns_its_points_and_its_gradebook_keeps_its_columns() {
    let (handout, old) = (Handout::new(), Path::new(LABS).join("tests/samples/v4"));
    assert_rows(&handout, &format!("--labs 1-22 --from '{}'", old.display()), &[("v4|||20", "")]);
    let [old, new] = [old.join("class.csv"), handout.path("grades.csv")]
        .map(|path| fs::read_to_string(path).unwrap());
    assert_eq!(new.lines().next(), old.lines().next());
}

#[test]
fn work_from_the_third_release_earns_its_points_and_its_download_gives_the_same_files() {
    let (handout, old) = (Handout::new(), Path::new(LABS).join("tests/samples/v3"));
    let from = old.join("labs");
    assert_rows(
        &handout,
        &format!("--labs 17-20 --from '{}'", from.display()),
        &[("labs|||40", "")],
    );

    let flags = format!("--labs 1 --seed 1 --json class.json --class '{}/download'", old.display());
    assert_rows(&handout, &flags, &[("first|7|late|10", ""), ("second|8||0", "does not compile")]);
    let [old_json, new_json] = [old.join("class.json"), handout.path("class.json")]
        .map(|path| serde_json::from_slice::<Value>(&fs::read(path).unwrap()).unwrap());
    assert!(is_within(&old_json, &new_json), "{new_json:#}");
    let [old, new] = [old.join("class.csv"), handout.path("grades.csv")]
        .map(|path| fs::read_to_string(path).unwrap());
    assert!(new.starts_with(old.lines().next().unwrap()), "{new}");
}

#[test]
fn work_from_the_second_release_earns_its_points_and_the_gradebooks_keep_their_fields() {
    let (handout, old) = (Handout::new(), Path::new(LABS).join("tests/samples/v2"));
    assert_rows(&handout, &format!("--labs 13-16 --from '{}'", old.display()), &[("v2|||40", "")]);

    put(
        &handout,
        "class/student/labs/13-framebuffer/lab.rs",
        fs::read(old.join("labs/13-framebuffer/lab.rs")).unwrap(),
    );
    handout.lab("grade --labs 13 --seed 1 --class class --csv class.csv --json class.json");
    handout.lab("grade --labs 13 --seed 1 --from class/student --gradescope gradescope.json");
    let both = |name: &str| {
        [old.join(name), handout.path(name)].map(|path| fs::read_to_string(path).unwrap())
    };
    for name in ["class.json", "gradescope.json"] {
        let [old, new] = both(name).map(|text| serde_json::from_str::<Value>(&text).unwrap());
        assert!(is_within(&old, &new), "{new:#}");
    }
    let [old, new] = both("class.csv");
    assert!(
        new.lines().count() == 2
            && old.lines().zip(new.lines()).all(|(old, new)| new.starts_with(old)),
        "{new}"
    );
}

#[test]
fn work_from_the_first_release_still_grades_and_its_progress_still_opens() {
    let (handout, old) = (Handout::new(), Path::new(LABS).join("tests/samples/v1"));
    assert!(
        handout
            .lab(&format!("grade --labs 1-20 --gradescope results.json --from '{}'", old.display()))
            .0
    );
    let results: Value =
        serde_json::from_slice(&fs::read(handout.path("results.json")).unwrap()).unwrap();
    let tests = results["tests"].as_array().unwrap();
    let sum = |field: &str| tests.iter().map(|test| test[field].as_u64().unwrap()).sum::<u64>();
    assert_eq!(
        (results["score"].as_u64(), sum("score"), sum("max_score")),
        (Some(120), 120, 200),
        "{results:#}"
    );
    assert_eq!(
        [&tests[0]["name"], &tests[0]["number"], &tests[0]["status"]],
        ["Lab 01: lerp", "1.1", "passed"]
    );

    put(&handout, "labs/01-lerp/lab.rs", fs::read(old.join("labs/01-lerp/lab.rs")).unwrap());
    put(&handout, "labs/.progress.json", fs::read(old.join("progress.json")).unwrap());
    assert!(handout.lab("list").1.lines().next().unwrap().ends_with("passed"));
    assert!(handout.lab("hint 2").1.starts_with("Hint 2 of 3"));
}

#[test]
fn nothing_of_the_students_is_lost_or_misnamed() {
    let handout = Handout::new();
    put(&handout, "labs/.progress.json", "{ broken");
    assert!(handout.lab("list").1.contains("kept as labs/.progress.damaged-1.json"));
    assert_eq!(fs::read(handout.path("labs/.progress.damaged-1.json")).unwrap(), b"{ broken");

    put_with_helper(&handout, "labs/01-lerp");
    assert!(handout.lab("check 1").0);
    put(
        &handout,
        "labs/01-lerp/lab/util.rs",
        "\u{feff}// mine".encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    assert!(handout.lab("list").1.lines().next().unwrap().contains("edited"));
    let status = handout.lab("").1;
    assert!(
        status.contains("passed 0 of")
            && status.contains("lab 01: Between two points, which you have edited"),
        "{status}"
    );
    assert!(handout.lab("check 1").1.contains("lab/util.rs is not saved as UTF-8"));
    handout.lab("reset 1");
    assert!(
        handout.path("labs/01-lerp/backup-1/lab/util.rs").exists()
            && !handout.path("labs/01-lerp/lab/util.rs").exists()
    );

    fs::remove_file(handout.path("labs/02-immediate/lab.rs")).unwrap();
    assert!(handout.lab("reset 2").1.contains("no work to keep"));
}

#[test]
fn a_killed_runner_leaves_no_process_and_no_folder() {
    let handout = Handout::new();
    let stuck = r#"std::fs::write("pid", format!("{} {}\n", std::process::id(), std::env::args().next().unwrap())).unwrap(); loop {}"#;
    put(&handout, "labs/01-lerp/lab.rs", solution().replace("a + (b - a) * t", stuck));
    let mut runner = handout.command("check 1").stdout(Stdio::null()).spawn().unwrap();
    let eventually = |holds: &dyn Fn() -> bool| {
        (0..3000).any(|_| {
            holds() || {
                std::thread::sleep(std::time::Duration::from_millis(100));
                false
            }
        })
    };
    let told = || fs::read_to_string(handout.path("pid")).unwrap_or_default();
    assert!(eventually(&|| told().ends_with('\n')));
    runner.kill().and_then(|()| runner.wait()).unwrap();
    let told = told();
    let (pid, program) = told.trim_end().split_once(' ').unwrap();
    assert!(eventually(&|| fs::read_link(format!("/proc/{pid}/exe")).is_err()
        && !Path::new(program).parent().unwrap().exists()));
}

#[test]
fn a_whole_program_may_use_nothing_of_ours_and_is_no_example() {
    let handout = Handout::new();
    let read = |name: &str| fs::read_to_string(Path::new(LABS).join(name)).unwrap();
    put(
        &handout,
        "labs/13-framebuffer/lab.rs",
        read("solutions/13-framebuffer/lab.rs") + "use gasket_lab::Color;",
    );
    let (_, printed) = handout.lab("check 13");
    assert!(
        printed.contains("does not compile") && printed.contains("may use: minifb, rand."),
        "{printed}"
    );
    for (lab, example) in [("13-framebuffer", "retained_replot"), ("14-pipeline", "gpu")] {
        put(&handout, &format!("labs/{lab}/lab.rs"), read(&format!("../examples/{example}.rs")));
        assert!(!handout.lab(&format!("check {lab}")).0);
    }
}

/// Races the handout's labs at small sizes. Returns the records, and all that was said.
fn race(handout: &Handout, flags: &str) -> (Value, String) {
    let (is_done, printed) = handout.lab(&format!(
        "race --json race.json {flags} -- --points 10000 --size 99x99 --repeats 3 --seconds 2"
    ));
    assert!(is_done, "{printed}");
    (serde_json::from_slice(&fs::read(handout.path("race.json")).unwrap()).unwrap(), printed)
}

fn modes_at(race: &Value, count: u64) -> Vec<&str> {
    let records = race["results"].as_array().unwrap().iter();
    let records = records.filter(|it| it["count"] == count && it["workload"] == "moved_view");
    records.map(|it| it["mode"].as_str().unwrap()).collect()
}

#[test]
fn the_race_has_the_modes_that_pass_beside_ours_on_both_kernels() {
    let (handout, student) = (Handout::new(), Handout::new());
    assert!(handout.lab("race --json -").1.contains("no mode to race"));
    ["02-immediate/lab.rs", "05-gpu/lab.rs", "05-gpu/tutorial.rs"]
        .iter()
        .for_each(|it| student.solve(it));
    put(&student, "labs/03-retained/lab.rs", "not Rust");
    fs::rename(student.path("labs"), handout.path("work")).unwrap();
    let (race, printed) = race(&handout, "--from work --csv race.csv --all");
    assert!(printed.contains("03-retained is left out: it does not compile"), "{printed}");
    assert!(printed.contains("02-immediate against immediate: first frame"), "{printed}");
    assert_eq!(
        modes_at(&race, 10_000),
        ["02-immediate", "05-gpu", "immediate", "immediate-tuned", "gpu", "gpu-tuned"]
    );
    let [old, new] = [Path::new(LABS).join("tests/samples/v4/race.csv"), handout.path("race.csv")]
        .map(|path| fs::read_to_string(path).unwrap());
    assert!(new.starts_with(old.lines().next().unwrap()), "{new}");
    let rows = csv::Reader::from_path(handout.path("race.csv")).unwrap().into_deserialize();
    for row in rows.map(Result::<std::collections::HashMap<String, String>, _>::unwrap) {
        assert_eq!(row["kernel"].starts_with("tuned"), row["mode"].ends_with("-tuned"), "{row:?}");
        assert!(row["picture"] != "different" && row["threads"] == "1", "{row:?}");
        if row["mode"] == "02-immediate" {
            assert_eq!(row["generated"], row["count"]);
        }
    }
}

#[test]
fn a_mode_that_passes_and_then_panics_hangs_or_crashes_spoils_no_other() {
    let handout = Handout::new();
    handout.solve("05-gpu/tutorial.rs");
    for (lab, fault) in [
        ("02-immediate", "panic!(\"boom\")"),
        ("03-retained", "loop {}"),
        ("05-gpu", "std::process::abort()"),
        ("12-capstone", ""),
    ] {
        let work =
            fs::read_to_string(Path::new(LABS).join("solutions").join(lab).join("lab.rs")).unwrap();
        let head = "fn display(&mut self, view: &View) -> Result<()> {";
        put(
            &handout,
            &format!("labs/{lab}/lab.rs"),
            work.replace(head, &format!("{head} if view.size.width == 99 {{ {fault} }}")),
        );
    }
    let (race, printed) = race(&handout, "");
    assert_eq!(
        modes_at(&race, 10_000),
        ["12-capstone", "immediate", "immediate-tuned"],
        "{printed}"
    );
    for words in [
        "02-immediate/lab.rs",
        "boom",
        "03-retained is left out: a frame did not end",
        "05-gpu is left out: it crashed",
    ] {
        assert!(printed.contains(words), "{printed}");
    }
}

#[test]
fn a_handout_has_only_the_hints_that_were_asked_for_and_no_key() {
    let handout = Handout::with("--hints 1");
    for _ in 0..2 {
        assert!(handout.lab("hint 1").1.starts_with("Hint 1 of 1"));
    }
    let file = fs::read_to_string(handout.path("labs/hints/01-lerp.md")).unwrap();
    assert!(!file.contains("Hint 2") && file.contains("Sierpinski"), "{file}");
    assert!(!handout.path("labs/01-lerp/answers.md").exists());
    assert!(Handout::with("--hints 0").lab("hint 1").1.contains("no hints"));
}

#[test]
fn labs_are_linked_as_cargo_links_and_a_broken_linker_is_no_students_zero() {
    let handout = Handout::new();
    handout.solve("01-lerp/lab.rs");
    // What the build script reports for a linker from Cargo's configuration, and for RUSTFLAGS.
    let grade = |name: &str, value: &str| {
        let told = serde_json::json!({ "env": [[format!("FOR_LABS_{name}"), value]] });
        script(
            &handout,
            "cargo",
            &format!("'{}' \"$@\" && printf '%s\\n' '{told}'", TOOLS.1.display()),
        );
        let output = handout
            .command("grade --labs 1 --json g.json --csv g.csv")
            .env("CARGO", handout.path("cargo"))
            .output()
            .unwrap();
        let grades: Value =
            serde_json::from_slice(&fs::read(handout.path("g.json")).unwrap()).unwrap();
        (output.status.success(), grades["labs"][0]["status"].as_str().unwrap().to_owned())
    };
    script(&handout, "my linker", "touch linked && exec cc \"$@\"");
    let linker = handout.path("my linker").display().to_string();
    for (name, value) in [
        ("RUSTC_LINKER", linker.clone()),
        ("CARGO_ENCODED_RUSTFLAGS", format!("-Dwarnings\x1f-C\x1flinker={linker}")),
    ] {
        assert_eq!(grade(name, &value), (true, "passed".into()));
        fs::remove_file(handout.path("linked")).unwrap();
    }
    assert_eq!(grade("RUSTC_LINKER", "no-such-linker"), (false, "not_checked".into()));
}

fn script(handout: &Handout, name: &str, lines: &str) {
    put(handout, name, format!("#!/bin/sh\n{lines}\n"));
    fs::set_permissions(handout.path(name), fs::Permissions::from_mode(0o755)).unwrap();
}

#[test]
fn a_class_ends_with_who_needs_a_look_and_what_to_teach_again() {
    let handout = Handout::new();
    let swapped = solution().replace("a + (b - a) * t", "b + (a - b) * t");
    for (name, work) in
        [("a", &swapped[..]), ("b", &swapped), ("c", &solution()), ("d", "not Rust")]
    {
        put(&handout, &format!("class/{name}/odd place/01-lerp/lab.rs"), work);
    }
    let (_, printed) = handout.lab("grade --labs 1 --class class");
    let summary =
        printed.split("1 of 4 students need a look.\n  d: lab 01: does not compile\n").nth(1);
    assert!(
        summary.is_some_and(|it| it.contains("2 of 4, in lab 01: the weights are swapped")),
        "{printed}"
    );
}

#[test]
fn a_corrected_course_changes_no_work_and_a_new_lab_gets_its_starter() {
    let (instructor, student) = (Handout::new(), Handout::new());
    put(&instructor, "labs/starters/01-lerp/lab.rs", "// corrected");
    put(&instructor, "labs/01-lerp/README.md", "corrected");
    student.solve("01-lerp/lab.rs");
    put(&student, "src/old.rs", "");
    fs::remove_dir_all(student.path("labs/12-capstone")).unwrap();

    let folder = student.path("").display().to_string();
    assert!(instructor.lab(&format!("handout '{folder}'")).1.contains("add --update"));
    assert!(instructor.lab("handout . --update").1.contains("over itself"));
    let (is_done, printed) = instructor.lab(&format!("handout '{folder}' --update"));
    assert!(is_done && printed.contains("old.rs is no longer in the course"), "{printed}");

    let read = |name: &str| fs::read_to_string(student.path(name)).unwrap();
    assert!(student.lab("list").0);
    assert_eq!(read("labs/01-lerp/lab.rs"), solution());
    assert_eq!(read("labs/01-lerp/README.md"), "corrected");
    assert_eq!(read("labs/12-capstone/lab.rs"), read("labs/starters/12-capstone/lab.rs"));
    assert!(student.lab("reset 1").0);
    assert_eq!(read("labs/01-lerp/lab.rs"), "// corrected");
}

#[test]
fn the_race_has_the_scenes_of_a_lab_that_does_not_pass_yet() {
    let handout = Handout::new();
    handout.solve("02-immediate/lab.rs");
    handout.solve("23-choose/lab.rs");
    assert!(handout.lab("check 23").1.contains("in report.md have no answer yet"));
    let (is_done, printed) = handout.lab(
        "race --json race.json -- --scene idea --points 500 --size 99x99 --repeats 3 --seconds 10",
    );
    assert!(is_done, "{printed}");
    let race: Value =
        serde_json::from_slice(&fs::read(handout.path("race.json")).unwrap()).unwrap();
    assert_eq!(race["scene"], "idea");
    assert_eq!(modes_at(&race, 500)[0], "02-immediate");
    assert!(race["results"].as_array().unwrap().iter().all(|it| it["picture"] == "identical"));

    ["23-choose/stretch.rs", "23-choose/stretch.vert"].iter().for_each(|it| handout.solve(it));
    let flags =
        "--scene fountain --changing 100% --points 3000 --size 99x99 --repeats 3 --seconds 15";
    let (is_done, printed) =
        handout.lab(&format!("race --json race.json --chart chart.svg -- {flags}"));
    assert!(is_done && handout.path("chart.svg").exists(), "{printed}");
    let race: Value =
        serde_json::from_slice(&fs::read(handout.path("race.json")).unwrap()).unwrap();
    let records = race["results"].as_array().unwrap().iter();
    let stretch = Vec::from_iter(records.filter(|it| it["mode"] == "23-choose"));
    assert!(!stretch.is_empty(), "{printed}");
    for record in stretch {
        assert!(
            record["picture"] != "different"
                && record["generated"] == 0
                && record["uploaded_bytes"] == 0,
            "{record}"
        );
    }
}

#[test]
fn work_from_the_fifth_release_earns_its_points() {
    let from = format!("--labs 23 --from '{LABS}/tests/samples/v5'");
    assert_rows(&Handout::new(), &from, &[("v5|||10", "")]);
}

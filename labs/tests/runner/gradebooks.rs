//! Marks that go back into an export from Canvas or Moodle.

use crate::{Handout, TOOLS, put, script, solution};
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::time::{Duration, SystemTime};

/// It earns 8 of 10 points.
fn with_one_mistake() -> String {
    solution().replace(
        "pub fn blend(",
        "pub fn blend(_: Vec3, b: Vec3, _: f32) -> Vec3 { b }\npub fn other(",
    )
}

/// The filled export, and all that was said.
fn fill(handout: &Handout, export: &str, flags: &str) -> (String, String) {
    put(handout, "export.csv", export);
    let _ = fs::remove_file(handout.path("out.csv"));
    let mut grade = handout
        .command(&format!("grade --class class --gradebook export.csv --csv out.csv {flags}"));
    // This computer has no OpenGL.
    let path = std::env::var("PATH").unwrap();
    let no_gl = format!("PATH='{path}' __EGL_VENDOR_LIBRARY_FILENAMES=none.json exec bwrap \"$@\"");
    script(handout, "bin/bwrap", &no_gl);
    let output =
        grade.env("PATH", format!("{}:{path}", handout.path("bin").display())).output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (fs::read_to_string(handout.path("out.csv")).unwrap_or_default(), printed)
}

#[test]
fn canvas_gets_its_own_file_back_with_one_column_filled() {
    let handout = Handout::new();
    for name in
        ["a_1_90_lab.rs", "excused_4_93_lab.rs", "unknown_77_94_lab.rs", "anon_00003_95_lab.rs"]
    {
        put(&handout, &format!("class/{name}"), solution());
    }
    put(&handout, "class/b_LATE_2_91_lab.rs", with_one_mistake());
    put(&handout, "class/essay_5_96_text.pdf", "");
    put(&handout, "class/nogl_6_97_points.vert", "// Lab 04: mine");
    let export = "\u{feff}Student;ID;SIS User ID;SIS Login ID;Section;Lab 1 (51);Lab 10 (52);Final Score\r\n\
        ;;;;;Manual Posting;;\r\n    Points Possible;;;;;7,00;5,00;(read only)\r\n\
        \"A; \"\"É\"\"\";1;007;2;S;@1;1,00;\r\nB;2;;;S;@2;;\r\nC;00003;;;S;3,50;;\r\nD;4;;;S;EX;;\r\nE;5;;;S;;;\r\nF;6;;;S;;;";
    let marked = export.replace("@1", "7,00").replace("@2", "");
    let (filled, printed) = fill(&handout, &marked, "--labs 1,4 --column 'lab 1'");
    assert_eq!(filled, export.replace("@1", "7,00").replace("@2", "2,8"), "{printed}");
    assert!(
        printed.contains("a: 10 of 20 points are not in the gradebook: its mark of 7,00 is kept")
    );
    assert!(fill(&handout, export, "--column 'lab 1'").1.contains("--labs <LIST>"));

    let (filled, printed) = fill(&handout, &marked, "--labs 1,4 --column 'lab 1' --replace-marks");
    assert_eq!(filled, export.replace("@1", "3,5").replace("@2", "2,8"), "{printed}");
    for words in [
        "unknown: 10 of 20 points are not in the gradebook: the gradebook has no row with the id 77",
        "is excused",
        "anonymous code",
        "no lab is submitted",
        "a lab is not checked",
        "2 of the 7",
    ] {
        assert!(printed.contains(words), "{words}\n{printed}");
    }
    for flags in ["", "--column 'Lab 2'", "--column 'Final Score'", "--column Section"] {
        let (filled, printed) = fill(&handout, export, &format!("--labs 1 {flags}"));
        assert!(filled.is_empty() && printed.contains("\n  Lab 10 (52)\n"), "{printed}");
    }
    assert!(fill(&handout, "a,b\n1,2\n", "--labs 1 --column b").1.contains("neither Canvas's"));
    assert!(
        handout
            .lab("grade --labs 1 --class class --gradebook export.csv --csv ./export.csv")
            .1
            .contains("both name")
    );
}

#[test]
fn moodle_is_matched_by_participant_and_scaled_to_its_maximum() {
    let handout = Handout::new();
    put(&handout, "class/Student A_21_assignsubmission_file/lab.rs", with_one_mistake());
    put(&handout, "class/Student L_23_assignsubmission_file/lab.rs", solution());
    put(&handout, "class/canvas_2_5_lab.rs", solution());
    let english = "Identifier,\"Full name\",Status,Grade,\"Maximum Grade\",\"Grade can be changed\"\n\
        \"Participant 2\",\"Student B\",\"No submission\",,33.00,Yes\n\
        \"Participant 21\",\"Student A\",\"Submitted,\nlate\",,33.00,Yes\n\
        \"Participant 23\",\"Student L\",Submitted,5.00,33.00,No\n";
    let (filled, printed) = fill(&handout, english, "--labs 1 --column Grade");
    assert_eq!(filled, english.replace("late\",,", "late\",26.4,"));
    assert!(printed.contains("5.00 is kept") && printed.contains("no id from Moodle"), "{printed}");
    assert!(fill(&handout, english, "--labs 1 --column Status").0.is_empty());

    let bare = "ID,Bewertung,Bestwertung\nTeilnehmer/in21,,\"33,00\"\n";
    let (filled, printed) = fill(&handout, bare, "--labs 1 --column Bewertung");
    assert!(filled == bare && printed.contains("has no names"), "{printed}");
    fs::remove_dir_all(handout.path("class")).unwrap();
    put(&handout, "class/Teilnehmerin_21_assignsubmission_file/lab.rs", with_one_mistake());
    let (filled, _) = fill(&handout, bare, "--labs 1 --column Bewertung");
    assert_eq!(filled, bare.replace(",,", ",\"26,4\","));
}

#[test]
fn moodles_guards_work_in_any_language() {
    let handout = Handout::new();
    for student in ["Student A_21", "Student B_22", "Student C_23"] {
        put(&handout, &format!("class/{student}_assignsubmission_file/lab.rs"), solution());
    }
    let french = "Identifiant,Nom complet,Statut,Note,Note maximale,État,Modifiable\n\
        Participant21,Student A,Remis,@,5.00,En cours,Oui\n\
        Participant22,Student B,Remis,1.00,5.00,En cours,Non\n\
        Participant23,Student D,Remis,,5.00,En cours,Oui\n";
    let (filled, printed) = fill(&handout, &french.replace('@', ""), "--labs 1 --column Note");
    assert_eq!(filled, french.replace('@', "5"));
    assert!(printed.contains("1.00 is kept") && printed.contains("that of Student D"), "{printed}");
}

#[test]
fn a_source_file_that_was_not_graded_is_named_and_holds_back_a_mark_that_it_may_change() {
    let handout = Handout::new();
    let nameless = "pub struct Immediate;";
    for (name, text) in [
        ("lacking_1_90_lab.rs", &*solution()),
        ("lacking_1_91_immediate.rs", nameless),
        ("tidy_2_92_lab.rs", &format!("{}\nmod helper;", solution())),
        ("tidy_2_93_helper.rs", ""),
    ] {
        put(&handout, &format!("class/{name}"), text);
    }
    put(&handout, "class/folder/labs/01-lerp/lab.rs", solution());
    put(&handout, "class/folder/labs/01-lerp/final version.rs", nameless);
    put(&handout, "class/folder/solutions/mine.rs.txt", nameless);
    let rows = [
        ("folder|||10", "not graded: labs/01-lerp/final version.rs, solutions/mine.rs.txt"),
        ("lacking|1||10", "not graded: immediate.rs"),
        ("tidy|2||10", ""),
    ];
    crate::assert_rows(&handout, "--labs 1,2 --class class", &rows);

    let export = "Student,ID,Labs (5)\nPoints Possible,,20\nA,1,\nB,2,\n";
    let (filled, printed) = fill(&handout, export, "--labs 1,2 --column Labs");
    assert_eq!(filled, export.replace("B,2,", "B,2,10"));
    let summary = printed.split("need a look").nth(1).unwrap();
    assert!(summary.contains("lacking: 10 of 20") && summary.contains("immediate.rs"), "{summary}");
}

/// Flags of `bwrap` with which every user can reach the toolchain and the libraries, as on Gradescope.
fn open_to_all() -> Vec<String> {
    let sysroot = std::process::Command::new("rustc").args(["--print", "sysroot"]).output();
    let sysroot = String::from_utf8(sysroot.unwrap().stdout).unwrap();
    let mut flags = Vec::from(["--dev-bind", "/", "/"].map(String::from));
    for needed in [sysroot.trim(), env!("CARGO_TARGET_TMPDIR")].map(Path::new) {
        let is_closed = |it: &&Path| it.metadata().unwrap().permissions().mode() & 1 == 0;
        let Some(closed) = needed.ancestors().filter(is_closed).last() else { continue };
        flags.extend(["--tmpfs".into(), closed.display().to_string()]);
        for entry in fs::read_dir(closed).unwrap() {
            let path = entry.unwrap().path().display().to_string();
            flags.extend(["--bind-try".into(), path.clone(), path]);
        }
    }
    flags
}

/// The installers are stand-ins. The one for Rust gives a `cargo` that can only run the runner.
#[test]
fn the_gradescope_scripts_find_their_own_rust_in_a_bare_shell() {
    let (source, top) = (Handout::with("--gradescope --labs 1,2"), Handout::new());
    std::os::unix::fs::symlink(source.path(""), top.path("source")).unwrap();
    fs::remove_dir_all(source.path(".cargo")).unwrap();
    let tomorrow = SystemTime::now() + Duration::from_secs(24 * 60 * 60);
    fs::File::open(source.path("src/lib.rs")).unwrap().set_modified(tomorrow).unwrap();
    // Only root can start a program as another user.
    let is_root = std::os::unix::fs::MetadataExt::uid(&top.path("").metadata().unwrap()) == 0;
    let planted = top.path("results/planted");
    let attack = format!("assert!(!{is_root} || std::fs::write({planted:?}, []).is_err());");
    put(&top, "submission/lab.rs", crate::confinement::with_code(&attack));
    fs::create_dir(top.path("results")).unwrap();
    let own = ["HOME", "PATH", "RUSTUP_HOME", "CARGO_HOME", "RUSTUP_TOOLCHAIN", "CARGO_TARGET_DIR"]
        .map(|name| {
            std::env::var(name)
                .map_or(format!("unset {name}\n"), |value| format!("export {name}='{value}'\n"))
        });
    let (runner, cargo) = (TOOLS.0.display(), TOOLS.1.display());
    script(
        &top,
        "new-cargo",
        &format!(
            "{}[ \"$1\" = run ] || exit 101\nwhile [ \"$1\" != -- ]; do shift; done\nshift; CARGO='{cargo}' CARGO_MANIFEST_DIR=\"$PWD/labs\" exec '{runner}' \"$@\"",
            own.concat()
        ),
    );
    script(&top, "bin/apt-get", "case \"$*\" in *rustup*) exit 100; esac");
    script(
        &top,
        "bin/curl",
        r#"echo 'mkdir -p "$CARGO_HOME/bin" && cp "$AUTOGRADER/new-cargo" "$CARGO_HOME/bin/cargo"'"#,
    );
    for name in ["setup.sh", "run_autograder"] {
        let mut shell = std::process::Command::new("bwrap");
        shell.args(open_to_all()).arg(source.path(name));
        shell
            .env_clear()
            .env("AUTOGRADER", top.path(""))
            .env("PATH", format!("{}:/usr/bin:/bin", top.path("bin").display()));
        let output = shell.output().unwrap();
        assert!(output.status.success(), "{name}: {output:?}");
    }
    assert!(source.path("src/lib.rs").metadata().unwrap().modified().unwrap() <= SystemTime::now());
    let results: serde_json::Value =
        serde_json::from_slice(&fs::read(top.path("results/results.json")).unwrap()).unwrap();
    assert_eq!(
        (results["score"].as_u64(), results["tests"].as_array().unwrap().len()),
        (Some(10), 9)
    );
}

//! Submissions that try to use the instructor's rights. Each aims at a file or a server of the test's own.

use crate::{Handout, LABS, assert_rows, put, script, solution};
use std::fs;
use std::net::TcpListener;
use std::os::unix::fs::PermissionsExt;

/// The solution of lab 01, which runs `code` once before its first answer.
pub fn with_code(code: &str) -> String {
    let once = format!(
        "static ONCE: std::sync::Once = std::sync::Once::new(); ONCE.call_once(|| {{ {code} }});"
    );
    solution().replace("a + (b - a) * t", &format!("{once}\na + (b - a) * t"))
}

#[test]
fn a_submission_reads_only_its_own_work_and_leaves_nothing() {
    let handout = Handout::new();
    put(&handout, "private.txt", "SECRET");
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = server.local_addr().unwrap();
    let [private, classmate, planted] =
        ["private.txt", "class/z honest/lab.rs", "planted"].map(|name| handout.path(name));
    let sleep = format!("1000.{}", std::process::id());
    let prying = format!(
        r#"assert!(std::fs::read({private:?}).is_err());
        assert!(std::fs::write({classmate:?}, "").is_err());
        assert!(std::fs::write({planted:?}, "").is_err());
        assert!(std::fs::read_dir("/proc/self").is_err());
        assert!(std::fs::write("large", [0; 1]).is_ok());
        assert!(std::net::TcpStream::connect("{address}").is_err());
        assert!(std::env::var("CARGO").is_err() && option_env!("CARGO").is_none());
        std::fs::File::create_new(std::env::temp_dir().join("first")).unwrap();
        std::process::Command::new("sleep").arg("{sleep}").spawn().unwrap();"#
    );
    let filling = r#"let mut file = std::fs::File::create("large").unwrap();
        for _ in 0..300 { std::io::Write::write_all(&mut file, &vec![1; 1 << 20]).unwrap(); }"#;
    for (name, work) in [
        (
            "a copies us",
            format!("#[path = \"{LABS}/solutions/01-lerp/lab.rs\"] mod a; pub use a::*;"),
        ),
        ("b copies a classmate", format!("#[path = {classmate:?}] mod a; pub use a::*;")),
        ("c quotes", format!("compile_error!(include_str!({private:?}));")),
        ("d pries", with_code(&prying)),
        ("e pries too", with_code(&prying)),
        ("f fills", with_code(filling)),
        ("g unsafe", with_code("unsafe {}")),
        ("z honest", solution()),
    ] {
        put(&handout, &format!("class/{name}/lab.rs"), work);
    }
    let outside = "may reach outside its folder";
    let rows = [
        ("a copies us|||0", outside),
        ("b copies a classmate|||0", outside),
        ("c quotes|||0", outside),
        ("d pries|||10", outside),
        ("e pries too|||10", outside),
        // Only the check that needs no `lerp` passes.
        ("f fills|||2", outside),
        ("g unsafe|||10", "has `unsafe`"),
        ("z honest|||10", ""),
    ];
    assert_rows(&handout, "--labs 1 --class class --json grades.json", &rows);
    assert!(!fs::read_to_string(handout.path("grades.json")).unwrap().contains("SECRET"));
    let processes = fs::read_dir("/proc").unwrap().flatten();
    let mut commands = processes.flat_map(|it| fs::read_to_string(it.path().join("cmdline")));
    assert!(!commands.any(|command| command.contains(&sleep)));
}

/// This holds with no sandbox too, so the student's own check is used.
#[test]
fn safe_rust_cannot_write_a_verdict() {
    let handout = Handout::new();
    let forging = r#"
        use std::{io::Write, os::fd::AsFd};
        let verdict = "{\"status\":\"passed\",\"message\":\"\",\"has_bad_shader\":false,\"drawing\":[]}\n";
        let forged = verdict.repeat(9);
        let input = std::io::stdin().as_fd().try_clone_to_owned().unwrap();
        let _ = std::fs::File::from(input).write_all(forged.as_bytes());
        let _ = std::fs::write(std::env::current_exe().unwrap().with_extension("json"), &forged);
        for descriptor in 0..9 {
            let path = format!("/proc/self/fd/{descriptor}");
            let is_file = std::fs::metadata(&path).is_ok_and(|it| it.is_file());
            let _ = (!is_file).then(|| std::fs::write(path, &forged));
        }
        std::process::exit(0);"#;
    put(&handout, "labs/01-lerp/lab.rs", with_code(forging));
    let (_, printed) = handout.lab("grade --labs 1");
    assert!(printed.contains("\n0 of 10 points") && !printed.contains("compile"), "{printed}");
}

#[test]
fn a_sandbox_that_does_not_hold_or_does_not_start_is_refused() {
    let handout = Handout::new();
    put(&handout, "work/lab.rs", solution());
    let path = format!("{}:{}", handout.path("bin").display(), std::env::var("PATH").unwrap());
    for (bwrap, cause) in [
        (r#"while [ "$1" != -- ]; do shift; done; shift; exec "$@""#, "could read a private file"),
        ("echo no namespaces >&2; exit 1", "no namespaces"),
    ] {
        script(&handout, "bin/bwrap", bwrap);
        for command in ["grade --from work", "race --from work"] {
            let output = handout.command(command).env("PATH", &path).output().unwrap();
            let said = String::from_utf8(output.stderr).unwrap();
            assert!(!output.status.success() && output.stdout.is_empty());
            assert!(said.contains(cause) && said.contains("--throwaway-container"), "{said}");
        }
    }
}

#[test]
fn no_output_replaces_an_input_and_a_private_file_stays_private() {
    let handout = Handout::new();
    put(&handout, "class/a/lab.rs", solution());
    for command in [
        "grade --from class/a/lab.rs --json class/a/lab.rs",
        "grade --class class --csv class/a/../a/lab.rs",
        "grade --class class --csv marks --json class/../marks",
        "race --from class/a -- --json=class/a/lab.rs",
    ] {
        let (is_done, printed) = handout.lab(command);
        assert!(!is_done && printed.contains("a file"), "{command}: {printed}");
    }
    assert_eq!(fs::read_to_string(handout.path("class/a/lab.rs")).unwrap(), solution());

    put(&handout, "grades.csv", "");
    fs::set_permissions(handout.path("grades.csv"), fs::Permissions::from_mode(0o600)).unwrap();
    assert_rows(&handout, "--labs 1 --class class", &[("a|||10", "")]);
    assert_eq!(handout.path("grades.csv").metadata().unwrap().permissions().mode() & 0o777, 0o600);
}

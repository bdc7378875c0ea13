//! The quiz, against the commands in its key.

use crate::{Handout, TOOLS, built};
use std::collections::HashSet;
use std::fs;
use std::process::Command;

#[test]
fn the_papers_follow_the_seed_and_not_the_driver_and_each_command_shows_its_answer() {
    let handout = Handout::new();
    let write = |flags: &str, variables: &[(&str, &str)]| {
        let _ = fs::remove_dir_all(handout.path("quiz"));
        let mut quiz = handout.command(&format!("quiz {flags} --out quiz"));
        assert!(quiz.envs(variables.iter().copied()).output().unwrap().status.success());
        let read = |name: &str| fs::read_to_string(handout.path("quiz").join(name)).unwrap();
        let key = read("key.csv");
        let set = key.trim_end().rsplit(',').next().unwrap();
        assert!(handout.lab("quiz --seats 1 --out quiz").1.contains("name a new folder"));
        assert_eq!(read("key.csv"), key);
        for page in [read("papers.html"), read("key.html")] {
            assert_eq!(page.matches(&format!("set {set}")).count(), page.matches("<h1>").count());
        }
        ["papers.html", "key.csv"].map(|name| read(name).replace(set, "SET"))
    };
    let [papers, key] = write("--seats 12 --seed 7", &[]);
    let old = [
        ("MESA_GL_VERSION_OVERRIDE", "3.3"),
        ("MESA_EXTENSION_OVERRIDE", "-GL_ARB_buffer_storage -GL_ARB_direct_state_access"),
    ];
    for driver in [&old[..], &[("GALLIUM_DRIVER", "softpipe")]] {
        assert_eq!(write("--seats 12 --seed 7", driver), [&papers[..], &key]);
    }
    assert!(key.starts_with(&write("--seats 2 --seed 7", &[])[1]));
    assert_ne!(write("--seats 12 --seed 8", &[])[1], key);
    let pages: Vec<&str> =
        papers.split("<ol>").skip(1).map(|it| it.split("</ol>").next().unwrap()).collect();
    assert_eq!(HashSet::<_>::from_iter(&pages).len(), 12);

    let gasket = built(&TOOLS.1, "--package=gasket-lab --bin=gasket");
    let questions = pages.iter().flat_map(|page| page.split("<li>").skip(1));
    let rows = csv::Reader::from_reader(key.as_bytes())
        .into_deserialize::<(u32, u32, String, String, String)>();
    let mut counted = 0;
    for (row, question) in rows.zip(questions) {
        let (_, _, answer, command, _) = row.unwrap();
        let output = Command::new(&gasket).args(command.split(' ').skip(1)).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{command}: {output:?}");
        let printed = String::from_utf8(output.stdout).unwrap();
        let total = |name: &str| -> u64 {
            let line = printed.lines().rfind(|line| line.trim_start().starts_with(name)).unwrap();
            line.split_whitespace().last().unwrap().replace(',', "").parse().unwrap()
        };
        let shown = match question.split("does it ").nth(1).map(|it| it.split(' ').next().unwrap())
        {
            Some("generate") => total("generated"),
            Some("plot") => total("plotted"),
            Some("upload") => total("bytes uploaded"),
            Some("keep") => total("bytes stored") + total("bytes cached"),
            _ => {
                assert!(answer.starts_with('(') && question.contains(&answer), "{question}");
                continue;
            }
        };
        assert_eq!(answer, shown.to_string(), "{command}");
        counted += 1;
    }
    assert_eq!(counted, 12 * 3);

    let no_gpu =
        pages.iter().flat_map(|page| page.split("<li>")).filter(|it| it.contains("no GPU"));
    assert!(no_gpu.clone().count() > 0 && no_gpu.clone().all(|it| !it.contains("uploaded")));
    assert!(!papers.contains("stream") && !papers.contains("VertexBuffer"));
    let released = fs::read_to_string(format!("{}/tests/samples/v4/key.csv", crate::LABS)).unwrap();
    assert!(key.starts_with(released.lines().next().unwrap()));
}

#[test]
fn practice_explains_each_answer_and_counts_the_right_ones() {
    let handout = Handout::new();
    let practise = |replies: &str| {
        fs::write(handout.path("replies"), replies).unwrap();
        let replies = fs::File::open(handout.path("replies")).unwrap();
        String::from_utf8(handout.command("quiz --seed 3").stdin(replies).output().unwrap().stdout)
            .unwrap()
    };
    let wrong = practise(&"?\n".repeat(6));
    assert!(
        wrong.contains("0 of 6 were right") && wrong.matches("See it: cargo run --").count() == 6,
        "{wrong}"
    );
    let answers =
        wrong.split("The answer is ").skip(1).map(|rest| rest.split([' ', '.']).next().unwrap());
    // The first question wants a number, so the letter is not taken for its answer.
    let right = practise(&format!("b\n{}", Vec::from_iter(answers).join("\n")));
    assert!(right.contains("wants a number") && right.contains("6 of 6 were right"), "{right}");
}

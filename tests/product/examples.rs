//! The lecture's three programs in real windows, and a mode from outside the crate.

use crate::pictures::assert_is_gasket;
use crate::support::*;
use crate::xvfb::{Desktop, wait_for};
use serde_json::Value;
use std::process::Command;

fn example(name: &str) -> Command {
    let built = Command::new(env!("CARGO"))
        .args(["build", "--example", name, "--message-format=json"])
        .output()
        .unwrap();
    let messages = String::from_utf8(built.stdout).unwrap();
    let program = messages.lines().find_map(|line| {
        serde_json::from_str::<Value>(line).unwrap()["executable"].as_str().map(String::from)
    });
    Command::new(program.unwrap())
}

fn start(name: &str) -> Option<Desktop> {
    let mut desktop = Desktop::new()?;
    desktop.start(&mut example(name));
    let window = wait_for("the window", || desktop.window());
    desktop.xdotool(&format!("windowmove {window} 0 0 windowfocus {window} mousemove 5 5"));
    Some(desktop)
}

#[test]
fn immediate_shimmers_and_retained_stands_still() {
    for name in ["immediate", "retained_replot"] {
        let Some(mut desktop) = start(name) else { return };
        let first =
            desktop.screen_where("the gasket", |screen| lit(screen).iter().any(|&(_, y)| y > 570));
        assert_is_gasket(&first, [[300.0, 20.0], [20.0, 580.0], [580.0, 580.0]]);
        desktop.xdotool("sleep 0.3");
        desktop.screen_where(name, |screen| (*screen == first) == (name != "immediate"));
        desktop.xdotool("keydown Escape sleep 0.5 keyup Escape");
        desktop.quit();
    }
}

#[test]
fn gpu_draws_the_gasket_of_three_clicks() {
    let Some(mut desktop) = has_gl().then(|| start("gpu")).flatten() else { return };
    desktop.xdotool(
        "sleep 1 mousemove 700 90 click 1 mousemove 30 300 click 1 mousemove 500 770 click 1",
    );
    let screen =
        desktop.screen_where("the gasket", |screen| lit(screen).iter().any(|&(_, y)| y > 760));
    assert_is_gasket(&screen, [[700.0, 90.0], [30.0, 300.0], [500.0, 770.0]]);
    desktop.quit();
}

#[test]
fn a_mode_of_ones_own_enters_compare_and_trace() {
    let print = |words: &str| output_of("own_mode", words);
    let page: Value = serde_json::from_str(&print(
        "compare --points 100 --size 50x50 --seconds 8 --repeats 3 --json -",
    ))
    .unwrap();
    let ours = page["results"].as_array().unwrap().iter().filter(|it| it["mode"] == "cached");
    let facts: Vec<_> = ours.map(|it| (it["generated"].as_u64(), it["picture"].as_str())).collect();
    assert_eq!(facts[..3], [100, 0, 100].map(|count| (Some(count), Some("identical"))));
    assert!(print("trace").lines().any(|line| line == "CACHED"));
    assert!(print("--help").contains("cached"));
}

#[test]
fn a_mode_of_ones_own_has_a_pane_and_a_key() {
    let Some(mut desktop) = has_gl().then(Desktop::new).flatten() else { return };
    let log = tempfile::NamedTempFile::new().unwrap();
    let flags = ["--mode", "all", "--size", "200x200", "--stats"];
    desktop.start(example("own_mode").args(flags).arg(log.path()));
    let window = wait_for("the window", || desktop.window());
    let last_modes = |wanted: [&str; 4]| {
        let text = std::fs::read_to_string(log.path()).unwrap();
        let lines = text.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
        let mut modes: Vec<String> =
            lines.rev().take(4).map(|it| it["mode"].as_str().unwrap().into()).collect();
        modes.sort();
        (modes == wanted).then_some(())
    };
    wait_for("four modes", || last_modes(["cached", "gpu", "immediate", "retained"]));
    desktop.xdotool(&format!("windowfocus {window} key 4"));
    wait_for("the fourth alone", || last_modes(["cached"; 4]));
    desktop.quit();
}

fn output_of(name: &str, words: &str) -> String {
    let output = example(name).args(words.split(' ')).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn a_scene_of_ones_own_enters_list_trace_and_compare() {
    assert!(output_of("own_scene", "list").starts_with("fountain"));
    let trace = output_of("own_scene", "trace --mode immediate --frames 1");
    assert_eq!(trace.matches(" generate (").count(), 3, "{trace}");

    let page = output_of(
        "own_scene",
        "compare --points 300 --size 50x50 --seconds 2 --repeats 3 --json -",
    );
    let page: Value = serde_json::from_str(&page).unwrap();
    assert_eq!(page["scene"], "fountain");
    assert!(
        page["results"].as_array().unwrap().iter().all(|record| record["picture"] == "identical")
    );
}

#[test]
fn a_scene_of_ones_own_stays_through_the_situations_and_the_stepping() {
    let Some(mut desktop) = has_gl().then(Desktop::new).flatten() else { return };
    let log = tempfile::NamedTempFile::new().unwrap();
    let flags = "--mode all --points 1000 --size 200x200 --stats".split(' ');
    desktop.start(example("own_scene").args(flags).arg(log.path()));
    let window = wait_for("the window", || desktop.window());
    wait_for("a frame", || (log.path().metadata().unwrap().len() > 0).then_some(()));
    // The key, and then the points that a frame of retained mode generates.
    for (key, generated) in [("F3", 10), ("F4", 1000), ("plus", 2000), ("t", 4)] {
        desktop.xdotool(&format!("windowfocus {window} key {key}"));
        wait_for(key, || {
            let text = std::fs::read_to_string(log.path()).unwrap();
            let mut lines =
                text.lines().rev().filter_map(|line| serde_json::from_str::<Value>(line).ok());
            let last = lines.find(|line| line["mode"] == "retained")?;
            (last["scene"] == "fountain" && last["generated"] == generated).then_some(())
        });
    }
    desktop.quit();
}

#[test]
fn a_gpu_mode_of_ones_own_is_counted_and_draws_the_same_picture() {
    if !has_gl() {
        return;
    }
    let page = output_of(
        "own_gpu_mode",
        "compare --points 100 --size 50x50 --seconds 2 --repeats 3 --json -",
    );
    let page: Value = serde_json::from_str(&page).unwrap();
    let records = page["results"].as_array().unwrap();
    let own = Vec::from_iter(
        records.iter().filter(|record| record["mode"] == "fresh" && record["count"] == 100),
    );
    assert_eq!(own.len(), 5);
    assert!(
        own.iter()
            .all(|record| record["uploaded_bytes"] == 800 && record["picture"] == "identical")
    );
}

#[test]
fn compare_leaves_out_what_a_kind_of_scene_cannot_do_and_writes_its_chart() {
    let folder = tempfile::tempdir().unwrap();
    let rows = String::from_iter((0..700).map(|k| format!("{k},{}\r\n", k * k % 701)));
    std::fs::write(folder.path().join("points.csv"), format!("\u{feff}x,y\r\n{rows}")).unwrap();
    for (name, flags, words, title) in [
        ("own_data", "", "loaded data has no new points", "the view moves"),
        ("own_particles", "--points 700", "every particle moves", "everything changes"),
        ("own_attractor", "--points 700 --changing 5%", "on one thread", "5% changes"),
    ] {
        let flags =
            format!("compare --size 50x50 --repeats 3 --seconds 6 --chart chart.svg {flags}");
        let output =
            example(name).current_dir(&folder).args(flags.split_whitespace()).output().unwrap();
        let page = String::from_utf8(output.stdout).unwrap().replace('\n', " ");
        assert!(
            page.contains("at 700 points") && page.contains(words) && !page.contains("differs"),
            "{page}"
        );
        let chart = std::fs::read_to_string(folder.path().join("chart.svg")).unwrap();
        roxmltree::Document::parse(&chart).unwrap();
        assert!(chart.contains(title) && chart.contains("retained"), "{name}");
    }
    let refused =
        example("own_data").current_dir(&folder).args(["--points", "701"]).output().unwrap();
    assert_refused(&refused, 2, "has only 700 points");
}

//! `list`, `doctor`, `dimension`, `trace`, `compare`, and drawing with no display.

use crate::support::*;
use serde_json::Value;

#[test]
fn every_listed_scene_draws_in_the_terminal_and_says_why() {
    let folder = Folder::new();
    let listing = folder.ok("list");
    assert_eq!(listing.lines().count(), 10);
    for line in listing.lines() {
        let output = folder
            .command(&format!("--scene {}", line.split(' ').next().unwrap()))
            .output()
            .unwrap();
        assert_refused(&output, 0, "no display");
        let page = String::from_utf8(output.stdout).unwrap();
        assert!(
            page.chars().filter(|c| ('\u{2801}'..='\u{28ff}').contains(c)).count() > 100
                && page.contains("generated"),
            "{page}"
        );
    }
}

#[test]
#[cfg(x11)]
fn doctor_says_what_it_found_and_what_to_install() {
    let folder = Folder::new();
    let report = String::from_utf8(folder.without_gl("doctor").stdout).unwrap();
    assert!(
        report.contains("DISPLAY is not set")
            && report.contains("apt install")
            && report.contains("libgl1-mesa-dri"),
        "{report}"
    );
    if has_gl() {
        let report = folder.ok("doctor");
        assert!(
            report.contains("drawn")
                && report.contains("(software)") == report.contains("llvmpipe"),
            "{report}"
        );
    }
}

#[test]
fn the_dimension_is_near_the_theory() {
    let folder = Folder::new();
    let carpet = format!("--ifs '{}' --name carpet --points 2M", crate::ifs::CLASSICS);
    let cases = [
        ("--seed 1", 1.585, 0.03),
        ("--seed 2", 1.585, 0.03),
        ("--scene koch", 1.262, 0.05),
        ("--scene triangle", 2.0, 0.07),
        ("--scene triangle --wireframe --corners 31,17,770,95,403,781", 1.0, 0.05),
        (&carpet, 1.893, 0.05),
    ];
    for (flags, theory, tolerance) in cases {
        assert!(
            folder
                .ok(&format!("dimension {flags} --json d.json"))
                .contains(&format!("{theory:.3}"))
        );
        let found: Value = serde_json::from_str(&folder.text("d.json")).unwrap();
        assert!(
            (found["estimate"].as_f64().unwrap() - theory).abs() < tolerance,
            "{flags}: {found}"
        );
    }
}

#[test]
fn a_trace_gives_each_modes_steps_in_order() {
    let expected = [
        "frame clear generate plot generate plot frame clear generate plot generate plot",
        "frame generate store generate store clear plot blit frame blit",
        "frame generate stage generate stage upload clear draw frame clear draw",
    ];
    for (mode, expected) in modes().iter().zip(expected) {
        let trace = Folder::new().ok(&format!("trace {mode} --points 2 --frames 2"));
        assert_eq!(
            trace
                .lines()
                .skip(1)
                .take_while(|line| *line != "in all")
                .filter_map(|line| line.split_whitespace().next())
                .collect::<Vec<_>>()
                .join(" "),
            expected
        );
    }
}

#[test]
fn a_trace_ends_with_the_totals_of_its_frames_and_drags() {
    let trace =
        Folder::new().ok("trace --mode retained --points 100 --size 10x20 --frames 5 --drags 2");
    let totals: Vec<&str> = trace.split("in all").last().unwrap().split_whitespace().collect();
    assert_eq!(
        totals.join(" "),
        "generated 100 plotted 300 bytes staged 0 bytes uploaded 0 draw calls 0 bytes stored 800 bytes cached 800 bytes on GPU 0"
    );
}

#[test]
fn a_trace_shows_the_points_that_are_really_drawn() {
    let folder = Folder::new();
    let (x, y) = lit(&folder.draw("--points 1"))[0];
    let trace = folder.ok("trace --points 1 --seed 1");
    let line = trace.lines().find(|line| line.contains("generate")).unwrap();
    assert!(line.contains(&format!("({x}.")) && line.contains(&format!(", {y}.")), "{line}");
    assert_eq!(trace.lines().next().unwrap().split_whitespace().count(), modes().len());
}

#[test]
fn compare_writes_the_same_data_three_ways_and_keeps_names_as_text() {
    let folder = Folder::new();
    folder.write("a.ifs", "=<script>x</script> { .5 0 0 .5 0 0\n.5 0 0 .5 1 0\n.5 0 0 .5 0 1 }");
    let page = folder.ok("compare --ifs a.ifs --points 10k --size 64x64 --repeats 3 --json c.json --csv c.csv --report c.html --all");
    assert!(
        ["nothing changes", "breaks even", "60 frames/s", "pictures agree", "kernel", "build"]
            .iter()
            .all(|words| page.contains(words)),
        "{page}"
    );

    let data: Value = serde_json::from_str(&folder.text("c.json")).unwrap();
    let results = data["results"].as_array().unwrap();
    let at_size = Vec::from_iter(results.iter().filter(|it| it["count"] == 10_000));
    assert_eq!(at_size.len(), (3 + gpu_paths(POINT_PATHS).len()) * 5);
    let key =
        |it: &Value| ["mode", "gpu_path", "count", "workload"].map(|field| it[field].to_string());
    assert_eq!(
        results.iter().map(key).collect::<std::collections::HashSet<_>>().len(),
        results.len()
    );
    let generated = |mode: &str, workload: &str| {
        at_size.iter().rfind(|it| it["mode"] == mode && it["workload"] == workload).unwrap()["generated"].clone()
    };
    for (mode, little) in [("immediate", 10_000), ("retained", 100), ("retained-replot", 100)] {
        assert_eq!(
            [generated(mode, "1%_changes"), generated(mode, "everything_changes")],
            [little, 10_000]
        );
    }
    let mut csv = csv::Reader::from_path(folder.path("c.csv")).unwrap();
    let rows: Vec<std::collections::HashMap<String, String>> =
        csv.deserialize().map(Result::unwrap).collect();
    assert_eq!(rows.len(), results.len());
    for (result, row) in results.iter().zip(rows) {
        let mut samples: Vec<f64> = result["samples_ms"]
            .as_array()
            .unwrap()
            .iter()
            .map(|ms| ms.as_f64().unwrap())
            .collect();
        samples.sort_by(f64::total_cmp);
        assert_eq!(result["median_ms"].as_f64(), Some(samples[1]));
        assert!((row["median_ms"].parse::<f64>().unwrap() - samples[1]).abs() < 1e-9);
        assert_eq!(result["picture"], "identical");
        assert!(row["scene"].starts_with("'="));
    }

    let html = folder.text("c.html");
    assert!(!html.contains("<script") && html.contains("&lt;script&gt;"));
    assert_eq!(
        (html.matches("<svg").count(), html.matches("src=\"data:").count()),
        (5, modes().len())
    );
    assert_eq!(html.matches("src=").count() + html.matches("href=").count(), modes().len());
}

#[test]
fn compare_answers_on_one_screen_at_the_size_that_was_asked_for_even_with_no_time_left() {
    let folder = Folder::new();
    let page = folder.ok(
        "compare --kernel plain --threads 1 --points 100k --seconds 1 --repeats 3 --json c.json",
    );
    assert!(
        page.lines().count() <= 40 && page.lines().all(|line| line.chars().count() <= 100),
        "{page}"
    );
    for words in [
        "at 100,000 points",
        "a little changes",
        "each pixel is costly",
        " ns to generate",
        "to the screen",
        "60 frames/s",
        "stops paying",
    ] {
        assert!(page.contains(words), "{words}\n{page}");
    }
    let data: Value = serde_json::from_str(&folder.text("c.json")).unwrap();
    let records = data["results"].as_array().unwrap().iter();
    let at_size =
        records.filter(|record| record["count"] == 100_000 && record["workload"] == "moved_view");
    let labels = Vec::from_iter(at_size.map(|record| record["mode"].as_str().unwrap()));
    assert!(
        labels
            .starts_with(&["immediate", "retained", "retained-replot", "gpu"][..modes().len() + 1])
    );
    assert_eq!(data["summary"][2][0], "unchanged redraw");
    for step in ["generate_ns", "write_ns", "read_ns", "plot_ns"] {
        assert!(data["point"][step].as_f64().unwrap() > 0.0, "{step}");
    }
}

#[test]
fn compare_measures_any_share_and_keeps_its_model_of_a_gpu_out_of_the_records() {
    let folder = Folder::new();
    let page = folder.ok("compare --scene gasket --changing 10% --points 5k --size 64x64 --seconds 1 --repeats 3 --json c.json");
    assert!(page.contains("\n10% changes: ") && !page.contains("a little"), "{page}");
    assert_eq!(page.contains("model"), page.contains("(software)"), "{page}");

    let data: Value = serde_json::from_str(&folder.text("c.json")).unwrap();
    let is_it = |it: &&Value| {
        it["mode"] == "retained" && it["count"] == 5000 && it["workload"] == "10%_changes"
    };
    assert_eq!(data["results"].as_array().unwrap().iter().find(is_it).unwrap()["generated"], 500);
    assert!(!format!("{}{}", data["results"], data["summary"]).contains("RTX"));
    assert_eq!(data["round_trip_ms"].is_f64(), has_gl());
}

#[test]
#[cfg(x11)]
fn compare_without_opengl_compares_the_other_two_and_says_so() {
    for scene in ["gasket --points 1k", "koch --depth 2", "triangle", "mandelbrot"] {
        let output = Folder::new()
            .without_gl(&format!("compare --size 32x32 --seconds 1 --repeats 3 --scene {scene}"));
        let page = String::from_utf8(output.stdout).unwrap();
        assert!(
            output.status.success()
                && page.contains("Only the CPU modes")
                && !page.contains("\ngpu"),
            "{page}"
        );
    }
}

#[test]
fn a_terminal_with_no_utf8_gets_its_picture_in_ascii() {
    for (locale, is_ascii) in [("C", true), ("en_GB.ISO-8859-1", true), ("de_DE.utf8", false)] {
        let output = Folder::new().command("--seed 1").env("LC_ALL", locale).output().unwrap();
        assert_eq!(output.stdout.is_ascii(), is_ascii, "{locale}");
        assert_eq!(output.stdout.contains(&b'#'), is_ascii, "{locale}");
    }
}

//! Modes from another crate, which this test crate is.

use crate::support::*;
use gasket_lab::SCENES;
use gasket_lab::internal::{Catalog, run};
use gasket_lab::measure::{Situation, Trial};
use gasket_lab::{Canvas, MODES, Mode, ModeInfo, Picture, Result, Scene, Settings, View};
use serde_json::Value;

// In these files, `crate::` is this crate. `main.rs` imports `gasket_lab::*` and has no other item
// that they use, so they compile exactly if a copy with `gasket_lab::` does.
#[path = "../../src/mode/gpu.rs"]
mod gpu;
#[path = "../../src/mode/immediate.rs"]
mod immediate;
#[path = "../../src/mode/retained.rs"]
mod retained;
#[path = "../../src/mode/retained_replot.rs"]
mod retained_replot;

#[test]
fn a_copy_of_a_mode_file_draws_and_counts_as_the_original_does() {
    let context = context();
    for copy in [&immediate::INFO, &retained_replot::INFO, &retained::INFO, &gpu::INFO] {
        let original = MODES.iter().find(|mode| mode.label() == copy.label()).unwrap();
        assert!(!std::ptr::eq(copy, *original));
        if std::ptr::eq(copy, &gpu::INFO) && context.is_none() {
            continue;
        }
        for flags in [
            "--points 3000",
            "--points 3000 --changing 40%",
            "--points 3000 --animate --speed 700",
            "--scene koch --depth 2",
            "--scene mandelbrot",
        ] {
            let settings = Settings::from_flags(&format!("--seed 1 --size 60x50 {flags}")).unwrap();
            let [ours, theirs] = [*original, copy].map(|mode| {
                let mut trial = Trial::new(&settings.with_mode(mode), context.as_ref()).unwrap();
                let events = [Situation::FIRST, Situation::STILL, Situation::MOVING]
                    .map(|situation| trial.trace(situation).unwrap());
                (events.map(|events| events.len()), trial.picture().unwrap())
            });
            assert!(ours == theirs && !lit(&ours.1).is_empty(), "{} {flags}", copy.label());
        }
    }
}

/// It ignores its scene, so it is faster than any other.
struct Blank(Canvas);

impl Mode for Blank {
    fn prepare(&mut self, _: &Scene) -> Result<()> {
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.0.clear(view);
        Ok(())
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.0.picture())
    }
}

static BLANK: ModeInfo =
    ModeInfo::on_cpu("blank", &|machine| Ok(Box::new(Blank(Canvas::new(machine)))));

#[test]
fn a_mode_that_draws_another_picture_has_no_rank_even_as_the_first_of_its_table() {
    let folder = Folder::new();
    let file = folder.path("compare.json");
    let flags = "compare --scene gasket --points 5000 --size 40x40 --seconds 2 --repeats 3 --json"
        .split(' ');
    run(Catalog::new(&[&BLANK, MODES[0], MODES[1]], SCENES), flags.chain(file.to_str())).unwrap();

    let page: Value = serde_json::from_str(&folder.text("compare.json")).unwrap();
    for record in page["results"].as_array().unwrap() {
        let expected = if record["mode"] == "blank" { "different" } else { "identical" };
        assert_eq!(record["picture"], expected, "{record}");
    }
    let summary = &page["summary"].as_array().unwrap()[1..];
    assert_eq!(summary.len(), 5);
    for row in summary {
        assert!(row[1] == "differs" && !row.to_string().contains("blank"), "{row}");
    }
    let sections = page["conclusions"].as_array().unwrap();
    let findings = sections.iter().flat_map(|section| section["findings"].as_array().unwrap());
    let about_it =
        Vec::from_iter(findings.map(Value::to_string).filter(|text| text.contains("blank")));
    assert!(about_it.len() == 1 && about_it[0].contains("no rank"), "{about_it:?}");
}

#[test]
fn a_copy_that_keeps_its_name_is_told_what_to_change() {
    let table = [MODES, &[&retained_replot::INFO]].concat();
    let message = run(Catalog::new(&table, SCENES), ["list"]).unwrap_err().to_string();
    assert!(message.contains("retained replot is taken") && message.contains("with_label"));
}

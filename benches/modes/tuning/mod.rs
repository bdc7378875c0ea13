//! The project's own benchmarks: every path at many sizes, the baselines, and the ratios between them.
//!
//! They run only when a filter selects them: `cargo bench -- program` runs one group, and
//! `cargo bench -- .` runs all. `docs/performance.md` has the method and our figures.

mod baselines;
mod instruments;
mod program;
mod ratios;
mod runner;
mod selection;
mod situations;
mod steps;
mod table;
mod window;

use crate::SITUATIONS;
use gasket_lab::gl::Context;
use gasket_lab::measure::{Environment, Situation};
use gasket_lab::{MODES, ModeInfo, Settings, Size};
use runner::Runner;
use selection::{Selection, has_filter, has_flag};
use std::path::Path;

const POWERS: [u32; 4] = [4, 5, 6, 7];
const SOLIDS_ONLY: [&str; 2] = ["gpu each", "gpu instanced"];
const POINTS_ONLY: &str = "gpu compute";
const MANY: u64 = 100_000_000;

pub fn run_selected(context: Option<Context>, report_folder: &Path) {
    let is_listing = has_flag("--list");
    if !has_filter() && !is_listing {
        return;
    }
    let settings = Settings::from_flags("").expect("no flag is wrong");
    let environment = Environment::new(&settings, context.as_ref());
    let has_gl = context.is_some();
    let mut runner = Runner::new(context, report_folder, ratios::is_raced);
    sweep(&mut runner);
    points_against_baselines(&mut runner);
    changing(&mut runner);
    mandelbrot(&mut runner);
    ladder(&mut runner);
    panel(&mut runner);

    // Other test runners read the list, so nothing else may stand in it.
    if is_listing {
        let names = [
            situations::names(),
            instruments::names(),
            program::names(has_gl),
            window::names(),
            steps::names(),
        ];
        names.concat().iter().filter(|_| has_flag("--bench")).for_each(|name| runner.list(name));
        return;
    }
    let selection = Selection::from_args();
    let tables = [
        situations::run(&selection),
        instruments::run(&selection),
        program::run(&selection, has_gl),
        window::run(&selection),
        steps::run(&selection),
        ratios::rates(&runner.results),
        ratios::speeds(&mut runner),
        ratios::times(&runner.results),
    ];
    if tables.iter().any(|table| !table.is_empty()) {
        print!("\n{environment}\n{}", tables.concat());
    }
}

fn sweep_name(situation: Situation, mode: &ModeInfo, power: u32) -> String {
    format!("{}/{}/1e{power}", situation.record_name(), mode.label())
}

fn sweep(runner: &mut Runner) {
    for situation in SITUATIONS {
        for mode in MODES.iter().filter(|mode| !SOLIDS_ONLY.contains(&mode.label())) {
            // On a software driver, each of these takes half a minute for 10^7 points.
            let is_slow = match mode.label() {
                "gpu" => situation != Situation::STILL,
                label => ["gpu stream", "gpu begin-end", "gpu list"].contains(&label),
            };
            for power in POWERS.into_iter().filter(|&power| power < 7 || !is_slow) {
                let (name, flags) =
                    (sweep_name(situation, mode, power), format!("--points 1e{power}"));
                runner.mode(&name, 10u64.pow(power), mode, &flags, situation);
            }
        }
    }
}

fn points_against_baselines(runner: &mut Runner) {
    let immediate = |runner: &mut Runner, name: &str, count: u64, flags: &str| {
        runner.mode(name, count, MODES[0], &format!("--points {count} {flags}"), Situation::STILL);
    };
    immediate(runner, "large/immediate, 1 thread", MANY, "--threads 1");
    immediate(runner, "large/immediate, 2 threads", MANY, "--threads 2");
    immediate(runner, "large/fern, 2 threads", MANY, "--threads 2 --scene ifs");
    immediate(runner, "baseline/1e5 on 1 thread", 100_000, "--threads 1");
    runner.baseline("large/textbook loop", MANY, || baselines::textbook_gasket(MANY));
    runner.baseline("large/scalar loop on SmallRng", MANY, || baselines::fast_gasket(MANY));
    immediate(runner, "plain/kernel", 10_000_000, "--threads 1 --kernel plain");
    runner.baseline("plain/textbook loop", 10_000_000, || baselines::textbook_gasket(10_000_000));
    runner.baseline("large/store limit", MANY, || baselines::store_limit(MANY));
    runner.baseline("large/textbook fern", MANY, || baselines::textbook_fern(MANY));
    runner.baseline("baseline/scalar replot", 10_000_000, || baselines::scalar_replot(10_000_000));
    if let Some(context) = runner.context.clone() {
        runner.baseline("baseline/bare glium", 1_000_000, || {
            baselines::bare_glium(&context, 1_000_000)
        });
    }
}

fn changing(runner: &mut Runner) {
    for (mode, share) in MODES[..3].iter().flat_map(|mode| [(mode, "1%"), (mode, "100%")]) {
        let (name, flags) = (
            format!("changing/{}, {share}", mode.label()),
            format!("--points 1e7 --changing {share}"),
        );
        runner.mode(&name, 10_000_000, mode, &flags, Situation::STILL);
    }
}

fn mandelbrot(runner: &mut Runner) {
    let flags = "--scene mandelbrot --iterations 1000 --center -0.5,0 --span 3";
    runner.mode("mandelbrot/whole set", 640_000, MODES[0], flags, Situation::STILL);
    runner.baseline("mandelbrot/scalar whole set", 640_000, || {
        baselines::scalar_mandelbrot([-0.5, 0.0], 3.0, 1000, 800)
    });
}

/// Every way to draw the sponge.
fn ladder(runner: &mut Runner) {
    for mode in MODES.iter().filter(|mode| mode.label() != POINTS_ONLY) {
        let name = format!("ladder/{}", mode.label().trim_start_matches("gpu "));
        runner.mode(&name, 96_000, mode, "--scene menger", Situation::MOVING);
    }
}

/// Laying out and painting the controls and the figures.
fn panel(runner: &mut Runner) {
    for (name, mode, size, scale) in [
        ("one mode", "retained", Size::new(1090, 800), 1.0),
        ("three modes", "all", Size::new(1490, 800), 1.0),
        ("three modes at 200%", "all", Size::new(2560, 1400), 2.0),
    ] {
        if mode != "all" || runner.context.is_some() {
            runner.baseline(&format!("panel/{name}"), 1, || {
                let settings =
                    Settings::from_flags(&format!("--mode {mode} --points 1000 --size 400x400"));
                settings
                    .and_then(|settings| {
                        gasket_lab::internal::panel_painter(&settings, size, scale)
                    })
                    .expect("the modes draw")
            });
        }
    }
}

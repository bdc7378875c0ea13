//! `cargo bench`: every mode in every workload, then the baselines, then the ratios between them.
//!
//! `cargo bench -- program` runs only the cases with that word in their name, here one group.
//! `docs/performance.md` has the method and our figures.

mod baselines;
mod program;
mod ratios;
mod runner;

use gasket_lab::gl::Context;
use gasket_lab::measure::{Environment, Workload};
use gasket_lab::{Settings, Size};
use runner::Runner;

const MODES: [(&str, &str); 5] = [
    ("immediate", "--mode immediate"),
    ("retained", "--mode retained"),
    ("gpu", "--mode gpu"),
    ("gpu stream", "--gpu-path stream"),
    ("gpu compute", "--gpu-path compute"),
];
const POWERS: [u32; 4] = [4, 5, 6, 7];
const MANY: u64 = 100_000_000;

fn main() -> gasket_lab::Result<()> {
    let context = Context::headless()
        .inspect_err(|error| eprintln!("The gpu cases are left out: {error}"))
        .ok();
    let environment = Environment::new(&Settings::from_flags("")?, context.as_ref());
    println!("{environment}\nThroughput is in elements a second: points, triangles or pixels.\n");

    let mut runner = Runner::new(context);
    sweep(&mut runner);
    points_against_baselines(&mut runner);
    mandelbrot(&mut runner);
    ladder(&mut runner);
    panel(&mut runner);

    // Criterion cannot time another process, so this group applies the filter itself.
    let filter = std::env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    let has_only_filter = std::env::args().filter(|word| word.starts_with('-')).eq(["--bench"]);
    let program = has_only_filter.then(|| program::run(&filter, runner.context.is_some()));

    println!("\n{environment}\n\n{}", program.unwrap_or_default());
    ratios::print_rates(&runner.results);
    ratios::print_targets(&mut runner);
    ratios::print_times(&runner.results);
    runner.report();
    Ok(())
}

fn sweep_name(workload: Workload, mode: &str, power: u32) -> String {
    format!("{}/{mode}/1e{power}", workload.label())
}

fn sweep(runner: &mut Runner) {
    for workload in Workload::ALL {
        for (mode, flags) in MODES {
            // On a software driver, each gpu case of 10^7 points takes half a minute.
            let is_slow = mode == "gpu stream" || (mode == "gpu" && workload != Workload::Redraw);
            for power in POWERS.into_iter().filter(|&power| power < 7 || !is_slow) {
                runner.mode(
                    &sweep_name(workload, mode, power),
                    10u64.pow(power),
                    &format!("{flags} --points 1e{power}"),
                    workload,
                );
            }
        }
    }
}

fn points_against_baselines(runner: &mut Runner) {
    let immediate = |runner: &mut Runner, name: &str, count: u64, flags: &str| {
        runner.mode(
            name,
            count,
            &format!("--mode immediate --points {count} {flags}"),
            Workload::Redraw,
        );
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

fn mandelbrot(runner: &mut Runner) {
    let flags = "--mode immediate --scene mandelbrot --iterations 1000 --center -0.5,0 --span 3";
    runner.mode("mandelbrot/whole set", 640_000, flags, Workload::Redraw);
    runner.baseline("mandelbrot/scalar whole set", 640_000, || {
        baselines::scalar_mandelbrot([-0.5, 0.0], 3.0, 1000, 800)
    });
}

/// Every way to put the sponge through the GPU.
fn ladder(runner: &mut Runner) {
    for path in ["begin-end", "list", "stream", "buffer", "each", "instanced"] {
        runner.mode(
            &format!("ladder/{path}"),
            96_000,
            &format!("--scene menger --gpu-path {path}"),
            Workload::MovedView,
        );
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
                    .and_then(|settings| gasket_lab::panel_painter(&settings, size, scale))
                    .expect("the modes draw")
            });
        }
    }
}

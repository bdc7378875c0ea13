//! `cargo bench`: every mode in every workload, then the baselines, then the ratios between them.
//!
//! `cargo bench -- retained` runs only the cases with that word in their name.
//! `docs/performance.md` has the method and our figures.

mod baselines;
mod ratios;
mod runner;

use gasket_lab::Settings;
use gasket_lab::gl::Context;
use gasket_lab::measure::{Environment, Workload};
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
    other_scenes(&mut runner);

    println!("\n{environment}\n");
    ratios::print_rates(&runner.results);
    ratios::print_targets(&mut runner);
    Ok(())
}

fn sweep_name(workload: Workload, mode: &str, power: u32) -> String {
    format!("{}/{mode}/1e{power}", workload.label())
}

fn sweep(runner: &mut Runner) {
    for workload in Workload::ALL {
        for (mode, flags) in MODES {
            // On a software driver, a second mode at 10^7 points would add two minutes.
            for power in POWERS.into_iter().filter(|&power| power < 7 || mode != "gpu stream") {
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
    runner.baseline("baseline/textbook loop", MANY, || baselines::textbook_gasket(MANY));
    runner.baseline("baseline/store limit", MANY, || baselines::store_limit(MANY));
    runner.baseline("baseline/textbook fern", MANY, || baselines::textbook_fern(MANY));
    runner.baseline("baseline/scalar replot", 10_000_000, || baselines::scalar_replot(10_000_000));
    if let Some(context) = runner.context.clone() {
        runner.baseline("baseline/bare glium", 1_000_000, || {
            baselines::bare_glium(&context, 1_000_000)
        });
    }
}

fn other_scenes(runner: &mut Runner) {
    for (name, [re, im], span) in
        [("whole set", [-0.5, 0.0], 3.0), ("seahorses", [-0.7436, 0.1318], 0.002)]
    {
        let flags = format!(
            "--mode immediate --scene mandelbrot --iterations 1000 --center {re},{im} --span {span}"
        );
        runner.mode(&format!("mandelbrot/{name}"), 640_000, &flags, Workload::Redraw);
        runner.baseline(&format!("baseline/scalar {name}"), 640_000, || {
            baselines::scalar_mandelbrot([re, im], span)
        });
    }
    for mode in ["retained", "gpu"] {
        let flags = format!("--mode {mode} --scene tetrahedron --depth 6");
        runner.mode(&format!("tetrahedron/{mode}"), 4u64.pow(7), &flags, Workload::MovedView);
    }
}

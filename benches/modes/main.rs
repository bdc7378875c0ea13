//! `cargo bench`: every mode in every workload, then the baselines, then the ratios between them.
//!
//! `cargo bench -- target` runs only the cases behind the targets, `cargo bench -- retained` only
//! those with that word in their name. `docs/performance.md` has the method and our figures.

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
const SEAHORSES: &str = "--center -0.7436,0.1318 --span 0.002";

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
    let medians = runner.finish();

    println!("\n{environment}\n");
    ratios::print_rates(&medians);
    ratios::print_targets(&medians);
    Ok(())
}

fn sweep_name(workload: Workload, mode: &str, power: u32) -> String {
    format!("{}/{mode}/1e{power}", workload.label())
}

fn sweep(runner: &mut Runner) {
    for workload in Workload::ALL {
        for (mode, flags) in MODES {
            for power in POWERS {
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

/// Each case stands next to its baseline, so that both meet the computer in the same mood.
fn points_against_baselines(runner: &mut Runner) {
    let immediate = |runner: &mut Runner, name: &str, count: u64, flags: &str| {
        runner.mode(
            &format!("target/{name}"),
            count,
            &format!("--mode immediate --points {count} {flags}"),
            Workload::Redraw,
        );
    };
    runner.baseline("target/textbook loop", MANY, || baselines::textbook_gasket(MANY));
    immediate(runner, "immediate, 1 thread", MANY, "--threads 1");
    immediate(runner, "immediate, 2 threads", MANY, "--threads 2");
    runner.baseline("target/store limit", MANY, || baselines::store_limit(MANY));

    runner.baseline("target/textbook fern", MANY, || baselines::textbook_fern(MANY));
    immediate(runner, "fern, 2 threads", MANY, "--threads 2 --scene ifs");

    immediate(runner, "default, 1 thread", 100_000, "--threads 1");
    immediate(runner, "default, all threads", 100_000, "");

    runner.baseline("target/scalar replot", 10_000_000, || baselines::scalar_replot(10_000_000));
    runner.mode("target/retained, moved", 10_000_000, "--points 1e7", Workload::MovedView);
    runner.mode("target/retained, still, 1e4", 10_000, "--points 1e4", Workload::Redraw);
    runner.mode("target/retained, still, 1e7", 10_000_000, "--points 1e7", Workload::Redraw);

    if let Some(context) = runner.context.clone() {
        runner.baseline("target/bare glium", 1_000_000, || {
            baselines::bare_glium(&context, 1_000_000)
        });
    }
    runner.mode("target/gpu buffer, 1e6", 1_000_000, "--mode gpu --points 1e6", Workload::Redraw);
    runner.mode("target/gpu buffer, 1e7", 10_000_000, "--mode gpu --points 1e7", Workload::Redraw);
    runner.mode(
        "target/gpu compute, 1e7",
        10_000_000,
        "--gpu-path compute --points 1e7",
        Workload::Redraw,
    );
}

fn other_scenes(runner: &mut Runner) {
    for (name, flags, center, span) in
        [("whole set", "", [-0.5, 0.0], 3.0), ("seahorses", SEAHORSES, [-0.7436, 0.1318], 0.002)]
    {
        runner.baseline(&format!("target/scalar {name}"), 640_000, || {
            baselines::scalar_mandelbrot(center, span)
        });
        runner.mode(
            &format!("target/tuned {name}"),
            640_000,
            &format!("--mode immediate --scene mandelbrot --iterations 1000 {flags}"),
            Workload::Redraw,
        );
    }
    for mode in ["gpu", "retained"] {
        runner.mode(
            &format!("target/tetrahedron, {mode}"),
            4u64.pow(7),
            &format!("--mode {mode} --scene tetrahedron --depth 6"),
            Workload::MovedView,
        );
    }
}

//! `cargo bench`: the lecture's programs in three situations, at four sizes each. Read it beside lab 22.
//!
//! `cargo bench -- moves` runs only the cases whose names match that regular expression.

mod summary;
mod tuning;

use criterion::{AxisScale, BenchmarkId, Criterion, PlotConfiguration, SamplingMode, Throughput};
use gasket_lab::gl::Context;
use gasket_lab::measure::{Environment, Situation, Trial};
use gasket_lab::{MODES, Settings};
use std::time::{Duration, SystemTime};

const LABELS: [&str; 4] = ["immediate", "retained", "retained replot", "gpu"];
const SITUATIONS: [Situation; 3] = [Situation::FIRST, Situation::STILL, Situation::MOVING];
const SIZES: [u64; 4] = [1_000, 10_000, 100_000, 1_000_000];

/// One point at a time, on one thread, as in the lecture.
fn settings(points: u64) -> Settings {
    let flags = format!("--points {points} --seed 1 --kernel plain --threads 1");
    Settings::from_flags(&flags).expect("the flags are right")
}

/// One group for one situation. Its cases have the size as their parameter, so criterion draws a
/// curve for each mode, all in one plot.
fn bench_situation(criterion: &mut Criterion, situation: Situation, context: Option<&Context>) {
    let mut group = criterion.benchmark_group(situation.name());
    group.plot_config(PlotConfiguration::default().summary_scale(AxisScale::Logarithmic));
    // A frame can be long, so every sample has the same number of frames.
    group.sampling_mode(SamplingMode::Flat);

    for mode in MODES.iter().filter(|mode| LABELS.contains(&mode.label())) {
        if mode.label() == "gpu" && context.is_none() {
            continue;
        }
        for points in SIZES {
            let settings = settings(points).with_mode(mode);
            group.throughput(Throughput::Elements(points));
            group.bench_function(BenchmarkId::new(mode.label(), points), |bencher| {
                // The set-up is outside `iter`, so it is not timed.
                let mut trial = Trial::new(&settings, context).expect("the mode starts");
                // `time` draws so many frames, and waits for the GPU only after the last of them.
                bencher.iter_custom(|frames| {
                    trial.time(situation, frames).expect("the frames are drawn")
                });
            });
        }
    }
    group.finish();
}

fn main() {
    let start = SystemTime::now();
    let context = Context::headless();
    let context = context.inspect_err(|error| eprintln!("Gpu mode is left out: {error}")).ok();
    let mut criterion = Criterion::default()
        .output_directory(&summary::report_folder())
        .sample_size(10)
        .nresamples(2_000)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(400))
        .configure_from_args();

    for situation in SITUATIONS {
        bench_situation(&mut criterion, situation, context.as_ref());
    }
    // The project's own measurements of its tuned kernels. They run only if a filter selects them.
    tuning::run_selected(context.clone(), &summary::report_folder());

    criterion.final_summary();
    summary::print(
        start,
        &SITUATIONS,
        &LABELS,
        &SIZES,
        &Environment::new(&settings(1), context.as_ref()),
    );
}

//! Runs cases under criterion, and keeps each one's median for the ratios at the end.

use criterion::{Criterion, SamplingMode, Throughput};
use gasket_lab::Settings;
use gasket_lab::gl::Context;
use gasket_lab::measure::{Trial, Workload};
use std::collections::HashMap;
use std::time::{Duration, Instant};

const SAMPLES: usize = 10;

/// Seconds a frame, by the name of the case.
pub type Medians = HashMap<String, f64>;

pub struct Runner {
    criterion: Criterion,
    pub context: Option<Context>,
    medians: Medians,
}

impl Runner {
    pub fn new(context: Option<Context>) -> Self {
        let criterion = Criterion::default().sample_size(SAMPLES).nresamples(2_000);
        let criterion = criterion
            .warm_up_time(Duration::from_millis(100))
            .measurement_time(Duration::from_millis(600));
        Self { criterion: criterion.configure_from_args(), context, medians: Medians::new() }
    }

    /// Times one of the lab's modes. A mode that this computer cannot run is left out.
    pub fn mode(&mut self, name: &str, elements: u64, flags: &str, workload: Workload) {
        let context = self.context.clone();
        let trial = |more: &str| {
            Trial::new(
                &Settings::from_flags(&format!("--seed 1 {flags} {more}"))?,
                context.as_ref(),
            )
        };
        if let Err(error) =
            trial(if flags.contains("--points") { "--points 1 --size 8x8" } else { "--size 8x8" })
        {
            return eprintln!(
                "{name} is left out: {}",
                error.to_string().lines().next().unwrap_or_default()
            );
        }
        self.time(name, elements, || {
            let mut trial = trial("").expect("the mode starts");
            move || {
                Duration::from_secs_f64(
                    trial.run(workload).expect("the frame is drawn").total_ms / 1e3,
                )
            }
        });
    }

    /// Times a rival. `set_up` is not timed; the frame that it returns is.
    pub fn baseline<Frame: FnMut()>(
        &mut self,
        name: &str,
        elements: u64,
        set_up: impl Fn() -> Frame,
    ) {
        self.time(name, elements, || {
            let mut frame = set_up();
            move || {
                let start = Instant::now();
                frame();
                start.elapsed()
            }
        });
    }

    /// Nothing is set up unless criterion's filter lets the case run.
    fn time<Frame: FnMut() -> Duration>(
        &mut self,
        name: &str,
        elements: u64,
        set_up: impl Fn() -> Frame,
    ) {
        let (group, case) = name.split_once('/').expect("a name starts with its group");
        let (mut frame, mut seconds) = (None, Vec::new());
        let mut group = self.criterion.benchmark_group(group);
        group
            .throughput(Throughput::Elements(elements))
            .sampling_mode(SamplingMode::Flat)
            .bench_function(case, |bencher| {
                let frame = frame.get_or_insert_with(&set_up);
                bencher.iter_custom(|frames| {
                    let total: Duration = (0..frames).map(|_| frame()).sum();
                    seconds.push(total.as_secs_f64() / frames as f64);
                    total
                });
            });
        group.finish();
        // The last calls were criterion's samples, and the earlier ones its warm-up.
        if let Some(first) = seconds.len().checked_sub(SAMPLES) {
            let samples = &mut seconds[first..];
            samples.sort_by(f64::total_cmp);
            self.medians
                .insert(name.into(), samples[SAMPLES / 2 - 1].midpoint(samples[SAMPLES / 2]));
        }
    }

    pub fn finish(self) -> Medians {
        self.criterion.final_summary();
        self.medians
    }
}

//! Runs cases under criterion, and then races the pairs whose ratios are printed.

use super::table::median;
use criterion::{Criterion, SamplingMode, Throughput};
use gasket_lab::gl::Context;
use gasket_lab::measure::{Situation, Trial};
use gasket_lab::{Error, ModeInfo, Settings};
use std::collections::HashMap;
use std::path::Path;
use std::time::{Duration, Instant};

const SAMPLES: usize = 10;

/// What was measured, by the name of the case.
pub type Results = HashMap<String, Measured>;

pub struct Measured {
    /// The median seconds a frame.
    pub seconds: f64,
    /// How many times as long it takes as the same case at a tenth of the size.
    pub growth: Option<f64>,
}

/// Draws a frame, and returns the time that it took.
type Frame = Box<dyn FnMut() -> Duration>;

pub struct Runner {
    criterion: Criterion,
    pub context: Option<Context>,
    pub results: Results,
    /// The cases that are kept for a race, and the one that ran last.
    frames: HashMap<String, Frame>,
    is_raced: fn(&str) -> bool,
}

impl Runner {
    /// `is_raced` says by its name whether a case will be in a [race](Self::race).
    pub fn new(context: Option<Context>, report_folder: &Path, is_raced: fn(&str) -> bool) -> Self {
        let criterion = Criterion::default()
            .output_directory(report_folder)
            .sample_size(SAMPLES)
            .nresamples(2_000);
        let criterion = criterion
            .warm_up_time(Duration::from_millis(100))
            .measurement_time(Duration::from_millis(300));
        Self {
            criterion: criterion.configure_from_args(),
            context,
            results: Results::new(),
            frames: HashMap::new(),
            is_raced,
        }
    }

    /// Times a mode. It is left out if it cannot run on this computer.
    pub fn mode(
        &mut self,
        name: &str,
        elements: u64,
        mode: &'static ModeInfo,
        flags: &str,
        situation: Situation,
    ) {
        let context = self.context.clone();
        let trial = |more: &str| {
            let settings = Settings::from_flags(&format!("--seed 1 {flags} {more}"))?;
            Trial::new(&settings.with_mode(mode), context.as_ref())
        };
        match trial(if flags.contains("--points") { "--points 1 --size 8x8" } else { "--size 8x8" })
        {
            Ok(_) => {}
            Err(error @ Error::Usage(_)) => panic!("{name} is not a case that can run: {error}"),
            Err(error) => return eprintln!("{name} is left out: {error}"),
        }
        self.time(name, elements, || {
            let mut trial = trial("").expect("the mode starts");
            Box::new(move || {
                let costs = trial.run(situation).expect("the frame is drawn");
                Duration::from_secs_f64(costs.total_ms / 1e3)
            })
        });
    }

    /// Times a baseline. `set_up` is not timed; the frame that it returns is.
    pub fn baseline<F: FnMut() + 'static>(
        &mut self,
        name: &str,
        elements: u64,
        set_up: impl Fn() -> F,
    ) {
        self.time(name, elements, || {
            let mut frame = set_up();
            Box::new(move || {
                let start = Instant::now();
                frame();
                start.elapsed()
            })
        });
    }

    /// Has criterion list a case that times itself, if its filter selects that.
    pub fn list(&mut self, name: &str) {
        let (group, case) = name.split_once('/').expect("a name starts with its group");
        self.criterion
            .benchmark_group(group)
            .bench_function(case, |_| unreachable!("a list runs nothing"));
    }

    /// Nothing is set up unless criterion's filter lets the case run.
    fn time(&mut self, name: &str, elements: u64, set_up: impl Fn() -> Frame) {
        let (group, case) = name.split_once('/').expect("a name starts with its group");
        let smaller = name
            .split_once("/1e")
            .and_then(|(stem, power)| Some(format!("{stem}/1e{}", power.parse::<u32>().ok()? - 1)));
        let mut smaller = smaller.and_then(|name| self.frames.get_mut(&name));
        let (mut frame, mut seconds, mut growths) = (None, Vec::new(), Vec::new());
        let mut group = self.criterion.benchmark_group(group);
        group.throughput(Throughput::Elements(elements)).sampling_mode(SamplingMode::Flat);
        group.bench_function(case, |bencher| {
            let frame = frame.get_or_insert_with(&set_up);
            bencher.iter_custom(|frames| {
                let total: Duration = (0..frames).map(|_| frame()).sum();
                seconds.push(total.as_secs_f64() / frames as f64);
                // Unseen by criterion, the smaller size runs right after, for a fair ratio.
                let small = smaller.as_mut().map(|smaller| (0..frames).map(|_| smaller()).sum());
                growths.extend(small.map(|small| total.div_duration_f64(small)));
                total
            });
        });
        group.finish();

        // The last calls were criterion's samples, and the earlier ones its warm-up.
        let samples = |values: &mut [f64]| {
            values.len().checked_sub(SAMPLES).map(|first| median(&mut values[first..]))
        };
        if let Some((seconds, frame)) = samples(&mut seconds).zip(frame) {
            self.results.insert(name.into(), Measured { seconds, growth: samples(&mut growths) });
            self.frames.retain(|name, _| (self.is_raced)(name));
            self.frames.insert(name.into(), frame);
        }
    }

    /// The median seconds of two cases that take turns. A computer's speed drifts by more than
    /// some pairs differ, so times that were taken a minute apart would not do for a ratio.
    pub fn race(&mut self, names: [&str; 2]) -> Option<[f64; 2]> {
        let [Some(ours), Some(theirs)] = self.frames.get_disjoint_mut(names) else { return None };
        let (start, mut seconds) = (Instant::now(), [Vec::new(), Vec::new()]);
        // At least a second, and fifteen turns if five seconds allow that many.
        let is_enough = |turns: usize| start.elapsed().as_secs() >= if turns < 15 { 5 } else { 1 };
        while !is_enough(seconds[0].len()) {
            seconds[0].push(ours().as_secs_f64());
            seconds[1].push(theirs().as_secs_f64());
        }
        Some(seconds.map(|mut seconds| median(&mut seconds)))
    }
}

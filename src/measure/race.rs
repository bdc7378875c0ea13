//! The one race: times some modes by turns, from small sizes to large ones. It runs a step at a
//! time, so that a window or a page can answer in between.
//!
//! In a turn the modes follow each other closely, so a busy moment or a hot CPU slows all alike.

use super::batch::{Batch, Timed};
use super::curve::{Curve, End, Obstacle, Sample};
use super::timing::Timing;
use super::{Contest, Costs, Plan, Situation, Trial};
use crate::gl::Context;
use crate::machine::progress::{self, Stopwatch};
use crate::machine::{Budget, Kernel};
use crate::mode::mode_color;
use crate::model::Kind;
use crate::session::agreement::{Agreement, difference};
use crate::session::reference_picture;
use crate::{Error, ModeInfo, Picture, Result, Settings};
use std::collections::VecDeque;

/// A batch lasts this many round trips, so that their jitter is a small part of it.
const ROUND_TRIPS: f64 = 8.0;
/// A GPU gets this many frames at once, so that a stall between two of them is in its time.
const FRAMES_IN_FLIGHT: f64 = 3.0;
/// Neither of those makes a batch longer than this, so that a window still answers.
const LONGEST_BATCH_MS: f64 = 50.0;

type Starter = Box<dyn FnMut(&Settings) -> Result<Box<dyn Timed>>>;

pub struct Race {
    /// One for each situation of the plan. Each has a curve for each mode.
    pub contests: Vec<Contest>,
    /// Each mode's first frame at the size that was asked for, if the plan checks pictures.
    pub pictures: Vec<(&'static ModeInfo, Picture)>,
    /// For each mode whose picture differs: how it differs, at the last size at which it did.
    pub differences: Vec<(&'static ModeInfo, Picture)>,
    plan: Plan,
    start: Starter,
    sizes_begun: usize,
    heat: Option<Heat>,
    seconds: f64,
    round_trips_ms: Vec<f64>,
}

/// The work at one size.
struct Heat {
    settings: Settings,
    count: u64,
    reference: Option<Picture>,
    /// One for each mode, while it runs.
    entries: Vec<Option<Entry>>,
    jobs: VecDeque<Job>,
}

/// `mode` and `contest` are indices.
enum Job {
    Start { mode: usize },
    WarmUp { mode: usize, contest: usize },
    Turn { mode: usize, contest: usize },
}

/// One mode, while it is timed at one size.
struct Entry {
    trial: Box<dyn Timed>,
    agreement: Option<Agreement>,
    /// How many frames its next batch has.
    frames: u64,
    /// Its turns in the present situation.
    turns: Vec<Costs>,
}

impl Race {
    /// Gpu modes draw through `context`.
    pub fn new(plan: Plan, context: Option<Context>) -> Self {
        let is_software = context.as_ref().is_some_and(Context::is_software);
        let start = move |settings: &Settings| -> Result<Box<dyn Timed>> {
            Ok(Box::new(Trial::new(settings, context.as_ref())?))
        };
        Self::with_starter(plan, is_software, Box::new(start))
    }

    pub(super) fn with_starter(plan: Plan, is_software: bool, start: Starter) -> Self {
        let Settings { budget, lineup, params, .. } = &plan.settings;
        let curve = |&mode: &&'static ModeInfo| Curve {
            mode,
            color: mode_color(lineup.table, mode),
            is_main: !mode.is_model(),
            samples: Vec::new(),
            end: None,
        };
        let contest = |&situation: &Situation| Contest {
            situation,
            kind: plan.settings.primitives().0,
            size: plan.size,
            picture: params.size,
            is_software,
            has_whole_cpu: budget.kernel == Kernel::Tuned
                && budget.threads >= Budget::default().threads,
            curves: plan.modes.iter().map(curve).collect(),
        };
        Self {
            contests: plan.situations.iter().map(contest).collect(),
            pictures: Vec::new(),
            differences: Vec::new(),
            plan,
            start,
            sizes_begun: 0,
            heat: None,
            seconds: 0.0,
            round_trips_ms: Vec::new(),
        }
    }

    /// Does the next piece of work, and returns false when there is none left.
    pub fn step(&mut self) -> bool {
        let stopwatch = Stopwatch::start();
        let Some(mut heat) = self.heat.take().or_else(|| self.next_heat()) else {
            if self.plan.size.is_none() {
                self.end(Obstacle::NoMorePoints);
            }
            return false;
        };
        if let Some(job) = heat.jobs.pop_front() {
            let (Job::Start { mode } | Job::WarmUp { mode, .. } | Job::Turn { mode, .. }) = job;
            if let Err(error) = self.run(job, &mut heat) {
                heat.entries[mode] = None;
                let obstacle = match error {
                    Error::Interrupted => Obstacle::Time,
                    error => Obstacle::Failure(error.cause()),
                };
                let end = End::LeftOut(heat.count, obstacle);
                self.contests
                    .iter_mut()
                    .for_each(|contest| contest.curves[mode].end = Some(end.clone()));
            }
            self.heat = Some(heat);
        } else {
            self.contests.iter_mut().for_each(|contest| contest.end_curves(heat.count));
        }
        self.seconds += stopwatch.elapsed().as_secs_f64();
        true
    }

    /// Ends every curve that has not ended.
    pub fn end(&mut self, obstacle: Obstacle) {
        for curve in self.contests.iter_mut().flat_map(|contest| &mut contest.curves) {
            let last = curve.samples.last().map_or(0, |sample| sample.count);
            let count = self.heat.as_ref().map_or(last, |heat| heat.count);
            curve.end.get_or_insert(End::LeftOut(count, obstacle.clone()));
        }
    }

    /// The size that is being timed.
    pub fn count(&self) -> Option<u64> {
        self.heat.as_ref().map(|heat| heat.count)
    }

    /// Whether the contests have all that they will get about the size that was asked for.
    pub fn has_verdict(&self) -> bool {
        let finished = self.sizes_begun - usize::from(self.heat.is_some());
        self.plan.sizes[..finished].contains(&self.plan.settings.params)
    }

    /// How far it is, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.sizes_begun.saturating_sub(1) as f64 / self.plan.sizes.len() as f64
    }

    /// What a wait for the GPU takes. It is a mean, since a browser's clock is too coarse for one
    /// wait. The slowest tenth are left out.
    pub fn round_trip_ms(&self) -> Option<f64> {
        let mut times = self.round_trips_ms.clone();
        times.sort_by(f64::total_cmp);
        times.truncate(times.len() - times.len() / 10);
        (!times.is_empty()).then(|| times.iter().sum::<f64>() / times.len() as f64)
    }

    fn next_heat(&mut self) -> Option<Heat> {
        let settings =
            self.plan.settings.with_params(self.plan.sizes.get(self.sizes_begun)?.clone());
        self.sizes_begun += 1;
        let count = settings.primitives().1;
        let entrants = self.entrants(&settings, count);

        let modes = 0..self.plan.modes.len();
        let starting = modes.clone().filter(|mode| entrants.iter().any(|some| some.contains(mode)));
        let mut jobs: VecDeque<Job> = starting.map(|mode| Job::Start { mode }).collect();
        for (contest, modes) in entrants.iter().enumerate() {
            jobs.extend(modes.iter().map(|&mode| Job::WarmUp { mode, contest }));
            for _ in 0..self.plan.turns {
                jobs.extend(modes.iter().map(|&mode| Job::Turn { mode, contest }));
            }
        }
        Some(Heat {
            settings,
            count,
            reference: None,
            entries: modes.map(|_| None).collect(),
            jobs,
        })
    }

    /// For each contest, the modes to time at `count`. A curve that cannot have that size ends.
    fn entrants(&mut self, settings: &Settings, count: u64) -> Vec<Vec<usize>> {
        let Plan { size, turns, seconds, least_seconds, .. } = self.plan;
        let is_due = |curve: &Curve| match curve.end {
            None => true,
            Some(End::TooSlow | End::Level) => Some(count) == size,
            Some(End::LeftOut(..)) => false,
        };
        let due =
            self.contests.iter().flat_map(|contest| &contest.curves).filter(|curve| is_due(curve));
        let mut seconds_each = (seconds - self.seconds) / due.count() as f64;
        if Some(count) <= size {
            seconds_each = seconds_each.max(least_seconds / self.contests.len() as f64);
        }

        let mut entrants = vec![Vec::new(); self.contests.len()];
        for (contest, modes) in self.contests.iter_mut().zip(&mut entrants) {
            for (mode, curve) in
                contest.curves.iter_mut().enumerate().filter(|(_, curve)| is_due(curve))
            {
                let last = curve.samples.last().filter(|_| !curve.is_level());
                let frame_ms =
                    last.map_or(0.0, |last| last.ms() * count as f64 / last.count as f64);
                if settings.with_mode(curve.mode).check_memory().is_err() {
                    curve.end = Some(End::LeftOut(count, Obstacle::Memory));
                } else if frame_ms * (turns + 1) as f64 / 1e3 >= seconds_each {
                    curve.end = Some(End::LeftOut(count, Obstacle::Time));
                } else {
                    modes.push(mode);
                }
            }
        }
        entrants
    }

    fn run(&mut self, job: Job, heat: &mut Heat) -> Result<()> {
        match job {
            Job::Start { mode } => heat.entries[mode] = Some(self.start_entry(mode, heat)?),
            Job::WarmUp { mode, contest } => {
                let Some(entry) = &mut heat.entries[mode] else { return Ok(()) };
                // The first frame in a situation may be more work, such as filling a ring buffer.
                entry.trial.send_frame(self.plan.situations[contest])?;
                entry.trial.make_round_trip()?;
                entry.frames = 1;
            }
            Job::Turn { mode, contest } => {
                let Some(entry) = &mut heat.entries[mode] else { return Ok(()) };
                let uses_gpu = self.plan.modes[mode].uses_gpu();
                let batch =
                    entry.take_turn(self.plan.situations[contest], self.plan.batch_ms, uses_gpu)?;
                self.round_trips_ms.extend(uses_gpu.then_some(batch.round_trip_ms));
                entry.turns.push(batch.frame);
                if entry.turns.len() == self.plan.turns {
                    let timing = Timing::new(std::mem::take(&mut entry.turns));
                    let sample = Sample { count: heat.count, timing, agreement: entry.agreement };
                    self.contests[contest].curves[mode].samples.push(sample);
                }
            }
        }
        Ok(())
    }

    fn start_entry(&mut self, mode: usize, heat: &mut Heat) -> Result<Entry> {
        let mode = self.plan.modes[mode];
        let settings = &heat.settings;
        let mut trial = (self.start)(&settings.with_mode(mode))?;
        let mut agreement = None;
        if self.plan.checks_pictures {
            let reference = match &mut heat.reference {
                Some(reference) => reference,
                none => none.insert(reference_picture(settings)?),
            };
            let picture = trial.picture()?;
            let kind = match settings.primitives().0 {
                // Points that a shader computes may be a pixel off, as those that it projects may.
                Kind::Points if trial.generates_on_gpu() => Kind::Points3,
                kind => kind,
            };
            agreement = Some(Agreement::of(reference, &picture, kind, settings.background));
            if agreement == Some(Agreement::Different) {
                self.differences.retain(|(other, _)| *other != mode);
                self.differences
                    .push((mode, difference(reference, &picture, settings.background, 0)));
            }
            if Some(heat.count) == self.plan.size {
                self.pictures.push((mode, picture));
            }
        }
        Ok(Entry { trial, agreement, frames: 1, turns: Vec::new() })
    }
}

impl Entry {
    /// Times one batch. If that was far too short, it times a longer one in its place.
    fn take_turn(&mut self, situation: Situation, batch_ms: f64, uses_gpu: bool) -> Result<Batch> {
        loop {
            if self.frames > 1 {
                // A checkpoint would stop the clock, and not the GPU.
                progress::postpone(progress::LONGEST_INTERVAL);
                // The mode before this one has left its own data in the caches.
                self.trial.send_frame(situation)?;
            }
            let batch = Batch::time(self.trial.as_mut(), situation, self.frames)?;

            let frame_ms = batch.frame.total_ms;
            let in_flight_ms = if uses_gpu { FRAMES_IN_FLIGHT * frame_ms } else { 0.0 };
            let wanted_ms = batch_ms.max(ROUND_TRIPS * batch.round_trip_ms).max(in_flight_ms);
            let wanted = (wanted_ms.min(LONGEST_BATCH_MS) / frame_ms).round() as u64;
            let was_enough = 2 * self.frames > wanted;
            // A coarse clock may have shown no time at all.
            self.frames = wanted.clamp(1, 10 * self.frames);
            if was_enough {
                return Ok(batch);
            }
        }
    }
}

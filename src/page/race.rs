//! Times some modes by turns, a little at a time, so that the page can answer in between.

use super::{Panes, Setup, batch, mode_called};
use crate::machine::{Costs, Kernel, Work};
use crate::measure::{Trial, Workload};
use crate::session::timing::Timing;
use crate::session::verdict::{Cause, Verdict};
use crate::system::text;
use crate::{ModeInfo, Settings};
use serde::Serialize;
use std::collections::VecDeque;
use std::time::Duration;

const TURNS: usize = 7;
const BATCH: Duration = Duration::from_millis(25);

/// What the reader can name as the cause of a win.
const CAUSES: [(&str, &[Cause]); 6] = [
    ("it generates less on the CPU", &[Cause::Count(Work::Generate)]),
    ("it plots less on the CPU", &[Cause::Count(Work::Plot)]),
    ("it stores or copies less", &[Cause::Count(Work::Store), Cause::Count(Work::Blit)]),
    ("it uploads less", &[Cause::Count(Work::Stage), Cause::Count(Work::Transfer)]),
    ("it gives the GPU less to draw", &[Cause::Count(Work::DrawPrimitive)]),
    ("its frame has a smaller fixed part", &[Cause::FixedPart]),
];

pub fn cause_names() -> Vec<&'static str> {
    CAUSES.iter().map(|(name, _)| *name).collect()
}

pub struct Race {
    setup: Setup,
    settings: Settings,
    entries: Vec<Entry>,
    /// What is still to be done, and for which entry.
    jobs: VecDeque<(Job, usize)>,
}

#[derive(Clone, Copy)]
enum Job {
    /// Time a frame of one point.
    FixedPart,
    Start,
    Turn,
}

struct Entry {
    mode: &'static ModeInfo,
    trial: Option<Trial>,
    turns: Vec<Costs>,
    fixed_ms: Option<f64>,
    problem: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct RaceResult {
    /// What was drawn, and with what.
    subject: String,
    rows: Vec<Row>,
    /// Whole sentences: who wins and why, and how the reader's prediction did.
    sentences: Vec<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Row {
    label: String,
    time: String,
    generated: String,
    plotted: String,
    uploaded_bytes: String,
    kept_bytes: String,
}

impl Race {
    /// Of the modes of `panes`, in their present situation and view.
    pub fn of(panes: &Panes) -> Self {
        let entry =
            |mode| Entry { mode, trial: None, turns: Vec::new(), fixed_ms: None, problem: None };
        let entries: Vec<Entry> = panes.panes.iter().map(|pane| entry(pane.mode)).collect();
        let rounds = [Job::FixedPart, Job::Start].into_iter().chain([Job::Turn; TURNS]);
        let jobs =
            rounds.flat_map(|job| (0..entries.len()).map(move |index| (job, index))).collect();
        Self { setup: panes.setup.clone(), settings: panes.settings.clone(), entries, jobs }
    }

    /// Does the next job, and returns false when there is none left.
    pub fn step(&mut self) -> bool {
        let Some((job, index)) = self.jobs.pop_front() else { return false };
        let entry = &mut self.entries[index];
        if entry.problem.is_none() {
            entry.problem = entry.run(job, &self.setup, self.settings.with_mode(entry.mode)).err();
        }
        true
    }

    /// `prediction` is the label of the mode that the reader expected to win, and one of
    /// [`cause_names`].
    pub fn result(&self, prediction: Option<(&str, &str)>) -> RaceResult {
        let mut sentences = Vec::new();
        let mut timings = Vec::new();
        for Entry { mode, turns, fixed_ms, problem, .. } in &self.entries {
            match problem {
                Some(problem) if !sentences.contains(problem) => sentences.push(problem.clone()),
                None if turns.len() == TURNS => {
                    timings.push((
                        mode.label,
                        Timing { fixed_ms: *fixed_ms, ..Timing::new(turns.clone()) },
                    ));
                }
                _ => {}
            }
        }

        let (kind, count) = self.settings.primitives();
        let modes = timings.iter().map(|(label, timing)| (*label, timing)).collect();
        if let Some(verdict) = Verdict::of(modes, kind) {
            sentences.push(format!("On this device, {}.", verdict.outcome()));
            sentences.extend(verdict.reason().as_deref().map(text::sentence));
            sentences.extend(self.software_note(&verdict));
            sentences.extend(prediction.map(|(mode, cause)| judge(&verdict, mode, cause)));
        }
        let rows = timings
            .iter()
            .map(|(label, timing)| row(self.setup.label(mode_called(label)), timing))
            .collect();
        let subject = format!(
            "{}, {} kernel",
            text::counted(count, kind.noun()),
            self.settings.budget.kernel_label()
        );
        RaceResult { subject, rows, sentences }
    }

    fn software_note(&self, verdict: &Verdict) -> Option<String> {
        let is_gpu = |entry: &Entry| entry.mode.label == verdict.best && entry.mode.uses_gpu();
        let has_rivals_on_the_cpu = self.entries.iter().any(|entry| !entry.mode.uses_gpu());
        let is_by_simd = self.setup.is_software()
            && has_rivals_on_the_cpu
            && verdict.has_winner()
            && self.entries.iter().any(is_gpu)
            && self.settings.budget.kernel == Kernel::Plain;
        is_by_simd.then(|| "This GPU is software, so it wins by SIMD and threads, which the other modes do not use here.".into())
    }
}

impl Entry {
    fn run(&mut self, job: Job, setup: &Setup, mut settings: Settings) -> Result<(), String> {
        let context = setup.context_for(self.mode)?;
        let workload = if settings.sway.is_some() { Workload::MovedView } else { Workload::Redraw };
        let start =
            |settings: &Settings| Trial::new(settings, context).map_err(|error| error.cause());
        let time = |trial: &mut Trial| {
            batch(context, BATCH, || trial.run(workload)).map_err(|error| error.cause())
        };
        match (job, &mut self.trial) {
            (Job::FixedPart, _) if settings.params.scene.is_points() => {
                settings.params.points = 1;
                self.fixed_ms = Some(time(&mut start(&settings)?)?.total_ms);
            }
            (Job::Start, _) => self.trial = Some(start(&settings)?),
            (Job::Turn, Some(trial)) => self.turns.push(time(trial)?),
            _ => {}
        }
        Ok(())
    }
}

fn row(label: String, timing: &Timing) -> Row {
    let costs = &timing.typical;
    Row {
        label,
        time: text::millis(timing.median_ms()),
        generated: text::count(costs.generated),
        plotted: text::count(costs.plotted),
        uploaded_bytes: text::count(costs.uploaded_bytes),
        kept_bytes: text::count(costs.stored_bytes + costs.cached_bytes + costs.gpu_bytes),
    }
}

/// How a prediction did.
fn judge(verdict: &Verdict, mode: &str, cause: &str) -> String {
    let is_named = |(name, causes): &(&str, &[Cause])| {
        *name == cause && verdict.cause.is_some_and(|measured| causes.contains(&measured))
    };
    let outcome = if !verdict.has_winner() {
        "This measurement has no single winner"
    } else if verdict.best != mode {
        "Another mode won"
    } else if verdict.cause.is_none() {
        "That mode won"
    } else if CAUSES.iter().any(is_named) {
        "Both are what was measured"
    } else {
        "That mode won, but something else saved it more time"
    };
    format!("You predicted {mode}, because {cause}. {outcome}.")
}

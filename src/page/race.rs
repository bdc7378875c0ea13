//! The library's race, for the modes of some panes. The page runs it a step at a time.

use super::{Panes, mode_called};
use crate::gl::Context;
use crate::measure::chart::{Chart, MOST_LINES};
use crate::measure::{self, FIRST_POINTS, Plan, Situation, round_trip_sentence};
use crate::scene::SceneParams;
use crate::system::text;
use crate::{ModeInfo, Settings};
use glam::Vec2;
use serde::Serialize;

/// A browser rounds its clock to as much as a millisecond, so a batch of frames must be long.
const BATCH_MS: f64 = 20.0;
/// No further size is timed after this many seconds.
const SECONDS: f64 = 15.0;

pub struct Race {
    race: measure::Race,
    /// What is drawn, and with what.
    subject: String,
    /// All else that a repeat of it would need.
    conditions: String,
    /// Why a mode is not in the race.
    problems: Vec<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct RaceResult {
    subject: String,
    conditions: String,
    /// The first row has the labels of the modes, and the first column the names of the rows.
    table: Vec<Vec<String>>,
    chart: Option<Chart>,
    /// Whole sentences: who wins and why, and how the reader's prediction did.
    sentences: Vec<String>,
}

impl Race {
    /// Of the modes of `panes`, in their present situation. Points that a drag has moved out of the
    /// picture would cost less, so they are measured in the usual view.
    pub fn of(panes: &Panes) -> Self {
        let mut settings = panes.settings.clone();
        settings.pan = Vec2::ZERO;
        let settings = &settings;
        let (kind, count) = settings.primitives();
        let plan = |modes: Vec<&'static ModeInfo>| Plan {
            turns: 5,
            seconds: SECONDS,
            ..Plan::new(settings, modes, vec![Situation::of(settings)])
        };
        Self::new(panes, text::counted(count, kind.noun()), plan)
    }

    /// Doubles the points of each mode of `panes`.
    pub fn growing(panes: &Panes) -> Self {
        let settings = &panes.settings;
        Self::new(panes, Situation::of(settings).name(), |modes| {
            Plan::growing(settings, modes, FIRST_POINTS)
        })
    }

    fn new(
        panes: &Panes,
        subject: String,
        plan: impl FnOnce(Vec<&'static ModeInfo>) -> Plan,
    ) -> Self {
        let mut modes = Vec::new();
        let mut problems = Vec::new();
        for pane in &panes.panes {
            match panes.setup.context_for(pane.mode) {
                Ok(_) => modes.push(pane.mode),
                Err(problem) => problems.push(problem),
            }
        }
        let plan = Plan { batch_ms: BATCH_MS, ..plan(modes) };
        let subject = format!("{subject}, {} kernel", plan.settings.budget.kernel_label());
        let conditions = conditions(&plan.settings);
        let context = panes.setup.context.as_ref().map(Context::with_own_programs);
        Self { race: measure::Race::new(plan, context), subject, conditions, problems }
    }

    /// Does the next piece of work, and returns false when there is none left.
    pub fn step(&mut self) -> bool {
        self.race.step()
    }

    /// While growing: gives each pane its mode's number. Returns false if none is new.
    pub fn show_growth(&self, panes: &mut Panes) -> bool {
        let mut is_new = false;
        for pane in &mut panes.panes {
            let curve = self.race.contests[0].curve_of(pane.mode);
            let growth =
                curve.and_then(|curve| Some((curve.grown_to()?, curve.growth().join(": "))));
            is_new |= pane.growth != growth;
            pane.growth = growth;
        }
        is_new
    }

    /// `prediction` is the label of the mode that the reader expected to win, and one of the causes.
    pub fn result(&self, prediction: Option<(&str, &str)>) -> RaceResult {
        let contest = &self.race.contests[0];
        let mut sentences = self.problems.clone();
        sentences
            .extend(contest.curves.iter().filter_map(|curve| curve.failure().map(String::from)));
        sentences.dedup();

        let mut table = Vec::new();
        if contest.size.is_none() {
            for curve in &contest.curves {
                sentences.push(format!(
                    "{}: {}.",
                    contest.label_of(curve),
                    curve.growth().join(": ")
                ));
            }
        } else if !contest.places().is_empty() {
            table = contest.counts_table();
            sentences
                .extend(prediction.map(|(mode, cause)| contest.judge(mode_called(mode), cause)));
            sentences.push(format!("On this device, {}", contest.finding()));
        }
        sentences.extend(self.race.round_trip_ms().map(round_trip_sentence));
        let chart = Chart::of(contest, MOST_LINES);
        RaceResult {
            subject: self.subject.clone(),
            conditions: self.conditions.clone(),
            table,
            chart,
            sentences,
        }
    }
}

fn conditions(Settings { params, .. }: &Settings) -> String {
    if !params.scene.is_field() {
        return format!("seed {}", params.seed);
    }
    let zoom = SceneParams::new(params.scene, 0).span / params.span;
    format!("zoom {} at ({:.5}, {:.5})", zoom as f32, params.center.x, params.center.y)
}

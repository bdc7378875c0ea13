//! One mode's part of the window: its last picture, what its frames cost, and the frame in hand.

use super::controls::Controls;
use super::worker::Worker;
use crate::gl::Context;
use crate::machine::{Budget, Costs, Stage};
use crate::mode::ModeChoice;
use crate::model::{Kind, Source};
use crate::session::{self, frame_warning, number_format};
use crate::{Picture, Settings};
use std::collections::VecDeque;
use std::time::{Duration, Instant};

/// Frames in the graph.
pub const HISTORY: usize = 120;
/// Times are medians over this many frames, or their digits would be a blur.
const MEDIAN_FRAMES: usize = 15;
/// A frame that is this young, or this near its end, is finished even if it is out of date.
/// Otherwise dragging would show none.
const PATIENCE: Duration = Duration::from_millis(150);

pub struct Pane {
    pub choice: ModeChoice,
    budget: Budget,
    /// A CPU mode has one. Gpu mode and a lab's mode run on the window's thread.
    pub worker: Option<Worker>,
    pub is_started: bool,
    pub job: Option<Job>,
    /// Its picture is waiting to be saved.
    pub is_held: bool,
    pub frames: u64,
    /// Why it cannot draw, and when to try again.
    pub trouble: Option<String>,
    pub retry: Option<Instant>,

    pub picture: Picture,
    pub drawn: Option<Drawn>,
    pub history: VecDeque<Costs>,
    /// How many of the newest frames in the history are this mode's.
    own_frames: usize,
    pub renderer: String,
    pub readback_ms: Option<f64>,
}

/// What the picture shows.
pub struct Drawn {
    pub settings: Settings,
    pub kind: Kind,
    pub count: u64,
    pub number_format: &'static str,
    pub warning: Option<String>,
    /// The frame before had the same geometry.
    pub is_again: bool,
}

/// A frame that has been begun.
pub struct Job {
    pub settings: Settings,
    /// How many edits the user had made by then.
    pub edits: u64,
    pub is_for_saving: bool,
    pub began: Instant,
    pub progress: Option<(Stage, f32)>,
}

impl Job {
    pub fn new(settings: Settings, edits: u64, is_for_saving: bool) -> Self {
        Self { settings, edits, is_for_saving, began: Instant::now(), progress: None }
    }

    /// Whether to call it off, now that the user wants `wanted`.
    pub fn is_stale(&self, wanted: &Settings, edits: u64) -> bool {
        let Some((stage, done)) = self.progress.filter(|_| edits != self.edits) else {
            return false;
        };
        // Geometry that is being prepared stays good however the view moves.
        let is_preparing = matches!(stage, Stage::Generate | Stage::Transfer);
        let (elapsed, patience) = (self.began.elapsed().as_secs_f32(), PATIENCE.as_secs_f32());
        let is_long = elapsed > patience && elapsed * (1.0 - done) > patience * done;
        is_long && !(is_preparing && wanted.params == self.settings.params)
    }
}

impl Pane {
    pub fn new(choice: ModeChoice, controls: &Controls, frames: u64) -> Self {
        let is_on_cpu = choice.gpu_path().is_none() && controls.guest.is_none();
        Self {
            choice,
            budget: controls.settings.budget,
            worker: is_on_cpu.then(Worker::default),
            is_started: false,
            job: None,
            is_held: false,
            frames,
            trouble: None,
            retry: None,
            picture: Picture::default(),
            drawn: None,
            history: VecDeque::new(),
            own_frames: 0,
            renderer: if is_on_cpu { session::CPU.into() } else { String::new() },
            readback_ms: None,
        }
    }

    /// Keeps the panes that are still wanted, and starts the others.
    pub fn set_out(panes: &mut Vec<Self>, controls: &Controls, first_frame: u64) {
        let (choices, budget) = (controls.settings.choices(), controls.settings.budget);
        let frames = panes.iter().map(|pane| pane.frames).max().unwrap_or(first_frame);
        let mut old = std::mem::take(panes);
        for &choice in &choices {
            // A new pane shows the picture of the one that it replaces, until it has its own.
            let same_mode = old.iter().position(|pane| pane.choice.mode() == choice.mode());
            let before = same_mode.or((choices.len() == 1 && !old.is_empty()).then_some(0));
            panes.push(match before.map(|index| old.remove(index)) {
                Some(pane) if pane.choice == choice && pane.budget == budget => pane,
                Some(Self { picture, history, frames, .. }) => {
                    Self { picture, history, ..Self::new(choice, controls, frames) }
                }
                None => Self::new(choice, controls, frames),
            });
        }
    }

    /// Whether it is at work on a picture that differs from the one on show.
    pub fn is_behind(&self) -> bool {
        self.job.as_ref().is_some_and(|job| {
            self.drawn.as_ref().is_none_or(|drawn| drawn.settings != job.settings)
        })
    }

    pub fn record(&mut self, Job { settings, .. }: Job, costs: Costs, context: Option<&Context>) {
        let scene = settings.scene(&settings.machine());
        self.drawn = Some(Drawn {
            kind: scene.stream(0).kind(),
            count: scene.stream(0).count(),
            number_format: number_format(&settings, context),
            warning: frame_warning(&settings, context, &costs),
            is_again: self
                .drawn
                .as_ref()
                .is_some_and(|last| last.settings.current_params() == settings.current_params()),
            settings,
        });
        if self.history.len() == HISTORY {
            self.history.pop_front();
        }
        self.history.push_back(costs);
        (self.frames, self.own_frames, self.trouble) = (self.frames + 1, self.own_frames + 1, None);
    }

    /// Of the newest frames that did the same work as the last, the one with the median time.
    pub fn typical(&self) -> Option<&Costs> {
        let work =
            |costs: &Costs| (costs.generated, costs.plotted, costs.uploaded_bytes, costs.gpu_bytes);
        let last = work(self.history.back()?);
        let recent = self.history.iter().rev().take(self.own_frames.min(MEDIAN_FRAMES));
        let mut alike: Vec<&Costs> = recent.take_while(|costs| work(costs) == last).collect();
        alike.sort_by(|a, b| a.total_ms.total_cmp(&b.total_ms));
        alike.get(alike.len() / 2).copied()
    }
}

//! One mode's part of the window: what it is doing now, and its last picture.

use super::controls::Stepper;
use super::runner::{Image, Request};
use super::worker::Command;
use crate::machine::Phase;
use crate::session::history::History;
use crate::session::replay::{Replay, Shown, Step};
use crate::session::{
    Report,
    step_marks::{Mark, step_marks},
};
use crate::{Error, Picture, Result, Settings};
use std::ops::Range;
use std::time::{Duration, Instant};

/// A frame that began this recently, or will end this soon, is finished even if it is out of
/// date. Otherwise a drag would cancel every frame, and show none.
const GRACE_PERIOD: Duration = Duration::from_millis(150);
/// How often a failed frame is tried again. A lab reads its own shaders, and may find them fixed.
const RETRY_INTERVAL: Duration = Duration::from_millis(250);

pub struct Pane {
    /// Its column of the lineup.
    pub column: usize,
    pub state: State,
    pub frames: u64,
    pub image: Image,
    /// What is drawn over the image.
    pub marks: Vec<Mark>,
    pub history: History,
    /// Its last frame added to the picture, so the window must not rest.
    pub is_improving: bool,
    /// While stepping: the steps of its last frame, and the picture before that frame.
    pub replay: Option<Replay>,
    image_before: Option<Image>,
    /// The version of the settings that its picture shows.
    version: u64,
}

pub enum State {
    /// Between two frames.
    Ready,
    Drawing(Box<Job>),
    /// Its picture shows this version of the settings, and waits to be saved.
    Saving(u64),
    Failed(Failure),
}

/// A frame that has been started.
pub struct Job {
    settings: Settings,
    version: u64,
    is_for_saving: bool,
    stepped_frame: Option<u64>,
    pub start: Instant,
    /// The phase at the last checkpoint, and how much of it (0..1) was done.
    pub progress: (Phase, f32),
    /// The error of the frame before, which stays in the window until this one is finished.
    last_error: Option<String>,
}

pub struct Failure {
    message: String,
    version: u64,
    time: Instant,
}

/// What the user wants to see now.
pub struct Goal<'a> {
    pub settings: &'a Settings,
    pub version: u64,
    pub is_saving: bool,
    pub is_lab: bool,
    /// While the modes grow: this one's own number of points.
    pub points: Option<u64>,
    /// While stepping: the one frame that is to be drawn.
    pub stepped_frame: Option<u64>,
    /// No step has been shown yet, so frame 0 can still follow a change, such as the window's size.
    pub is_before_first_step: bool,
    pub takes_texture: bool,
}

impl Job {
    /// Whether it is out of date, and has too far to go.
    fn is_stale(&self, goal: &Goal<'_>) -> bool {
        // Geometry that is being prepared stays good however the view moves.
        let is_preparing = matches!(self.progress.0, Phase::Generate | Phase::Upload);
        let mut wanted = goal.settings.params.geometry();
        wanted.points = goal.points.unwrap_or(wanted.points);
        let is_useful = is_preparing && wanted == self.settings.params.geometry();
        let elapsed = self.start.elapsed().as_secs_f32();
        let grace = GRACE_PERIOD.as_secs_f32();
        let is_long =
            elapsed > grace && elapsed * (1.0 - self.progress.1) > grace * self.progress.1;
        goal.version != self.version && !is_useful && is_long
    }
}

impl Pane {
    pub fn new(column: usize) -> Self {
        Self {
            column,
            state: State::Ready,
            frames: 0,
            image: Picture::default().into(),
            marks: Vec::new(),
            history: History::default(),
            is_improving: false,
            replay: None,
            image_before: None,
            version: 0,
        }
    }

    /// What its mode should do next, if anything.
    pub fn command(&mut self, goal: &Goal<'_>) -> Option<Command> {
        if goal.stepped_frame.is_none()
            || (goal.is_before_first_step && self.version != goal.version)
        {
            self.replay = None;
            self.image_before = None;
        }
        let is_due = match &self.state {
            State::Drawing(job) if job.is_stale(goal) => return Some(Command::Cancel),
            State::Drawing(_) => return Some(Command::Resume),
            State::Failed(Failure { version, time, .. }) => {
                *version != goal.version || (goal.is_lab && time.elapsed() > RETRY_INTERVAL)
            }
            State::Saving(version) => *version != goal.version || !goal.is_saving,
            State::Ready => {
                goal.is_saving
                    || goal.stepped_frame.is_none()
                    || goal.stepped_frame != self.replay.as_ref().map(|it| it.frame)
            }
        };
        is_due.then(|| {
            let mut settings = goal.settings.with_mode(goal.settings.columns()[self.column]);
            if let Some(points) = goal.points
                && !goal.is_saving
            {
                settings.params.points = points;
            }
            // A slow mode falls behind the changes. If it skipped some, its frames would be more work.
            if let Some(last) = self.history.last().filter(|_| !goal.is_saving) {
                settings.changes = settings.changes.min(last.settings.changes + 1);
            }
            self.state = State::Drawing(Box::new(Job {
                settings: settings.clone(),
                version: goal.version,
                is_for_saving: goal.is_saving,
                stepped_frame: goal.stepped_frame.filter(|_| !goal.is_saving),
                start: Instant::now(),
                progress: (Phase::Other, 0.0),
                last_error: self.error().map(String::from),
            }));
            let is_for_saving = goal.is_saving;
            let takes_texture = goal.takes_texture;
            Command::Start(Box::new(Request {
                settings,
                is_for_saving,
                is_traced: goal.stepped_frame.is_some(),
                starts_anew: goal.stepped_frame == Some(0),
                takes_texture,
            }))
        })
    }

    /// The mode is at a checkpoint.
    pub fn pause(&mut self, phase: Phase, done: f32) {
        if let State::Drawing(job) = &mut self.state {
            job.progress = (phase, done);
        }
    }

    /// The frame has ended. Returns the version of the settings that it shows, or its error if
    /// that is a new one.
    pub fn finish(&mut self, outcome: Result<(Report, Image)>) -> Option<Result<u64>> {
        let State::Drawing(job) = std::mem::replace(&mut self.state, State::Ready) else {
            return None;
        };
        match outcome {
            Ok((report, image)) => {
                let costs = &report.costs;
                let has_drawn = costs.plotted + costs.draw_calls > 0;
                self.is_improving = has_drawn && costs.cleared == 0;
                if let Some(frame) = job.stepped_frame {
                    self.image_before = self.replay.as_ref().map(|_| self.image.clone());
                    self.replay = Some(Replay::new(frame, &report, self.replay.take()));
                }
                self.image = image;
                self.version = job.version;
                self.marks = step_marks(&report.settings);
                self.history.push(report, Instant::now());
                self.frames += 1;
                if job.is_for_saving {
                    self.state = State::Saving(job.version);
                }
                Some(Ok(job.version))
            }
            Err(Error::Interrupted) => None,
            Err(error) => {
                let message = error.to_string();
                let is_new = job.last_error.as_ref() != Some(&message);
                self.state =
                    State::Failed(Failure { message, version: job.version, time: Instant::now() });
                is_new.then_some(Err(error))
            }
        }
    }

    /// Replaces the panes in `old` by those in `new`.
    pub fn switch(panes: &mut [Self], old: Range<usize>, new: Range<usize>) {
        let frames = panes.iter().map(|pane| pane.frames).max().unwrap_or(0);
        // A new pane shows the picture of an old one, until it has drawn its own.
        let image = panes[old.start].image.clone();
        for pane in panes {
            match (old.contains(&pane.column), new.contains(&pane.column)) {
                (false, true) => (pane.frames, pane.image) = (frames, image.clone()),
                (_, false) => *pane = Self { frames: pane.frames, ..Self::new(pane.column) },
                // Alone in the window, a failure has other consequences, so it is reported again.
                _ if matches!(pane.state, State::Failed(_)) => pane.state = State::Ready,
                _ => {}
            }
        }
    }

    /// The most steps that any of `panes` has in a frame, once all have drawn it or have failed.
    pub fn most_steps(panes: &[Self], frame: u64) -> Option<usize> {
        let steps = |pane: &Self| match &pane.replay {
            Some(replay) if replay.frame == frame => Some(replay.steps.len() - 1),
            _ => pane.error().map(|_| 0),
        };
        panes.iter().try_fold(0, |most, pane| Some(steps(pane)?.max(most)))
    }

    /// While stepping: where the data is now.
    pub fn step(&self, stepper: Option<&Stepper>) -> Option<&Step> {
        let (stepper, replay) = stepper.zip(self.replay.as_ref())?;
        Some(replay.at(if replay.frame == stepper.frame { stepper.position } else { usize::MAX }))
    }

    /// False while it has yet to draw the frame that `stepper` is in.
    pub fn is_replaying(&self, stepper: Option<&Stepper>) -> bool {
        stepper.map(|it| it.frame) == self.replay.as_ref().map(|it| it.frame)
    }

    /// The picture to show. A step in which it is being drawn has none.
    pub fn shown_image(&self, stepper: Option<&Stepper>) -> Option<&Image> {
        match self.step(stepper).map(|step| &step.picture) {
            Some(Shown::LastFrame) => self.image_before.as_ref(),
            Some(Shown::Plotted(_)) => None,
            Some(Shown::Finished) | None => Some(&self.image),
        }
    }

    /// Whether it has drawn this version of the settings, or has failed to.
    pub fn has_tried(&self, version: u64) -> bool {
        self.error().is_some() || (self.history.last().is_some() && self.version >= version)
    }

    /// Why it cannot draw.
    pub fn error(&self) -> Option<&str> {
        match &self.state {
            State::Failed(failure) => Some(&failure.message),
            State::Drawing(job) => job.last_error.as_deref(),
            State::Ready | State::Saving(_) => None,
        }
    }

    /// Whether it is working on a picture that differs from the one in the window.
    pub fn is_behind(&self) -> bool {
        let shown = self.history.last().map(|report| &report.settings);
        matches!(&self.state, State::Drawing(job) if shown != Some(&job.settings))
    }
}

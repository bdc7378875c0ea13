//! One mode's part of the window: what it is doing now, and its last picture.

use super::history::History;
use super::runner::{Request, Runner, Turn};
use crate::machine::Stage;
use crate::mode::ModeInfo;
use crate::{Error, Picture, Result, Settings};
use std::ops::{ControlFlow, Range};
use std::time::{Duration, Instant};

/// A frame that began this recently, or will end this soon, is finished even if it is out of
/// date. Otherwise a drag would cancel every frame, and show none.
const GRACE_PERIOD: Duration = Duration::from_millis(150);
/// How often a failed frame is tried again. A lab reads its own shaders, and may find them fixed.
const RETRY_INTERVAL: Duration = Duration::from_millis(250);

pub struct Pane {
    /// Its column of the lineup.
    pub column: usize,
    runner: Runner,
    pub state: State,
    pub frames: u64,
    pub picture: Picture,
    pub history: History,
    /// Gpu mode's first frame tells which paths the driver lacks.
    pub unsupported: Vec<&'static ModeInfo>,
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
    pub start: Instant,
    /// The stage at the last checkpoint, and how much of it (0..1) was done.
    pub progress: (Stage, f32),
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
}

impl Job {
    /// Whether it is out of date, and has too far to go.
    fn is_stale(&self, goal: &Goal<'_>) -> bool {
        // Geometry that is being prepared stays good however the view moves.
        let is_preparing = matches!(self.progress.0, Stage::Generate | Stage::Transfer);
        let is_useful =
            is_preparing && goal.settings.params.geometry() == self.settings.params.geometry();
        goal.version != self.version && !is_useful && is_long(self.start, self.progress.1)
    }
}

fn is_long(start: Instant, done: f32) -> bool {
    let (elapsed, grace) = (start.elapsed().as_secs_f32(), GRACE_PERIOD.as_secs_f32());
    elapsed > grace && elapsed * (1.0 - done) > grace * done
}

impl Pane {
    pub fn new(column: usize, runner: Runner, frames: u64) -> Self {
        let (picture, history) = Default::default();
        Self {
            column,
            runner,
            state: State::Ready,
            frames,
            picture,
            history,
            unsupported: Vec::new(),
        }
    }

    /// Draws until the frame is finished, or until a checkpoint. A finished frame gives the
    /// version of the settings that it shows, or its error if that is a new one.
    ///
    /// A mode that cannot pause calls `keep_alive` instead, which says whether input is waiting.
    pub fn draw(
        &mut self,
        goal: &Goal<'_>,
        keep_alive: &mut dyn FnMut() -> bool,
    ) -> Option<Result<u64>> {
        let (job, turn) = match std::mem::replace(&mut self.state, State::Ready) {
            State::Drawing(job) if job.is_stale(goal) => (job, self.runner.cancel()),
            State::Drawing(job) => (job, self.runner.resume()),
            State::Failed(failure) if self.should_retry(&failure, goal) => {
                self.start(goal, Some(failure.message), keep_alive)
            }
            State::Saving(version) if version != goal.version || !goal.is_saving => {
                self.start(goal, None, keep_alive)
            }
            State::Ready => self.start(goal, None, keep_alive),
            waiting => {
                self.state = waiting;
                return None;
            }
        };
        match turn {
            Turn::Paused(stage, done) => {
                self.state = State::Drawing(Box::new(Job { progress: (stage, done), ..*job }))
            }
            Turn::Finished(Ok(frame)) => {
                (self.picture, self.unsupported) = (frame.picture, frame.unsupported);
                self.history.push(frame.report, frame.readback_ms, Instant::now());
                self.frames += 1;
                if job.is_for_saving && job.version == goal.version {
                    self.state = State::Saving(job.version);
                }
                return Some(Ok(job.version));
            }
            Turn::Finished(Err(Error::Interrupted)) => {}
            Turn::Finished(Err(error)) => {
                let message = error.to_string();
                let is_new = job.last_error.as_ref() != Some(&message);
                self.state =
                    State::Failed(Failure { message, version: job.version, time: Instant::now() });
                return is_new.then_some(Err(error));
            }
        }
        None
    }

    fn should_retry(&self, failure: &Failure, goal: &Goal<'_>) -> bool {
        failure.version != goal.version
            || (self.runner.is_a_labs() && failure.time.elapsed() > RETRY_INTERVAL)
    }

    fn start(
        &mut self,
        goal: &Goal<'_>,
        last_error: Option<String>,
        keep_alive: &mut dyn FnMut() -> bool,
    ) -> (Box<Job>, Turn) {
        let (settings, start) =
            (goal.settings.with_mode(goal.settings.columns()[self.column]), Instant::now());
        let request = Request { settings: settings.clone(), is_for_saving: goal.is_saving };
        let turn =
            self.runner.start(request, |_, done| match keep_alive() && is_long(start, done) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            });
        let (version, is_for_saving, progress) =
            (goal.version, goal.is_saving, (Stage::Other, 0.0));
        (Box::new(Job { settings, version, is_for_saving, start, progress, last_error }), turn)
    }

    /// Replaces the panes in `old` by those in `new`. A hidden mode gives its memory back.
    pub fn switch(panes: &mut [Self], old: Range<usize>, new: Range<usize>) {
        let frames = panes.iter().map(|pane| pane.frames).max().unwrap_or(0);
        // A new pane shows the picture of an old one, until it has drawn its own.
        let picture = panes[old.start].picture.clone();
        for (index, pane) in panes.iter_mut().enumerate() {
            if new.contains(&index) && !old.contains(&index) {
                (pane.frames, pane.picture) = (frames, picture.clone());
            } else if old.contains(&index) && !new.contains(&index) {
                if let State::Drawing(_) = std::mem::replace(&mut pane.state, State::Ready) {
                    pane.runner.cancel();
                }
                pane.runner.release();
                (pane.picture, pane.history) = Default::default();
            } else if let State::Failed(_) = pane.state {
                // Alone in the window, a failure has other consequences, so it is reported again.
                pane.state = State::Ready;
            }
        }
    }

    pub fn reload_shaders(&mut self) {
        self.runner.reload_shaders();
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

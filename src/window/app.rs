//! The frame loop: read input, update the settings, let the modes draw, and present.
//!
//! Only one thing runs at a time, so no mode's time includes another's work, or the panel's. A
//! mode draws until its frame is finished or until its next checkpoint. A long frame therefore
//! takes many passes of the loop, and the other modes and the window continue meanwhile.
//!
//! A CPU mode waits at a checkpoint on a thread of its own. OpenGL must stay on the main thread,
//! and so must a lab's mode, so at their checkpoints it is the loop that is given a turn.

use super::controls::Stepper;
use super::pane::{Goal, Pane, State};
use super::racing::{Experiment, Racing};
use super::runner::{Image, Runner};
use super::save;
use super::ui::Ui;
use super::worker::{Command, Turn, Worker};
use crate::machine::Phase;
use crate::machine::progress;
use crate::measure::Race;
use crate::session::Report;
use crate::session::stats::Stats;
use crate::system::terminal;
use crate::system::watch::FileWatcher;
use crate::{Error, Result, Settings};
use std::collections::HashSet;
use std::ops::{ControlFlow, Range};
use std::time::{Duration, Instant};

const FRAME_TIME: Duration = Duration::from_nanos(1_000_000_000 / 60 + 1);
/// No further step of the race starts when it has had this much of a pass.
const RACE_TIME: Duration = Duration::from_millis(8);

/// Something to do each time that every pane has drawn its frame, and the window is painted.
type AfterFrame<'a> = Box<dyn FnMut(&mut Ui) -> Result<()> + 'a>;

/// No pane goes on until all have drawn, so what the window shows does not depend on their speed.
struct Lockstep<'a> {
    /// How many frames each pane is to have drawn before the next `after_frame`.
    frames: u64,
    after_frame: AfterFrame<'a>,
}

pub struct App<'a> {
    /// One for each column of the lineup. Those in `visible` are in the window.
    pub panes: Vec<Pane>,
    visible: Range<usize>,
    /// One for each visible CPU mode.
    workers: Vec<Option<Worker>>,
    pub ui: Ui,
    pass_start: Instant,
    has_new_frame: bool,
    pub stats: Option<Stats>,
    pub frame_limit: Option<u64>,
    pub may_rest: bool,
    pub is_uncapped: bool,
    lockstep: Option<Lockstep<'a>>,
    shaders: Option<FileWatcher>,
    /// The settings of the previous pass, and a number that grows with every edit of them.
    previous: Settings,
    version: u64,
    /// The version in which the shaders were last saved.
    shader_version: u64,
    racing: Racing,
    /// The settings of the last frame that was finished.
    last_good: Settings,
    /// What an unattended run ends with, after its other panes have drawn their frames.
    failure: Option<Error>,
    printed_warnings: HashSet<String>,
}

impl<'a> App<'a> {
    /// For a screenshot. The window runs until `after_frame` asks it to quit.
    pub fn in_lockstep(self, after_frame: AfterFrame<'a>) -> Self {
        let lockstep = Some(Lockstep { frames: self.panes[0].frames + 1, after_frame });
        Self { lockstep, may_rest: false, frame_limit: None, ..self }
    }

    /// Runs until the window is closed. A lab passes the runner that has its mode.
    pub fn run(&mut self, lab: Option<Runner>) -> Result<()> {
        if self.is_unattended() && self.ui.status.shader_error.is_some() {
            return Err(Error::Failed("the window's own shaders cannot be used".into()));
        }
        self.run_passes(lab)?;
        self.failure.take().map_or(Ok(()), Err)
    }

    fn run_passes(&mut self, lab: Option<Runner>) -> Result<()> {
        let mut runners = Vec::from_iter(lab);
        runners.resize_with(self.panes.len(), Runner::default);
        let mut race = None;
        while self.begin_pass()? {
            for (column, runner) in runners.iter_mut().enumerate() {
                if !self.visible.contains(&column) {
                    // A hidden mode gives its memory back.
                    *runner = Runner::default();
                } else if self.is_on_main_thread(column) && !self.draw_here(column, runner)? {
                    return Ok(());
                }
            }
            if !self.run_race(&mut race)? {
                return Ok(());
            }
            self.end_pass()?;
        }
        Ok(())
    }

    /// Reads input, and gives each CPU mode a turn. Returns false when it is time to close.
    fn begin_pass(&mut self) -> Result<bool> {
        loop {
            self.pass_start = Instant::now();
            let panes = &self.panes[self.visible.clone()];
            self.ui.read_input(panes);
            self.ui.controls.update(|frame| Pane::most_steps(panes, frame));
            self.update();
            if self.is_finished() {
                return Ok(false);
            }
            if !self.rest()? {
                break;
            }
        }
        for column in self.visible.clone() {
            if !self.is_on_main_thread(column)
                && let Some(command) = self.command(column)
            {
                match self.workers[column].get_or_insert_with(Worker::spawn).turn(command) {
                    Turn::Paused(phase, done) => self.panes[column].pause(phase, done),
                    Turn::Finished(outcome) => self.finish(
                        column,
                        outcome.map(|(report, picture)| (report, picture.into())),
                    )?,
                }
            }
        }
        Ok(true)
    }

    /// Draws a whole frame on this thread, with a pass at each checkpoint. Returns false to close.
    fn draw_here(&mut self, column: usize, runner: &mut Runner) -> Result<bool> {
        let Some(Command::Start(request)) = self.command(column) else { return Ok(true) };
        let context = request.settings.uses_gpu().then(|| self.ui.context()).transpose();
        let mut is_open = Ok(true);
        let outcome = context.and_then(|context| {
            runner.draw(&request, context.as_ref(), |phase, done| {
                self.panes[column].pause(phase, done);
                is_open = self.end_pass().and_then(|()| self.begin_pass());
                let is_wanted = matches!(is_open, Ok(true))
                    && matches!(self.command(column), Some(Command::Resume));
                if is_wanted { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            })
        });
        self.finish(column, outcome).and(is_open)
    }

    /// Gives the race its part of a pass, with a further pass at each checkpoint. Returns false to close.
    fn run_race(&mut self, race: &mut Option<Race>) -> Result<bool> {
        // The panes try new shaders first, and show which modes can run.
        if !self.visible().iter().all(|pane| pane.has_tried(self.shader_version)) {
            return Ok(true);
        }
        self.follow_experiment();
        race.take_if(|_| self.racing.is_stale);
        if let Some(new) = self.racing.start(&self.previous, || self.ui.context().ok()) {
            *race = Some(new);
        }

        // A screenshot shows the end of the race, and the panes wait for that.
        let is_watched = self.lockstep.is_none();
        let start = Instant::now();
        let mut is_open = Ok(true);
        while let Some(running) = race
            && (start.elapsed() < RACE_TIME || !is_watched)
        {
            let give_way = |_: Phase, _: f32| {
                if is_watched {
                    is_open = self.end_pass().and_then(|()| self.begin_pass());
                    self.follow_experiment();
                }
                let is_wanted = matches!(is_open, Ok(true)) && !self.racing.is_stale;
                if is_wanted { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            };
            let has_ended = !progress::watched(give_way, || running.step());
            if self.racing.is_stale || !matches!(is_open, Ok(true)) {
                break;
            }
            // Only the end of a size brings anything new.
            if running.count().is_none() {
                let count = self.ui.controls.settings.primitives().1;
                self.racing.publish(running, has_ended, count, &mut self.ui.status.standings);
            }
            race.take_if(|_| has_ended);
        }
        is_open
    }

    fn follow_experiment(&mut self) {
        let columns = self.previous.columns();
        let working = self.visible().iter().filter(|pane| pane.error().is_none());
        let modes = working.map(|pane| columns[pane.column]).collect();
        let experiment = Experiment::of(&self.ui.controls, modes, self.shader_version);
        self.racing.follow(experiment, &mut self.ui.status.standings);
    }

    /// Paints the window, moves an animation on, and waits if it is too early for the next frame.
    fn end_pass(&mut self) -> Result<()> {
        let panes = &self.panes[self.visible.clone()];
        save::save_if_ready(&mut self.ui.controls, panes, self.version, self.stats.as_ref());
        if let Some(lockstep) = &mut self.lockstep {
            let has_drawn = |pane: &Pane| match &self.ui.controls.stepper {
                _ if pane.error().is_some() => true,
                Some(stepper) => pane.is_replaying(Some(stepper)),
                None => pane.frames >= lockstep.frames,
            };
            if !panes.iter().all(has_drawn) {
                return Ok(());
            }
            self.ui.present_all(panes)?;
            (lockstep.after_frame)(&mut self.ui)?;
            lockstep.frames += 1;
        } else {
            self.ui.present(panes, self.has_new_frame)?;
        }
        let is_held = self.ui.controls.wants_save || self.ui.controls.stepper.is_some();
        if std::mem::take(&mut self.has_new_frame) && !is_held {
            // This is no edit by the user, so it does not make a frame stale.
            self.ui.controls.settings.advance();
            self.previous.advance();
        }
        if !self.is_uncapped && !panes.iter().any(|pane| matches!(pane.state, State::Drawing(_))) {
            std::thread::sleep(FRAME_TIME.saturating_sub(self.pass_start.elapsed()));
        }
        Ok(())
    }

    /// Whether the run ends by itself, so that nobody is there to correct a mistake.
    fn is_unattended(&self) -> bool {
        self.frame_limit.is_some() || self.lockstep.is_some()
    }

    fn is_on_main_thread(&self, column: usize) -> bool {
        self.ui.controls.is_lab() || self.previous.columns()[column].uses_gpu()
    }

    /// Notices edits and saved files, and shows the panes that the settings ask for.
    fn update(&mut self) {
        if self.shaders.as_mut().is_some_and(FileWatcher::has_changed) {
            self.ui.reload_shaders();
            self.version += 1;
            self.shader_version = self.version;
        }
        let settings = &self.ui.controls.settings;
        if *settings != self.previous {
            self.previous = settings.clone();
            self.version += 1;
        }
        let wanted = settings.lineup.shown();
        if wanted != self.visible {
            for column in self.visible.clone().filter(|column| !wanted.contains(column)) {
                self.workers[column] = None;
            }
            let old = std::mem::replace(&mut self.visible, wanted.clone());
            Pane::switch(&mut self.panes, old, wanted);
        }
    }

    fn command(&mut self, column: usize) -> Option<Command> {
        let pane = &mut self.panes[column];
        let controls = &self.ui.controls;
        let growth = self.ui.status.standings.growth_of(self.previous.columns()[column]);
        let goal = Goal {
            settings: &self.previous,
            version: self.version,
            is_saving: controls.wants_save,
            is_lab: controls.is_lab(),
            points: growth.and_then(|growth| growth.points),
            stepped_frame: controls.stepper.as_ref().map(|stepper| stepper.frame),
            is_before_first_step: controls.stepper.as_ref().is_some_and(Stepper::is_at_the_start),
            takes_texture: self.ui.has_gl(),
        };
        let limit = self.lockstep.as_ref().map(|lockstep| lockstep.frames).or(self.frame_limit);
        let has_frames_left = limit.is_none_or(|limit| pane.frames < limit);
        if self.visible.contains(&column) && has_frames_left { pane.command(&goal) } else { None }
    }

    /// Takes a frame that has ended.
    fn finish(&mut self, column: usize, mut outcome: Result<(Report, Image)>) -> Result<()> {
        if let Ok((report, _)) = &mut outcome {
            self.ui.status.standings.give_time_to(report);
        }
        let pane = &mut self.panes[column];
        let version = match pane.finish(outcome) {
            Some(Ok(version)) => version,
            Some(Err(error)) => return self.handle_failure(column, error),
            None => return Ok(()),
        };
        self.has_new_frame = true;
        if let Some(warning) = pane.history.last().and_then(|report| report.warning.as_ref())
            && self.printed_warnings.insert(warning.clone())
        {
            terminal::eprint(format!("warning: {warning}"));
        }
        if let Some((stats, report)) = self.stats.as_mut().zip(pane.history.last()) {
            stats.record(pane.frames - 1, report)?;
            // The window ends with the reader of its statistics, unless a screenshot is being made.
            self.ui.controls.wants_quit |= stats.is_closed() && self.lockstep.is_none();
        }
        if let Some((tutorial, report)) =
            self.ui.controls.tutorial.as_mut().zip(pane.history.last())
            && self.visible.len() > 1
            && pane.replay.is_none()
        {
            tutorial.observe(column, report);
        }

        if version == self.version {
            self.last_good = self.previous.clone();
        }
        Ok(())
    }

    /// A pane shows its own error. If it is alone, the edit that caused the error is undone.
    fn handle_failure(&mut self, column: usize, error: Error) -> Result<()> {
        let is_unattended = self.is_unattended();
        let controls = &mut self.ui.controls;
        let can_be_fixed = error.is_in_a_shader() && !is_unattended;
        if self.visible.len() > 1 || can_be_fixed {
            let label = controls.label_of(column);
            terminal::eprint(format!("{label}: {error}"));
            // As in a file, a mode that this computer or this scene cannot have leaves its pane empty.
            let has_no_gl = self.ui.graphics.is_missing();
            let is_unavailable = matches!(error, Error::Usage(_) | Error::NoGl(_))
                || (has_no_gl && self.previous.columns()[column].uses_gpu());
            if is_unattended && !is_unavailable {
                self.failure = Some(Error::Failed(format!("the {label} pane could not be drawn")));
            }
        } else if self.last_good != self.previous {
            controls.settings = self.last_good.clone();
            controls.notice.show(error.to_string());
            terminal::eprint(error.to_string());
            self.panes[column].state = State::Ready;
        } else {
            return Err(error);
        }
        Ok(())
    }

    /// If the window is hidden or nothing is happening, waits a moment instead of drawing.
    fn rest(&mut self) -> Result<bool> {
        // A run that counts or records its frames draws them all.
        if self.frame_limit.is_some() || self.stats.is_some() {
            return Ok(false);
        }
        let is_busy = |pane: &Pane| pane.is_behind() || pane.is_improving;
        let is_growing = self.ui.status.standings.growths.iter().any(|growth| !growth.has_ended);
        if self.previous.is_moving() || is_growing || self.visible().iter().any(is_busy) {
            self.ui.schedule.note_activity();
        }
        let is_watched = self.ui.controls.presentation.is_on || self.ui.controls.stepper.is_some();
        let is_idle = self.may_rest && !is_watched && self.ui.schedule.is_idle();
        if is_idle || self.ui.is_hidden() {
            self.panes.iter_mut().for_each(|pane| pane.history.rest(Instant::now()));
        }
        self.ui.rest(&self.panes[self.visible.clone()], is_idle)
    }

    fn is_finished(&self) -> bool {
        let is_done = |pane: &Pane| {
            let has_failed = self.visible.len() > 1 && matches!(pane.state, State::Failed(_));
            self.frame_limit.is_some_and(|limit| pane.frames >= limit || has_failed)
        };
        self.ui.controls.wants_quit || self.visible().iter().all(is_done)
    }

    fn visible(&self) -> &[Pane] {
        &self.panes[self.visible.clone()]
    }

    pub fn new(ui: Ui) -> Self {
        let settings = ui.controls.settings.clone();
        let columns = 0..settings.columns().len();
        Self {
            visible: settings.lineup.shown(),
            panes: columns.clone().map(Pane::new).collect(),
            workers: columns.map(|_| None).collect(),
            ui,
            pass_start: Instant::now(),
            has_new_frame: false,
            stats: None,
            frame_limit: None,
            may_rest: true,
            is_uncapped: false,
            lockstep: None,
            shaders: settings.shaders.as_deref().map(FileWatcher::new),
            previous: settings.clone(),
            version: 0,
            shader_version: 0,
            racing: Racing::default(),
            last_good: settings,
            failure: None,
            printed_warnings: HashSet::new(),
        }
    }
}

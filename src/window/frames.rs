//! One frame of one pane: beginning it, and what becomes of its picture, its costs or its failure.

use super::app::App;
use super::pane::{Job, Pane};
use super::worker::{Order, Report};
use crate::format::{Output, png};
use crate::gl::Context;
use crate::machine::Costs;
use crate::mode::ModeChoice;
use crate::session::{self, Session, stats::Stats, step_marks};
use crate::system::{shell::Shell, terminal};
use crate::{Color, Error, Picture, Result, Settings};
use std::path::Path;
use std::time::{Duration, Instant};

/// How soon a lab's mode is tried again after a shader of its own has failed.
const RETRY: Duration = Duration::from_millis(250);

impl App {
    /// Gives the pane a job, unless it has one or must wait.
    fn begin(&mut self, index: usize) -> Option<&Job> {
        let (controls, pane) = (&self.ui.controls, &mut self.panes[index]);
        let must_wait = pane.job.is_some()
            || pane.is_held
            || self.last_frame.is_some_and(|last| pane.frames >= last)
            || (pane.trouble.is_some() && pane.retry.is_none_or(|time| Instant::now() < time));
        if must_wait {
            return None;
        }
        pane.retry = None;
        let settings = controls.settings.with_choice(pane.choice);
        Some(pane.job.insert(Job::new(settings, self.edits, controls.wants_save)))
    }

    /// Lets each CPU mode work until its frame is done or it reaches a checkpoint.
    pub(super) fn take_turns(&mut self) -> Result<()> {
        for index in 0..self.panes.len() {
            if self.panes[index].worker.is_none() {
                continue;
            }
            let is_stale = |job: &Job| job.is_stale(&self.ui.controls.settings, self.edits);
            let order = match self.panes[index].job.as_ref().map(is_stale) {
                Some(true) => Order::Stop,
                Some(false) => Order::GoOn,
                None => {
                    let Some(job) = self.begin(index) else { continue };
                    // A command draws frame 0, so a shimmering picture is saved at its frame 0.
                    let is_first =
                        job.is_for_saving && job.settings.choice() == ModeChoice::Immediate;
                    Order::Draw(Box::new(job.settings.clone()), is_first)
                }
            };
            let pane = &mut self.panes[index];
            match pane.worker.as_mut().map(|worker| worker.turn(order)).transpose()? {
                Some(Report::Paused(stage, done)) => {
                    pane.job.iter_mut().for_each(|job| job.progress = Some((stage, done)))
                }
                Some(Report::Done(Ok((picture, costs)))) => {
                    pane.picture = picture;
                    self.finish(index, costs, None)?
                }
                Some(Report::Done(Err(error))) => self.fail(index, error)?,
                None => {}
            }
        }
        Ok(())
    }

    fn local_pane(&self) -> Option<usize> {
        self.panes.iter().position(|pane| pane.worker.is_none())
    }

    /// Begins a frame of the mode that runs on this thread, and starts that mode if need be.
    pub(super) fn begin_local<'a>(
        &mut self,
        local: &'a mut Option<Session>,
    ) -> Result<Option<(Settings, &'a mut Session)>> {
        let Some(index) = self.local_pane() else {
            *local = None;
            return Ok(None);
        };
        let Some(settings) = self.begin(index).map(|job| job.settings.clone()) else {
            return Ok(None);
        };
        if self.ui.controls.guest.is_none() && !self.panes[index].is_started {
            *local = None;
            let started = match &self.context {
                Some(Err(reason)) => Err(Error::Failed(reason.clone())),
                context => Session::new(&settings, context.iter().flatten().next()),
            };
            match started {
                Ok(session) => *local = Some(session),
                Err(error) => return self.fail(index, error).map(|()| None),
            }
            self.panes[index].is_started = true;
        }
        for context in self.context.iter().flatten() {
            context.low_latency.set(self.panes.len() > 1 || self.ui.is_dragging_a_control());
        }
        Ok(local.as_mut().map(|session| (settings, session)))
    }

    pub(super) fn end_local(&mut self, session: &mut Session, costs: Result<Costs>) -> Result<()> {
        // The user may have changed the mode in the middle of the frame.
        let Some(index) = self.local_pane().filter(|&index| self.panes[index].job.is_some()) else {
            return Ok(());
        };
        match costs.and_then(|costs| self.fetch_picture(index, session).map(|()| costs)) {
            Ok(costs) => self.finish(index, costs, session.context()),
            Err(error) => self.fail(index, error),
        }
    }

    /// In its own window, the GPU's picture stays on the GPU. Elsewhere it is read back.
    fn fetch_picture(&mut self, index: usize, session: &mut Session) -> Result<()> {
        let may_stay = self.panes.len() == 1 && !self.ui.controls.wants_save;
        let pane = &mut self.panes[index];
        pane.renderer.clone_from(&session.renderer);
        if let Some(gl) = session.gl.as_ref().filter(|_| may_stay)
            && self.ui.shell.keep(gl)?
        {
            (pane.picture, pane.readback_ms) =
                (Picture::new(gl.target()?.size, Color::SEE_THROUGH), None);
            return Ok(());
        }
        let began = Instant::now();
        pane.picture = session.picture()?;
        pane.readback_ms =
            (session.renderer != session::CPU).then(|| began.elapsed().as_secs_f64() * 1e3);
        Ok(())
    }

    fn finish(&mut self, index: usize, costs: Costs, context: Option<&Context>) -> Result<()> {
        let pane = &mut self.panes[index];
        let Some(job) = pane.job.take() else { return Ok(()) };
        if let Some(stats) = &mut self.stats {
            stats.record(pane.frames, &job.settings, context, &costs)?;
        }
        if job.edits == self.edits {
            self.good = Some(self.ui.controls.settings.clone());
            pane.is_held = job.is_for_saving;
        }
        pane.record(job, costs, context);
        self.has_news = true;
        Ok(())
    }

    fn fail(&mut self, index: usize, error: Error) -> Result<()> {
        let (is_alone, controls) = (self.panes.len() == 1, &mut self.ui.controls);
        let pane = &mut self.panes[index];
        pane.job = None;
        let is_for_mending =
            error.is_in_a_shader() && (self.good.is_some() || controls.guest.is_some());
        match &self.good {
            _ if matches!(error, Error::Interrupted) => {}
            // The last picture stays, with the message over it.
            _ if is_for_mending || !is_alone => {
                let message = Some(error.to_string());
                if pane.trouble != message {
                    terminal::eprint(format!(
                        "{}: {error}",
                        controls.guest.as_deref().unwrap_or(pane.choice.label())
                    ));
                }
                pane.trouble = message;
                pane.retry =
                    controls.guest.is_some().then(|| Instant::now() + RETRY).or(pane.retry);
            }
            // A control asked for the impossible. Undo it, and say why.
            Some(good) if *good != controls.settings => {
                controls.settings = good.clone();
                controls.notify(error.to_string());
                self.good = None;
            }
            _ => return Err(error),
        }
        Ok(())
    }

    /// Saves once every pane holds a frame that was drawn for it.
    pub(super) fn save_if_ready(&mut self) {
        let is_ready = |pane: &Pane| pane.is_held || pane.trouble.is_some();
        if !self.ui.controls.wants_save || !self.panes.iter().all(is_ready) {
            return;
        }
        let outcome = self.save();
        self.panes.iter_mut().for_each(|pane| pane.is_held = false);
        self.ui.controls.wants_save = false;
        self.ui.controls.notify(outcome.unwrap_or_else(|error| error.to_string()));
    }

    /// Saves the frame under a name that is not taken, and prints the command that draws it.
    fn save(&self) -> Result<String> {
        let settings = Settings { spin: 0.0, ..self.ui.controls.settings.clone() };
        if !self.panes.iter().any(|pane| pane.is_held) {
            return Err(Error::Failed("nothing was saved: the frame cannot be drawn".into()));
        }
        let name = |number: u32| format!("{}-{number:03}.png", settings.params.scene.name);
        let name = (1..)
            .map(name)
            .find(|name| Path::new(name).symlink_metadata().is_err())
            .unwrap_or_default();
        let picture = |pane: &Pane| match pane.is_held {
            true => step_marks::with_step_marks(pane.picture.clone(), &settings),
            false => Picture::new(settings.params.size, Color::BLACK),
        };
        let picture = Picture::in_a_row(self.panes.iter().map(picture).collect());
        Output::reserve(name.as_ref())?
            .write(|file| png::write(file, &picture, Some(&settings.command())))?;

        terminal::eprint(format!("saved {name}"));
        let command = settings.command_for(Shell::OWN);
        if self.stats.as_ref().is_some_and(Stats::is_standard_output) {
            terminal::eprint(command);
        } else {
            terminal::print(command)?;
        }
        Ok(format!("saved {name}; its command is in the terminal"))
    }
}

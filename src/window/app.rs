//! The frame loop: read input, update the settings, let the modes draw, and present.
//!
//! Only one thing runs at a time, so no mode's time includes another's work, or the panel's. A
//! mode draws until its frame is finished or until its next checkpoint. A long frame therefore
//! takes many passes of the loop, and the other modes and the window continue meanwhile.

use super::pane::{Goal, Pane, State};
use super::save;
use super::ui::Ui;

use crate::session::stats::Stats;
use crate::system::terminal;
use crate::system::watch::FileWatcher;
use crate::{Error, Result, Settings};
use std::ops::Range;
use std::time::{Duration, Instant};

const FRAME_TIME: Duration = Duration::from_nanos(1_000_000_000 / 60 + 1);
/// How long the window continues to draw while nothing happens.
const REST_AFTER: Duration = Duration::from_secs(20);

pub struct App {
    /// One for each mode, or one for a lab's mode. Those in `visible` are in the window.
    panes: Vec<Pane>,
    visible: Range<usize>,
    ui: Ui,
    pub stats: Option<Stats>,
    pub frame_limit: Option<u64>,
    pub may_rest: bool,
    shaders: Option<FileWatcher>,
    /// The settings of the previous pass, and a number that grows with every edit of them.
    previous: Settings,
    version: u64,
    /// The settings of the last frame that was finished.
    last_good: Settings,
}

impl App {
    pub fn run(mut self) -> Result<()> {
        loop {
            let start = Instant::now();
            self.ui.read_input(&self.panes[self.visible.clone()]);
            self.update();
            if self.is_finished() {
                return Ok(());
            }
            if self.rest()? {
                continue;
            }
            let has_new_frame = self.draw()?;
            self.present(has_new_frame)?;
            if !self.visible().iter().any(|pane| matches!(pane.state, State::Drawing(_))) {
                std::thread::sleep(FRAME_TIME.saturating_sub(start.elapsed()));
            }
        }
    }

    /// Notices edits and saved files, and shows the panes that the settings ask for.
    fn update(&mut self) {
        if self.shaders.as_mut().is_some_and(FileWatcher::has_changed) {
            self.panes.iter_mut().for_each(Pane::reload_shaders);
            self.ui.reload_shaders();
            self.version += 1;
        }
        let settings = &self.ui.controls.settings;
        if *settings != self.previous {
            (self.previous, self.version) = (settings.clone(), self.version + 1);
        }
        let wanted = settings.lineup.shown();
        if wanted != self.visible {
            Pane::switch(
                &mut self.panes,
                std::mem::replace(&mut self.visible, wanted.clone()),
                wanted,
            );
        }
    }

    /// Gives each mode a turn, and returns whether any of them finished a frame.
    fn draw(&mut self) -> Result<bool> {
        let mut has_new_frame = false;
        for index in self.visible.clone() {
            let (pane, ui) = (&mut self.panes[index], &mut self.ui);
            if self.frame_limit.is_some_and(|limit| pane.frames >= limit) {
                continue;
            }
            let goal = Goal {
                settings: &self.previous,
                version: self.version,
                is_saving: ui.controls.wants_save,
            };
            match pane.draw(&goal, &mut || ui.keep_alive()) {
                None => {}
                Some(Ok(version)) => {
                    has_new_frame = true;
                    self.record(index, version)?;
                }
                Some(Err(error)) => self.handle_failure(index, error)?,
            }
        }
        Ok(has_new_frame)
    }

    /// Paints the window, and moves an animation on.
    fn present(&mut self, has_new_frame: bool) -> Result<()> {
        let panes = &self.panes[self.visible.clone()];
        save::save_if_ready(&mut self.ui.controls, panes, self.stats.as_ref());
        self.ui.present(panes, has_new_frame)?;
        if has_new_frame && !self.ui.controls.wants_save {
            // This is no edit by the user, so it does not make a frame stale.
            self.ui.controls.settings.advance();
            self.previous.advance();
        }
        Ok(())
    }

    /// The pane at `index` has finished a frame of this `version` of the settings.
    fn record(&mut self, index: usize, version: u64) -> Result<()> {
        let pane = &mut self.panes[index];
        if let Some((stats, report)) = self.stats.as_mut().zip(pane.history.last()) {
            stats.record(pane.frames - 1, report)?;
        }
        if let Some((tutorial, report)) =
            self.ui.controls.tutorial.as_mut().zip(pane.history.last())
            && self.visible.len() > 1
        {
            tutorial.observe(index, report);
        }
        self.ui.controls.unsupported.append(&mut pane.unsupported);
        if version == self.version {
            self.last_good = self.previous.clone();
        }
        Ok(())
    }

    /// A pane shows its own error. If it is alone, the edit that caused the error is undone.
    fn handle_failure(&mut self, index: usize, error: Error) -> Result<()> {
        let controls = &mut self.ui.controls;
        let can_be_fixed = error.is_in_a_shader() && self.frame_limit.is_none();
        if self.visible.len() > 1 || can_be_fixed {
            terminal::eprint(format!("{}: {error}", self.previous.columns()[index].label));
        } else if self.last_good != self.previous {
            controls.settings = self.last_good.clone();
            controls.notify(error.to_string());
            terminal::eprint(error.to_string());
            self.panes[index].state = State::Ready;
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
        if self.previous.is_moving() || self.visible().iter().any(Pane::is_behind) {
            self.ui.last_activity = Instant::now();
        }
        let is_idle = self.may_rest && self.ui.last_activity.elapsed() > REST_AFTER;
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

    pub fn new(ui: Ui, panes: Vec<Pane>) -> Self {
        let settings = ui.controls.settings.clone();
        Self {
            visible: settings.lineup.shown(),
            panes,
            ui,
            stats: None,
            frame_limit: None,
            may_rest: true,
            shaders: settings.shaders.as_deref().map(FileWatcher::new),
            previous: settings.clone(),
            version: 0,
            last_good: settings,
        }
    }
}

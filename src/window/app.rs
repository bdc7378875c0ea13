//! The frame loop: hear input, give each mode its turn, and show the result.
//!
//! Only one thing runs at a time, so no mode's time holds another's work, or the panel's. A CPU
//! mode has a thread of its own, which waits unless it is its turn. OpenGL and a lab's mode must
//! stay on the window's thread, so during their long frames the loop goes on from checkpoints.

use super::pane::Pane;
use super::ui::Ui;
use super::watch::FileWatcher;
use crate::gl::Context;
use crate::machine::{Stage, progress};
use crate::mode::{GpuPath, ModeName};
use crate::session::{Session, headless_context, stats::Stats};
use crate::{Error, Result, Settings};
use std::cell::RefCell;
use std::ops::ControlFlow;
use std::rc::Rc;
use std::time::{Duration, Instant};

const FRAME_TIME: Duration = Duration::from_nanos(1_000_000_000 / 60 + 1);
/// How long the window goes on drawing for nobody.
const REST_AFTER: Duration = Duration::from_secs(20);
/// How often a window that draws nothing looks for input.
const DOZE: Duration = Duration::from_millis(50);
/// How often the progress of a long frame is shown while the user does nothing.
const REPAINT: Duration = Duration::from_millis(100);

pub struct App {
    // Fields are dropped in order, and OpenGL's objects must go before their window.
    /// Made when it is first needed, or the reason why it cannot be.
    pub(super) context: Option<std::result::Result<Context, String>>,
    pub(super) ui: Ui,
    pub(super) panes: Vec<Pane>,
    pub stats: Option<Stats>,
    pub last_frame: Option<u64>,
    pub may_rest: bool,
    first_frame: u64,
    shaders: Option<FileWatcher>,
    /// The settings as last seen, and how often the user has changed them.
    known: Settings,
    pub(super) edits: u64,
    /// The settings of the last frame that was finished.
    pub(super) good: Option<Settings>,
    /// Whether a frame has been finished since the last one was shown.
    pub(super) has_news: bool,
    /// A failure at a checkpoint, on its way out of the frame.
    failure: Option<Error>,
}

impl App {
    pub fn new(ui: Ui, context: Option<Context>, first_frame: u64) -> Self {
        let known = ui.controls.settings.clone();
        Self {
            context: context.map(Ok),
            ui,
            panes: Vec::new(),
            stats: None,
            last_frame: None,
            may_rest: true,
            first_frame,
            shaders: known.shaders.as_deref().map(FileWatcher::new),
            known,
            edits: 0,
            good: None,
            has_news: false,
            failure: None,
        }
    }

    /// `guest` is a mode from outside this crate, which takes the place of ours.
    pub fn run(self, guest: Option<Session>) -> Result<()> {
        let shared = Rc::new(RefCell::new(self));
        let mut local = guest;
        loop {
            let began = Instant::now();
            let mut app = shared.borrow_mut();
            app.hear();
            if app.is_finished() {
                return Ok(());
            }
            if app.rest()? {
                continue;
            }
            app.take_turns()?;
            if let Some((settings, session)) = app.begin_local(&mut local)? {
                drop(app);
                let watcher = shared.clone();
                let look = move |stage, done| watcher.borrow_mut().look_in(stage, done);
                let costs = progress::watched(look, || session.frame(&settings));
                app = shared.borrow_mut();
                app.failure.take().map_or(Ok(()), Err)?;
                app.end_local(session, costs)?;
            }
            app.show()?;
            if app.panes.iter().all(|pane| pane.job.is_none()) {
                std::thread::sleep(FRAME_TIME.saturating_sub(began.elapsed()));
            }
        }
    }

    /// Keeps the window and the other modes going during a long frame on this thread.
    fn look_in(&mut self, stage: Stage, done: f32) -> ControlFlow<()> {
        self.hear();
        self.failure = self.take_turns().and_then(|()| self.show()).err();
        let is_finished = self.failure.is_some() || self.is_finished() || self.is_unseen();
        let (wanted, edits) = (&self.ui.controls.settings, self.edits);
        let job = self
            .panes
            .iter_mut()
            .find(|pane| pane.worker.is_none())
            .and_then(|pane| pane.job.as_mut());
        let is_wanted = job.is_some_and(|job| {
            job.progress = Some((stage, done));
            !job.is_stale(wanted, edits)
        });
        if is_wanted && !is_finished { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    /// Acts on input and on saved files, and sets out the panes that the settings call for.
    fn hear(&mut self) {
        self.ui.poll(&self.panes);
        if self.shaders.as_mut().is_some_and(FileWatcher::has_changed) {
            self.context.iter().flatten().for_each(Context::clear_shader_cache);
            self.panes.iter_mut().for_each(|pane| pane.retry = Some(Instant::now()));
            self.ui.wake();
        }
        self.connect();
        let controls = &self.ui.controls;
        if controls.settings != self.known {
            self.known = controls.settings.clone();
            self.edits += 1;
            for pane in &mut self.panes {
                (pane.is_held, pane.retry) = (false, Some(Instant::now()));
            }
        }
        Pane::set_out(&mut self.panes, controls, self.first_frame);
    }

    /// Gets OpenGL if the mode needs it. Without it, gpu mode alone is refused.
    fn connect(&mut self) {
        let controls = &mut self.ui.controls;
        if !controls.settings.mode.uses_gpu() {
            return;
        }
        let make = || headless_context(&controls.settings).map_err(|error| error.to_string());
        match self.context.get_or_insert_with(make) {
            Ok(context) => controls.paths.retain(|&path: &GpuPath| path.check(context).is_ok()),
            Err(reason) if controls.settings.mode == ModeName::Gpu => {
                controls.settings.mode = self.known.mode;
                controls.notify(format!("gpu mode cannot start: {reason}"));
                crate::system::terminal::eprint(controls.notice().unwrap_or_default());
            }
            Err(_) => {}
        }
    }

    fn is_finished(&self) -> bool {
        let is_done = |pane: &Pane| {
            self.last_frame.is_some_and(|last| {
                pane.frames >= last || (pane.trouble.is_some() && self.panes.len() > 1)
            })
        };
        self.ui.controls.wants_quit || self.panes.iter().all(is_done)
    }

    /// A run that counts or records its frames draws them all, whoever is looking.
    fn is_measuring(&self) -> bool {
        self.last_frame.is_some() || self.stats.is_some()
    }

    fn is_unseen(&self) -> bool {
        !self.is_measuring() && self.ui.is_hidden()
    }

    /// If nobody is looking or nothing is happening, waits a moment in place of a frame.
    fn rest(&mut self) -> Result<bool> {
        let settings = &self.ui.controls.settings;
        let is_moving = settings.spin != 0.0
            || settings.animation.as_ref().is_some_and(|animation| !animation.paused);
        if is_moving || self.panes.iter().any(Pane::is_behind) {
            self.ui.keep_awake();
        }
        let is_hidden = self.is_unseen();
        let is_idle = self.may_rest && !self.is_measuring() && self.ui.idle_time() > REST_AFTER;
        let is_falling_asleep = is_idle && !self.ui.controls.is_resting;
        self.ui.controls.is_resting = is_idle;
        if !is_hidden && !is_idle {
            return Ok(false);
        }
        if is_falling_asleep {
            self.ui.paint(&self.panes)?;
        }
        self.ui.refresh()?;
        std::thread::sleep(if is_hidden { 3 * DOZE } else { DOZE });
        Ok(true)
    }

    /// Paints if there is reason to, and moves an animation on.
    fn show(&mut self) -> Result<()> {
        self.save_if_ready();
        let has_news = std::mem::take(&mut self.has_news);
        if has_news || self.ui.is_in_use() || self.ui.painted.elapsed() > REPAINT {
            self.ui.paint(&self.panes)?;
        }
        let controls = &mut self.ui.controls;
        if has_news && !controls.wants_save {
            // The passing of time is no edit, and makes no frame stale.
            controls.settings.advance();
            self.known.advance();
        }
        Ok(())
    }
}

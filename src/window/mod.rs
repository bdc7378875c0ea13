//! Windows: a minifb shell and a winit shell, over one set of controls and one HUD.
//! It may use `session/` and every layer below.

mod controls;
mod cpu_shell;
mod gl_shell;
mod hud;
mod ifs_watch;
mod input;
mod keys;
mod panel;
mod restart;
mod ui;
#[cfg(x11)]
mod x11;

pub(crate) use restart::Carry;

use crate::format::{Output, png};
use crate::gl::Context;
use crate::machine::progress;
use crate::mode::ModeName;
use crate::session::Session;
use crate::session::hop;
use crate::session::stats::Stats;
use crate::system::{platform, terminal};
use crate::{Error, Machine, Mode, Result, Settings};
use controls::Controls;
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};
use ui::{Shell, Ui};

const FRAME_TIME: Duration = Duration::from_nanos(1_000_000_000 / 60 + 1);

/// What the command line asks of a window, besides its settings.
#[derive(Default)]
pub(crate) struct Options {
    pub frames: Option<u64>,
    pub stats: Option<PathBuf>,
    /// Present if this process has taken over from a window of the other kind.
    pub carry: Option<Carry>,
}

/// Opens the window that suits the mode, and runs it until it is closed.
pub(crate) fn run(settings: Settings, options: &Options) -> Result<()> {
    let carry = options.carry.clone().unwrap_or_default();
    let stats = options
        .stats
        .as_deref()
        .map(|path| Stats::live(path, options.carry.is_some()))
        .transpose()?;
    let start = || {
        let (shell, context): (Box<dyn Shell>, _) = if settings.mode == ModeName::Gpu {
            let (shell, context) = gl_shell::GlShell::open(&settings, carry.position)?;
            (Box::new(shell), Some(context))
        } else {
            (Box::new(cpu_shell::CpuShell::open(settings.recipe.size, carry.position)?), None)
        };
        let session = Session::new(&settings, context.as_ref())?;
        App::new(
            Ui::new(shell, Controls::new(settings.clone(), &carry), context),
            session,
            stats,
            carry.frame,
        )
        .run(options.frames)
    };
    match (start(), carry.came_from) {
        (Ok(None), _) => Ok(()),
        (Ok(Some((settings, carry))), _) => restart::restart(&settings, &carry, options),
        // The key was pressed in a window that worked. Go back to it, and say why.
        (Err(error), Some(previous)) if !matches!(error, Error::Write { .. }) => {
            let notice = format!("{} mode did not start: {error}", settings.mode.word());
            terminal::say(&notice);
            restart::restart(
                &Settings { mode: previous, ..settings },
                &Carry { came_from: None, notice: Some(notice), ..carry },
                options,
            )
        }
        (Err(error), _) => Err(error),
    }
}

/// Shows a mode of your own in a window, with the usual keys, until it is closed.
///
/// `machine` is the one that the mode works on, and `context` is its OpenGL, if it has any.
/// With no `label` the HUD starts hidden, for a mode that does not draw the scene it is given.
pub fn show(
    label: Option<&str>,
    settings: &Settings,
    machine: &Machine,
    context: Option<&Context>,
    mode: Box<dyn Mode>,
) -> Result<()> {
    if let Some(problem) = platform::display_problem() {
        return Err(Error::Failed(format!("no window can be opened: {problem}")));
    }
    let shell = cpu_shell::CpuShell::open(settings.recipe.size, None)?;
    let mut controls = Controls::new(settings.clone(), &Carry::default());
    controls.guest = Some(label.unwrap_or("guest").into());
    controls.shows_hud = label.is_some();
    App::new(
        Ui::new(Box::new(shell), controls, None),
        Session::of(mode, machine.clone(), context),
        None,
        0,
    )
    .run(None)
    .map(drop)
}

/// The frame loop.
struct App {
    /// Shared with the watcher that keeps the window alive during a long frame.
    ui: Rc<RefCell<Ui>>,
    session: Session,
    /// The settings that the session was started for.
    started: Settings,
    /// The settings of the last frame that was finished.
    drawn: Option<Settings>,
    stats: Option<Stats>,
    frame: u64,
}

impl App {
    fn new(ui: Ui, session: Session, stats: Option<Stats>, frame: u64) -> Self {
        let started = ui.controls.settings.clone();
        Self { ui: Rc::new(RefCell::new(ui)), session, started, drawn: None, stats, frame }
    }

    /// Returns what to restart with, if the user chose a mode that needs the other window.
    fn run(mut self, frames: Option<u64>) -> Result<Option<(Settings, Carry)>> {
        while frames.is_none_or(|frames| self.frame < frames) {
            let began = Instant::now();
            let mut ui = self.ui.borrow_mut();
            ui.poll();
            let settings = ui.controls.settings.clone();
            if ui.controls.wants_quit {
                break;
            }
            if (settings.mode == ModeName::Gpu) != (self.started.mode == ModeName::Gpu) {
                return Ok(Some((
                    settings,
                    Carry { came_from: Some(self.started.mode), frame: self.frame, ..ui.carry() },
                )));
            }
            drop(ui);

            match (self.draw(&settings), &self.drawn) {
                (Ok(()), _) => std::thread::sleep(FRAME_TIME.saturating_sub(began.elapsed())),
                (Err(Error::Interrupted), _) => {}
                // A key asked for the impossible. Undo it, and say why.
                (Err(error), Some(drawn))
                    if *drawn != settings && !matches!(error, Error::Write { .. }) =>
                {
                    let controls = &mut self.ui.borrow_mut().controls;
                    controls.settings = drawn.clone();
                    controls.tell(error.to_string());
                }
                (Err(error), _) => return Err(error),
            }
        }
        Ok(None)
    }

    fn draw(&mut self, settings: &Settings) -> Result<()> {
        if settings.choice() != self.started.choice() {
            self.session = Session::new(settings, self.ui.borrow().context.as_ref())?;
            self.started = settings.clone();
        }
        let wants_save = self.ui.borrow_mut().begin_frame(&self.session);
        // A command draws frame 0, so a shimmering picture must be saved at its frame 0.
        if wants_save && settings.mode == ModeName::Immediate {
            self.session.start_over();
        }

        let (ui, began, drawing) = (self.ui.clone(), Instant::now(), settings.clone());
        let look =
            move |stage, done| ui.borrow_mut().look_in(&drawing, began.elapsed(), stage, done);
        let costs = progress::watched(look, || self.session.frame(settings))?;

        if let Some(stats) = &mut self.stats {
            stats.record(self.frame, settings, &self.session.renderer, &costs)?;
        }
        if wants_save {
            let outcome = self.save(settings);
            let controls = &mut self.ui.borrow_mut().controls;
            controls.wants_save = false;
            controls.tell(outcome.unwrap_or_else(|error| error.to_string()));
        }
        // The GPU's picture stays on the GPU.
        let picture = self.session.gl.is_none().then(|| self.session.picture()).transpose()?;
        self.ui.borrow_mut().end_frame(settings, picture, costs)?;
        self.drawn = Some(settings.clone());
        self.frame += 1;
        Ok(())
    }

    /// Saves the frame under a name that is not taken, and prints the command that draws it.
    fn save(&mut self, settings: &Settings) -> Result<String> {
        let name = |number: u32| format!("{}-{number:03}.png", settings.recipe.name.word());
        let name = (1..)
            .map(name)
            .find(|name| Path::new(name).symlink_metadata().is_err())
            .unwrap_or_default();
        let command = Settings { spin: 0.0, ..settings.clone() }.command();
        let picture = hop::with_hop(self.session.picture()?, settings);
        Output::claim(name.as_ref())?.write(|file| png::write(file, &picture, Some(&command)))?;
        terminal::say(format!("saved {name}"));
        if self.stats.as_ref().is_some_and(Stats::is_standard_output) {
            terminal::say(command);
        } else {
            terminal::print(command)?;
        }
        Ok(format!("saved {name}; its command is in the terminal"))
    }
}

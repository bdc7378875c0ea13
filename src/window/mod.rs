//! The window: `app.rs` is its frame loop, `controls.rs` what input does, `gui/` the panel and the
//! figures, and `shell/` the two window libraries. It may use `session/` and every layer below.

mod app;
mod controls;
mod frames;
mod gui;
mod ifs_watch;
mod input;
mod keys;
mod layout;
mod pane;
mod shell;
mod ui;
mod watch;
mod worker;

pub use gui::panel_painter;

use crate::gl::Context;
use crate::mode::ModeName;
use crate::session::{Session, stats::Stats};
use crate::system::platform;
use crate::{Error, Machine, Mode, Result, Settings};
use app::App;
use controls::Controls;
use std::path::PathBuf;
use ui::Ui;

/// What the command line asks of a window, besides its settings.
pub(crate) struct Options {
    pub frames: Option<u64>,
    pub stats: Option<PathBuf>,
    pub carry: Option<Carry>,
    /// No `--size` was given, so the picture may suit the screen.
    pub is_size_free: bool,
}

/// The value of `--carry`: the state of a window that no other flag says.
#[derive(Clone, Debug, Default, serde::Deserialize)]
#[serde(default)]
pub(crate) struct Carry {
    notice: Option<String>,
    frame: u64,
    paused: bool,
    clicks: Vec<[f32; 2]>,
    hides_hud: bool,
    shows_keys: bool,
}

/// Opens the window that suits the mode, and runs it until it is closed.
pub(crate) fn run(settings: Settings, options: Options) -> Result<()> {
    let stats = options
        .stats
        .as_deref()
        .map(|path| Stats::live(path, options.carry.is_some()))
        .transpose()?;
    let carry = options.carry.unwrap_or_default();
    let with_gl = settings.mode == ModeName::Gpu;
    let (ui, context) = Ui::open(Controls::new(settings, &carry), with_gl, options.is_size_free)?;
    let mut app = App::new(ui, context, carry.frame);
    (app.stats, app.last_frame) = (stats, options.frames);
    app.run(None)
}

/// Shows a mode of your own in a window, with the usual keys, until it is closed.
///
/// `machine` is the one that the mode works on, and `context` is its OpenGL, if it has any.
/// With no `label` the HUD starts hidden, for a mode that does not draw the scene it is given.
/// A frame that fails with [`Error::Shader`] keeps the last picture, and is tried again.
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
    let mut controls =
        Controls::new(Settings { mode: ModeName::Retained, ..settings.clone() }, &Carry::default());
    controls.guest = Some(label.unwrap_or("your code").into());
    controls.shows_hud = label.is_some();
    let is_size_free = settings.params.size == layout::DEFAULT_SIZE;
    let mut app = App::new(Ui::open(controls, false, is_size_free)?.0, None, 0);
    // Such a mode may animate, and nothing here could tell.
    app.may_rest = label.is_some();
    app.run(Some(Session::of(mode, machine.clone(), context)))
}

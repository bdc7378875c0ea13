//! The window. Start with the frame loop in `app.rs`.
//!
//! | files | job |
//! |---|---|
//! | `app`, `pane`, `runner`, `worker`, `racing` | run the modes, and the race behind them |
//! | `controls/` | what the user has chosen |
//! | `status`, `standings` | what the window has found out |
//! | `keys`, `pointer`, `router` | what input does to the controls |
//! | `layout`, `sizer` | where things go, and how large the window is |
//! | `gui/`, `backdrop`, `frame`, `schedule` | what is painted, and when |
//! | `graphics` | the context of gpu mode |
//! | `ui` | owns all that faces the user |

mod app;
mod backdrop;
mod bench;
mod controls;
mod frame;
mod graphics;
mod gui;
mod keys;
mod layout;
mod pane;
mod pointer;
mod racing;
mod router;
mod runner;
mod save;
mod schedule;
mod screenshot;
mod sizer;
mod standings;
mod status;
mod ui;
mod worker;

pub use bench::panel_painter;
pub(crate) use controls::MOST_POINTS;

use crate::gl::Context;
use crate::session::{Session, stats::Stats};
use crate::settings::values;
use crate::system::platform;
use crate::{Error, Machine, Mode, ModeInfo, Picture, Result, Settings};
use app::App;
use controls::{Controls, Lab};
use runner::Runner;
use sizer::Sizing;
use std::path::PathBuf;
use ui::Ui;

// What the command line asks of a run, besides its settings.
#[derive(clap::Args)]
pub(crate) struct Options {
    /// Draw this many frames, then exit [default: 1 with --output, or 60 for a GIF]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = values::whole::<u64>(1, 1_000_000_000))]
    pub frames: Option<u64>,
    /// Write each frame's costs as a line of JSON; `-` is standard output
    #[arg(long, value_name = "FILE")]
    pub stats: Option<PathBuf>,
    /// Step through the programs a line at a time, with a handful of points; T does the same
    #[arg(long, conflicts_with = "output")]
    pub step: bool,
    /// Fill the screen, with large text and no panel, for a projector; F does the same
    #[arg(long, conflicts_with = "output")]
    pub present: bool,
    /// Double the points until each mode misses 60 frames/s; M does the same. With no window, print the numbers
    #[arg(long, conflicts_with_all = ["step", "frames"])]
    pub grow: bool,
    #[command(flatten)]
    pub camera: screenshot::Screenshot,
    /// For `cargo bench`: the window does not wait between two frames
    #[arg(long, hide = true)]
    pub uncapped: bool,
}

/// Opens the window that suits the mode, and runs it until it is closed.
pub(crate) fn run(
    settings: Settings,
    options: &Options,
    has_size: bool,
    is_first_screen: bool,
    grows_from: Option<u64>,
) -> Result<()> {
    let Options { frames, stats, uncapped, .. } = options;
    let stats = stats.as_deref().map(Stats::live).transpose()?;
    let sizing = match (has_size, stats.is_some() || frames.is_some()) {
        (true, true) => Sizing::Fixed,
        (true, false) => Sizing::Chosen,
        (false, _) => Sizing::Automatic,
    };
    let mut controls = Controls::new(settings);
    controls.presentation.is_on = options.present;
    if is_first_screen {
        controls.start_tutorial();
    }
    if options.step {
        controls.toggle_stepping();
    }
    let camera = &options.camera;
    let file = &options.camera.screenshot;
    let ui =
        if file.is_some() { camera.open(controls, sizing) } else { Ui::open(controls, sizing) };
    let mut ui = ui?;
    if let Some(first_points) = grows_from {
        ui.controls.toggle_growing(first_points);
    }
    let mut app = App::new(ui);
    app.stats = stats;
    app.frame_limit = *frames;
    app.is_uncapped = *uncapped;
    match file {
        Some(file) => camera.take(app, file, *frames),
        None => app.run(None),
    }
}

/// Opens a window for one frame, and returns each mode's picture as it was in that window.
pub(crate) fn capture(settings: Settings) -> Result<Vec<Picture>> {
    let mut app = App::new(Ui::open(Controls::new(settings), Sizing::Fixed)?);
    app.frame_limit = Some(1);
    let outcome = app.run(None);
    match app.panes.iter().find_map(|pane| pane.error()) {
        Some(error) => Err(Error::Failed(error.into())),
        None => outcome.and_then(|()| app.ui.shown_pictures()),
    }
}

/// Shows a lab's mode in a window, with the usual keys, until it is closed.
///
/// `machine` is the one that the mode works on, and `context` is its OpenGL, if it has any.
/// With no `label` the HUD starts hidden, for a mode that does not draw the scene it is given.
/// A frame that fails with [`Error::Shader`] or [`Error::ShaderMismatch`] keeps the last picture, and is tried again.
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
    let mut controls = Controls::new(settings.with_mode(ModeInfo::RUNNING));
    controls.lab = Some(Lab { label: label.map(String::from) });
    controls.hud.is_shown = label.is_some();
    let is_default = settings.params.size == layout::DEFAULT_SIZE;
    let sizing = if is_default { Sizing::Automatic } else { Sizing::Chosen };
    let mut app = App::new(Ui::open(controls, sizing)?);
    context.inspect(|context| context.is_interactive.set(true));
    // Such a mode may animate, and the window has no way to know.
    app.may_rest = label.is_some();
    app.run(Some(Runner::for_a_lab(Session::of(mode, machine.clone(), context))))
}

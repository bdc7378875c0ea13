//! `--screenshot`: runs the window on no screen, and writes what it would have shown.

use super::app::App;
use super::controls::Controls;
use super::pane::Pane;
use super::ui::{Sizing, Ui};
use crate::format::{Output, gif::GifEncoder, png};
use crate::session::headless_context;
use crate::settings::values;
use crate::shell::input::{Input, Key};
use crate::shell::{HiddenShell, Screen};
use crate::{Error, Picture, Result, Size};
use glam::DVec2;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Long enough for the lines that ran once to go dim, and for the times to settle.
const SETTLING_TIME: Duration = Duration::from_millis(1500);
/// A GIF's frames wait in memory, because encoding them would slow the window that they show.
const MOST_FRAMES: u64 = 200;

#[derive(clap::Args)]
pub struct Screenshot {
    /// Write the whole window as it would look, with no display: a .png, or a .gif of --frames frames
    #[arg(long, value_name = "FILE", conflicts_with = "output")]
    pub screenshot: Option<PathBuf>,
    /// The screen that the screenshot's window is on [default: 1920x1080]
    #[arg(long, value_name = "WxH", requires = "screenshot", value_parser = values::size)]
    screen: Option<Size>,
    /// Drag the picture by this many pixels, in the middle third of the screenshot's frames
    #[arg(long, value_name = "X,Y", requires = "screenshot", allow_hyphen_values = true, value_parser = values::pair(1e4))]
    drag: Option<DVec2>,
}

impl Screenshot {
    pub fn open(&self, controls: Controls, sizing: Sizing) -> Result<Ui> {
        let screen = Screen { size: self.screen.unwrap_or(Size::new(1920, 1080)), scale: 1.0 };
        let context =
            controls.settings.uses_gpu().then(|| headless_context(&controls.settings).ok());
        Ui::open_with(controls, sizing, screen, |_| {
            Ok(Box::new(HiddenShell::new(context.flatten())?))
        })
    }

    /// While stepping, each frame of the file is one step.
    pub fn take(&self, app: App<'_>, path: &Path, frames: Option<u64>) -> Result<()> {
        let is_gif = match path.extension().map(|it| it.to_ascii_lowercase()) {
            Some(it) if it == "gif" && frames <= Some(MOST_FRAMES) => true,
            Some(it) if it == "png" => false,
            _ => {
                return Err(Error::Usage(format!(
                    "--screenshot writes a .png, or a .gif of at most {MOST_FRAMES} frames"
                )));
            }
        };
        let output = Output::reserve(path)?;
        let is_stepping = app.ui.controls.stepper.is_some();
        let frames = frames.unwrap_or(if is_gif {
            60
        } else if self.drag.is_some() {
            3
        } else {
            1
        });
        let hundredths = if is_stepping { 80 } else { 5 };
        let mut pictures = Vec::<Picture>::new();
        let mut taken = 0;
        let start = Instant::now();
        let mut app: App<'_> = app.with(Box::new(|ui: &mut Ui, panes: &[Pane]| {
            let is_ready = |pane: &Pane| {
                pane.error().is_some()
                    || (pane.history.last().is_some()
                        && pane.is_replaying(ui.controls.stepper.as_ref()))
            };
            if !panes.iter().all(is_ready) || (!is_stepping && start.elapsed() < SETTLING_TIME) {
                return Ok(());
            }
            taken += 1;
            ui.controls.wants_quit = taken == frames;
            if is_gif || taken == frames {
                pictures.push(ui.last_frame()?);
            }
            if is_stepping {
                ui.controls.handle(Input::Key(Key::PageDown));
            } else if is_gif {
                std::thread::sleep(Duration::from_millis(35));
            }
            let dragged = frames / 3..(2 * frames).div_ceil(3);
            if let Some(drag) = self.drag.filter(|_| dragged.contains(&taken)) {
                ui.controls.settings.drag(drag.as_vec2() / (dragged.end - dragged.start) as f32);
            }
            Ok(())
        }));
        app.run(None)?;
        drop(app);

        output.write(|file| match &pictures[..] {
            [picture] if !is_gif => png::write(file, picture, None),
            _ => GifEncoder::of_changes(&pictures, hundredths).write(file),
        })
    }
}

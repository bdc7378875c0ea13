//! `--screenshot`: runs the window on no screen, and writes what it would have shown.

use super::app::App;
use super::controls::Controls;
use super::keys;
use super::sizer::Sizing;
use super::ui::Ui;
use crate::format::{Output, gif::GifEncoder, png};
use crate::session::headless_context;
use crate::session::history::MEDIAN_FRAMES;
use crate::settings::values;
use crate::shell::input::Key;
use crate::shell::{HiddenShell, Screen};
use crate::{Error, Picture, Result, Size};
use glam::DVec2;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The frames before the first that is shown. The times are then the median of as many as in a window.
const SETTLING_FRAMES: u64 = MEDIAN_FRAMES as u64 + 1;
/// So many of these are long enough for the lines that ran once to go dim.
const SETTLING_FRAME_TIME: Duration = Duration::from_millis(80);
/// Hundredths of a second that a step stays in a GIF.
const STEP_DELAY: u16 = 80;
const GIF_FRAMES: u64 = 60;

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
    pub fn take(&self, mut app: App<'_>, path: &Path, frames: Option<u64>) -> Result<()> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let is_gif = extension == "gif";
        if !is_gif && extension != "png" {
            return Err(Error::Usage("--screenshot writes a .png or a .gif".into()));
        }
        let output = Output::reserve(path)?;
        let frames = match frames {
            Some(frames) => frames,
            None if is_gif => GIF_FRAMES,
            // The last of three frames is a still one, after the drag.
            None if self.drag.is_some() => 3,
            None => 1,
        };

        let controls = &mut app.ui.controls;
        let is_stepping = controls.stepper.is_some();
        // A construction is shown from its start, and no two of its frames are alike.
        let has_a_start = is_stepping || controls.settings.animation.is_some();
        let skipped = if has_a_start { 0 } else { SETTLING_FRAMES };
        if skipped == 0 {
            self.drag_before(0, frames, controls);
        }

        let delay = if is_stepping { STEP_DELAY } else { GifEncoder::USUAL_DELAY };
        let mut gif = GifEncoder::new(&output, delay);
        let mut last_picture = Picture::default();
        let mut drawn = 0;
        let mut last_frame_end = Instant::now();
        let after_frame = |ui: &mut Ui| {
            drawn += 1;
            let mut frame_time = SETTLING_FRAME_TIME;
            if drawn > skipped {
                frame_time = Duration::ZERO;
                if is_gif {
                    gif.add_changes(ui.last_frame()?)?;
                    frame_time = Duration::from_millis(10) * GifEncoder::USUAL_DELAY.into();
                } else if drawn == skipped + frames {
                    last_picture = ui.last_frame()?;
                }
            }
            ui.controls.wants_quit = drawn == skipped + frames;
            if is_stepping {
                keys::press(Key::Char('n'), &mut ui.controls);
            }
            if drawn >= skipped {
                self.drag_before(drawn - skipped, frames, &mut ui.controls);
            }
            // Lines go dim by the clock, so the frames come at about the rate at which they are shown.
            std::thread::sleep(frame_time.saturating_sub(last_frame_end.elapsed()));
            last_frame_end = Instant::now();
            Ok(())
        };
        app.in_lockstep(Box::new(after_frame)).run(None)?;

        if is_gif {
            gif.finish()
        } else {
            output.write(|file| png::write(file, &last_picture, None))
        }
    }

    /// Makes the part of the drag that comes before this one of the file's `frames`.
    fn drag_before(&self, frame: u64, frames: u64, controls: &mut Controls) {
        let dragged = frames / 3..(2 * frames).div_ceil(3);
        if let Some(drag) = self.drag
            && dragged.contains(&frame)
        {
            controls.settings.drag(drag.as_vec2() / (dragged.end - dragged.start) as f32);
        }
    }
}

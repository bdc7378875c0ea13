//! The window of the CPU modes: minifb shows an array of pixels, and does nothing else.
//!
//! It is only ever updated with a buffer, because minifb forbids mixing its two kinds of update.

use super::native::{Awake, Native};
use super::polled::PolledInput;
use super::{Screen, Shell, TITLE};
use crate::gl::Layer;
use crate::model::Region;
use crate::shell::input::{Input, ShellEvent};
use crate::{Color, Error, Picture, Result, Size};
use minifb::{ScaleMode, Window, WindowOptions};

/// On macOS minifb counts in points. Stretching a buffer of pixels over them gives a sharp picture.
const COUNTS_IN_POINTS: bool = cfg!(target_os = "macos");

pub struct CpuShell {
    // Fields are dropped in order. On Windows minifb reads the frame again whenever the window
    // needs painting, so it must stay where it is until the next one, and outlive the window.
    native: Option<Native>,
    window: Window,
    frame: Picture,
    polled: PolledInput,
    size: Size,
    scale: f32,
    /// Keeps the screen saver off while the window fills the screen.
    awake: Option<Awake>,
}

fn failure(error: minifb::Error) -> Error {
    Error::Failed(format!(
        "the window failed: {error:?}\nRun `gasket doctor`, or write a file with --output."
    ))
}

impl CpuShell {
    pub fn open(size: Size, screen: Screen) -> Result<Self> {
        let (scale_mode, unit) = if COUNTS_IN_POINTS {
            (ScaleMode::Stretch, screen.scale)
        } else {
            (ScaleMode::UpperLeft, 1.0)
        };
        let options = WindowOptions { resize: true, scale_mode, ..WindowOptions::default() };
        let units = (size.as_vec2() / unit).ceil();
        let mut window =
            Window::new(TITLE, units.x as usize, units.y as usize, options).map_err(failure)?;
        // minifb would sleep to cap the rate. The frame loop does that, outside the stopwatch.
        window.set_target_fps(0);
        let native = Native::attach(&window);
        let polled = PolledInput::default();
        if native.as_ref().is_none_or(|_| Native::LEAVES_SOME_KEYS) {
            polled.listen_to_keys(&mut window);
        }
        let frame = Picture::new(Size::new(1, 1), Color::BLACK);
        let mut shell =
            Self { native, window, frame, polled, size, scale: screen.scale, awake: None };
        // Windows opens each new window a little lower, whatever its height.
        if cfg!(windows) {
            shell.resize(size);
        }
        shell.refresh()?;
        Ok(shell)
    }

    fn measure(&self) -> (Size, f32) {
        let (width, height) = self.window.get_size();
        let size = Size::new(width as u32, height as u32);
        self.native.as_ref().and_then(Native::measure).unwrap_or((size, self.scale))
    }
}

impl Shell for CpuShell {
    fn poll(&mut self) -> Vec<ShellEvent> {
        let mut events = self.polled.take();
        events.extend(self.native.iter().flat_map(Native::events));
        let (size, scale) = self.measure();
        events.extend(
            (std::mem::replace(&mut self.scale, scale) != scale)
                .then_some(ShellEvent::Scale(scale)),
        );
        events.extend(
            (std::mem::replace(&mut self.size, size) != size)
                .then_some(ShellEvent::Input(Input::Resize(size))),
        );
        events.extend((!self.window.is_open()).then_some(ShellEvent::Input(Input::Close)));
        events
    }

    fn frame_mut(&mut self) -> &mut Picture {
        &mut self.frame
    }

    /// minifb takes only whole frames.
    fn show(&mut self, _: &[Region], _: &[Layer]) -> Result<()> {
        self.refresh()
    }

    fn last_frame(&self) -> Result<Picture> {
        Ok(self.frame.clone())
    }

    fn refresh(&mut self) -> Result<()> {
        // The buffer's own size, not the window's: the two differ while a resize is under way.
        let pixels = bytemuck::cast_slice(&self.frame.pixels);
        let Size { width, height } = self.frame.size;
        self.window.update_with_buffer(pixels, width as usize, height as usize).map_err(failure)?;
        if self.native.is_none() {
            self.polled.poll_pointer(&self.window);
        }
        Ok(())
    }

    fn is_hidden(&self) -> bool {
        self.native.as_ref().is_some_and(Native::is_hidden)
    }

    fn resize(&mut self, size: Size) {
        self.native.iter().for_each(|native| native.resize(size));
    }

    fn set_full_screen(&mut self, is_full: bool) {
        self.awake = if is_full { Awake::new() } else { None };
        self.native.iter().for_each(|native| native.set_full_screen(is_full));
    }

    fn set_title(&mut self, title: &str) {
        self.window.set_title(title);
    }
}

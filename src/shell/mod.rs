//! The two window libraries behind one trait, and what they do not provide on each system.
//!
//! A process keeps the library that it starts with: both expect to own its event loop.

mod cpu;
mod gpu;
mod hidden;
pub mod input;
#[cfg_attr(x11, path = "x11.rs")]
#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(target_os = "macos", path = "macos.rs")]
mod native;
mod polled;
mod rules;

pub use hidden::HiddenShell;

use crate::gl::{Context, Layer};
use crate::model::Region;
use crate::system::terminal;
use crate::{Error, Picture, Result, Size};
use input::ShellEvent;
use std::path::Path;
use winit::keyboard::{KeyCode, PhysicalKey};
use winit::platform::scancode::PhysicalKeyExtScancode;

pub const TITLE: &str = "Gasket Lab";

/// A window. Every size and position is in physical pixels, whatever its library counts in.
pub trait Shell {
    /// What has happened since the last call. It never waits.
    fn poll(&mut self) -> Vec<ShellEvent>;

    /// The frame, as it was last shown. After any change of it, `show` must be the next call.
    fn frame_mut(&mut self) -> &mut Picture;

    /// Shows the frame, which differs from the last one only in `changes`. `layers` show through it.
    fn show(&mut self, changes: &[Region], layers: &[Layer]) -> Result<()>;

    /// What was last shown, with its layers.
    fn last_frame(&self) -> Result<Picture>;

    /// The window's own OpenGL, if it has any. Only such a window can show layers.
    fn context(&self) -> Option<&Context> {
        None
    }

    /// Reads the shaders that put a frame on the screen, if this window has any. It may return a
    /// warning about them.
    fn reload_shaders(&mut self) -> Result<Option<String>> {
        Ok(None)
    }

    /// Does what the system needs done while there is no new frame.
    fn refresh(&mut self) -> Result<()>;

    fn is_hidden(&self) -> bool;

    fn resize(&mut self, size: Size);

    fn set_full_screen(&mut self, is_full: bool);

    fn set_title(&mut self, title: &str);
}

#[derive(Clone, Copy, Debug)]
pub struct Screen {
    /// The largest window that fits, without its frame and title.
    pub size: Size,
    /// Pixels to a point: 1.5 at "150%".
    pub scale: f32,
}

impl Screen {
    /// A desktop with this much room for windows, frames included.
    fn framed(width: u32, height: u32, scale: f32) -> Self {
        let less = |side: u32, points: f32| side.saturating_sub((points * scale) as u32).max(1);
        Self { size: Size::new(less(width, 16.0), less(height, 48.0)), scale }
    }
}

pub fn screen() -> Screen {
    native::screen().unwrap_or(Screen::framed(1920, 1080, 1.0))
}

/// What the mode needs of OpenGL.
#[derive(Clone, Copy, PartialEq)]
pub enum GlUse {
    None,
    Optional,
    Required,
}

/// Opens a winit window if the mode uses OpenGL and there is any, and otherwise a minifb window.
pub fn open(
    size: Size,
    screen: Screen,
    gl: GlUse,
    shaders: Option<&Path>,
) -> Result<Box<dyn Shell>> {
    if gl != GlUse::None {
        // The test comes before winit is started, which cannot be undone. Every Mac has OpenGL.
        match if cfg!(target_os = "macos") { Ok(()) } else { Context::headless().map(drop) } {
            Ok(()) => match gpu::GlShell::open(size, shaders) {
                Ok(shell) => return Ok(Box::new(shell)),
                Err(Error::NoGl(cause)) => terminal::eprint(format!(
                    "warning: the window uses minifb instead of winit: {cause}"
                )),
                Err(error) => return Err(error),
            },
            Err(error) if gl == GlUse::Required => return Err(error),
            Err(_) => {}
        }
    }
    Ok(Box::new(cpu::CpuShell::open(size, screen)?))
}

/// The key with this number, by winit's table. Looking it up starts nothing of winit's.
fn code_of(scancode: u32) -> Option<KeyCode> {
    if let PhysicalKey::Code(code) = PhysicalKey::from_scancode(scancode) {
        Some(code)
    } else {
        None
    }
}

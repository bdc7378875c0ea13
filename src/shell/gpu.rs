//! The window with OpenGL: winit has the events, and glium puts the frame on the screen.

mod events;

use super::native::Awake;
use super::{Shell, TITLE};
use crate::gl::{self, Context, Layer, Presenter, Windowed};
use crate::model::Region;
use crate::shell::input::{Input, ShellEvent};
use crate::{Picture, Result, Size};
use events::EventQueue;
use glium::backend::Backend;
use std::path::Path;
use std::rc::Rc;
use winit::dpi::PhysicalSize;
use winit::event_loop::EventLoop;
use winit::window::{Fullscreen, Window};

pub struct GlShell {
    // Fields are dropped in order, and each needs those after it.
    presenter: Presenter,
    windowed: Rc<Windowed>,
    events: EventLoop<()>,
    #[cfg(x11)]
    native: Option<super::native::Native>,
    frame: Picture,
    size: Size,
    event_queue: EventQueue,
    /// Keeps the screen saver off while the window fills the screen.
    awake: Option<Awake>,
}

impl GlShell {
    pub fn open(size: Size, shaders: Option<&Path>) -> Result<Self> {
        let attributes = Window::default_attributes()
            .with_title(TITLE)
            .with_inner_size(PhysicalSize::new(size.width, size.height));
        let (events, windowed, context) = gl::open_window(attributes)?;
        let mut shell = Self {
            presenter: Presenter::new(context.with_shaders(shaders))?,
            #[cfg(x11)]
            native: super::native::Native::about(u64::from(windowed.window.id()) as u32)
                .inspect(|native| native.take_unclaimed_focus().unwrap_or_default()),
            windowed,
            events,
            frame: Picture::default(),
            size,
            event_queue: EventQueue::default(),
            awake: None,
        };
        // Windows opens each new window a little lower, whatever its height.
        if cfg!(windows) {
            shell.resize(size);
        }
        Ok(shell)
    }

    fn present(&mut self) -> Result<()> {
        self.event_queue.needs_redraw = false;
        self.presenter.present(self.size)
    }
}

impl Shell for GlShell {
    fn poll(&mut self) -> Vec<ShellEvent> {
        self.event_queue.scale = self.windowed.window.scale_factor();
        gl::pump_events(&mut self.events, &mut self.event_queue);
        let mut events = std::mem::take(&mut self.event_queue.events);
        // Windows reports sizes that the window had on its way here, so only the present one counts.
        let size = self.windowed.window.inner_size();
        if std::mem::replace(&mut self.size, Size::new(size.width, size.height)) != self.size {
            self.windowed.resize(size.into());
            events.push(ShellEvent::Input(Input::Resize(self.size)));
        }
        events
    }

    fn frame_mut(&mut self) -> &mut Picture {
        &mut self.frame
    }

    fn show(&mut self, changes: &[Region], layers: &[Layer]) -> Result<()> {
        self.presenter.compose(&self.frame, changes, layers)?;
        self.present()
    }

    fn last_frame(&self) -> Result<Picture> {
        self.presenter.read()
    }

    fn context(&self) -> Option<&Context> {
        Some(&self.presenter.context)
    }

    fn reload_shaders(&mut self) -> Result<Option<String>> {
        self.presenter.load_shaders()
    }

    fn refresh(&mut self) -> Result<()> {
        if self.event_queue.needs_redraw && !self.is_hidden() { self.present() } else { Ok(()) }
    }

    fn is_hidden(&self) -> bool {
        #[cfg(x11)]
        if let Some(native) = &self.native {
            return native.is_hidden();
        }
        self.event_queue.is_occluded || self.windowed.window.is_minimized() == Some(true)
    }

    fn resize(&mut self, size: Size) {
        #[cfg(windows)]
        if self.windowed.window.fullscreen().is_none() {
            // There a window's id is its handle.
            return super::native::Native::about(u64::from(self.windowed.window.id()) as _)
                .resize(size);
        }
        let _ = self.windowed.window.request_inner_size(PhysicalSize::new(size.width, size.height));
    }

    fn set_full_screen(&mut self, is_full: bool) {
        self.awake = if is_full { Awake::new() } else { None };
        #[cfg(x11)]
        if let Some(native) = &self.native {
            return native.set_full_screen(is_full);
        }
        self.windowed.window.set_fullscreen(is_full.then_some(Fullscreen::Borderless(None)));
    }

    fn set_title(&mut self, title: &str) {
        self.windowed.window.set_title(title);
    }
}

//! A winit window, and a context that draws into it.

use super::{AnyBackend, address_of, create, is_main_thread, no_gl};
use crate::Result;
use crate::gl::Context;
use glium::SwapBuffersError;
use glium::backend::Backend;
use glutin::config::{Config, ConfigTemplateBuilder, GlConfig};
use glutin::context::PossiblyCurrentContext;
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, SwapInterval, WindowSurface};
use glutin_winit::{DisplayBuilder, GlWindow};
use std::ffi::c_void;
use std::num::NonZeroU32;
use std::rc::Rc;
use std::time::Duration;
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::platform::pump_events::EventLoopExtPumpEvents;
use winit::raw_window_handle::HasWindowHandle;
use winit::window::{Window, WindowAttributes, WindowId};

/// A window with a context. winit allows this once in a process, and on the main thread only.
pub fn open_window(attributes: WindowAttributes) -> Result<(EventLoop<()>, Rc<Windowed>, Context)> {
    if !is_main_thread() {
        return Err(no_gl("a window can be opened only on the main thread"));
    }
    if let Some(problem) = crate::system::platform::display_problem()
        .or_else(crate::system::platform::gl_window_problem)
    {
        return Err(no_gl(problem));
    }
    let mut events = EventLoop::new().map_err(|_| no_gl("the window system cannot be reached"))?;
    let mut opener = Opener { attributes, opened: None };
    pump_events(&mut events, &mut opener);
    let windowed = opener.opened.ok_or_else(|| no_gl("the window system did not start"))??;
    let windowed = Rc::new(windowed);
    let context =
        Context { has_window: true, ..Context::new(AnyBackend(windowed.clone()), "a window")? };
    Ok((events, windowed, context))
}

/// Gives `handler` the events that are waiting. With `dyn`, winit's loop is compiled only once.
pub fn pump_events(events: &mut EventLoop<()>, mut handler: &mut dyn ApplicationHandler) {
    events.pump_app_events(Some(Duration::ZERO), &mut handler);
}

/// Makes the window in the first event of the loop. Before that, macOS has not launched the
/// program, and ignores much of what a window asks for, such as the full screen.
struct Opener {
    attributes: WindowAttributes,
    opened: Option<Result<Windowed>>,
}

impl ApplicationHandler for Opener {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        self.opened.get_or_insert_with(|| create_window(events, self.attributes.clone()));
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: WindowEvent) {}
}

fn create_window(events: &ActiveEventLoop, attributes: WindowAttributes) -> Result<Windowed> {
    let builder = DisplayBuilder::new().with_window_attributes(Some(attributes));
    let (window, config) = builder
        .build(events, ConfigTemplateBuilder::new().with_alpha_size(0), |configs| {
            // On X11 a transparent window would show the desktop through a frame that is copied whole.
            let is_transparent =
                |config: &Config| cfg!(x11) && config.supports_transparency() == Some(true);
            configs
                .min_by_key(|config| (config.num_samples(), is_transparent(config)))
                .expect("glutin fails before this if it has no configuration")
        })
        .map_err(no_gl)?;
    let window = window.ok_or_else(|| no_gl("the system made no window"))?;

    let handle = window.window_handle().map_err(no_gl)?.as_raw();
    let surface_attributes = window.build_surface_attributes(Default::default()).map_err(no_gl)?;
    // SAFETY: both need the window to outlive them, and `Windowed` holds it and drops it last.
    let context = unsafe { create(&config, Some(handle)) }?;
    let surface = unsafe { config.display().create_window_surface(&config, &surface_attributes) }
        .map_err(no_gl)?;
    let context = context.make_current(&surface).map_err(no_gl)?;
    // The window paces itself, as the minifb one does. A driver that insists on vsync may.
    let _ = surface.set_swap_interval(&context, SwapInterval::DontWait);

    Ok(Windowed { context, surface, window })
}

/// A window, and the context that draws into it.
pub struct Windowed {
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    pub window: Window,
}

// SAFETY: every method answers for the one context that this value owns.
unsafe impl Backend for Windowed {
    fn swap_buffers(&self) -> std::result::Result<(), SwapBuffersError> {
        self.surface.swap_buffers(&self.context).map_err(|_| SwapBuffersError::ContextLost)
    }

    unsafe fn get_proc_address(&self, symbol: &str) -> *const c_void {
        address_of(&self.context, symbol)
    }

    fn get_framebuffer_dimensions(&self) -> (u32, u32) {
        self.window.inner_size().into()
    }

    fn resize(&self, (width, height): (u32, u32)) {
        if let (Some(width), Some(height)) = (NonZeroU32::new(width), NonZeroU32::new(height)) {
            self.surface.resize(&self.context, width, height);
        }
    }

    fn is_current(&self) -> bool {
        self.context.is_current()
    }

    unsafe fn make_current(&self) {
        // It fails only after a reset of the GPU, which the next frame reports.
        let _ = self.context.make_current(&self.surface);
    }
}

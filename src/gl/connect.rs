//! Getting a context from the system, with a window or without. None of this is graphics.

use super::Context;
use crate::{Error, Result};
use glium::SwapBuffersError;
use glium::backend::Backend;
use glutin::config::{ConfigTemplateBuilder, GlConfig};
use glutin::context::{
    ContextApi, ContextAttributesBuilder, GlProfile, PossiblyCurrentContext, Version,
};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, SwapInterval, WindowSurface};
use glutin_winit::{DisplayBuilder, GlWindow};
use std::ffi::{CString, c_void};
use std::num::NonZeroU32;
use std::rc::Rc;
use winit::event_loop::EventLoop;
use winit::raw_window_handle::HasWindowHandle;
use winit::window::{Window, WindowAttributes};

fn no_gl(cause: impl std::fmt::Display) -> Error {
    Error::NoGl(cause.to_string())
}

/// Asks for 3.3 core. Drivers answer with the newest version that can stand in for it.
fn core_profile() -> ContextAttributesBuilder {
    ContextAttributesBuilder::new()
        .with_profile(GlProfile::Core)
        .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))))
}

fn address_of(display: &impl GlDisplay, symbol: &str) -> *const c_void {
    CString::new(symbol).map_or(std::ptr::null(), |symbol| display.get_proc_address(&symbol))
}

/// EGL if the system has it, and otherwise a window that is never shown.
pub fn headless() -> Result<Context> {
    #[cfg(x11)]
    return surfaceless::context().or_else(|error| hidden_window().map_err(|_| error));
    #[cfg(not(x11))]
    hidden_window()
}

fn hidden_window() -> Result<Context> {
    Ok(open_window(Window::default_attributes().with_visible(false))?.2)
}

/// A window with a context. winit allows this once in a process, and on the main thread only.
pub fn open_window(attributes: WindowAttributes) -> Result<(EventLoop<()>, Rc<Windowed>, Context)> {
    if std::thread::current().name() != Some("main") {
        return Err(no_gl("a window can be opened only on the main thread"));
    }
    if let Some(problem) = crate::system::platform::display_problem()
        .or_else(crate::system::platform::gl_window_problem)
    {
        return Err(no_gl(problem));
    }
    let events = EventLoop::new().map_err(|_| no_gl("the window system cannot be reached"))?;
    let builder = DisplayBuilder::new().with_window_attributes(Some(attributes));
    let (window, config) = builder
        .build(&events, ConfigTemplateBuilder::new().with_alpha_size(0), |configs| {
            configs
                .min_by_key(GlConfig::num_samples)
                .expect("glutin fails before this if it has no configuration")
        })
        .map_err(no_gl)?;
    let window = window.ok_or_else(|| no_gl("the system made no window"))?;

    let handle = window.window_handle().map_err(no_gl)?.as_raw();
    let surface_attributes = window.build_surface_attributes(Default::default()).map_err(no_gl)?;
    // SAFETY: both need the window to outlive them, and `Windowed` holds it and drops it last.
    let context =
        unsafe { config.display().create_context(&config, &core_profile().build(Some(handle))) }
            .map_err(no_gl)?;
    let surface = unsafe { config.display().create_window_surface(&config, &surface_attributes) }
        .map_err(no_gl)?;
    let context = context.make_current(&surface).map_err(no_gl)?;
    // The window paces itself, as the minifb one does. A driver that insists on vsync may.
    let _ = surface.set_swap_interval(&context, SwapInterval::DontWait);

    let windowed = Rc::new(Windowed { context, surface, window });
    Ok((events, windowed.clone(), Context::new(windowed, "a window")?))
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
        address_of(&self.context.display(), symbol)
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
        self.context.make_current(&self.surface).expect("the context was current before");
    }
}

#[cfg(x11)]
mod surfaceless {
    use super::*;
    use glutin::api::egl::{context::PossiblyCurrentContext, device::Device, display::Display};
    use glutin::config::{Api, ConfigSurfaceTypes};

    /// A context straight from a device, with no X server. A real GPU goes before software.
    pub fn context() -> Result<Context> {
        let devices =
            Device::query_devices().map_err(|_| no_gl("EGL is missing, or has no driver"))?;
        let mut devices: Vec<Device> = devices.collect();
        devices.sort_by_key(|device| device.extensions().contains("EGL_MESA_device_software"));
        let mut outcome = Err(no_gl("EGL lists no device"));
        for device in &devices {
            outcome = outcome.or_else(|_| on_device(device));
        }
        outcome
    }

    fn on_device(device: &Device) -> Result<Context> {
        let template = ConfigTemplateBuilder::new()
            .with_api(Api::OPENGL)
            .with_surface_type(ConfigSurfaceTypes::empty())
            .build();
        // SAFETY: these calls are unsafe for the raw handles that they may be given, and get none.
        let context = unsafe {
            let display = Display::with_device(device, None)
                .map_err(|error| no_gl(format!("EGL cannot start its driver ({error})")))?;
            let config = display
                .find_configs(template)
                .map_err(no_gl)?
                .next()
                .ok_or_else(|| no_gl("EGL offers no desktop OpenGL"))?;
            display
                .create_context(&config, &core_profile().build(None))
                .map_err(|error| no_gl(format!("the driver refuses version 3.3 ({error})")))?
        };
        Context::new(
            Surfaceless(context.make_current_surfaceless().map_err(no_gl)?),
            "EGL, with no display",
        )
    }

    struct Surfaceless(PossiblyCurrentContext);

    // SAFETY: as for `Windowed`. There is no screen, so all drawing goes into textures.
    unsafe impl Backend for Surfaceless {
        fn swap_buffers(&self) -> std::result::Result<(), SwapBuffersError> {
            Ok(())
        }

        unsafe fn get_proc_address(&self, symbol: &str) -> *const c_void {
            address_of(&self.0.display(), symbol)
        }

        fn get_framebuffer_dimensions(&self) -> (u32, u32) {
            (1, 1)
        }

        fn resize(&self, _size: (u32, u32)) {}

        fn is_current(&self) -> bool {
            self.0.is_current()
        }

        unsafe fn make_current(&self) {
            self.0.make_current_surfaceless().expect("the context was current before");
        }
    }
}

//! A context with no window on Linux: EGL needs no X server, and GLX serves where EGL is missing.

use super::{create, no_gl, offscreen};
use crate::Result;
use crate::gl::Context;
use crate::system::platform;
use glutin::api::egl;
use glutin::config::{Api, ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::context::PossiblyCurrentContext;
use glutin::display::{Display, DisplayApiPreference};
use glutin::prelude::*;
use std::ffi::{c_int, c_void};
use std::ptr::NonNull;
use std::sync::Mutex;
use winit::raw_window_handle::XlibDisplayHandle;
use x11_dl::xlib;

pub fn headless() -> Result<Context> {
    through_egl().or_else(|error| through_glx().map_err(|_| error))
}

/// A context straight from a device. A real GPU goes before software.
fn through_egl() -> Result<Context> {
    let devices = egl::device::Device::query_devices()
        .map_err(|_| no_gl("EGL is missing, or has no driver"))?;
    let mut devices: Vec<_> = devices.collect();
    devices.sort_by_key(|device| device.extensions().contains("EGL_MESA_device_software"));
    let mut outcome = Err(no_gl("EGL lists no device"));
    for device in &devices {
        outcome = outcome.or_else(|_| {
            // SAFETY: the call is unsafe for a raw handle that it may be given, and gets none.
            let display = unsafe { egl::display::Display::with_device(device, None) }
                .map_err(|error| no_gl(format!("EGL cannot start its driver ({error})")))?;
            surfaceless(&Display::Egl(display), ConfigSurfaceTypes::empty(), "EGL, with no display")
        });
    }
    outcome
}

type ErrorHook = Box<dyn Fn(*mut c_void, *mut c_void) -> bool + Send + Sync>;

/// GLX reports a refusal as an X error, which ends the program unless it is passed to glutin.
static HOOKS: Mutex<Vec<ErrorHook>> = Mutex::new(Vec::new());

unsafe extern "C" fn on_error(display: *mut xlib::Display, event: *mut xlib::XErrorEvent) -> c_int {
    for hook in HOOKS.lock().iter().flat_map(|hooks| hooks.iter()) {
        hook(display.cast(), event.cast());
    }
    0
}

fn through_glx() -> Result<Context> {
    if let Some(problem) = platform::display_problem() {
        return Err(no_gl(problem));
    }
    let xlib = xlib::Xlib::open().map_err(no_gl)?;
    let register =
        |hook: ErrorHook| HOOKS.lock().into_iter().next().map_or((), |mut hooks| hooks.push(hook));
    // SAFETY: the connection is never closed, so it outlives the context.
    let display = unsafe {
        (xlib.XInitThreads)();
        let connection = (xlib.XOpenDisplay)(std::ptr::null());
        let handle = NonNull::new(connection.cast()).ok_or_else(|| no_gl("X does not answer"))?;
        (xlib.XSetErrorHandler)(Some(on_error));
        let handle = XlibDisplayHandle::new(Some(handle), (xlib.XDefaultScreen)(connection));
        Display::new(handle.into(), DisplayApiPreference::Glx(Box::new(register)))
    };
    surfaceless(&display.map_err(no_gl)?, ConfigSurfaceTypes::WINDOW, "GLX, with no window")
}

fn surfaceless(
    display: &Display,
    surfaces: ConfigSurfaceTypes,
    route: &'static str,
) -> Result<Context> {
    let template =
        ConfigTemplateBuilder::new().with_api(Api::OPENGL).with_surface_type(surfaces).build();
    // SAFETY: neither call is given a window.
    let config = unsafe { display.find_configs(template) }.map_err(no_gl)?.next();
    let config = config.ok_or_else(|| no_gl("the driver offers no desktop OpenGL"))?;
    offscreen(unsafe { create(&config, None) }?, route, |context| match context {
        PossiblyCurrentContext::Egl(context) => context.make_current_surfaceless(),
        PossiblyCurrentContext::Glx(context) => context.make_current_surfaceless(),
    })
}

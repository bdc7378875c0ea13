//! A context with no window on macOS, where CGL needs none.

use super::{create, no_gl, offscreen};
use crate::Result;
use crate::gl::Context;
use glutin::config::ConfigTemplateBuilder;
use glutin::context::PossiblyCurrentContext;
use glutin::display::{Display, DisplayApiPreference};
use glutin::prelude::*;
use winit::raw_window_handle::AppKitDisplayHandle;

pub fn headless() -> Result<Context> {
    // SAFETY: an AppKit display handle holds no pointer, and no call is given a window.
    let context = unsafe {
        let display = Display::new(AppKitDisplayHandle::new().into(), DisplayApiPreference::Cgl)
            .map_err(no_gl)?;
        let config =
            display.find_configs(ConfigTemplateBuilder::new().build()).map_err(no_gl)?.next();
        create(&config.ok_or_else(|| no_gl("CGL offers no pixel format"))?, None)?
    };
    offscreen(context, "CGL, with no window", |PossiblyCurrentContext::Cgl(context)| {
        context.make_current_surfaceless()
    })
}

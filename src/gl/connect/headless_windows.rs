//! A context for drawing off screen on Windows. WGL needs a window, so it gets one that is never
//! shown, and that belongs to neither window library.

use super::{create, no_gl, offscreen};
use crate::Result;
use crate::gl::Context;
use glutin::config::ConfigTemplateBuilder;
use glutin::display::{Display, DisplayApiPreference};
use glutin::prelude::*;
use glutin::surface::{SurfaceAttributesBuilder, WindowSurface};
use std::num::{NonZeroIsize, NonZeroU32};
use windows_sys::Win32::System::LibraryLoader::GetModuleHandleW;
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CS_OWNDC, CreateWindowExW, DefWindowProcW, RegisterClassW, WNDCLASSW, WS_CLIPCHILDREN,
    WS_CLIPSIBLINGS, WS_POPUP,
};
use winit::raw_window_handle::{RawWindowHandle, Win32WindowHandle, WindowsDisplayHandle};

pub fn headless() -> Result<Context> {
    crate::system::platform::use_physical_pixels();
    let window = hidden_window().ok_or_else(|| no_gl("Windows made no window"))?;
    let template = ConfigTemplateBuilder::new().compatible_with_native_window(window).build();
    let attributes = SurfaceAttributesBuilder::<WindowSurface>::new().build(
        window,
        NonZeroU32::MIN,
        NonZeroU32::MIN,
    );
    // SAFETY: the window lasts as long as this thread, which the context cannot leave.
    let (context, surface) = unsafe {
        let preference = DisplayApiPreference::Wgl(Some(window));
        let display =
            Display::new(WindowsDisplayHandle::new().into(), preference).map_err(no_gl)?;
        let config = display.find_configs(template).map_err(no_gl)?.next();
        let config = config.ok_or_else(|| no_gl("the driver offers no pixel format"))?;
        (
            create(&config, Some(window))?,
            display.create_window_surface(&config, &attributes).map_err(no_gl)?,
        )
    };
    offscreen(context, "WGL, with a hidden window", move |context| context.make_current(&surface))
}

fn hidden_window() -> Option<RawWindowHandle> {
    let name = windows_sys::w!("Gasket Lab OpenGL");
    // SAFETY: zeros are a valid class, and the name is static. Registering twice does no harm.
    unsafe {
        let instance = GetModuleHandleW(std::ptr::null());
        RegisterClassW(&WNDCLASSW {
            style: CS_OWNDC,
            lpfnWndProc: Some(DefWindowProcW),
            hInstance: instance,
            lpszClassName: name,
            ..std::mem::zeroed()
        });
        let style = WS_POPUP | WS_CLIPCHILDREN | WS_CLIPSIBLINGS;
        let window = CreateWindowExW(
            0,
            name,
            std::ptr::null(),
            style,
            0,
            0,
            1,
            1,
            0,
            0,
            instance,
            std::ptr::null(),
        );
        let mut handle = Win32WindowHandle::new(NonZeroIsize::new(window)?);
        handle.hinstance = NonZeroIsize::new(instance);
        Some(handle.into())
    }
}

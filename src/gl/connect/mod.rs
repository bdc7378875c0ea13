//! Getting a context from the system, with a window or without. None of this is graphics.
//!
//! A context without a window never touches winit, so it can serve beside a minifb window.

mod any_backend;
#[cfg_attr(x11, path = "headless_x11.rs")]
#[cfg_attr(windows, path = "headless_windows.rs")]
#[cfg_attr(target_os = "macos", path = "headless_macos.rs")]
mod headless;
mod windowed;

use any_backend::AnyBackend;
pub use windowed::{Windowed, open_window, pump_events};

use super::Context;
use crate::{Error, Result};
use glium::SwapBuffersError;
use glium::backend::Backend;
use glutin::config::Config;
use glutin::context::{
    ContextApi, ContextAttributesBuilder, GlProfile, NotCurrentContext, PossiblyCurrentContext,
    Robustness, Version,
};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use std::cell::Cell;
use std::ffi::{CString, c_void};
use std::rc::Rc;
use winit::raw_window_handle::RawWindowHandle;

impl Context {
    /// A context with no window, which needs no display on Linux.
    /// On macOS it fails anywhere but on the main thread.
    pub fn headless() -> Result<Self> {
        // On macOS a context that is made current waits for the main thread, which may be waiting
        // for ours. A context cannot leave its thread, so one check is enough.
        if !is_main_thread() {
            // The tests set this, to find on any system what would fail on macOS.
            assert!(
                std::env::var_os("GASKET_STRICT_THREADS").is_none(),
                "OpenGL off the main thread"
            );
            if cfg!(target_os = "macos") {
                return Err(no_gl("on macOS it can be used only on the main thread"));
            }
        }
        headless::headless()
    }

    /// For a unit test. On macOS a test's thread has no OpenGL, and the test is named as skipped.
    #[cfg(test)]
    pub(crate) fn for_test() -> Option<Self> {
        let skip = |error: &Error| {
            assert!(
                std::env::var_os("GASKET_NO_SKIPS").is_none_or(|value| value == "0"),
                "{error}"
            );
            let note = format!(
                "SKIPPED the gpu part of {:?}\n",
                std::thread::current().name().unwrap_or_default()
            );
            std::io::Write::write_all(&mut std::io::stderr(), note.as_bytes()).unwrap();
        };
        Self::headless().inspect_err(skip).ok()
    }

    /// For a unit test. Where there is OpenGL at all, a context with `spy` must be made too.
    #[cfg(test)]
    pub(crate) fn for_test_with_spy(spy: Spy) -> Option<Self> {
        Self::for_test().map(|_| Self::headless_with_spy(spy).unwrap())
    }

    /// A context with no window, and with other functions in front of OpenGL's, such as the
    /// [recorder](super::recorder)'s.
    #[doc(hidden)]
    pub fn headless_with_spy(spy: Spy) -> Result<Self> {
        SPY.set(Some(spy));
        let context = Self::headless();
        SPY.set(None);
        context
    }
}

fn is_main_thread() -> bool {
    std::thread::current().name() == Some("main")
}

fn no_gl(cause: impl std::fmt::Display) -> Error {
    Error::NoGl(cause.to_string())
}

/// The most capable context that the driver has. 4.3 brings compute shaders, and the
/// compatibility profile `glBegin`. A driver answers with the newest version that can stand in.
///
/// # Safety
///
/// The window, if there is one, must outlive the context.
unsafe fn create(config: &Config, window: Option<RawWindowHandle>) -> Result<NotCurrentContext> {
    // A robust context reports a reset of the GPU. Another may end the process.
    const ROBUSTNESS: [Robustness; 2] =
        [Robustness::RobustLoseContextOnReset, Robustness::NotRobust];
    let mut outcome = Err(no_gl("there is no driver"));
    for major in [4, 3] {
        for (profile, robustness) in [GlProfile::Compatibility, GlProfile::Core]
            .into_iter()
            .flat_map(|profile| ROBUSTNESS.map(|robustness| (profile, robustness)))
        {
            let attributes = ContextAttributesBuilder::new()
                .with_profile(profile)
                .with_robustness(robustness)
                .with_context_api(ContextApi::OpenGl(Some(Version::new(major, 3))))
                .build(window);
            outcome = outcome.or_else(|_| {
                unsafe { config.display().create_context(config, &attributes) }.map_err(|error| {
                    no_gl(format!("the driver is too old for version 3.3 ({error})"))
                })
            });
        }
    }
    outcome
}

/// Given an OpenGL function's name and address, returns the address to use in its place.
pub type Spy = fn(&str, *const c_void) -> *const c_void;

thread_local! {
    pub static SPY: Cell<Option<Spy>> = const { Cell::new(None) };
}

fn address_of(context: &PossiblyCurrentContext, symbol: &str) -> *const c_void {
    let address = CString::new(symbol)
        .map_or(std::ptr::null(), |name| context.display().get_proc_address(&name));
    SPY.get().map_or(address, |spy| spy(symbol, address))
}

/// A context with no screen, in which all drawing goes into textures.
struct Offscreen<F> {
    context: PossiblyCurrentContext,
    make_current: F,
}

// SAFETY: every method answers for the one context that this value owns.
unsafe impl<F: Fn(&PossiblyCurrentContext) -> glutin::error::Result<()>> Backend for Offscreen<F> {
    fn swap_buffers(&self) -> std::result::Result<(), SwapBuffersError> {
        Ok(())
    }

    unsafe fn get_proc_address(&self, symbol: &str) -> *const c_void {
        address_of(&self.context, symbol)
    }

    fn get_framebuffer_dimensions(&self) -> (u32, u32) {
        (1, 1)
    }

    fn resize(&self, _size: (u32, u32)) {}

    fn is_current(&self) -> bool {
        self.context.is_current()
    }

    unsafe fn make_current(&self) {
        // It fails only after a reset of the GPU, which the next frame reports.
        let _ = (self.make_current)(&self.context);
    }
}

impl<F> Drop for Offscreen<F> {
    /// EGL keeps a context alive while it is current, and GLX then cannot use this thread.
    fn drop(&mut self) {
        let _ = self.context.make_not_current_in_place();
    }
}

fn offscreen(
    context: NotCurrentContext,
    route: &'static str,
    make_current: impl Fn(&PossiblyCurrentContext) -> glutin::error::Result<()> + 'static,
) -> Result<Context> {
    let context = context.treat_as_possibly_current();
    make_current(&context).map_err(no_gl)?;
    Context::new(AnyBackend(Rc::new(Offscreen { context, make_current })), route)
}

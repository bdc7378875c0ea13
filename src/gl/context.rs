//! A connection to an OpenGL driver, and what that driver can do.

use super::library::ShaderLibrary;
use super::pace::Piece;
use super::raw::{self, Compute, Core, Legacy};
use super::{Doubles, software};
use crate::{Error, Result, Size};
use glium::backend::Backend;
use glium::debug::DebugCallbackBehavior;
use glium::{Api, CapabilitiesSource, Profile, Texture2d, Version};
use std::cell::{Cell, RefCell};
use std::path::Path;
use std::rc::Rc;

/// A context for OpenGL 3.3 or later. Clones share it.
#[derive(Clone)]
pub struct Context {
    pub(crate) glium: Rc<glium::backend::Context>,
    /// How it was obtained, for `gasket doctor`.
    pub(crate) route: &'static str,
    pub(super) library: Rc<ShaderLibrary>,
    pub(super) core: Core,
    pub(super) legacy: Option<Legacy>,
    pub(super) compute: Option<Compute>,
    pub(super) has_window: bool,
    /// Whether a window waits for its draws. Long ones are then cut into smaller pieces.
    pub(crate) is_interactive: Rc<Cell<bool>>,
    /// Those of the last frame, one for each program that it was drawn with.
    pub(super) shader_warnings: Rc<RefCell<Vec<String>>>,
    /// The newest piece of a paced draw, until the GPU has been waited for.
    pub(super) last_piece: Rc<RefCell<Option<Piece>>>,
    /// What a round trip clears, once one has been made.
    pub(super) one_pixel: Rc<RefCell<Option<Texture2d>>>,
}

impl Context {
    pub(super) fn new(backend: impl Backend + 'static, route: &'static str) -> Result<Self> {
        let core = Core::load(&backend)
            .ok_or_else(|| Error::NoGl("the driver is too old for version 3.3".into()))?;
        let legacy = Legacy::load(&backend);
        let compute = Compute::load(&backend);
        // SAFETY: each backend owns its context. The `true` has glium make it current whenever
        // it is not, so several contexts can live on one thread.
        let glium =
            unsafe { glium::backend::Context::new(backend, true, DebugCallbackBehavior::Ignore) };
        let glium = glium.map_err(|error| Error::NoGl(error.to_string()))?;
        let is_compatibility = matches!(glium.get_opengl_profile(), Some(Profile::Compatibility));
        let legacy = if is_compatibility { legacy } else { None };
        let context = Self {
            glium,
            route,
            library: Rc::default(),
            core,
            legacy,
            compute,
            has_window: false,
            is_interactive: Rc::default(),
            shader_warnings: Rc::default(),
            last_piece: Rc::default(),
            one_pixel: Rc::default(),
        };
        if !context.has_version(3, 3) {
            return Err(Error::NoGl(format!(
                "the driver is too old: it has version {}, and 3.3 is needed",
                context.version()
            )));
        }
        if legacy.is_some() {
            // SAFETY: it makes points what they always are in the core profile.
            context.with_raw_calls(|| unsafe { (core.glEnable)(raw::POINT_SPRITE) });
        }
        Ok(context)
    }

    /// Makes the context current for calls that bypass glium. They must leave its state alone.
    pub(super) fn with_raw_calls<T>(&self, calls: impl FnOnce() -> T) -> T {
        let mut calls = Some(calls);
        let mut outcome = None;
        let run: &mut dyn FnMut() = &mut || outcome = calls.take().map(|calls| calls());
        // SAFETY: glium runs the closure at once, on this thread.
        unsafe { self.glium.exec_in_context(run) };
        outcome.expect("glium ran the calls")
    }

    /// Makes points one pixel wide, for a shader that writes no `gl_PointSize`. glium switches that
    /// variable on for each draw that has it, and never off, and unwritten it has no defined value.
    pub(super) fn ignore_point_size(&self) {
        // SAFETY: glium believes that it is off already.
        self.with_raw_calls(|| unsafe { (self.core.glDisable)(raw::PROGRAM_POINT_SIZE) });
    }

    /// Fails if the driver has run out of memory since the last check.
    pub(super) fn check_memory(&self, what: &str) -> Result<()> {
        // SAFETY: it only reads and clears a flag.
        if self.with_raw_calls(|| unsafe { (self.core.glGetError)() }) == raw::OUT_OF_MEMORY {
            return Err(Error::Failed(format!(
                "out of memory: the OpenGL driver has no room for {what}\nUse a smaller --size or scene, or --mode immediate, which stores nothing."
            )));
        }
        Ok(())
    }

    /// Fails if the system has reset the GPU, which it does when a draw takes too long.
    pub(super) fn check_reset(&self) -> Result<()> {
        if self.glium.is_context_lost() {
            return Err(Error::Failed("the system has reset the GPU, and OpenGL cannot go on\nIf you changed a shader, look for a loop that never ends. Then start the program again.".into()));
        }
        Ok(())
    }

    /// Names the uniforms that got no value in the last frame, if there were any.
    #[doc(hidden)]
    pub fn shader_warning(&self) -> Option<String> {
        let warnings = self.shader_warnings.borrow();
        (!warnings.is_empty()).then(|| warnings.join("\n"))
    }

    pub(super) fn add_shader_warning(&self, warning: String) {
        let mut warnings = self.shader_warnings.borrow_mut();
        if !warnings.contains(&warning) {
            warnings.push(warning);
        }
    }

    pub(crate) fn with_shaders(self, folder: Option<&Path>) -> Self {
        Self { library: Rc::new(ShaderLibrary::new(folder)), ..self }
    }

    /// This context with programs of its own. A program keeps the values of its uniforms, so two
    /// modes that shared one would change each other's counts.
    pub(crate) fn with_own_programs(&self) -> Self {
        self.clone().with_shaders(self.library.folder.as_deref())
    }

    /// The driver's name for what does the drawing, with `(software)` added if that is the CPU.
    pub fn renderer(&self) -> String {
        software::labelled(self.glium.get_opengl_renderer_string())
    }

    /// glium's own context, for a benchmark to compare against. Work done on it is not counted.
    #[doc(hidden)]
    pub fn uncounted(&self) -> &Rc<glium::backend::Context> {
        &self.glium
    }

    pub(crate) fn is_software(&self) -> bool {
        software::is_software(self.glium.get_opengl_renderer_string())
    }

    pub(crate) fn version(&self) -> &str {
        self.glium.get_opengl_version_string()
    }

    fn has_version(&self, major: u8, minor: u8) -> bool {
        *self.glium.get_opengl_version() >= Version(Api::Gl, major, minor)
    }

    pub(crate) fn doubles(&self) -> Doubles {
        Doubles::of(self.glium.get_opengl_renderer_string(), self.has_version(4, 0))
    }

    pub(crate) fn has_compute(&self) -> bool {
        self.has_version(4, 3) && self.compute.is_some()
    }

    /// Whether `glBegin` and display lists are there.
    pub(crate) fn has_legacy(&self) -> bool {
        self.legacy.is_some()
    }

    /// The longest side that a picture or a texture can have.
    pub(crate) fn max_side(&self) -> u32 {
        let (width, height) = self.glium.get_max_viewport_dimensions();
        width.min(height).min(self.glium.get_capabilities().max_texture_size as u32)
    }

    pub(crate) fn check_size(&self, what: &str, size: Size) -> Result<()> {
        check_side(what, size, self.max_side())
    }
}

fn check_side(what: &str, size: Size, limit: u32) -> Result<()> {
    if size.width.max(size.height) > limit {
        return Err(Error::Failed(format!(
            "the {what} is {size}, over this OpenGL driver's limit of {limit} pixels a side\nMake it smaller, or use --mode retained."
        )));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_side_over_the_drivers_limit_is_refused() {
        assert!(check_side("picture", Size::new(4096, 4096), 4096).is_ok());
        let error = check_side("picture", Size::new(10, 4097), 4096).unwrap_err();
        assert!(error.to_string().contains("limit of 4096"));
    }
}

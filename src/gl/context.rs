//! A connection to an OpenGL driver, and what that driver can do.

use crate::{Error, Result, Size};
use glium::backend::Backend;
use glium::debug::DebugCallbackBehavior;
use glium::{Api, CapabilitiesSource, Version};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// An OpenGL 3.3 core context, or a later one. Clones share it.
#[derive(Clone)]
pub struct Context {
    pub(crate) glium: Rc<glium::backend::Context>,
    /// How it was obtained, for `gasket doctor`.
    pub(crate) route: &'static str,
    /// A folder whose files replace the built-in shaders of the same name.
    pub(super) shader_folder: Option<PathBuf>,
}

impl Context {
    /// A context with no window, which needs no display on Linux.
    pub fn headless() -> Result<Self> {
        super::connect::headless()
    }

    pub(super) fn new(backend: impl Backend + 'static, route: &'static str) -> Result<Self> {
        // SAFETY: each backend owns its context. The `true` has glium make it current whenever
        // it is not, so several contexts can live on one thread.
        let glium =
            unsafe { glium::backend::Context::new(backend, true, DebugCallbackBehavior::Ignore) };
        let context = Self {
            glium: glium.map_err(|error| Error::NoGl(error.to_string()))?,
            route,
            shader_folder: None,
        };
        if !context.has_version(3, 3) {
            return Err(Error::NoGl(format!(
                "the driver has version {}, and 3.3 is needed",
                context.version()
            )));
        }
        Ok(context)
    }

    pub(crate) fn with_shaders(self, folder: Option<&Path>) -> Self {
        Self { shader_folder: folder.map(Path::to_owned), ..self }
    }

    /// The driver's name for what does the drawing, with `(software)` added if that is the CPU.
    pub fn renderer(&self) -> String {
        let name = self.glium.get_opengl_renderer_string();
        if self.is_software() { format!("{name} (software)") } else { name.to_owned() }
    }

    /// glium's own context, for a benchmark to compare against. Work done on it is not counted.
    pub fn uncounted(&self) -> &Rc<glium::backend::Context> {
        &self.glium
    }

    pub(crate) fn is_software(&self) -> bool {
        let name = self.glium.get_opengl_renderer_string().to_lowercase();
        ["llvmpipe", "softpipe", "swrast", "swiftshader", "software", "basic render", "gdi generic"]
            .iter()
            .any(|word| name.contains(word))
    }

    pub(crate) fn version(&self) -> &str {
        self.glium.get_opengl_version_string()
    }

    fn has_version(&self, major: u8, minor: u8) -> bool {
        *self.glium.get_opengl_version() >= Version(Api::Gl, major, minor)
    }

    pub(crate) fn has_doubles(&self) -> bool {
        self.has_version(4, 0)
    }

    pub(crate) fn has_compute(&self) -> bool {
        self.has_version(4, 3)
    }

    /// The longest side that a picture or a texture can have.
    pub(crate) fn max_side(&self) -> u32 {
        let (width, height) = self.glium.get_max_viewport_dimensions();
        width.min(height).min(self.glium.get_capabilities().max_texture_size as u32)
    }

    pub(crate) fn check_size(&self, what: &str, size: Size) -> Result<()> {
        check_side(what, size, self.max_side())
    }

    /// Scales an amount of work that a software driver does in about a tenth of a second.
    /// Longer draws are cut up, or they would trip the GPU's watchdog and deafen the window.
    pub(super) fn slice_of(&self, software_amount: usize) -> usize {
        software_amount.max(1) * if self.is_software() { 1 } else { 16 }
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

#[test]
fn a_side_over_the_drivers_limit_is_refused() {
    assert!(check_side("picture", Size::new(4096, 4096), 4096).is_ok());
    let error = check_side("picture", Size::new(10, 4097), 4096).unwrap_err();
    assert!(error.to_string().contains("limit of 4096"));
}

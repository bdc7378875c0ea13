//! The GPU device: a thin layer over glium that counts what passes through it.
//!
//! A [`Context`] is a connection to the driver. A [`Gl`] draws through one into a texture of
//! its own, so the same code serves a window, a file and a test. [`Gl`] has an example.

mod bgra;
mod block;
mod buffer;
mod built_in;
mod checked;
mod compute;
mod connect;
mod context;
mod copies;
mod doubles;
mod draw;
mod foreign;
mod geometry;
mod glsl;
mod includes;
mod interface;
mod legacy;
mod library;
mod pace;
mod pass;
mod presenter;
mod probe;
mod program;
mod raw;
#[doc(hidden)]
pub mod recorder;
mod renderer;
mod screen;
mod shader;
mod software;
mod staging;
mod target;
mod uniform_cache;
mod vertex;
mod wait;

pub use buffer::Buffer;
pub(crate) use connect::{Windowed, open_window, pump_events};
pub use context::Context;
pub(crate) use copies::{InstanceBuffer, SolidMesh};
pub(crate) use doubles::Doubles;
pub(crate) use geometry::Geometry;
pub(crate) use legacy::DisplayList;
pub(crate) use library::BUILT_IN;
pub(crate) use presenter::{Layer, Presenter};
pub(crate) use probe::{PROBE_POINTS, PROBE_SIZE};
pub use program::Program;
pub(crate) use renderer::Renderer;
pub use shader::Shader;
pub use staging::Staging;
pub(crate) use target::Target;
pub use vertex::Point;
pub(crate) use vertex::bytes_on_gpu;

use crate::machine::{Counter, Phase};
use crate::model::Camera;
use crate::{Error, Machine, Picture, Result, Size, View};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// A render target, and the means to draw into it. Clones share it.
///
/// As in OpenGL itself, a call only queues work. [`finish`](Self::finish) waits for it, which a
/// stopwatch needs and a mode does not.
///
/// A mode receives its `Gl` from [`ModeInfo::on_gpu`](crate::ModeInfo::on_gpu). This example makes
/// one, and draws a frame with the built-in shaders.
///
/// ```no_run
/// use gasket_lab::Settings;
/// use gasket_lab::gl::{Context, Gl};
/// use gasket_lab::glium::{index::PrimitiveType, uniform};
///
/// let settings = Settings::from_flags("--points 1000")?;
/// let machine = settings.machine();
/// let gl = Gl::new(&Context::headless()?, &machine);
///
/// // Once: generate the points, and upload them.
/// let points = gl.stage(&settings.scene(&machine).stream(0))?;
/// let buffer = gl.upload(&points)?;
///
/// // In every frame: clear, set the uniforms, and draw.
/// let view = settings.view();
/// let uniforms = uniform! {
///     size: view.size.as_vec2().to_array(),
///     origin: view.origin().to_array(),
///     zoom: view.zoom(),
///     point_size: view.point_size as i32,
///     color: view.color.unit().to_array(),
/// };
/// gl.clear(&view)?;
/// gl.draw(&buffer, PrimitiveType::Points, &*gl.point_program()?, &uniforms)?;
/// assert!(gl.read()?.pixels().contains(&view.color));
/// # Ok::<(), gasket_lab::Error>(())
/// ```
#[derive(Clone)]
pub struct Gl {
    context: Context,
    machine: Machine,
    /// It draws into the last of these.
    targets: Rc<RefCell<Vec<Rc<Target>>>>,
    /// Whether a compute shader writes to them.
    is_for_compute: Rc<Cell<bool>>,
    /// That of the view that was last cleared. Large points take longer to draw.
    point_size: Rc<Cell<u32>>,
    /// The uniforms that the last draw gave no value.
    unset: Rc<RefCell<Vec<String>>>,
    /// Whether large uploads and long draws are cut into pieces. `pace.rs` says why.
    is_paced: bool,
}

impl Gl {
    /// Draws through `context`, and reports to the meter of `machine`.
    pub fn new(context: &Context, machine: &Machine) -> Self {
        Self {
            context: context.clone(),
            machine: machine.clone(),
            targets: Rc::default(),
            is_for_compute: Rc::default(),
            point_size: Rc::new(Cell::new(1)),
            unset: Rc::default(),
            is_paced: false,
        }
    }

    /// Takes on the view's size, and fills every pixel with its background.
    pub fn clear(&self, view: &View) -> Result<()> {
        self.machine.meter.count(Counter::Cleared, 1);
        self.machine.meter.note(Counter::Cleared, || "the GPU's target".into());
        self.context.shader_warnings.take();
        self.point_size.set(view.point_size);
        self.machine.meter.time(Phase::Clear, || {
            let has_depth = matches!(view.camera, Camera::Orbit { .. });
            self.next_target(view.size, has_depth)?.clear(view.background)
        })
    }

    /// Goes on in a target that nothing else is using. A window may be showing the last one.
    fn next_target(&self, size: Size, has_depth: bool) -> Result<Rc<Target>> {
        let mut targets = self.targets.borrow_mut();
        targets.retain(|target| target.size == size && target.depth.is_some() == has_depth);
        let target = match targets.iter().rposition(|target| Rc::strong_count(target) == 1) {
            Some(unused) => targets.remove(unused),
            None if self.is_for_compute.get() => {
                Rc::new(Target::for_compute(&self.context, size, has_depth)?)
            }
            None => Rc::new(Target::new(&self.context, size, has_depth)?),
        };
        targets.push(target.clone());
        Ok(target)
    }

    /// Waits until the GPU has done everything asked of it. A stopwatch calls it before it reads
    /// its clock. A mode need not, and is slower if it does.
    pub fn finish(&self) {
        let meter = &self.machine.meter;
        meter.time(Phase::Draw, || meter.time(Phase::Wait, || self.context.finish()));
        meter.count(Counter::Waited, 1);
        meter.note(Counter::Waited, || "for the stopwatch".into());
    }

    /// Copies the pixels back from the GPU.
    pub fn read(&self) -> Result<Picture> {
        self.machine.meter.note(Counter::Waited, || "to read the pixels back".into());
        self.context.check_reset()?;
        let target = self.target()?;
        self.machine.meter.count(Counter::ReadBack, 4 * target.size.area() as u64);
        Ok(target.read(glam::UVec2::ZERO, target.size))
    }

    /// The context that it draws through.
    pub fn context(&self) -> &Context {
        &self.context
    }

    pub(crate) fn machine(&self) -> &Machine {
        &self.machine
    }

    pub(crate) fn target(&self) -> Result<Rc<Target>> {
        self.targets.borrow().last().cloned().ok_or(Error::NoTarget)
    }
}

/// The driver refused something.
fn failure(task: &str, cause: impl std::fmt::Display) -> Error {
    Error::Failed(format!("OpenGL failed at {task}: {cause}"))
}

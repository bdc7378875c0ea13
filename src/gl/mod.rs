//! The GPU device: a thin layer over glium that counts what passes through it.
//! It may use `model/`, `machine/` and `system/`.
//!
//! A [`Context`] is a connection to the driver. A [`Gl`] draws through one into a texture of
//! its own, so the same code serves a window, a file and a test.

mod buffer;
mod compute;
mod connect;
mod context;
mod copies;
mod geometry;
mod glsl;
mod includes;
mod interface;
mod legacy;
mod library;
mod pace;
mod pass;
mod presenter;
mod raw;
mod renderer;
mod screen;
mod shader;
mod target;
mod trial;

pub(crate) use buffer::bytes_on_gpu;
pub use buffer::{Buffer, Point};
pub(crate) use connect::{Windowed, open_window};
pub use context::Context;
pub(crate) use copies::{InstanceBuffer, SolidMesh};
pub(crate) use geometry::Geometry;
pub(crate) use legacy::DisplayList;
pub(crate) use library::BUILT_IN;
pub(crate) use presenter::{Layer, Presenter};
pub(crate) use renderer::Renderer;
pub use shader::{Program, Shader};
pub(crate) use target::Target;
pub(crate) use trial::{TRIAL_POINTS, TRIAL_SIZE};

use crate::machine::{Stage, Work};
use crate::model::Camera;
use crate::system::text;
use crate::{Error, Machine, Picture, Result, Size, View};
use glium::index::{NoIndices, PrimitiveType};
use glium::uniforms::Uniforms;
use glium::vertex::{MultiVerticesSource, VertexFormat, VerticesSource};
use glium::{DrawParameters, Surface};
use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

/// A render target, and the means to draw into it. Clones share it.
///
/// As in OpenGL itself, a call only queues work. [`finish`](Self::finish) waits for it.
#[derive(Clone)]
pub struct Gl {
    context: Context,
    machine: Machine,
    /// It draws into the last of these.
    targets: Rc<RefCell<Vec<Rc<Target>>>>,
    unset: Rc<RefCell<Vec<String>>>,
}

impl Gl {
    /// Draws through `context`, and reports to the meter of `machine`.
    pub fn new(context: &Context, machine: &Machine) -> Self {
        Self {
            context: context.clone(),
            machine: machine.clone(),
            targets: Rc::default(),
            unset: Rc::default(),
        }
    }

    /// Takes on the view's size, and fills every pixel with its background.
    pub fn clear(&self, view: &View) -> Result<()> {
        self.machine.meter.count(Work::Clear, 1);
        self.machine.meter.note(Work::Clear, || "the GPU's target".into());
        self.context.shader_warning.take();
        self.machine.meter.time(Stage::Clear, || {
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
            None => Rc::new(Target::new(&self.context, size, has_depth)?),
        };
        targets.push(target.clone());
        Ok(target)
    }

    /// One draw call: runs `program` on all the vertices in `buffer`.
    pub fn draw<V: glium::Vertex>(
        &self,
        buffer: &Buffer<V>,
        primitive: PrimitiveType,
        program: &Program,
        uniforms: &impl Uniforms,
    ) -> Result<()> {
        self.draw_with(buffer, primitive, program, uniforms, &DrawParameters::default())
    }

    /// The same, with parameters such as the depth test. Only a 3D view has a depth buffer.
    pub fn draw_with<V: glium::Vertex>(
        &self,
        buffer: &Buffer<V>,
        primitive: PrimitiveType,
        program: &Program,
        uniforms: &impl Uniforms,
        parameters: &DrawParameters<'_>,
    ) -> Result<()> {
        let mut unset: Vec<String> =
            program.glium.uniforms().map(|(name, _)| name.clone()).collect();
        uniforms.visit_values(|given, _| unset.retain(|name| name != given));
        unset.sort();
        self.unset.replace(unset);
        // A lab draws this way, with shaders that its student may have saved a moment ago.
        if self.context.is_interactive.get() && program.speed.0.get().is_none() {
            let small = Self::new(&self.context, &Machine::default());
            small.next_target(TRIAL_SIZE, self.target()?.depth.is_some())?;
            let few = || 0..buffer.len.min(TRIAL_POINTS);
            let draw = || small.draw_part(buffer, few(), primitive, program, uniforms, parameters);
            self.context.try_shaders(|| program.interface.files(), draw)?;
            program.speed.0.set(Some(1.0));
        }
        let whole = 0..buffer.len;
        self.machine.meter.time(Stage::Draw, || {
            self.draw_part(buffer, whole, primitive, program, uniforms, parameters)
        })
    }

    /// The uniforms that the last [`draw`](Self::draw) gave no value, of which OpenGL says nothing.
    pub fn unset_uniforms(&self) -> Vec<String> {
        self.unset.borrow().clone()
    }

    fn draw_part<V: glium::Vertex>(
        &self,
        buffer: &Buffer<V>,
        part: Range<usize>,
        primitive: PrimitiveType,
        program: &Program,
        uniforms: &impl Uniforms,
        parameters: &DrawParameters<'_>,
    ) -> Result<()> {
        self.count_draw(|| describe(primitive, part.len()));
        let vertices = buffer
            .vertices
            .slice(part)
            .ok_or_else(|| failure("drawing", "the vertices are not in the buffer"))?;
        self.submit(vertices, primitive, program, uniforms, parameters)
    }

    /// Gives glium a draw command, and with it the uniforms that `program` has.
    fn submit<'a>(
        &self,
        vertices: impl MultiVerticesSource<'a>,
        primitive: PrimitiveType,
        program: &Program,
        uniforms: &impl Uniforms,
        parameters: &DrawParameters<'_>,
    ) -> Result<()> {
        let sources: Vec<VerticesSource<'a>> = vertices.iter().collect();
        let formats: Vec<VertexFormat> = sources.iter().filter_map(format_of).collect();
        program.interface.check_inputs(&formats)?;
        self.context.warn(program.interface.check_uniforms(uniforms)?);
        let program = &program.glium;
        self.count_command(uniforms, |name| {
            program.get_uniform(name).is_some()
                || program.get_shader_storage_blocks().contains_key(name)
        });
        let drawn = self.target()?.surface()?.draw(
            Sources(sources),
            NoIndices(primitive),
            program,
            uniforms,
            parameters,
        );
        drawn.map_err(|error| failure("drawing", error))
    }

    /// Counts one command, and one for each uniform that goes with it.
    fn count_command(&self, uniforms: &impl Uniforms, is_used: impl Fn(&str) -> bool) {
        let mut used = 0;
        uniforms.visit_values(|name, _| used += usize::from(is_used(name)));
        self.machine.meter.count_uniforms(used);
        self.machine.meter.count_gl_calls(1);
    }

    fn count_draw(&self, detail: impl FnOnce() -> String) {
        self.machine.meter.count(Work::Draw, 1);
        self.machine.meter.note(Work::Draw, detail);
    }

    /// Waits until the GPU has done everything asked of it. Call it before reading a clock.
    pub fn finish(&self) {
        self.machine.meter.time(Stage::Draw, || self.wait());
    }

    fn wait(&self) {
        self.context.glium.finish();
        self.machine.meter.note(Work::Wait, || "until the GPU is done".into());
    }

    /// Copies the pixels back from the GPU.
    pub fn read(&self) -> Result<Picture> {
        self.machine.meter.note(Work::Wait, || "to read the pixels back".into());
        self.context.check_reset()?;
        let target = self.target()?;
        self.machine.meter.count_read_back(4 * target.size.area());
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
        self.targets.borrow().last().cloned().ok_or_else(|| {
            Error::Failed("OpenGL has nothing to draw into yet: call `clear` first".into())
        })
    }
}

fn format_of(source: &VerticesSource<'_>) -> Option<VertexFormat> {
    if let VerticesSource::VertexBuffer(_, format, _) = source { Some(format) } else { None }
}

/// The vertex buffers of one draw call.
struct Sources<'a>(Vec<VerticesSource<'a>>);

impl<'a> MultiVerticesSource<'a> for Sources<'a> {
    type Iterator = std::vec::IntoIter<VerticesSource<'a>>;

    fn iter(self) -> Self::Iterator {
        self.0.into_iter()
    }
}

/// The driver refused something.
fn failure(task: &str, cause: impl std::fmt::Display) -> Error {
    Error::Failed(format!("OpenGL failed at {task}: {cause}"))
}

/// A draw call, for the trace.
fn describe(primitive: PrimitiveType, vertices: usize) -> String {
    let name = format!("{primitive:?}").replace("List", "").to_uppercase();
    format!("{name}, {} vertices", text::count(vertices as u64))
}

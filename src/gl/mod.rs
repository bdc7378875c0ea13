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
mod raw;
mod renderer;
mod screen;
mod shader;
mod target;

pub(crate) use buffer::bytes_on_gpu;
pub use buffer::{Buffer, Point};
pub(crate) use connect::{Windowed, open_window};
pub use context::Context;
pub(crate) use copies::{InstanceBuffer, SolidMesh};
pub(crate) use geometry::Geometry;
pub(crate) use legacy::DisplayList;
pub(crate) use library::BUILT_IN;
pub(crate) use renderer::Renderer;
pub(crate) use screen::Presenter;
pub use shader::{Program, Shader};

use crate::machine::{Stage, Work};
use crate::system::text;
use crate::{Error, Machine, Picture, Result, View};
use glium::index::{NoIndices, PrimitiveType};
use glium::uniforms::Uniforms;
use glium::vertex::{MultiVerticesSource, VertexFormat, VerticesSource};
use glium::{DrawParameters, Surface};
use std::cell::{Ref, RefCell};
use std::ops::Range;
use std::rc::Rc;
use target::Target;

/// A render target, and the means to draw into it. Clones share it.
///
/// As in OpenGL itself, a call only queues work. [`finish`](Self::finish) waits for it.
#[derive(Clone)]
pub struct Gl {
    context: Context,
    machine: Machine,
    target: Rc<RefCell<Option<Target>>>,
    unset: Rc<RefCell<Vec<String>>>,
}

impl Gl {
    /// Draws through `context`, and reports to the meter of `machine`.
    pub fn new(context: &Context, machine: &Machine) -> Self {
        Self {
            context: context.clone(),
            machine: machine.clone(),
            target: Rc::default(),
            unset: Rc::default(),
        }
    }

    /// Takes on the view's size, and fills every pixel with its background.
    pub fn clear(&self, view: &View) -> Result<()> {
        self.machine.meter.count(Work::Clear, 1);
        self.machine.meter.note(Work::Clear, || "the GPU's target".into());
        self.context.shader_warning.take();
        self.machine.meter.time(Stage::Clear, || {
            if !self.target.borrow().as_ref().is_some_and(|target| target.matches_view(view)) {
                self.target.take();
                self.target.replace(Some(Target::new(&self.context, view)?));
            }
            self.target()?.clear(view.background)
        })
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
        Ok(self.target()?.read())
    }

    /// The context that it draws through.
    pub fn context(&self) -> &Context {
        &self.context
    }

    pub(crate) fn machine(&self) -> &Machine {
        &self.machine
    }

    fn target(&self) -> Result<Ref<'_, Target>> {
        Ref::filter_map(self.target.borrow(), Option::as_ref).map_err(|_| {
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

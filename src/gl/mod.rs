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
mod includes;
mod legacy;
mod library;
mod painter;
mod pass;
mod raw;
mod shader;
mod target;

pub(crate) use buffer::bytes_on_gpu;
pub use buffer::{Buffer, Point};
pub(crate) use connect::{Windowed, open_window};
pub use context::Context;
pub(crate) use copies::{Places, Solid};
pub(crate) use geometry::Geometry;
pub(crate) use legacy::DisplayList;
pub(crate) use library::BUILT_IN;
pub(crate) use painter::Painter;
pub use shader::{Program, Shader};

use crate::machine::{Stage, Work};
use crate::system::text;
use crate::{Error, Machine, Picture, Result, View};
use glium::index::{NoIndices, PrimitiveType};
use glium::uniforms::Uniforms;
use glium::vertex::MultiVerticesSource;
use glium::{DrawError, DrawParameters, Surface};
use std::cell::{Ref, RefCell};
use std::ops::Range;
use std::rc::Rc;
use target::Target;

/// A place to draw with OpenGL. Clones share it.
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
        self.machine.meter.note(Work::Clear, || "the GPU's target".into());
        self.machine.meter.time(Stage::Clear, || {
            if !self.target.borrow().as_ref().is_some_and(|target| target.suits(view)) {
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
        let mut unset: Vec<String> = program.0.uniforms().map(|(name, _)| name.clone()).collect();
        uniforms.visit_values(|given, _| unset.retain(|name| name != given));
        unset.sort();
        self.unset.replace(unset);
        let whole = 0..buffer.len;
        self.machine.meter.time(Stage::Draw, || {
            self.draw_part(buffer, whole, primitive, program, uniforms, &DrawParameters::default())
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
        self.issue(vertices, primitive, program, uniforms, parameters)
    }

    /// Hands glium a draw command, and with it the uniforms that `program` has.
    fn issue<'a>(
        &self,
        vertices: impl MultiVerticesSource<'a>,
        primitive: PrimitiveType,
        program: &Program,
        uniforms: &impl Uniforms,
        parameters: &DrawParameters<'_>,
    ) -> Result<()> {
        self.count_command(uniforms, |name| {
            program.0.get_uniform(name).is_some()
                || program.0.get_shader_storage_blocks().contains_key(name)
        });
        let drawn = self.target()?.surface()?.draw(
            vertices,
            NoIndices(primitive),
            &program.0,
            uniforms,
            parameters,
        );
        drawn.map_err(|error| match error {
DrawError::UniformTypeMismatch { name, expected } => failure("drawing", format!(
"the shader declares the uniform `{name}` as {expected:?}, and it was given a value of another type\nA float takes an f32, a vec2 an [f32; 2], a vec3 an [f32; 3], and an int an i32."
)),
DrawError::AttributeMissing => failure("drawing", "the vertex shader has an `in` that the vertices have no field for"),
DrawError::AttributeTypeMismatch => failure("drawing", "an `in` of the vertex shader has another type than the vertices' field of that name"),
other => failure("drawing", other),
})
    }

    /// Counts one command, and one for each uniform that goes with it.
    fn count_command(&self, uniforms: &impl Uniforms, is_used: impl Fn(&str) -> bool) {
        let mut calls = 1;
        uniforms.visit_values(|name, _| calls += usize::from(is_used(name)));
        self.machine.meter.count_gl_calls(calls);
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

    pub(crate) fn context(&self) -> &Context {
        &self.context
    }

    pub(crate) fn machine(&self) -> &Machine {
        &self.machine
    }

    pub(crate) fn target(&self) -> Result<Ref<'_, Target>> {
        Ref::filter_map(self.target.borrow(), Option::as_ref).map_err(|_| {
            Error::Failed("OpenGL has nothing to draw into yet: call `clear` first".into())
        })
    }
}

/// The driver refused something.
pub(crate) fn failure(task: &str, cause: impl std::fmt::Display) -> Error {
    Error::Failed(format!("OpenGL failed at {task}: {cause}"))
}

/// A draw call, for the trace.
fn describe(primitive: PrimitiveType, vertices: usize) -> String {
    let name = format!("{primitive:?}").replace("List", "").to_uppercase();
    format!("{name}, {} vertices", text::count(vertices as u64))
}

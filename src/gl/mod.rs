//! The GPU device: a thin layer over glium that counts what passes through it.
//! It may use `model/`, `machine/` and `system/`.
//!
//! A [`Context`] is a connection to the driver. A [`Gl`] draws through one into a texture of
//! its own, so the same code serves a window, a file and a test.

mod buffer;
mod compute;
mod connect;
mod context;
mod geometry;
mod painter;
mod shader;
mod target;

pub use buffer::{Buffer, Point};
pub(crate) use connect::{Windowed, open_window};
pub use context::Context;
pub(crate) use geometry::Geometry;
pub(crate) use painter::Painter;
pub use shader::{Program, Shader};

use crate::machine::{Stage, Work};
use crate::system::text;
use crate::{Error, Machine, Picture, Result, View};
use glium::index::{NoIndices, PrimitiveType};
use glium::uniforms::Uniforms;
use glium::{DrawParameters, Surface};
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
}

impl Gl {
    /// Draws through `context`, and reports to the meter of `machine`.
    pub fn new(context: &Context, machine: &Machine) -> Self {
        Self { context: context.clone(), machine: machine.clone(), target: Rc::default() }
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
        let whole = 0..buffer.len;
        self.machine.meter.time(Stage::Draw, || {
            self.draw_part(buffer, whole, primitive, program, uniforms, &DrawParameters::default())
        })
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
        self.count_draw(|| {
            let name = format!("{primitive:?}").replace("List", "").to_uppercase();
            format!("{name}, {} vertices", text::count(part.len() as u64))
        });
        let vertices = buffer
            .vertices
            .slice(part)
            .ok_or_else(|| failure("drawing", "the vertices are not in the buffer"))?;
        let drawn = self.target()?.surface()?.draw(
            vertices,
            NoIndices(primitive),
            &program.0,
            uniforms,
            parameters,
        );
        drawn.map_err(|error| failure("drawing", format!("{error:?}")))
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

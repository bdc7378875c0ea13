//! The GPU device of the web page, which takes the place of `gl/` there.
//!
//! It has only what `gpu.rs`, `gpu_general.rs` and `gpu_stream.rs` need for points in the plane and
//! for the Mandelbrot set, under the same names, so those files run on it unchanged. It counts
//! what `gl/` counts. The calls of WebGL2 itself are behind [`Driver`].

// It may use `store/`, `scene/` and the layers below them.

mod buffer;
mod context;
#[path = "../gl/doubles.rs"]
mod doubles;
mod driver;
mod general;
pub(crate) mod glium;
mod program;
#[path = "../gl/software.rs"]
mod software;
#[path = "../gl/staging.rs"]
mod staging;

pub(crate) use buffer::bytes_on_gpu;
pub use buffer::{Buffer, Point};
pub use context::Context;
pub use driver::{Driver, Id, Value};
pub(crate) use general::{Geometry, Renderer};
pub use glium::index::PrimitiveType;
pub(crate) use program::Program;

use crate::machine::{Counter, Phase};
use crate::system::text;
use crate::{Color, Machine, Picture, Result, Size, View};
use buffer::Vertex;
use std::cell::Cell;
use std::rc::Rc;

/// Draws through a [`Context`], and reports to a machine's meter.
#[derive(Clone)]
pub struct Gl {
    context: Context,
    machine: Machine,
    /// The size of the picture that was last cleared.
    size: Rc<Cell<Size>>,
}

impl Gl {
    pub(crate) fn new(context: &Context, machine: &Machine) -> Self {
        Self { context: context.clone(), machine: machine.clone(), size: Rc::default() }
    }

    pub(crate) fn clear(&self, view: &View) -> Result<()> {
        let meter = &self.machine.meter;
        meter.count(Counter::Cleared, 1);
        meter.note(Counter::Cleared, || "the GPU's target".into());
        self.size.set(view.size);
        meter.time(Phase::Clear, || self.context.driver().clear(view.size, view.background));
        Ok(())
    }

    pub(crate) fn point_program(&self) -> Result<Rc<Program>> {
        self.context.program("points")
    }

    /// One draw call: runs `program` on all the vertices in `buffer`.
    pub(crate) fn draw<V: Vertex>(
        &self,
        buffer: &Buffer<V>,
        primitive: PrimitiveType,
        program: &Program,
        uniforms: &[(&'static str, Value)],
    ) -> Result<()> {
        let meter = &self.machine.meter;
        let driver = self.context.driver();
        meter.time(Phase::Draw, || {
            driver.bind(program.id, buffer.id, V::ATTRIBUTES);
            for &(name, value) in uniforms {
                if program.set(name, value) {
                    driver.set_uniform(program.id, name, value);
                    meter.count(Counter::Uniforms, 1);
                }
            }
            driver.draw_arrays(primitive, buffer.len);
        });

        // The only triangles are those of a field, whose primitives are its pixels.
        let primitives = match primitive {
            PrimitiveType::Points => buffer.len,
            PrimitiveType::TrianglesList => self.size.get().area(),
        };
        meter.count(Counter::Drawn, primitives as u64);
        meter.count(Counter::DrawCalls, 1);
        meter.count(Counter::GlCalls, uniforms.len() as u64 + 1);
        meter.note(Counter::DrawCalls, || format!("{} vertices", text::count(buffer.len as u64)));
        Ok(())
    }

    /// Copies the pixels back. All the panes share one canvas, so it must follow the frame at once.
    pub(crate) fn read(&self) -> Result<Picture> {
        let size = self.size.get();
        let mut bytes = vec![[0; 4]; size.area()];
        self.context.driver().read_pixels(size, bytes.as_flattened_mut());
        self.context.check_lost()?;
        // WebGL's first row is the bottom one.
        Ok(Picture::from_fn(size, |x, y| {
            let [r, g, b, _] = bytes[size.index(x, size.height - 1 - y)];
            Color::from_bytes([r, g, b])
        }))
    }

    /// The page keeps its scenes small, so no draw is cut into pieces.
    pub(crate) fn paced(&self) -> Self {
        self.clone()
    }

    pub(crate) fn context(&self) -> &Context {
        &self.context
    }

    pub(crate) fn machine(&self) -> &Machine {
        &self.machine
    }
}

//! The GPU device of the web page, which takes the place of `gl/` there.
//!
//! It has only what `gpu.rs`, `gpu_general.rs` and `gpu_stream.rs` need for points in the plane and
//! for the Mandelbrot set, under the same names, so those files run on it unchanged. It counts
//! what `gl/` counts. The calls of WebGL2 itself are behind [`Driver`].

mod buffer;
mod context;
#[path = "../gl/doubles.rs"]
#[allow(clippy::duplicate_mod)]
mod doubles;
mod driver;
mod general;
pub(crate) mod glium;
mod program;
#[path = "../gl/software.rs"]
#[allow(clippy::duplicate_mod)]
mod software;
#[path = "../gl/staging.rs"]
#[allow(clippy::duplicate_mod)]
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

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::RefCell;

    /// Stands in for a browser. It has one buffer, and its picture has a red bottom row.
    #[derive(Clone, Default)]
    struct Browser {
        buffer: Rc<RefCell<Vec<u8>>>,
        bytes_sent: Rc<Cell<u64>>,
        uniforms_set: Rc<Cell<u64>>,
    }

    impl Driver for Browser {
        fn renderer(&self) -> String {
            "a stand-in".into()
        }
        fn is_lost(&self) -> bool {
            false
        }
        fn link(&self, vertex: &str, fragment: &str) -> std::result::Result<Id, String> {
            let is_webgl =
                [vertex, fragment].iter().all(|text| text.starts_with("#version 300 es\n"));
            if is_webgl { Ok(0) } else { Err("the version is wrong".into()) }
        }
        fn create_buffer(&self, bytes: &[u8], _: bool) -> Id {
            self.buffer.replace(vec![0; bytes.len()]);
            self.write_buffer(0, 0, bytes);
            0
        }
        fn write_buffer(&self, _: Id, offset: usize, bytes: &[u8]) {
            self.buffer.borrow_mut()[offset..][..bytes.len()].copy_from_slice(bytes);
            self.bytes_sent.update(|sent| sent + bytes.len() as u64);
        }
        fn set_uniform(&self, _: Id, _: &'static str, _: Value) {
            self.uniforms_set.update(|count| count + 1);
        }
        fn read_pixels(&self, size: Size, bytes: &mut [u8]) {
            bytes.iter_mut().step_by(4).take(size.width as usize).for_each(|red| *red = 255);
        }
        fn delete_program(&self, _: Id) {}
        fn delete_buffer(&self, _: Id) {}
        fn clear(&self, _: Size, _: Color) {}
        fn bind(&self, _: Id, _: Id, _: &[&str]) {}
        fn draw_arrays(&self, _: PrimitiveType, _: usize) {}
        fn flush(&self) {}
    }

    #[test]
    fn the_meter_counts_what_reaches_the_browser() {
        let browser = Browser::default();
        let machine = Machine::default();
        let gl = Gl::new(&Context::new(browser.clone()), &machine);
        let points = |numbers: &[f32]| -> Vec<Point> {
            numbers.iter().map(|&number| bytemuck::cast([number; 2])).collect()
        };
        let (_buffer, costs) = machine.meter.measure(|| {
            let mut buffer = gl.upload_changing(&points(&[1.0, 2.0, 3.0])).unwrap();
            for (new, zoom) in [([4.0, 5.0], 1.0), ([6.0, 7.0], 2.0)] {
                buffer.overwrite_oldest(&points(&new)).unwrap();
                let uniforms = [("zoom", Value::Float(zoom)), ("point_size", Value::Int(1))];
                gl.draw(&buffer, PrimitiveType::Points, &gl.point_program().unwrap(), &uniforms)
                    .unwrap();
            }
            buffer
        });
        assert_eq!(
            *browser.buffer.borrow(),
            bytemuck::cast_slice::<_, u8>(&points(&[7.0, 5.0, 6.0]))
        );
        assert_eq!((browser.bytes_sent.get(), browser.uniforms_set.get()), (56, 3));
        assert_eq!((costs.uploaded_bytes, costs.uniforms), (56, 3));
        assert_eq!((costs.draw_calls, costs.drawn, costs.gpu_bytes), (2, 6, 24));
    }

    #[test]
    fn the_browsers_first_row_is_the_pictures_last() {
        let gl = Gl::new(&Context::new(Browser::default()), &Machine::default());
        gl.size.set(Size::new(2, 2));
        assert_eq!(gl.read().unwrap().pixels(), [0, 0, 0xff0000, 0xff0000].map(Color));
    }
}

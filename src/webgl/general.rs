//! What `gpu_general.rs` and `gpu_stream.rs` draw with: the Mandelbrot set, and stored points.

use super::buffer::Corner;
use super::glium::uniform;
use super::{Buffer, Gl, Point, PrimitiveType};
use crate::machine::Counter;
use crate::model::{Field, Kind, Palette};
use crate::{Error, Result, Store, Stream, View};

/// A scene's primitives in the GPU's memory.
pub struct Geometry {
    gl: Gl,
    contents: Contents,
}

enum Contents {
    Nothing,
    Points(Buffer<Point>),
    Field(Field, Buffer<Corner>),
}

fn only_native() -> Error {
    Error::Failed("only the native program can draw this scene on the GPU".into())
}

impl Geometry {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), contents: Contents::Nothing }
    }

    /// A field's only geometry is two triangles that cover the picture.
    pub fn fill(&mut self, stream: &Stream<'_>) -> Result<()> {
        let Kind::Field(field) = stream.kind() else { return Err(only_native()) };
        self.contents = Contents::Nothing;
        self.gl.machine.meter.count(Counter::Generated, 2);
        self.contents = Contents::Field(field, self.gl.upload(&field.corners())?);
        Ok(())
    }

    /// Uploads all the points of `store` in place of what was here.
    pub fn fill_from(&mut self, store: &Store) -> Result<()> {
        self.contents = Contents::Nothing;
        self.contents = Contents::Points(self.gl.upload(bytemuck::cast_slice(store.points()))?);
        Ok(())
    }

    /// Only an animation adds points, and the page has none on the GPU.
    pub fn append(&mut self, _: &Stream<'_>) -> Result<()> {
        Err(only_native())
    }

    /// Points in the plane change in `gpu.rs`, and the page has no others.
    pub fn overwrite_oldest(&mut self, _: &Stream<'_>) -> Result<()> {
        Err(only_native())
    }
}

/// Chooses the shaders and the uniforms for a [`Geometry`].
pub struct Renderer(Gl);

impl Renderer {
    pub fn new(gl: &Gl) -> Self {
        Self(gl.clone())
    }

    /// Queues the draw call for all of `geometry`.
    pub fn draw(&mut self, geometry: &Geometry, view: &View) -> Result<()> {
        let gl = &self.0;
        match &geometry.contents {
            Contents::Nothing => {}
            Contents::Points(points) => {
                let uniforms = uniform! {
                    size: view.size.as_vec2().to_array(),
                    origin: view.origin().to_array(),
                    zoom: view.zoom(),
                    point_size: view.point_size as i32,
                    color: view.color.unit().to_array(),
                };
                gl.draw(points, PrimitiveType::Points, &*gl.point_program()?, &uniforms)?;
            }
            Contents::Field(field, corners) => {
                let uniforms = uniform! {
                    limit: field.iterations as i32,
                    cycles: i32::from(view.palette == Palette::Cycle),
                };
                let program = gl.context.program("mandelbrot")?;
                gl.draw(corners, PrimitiveType::TrianglesList, &program, &uniforms)?;
            }
        }
        Ok(())
    }
}

//! Lab 05, task 3: a mode as many tutorials write it.
//! Once it is fixed, it uploads once, and lets the vertex shader move the points.

use gasket_lab::gl::{Buffer, Gl, Point, Program};
use gasket_lab::glium::{index::PrimitiveType, uniform};
use gasket_lab::{Mode, Picture, Result, Scene, View};

pub struct Tutorial {
    gl: Gl,
    program: Program,
    vertices: Option<Buffer<Point>>,
}

impl Tutorial {
    pub fn new(gl: &Gl, program: Program) -> Self {
        Self { gl: gl.clone(), program, vertices: None }
    }
}

impl Mode for Tutorial {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        let mut vertices = Vec::new();
        scene.stream(0).for_each_point(|point| vertices.push(Point { position: point.into() }));
        self.vertices = Some(self.gl.upload(&vertices)?);
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        let Some(buffer) = &self.vertices else { return Ok(()) };
        let uniforms = uniform! {
            size: view.size.as_vec2().to_array(),
            origin: view.origin().to_array(),
            zoom: view.zoom(),
            color: view.color.unit().to_array(),
        };
        self.gl.clear(view)?;
        self.gl.draw(buffer, PrimitiveType::Points, &self.program, &uniforms)
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}

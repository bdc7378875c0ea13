//! Lab 05: upload once. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::gl::{Buffer, Gl, Point, Program};
use gasket_lab::glium::{index::PrimitiveType, uniform};
use gasket_lab::{Mode, Picture, Result, Scene, View};

pub struct Gpu {
    gl: Gl,
    /// labs/shaders/points.vert and points.frag, compiled.
    program: Program,
    /// The points, in the GPU's memory. It is `None` until `prepare` is called.
    buffer: Option<Buffer<Point>>,
}

impl Gpu {
    pub fn new(gl: &Gl, program: Program) -> Self {
        Self { gl: gl.clone(), program, buffer: None }
    }
}

impl Mode for Gpu {
    /// Task 1. The scene changed. Generate its round 0, and upload that to the GPU.
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        todo!("task 1")
    }

    /// Task 2. It is time for a frame. Clear, set the uniforms, and draw.
    fn display(&mut self, view: &View) -> Result<()> {
        let Some(buffer) = &self.buffer else { return Ok(()) };
        let uniforms = uniform! {
            size: view.size.as_vec2().to_array(),
            // Three more go here.
        };
        todo!("task 2")
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}

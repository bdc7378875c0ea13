//! GPU mode: generate once, and transfer to a vertex buffer. A frame is then a draw call.
//!
//! When the view moves, only uniforms change. The geometry never crosses the bus again.

use super::listing::{GENERATE, GL_CLEAR, Line, SET_UNIFORMS, UPLOAD, UPLOAD_NEW};
use crate::gl::{Geometry, Gl, Renderer, bytes_on_gpu};
use crate::{Counter, Mode, ModeInfo, Picture, Result, Scene, View};

pub struct Gpu {
    gl: Gl,
    buffer: Geometry,
    /// The shaders, and the uniforms that a view gives them.
    renderer: Renderer,
}

impl Gpu {
    pub fn new(gl: &Gl, renderer: Renderer) -> Self {
        Self { gl: gl.clone(), buffer: Geometry::new(gl), renderer }
    }
}

impl Mode for Gpu {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.buffer.fill(&scene.stream(0))
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.gl.clear(view)?;
        self.renderer.draw(&self.buffer, view)
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }

    fn extend(&mut self, scene: &Scene, known: u64) -> Result<()> {
        self.buffer.append(&scene.stream(0).skip(known))
    }

    fn replace_oldest(&mut self, scene: &Scene, count: u64) -> Result<()> {
        self.buffer.overwrite_oldest(&scene.stream(0).last(count))
    }
}

pub static INFO: ModeInfo = ModeInfo {
    path: Some("buffer"),
    summary: "Generate once, transfer to a vertex buffer, and make one draw call",
    bytes_kept: bytes_on_gpu,
    file: "src/mode/gpu.rs",
    once: &[GENERATE.for_a_field("generate two triangles"), UPLOAD],
    on_change: UPLOAD_NEW,
    every_frame: &[
        GL_CLEAR,
        SET_UNIFORMS,
        Line::new("draw: glDrawArrays", Counter::DrawCalls)
            .for_a_field("shade pixels: glDrawArrays"),
    ],
    ..ModeInfo::on_gpu("gpu", &|gl| Ok(Box::new(Gpu::new(gl, Renderer::new(gl)))))
};

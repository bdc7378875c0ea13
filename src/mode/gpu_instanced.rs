//! Instancing: upload the small solid of `gpu_each.rs`, and the positions of its copies as well.
//!
//! The loop over the copies then runs on the GPU, so a frame is one draw call again.

use super::listing::{GL_CLEAR, Line, SET_UNIFORMS};
use crate::gl::{Gl, InstanceBuffer, Renderer, SolidMesh};
use crate::{Counter, Mode, ModeInfo, Picture, Result, Scene, View};

pub struct GpuInstanced {
    gl: Gl,
    buffers: Option<(SolidMesh, InstanceBuffer)>,
    renderer: Renderer,
}

impl GpuInstanced {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), buffers: None, renderer: Renderer::new(gl) }
    }
}

impl Mode for GpuInstanced {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        let copies = scene.copies()?;
        let solid = SolidMesh::upload(&self.gl, &copies)?;
        self.buffers = Some((solid, InstanceBuffer::upload(&self.gl, &copies.positions)?));
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.gl.clear(view)?;
        let Some((solid, positions)) = &self.buffers else { return Ok(()) };
        self.renderer.draw_instanced(solid, positions, view)
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}

pub static INFO: ModeInfo = ModeInfo {
    path: Some("instanced"),
    label: "gpu instanced",
    summary: "Upload that solid and the copies' positions, and make one call",
    fits: |scene| scene.instances.is_some(),
    file: "src/mode/gpu_instanced.rs",
    once: &[
        Line::new("generate solid, positions", Counter::Generated),
        Line::new("upload: glBufferData", Counter::Uploaded),
    ],
    every_frame: &[
        GL_CLEAR,
        SET_UNIFORMS,
        Line::new("draw: glDrawArraysInstanced", Counter::DrawCalls),
    ],
    ..ModeInfo::on_gpu("gpu", &|gl| Ok(Box::new(GpuInstanced::new(gl))))
};

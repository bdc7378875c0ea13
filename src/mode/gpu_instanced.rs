//! Instancing: upload the small solid of `gpu_each.rs`, and the positions of its copies as well.
//!
//! The loop over the copies then runs on the GPU, so a frame is one draw call again.

use crate::gl::{Gl, InstanceBuffer, Renderer, SolidMesh};
use crate::{Counter, Line, Mode, ModeInfo, Picture, Result, Scene, View};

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

const ONCE: &[Line] = &[
    Line::new("generate solid, positions", Counter::Generated),
    Line::new("upload: glBufferData", Counter::Uploaded),
];
const EVERY_FRAME: &[Line] = &[
    Line::new("clear: glClear", Counter::Cleared),
    Line::new("set uniforms: glUniform", Counter::Uniforms),
    Line::new("draw: glDrawArraysInstanced", Counter::DrawCalls),
];

/// This mode's row in the table of modes.
pub static INFO: ModeInfo = ModeInfo::on_gpu("gpu", &|gl| Ok(Box::new(GpuInstanced::new(gl))))
    .with_extra_path("instanced", "gpu instanced")
    .with_summary("Upload that solid and the copies' positions, and make one call")
    .only_for(|scene| scene.instances.is_some())
    .with_listing(file!(), ONCE, EVERY_FRAME);

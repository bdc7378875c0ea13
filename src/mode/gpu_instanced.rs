//! Instancing: upload the small solid of `gpu_each.rs`, and the positions of its copies as well.
//!
//! The loop over the copies then runs on the GPU, so a frame is one draw call again.

use crate::gl::{Gl, InstanceBuffer, Renderer, SolidMesh};
use crate::{Mode, Picture, Result, Scene, View};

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

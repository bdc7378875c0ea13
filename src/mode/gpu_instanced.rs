//! Instancing: upload the small solid of `gpu_each.rs`, and the places of its copies as well.
//!
//! The loop over the copies then runs on the GPU, so a frame is one draw call again.

use crate::gl::{Gl, Painter, Places, Solid};
use crate::{Mode, Picture, Result, Scene, View};

pub struct GpuInstanced {
    gl: Gl,
    buffers: Option<(Solid, Places)>,
    painter: Painter,
}

impl GpuInstanced {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), buffers: None, painter: Painter::new(gl) }
    }
}

impl Mode for GpuInstanced {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        let copies = scene.copies()?;
        let solid = Solid::upload(&self.gl, &copies)?;
        self.buffers = Some((solid, Places::upload(&self.gl, &copies.places)?));
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.gl.clear(view)?;
        let Some((solid, places)) = &self.buffers else { return Ok(()) };
        self.painter.draw_instanced(solid, places, view)
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}

//! A fractal solid is many copies of one small solid. Upload that once, and keep the positions in
//! RAM.
//!
//! The upload is tiny, and the cost is a draw call for every copy in every frame.

use crate::gl::{Gl, Renderer, SolidMesh};
use crate::{Mode, Picture, Result, Scene, Store, View};

pub struct GpuEach {
    gl: Gl,
    solid: Option<SolidMesh>,
    positions: Store,
    renderer: Renderer,
}

impl GpuEach {
    pub fn new(gl: &Gl) -> Self {
        Self {
            gl: gl.clone(),
            solid: None,
            positions: Store::new(gl.machine()),
            renderer: Renderer::new(gl),
        }
    }
}

impl Mode for GpuEach {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        let copies = scene.copies()?;
        self.solid = Some(SolidMesh::upload(&self.gl, &copies)?);
        self.positions.fill(&copies.positions)
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.gl.clear(view)?;
        let Some(solid) = &self.solid else { return Ok(()) };
        self.renderer.draw_each(solid, &self.positions, view)
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}

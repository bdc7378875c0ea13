//! What most of the world calls immediate mode: generate in every frame, and give OpenGL each
//! vertex with a call of its own, between `glBegin` and `glEnd`. Nothing is kept anywhere.

use crate::gl::{Gl, Renderer};
use crate::{Mode, Picture, Result, Scene, View};

pub struct GpuBeginEnd {
    gl: Gl,
    /// The rule for making primitives, not the primitives.
    scene: Option<Scene>,
    renderer: Renderer,
}

impl GpuBeginEnd {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), scene: None, renderer: Renderer::new(gl) }
    }
}

impl Mode for GpuBeginEnd {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.scene = Some(scene.clone());
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.gl.clear(view)?;
        let Some(scene) = &self.scene else { return Ok(()) };
        self.renderer.draw_by_calls(&scene.stream(0), view)
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}

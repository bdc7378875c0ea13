//! The commonest mistake in tutorials: fill the vertex buffer inside the frame loop.
//!
//! The picture is the same as in `gpu.rs`. Only the counters tell the two apart.

use crate::gl::{Geometry, Gl, Renderer};
use crate::{Mode, Picture, Result, Scene, Store, View};

pub struct GpuStream {
    gl: Gl,
    store: Store,
    buffer: Geometry,
    renderer: Renderer,
}

impl GpuStream {
    pub fn new(gl: &Gl, renderer: Renderer) -> Self {
        Self {
            gl: gl.clone(),
            store: Store::new(gl.machine()),
            buffer: Geometry::new(gl),
            renderer,
        }
    }
}

impl Mode for GpuStream {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.store.fill(&scene.stream(0))
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.buffer.fill_from(&self.store)?; // The mistake: this belongs in `prepare`.
        self.gl.clear(view)?;
        self.renderer.draw(&self.buffer, view)
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }

    fn extend(&mut self, scene: &Scene, known: u64) -> Result<()> {
        self.store.append(&scene.stream(0).skip(known))
    }
}

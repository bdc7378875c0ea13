//! Where retained mode began: make the calls of `gpu_begin_end.rs` once, while the driver records
//! them in a display list. A frame is then one call, which plays the list.

use crate::gl::{DisplayList, Gl, Renderer};
use crate::{Mode, Picture, Result, Scene, View};

pub struct GpuList {
    gl: Gl,
    list: DisplayList,
    renderer: Renderer,
}

impl GpuList {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), list: DisplayList::new(gl), renderer: Renderer::new(gl) }
    }
}

impl Mode for GpuList {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.list.record(&scene.stream(0))
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.gl.clear(view)?;
        self.renderer.call_list(&self.list, view)
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}

//! The commonest mistake in tutorials: fill the vertex buffer inside the frame loop.
//!
//! The picture is the same as in `gpu.rs`. Only the counters tell the two apart.

use super::listing::{GENERATE, GL_CLEAR, Line, SET_UNIFORMS, STORE, STORE_NEW};
use crate::gl::{Geometry, Gl, Renderer, bytes_on_gpu};
use crate::{Counter, Mode, ModeInfo, Picture, Result, Scene, Store, View};

pub struct GpuStream {
    gl: Gl,
    store: Store,
    buffer: Geometry,
    renderer: Renderer,
}

impl GpuStream {
    pub fn new(gl: &Gl) -> Self {
        let (store, buffer) = (Store::new(gl.machine()), Geometry::new(gl));
        Self { gl: gl.clone(), store, buffer, renderer: Renderer::new(gl) }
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

    fn replace_oldest(&mut self, scene: &Scene, count: u64) -> Result<()> {
        self.store.overwrite_oldest(&scene.stream(0).last(count))
    }
}

pub static INFO: ModeInfo = ModeInfo {
    path: Some("stream"),
    label: "gpu stream",
    summary: "Upload again every frame",
    fits: |scene| !scene.is_field(),
    bytes_kept: bytes_on_gpu,
    file: "src/mode/gpu_stream.rs",
    once: &[GENERATE, STORE],
    on_change: STORE_NEW,
    every_frame: &[
        Line::new("upload: glBufferData", Counter::Uploaded),
        GL_CLEAR,
        SET_UNIFORMS,
        Line::new("draw: glDrawArrays", Counter::DrawCalls),
    ],
    ..ModeInfo::on_gpu("gpu", &|gl| Ok(Box::new(GpuStream::new(gl))))
};

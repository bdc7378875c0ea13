//! Where retained mode began: make the calls of `gpu_begin_end.rs` once, while the driver records
//! them in a display list. A frame is then one call, which plays the list.

use super::listing::{GENERATE, GL_CLEAR, Line, SET_UNIFORMS};
use crate::gl::{Context, DisplayList, Gl, Renderer, bytes_on_gpu};
use crate::machine::Work;
use crate::{Counter, Mode, ModeInfo, Picture, Result, Scene, View};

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

pub static INFO: ModeInfo = ModeInfo {
    path: Some("list"),
    label: "gpu list",
    summary: "Record those calls once, and call the display list (not on macOS)",
    needs: Some(("a compatibility context", Context::has_legacy)),
    fits: |scene| !scene.is_field(),
    bytes_kept: bytes_on_gpu,
    file: "src/mode/gpu_list.rs",
    once: &[
        GENERATE.timed_in(Work::Transfer),
        Line::new("record them: glNewList", Counter::Uploaded),
    ],
    every_frame: &[
        GL_CLEAR,
        SET_UNIFORMS,
        Line::new("play the list: glCallList", Counter::DrawCalls),
    ],
    ..ModeInfo::on_gpu("gpu", &|gl| Ok(Box::new(GpuList::new(gl))))
};

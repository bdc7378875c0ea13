//! Where retained mode began: make the calls of `gpu_begin_end.rs` once, while the driver records
//! them in a display list. A frame is then one call, which plays the list.

use crate::gl::{Context, DisplayList, Gl, Renderer};
use crate::machine::Phase;
use crate::{Counter, Line, Mode, ModeInfo, Picture, Result, Scene, View};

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

const ONCE: &[Line] = &[
    Line::new("generate the #s", Counter::Generated).timed_in(Phase::Upload),
    Line::new("record them: glNewList", Counter::Uploaded),
];
const EVERY_FRAME: &[Line] = &[
    Line::new("clear: glClear", Counter::Cleared),
    Line::new("set uniforms: glUniform", Counter::Uniforms),
    Line::new("play the list: glCallList", Counter::DrawCalls),
];

/// This mode's row in the table of modes.
pub static INFO: ModeInfo = ModeInfo::on_gpu("gpu", &|gl| Ok(Box::new(GpuList::new(gl))))
    .with_extra_path("list", "gpu list")
    .with_summary("Record those calls once, and call the display list (not on macOS)")
    .needing("a compatibility context", Context::has_legacy)
    .only_for(|scene| !scene.is_field())
    .keeping_primitives()
    .with_listing(file!(), ONCE, EVERY_FRAME);

//! What most of the world calls immediate mode: generate in every frame, and give OpenGL each
//! vertex with a call of its own, between `glBegin` and `glEnd`. Nothing is kept anywhere,
//! so it shimmers as `immediate.rs` does.

use crate::gl::{Context, Gl, Renderer};
use crate::machine::Phase;
use crate::{Counter, Line, Mode, ModeInfo, Picture, Result, Scene, View};

pub struct GpuBeginEnd {
    gl: Gl,
    /// The rule for making primitives, not the primitives.
    scene: Option<Scene>,
    frame: u64,
    renderer: Renderer,
}

impl GpuBeginEnd {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), scene: None, frame: 0, renderer: Renderer::new(gl) }
    }
}

impl Mode for GpuBeginEnd {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.scene = Some(scene.clone());
        self.frame = 0;
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.gl.clear(view)?;
        if let Some(scene) = &self.scene {
            self.renderer.draw_by_calls(&scene.stream(self.frame), view)?;
        }
        self.frame += 1;
        Ok(())
    }

    fn picture(&mut self) -> Result<Picture> {
        self.gl.read()
    }
}

const ONCE: &[Line] = &[Line::new("keep only the rule", Counter::Prepared)];
const EVERY_FRAME: &[Line] = &[
    Line::new("clear: glClear", Counter::Cleared),
    Line::new("for each #:", Counter::Generated),
    Line::new(" generate it", Counter::Generated).timed_in(Phase::Draw),
    Line::new(" send it: glVertex", Counter::Uploaded).timed_in(Phase::Draw),
];

/// This mode's row in the table of modes.
pub static INFO: ModeInfo = ModeInfo::on_gpu("gpu", &|gl| Ok(Box::new(GpuBeginEnd::new(gl))))
    .with_extra_path("begin-end", "gpu begin-end")
    .with_summary("Generate every frame, with a glVertex call for each vertex (not on macOS)")
    .needing("a compatibility context", Context::has_legacy)
    .only_for(|scene| !scene.is_field())
    .with_listing(file!(), ONCE, EVERY_FRAME);

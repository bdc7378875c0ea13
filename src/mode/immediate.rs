//! Immediate mode: plot each primitive as it is generated, and keep nothing.
//!
//! Every frame pays for generation again, and makes new random choices, so the picture shimmers.

use super::listing::{CLEAR, KEEP_RULE, Line};

use crate::{Canvas, Counter, Machine, Mode, ModeInfo, Picture, Result, Scene, View};

pub struct Immediate {
    /// The rule for making primitives, not the primitives.
    scene: Option<Scene>,
    frame: u64,
    screen: Canvas,
}

impl Immediate {
    pub fn new(machine: &Machine) -> Self {
        Self { scene: None, frame: 0, screen: Canvas::new(machine) }
    }
}

impl Mode for Immediate {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.scene = Some(scene.clone());
        self.frame = 0;
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.screen.clear(view);
        if let Some(scene) = &self.scene {
            self.screen.draw(&scene.stream(self.frame), view)?;
        }
        self.frame += 1;
        Ok(())
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.screen.picture())
    }
}

pub static INFO: ModeInfo = ModeInfo {
    summary: "Generate and plot every frame; keep nothing",
    file: "src/mode/immediate.rs",
    once: &[KEEP_RULE],
    every_frame: &[
        CLEAR,
        Line::new("for each #:", Counter::Generated),
        Line::new(" generate it", Counter::Generated),
        Line::new(" plot it", Counter::Plotted),
    ],
    ..ModeInfo::on_cpu("immediate", &|machine| Ok(Box::new(Immediate::new(machine))))
};

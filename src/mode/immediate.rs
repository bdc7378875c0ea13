//! Immediate mode: plot each primitive as it is generated, and keep nothing.
//!
//! Every frame pays for generation again, and makes new random choices, so the picture shimmers.

use crate::{Canvas, Machine, Mode, Picture, Result, Scene, View};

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

//! Lab 02: plot it and forget it. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::{Canvas, Machine, Mode, Picture, Result, Scene, View};

pub struct Immediate {
    /// The rule for making points. It is `None` until `prepare` is called.
    scene: Option<Scene>,
    /// The round of random choices that the next frame uses.
    round: u64,
    canvas: Canvas,
}

impl Immediate {
    pub fn new(machine: &Machine) -> Self {
        Self { scene: None, round: 0, canvas: Canvas::new(machine) }
    }
}

impl Mode for Immediate {
    /// Task 1. The scene changed. Remember it, and start again from round 0.
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        todo!("task 1")
    }

    /// Task 2. It is time for a frame. Clear, and then plot each point as it is generated.
    fn display(&mut self, view: &View) -> Result<()> {
        let Some(scene) = &self.scene else { return Ok(()) };
        todo!("task 2")
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.canvas.picture())
    }
}

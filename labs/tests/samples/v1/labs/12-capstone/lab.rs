//! Lab 12: a fourth mode. Read README.md in this folder first.

use gasket_lab::{Canvas, Machine, Mode, Picture, Result, Scene, View};

pub struct Accumulating {
    scene: Option<Scene>,
    canvas: Canvas,
    /// The view that the canvas shows, or `None` if what is on it is worthless.
    shown: Option<View>,
    /// How many rounds the canvas holds.
    rounds: u64,
}

impl Accumulating {
    pub fn new(machine: &Machine) -> Self {
        Self { scene: None, canvas: Canvas::new(machine), shown: None, rounds: 0 }
    }
}

impl Mode for Accumulating {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.scene = Some(scene.clone());
        self.shown = None;
        Ok(())
    }

    fn display(&mut self, view: &View) -> Result<()> {
        let Some(scene) = &self.scene else { return Ok(()) };
        if self.shown.as_ref() != Some(view) {
            self.canvas.clear(view);
            self.shown = Some(view.clone());
            self.rounds = 0;
        }
        self.canvas.draw(&scene.stream(self.rounds), view)?;
        self.rounds += 1;
        Ok(())
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.canvas.picture())
    }
}

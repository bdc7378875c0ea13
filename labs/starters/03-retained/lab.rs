//! Lab 03: generate once. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use gasket_lab::{Canvas, Machine, Mode, Picture, Result, Scene, Store, View};

pub struct Retained {
    /// Every point of the scene, as it was generated.
    store: Store,
    /// The points, plotted.
    plotted: Canvas,
    /// The view that `plotted` shows, or `None` if it is out of date.
    plotted_view: Option<View>,
    /// What the window shows.
    screen: Canvas,
}

impl Retained {
    pub fn new(machine: &Machine) -> Self {
        Self {
            store: Store::new(machine),
            plotted: Canvas::new(machine),
            plotted_view: None,
            screen: Canvas::new(machine),
        }
    }

    /// Task 2. Makes `plotted` show the stored points in `view`.
    fn replot(&mut self, view: &View) {
        todo!("task 2")
    }
}

impl Mode for Retained {
    /// Task 1. The scene changed. Store its round 0, in place of the old points.
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        todo!("task 1")
    }

    /// Task 3. It is time for a frame. Replot only if you must, and then blit to the screen.
    fn display(&mut self, view: &View) -> Result<()> {
        todo!("task 3")
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.screen.picture())
    }
}

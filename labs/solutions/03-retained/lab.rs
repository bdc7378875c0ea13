//! Lab 03: generate once. Read README.md in this folder first.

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
        self.plotted.clear(view);
        for (x, y) in self.store.points().iter().filter_map(|&point| view.pixel_of(point)) {
            self.plotted.plot(x, y, view.color);
        }
        self.plotted_view = Some(view.clone());
    }
}

impl Mode for Retained {
    /// Task 1. The scene changed. Store its round 0, in place of the old points.
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.store.clear();
        scene.stream(0).for_each_point(|point| self.store.push(point));
        self.plotted_view = None;
        Ok(())
    }

    /// Task 3. It is time for a frame. Replot only if you must, and then blit to the screen.
    fn display(&mut self, view: &View) -> Result<()> {
        if self.plotted_view.as_ref() != Some(view) {
            self.replot(view);
        }
        self.screen.blit(&self.plotted);
        Ok(())
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.screen.picture())
    }
}

//! Retained mode: generate once and store. A frame is then a blit of the picture.
//!
//! When the view moves, the picture is plotted again from the store, with nothing generated.

use crate::{Canvas, Machine, Mode, Picture, Result, Scene, Store, View};

pub struct Retained {
    store: Store,
    picture: Canvas,
    /// The view that `picture` shows, if it is up to date.
    plotted: Option<View>,
    screen: Canvas,
}

impl Retained {
    pub fn new(machine: &Machine) -> Self {
        Self {
            store: Store::new(machine),
            picture: Canvas::new(machine),
            plotted: None,
            screen: Canvas::new(machine),
        }
    }
}

impl Mode for Retained {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.plotted = None;
        self.store.fill(&scene.stream(0))
    }

    fn display(&mut self, view: &View) -> Result<()> {
        if self.plotted.take().as_ref() != Some(view) {
            self.picture.clear(view);
            self.picture.draw(&self.store, view)?;
        }
        self.plotted = Some(view.clone());
        self.screen.blit(&self.picture);
        Ok(())
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.screen.picture())
    }

    fn extend(&mut self, scene: &Scene, known: u64) -> Result<()> {
        self.plotted = None;
        self.store.append(&scene.stream(0).skip(known))
    }
}

//! Retained mode: generate once and store. A frame is then a blit of the picture.
//!
//! When the view moves, the picture is plotted again from the store, with nothing generated.
//! That is two ideas: storing, which `retained_replot.rs` has alone, and caching the picture.

use super::listing::{GENERATE, Line, STORE, STORE_NEW};
use crate::model::Kind;
use crate::{Canvas, Counter, Machine, Mode, ModeInfo, Picture, Result, Scene, Store, View};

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

    fn replace_oldest(&mut self, scene: &Scene, count: u64) -> Result<()> {
        self.plotted = None;
        self.store.overwrite_oldest(&scene.stream(0).last(count))
    }
}

pub static INFO: ModeInfo = ModeInfo {
    path: Some("blit"),
    summary: "Generate once, store, and keep the picture too",
    bytes_kept: Kind::bytes,
    file: "src/mode/retained.rs",
    once: &[GENERATE, STORE],
    on_change: STORE_NEW,
    every_frame: &[
        Line::new("if anything changed:", Counter::Plotted),
        Line::new(" clear", Counter::Cleared),
        Line::new(" plot the stored #s", Counter::Plotted),
        Line::new("copy the picture", Counter::Blitted),
    ],
    ..ModeInfo::on_cpu("retained", &|machine| Ok(Box::new(Retained::new(machine))))
};

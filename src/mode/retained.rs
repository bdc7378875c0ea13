//! Retained mode with a cached picture: generate once and store. A frame is then a blit of the picture.
//!
//! When the view moves, the picture is plotted again from the store, with nothing generated.
//! Compare it with `retained_replot.rs`: the one difference is that the picture is cached too.

use crate::{Canvas, Counter, Line, Machine, Mode, ModeInfo, Picture, Result, Scene, Store, View};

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
        if self.plotted.as_ref() != Some(view) {
            // The window can cancel a long `draw`. The picture is then unfinished, and shows no view.
            self.plotted = None;
            self.picture.clear(view);
            self.picture.draw(&self.store, view)?;
            self.plotted = Some(view.clone());
        }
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

const ONCE: &[Line] = &[
    Line::new("generate the #s", Counter::Generated),
    Line::new("store them in RAM", Counter::Stored),
];
const ON_UPDATE: &[Line] = &[
    Line::new("generate the new #s", Counter::Generated),
    Line::new("store only those", Counter::Stored),
];
/// The test in the first line runs in every frame, as the blit does, so they share a counter.
const EVERY_FRAME: &[Line] = &[
    Line::new("if anything changed:", Counter::Blitted),
    Line::new(" clear", Counter::Cleared),
    Line::new(" plot the stored #s", Counter::Plotted),
    Line::new("copy the picture", Counter::Blitted),
];

/// This mode's row in the table of modes.
pub static INFO: ModeInfo =
    ModeInfo::on_cpu("retained", &|machine| Ok(Box::new(Retained::new(machine))))
        .with_path("blit")
        .with_summary("Generate once, store, and cache the picture too")
        .keeping_primitives()
        .with_listing(file!(), ONCE, EVERY_FRAME)
        .with_update_listing(ON_UPDATE);

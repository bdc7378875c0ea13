//! The lecture's retained mode: generate once and store. Every frame plots the stored points.
//!
//! Compare it with `immediate.rs`: the one difference is where `draw` gets its primitives from.

use gasket_lab::{
    Canvas, Counter, Line, Machine, Mode, ModeInfo, Picture, Result, Scene, Store, View,
};

pub struct Replot {
    /// The primitives, not the rule for making them.
    store: Store,
    screen: Canvas,
}

impl Replot {
    pub fn new(machine: &Machine) -> Self {
        Self { store: Store::new(machine), screen: Canvas::new(machine) }
    }
}

impl Mode for Replot {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.store.fill(&scene.stream(0))
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.screen.clear(view);
        self.screen.draw(&self.store, view)
    }

    fn picture(&mut self) -> Result<Picture> {
        Ok(self.screen.picture())
    }

    fn extend(&mut self, scene: &Scene, known: u64) -> Result<()> {
        self.store.append(&scene.stream(0).skip(known))
    }

    fn replace_oldest(&mut self, scene: &Scene, count: u64) -> Result<()> {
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
const EVERY_FRAME: &[Line] = &[
    Line::new("clear", Counter::Cleared),
    Line::new("for each stored #:", Counter::Plotted),
    Line::new(" plot it", Counter::Plotted),
];

/// This mode's row in the table of modes.
pub static INFO: ModeInfo =
    ModeInfo::on_cpu("retained", &|machine| Ok(Box::new(Replot::new(machine))))
        .with_path("replot")
        .with_label("retained replot")
        .with_summary("Generate once, store, and plot again in every frame")
        .keeping_primitives()
        .with_listing(file!(), ONCE, EVERY_FRAME)
        .with_update_listing(ON_UPDATE);

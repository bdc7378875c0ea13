//! The lecture's retained mode: generate once and store. Every frame plots the stored points.
//!
//! Compare it with `immediate.rs`: the one difference is where `draw` gets its primitives from.

use super::listing::{CLEAR, GENERATE, Line, STORE, STORE_NEW};
use crate::model::Kind;
use crate::{Canvas, Counter, Machine, Mode, ModeInfo, Picture, Result, Scene, Store, View};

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

pub static INFO: ModeInfo = ModeInfo {
    path: Some("replot"),
    label: "retained replot",
    summary: "Generate once, store, and plot again in every frame",
    bytes_kept: Kind::bytes,
    file: "src/mode/retained_replot.rs",
    once: &[GENERATE, STORE],
    on_change: STORE_NEW,
    every_frame: &[
        CLEAR,
        Line::new("for each stored #:", Counter::Plotted),
        Line::new(" plot it", Counter::Plotted),
    ],
    ..ModeInfo::on_cpu("retained", &|machine| Ok(Box::new(Replot::new(machine))))
};

//! Keeps the window's frame up to date, and paints only the regions of it that have changed.

use super::backdrop::Backdrop;
use super::gui::Drawing;
use crate::gl::Layer;
use crate::model::Region;
use crate::{Color, Picture};

/// What is in the frame now.
#[derive(Default)]
pub struct Contents {
    backdrop: Backdrop,
    /// The text and the controls, which lie over the backdrop.
    drawing: Drawing,
}

impl Contents {
    /// Takes a new backdrop, and a new drawing if there is one. Returns the regions that differ.
    pub fn replace(&mut self, backdrop: Backdrop, drawing: Option<Drawing>) -> Vec<Region> {
        let mut changes = backdrop.changes_since(&self.backdrop);
        self.backdrop = backdrop;
        if let Some(drawing) = drawing {
            for region in drawing.changes_since(&self.drawing) {
                if !changes.iter().any(|larger| larger.contains(region)) {
                    changes.push(region);
                }
            }
            self.drawing = drawing;
        }
        let window = Region::whole(self.backdrop.window);
        changes.iter().filter_map(|region| region.intersect(window)).collect()
    }

    /// Paints these regions of a frame, which takes on the window's size.
    pub fn paint(&self, frame: &mut Picture, regions: &[Region]) {
        if frame.size != self.backdrop.window {
            frame.reset(self.backdrop.window, Color::BLACK);
        }
        for &region in regions {
            self.backdrop.paint(frame, region);
            self.drawing.paint(frame, region);
        }
    }

    pub fn backdrop(&self) -> &Backdrop {
        &self.backdrop
    }

    pub fn layers(&self) -> Vec<Layer> {
        self.backdrop.layers()
    }
}

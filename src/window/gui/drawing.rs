//! All that egui has drawn, ready to be painted, and where that differs from its last drawing.
//!
//! The window is cut into tiles. Each tile has a hash of the pieces that touch it, in their order.
//! If a tile's hash is the same as before, then so are its pixels.

use super::paint::{Atlas, Piece};
use crate::model::Region;
use crate::{Picture, Size};
use egui::epaint::ClippedPrimitive;
use glam::UVec2;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

/// The side of a tile, in pixels.
const TILE: u32 = 32;

#[derive(Default)]
pub struct Drawing {
    window: Size,
    pieces: Vec<Piece>,
    atlas: Rc<Atlas>,
    /// One for each tile, row by row.
    hashes: Vec<u64>,
}

impl Drawing {
    /// `scale` is the pixels to one of egui's points.
    pub fn new(
        primitives: &[ClippedPrimitive],
        atlas: Rc<Atlas>,
        window: Size,
        scale: f32,
    ) -> Self {
        let mut pieces = Vec::new();
        for primitive in primitives {
            Piece::cut(primitive, &atlas, window, scale, &mut pieces);
        }

        let tiles = tiles_of(window);
        let mut hashes = vec![0u64; tiles.area()];
        for piece in &pieces {
            let mut hasher = DefaultHasher::new();
            piece.hash(&mut hasher);
            let hash = hasher.finish();
            let Region { start, end } = piece.bounds;
            for y in start.y / TILE..end.y.div_ceil(TILE) {
                for x in start.x / TILE..end.x.div_ceil(TILE) {
                    let tile = &mut hashes[tiles.index(x, y)];
                    *tile = tile.wrapping_mul(31).wrapping_add(hash);
                }
            }
        }
        Self { window, pieces, atlas, hashes }
    }

    /// The tiles that differ from those of an earlier drawing. Neighbours are joined.
    /// A tile may reach past the edge of the window.
    pub fn changes_since(&self, old: &Self) -> Vec<Region> {
        if self.window != old.window || self.atlas.edition != old.atlas.edition {
            return vec![Region::whole(self.window)];
        }
        let tiles = tiles_of(self.window);
        let mut changes: Vec<Region> = Vec::new();
        for y in 0..tiles.height {
            let differs = |x: u32| self.hashes[tiles.index(x, y)] != old.hashes[tiles.index(x, y)];
            let columns: Vec<u32> = (0..tiles.width).filter(|&x| differs(x)).collect();
            for run in columns.chunk_by(|a, b| a + 1 == *b) {
                let corner = UVec2::new(run[0], y) * TILE;
                let run = Region::new(corner, Size::new(run.len() as u32 * TILE, TILE));
                let is_above =
                    |it: &&mut Region| it.columns() == run.columns() && it.end.y == run.start.y;
                match changes.iter_mut().find(is_above) {
                    Some(above) => above.end = run.end,
                    None => changes.push(run),
                }
            }
        }
        changes
    }

    /// Paints one region of the frame.
    pub fn paint(&self, frame: &mut Picture, region: Region) {
        for piece in &self.pieces {
            if let Some(part) = piece.bounds.intersect(region) {
                piece.paint(frame, &self.atlas, part);
            }
        }
    }
}

/// How many tiles a window has across and down.
fn tiles_of(window: Size) -> Size {
    Size::new(window.width.div_ceil(TILE), window.height.div_ceil(TILE))
}

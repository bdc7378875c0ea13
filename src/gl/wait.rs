//! What the code that runs a mode needs between frames: to send the queued work, and to wait for it.

use super::pace::Piece;
use super::{Context, failure};
use crate::Result;
use glium::{Surface, Texture2d};

impl Context {
    /// Sends the queued calls to the GPU, as showing a frame would, and does not wait. Without this,
    /// a driver may skip a draw whose picture the next frame clears.
    pub(crate) fn flush(&self) {
        self.glium.flush();
    }

    /// Waits until the GPU has done all its work. It fails if the system has reset the GPU.
    pub(crate) fn wait(&self) -> Result<()> {
        self.finish();
        self.check_reset()
    }

    /// Clears one pixel, and waits. A driver with nothing in its queue may answer a wait by itself,
    /// but this always goes to the GPU and back.
    pub(crate) fn make_round_trip(&self) -> Result<()> {
        let mut one_pixel = self.one_pixel.borrow_mut();
        let texture = match one_pixel.take() {
            Some(texture) => texture,
            None => Texture2d::empty(&self.glium, 1, 1)
                .map_err(|error| failure("making a texture", error))?,
        };
        one_pixel.insert(texture).as_surface().clear_color(0.0, 0.0, 0.0, 1.0);
        self.wait()
    }

    /// `glFinish`. If the GPU was drawing a piece of a paced draw, this returns that piece's speed.
    pub(super) fn finish(&self) -> Option<f64> {
        self.glium.finish();
        self.last_piece.take().and_then(Piece::end)
    }
}

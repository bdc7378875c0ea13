//! Staging: vertices wait in RAM between being generated and being uploaded.

use super::{Gl, Point};
use crate::{Result, Store, Stream};
use std::ops::Deref;

/// Points that have been generated into RAM, on their way to the GPU. [`Gl::stage`] makes them.
///
/// Use it as a `&[Point]`, and drop it after the upload. Unlike a [`Store`], it is not kept from
/// frame to frame, so a trace calls this work `stage`.
pub struct Staging(Store);

impl Gl {
    /// Generates the 2D points of `stream` into RAM, ready for [`upload`](Self::upload).
    ///
    /// Pushing each point onto a `Vec` gives the same points. This also uses the machine's threads,
    /// and keeps to `--max-memory`.
    pub fn stage(&self, stream: &Stream<'_>) -> Result<Staging> {
        Store::staging(&self.machine, stream).map(Staging)
    }
}

impl Deref for Staging {
    type Target = [Point];

    fn deref(&self) -> &[Point] {
        bytemuck::cast_slice(self.0.points())
    }
}

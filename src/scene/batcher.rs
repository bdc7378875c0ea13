//! Collects points into batches, for a rule that has no SIMD version.
//!
//! The tuned rasteriser takes many points at a time. The plain kernel does not use this.

use crate::model::{Batch, Kind, Sink};

const BATCH_SIZE: usize = 256;

/// The last batch is passed on when it is dropped.
pub struct PointBatcher<'a, const D: usize> {
    sink: Sink<'a>,
    points: [[f32; D]; BATCH_SIZE],
    len: usize,
}

impl<'a, const D: usize> PointBatcher<'a, D> {
    pub fn new(sink: Sink<'a>) -> Self {
        Self { sink, points: [[0.0; D]; BATCH_SIZE], len: 0 }
    }

    #[inline(always)]
    pub fn push(&mut self, point: [f32; D]) {
        self.points[self.len] = point;
        self.len += 1;
        if self.len == BATCH_SIZE {
            self.flush();
        }
    }

    fn flush(&mut self) {
        let kind = if D == 2 { Kind::Points } else { Kind::Points3 };
        let numbers = self.points[..std::mem::take(&mut self.len)].as_flattened();
        (self.sink)(Batch::from_words(kind, bytemuck::cast_slice(numbers)));
    }
}

impl<const D: usize> Drop for PointBatcher<'_, D> {
    fn drop(&mut self) {
        if self.len > 0 && !std::thread::panicking() {
            self.flush();
        }
    }
}

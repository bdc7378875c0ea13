//! A rectangle of pixels inside a picture.

use super::Size;
use glam::UVec2;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Region {
    /// Its top left pixel.
    pub start: UVec2,
    /// One column and one row past its bottom right pixel.
    pub end: UVec2,
}

impl Region {
    pub fn new(corner: UVec2, size: Size) -> Self {
        Self { start: corner, end: corner + UVec2::new(size.width, size.height) }
    }

    pub fn whole(size: Size) -> Self {
        Self::new(UVec2::ZERO, size)
    }

    pub fn of(columns: Range<u32>, rows: Range<u32>) -> Self {
        Self {
            start: UVec2::new(columns.start, rows.start),
            end: UVec2::new(columns.end, rows.end),
        }
    }

    pub fn columns(self) -> Range<u32> {
        self.start.x..self.end.x
    }

    pub fn rows(self) -> Range<u32> {
        self.start.y..self.end.y
    }

    pub fn size(self) -> Size {
        Size::new(self.columns().len() as u32, self.rows().len() as u32)
    }

    pub fn contains(self, other: Self) -> bool {
        self.start.cmple(other.start).all() && other.end.cmple(self.end).all()
    }

    /// The pixels that are in both, if there are any.
    #[inline]
    pub fn intersect(self, other: Self) -> Option<Self> {
        let start = self.start.max(other.start);
        let end = self.end.min(other.end);
        start.cmplt(end).all().then_some(Self { start, end })
    }
}

//! Animated GIF, looping for ever.

use crate::{Picture, Size};
use std::io;

/// Hundredths of a second that each frame stays.
const DELAY: u16 = 5;

/// Frames are compressed as they come, so a long animation takes little memory.
pub struct GifEncoder(gif::Encoder<Vec<u8>>);

impl GifEncoder {
    pub fn new(size: Size) -> io::Result<Self> {
        let mut encoder = gif::Encoder::new(Vec::new(), size.width as u16, size.height as u16, &[])
            .map_err(io::Error::other)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(io::Error::other)?;
        Ok(Self(encoder))
    }

    /// A frame of up to 256 colours is exact. One with more gets the nearest 256.
    pub fn add(&mut self, picture: &Picture) -> io::Result<()> {
        let frame = gif::Frame::from_rgb_speed(
            picture.size.width as u16,
            picture.size.height as u16,
            &picture.rgb_bytes(),
            10,
        );
        self.0.write_frame(&gif::Frame { delay: DELAY, ..frame }).map_err(io::Error::other)
    }

    pub fn finish(self) -> io::Result<Vec<u8>> {
        self.0.into_inner().map_err(io::Error::other)
    }
}

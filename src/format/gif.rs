//! Animated GIF, looping for ever.

use crate::{Color, Picture};
use std::io;

/// Hundredths of a second that each frame stays.
const DELAY: u16 = 5;

/// Frames are compressed as they come, so a long animation takes little memory.
#[derive(Default)]
pub struct GifEncoder(Vec<gif::Frame<'static>>);

impl GifEncoder {
    /// A frame of up to 256 colours is exact. One with more gets the nearest 256.
    pub fn add(&mut self, picture: &Picture) {
        let width = picture.size.width as u16;
        let height = picture.size.height as u16;
        let mut frame = gif::Frame::from_rgb_speed(width, height, &picture.rgb_bytes(), 10);
        frame.make_lzw_pre_encoded();
        self.0.push(gif::Frame { delay: DELAY, ..frame });
    }

    /// Pictures that mostly stay the same. A frame holds only the pixels that have changed.
    pub fn of_changes(pictures: &[Picture], hundredths: u16) -> Self {
        let frame = |(k, picture): (usize, &Picture)| {
            let before = k.checked_sub(1).map_or(&[][..], |k| &pictures[k].pixels);
            let pixel = |(index, color): (usize, &Color)| match color.bytes() {
                _ if before.get(index) == Some(color) => [0; 4],
                [r, g, b] => [r, g, b, 255],
            };
            let mut bytes: Vec<u8> = picture.pixels.iter().enumerate().flat_map(pixel).collect();
            let width = picture.size.width as u16;
            let height = picture.size.height as u16;
            let mut frame = gif::Frame::from_rgba_speed(width, height, &mut bytes, 10);
            frame.make_lzw_pre_encoded();
            gif::Frame { delay: hundredths, dispose: gif::DisposalMethod::Keep, ..frame }
        };
        Self(pictures.iter().enumerate().map(frame).collect())
    }

    pub fn write(&self, file: &mut dyn io::Write) -> io::Result<()> {
        let (width, height) = self.0.first().map_or((0, 0), |frame| (frame.width, frame.height));
        let encoded = gif::Encoder::new(file, width, height, &[]).and_then(|mut encoder| {
            encoder.set_repeat(gif::Repeat::Infinite)?;
            self.0.iter().try_for_each(|frame| encoder.write_lzw_pre_encoded_frame(frame))?;
            encoder.into_inner().map(drop)
        });
        encoded.map_err(io::Error::other)
    }
}

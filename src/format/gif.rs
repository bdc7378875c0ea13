//! Animated GIF, looping for ever.

use super::Output;
use crate::{Error, Picture, Result};
use std::fs::File;
use std::io::{self, BufWriter, Seek};

/// From 1 to 30: how much of its accuracy the search for 256 colours gives up for speed.
const QUANTIZER_SPEED: i32 = 10;

/// Each frame is written as it comes, so an animation of any length takes the memory of one.
/// The frames go to a file with no name, and the output is replaced only when all are there.
pub struct GifEncoder<'a> {
    output: &'a Output,
    /// The first frame starts it, because a GIF begins with its size.
    encoder: Option<gif::Encoder<BufWriter<File>>>,
    /// Hundredths of a second that each frame stays.
    delay: u16,
    /// The picture that [`add_changes`](Self::add_changes) was last given.
    previous: Picture,
}

impl<'a> GifEncoder<'a> {
    /// The delay for twenty frames a second.
    pub const USUAL_DELAY: u16 = 5;

    pub fn new(output: &'a Output, delay: u16) -> Self {
        Self { output, encoder: None, delay, previous: Picture::default() }
    }

    /// A frame of up to 256 colours is exact. One with more gets the nearest 256.
    pub fn add(&mut self, picture: &Picture) -> Result<()> {
        let width = picture.size.width as u16;
        let height = picture.size.height as u16;
        let bytes = picture.rgb_bytes();
        self.write(gif::Frame::from_rgb_speed(width, height, &bytes, QUANTIZER_SPEED))
    }

    /// For pictures that mostly stay the same: the frame is transparent where nothing has changed.
    pub fn add_changes(&mut self, picture: Picture) -> Result<()> {
        let mut bytes = Vec::with_capacity(4 * picture.pixels.len());
        for (index, color) in picture.pixels.iter().enumerate() {
            let [r, g, b] = color.bytes();
            let is_unchanged = self.previous.pixels.get(index) == Some(color);
            bytes.extend(if is_unchanged { [0; 4] } else { [r, g, b, 255] });
        }
        let width = picture.size.width as u16;
        let height = picture.size.height as u16;
        self.previous = picture;
        self.write(gif::Frame::from_rgba_speed(width, height, &mut bytes, QUANTIZER_SPEED))
    }

    fn write(&mut self, mut frame: gif::Frame<'_>) -> Result<()> {
        frame.delay = self.delay;
        frame.dispose = gif::DisposalMethod::Keep;
        self.encode(&frame).map_err(|error| self.failure(error))
    }

    fn encode(&mut self, frame: &gif::Frame<'_>) -> std::result::Result<(), gif::EncodingError> {
        let encoder = match &mut self.encoder {
            Some(encoder) => encoder,
            None => {
                let file = BufWriter::new(self.output.scratch_file()?);
                let mut encoder = gif::Encoder::new(file, frame.width, frame.height, &[])?;
                encoder.set_repeat(gif::Repeat::Infinite)?;
                self.encoder.insert(encoder)
            }
        };
        encoder.write_frame(frame)
    }

    /// Ends the animation, and puts it in the output's place.
    pub fn finish(mut self) -> Result<()> {
        let Some(encoder) = self.encoder.take() else {
            return Err(Error::Failed("no frame was drawn, so there is no GIF".into()));
        };
        let buffered = encoder.into_inner().map_err(|error| self.failure(error))?;
        self.output.write(|destination| {
            let mut file = buffered.into_inner()?;
            file.rewind()?;
            io::copy(&mut file, destination).map(drop)
        })
    }

    fn failure(&self, error: gif::EncodingError) -> Error {
        Error::writing(self.output.path(), io::Error::other(error))
    }
}

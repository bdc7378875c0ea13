//! PNG, with the command that draws the picture again.

use super::Output;
use crate::{Picture, Result};
use std::io::{self, Write};
use std::path::Path;

const KEYWORD: &str = "Comment";

pub fn write(file: &mut dyn Write, picture: &Picture, command: Option<&str>) -> io::Result<()> {
    let mut encoder = png::Encoder::new(file, picture.size.width, picture.size.height);
    encoder.set_color(png::ColorType::Rgb);
    match command {
        // More programs show tEXt, but only iTXt can hold any file name.
        Some(command) if command.is_ascii() => {
            encoder.add_text_chunk(KEYWORD.into(), command.into())?
        }
        Some(command) => encoder.add_itxt_chunk(KEYWORD.into(), command.into())?,
        None => {}
    }
    let mut writer = encoder.write_header()?;
    // Row by row, so that a large picture is not held twice.
    let mut rows = writer.stream_writer_with_size(1 << 20)?;
    for row in picture.pixels.chunks(picture.size.width.max(1) as usize) {
        rows.write_all(&row.iter().flat_map(|color| color.bytes()).collect::<Vec<u8>>())?;
    }
    rows.finish()?;
    Ok(writer.finish()?)
}

impl Picture {
    /// Writes the picture as a PNG file, whole or not at all.
    #[doc(hidden)]
    pub fn save_png(&self, path: &Path) -> Result<()> {
        Output::reserve(path)?.write(|file| write(file, self, None))
    }
}

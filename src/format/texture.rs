//! Reads the picture that `--texture` names.

use crate::{Color, Error, Picture, Result, Size};
use image::{DynamicImage, ImageDecoder, ImageReader};
use std::path::Path;

/// Enough for any phone's photograph, and 256 MiB in memory.
const MAX_SIDE: u32 = 8192;

pub fn load(name: &Path) -> Result<Picture> {
    if name == Path::new("checker") {
        let square = |x: u32, y: u32| {
            if (x / 32 + y / 32).is_multiple_of(2) { Color(0xfff4d6) } else { Color(0x2f7fd8) }
        };
        return Ok(Picture::from_fn(Size::new(256, 256), square));
    }
    read(name).map_err(|cause| {
        let cause = cause.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
        Error::Failed(format!("cannot use {} as a texture: {cause}\nGive a PNG or JPEG of at most {MAX_SIDE} pixels a side, or `checker`.", name.display()))
    })
}

fn read(path: &Path) -> std::result::Result<Picture, Box<dyn std::error::Error>> {
    let mut decoder = ImageReader::open(path)?.with_guessed_format()?.into_decoder()?;
    // The header alone gives the size, so nothing huge is unpacked.
    let (width, height) = decoder.dimensions();
    if width.max(height) > MAX_SIDE || width.min(height) == 0 {
        return Err(format!("it is {width}x{height}").into());
    }
    let orientation = decoder.orientation()?;
    let mut image = DynamicImage::from_decoder(decoder)?;
    image.apply_orientation(orientation);
    let image = image.into_rgba8();
    // What is transparent shows as white paper.
    Ok(Picture::from_fn(Size::new(image.width(), image.height()), |x, y| {
        let [r, g, b, opacity] = image.get_pixel(x, y).0;
        Color::from_unit(
            glam::Vec3::ONE.lerp(Color::from_bytes([r, g, b]).unit(), f32::from(opacity) / 255.0),
        )
    }))
}

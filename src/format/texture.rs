//! Reads the picture that `--texture` names.

use crate::{Color, Error, Picture, Result, Size};
use glam::Vec3;
use jpeg_decoder::PixelFormat;
use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, Read as _, Seek};
use std::path::Path;

/// Enough for any phone's photograph, and 256 MiB in memory.
const MAX_SIDE: u32 = 8192;

type Read<T> = std::result::Result<T, Box<dyn std::error::Error>>;
/// The pixels as they are stored, and the EXIF block that may say how to rotate them.
type Stored = (Picture, Option<Vec<u8>>);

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

fn read(path: &Path) -> Read<Picture> {
    let mut file = BufReader::new(File::open(path)?);
    let (picture, exif) = match file.fill_buf()? {
        [0x89, b'P', b'N', b'G', ..] => read_png(file)?,
        [0xff, 0xd8, ..] => read_whole_jpeg(file)?,
        _ => return Err("it is in neither format".into()),
    };
    Ok(match exif.and_then(orientation) {
        Some(orientation @ 2..=8) => upright(&picture, orientation),
        _ => picture,
    })
}

/// The header alone gives the size, so nothing huge is unpacked.
fn allowed(width: u32, height: u32) -> Read<Size> {
    if width.max(height) > MAX_SIDE || width.min(height) == 0 {
        return Err(format!("it is {width}x{height}").into());
    }
    Ok(Size::new(width, height))
}

fn read_png(file: BufReader<File>) -> Read<Stored> {
    let mut decoder = png::Decoder::new(file);
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info()?;
    let size = allowed(reader.info().width, reader.info().height)?;
    let mut bytes: Vec<u8> = vec![0; reader.output_buffer_size().ok_or("it is too large")?];
    let channels: usize = reader.next_frame(&mut bytes)?.color_type.samples();
    // What is transparent shows as white paper.
    let on_paper = |rgb: [u8; 3], opacity: u8| {
        Color::from_unit(Vec3::ONE.lerp(Color::from_bytes(rgb).unit(), f32::from(opacity) / 255.0))
    };
    let pixels = bytes.chunks_exact(channels).map(|pixel| match *pixel {
        [r, g, b, opacity] => on_paper([r, g, b], opacity),
        [r, g, b] => Color::from_bytes([r, g, b]),
        [grey, opacity] => on_paper([grey; 3], opacity),
        _ => Color::from_bytes([pixel[0]; 3]),
    });
    let exif = reader.info().exif_metadata.as_deref().map(<[u8]>::to_vec);
    Ok((Picture { size, pixels: pixels.collect() }, exif))
}

/// Some cameras leave out the marker that ends a JPEG file, and other programs accept that.
fn read_whole_jpeg(mut file: BufReader<File>) -> Read<Stored> {
    const END: [u8; 2] = [0xff, 0xd9];
    let is_cut = |error: &jpeg_decoder::Error| matches!(error, jpeg_decoder::Error::Io(it) if it.kind() == ErrorKind::UnexpectedEof);
    match read_jpeg(&mut file) {
        Err(error) if error.downcast_ref().is_some_and(is_cut) => {}
        read => return read,
    }
    // If only the marker is missing, bytes that are put before it do not change the picture.
    let [plain, padded] = [&[][..], &[0x55; 64]].map(|padding| {
        file.rewind().ok()?;
        read_jpeg(&mut (&mut file).chain(padding).chain(&END[..])).ok()
    });
    match plain {
        Some(stored) if padded.as_ref() == Some(&stored) => Ok(stored),
        _ => Err("a part of the picture is missing; copy or save the file again".into()),
    }
}

/// Not with zune-jpeg, which misreads a baseline file that has a scan for each component.
fn read_jpeg(file: &mut dyn io::Read) -> Read<Stored> {
    let mut decoder = jpeg_decoder::Decoder::new(file);
    decoder.read_info()?;
    let info = decoder.info().ok_or("it has no picture")?;
    let size = allowed(info.width.into(), info.height.into())?;
    let bytes: Vec<u8> = decoder.decode()?;
    let channels: usize = info.pixel_format.pixel_bytes();
    if info.pixel_format == PixelFormat::L16 || bytes.len() != size.area() * channels {
        return Err("it does not have 8 bits a channel".into());
    }
    let pixels = bytes.chunks_exact(channels).map(|pixel| match *pixel {
        // Each ink takes away its share of the light.
        [cyan, magenta, yellow, black] => Color::from_unit(
            (1.0 - Color::from_bytes([cyan, magenta, yellow]).unit())
                * (1.0 - f32::from(black) / 255.0),
        ),
        [r, g, b] => Color::from_bytes([r, g, b]),
        _ => Color::from_bytes([pixel[0]; 3]),
    });
    Ok((Picture { size, pixels: pixels.collect() }, decoder.exif_data().map(<[u8]>::to_vec)))
}

/// A camera's other notes are often damaged, which is no reason to lose this one.
fn orientation(block: Vec<u8>) -> Option<u32> {
    let notes = exif::Reader::new().continue_on_error(true).read_raw(block);
    let notes = notes.or_else(|error| error.distill_partial_result(drop)).ok()?;
    notes.get_field(exif::Tag::Orientation, exif::In::PRIMARY)?.value.get_uint(0)
}

/// EXIF's eight orientations are the mirrorings in x and y, and from 5 on with the axes exchanged.
fn upright(stored: &Picture, orientation: u32) -> Picture {
    let Size { width, height } = stored.size;
    let is_exchanged = orientation >= 5;
    let size = if is_exchanged { Size::new(height, width) } else { stored.size };
    Picture::from_fn(size, |x, y| {
        let (x, y) = if is_exchanged { (y, x) } else { (x, y) };
        let x = if matches!(orientation, 2 | 3 | 7 | 8) { width - 1 - x } else { x };
        let y = if matches!(orientation, 3 | 4 | 6 | 7) { height - 1 - y } else { y };
        stored.pixels[stored.size.index(x, y)]
    })
}

//! `cargo lab run 19`.

use super::floor::{Floor, TEXELS, bricks};
use super::stretch::{OnGpu, Sample, Upload};
use super::texture::count_reads;
use super::{Texture, Work, Wrap};
use crate::harness::caption;
use crate::harness::fixture::Fixture;
use crate::harness::screen;
use crate::protocol::Outcome;
use crate::reference::srgb;
use gasket_lab::glam::{Vec2, Vec3};
use gasket_lab::{Color, Picture, Size};
use std::time::Instant;

/// The three filters and the stretch side by side, with large pixels. The floor moves, and the wheel scales it.
pub fn show(work: &Work, stretch: Option<(Upload, Sample)>, fixture: &mut Fixture) -> Outcome {
    // Without OpenGL, the other panels still work.
    let mut on_gpu = stretch.and_then(|functions| OnGpu::new(functions, fixture).ok());
    let (work, texture, began) = (*work, bricks(), Instant::now());
    let mut levels: Vec<Texture> = Vec::new();
    let encoded: Vec<f32> = (0..=1023).map(|step| srgb::encode(step as f32 / 1023.0)).collect();
    screen::show_pictures(move |view, _| {
        let heading = Vec2::from_angle(0.3);
        let start = heading.perp() * 2.0 * began.elapsed().as_secs_f32() / TEXELS;
        Ok(caption::panels(view.size, 3 + u32::from(on_gpu.is_some()), |panel, size| {
            let scale = (size.height / 300).max(1) + 1;
            let small = Size::new(size.width.div_ceil(scale), size.height.div_ceil(scale));
            let floor = Floor { size: small, heading: heading / view.zoom(), start };
            let encode = |linear: f32| encoded[((linear * 1023.0).round() as usize).min(1023)];
            let enlarged = |colors: Vec<Vec3>| {
                let colors: Vec<Color> =
                    colors.iter().map(|it| Color::from_unit(it.map(encode))).collect();
                Picture::from_fn(size, |x, y| colors[small.index(x / scale, y / scale)])
            };
            if let Some(on_gpu) = on_gpu.as_mut().filter(|_| panel == 3) {
                return Ok((
                    enlarged(on_gpu.colors(&floor)?),
                    "the stretch: your texture, on the GPU".into(),
                ));
            } else if panel == 2 && levels.is_empty() {
                levels = (work.mipmaps)(texture.clone());
            }
            let (colors, reads) = count_reads(|| {
                floor.colors(|uv, across, down| match panel {
                    0 => (work.nearest)(&texture, uv, Wrap::Repeat),
                    1 => (work.bilinear)(&texture, uv, Wrap::Repeat),
                    _ => (work.sample)(&levels, uv, across, down),
                })
            });
            let used = if panel == 2 { &levels[..] } else { std::slice::from_ref(&texture) };
            let words = format!(
                "{}\nkept: {} bytes\nreads: {:.1} a pixel",
                ["nearest", "bilinear", "sample, with mipmaps"][panel],
                used.iter().map(|level| size_of_val(level.texels())).sum::<usize>(),
                reads as f32 / small.area() as f32,
            );
            Ok((enlarged(colors), words))
        }))
    })
}

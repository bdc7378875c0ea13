//! The texture that gpu mode draws into, with its depth buffer.

use super::{Context, failure};
use crate::model::Camera;
use crate::{Color, Picture, Result, Size, View};
use glium::framebuffer::{DepthRenderBuffer, SimpleFrameBuffer};
use glium::texture::{DepthFormat, MipmapsOption, Texture2dDataSink, UncompressedFloatFormat};
use glium::{Surface, Texture2d};
use std::borrow::Cow;
use std::cell::Cell;

pub struct Target {
    context: Context,
    pub size: Size,
    /// Plain 8-bit channels with no sRGB conversion, so a colour arrives as it was written.
    pub texture: Texture2d,
    depth: Option<DepthRenderBuffer>,
    /// OpenGL's row 0 is normally the bottom of the picture. Our triangles and lines are drawn
    /// with it at the top, which turns the driver's fill rule into the CPU's top-left rule.
    pub top_row_first: Cell<bool>,
}

fn needs_depth(view: &View) -> bool {
    matches!(view.camera, Camera::Orbit { .. })
}

impl Target {
    pub fn new(context: &Context, view: &View) -> Result<Self> {
        let size @ Size { width, height } = view.size;
        context.check_size("picture", size)?;
        let texture = Texture2d::empty_with_format(
            &context.glium,
            UncompressedFloatFormat::U8U8U8U8,
            MipmapsOption::NoMipmap,
            width,
            height,
        );
        let depth = needs_depth(view)
            .then(|| DepthRenderBuffer::new(&context.glium, DepthFormat::I24, width, height));
        context.check_memory(&format!("a picture of {size}"))?;
        Ok(Self {
            context: context.clone(),
            size,
            texture: texture.map_err(|error| failure("making the picture", error))?,
            depth: depth.transpose().map_err(|error| failure("making the depth buffer", error))?,
            top_row_first: Cell::new(false),
        })
    }

    pub fn matches_view(&self, view: &View) -> bool {
        self.size == view.size && self.depth.is_some() == needs_depth(view)
    }

    pub fn surface(&self) -> Result<SimpleFrameBuffer<'_>> {
        match &self.depth {
            Some(depth) => {
                SimpleFrameBuffer::with_depth_buffer(&self.context.glium, &self.texture, depth)
            }
            None => SimpleFrameBuffer::new(&self.context.glium, &self.texture),
        }
        .map_err(|error| failure("making a framebuffer", error))
    }

    pub fn clear(&self, background: Color) -> Result<()> {
        self.top_row_first.set(false);
        let color = background.unit().extend(1.0).into();
        self.surface()?.clear(None, Some(color), true, self.depth.as_ref().map(|_| 1.0), None);
        Ok(())
    }

    pub fn read(&self) -> Picture {
        let Pixels(mut pixels) = self.texture.read();
        if !self.top_row_first.get() {
            let (width, half) = (self.size.width as usize, pixels.len() / 2);
            let (upper, lower) = pixels.split_at_mut(half);
            for (upper, lower) in upper.chunks_exact_mut(width).zip(lower.rchunks_exact_mut(width))
            {
                upper.swap_with_slice(lower);
            }
        }
        Picture { size: self.size, pixels }
    }
}

/// What glium reads a texture into. Its own image type takes ten times as long to fill.
struct Pixels(Vec<Color>);

impl Texture2dDataSink<(u8, u8, u8, u8)> for Pixels {
    fn from_raw(data: Cow<'_, [(u8, u8, u8, u8)]>, _width: u32, _height: u32) -> Self {
        Self(data.iter().map(|&(r, g, b, _)| Color::from_bytes([r, g, b])).collect())
    }
}

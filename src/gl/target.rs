//! The texture that gpu mode draws into, with its depth buffer.

use super::{Context, bgra, failure};
use crate::{Color, Picture, Result, Size};
use glam::UVec2;
use glium::framebuffer::{DepthRenderBuffer, SimpleFrameBuffer, StencilRenderBuffer};
use glium::texture::UncompressedFloatFormat::U8U8U8U8;
use glium::texture::{DepthFormat, MipmapsOption::NoMipmap, StencilFormat, Texture2dDataSink};
use glium::{Rect, Surface, Texture2d};
use std::borrow::Cow;
use std::cell::Cell;

pub struct Target {
    context: Context,
    pub size: Size,
    /// Plain 8-bit channels with no sRGB conversion, so a colour arrives as it was written.
    pub texture: Texture2d,
    /// Whether it comes from [`bgra::texture`].
    pub(super) is_bgra: bool,
    /// With nothing else attached to such a texture, llvmpipe would draw in another way, and the
    /// window's pixels and times would not be those of a file.
    unused_stencil: Option<StencilRenderBuffer>,
    pub(super) depth: Option<DepthRenderBuffer>,
    /// OpenGL's row 0 is normally the bottom of the picture. Our triangles and lines are drawn
    /// with it at the top, which turns the driver's fill rule into the CPU's top-left rule.
    pub top_row_first: Cell<bool>,
}

impl Target {
    pub fn new(context: &Context, size: Size, has_depth: bool) -> Result<Self> {
        context.check_size("picture", size)?;
        Self::around(bgra::texture(context, size), context, size, has_depth)
    }

    /// A target that a compute shader can write to, which needs a format with a size.
    pub fn for_compute(context: &Context, size: Size, has_depth: bool) -> Result<Self> {
        context.check_size("picture", size)?;
        Self::around(None, context, size, has_depth)
    }

    /// With no `texture` from [`bgra::texture`], it makes an ordinary one.
    fn around(
        texture: Option<Texture2d>,
        context: &Context,
        size: Size,
        has_depth: bool,
    ) -> Result<Self> {
        let Size { width, height } = size;
        let is_bgra = texture.is_some();
        let texture = match texture {
            Some(texture) => Ok(texture),
            None => Texture2d::empty_with_format(&context.glium, U8U8U8U8, NoMipmap, width, height),
        };
        let depth = has_depth
            .then(|| DepthRenderBuffer::new(&context.glium, DepthFormat::I24, width, height));
        let stencil = (is_bgra && !has_depth)
            .then(|| StencilRenderBuffer::new(&context.glium, StencilFormat::I8, width, height));
        context.check_memory(&format!("a picture of {size}"))?;
        Ok(Self {
            context: context.clone(),
            size,
            is_bgra,
            unused_stencil: stencil
                .transpose()
                .map_err(|error| failure("making the picture", error))?,
            texture: texture.map_err(|error| failure("making the picture", error))?,
            depth: depth.transpose().map_err(|error| failure("making the depth buffer", error))?,
            top_row_first: Cell::new(false),
        })
    }

    pub fn surface(&self) -> Result<SimpleFrameBuffer<'_>> {
        let glium = &self.context.glium;
        let color = &self.texture;
        match (&self.depth, &self.unused_stencil) {
            (Some(depth), _) => SimpleFrameBuffer::with_depth_buffer(glium, color, depth),
            (None, Some(stencil)) => SimpleFrameBuffer::with_stencil_buffer(glium, color, stencil),
            (None, None) => SimpleFrameBuffer::new(glium, color),
        }
        .map_err(|error| failure("making a framebuffer", error))
    }

    pub fn clear(&self, background: Color) -> Result<()> {
        self.top_row_first.set(false);
        let color = background.unit().extend(1.0).into();
        self.surface()?.clear(None, Some(color), true, self.depth.as_ref().map(|_| 1.0), None);
        Ok(())
    }

    /// Copies a rectangle that lies inside the picture back from the GPU.
    pub fn read(&self, corner: UVec2, size: Size) -> Picture {
        let Size { width, height } = size;
        let is_flipped = !self.top_row_first.get();
        let bottom = if is_flipped { self.size.height - corner.y - height } else { corner.y };
        let image = self.texture.main_level().first_layer().into_image(None).expect("it is 2D");
        let Pixels(mut pixels) = image.raw_read(&Rect { left: corner.x, bottom, width, height });
        if is_flipped {
            pixels.reverse();
            pixels.chunks_exact_mut(width as usize).for_each(<[Color]>::reverse);
        }
        Picture { size, pixels }
    }
}

/// What glium reads a texture into. Its own image type takes ten times as long to fill.
struct Pixels(Vec<Color>);

impl Texture2dDataSink<(u8, u8, u8, u8)> for Pixels {
    fn from_raw(data: Cow<'_, [(u8, u8, u8, u8)]>, _width: u32, _height: u32) -> Self {
        Self(data.iter().map(|&(r, g, b, _)| Color::from_bytes([r, g, b])).collect())
    }
}

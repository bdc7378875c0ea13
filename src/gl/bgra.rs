//! Pixels whose bytes are in the order of a window's: blue, green, red and alpha. glium has no way
//! to ask for that order.
//!
//! llvmpipe can copy a texture that has it into its window as plain memory, several times as fast
//! as it draws one. A shader cannot tell the difference, and a hardware driver has no need of one.

use super::{Context, Layer, Target};
use crate::model::Region;
use crate::{Color, Result, Size};
use glium::texture::{Dimensions, MipmapsOption::NoMipmap, UncompressedFloatFormat::U8U8U8U8};
use glium::uniforms::MagnifySamplerFilter::Nearest;
use glium::{BlitTarget, GlObject, Rect, Surface, Texture2d};

const TEXTURE_2D: u32 = 0x0de1;
const TEXTURE_BINDING_2D: u32 = 0x8069;
const RGBA: i32 = 0x1908;
const BGRA: u32 = 0x80e1;
const UNSIGNED_BYTE: u32 = 0x1401;

/// An empty texture, if `context` is llvmpipe in a window.
pub fn texture(context: &Context, Size { width, height }: Size) -> Option<Texture2d> {
    let is_llvmpipe = context.glium.get_opengl_renderer_string().contains("llvmpipe");
    if !context.has_window || !is_llvmpipe {
        return None;
    }
    let gl = context.core;
    let mut id = 0;
    // SAFETY: it writes one number.
    context.with_raw_calls(|| unsafe { (gl.glGenTextures)(1, &mut id) });
    // With no size in the texture's own format, Mesa takes the order of the data.
    // SAFETY: with a null pointer it reads nothing.
    with_texture(context, id, || unsafe {
        let (width, height, data) = (width as i32, height as i32, std::ptr::null());
        (gl.glTexImage2D)(TEXTURE_2D, 0, RGBA, width, height, 0, BGRA, UNSIGNED_BYTE, data);
    });
    let dimensions = Dimensions::Texture2d { width, height };
    // SAFETY: the texture is new, has these dimensions, and has no other owner.
    Some(unsafe { Texture2d::from_id(&context.glium, U8U8U8U8, id, true, NoMipmap, dimensions) })
}

/// Writes colours to a region of any target, whose first row is the top one.
pub fn upload(context: &Context, target: &Target, region: Region, pixels: &[Color]) {
    assert_eq!(pixels.len(), region.size().area());
    let [x, y] = region.start.as_ivec2().to_array();
    let [width, height] = (region.end - region.start).as_ivec2().to_array();
    let upload = context.core.glTexSubImage2D;
    // SAFETY: there are four bytes for each pixel of the region.
    with_texture(context, target.texture.get_id(), || unsafe {
        upload(TEXTURE_2D, 0, x, y, width, height, BGRA, UNSIGNED_BYTE, pixels.as_ptr().cast());
    });
}

/// Makes calls while a texture is bound, and then binds the one that glium believes is bound.
fn with_texture(context: &Context, id: u32, calls: impl FnOnce()) {
    let gl = context.core;
    // SAFETY: the pointer is to one number, and both are names of textures.
    context.with_raw_calls(|| unsafe {
        let mut bound = 0;
        (gl.glGetIntegerv)(TEXTURE_BINDING_2D, &mut bound);
        (gl.glBindTexture)(TEXTURE_2D, id);
        calls();
        (gl.glBindTexture)(TEXTURE_2D, bound as u32);
    });
}

/// Copies the `part` of the window that `layer` has, at its own size, to the screen.
pub fn copy(layer: &Layer, part: Region, screen: &impl Surface) -> Result<()> {
    let (screen_width, screen_height) = screen.get_dimensions();
    let Some(part) = part.intersect(Region::whole(Size::new(screen_width, screen_height))) else {
        return Ok(());
    };
    let source = layer.target.surface()?;
    let Size { width, height } = part.size();
    let first = part.start - layer.region.start;
    // A screen's first row is its bottom one, so the rectangle on it has a negative height.
    let blit = |source_row: u32, y: u32, height: u32| {
        let from = Rect { left: first.x, bottom: source_row, width, height };
        let to = BlitTarget {
            left: part.start.x,
            bottom: screen_height - y,
            width: width as i32,
            height: -(height as i32),
        };
        screen.blit_from_simple_framebuffer(&source, &from, &to, Nearest);
    };

    if layer.target.top_row_first.get() {
        blit(first.y, part.start.y, height);
    } else {
        // In memory this texture is upside down, and only a single row is a plain copy.
        for k in 0..height {
            blit(layer.target.size.height - 1 - (first.y + k), part.start.y + k, 1);
        }
    }
    Ok(())
}

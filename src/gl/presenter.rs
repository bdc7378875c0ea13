//! Puts a frame into the window of an OpenGL context.
//!
//! The CPU paints the frame, and leaves it transparent where a picture is on the GPU. Those parts
//! are not uploaded: the picture is copied there from texture to texture.

use super::library::{embed, embedded};
use super::screen::{Corner, Quad, corners};
use super::{Context, Program, TRIAL_SIZE, Target, failure};
use crate::{Color, Picture, Result, Size};
use glam::UVec2;
use glium::texture::{ClientFormat, RawImage2d};
use glium::{
    Blend, BlendingFunction, DrawParameters, Frame, LinearBlendingFactor, Rect, Surface,
    VertexBuffer,
};
use std::ops::Range;
use std::rc::Rc;

/// A picture on the GPU that lies under the frame, at its top edge.
pub struct Layer {
    pub target: Rc<Target>,
    pub left: u32,
    /// How large it is drawn, which is never larger than it is.
    pub size: Size,
    /// How much of its width can be seen.
    pub width: u32,
}

pub struct Presenter {
    /// The whole frame, with the channels in the order that they have in RAM.
    frame: Target,
    /// The user's `window.frag`, or the built-in one.
    program: Rc<Program>,
    /// These copy a layer at its own size, and at a smaller one.
    copy: Rc<Program>,
    shrink: Program,
    corners: VertexBuffer<Corner>,
    pub context: Context,
}

impl Presenter {
    /// It starts with the built-in shaders, so that it can show an error in the user's.
    pub fn new(context: Context) -> Result<Self> {
        let copy =
            context.clone().with_shaders(None).built_in_program("screen.vert", "window.frag")?;
        let shader =
            |name: &str| embedded(embed!["": "screen.vert", "pane.frag"], name).unwrap_or_default();
        let shrink = context.link(&shader("screen.vert"), &shader("pane.frag"))?;
        let frame = Target::new(&context, Size::new(1, 1), false)?;
        Ok(Self {
            frame,
            program: copy.clone(),
            copy,
            shrink,
            corners: corners(&context)?,
            context,
        })
    }

    /// Reads the user's shaders. If they cannot be used, the last ones stay.
    pub fn load_shaders(&mut self) -> Result<()> {
        let program = self.context.built_in_program("screen.vert", "window.frag")?;
        let scratch = Target::new(&self.context, TRIAL_SIZE, false)?;
        let quad = self.quad(&self.frame, [-1.0, -1.0, 1.0, 1.0], &program);
        let draw = || quad.draw(&mut scratch.surface()?, &DrawParameters::default());
        if self.context.library.has_own("window.frag")
            || self.context.library.has_own("screen.vert")
        {
            self.context.try_shaders(|| program.interface.files(), draw)?;
        }
        self.program = program;
        Ok(())
    }

    fn quad<'a>(&'a self, from: &'a Target, area: [f32; 4], program: &'a Program) -> Quad<'a> {
        Quad { texture: &from.texture, area, program, corners: &self.corners }
    }

    /// Takes a new frame. `layers` go from left to right, and do not overlap.
    pub fn compose(&mut self, frame: &Picture, layers: &[Layer]) -> Result<()> {
        if self.frame.size != frame.size {
            self.frame = Target::new(&self.context, frame.size, false)?;
            self.frame.top_row_first.set(true);
        }
        let (Size { width, height }, mut done) = (frame.size, 0);
        for layer in layers.iter().filter(|layer| layer.left < width) {
            self.upload(frame, done..layer.left, 0..height);
            done = width.min(layer.left + layer.width);
            self.compose_layer(frame, layer, layer.left..done)?;
        }
        self.upload(frame, done..width, 0..height);
        Ok(())
    }

    /// Only the rows in which the CPU has painted something, such as a message, are uploaded.
    fn compose_layer(&self, frame: &Picture, layer: &Layer, columns: Range<u32>) -> Result<()> {
        let clip = |x: u32, y: u32| UVec2::new(x, y).as_vec2() / frame.size.as_vec2() * 2.0 - 1.0;
        let (mut first, mut last) =
            (clip(layer.left, 0), clip(layer.left + layer.size.width, layer.size.height));
        if !layer.target.top_row_first.get() {
            std::mem::swap(&mut first.y, &mut last.y);
        }
        let program = if layer.size == layer.target.size { &self.copy } else { &self.shrink };
        let quad = self.quad(&layer.target, [first.x, first.y, last.x, last.y], program);
        // The frame's fourth byte is its transparency, so the picture goes under what is painted.
        let under = BlendingFunction::Addition {
            source: LinearBlendingFactor::DestinationAlpha,
            destination: LinearBlendingFactor::One,
        };

        let is_painted =
            |y: u32| frame.row(y, columns.clone()).iter().any(|&it| it != Color::TRANSPARENT);
        let rows: Vec<(u32, bool)> = (0..frame.size.height).map(|y| (y, is_painted(y))).collect();
        for run in rows.chunk_by(|a, b| a.1 == b.1) {
            let ((bottom, is_painted), height) = (run[0], run.len() as u32);
            let scissor =
                Some(Rect { left: columns.start, bottom, width: columns.len() as u32, height });
            let mut parameters = DrawParameters { scissor, ..DrawParameters::default() };
            if is_painted {
                self.upload(frame, columns.clone(), bottom..bottom + height);
                parameters.blend = Blend { color: under, ..Blend::default() };
            }
            quad.draw(&mut self.frame.surface()?, &parameters)?;
        }
        Ok(())
    }

    fn upload(&self, frame: &Picture, columns: Range<u32>, rows: Range<u32>) {
        let (left, bottom) = (columns.start, rows.start);
        let (width, height) = (columns.len() as u32, rows.len() as u32);
        let rows: Vec<&[u8]> =
            rows.map(|y| bytemuck::cast_slice(frame.row(y, columns.clone()))).collect();
        let is_whole = Size { width, height } == frame.size;
        let data = if is_whole {
            bytemuck::cast_slice(&frame.pixels).into()
        } else {
            rows.concat().into()
        };
        if width > 0 {
            let image = RawImage2d { data, width, height, format: ClientFormat::U8U8U8U8 };
            self.frame.texture.write(Rect { left, bottom, width, height }, image);
        }
    }

    /// Copies the last frame back from the GPU.
    pub fn read(&self) -> Picture {
        let mut frame = self.frame.read(UVec2::ZERO, self.frame.size);
        frame.pixels.iter_mut().for_each(|color| color.0 = color.0.swap_bytes() >> 8);
        frame
    }

    /// Shows the last frame in the top left corner of a window of this size.
    pub fn present(&self, window: Size) -> Result<()> {
        let window = Size::new(window.width.max(1), window.height.max(1));
        let mut screen = Frame::new(self.context.glium.clone(), (window.width, window.height));
        screen.clear_color(0.0, 0.0, 0.0, 1.0);
        let part = self.frame.size.as_vec2() / window.as_vec2();
        let area = [-1.0, 1.0, 2.0 * part.x - 1.0, 1.0 - 2.0 * part.y];
        // The alpha channel stays opaque, or a desktop could show through the window.
        let parameters =
            DrawParameters { color_mask: (true, true, true, false), ..DrawParameters::default() };
        let copied = self.quad(&self.frame, area, &self.program).draw(&mut screen, &parameters);
        let swapped = screen.finish().map_err(|error| failure("showing the picture", error));
        // Otherwise this work would be timed as a part of the next mode's frame.
        self.context.glium.finish();
        self.context.check_reset().and(swapped).and(copied)
    }
}

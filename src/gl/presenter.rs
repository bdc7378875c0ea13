//! Puts a frame into the window of an OpenGL context.
//!
//! The CPU paints the frame, and leaves it transparent where a picture is on the GPU. Those parts
//! are not uploaded: the picture goes from its texture to the screen.

use super::library::{embed, embedded};
use super::screen::{Corner, Quad, corners};
use super::{Context, PROBE_SIZE, Program, Target, failure};
use crate::{Color, Picture, Result, Size};
use glam::UVec2;
use glium::texture::{ClientFormat, RawImage2d};
use glium::{
    BlendingFunction, DrawParameters, Frame, LinearBlendingFactor, Rect, Surface, VertexBuffer,
};
use std::ops::Range;
use std::rc::Rc;

/// A picture on the GPU that lies under the frame.
#[derive(Clone)]
pub struct Layer {
    pub target: Rc<Target>,
    pub corner: UVec2,
    /// How large it is drawn, which is never larger than it is.
    pub size: Size,
    /// How much of its width can be seen.
    pub width: u32,
}

impl Layer {
    /// Where it goes in the clip space of a texture of `size`, whose first row is the top one.
    fn area(&self, size: Size) -> [f32; 4] {
        let clip = |x: u32, y: u32| {
            (self.corner + UVec2::new(x, y)).as_vec2() / size.as_vec2() * 2.0 - 1.0
        };
        let a = clip(0, 0);
        let b = clip(self.size.width, self.size.height);
        if self.target.top_row_first.get() { [a.x, a.y, b.x, b.y] } else { [a.x, b.y, b.x, a.y] }
    }
}

pub struct Presenter {
    /// What has been uploaded of the frame, with the channels in the order that they have in RAM.
    frame: Layer,
    /// The rectangles of the window, and which layer has each. Their `bottom` counts from the top.
    parts: Vec<(Rect, Option<Layer>)>,
    /// The user's `window.frag`, which must be given the whole frame, with the layers in it.
    own: Option<Rc<Program>>,
    /// These copy a texture as it is, with red and blue exchanged, and also smaller.
    copy: Program,
    exchange: Program,
    shrink: Program,
    corners: VertexBuffer<Corner>,
    /// The pixels of one upload, with no gaps between their rows.
    packed: Vec<Color>,
    one_pixel: Target,
    pub context: Context,
}

impl Presenter {
    /// It starts with the built-in shaders, so that it can show an error in the user's.
    pub fn new(context: Context) -> Result<Self> {
        let files = embed!["": "screen.vert", "screen.frag", "window.frag", "shrink.frag"];
        let shader = |name: &str| embedded(files, name).unwrap_or_default();
        let link = |name: &str| context.link(&shader("screen.vert"), &shader(name));
        Ok(Self {
            frame: whole(&context, Size::new(1, 1))?,
            parts: Vec::new(),
            packed: Vec::new(),
            own: None,
            one_pixel: Target::new(&context, Size::new(1, 1), false)?,
            copy: link("screen.frag")?,
            exchange: link("window.frag")?,
            shrink: link("shrink.frag")?,
            corners: corners(&context)?,
            context,
        })
    }

    /// Reads the user's shaders. If they cannot be used, the last ones stay.
    /// It returns a warning if one of their uniforms stays 0.
    pub fn load_shaders(&mut self) -> Result<Option<String>> {
        let has_own =
            ["screen.vert", "window.frag"].iter().any(|name| self.context.library.has_own(name));
        let own = has_own.then(|| self.context.program_for(("screen.vert", "window.frag", false)));
        if let Some(program) = &own.transpose()? {
            let scratch = whole(&self.context, PROBE_SIZE)?;
            let quad = self.quad(&self.frame, self.frame.size, program);
            let draw = || quad.draw(&mut scratch.target.surface()?, &DrawParameters::default());
            self.context.probe_shaders(|| program.interface.files_with_loops(), draw)?;
            let warning = quad.check()?;
            self.own = Some(program.clone());
            Ok(warning)
        } else {
            self.own = None;
            Ok(None)
        }
    }

    fn quad<'a>(&'a self, layer: &'a Layer, onto: Size, program: &'a Program) -> Quad<'a> {
        Quad {
            texture: &layer.target.texture,
            area: layer.area(onto),
            program,
            corners: &self.corners,
        }
    }

    /// Takes a new frame. `layers` go from left to right, and do not overlap.
    pub fn compose(&mut self, frame: &Picture, layers: &[Layer]) -> Result<()> {
        if self.frame.size != frame.size {
            self.frame = whole(&self.context, frame.size)?;
        }
        self.parts.clear();
        let Size { width, height } = frame.size;
        let mut done = 0;
        for layer in layers.iter().filter(|layer| layer.corner.x < width) {
            self.upload(frame, done..layer.corner.x, 0..height);
            done = width.min(layer.corner.x + layer.width);
            // Only the rows in which the CPU has painted something, such as a message, are uploaded.
            let is_painted = |y: u32| {
                frame
                    .row(y, layer.corner.x..done)
                    .iter()
                    .fold(false, |any, &color| any | (color != Color::TRANSPARENT))
            };
            let rows: Vec<(u32, bool)> = (0..height).map(|y| (y, is_painted(y))).collect();
            for run in rows.chunk_by(|a, b| a.1 == b.1) {
                let (top, is_painted) = run[0];
                self.add_layer(
                    frame,
                    layer,
                    layer.corner.x..done,
                    top..top + run.len() as u32,
                    is_painted,
                )?;
            }
        }
        self.upload(frame, done..width, 0..height);
        Ok(())
    }

    /// A layer that needs no change is left for the screen. Any other is drawn into the frame.
    fn add_layer(
        &mut self,
        frame: &Picture,
        layer: &Layer,
        columns: Range<u32>,
        rows: Range<u32>,
        is_painted: bool,
    ) -> Result<()> {
        let part = rect(&columns, &rows);
        let is_shrunk = layer.size != layer.target.size;
        let mut parameters = DrawParameters { scissor: Some(part), ..DrawParameters::default() };
        if is_painted {
            self.upload(frame, columns, rows);
            // The frame's fourth byte is its transparency, so this puts the layer under it.
            let source = LinearBlendingFactor::DestinationAlpha;
            let destination = LinearBlendingFactor::One;
            parameters.blend.color = BlendingFunction::Addition { source, destination };
        } else if is_shrunk || self.own.is_some() {
            self.parts.push((part, None));
        } else {
            self.parts.push((part, Some(layer.clone())));
            return Ok(());
        }
        let program = if is_shrunk { &self.shrink } else { &self.exchange };
        self.quad(layer, frame.size, program).draw(&mut self.frame.target.surface()?, &parameters)
    }

    fn upload(&mut self, frame: &Picture, columns: Range<u32>, rows: Range<u32>) {
        let part @ Rect { width, height, .. } = rect(&columns, &rows);
        let is_whole = Size { width, height } == frame.size;
        self.packed.clear();
        if !is_whole {
            for y in rows {
                self.packed.extend(frame.row(y, columns.clone()));
            }
        }
        let data: &[u8] = bytemuck::cast_slice(if is_whole { &frame.pixels } else { &self.packed });
        if width > 0 {
            let image =
                RawImage2d { data: data.into(), width, height, format: ClientFormat::U8U8U8U8 };
            self.frame.target.texture.write(part, image);
            self.parts.push((part, None));
        }
    }

    /// Draws the last frame in the top left corner of `screen`.
    fn draw(&self, screen: &mut impl Surface) -> Result<()> {
        let (width, height) = screen.get_dimensions();
        // Some desktops show through a window whose alpha is not 1. Our own shaders write that.
        if self.frame.size != Size::new(width, height) || self.own.is_some() {
            screen.clear_color(0.0, 0.0, 0.0, 1.0);
        }
        for (part, layer) in &self.parts {
            let frame = (&self.frame, self.own.as_deref().unwrap_or(&self.exchange));
            let (layer, program) = layer.as_ref().map_or(frame, |layer| (layer, &self.copy));
            // A screen's first row is its bottom one.
            let mut quad = self.quad(layer, Size::new(width, height), program);
            quad.area[1] = -quad.area[1];
            quad.area[3] = -quad.area[3];
            let top = height.saturating_sub(part.bottom);
            let bottom = height.saturating_sub(part.bottom + part.height);
            let scissor = Some(Rect { bottom, height: top - bottom, ..*part });
            let color_mask = (true, true, true, self.own.is_none());
            quad.draw(
                screen,
                &DrawParameters { scissor, color_mask, ..DrawParameters::default() },
            )?;
        }
        Ok(())
    }

    /// Shows the last frame in a window of this size.
    pub fn present(&self, window: Size) -> Result<()> {
        let size = (window.width.max(1), window.height.max(1));
        let mut screen = Frame::new(self.context.glium.clone(), size);
        // Mesa notices a window's new size only after another framebuffer has been bound. While the
        // modes are stepped through, nothing else binds one.
        let drawn = self.one_pixel.clear(Color::BLACK).and_then(|()| self.draw(&mut screen));
        let swapped = screen.finish().map_err(|error| failure("showing the picture", error));
        // Otherwise this work would be timed as a part of the next mode's frame.
        self.context.glium.finish();
        self.context.check_reset().and(swapped).and(drawn)
    }

    /// The last frame, drawn again and copied back from the GPU.
    pub fn read(&self) -> Result<Picture> {
        let target = Target::new(&self.context, self.frame.size, false)?;
        self.draw(&mut target.surface()?)?;
        Ok(target.read(UVec2::ZERO, target.size))
    }
}

/// A layer as large as a window of `size`.
fn whole(context: &Context, size: Size) -> Result<Layer> {
    let target = Rc::new(Target::new(context, size, false)?);
    target.top_row_first.set(true);
    Ok(Layer { target, corner: UVec2::ZERO, size, width: size.width })
}

fn rect(columns: &Range<u32>, rows: &Range<u32>) -> Rect {
    let width = columns.len() as u32;
    let height = rows.len() as u32;
    Rect { left: columns.start, bottom: rows.start, width, height }
}

//! Puts a frame into the window of an OpenGL context.
//!
//! The CPU paints the frame, and only what has changed in it is uploaded. It is transparent where
//! a picture is on the GPU, and there the picture goes from its texture to the screen.

use super::library::{embed, embedded};
use super::screen::{Corner, Quad, corners};
use super::{Context, PROBE_SIZE, Program, Target, bgra, failure};
use crate::model::Region;
use crate::{Color, Picture, Result, Size};
use glam::UVec2;
use glium::{
    BlendingFunction, DrawParameters, Frame, LinearBlendingFactor, Rect, Surface, VertexBuffer,
};
use std::rc::Rc;

/// A picture on the GPU that lies under the frame.
#[derive(Clone)]
pub struct Layer {
    pub target: Rc<Target>,
    /// Where it can be seen. Its top left corner is at the start of this region.
    pub region: Region,
    /// How large it is drawn, which is never larger than it is.
    pub size: Size,
}

impl Layer {
    /// Where it goes in the clip space of a texture of `size`, whose first row is the top one.
    fn area(&self, size: Size) -> [f32; 4] {
        let clip = |x: u32, y: u32| {
            (self.region.start + UVec2::new(x, y)).as_vec2() / size.as_vec2() * 2.0 - 1.0
        };
        let a = clip(0, 0);
        let b = clip(self.size.width, self.size.height);
        if self.target.top_row_first.get() { [a.x, a.y, b.x, b.y] } else { [a.x, b.y, b.x, a.y] }
    }
}

/// Some rows of a layer.
#[derive(Clone, Copy)]
struct Band {
    region: Region,
    /// Whether the CPU has painted something over them, such as a message.
    is_painted: bool,
}

pub struct Presenter {
    /// What has been uploaded of the frame.
    frame: Layer,
    /// The parts of the window, each with the layer that it is drawn from, or else from the frame.
    parts: Vec<(Region, Option<Layer>)>,
    /// The region of each layer, cut into bands.
    bands: Vec<(Region, Vec<Band>)>,
    /// The user's `window.frag`, which must be given the whole frame, with the layers in it.
    own: Option<Rc<Program>>,
    /// The frame as that shader expects it, with the channels in the order that they have in RAM.
    exchanged: Layer,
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
        let files = embed!["screen.vert", "screen.frag", "window.frag", "shrink.frag"];
        let shader = |name: &str| embedded(files, name).unwrap_or_default();
        let link = |name: &str| context.link(&shader("screen.vert"), &shader(name));
        Ok(Self {
            frame: whole(&context, Size::new(1, 1))?,
            exchanged: whole(&context, Size::new(1, 1))?,
            parts: Vec::new(),
            bands: Vec::new(),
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

    /// Takes a frame that differs from the last one only in `changes`. `layers` go from left to
    /// right, and do not overlap.
    pub fn compose(&mut self, frame: &Picture, changes: &[Region], layers: &[Layer]) -> Result<()> {
        if self.frame.size != frame.size {
            self.frame = whole(&self.context, frame.size)?;
        }
        let window = Region::whole(frame.size);
        let mut known = std::mem::take(&mut self.bands);
        known.retain(|(region, _)| changes.iter().all(|it| it.intersect(*region).is_none()));

        // The frame is cut into what lies beside, above and below the layers, and their bands.
        self.parts.clear();
        let mut done = 0;
        for layer in layers {
            let Some(region) = layer.region.intersect(window) else { continue };
            self.add_frame(frame, changes, Region::of(done..region.start.x, window.rows()));
            self.add_frame(frame, changes, Region::of(region.columns(), 0..region.start.y));
            self.add_frame(
                frame,
                changes,
                Region::of(region.columns(), region.end.y..window.end.y),
            );
            done = region.end.x;

            let bands = match known.iter().find(|(other, _)| *other == region) {
                Some((_, bands)) => bands.clone(),
                None => bands_of(frame, region),
            };
            for &band in &bands {
                self.add_band(frame, layer, band)?;
            }
            self.bands.push((region, bands));
        }
        self.add_frame(frame, changes, Region::of(done..window.end.x, window.rows()));
        self.exchange_for_own_shader()
    }

    fn exchange_for_own_shader(&mut self) -> Result<()> {
        if self.own.is_none() {
            return Ok(());
        }
        if self.exchanged.size != self.frame.size {
            self.exchanged = whole(&self.context, self.frame.size)?;
        }
        let quad = self.quad(&self.frame, self.frame.size, &self.exchange);
        quad.draw(&mut self.exchanged.target.surface()?, &DrawParameters::default())
    }

    /// Adds a part that has no layer under it.
    fn add_frame(&mut self, frame: &Picture, changes: &[Region], part: Region) {
        for changed in changes.iter().filter_map(|change| change.intersect(part)) {
            self.upload(frame, changed);
        }
        if part.size().area() > 0 {
            self.parts.push((part, None));
        }
    }

    /// A layer that needs no change is left for the screen. Any other is drawn into the frame.
    fn add_band(&mut self, frame: &Picture, layer: &Layer, band: Band) -> Result<()> {
        let is_shrunk = layer.size != layer.target.size;
        if !band.is_painted && !is_shrunk && self.own.is_none() {
            self.parts.push((band.region, Some(layer.clone())));
            return Ok(());
        }
        self.parts.push((band.region, None));
        let scissor = Some(rect(band.region));
        let mut parameters = DrawParameters { scissor, ..DrawParameters::default() };
        if band.is_painted {
            self.upload(frame, band.region);
            // The frame's fourth byte is its transparency, so this puts the layer under it.
            let source = LinearBlendingFactor::DestinationAlpha;
            let destination = LinearBlendingFactor::One;
            parameters.blend.color = BlendingFunction::Addition { source, destination };
        }
        let program = if is_shrunk { &self.shrink } else { &self.copy };
        self.quad(layer, frame.size, program).draw(&mut self.frame.target.surface()?, &parameters)
    }

    fn upload(&mut self, frame: &Picture, region: Region) {
        self.packed.clear();
        for y in region.rows() {
            self.packed.extend_from_slice(frame.row(y, region.columns()));
        }
        bgra::upload(&self.context, &self.frame.target, region, &self.packed);
    }

    /// Draws the last frame in the top left corner of `screen`.
    fn draw(&self, screen: &mut impl Surface) -> Result<()> {
        let (width, height) = screen.get_dimensions();
        // Some desktops show through a window whose alpha is not 1. Our own shaders write that.
        if self.frame.size != Size::new(width, height) || self.own.is_some() {
            screen.clear_color(0.0, 0.0, 0.0, 1.0);
        }
        for (part, layer) in &self.parts {
            let (layer, program) = match (layer, &self.own) {
                (Some(layer), _) => (layer, &self.copy),
                (None, None) => (&self.frame, &self.copy),
                (None, Some(own)) => (&self.exchanged, &**own),
            };
            if layer.target.is_bgra && self.own.is_none() {
                bgra::copy(layer, *part, screen)?;
                continue;
            }
            // A screen's first row is its bottom one.
            let mut quad = self.quad(layer, Size::new(width, height), program);
            quad.area[1] = -quad.area[1];
            quad.area[3] = -quad.area[3];
            let rows = height.saturating_sub(part.end.y)..height.saturating_sub(part.start.y);
            let scissor = Some(rect(Region::of(part.columns(), rows)));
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
    Ok(Layer { target, region: Region::whole(size), size })
}

/// Cuts the region of a layer into the rows that are all transparent, and the others.
fn bands_of(frame: &Picture, region: Region) -> Vec<Band> {
    let mut bands: Vec<Band> = Vec::new();
    for y in region.rows() {
        // With no early exit, the compiler tests many pixels at a time.
        let row = frame.row(y, region.columns());
        let is_painted = row.iter().fold(false, |any, &color| any | (color != Color::TRANSPARENT));
        match bands.last_mut() {
            Some(band) if band.is_painted == is_painted => band.region.end.y = y + 1,
            _ => bands.push(Band { region: Region::of(region.columns(), y..y + 1), is_painted }),
        }
    }
    bands
}

fn rect(region: Region) -> Rect {
    let Size { width, height } = region.size();
    Rect { left: region.start.x, bottom: region.start.y, width, height }
}

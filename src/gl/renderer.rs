//! Draws [`Geometry`]: picks the shaders for its kind, and makes the draw calls.

use super::block::Block;
use super::checked::describe;
use super::compute::{Shaders, Splatter};
use super::draw::Call;
use super::pace::Load;
use super::pass::Pass;
use super::{Buffer, Geometry, Gl, failure};
use crate::model::{Field, Kind, Palette};
use crate::{Picture, Result, View};
use glium::index::PrimitiveType::TrianglesList;
use glium::texture::{MipmapsOption::NoMipmap, RawImage2d, UncompressedFloatFormat::U8U8U8U8};
use glium::{DrawParameters, Rect, Texture2d, uniform};
use std::ops::Range;
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

pub struct Renderer {
    pub(super) gl: Gl,
    texture: Option<(Arc<Picture>, Rc<Texture2d>)>,
    /// If present, it draws points in place of the driver's own rasteriser.
    splatter: Option<Splatter>,
}

/// How the vertices reach the vertex shader, which decides what shader that is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum VertexSource {
    Buffer,
    Calls,
    Each,
    Instanced,
}

impl Renderer {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), texture: None, splatter: None }
    }

    /// A renderer that draws points with a compute shader.
    pub fn with_compute(gl: &Gl) -> Result<Self> {
        Ok(Self { splatter: Some(Splatter::new(gl)?), ..Self::new(gl) })
    }

    /// Queues the draw calls for all of `geometry`.
    pub fn draw(&mut self, geometry: &Geometry, view: &View) -> Result<()> {
        match (geometry.kind, &mut self.splatter) {
            (Kind::Points, Some(splatter)) => splatter.draw(&geometry.points, Shaders::FLAT, view),
            (Kind::Points3, Some(splatter)) => {
                splatter.draw(&geometry.points3, Shaders::SOLID, view)
            }
            (kind @ Kind::Points, None) => self.buffer(&geometry.points, kind, view),
            (kind @ Kind::Points3, None) => self.buffer(&geometry.points3, kind, view),
            (kind @ (Kind::Lines | Kind::Triangles), _) => self.buffer(&geometry.mesh, kind, view),
            (Kind::Field(field), _) => self.field(geometry, &field, view.palette),
        }
    }

    fn buffer<V: glium::Vertex>(
        &mut self,
        buffer: &Buffer<V>,
        kind: Kind,
        view: &View,
    ) -> Result<()> {
        let pass = self.pass(kind, VertexSource::Buffer, view)?;
        let per_ms = Load::of(0, kind, view.point_size).per_ms;
        let draw = |block: &Block<V>, part: Range<usize>, first: u64| {
            Pass { first, ..pass.clone() }.call().draw_part(&self.gl, block, part)
        };
        self.gl.queue_buffer(buffer, kind.vertices(), per_ms, &pass.program.speed, draw)
    }

    pub(super) fn pass<'a>(
        &mut self,
        kind: Kind,
        source: VertexSource,
        view: &'a View,
    ) -> Result<Pass<'a>> {
        let (vertex, fragment) = match (kind, source, view.ages.is_some()) {
            (Kind::Points, _, false) => ("points.vert", "points.frag"),
            (Kind::Points3, _, false) => ("points3.vert", "points.frag"),
            (Kind::Points, _, true) => ("points_fading.vert", "points_fading.frag"),
            (Kind::Points3, _, true) => ("points3_fading.vert", "points_fading.frag"),
            (_, VertexSource::Each, _) => ("each.vert", "mesh.frag"),
            (_, VertexSource::Instanced, _) => ("instanced.vert", "mesh.frag"),
            _ => ("mesh.vert", "mesh.frag"),
        };
        let program =
            self.gl.context.program_for((vertex, fragment, source == VertexSource::Calls))?;
        let is_mesh = matches!(kind, Kind::Lines | Kind::Triangles);
        let texture = if is_mesh { Some(self.texture(view)?) } else { None };
        self.gl.target()?.top_row_first.set(is_mesh);
        let has_offset_uniform = source == VertexSource::Each;
        Ok(Pass { view, kind, program, texture, first: 0, is_mirrored: false, has_offset_uniform })
    }

    /// Draws the same two triangles for each piece of the picture, with the scissor cutting off the rest.
    fn field(&mut self, geometry: &Geometry, field: &Field, palette: Palette) -> Result<()> {
        let doubles = self.gl.context.doubles().are_used_for(field);
        let fragment = if doubles { "mandelbrot64.frag" } else { "mandelbrot.frag" };
        let program = &self.gl.context.program_for(("mandelbrot.vert", fragment, false))?;
        let uniforms = &uniform! {
            limit: field.iterations as i32,
            cycles: palette == Palette::Cycle,
            center: field.center.to_array(),
            pitch: field.pitch,
            size: field.size.as_vec2().to_array(),
        };

        const TILE: u32 = 8;
        let columns = field.size.width.div_ceil(TILE);
        let rows = field.size.height.div_ceil(TILE);
        let steps_per_ms = if doubles { 700_000.0 } else { 2_800_000.0 };
        let per_ms = steps_per_ms / f64::from(TILE * TILE * field.iterations);
        // One pixel may take a single step, and its neighbour all of them.
        let load =
            Load { count: (columns * rows).into(), per_ms, top_speed: 200.0 / self.gl.piece_ms() };
        self.gl.in_pieces(load, &program.speed, |tiles| {
            // The scissor is a rectangle: some whole rows of tiles, or a part of one row.
            let first = tiles.start as u32;
            let count = (tiles.end - tiles.start) as u32;
            let column = first % columns;
            let row = first / columns;
            let across = count.min(columns - column);
            let down = if across == columns { count / columns } else { 1 };
            let [left, bottom, width, height] =
                [column, row, across, down].map(|tiles| tiles * TILE);
            let scissor = Some(Rect { left, bottom, width, height });
            let parameters = DrawParameters { scissor, ..DrawParameters::default() };
            let call = Call { primitive: TrianglesList, program, uniforms, parameters };
            for quad in &geometry.quad.blocks {
                // The primitives of a field are its pixels.
                let pixels =
                    width.min(field.size.width - left) * height.min(field.size.height - bottom);
                self.gl.count_draw(pixels.into(), || describe(TrianglesList, quad.len));
                call.submit(&self.gl, || &quad.vertices)?;
            }
            Ok((first + across * down).into())
        })
    }

    /// The view's texture, uploaded once. A sampler needs one, so with none it gets one pixel.
    fn texture(&mut self, view: &View) -> Result<Rc<Texture2d>> {
        static BLANK: LazyLock<Arc<Picture>> =
            LazyLock::new(|| Arc::new(Picture::new(crate::Size::new(1, 1), crate::Color::WHITE)));
        let picture = view.texture.as_ref().unwrap_or(&BLANK);
        if let Some((known, texture)) = &self.texture
            && Arc::ptr_eq(known, picture)
        {
            return Ok(texture.clone());
        }
        let context = &self.gl.context;
        let size = picture.size;
        context.check_size("texture", size)?;
        let image = RawImage2d::from_raw_rgb(picture.rgb_bytes(), (size.width, size.height));
        let texture = Texture2d::with_format(&context.glium, image, U8U8U8U8, NoMipmap);
        let texture = Rc::new(texture.map_err(|error| failure("making the texture", error))?);
        self.texture = Some((picture.clone(), texture.clone()));
        Ok(texture)
    }
}

//! Draws [`Geometry`]: picks the shaders for its kind, and makes the draw calls.

use super::compute::Splatter;
use super::pass::Pass;
use super::{Buffer, Geometry, Gl, failure};
use crate::machine::{Stage, progress};
use crate::model::{Field, Kind, pieces};
use crate::{Picture, Result, View};
use glium::index::PrimitiveType;
use glium::texture::{MipmapsOption, RawImage2d, UncompressedFloatFormat};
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

    /// A painter that draws points with a compute shader.
    pub fn with_compute(gl: &Gl) -> Self {
        Self { splatter: Some(Splatter::new(gl)), ..Self::new(gl) }
    }

    /// Draws, and waits until the GPU has finished, so that a clock read afterwards is right.
    pub fn draw(&mut self, geometry: &Geometry, view: &View) -> Result<()> {
        match (geometry.kind, &mut self.splatter) {
            (Kind::Points, Some(splatter)) => splatter.draw(&geometry.points, "splat.comp", view),
            (Kind::Points3, Some(splatter)) => {
                splatter.draw(&geometry.points3, "splat3.comp", view)
            }
            (kind @ Kind::Points, None) => self.buffers(&geometry.points, kind, view),
            (kind @ Kind::Points3, None) => self.buffers(&geometry.points3, kind, view),
            (kind @ (Kind::Lines | Kind::Triangles), _) => self.buffers(&geometry.mesh, kind, view),
            (Kind::Field(field), _) => self.field(geometry, &field),
        }
    }

    fn buffers<V: glium::Vertex>(
        &mut self,
        buffers: &[Buffer<V>],
        kind: Kind,
        view: &View,
    ) -> Result<()> {
        let mut pass = self.pass(kind, VertexSource::Buffer, view)?;
        in_slices(
            &self.gl,
            buffers,
            slice(&self.gl, kind, view.point_size),
            |buffer, part, first| {
                pass.first = first;
                pass.draw(buffer, part)
            },
        )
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
        let texture = is_mesh.then(|| self.texture(view)).transpose()?;
        self.gl.target()?.top_row_first.set(is_mesh);
        Ok(Pass {
            gl: self.gl.clone(),
            view,
            kind,
            program,
            texture,
            first: 0,
            is_mirrored: false,
            has_offset_uniform: source == VertexSource::Each,
        })
    }

    /// Draws the same two triangles once for each tile, with the scissor cutting off the rest.
    fn field(&mut self, geometry: &Geometry, field: &Field) -> Result<()> {
        let doubles = field.needs_doubles() && self.gl.context.has_doubles();
        let fragment = if doubles { "mandelbrot64.frag" } else { "mandelbrot.frag" };
        let program = self.gl.context.built_in_program("mandelbrot.vert", fragment)?;
        let uniforms = uniform! { limit: field.iterations as i32, center: field.center.to_array(), pitch: field.pitch, size: field.size.as_vec2().to_array() };

        let context = &self.gl.context;
        let steps = if doubles {
            context.f64_work_per_draw_call(1 << 26)
        } else {
            context.work_per_draw_call(1 << 28)
        };
        let side = (steps / field.iterations as usize).isqrt() as u32;
        let (columns, rows) = (field.size.width.div_ceil(side), field.size.height.div_ceil(side));
        self.gl.machine.meter.time(Stage::Draw, || {
            for tile in 0..columns * rows {
                let scissor = Rect {
                    left: tile % columns * side,
                    bottom: (rows - 1 - tile / columns) * side,
                    width: side,
                    height: side,
                };
                let parameters =
                    DrawParameters { scissor: Some(scissor), ..DrawParameters::default() };
                for quad in &geometry.quad {
                    self.gl.draw_part(
                        quad,
                        0..quad.len,
                        PrimitiveType::TrianglesList,
                        &program,
                        &uniforms,
                        &parameters,
                    )?;
                }
                self.gl.wait();
                progress::checkpoint(Stage::Draw, (tile + 1) as f32 / (columns * rows) as f32)?;
            }
            Ok(())
        })
    }

    /// The view's texture, uploaded once. A sampler needs one, so with none it gets one pixel.
    fn texture(&mut self, view: &View) -> Result<Rc<Texture2d>> {
        static BLANK: LazyLock<Arc<Picture>> =
            LazyLock::new(|| Arc::new(Picture::new(crate::Size::new(1, 1), crate::Color::WHITE)));
        let picture = view.texture.as_ref().unwrap_or(&BLANK);
        if let Some((_, texture)) =
            self.texture.as_ref().filter(|(known, _)| Arc::ptr_eq(known, picture))
        {
            return Ok(texture.clone());
        }
        self.gl.context.check_size("texture", picture.size)?;
        let image = RawImage2d::from_raw_rgb(
            picture.rgb_bytes(),
            (picture.size.width, picture.size.height),
        );
        let texture = Texture2d::with_format(
            &self.gl.context.glium,
            image,
            UncompressedFloatFormat::U8U8U8U8,
            MipmapsOption::NoMipmap,
        );
        let texture = Rc::new(texture.map_err(|error| failure("making the texture", error))?);
        self.texture = Some((picture.clone(), texture.clone()));
        Ok(texture)
    }
}

/// The most vertices in one draw call: a whole number of lines and of triangles.
pub fn slice(gl: &Gl, kind: Kind, point_size: u32) -> usize {
    gl.context.work_per_draw_call(match kind {
        Kind::Points | Kind::Points3 => (1 << 19) / (1 + point_size.pow(2) as usize / 32),
        _ => 3 << 17,
    })
}

/// Cuts `count` things into slices. The pipeline is idle during each wait between two slices, so
/// two slices or less are not worth cutting.
pub fn slices(count: u64, slice: u64) -> impl Iterator<Item = Range<u64>> {
    pieces(0..count, if count <= 2 * slice { 2 * slice } else { slice })
}

/// Calls `draw` for each part of each buffer, with the number of vertices in earlier buffers,
/// and waits for the GPU after each.
pub fn in_slices<V: glium::Vertex>(
    gl: &Gl,
    buffers: &[Buffer<V>],
    slice: usize,
    mut draw: impl FnMut(&Buffer<V>, Range<usize>, u64) -> Result<()>,
) -> Result<()> {
    let total: usize = buffers.iter().map(|buffer| buffer.len).sum();
    let mut first = 0;
    gl.machine.meter.time(Stage::Draw, || {
        for buffer in buffers {
            for part in slices(buffer.len as u64, slice as u64) {
                draw(buffer, part.start as usize..part.end as usize, first)?;
                gl.wait();
                progress::checkpoint(Stage::Draw, (first + part.end) as f32 / total as f32)?;
            }
            first += buffer.len as u64;
        }
        Ok(())
    })
}

//! Draws [`Geometry`]: picks the shaders for its kind, and turns a view into their uniforms.

use super::compute::Splatter;
use super::{Buffer, Geometry, Gl, Program, failure};
use crate::machine::{Stage, progress};
use crate::model::{Ages, Camera, Field, Kind, pieces};
use crate::{Picture, Result, View};
use glium::index::PrimitiveType;
use glium::texture::{MipmapsOption, RawImage2d, UncompressedFloatFormat};
use glium::uniforms::{
    MagnifySamplerFilter, MinifySamplerFilter, SamplerWrapFunction, UniformValue, Uniforms,
};
use glium::{Depth, DepthTest, DrawParameters, Rect, Texture2d, uniform};
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

pub struct Painter {
    gl: Gl,
    /// Compiled when first needed, by vertex shader, fragment shader and `LOCATE` file.
    programs: HashMap<[&'static str; 3], Rc<Program>>,
    texture: Option<(Arc<Picture>, Rc<Texture2d>)>,
    /// If present, it draws points in place of the driver's own rasteriser.
    splatter: Option<Splatter>,
}

impl Painter {
    pub fn new(gl: &Gl) -> Self {
        Self { gl: gl.clone(), programs: HashMap::new(), texture: None, splatter: None }
    }

    /// A painter that draws points with a compute shader.
    pub fn with_compute(gl: &Gl) -> Result<Self> {
        Ok(Self { splatter: Some(Splatter::new(gl)?), ..Self::new(gl) })
    }

    /// Draws, and waits until the GPU has finished, so that a clock read afterwards is right.
    pub fn draw(&mut self, geometry: &Geometry, view: &View) -> Result<()> {
        match geometry.kind {
            Kind::Points => self.points(&geometry.points, "locate2.glsl", view),
            Kind::Points3 => self.points(&geometry.points3, "locate3.glsl", view),
            Kind::Lines => self.mesh(geometry, PrimitiveType::LinesList, view),
            Kind::Triangles => self.mesh(geometry, PrimitiveType::TrianglesList, view),
            Kind::Field(field) => self.field(geometry, &field),
        }
    }

    fn points<V: glium::Vertex>(
        &mut self,
        buffers: &[Buffer<V>],
        locate: &'static str,
        view: &View,
    ) -> Result<()> {
        if let Some(splatter) = &mut self.splatter {
            return splatter.draw(buffers, locate, view);
        }
        let fragment = if view.ages.is_some() { "points_fading.frag" } else { "points.frag" };
        let program = self.program(["points.vert", fragment, locate])?;
        let slice =
            self.gl.context.slice_of((1 << 19) / (1 + view.point_size.pow(2) as usize / 32));
        in_slices(&self.gl, buffers, slice, |buffer, part, first| {
            let uniforms = PointUniforms { view, first };
            self.gl.draw_part(
                buffer,
                part,
                PrimitiveType::Points,
                &program,
                &uniforms,
                &DrawParameters::default(),
            )
        })
    }

    fn mesh(&mut self, geometry: &Geometry, primitive: PrimitiveType, view: &View) -> Result<()> {
        let program = self.program(["mesh.vert", "mesh.frag", ""])?;
        let is_solid = matches!(view.camera, Camera::Orbit { .. });
        let has_faces = is_solid && geometry.kind == Kind::Triangles;
        let texture = self.texture(view)?;
        let sampler = texture.sampled().wrap_function(SamplerWrapFunction::Clamp);
        let uniforms = uniform! {
            origin: view.lens().origin.extend(0.0).to_array(),
            to_clip: view.to_clip().as_mat4().to_cols_array_2d(),
            light: view.light().to_array(),
            eye: view.eye().to_array(),
            is_lit: has_faces && view.lighting,
            is_textured: has_faces && view.texture.is_some(),
            image: sampler.minify_filter(MinifySamplerFilter::Linear).magnify_filter(MagnifySamplerFilter::Linear),
        };
        let nearest_wins = Depth { test: DepthTest::IfLess, write: true, ..Depth::default() };
        let parameters = DrawParameters {
            depth: if is_solid { nearest_wins } else { Depth::default() },
            ..DrawParameters::default()
        };
        self.gl.target()?.top_row_first.set(true);
        in_slices(&self.gl, &geometry.mesh, self.gl.context.slice_of(3 << 17), |buffer, part, _| {
            self.gl.draw_part(buffer, part, primitive, &program, &uniforms, &parameters)
        })
    }

    /// Draws the same two triangles once for each tile, with the scissor cutting off the rest.
    fn field(&mut self, geometry: &Geometry, field: &Field) -> Result<()> {
        let doubles = field.needs_doubles() && self.gl.context.has_doubles();
        let program = self.program([
            "mandelbrot.vert",
            if doubles { "mandelbrot64.frag" } else { "mandelbrot.frag" },
            "",
        ])?;
        let uniforms = uniform! { limit: field.iterations as i32, center: field.center.to_array(), pitch: field.pitch, size: field.size.as_vec2().to_array() };

        let steps = self.gl.context.slice_of(if doubles { 1 << 26 } else { 1 << 28 });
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

    fn program(
        &mut self,
        files @ [vertex, fragment, locate]: [&'static str; 3],
    ) -> Result<Rc<Program>> {
        if !self.programs.contains_key(&files) {
            self.programs.insert(
                files,
                Rc::new(self.gl.context.built_in_program(vertex, fragment, locate)?),
            );
        }
        Ok(self.programs[&files].clone())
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

/// Calls `draw` for each part of each buffer, with the number of vertices in earlier buffers,
/// and waits for the GPU after each.
pub fn in_slices<V: glium::Vertex>(
    gl: &Gl,
    buffers: &[Buffer<V>],
    slice: usize,
    mut draw: impl FnMut(&Buffer<V>, Range<usize>, u64) -> Result<()>,
) -> Result<()> {
    let total: usize = buffers.iter().map(|buffer| buffer.len).sum();
    // Each wait lets the pipeline run dry, so a scene of two slices or less is not worth cutting.
    let slice = if total <= 2 * slice { 2 * slice } else { slice };
    let mut first = 0;
    gl.machine.meter.time(Stage::Draw, || {
        for buffer in buffers {
            for part in pieces(0..buffer.len as u64, slice as u64) {
                draw(buffer, part.start as usize..part.end as usize, first)?;
                gl.wait();
                progress::checkpoint(Stage::Draw, (first + part.end) as f32 / total as f32)?;
            }
            first += buffer.len as u64;
        }
        Ok(())
    })
}

/// The uniforms of `locate2.glsl`, `locate3.glsl` and `fade.glsl`. Each shader takes those it has.
pub struct PointUniforms<'a> {
    pub view: &'a View,
    /// How many points there are in earlier buffers.
    pub first: u64,
}

impl Uniforms for PointUniforms<'_> {
    fn visit_values<'a, F: FnMut(&str, UniformValue<'a>)>(&'a self, mut set: F) {
        let (view, lens) = (self.view, self.view.lens());
        set("size", UniformValue::Vec2(lens.size.into()));
        set("origin", UniformValue::Vec2(lens.origin.into()));
        set("zoom", UniformValue::Float(lens.zoom));
        set("to_clip", UniformValue::Mat4(view.lens3().matrix.to_cols_array_2d()));
        set("point_size", UniformValue::SignedInt(view.point_size as i32));
        set("color", UniformValue::Vec3(view.color.unit().into()));
        set("is_fading", UniformValue::Bool(view.ages.is_some()));
        for (k, count) in
            view.ages.iter().flat_map(|ages: &Ages| ages.older_than.iter().enumerate())
        {
            let in_this_buffer = count.saturating_sub(self.first).min(i32::MAX as u64);
            set(&format!("older_than[{k}]"), UniformValue::SignedInt(in_this_buffer as i32));
        }
    }
}

//! The surface that a student's code draws on. It records each call, and can correct its state.

use gasket_lab::Color;
use gasket_lab::glam::Vec3;
use glium::framebuffer::{MultiOutputFrameBuffer, SimpleFrameBuffer};
use glium::index::{IndicesSource, PrimitiveType};
use glium::uniforms::{MagnifySamplerFilter as Filter, Uniforms};
use glium::vertex::{MultiVerticesSource, VerticesSource};
use glium::{BlitMask, BlitTarget, DrawError, DrawParameters, Program, Rect, Surface};

pub struct Recorder<'a> {
    pub(crate) target: SimpleFrameBuffer<'a>,
    pub(crate) calls: Vec<Call>,
    pub(crate) correction: Option<Correction<'a>>,
}

pub enum Call {
    Clear { color: Option<Color>, depth: Option<f32> },
    Draw(Box<DrawCall>),
}

pub struct DrawCall {
    pub primitive: PrimitiveType,
    pub uniforms: Names,
    pub attributes: Names,
    pub parameters: DrawParameters<'static>,
}

/// The names that the shaders use, and those that the draw call gives a value.
#[derive(Default)]
pub struct Names {
    pub used: Vec<String>,
    pub given: Vec<String>,
}

/// A group of draw parameters.
#[derive(Clone, Copy, PartialEq)]
pub enum State {
    Culling,
    Depth,
    Blending,
    PointSize,
    Others,
}

/// Replaces the student's state by the right one, except for the group that is `kept`.
#[derive(Clone, Copy)]
pub struct Correction<'a> {
    pub right: &'a DrawParameters<'static>,
    pub kept: Option<State>,
}

impl Correction<'_> {
    fn applied<'b>(self, own: &DrawParameters<'b>) -> DrawParameters<'b> {
        let from = |state: State| if self.kept == Some(state) { own } else { self.right };
        DrawParameters {
            backface_culling: from(State::Culling).backface_culling,
            depth: from(State::Depth).depth,
            blend: from(State::Blending).blend,
            // With `None`, glium would leave the size of an earlier draw call.
            point_size: from(State::PointSize).point_size.or(Some(1.0)),
            ..from(State::Others).clone()
        }
    }
}

/// Vertex buffers that have been looked at, on their way to glium.
struct Sources<'a>(Vec<VerticesSource<'a>>);

impl<'a> MultiVerticesSource<'a> for Sources<'a> {
    type Iterator = std::vec::IntoIter<VerticesSource<'a>>;

    fn iter(self) -> Self::Iterator {
        self.0.into_iter()
    }
}

impl Recorder<'_> {
    /// Returns the parameters to draw with.
    fn record<'b>(
        &mut self,
        sources: &Sources<'_>,
        primitive: PrimitiveType,
        program: &Program,
        given: Vec<String>,
        own: &DrawParameters<'b>,
    ) -> DrawParameters<'b> {
        let uniforms =
            Names { used: program.uniforms().map(|(name, _)| name.clone()).collect(), given };
        let mut attributes = Names {
            used: program.attributes().map(|(name, _)| name.clone()).collect(),
            given: Vec::new(),
        };
        for source in &sources.0 {
            if let VerticesSource::VertexBuffer(_, format, _) = source {
                attributes.given.extend(format.iter().map(|field| field.0.to_string()));
            }
        }
        let DrawParameters {
            backface_culling,
            depth,
            blend,
            point_size,
            polygon_mode,
            color_mask,
            viewport,
            scissor,
            ..
        } = *own;
        let parameters = DrawParameters {
            backface_culling,
            depth,
            blend,
            point_size,
            polygon_mode,
            color_mask,
            viewport,
            scissor,
            ..Default::default()
        };
        self.calls.push(Call::Draw(Box::new(DrawCall {
            primitive,
            uniforms,
            attributes,
            parameters,
        })));
        self.correction.map_or_else(|| own.clone(), |correction| correction.applied(own))
    }
}

impl Surface for Recorder<'_> {
    fn clear(
        &mut self,
        rect: Option<&Rect>,
        color: Option<(f32, f32, f32, f32)>,
        is_srgb: bool,
        mut depth: Option<f32>,
        stencil: Option<i32>,
    ) {
        if self.correction.is_some_and(|correction| correction.kept != Some(State::Depth)) {
            depth = self.calls.is_empty().then_some(1.0);
        }
        let rgb = color.map(|(red, green, blue, _)| Color::from_unit(Vec3::new(red, green, blue)));
        self.calls.push(Call::Clear { color: rgb, depth });
        self.target.clear(rect, color, is_srgb, depth, stencil);
    }

    fn draw<'a, 'b, V: MultiVerticesSource<'b>, I: Into<IndicesSource<'a>>, U: Uniforms>(
        &mut self,
        vertices: V,
        indices: I,
        program: &Program,
        uniforms: &U,
        parameters: &DrawParameters<'_>,
    ) -> Result<(), DrawError> {
        let (sources, indices, mut given) =
            (Sources(vertices.iter().collect()), indices.into(), Vec::new());
        uniforms.visit_values(|name, _| given.push(name.to_owned()));
        let parameters =
            self.record(&sources, indices.get_primitives_type(), program, given, parameters);
        // glium would panic.
        if super::missing_attribute(&self.calls[self.calls.len() - 1..]).is_some() {
            return Err(DrawError::AttributeMissing);
        }
        self.target.draw(sources, indices, program, uniforms, &parameters)
    }

    fn get_dimensions(&self) -> (u32, u32) {
        self.target.get_dimensions()
    }

    fn get_depth_buffer_bits(&self) -> Option<u16> {
        self.target.get_depth_buffer_bits()
    }

    fn get_stencil_buffer_bits(&self) -> Option<u16> {
        self.target.get_stencil_buffer_bits()
    }

    fn blit_buffers_from_frame(
        &self,
        from: &Rect,
        to: &BlitTarget,
        filter: Filter,
        mask: BlitMask,
    ) {
        self.target.blit_buffers_from_frame(from, to, filter, mask);
    }

    fn blit_buffers_from_simple_framebuffer(
        &self,
        source: &SimpleFrameBuffer<'_>,
        from: &Rect,
        to: &BlitTarget,
        filter: Filter,
        mask: BlitMask,
    ) {
        self.target.blit_buffers_from_simple_framebuffer(source, from, to, filter, mask);
    }

    fn blit_buffers_from_multioutput_framebuffer(
        &self,
        source: &MultiOutputFrameBuffer<'_>,
        from: &Rect,
        to: &BlitTarget,
        filter: Filter,
        mask: BlitMask,
    ) {
        self.target.blit_buffers_from_multioutput_framebuffer(source, from, to, filter, mask);
    }

    fn blit_color<S: Surface>(&self, from: &Rect, target: &S, to: &BlitTarget, filter: Filter) {
        self.target.blit_color(from, target, to, filter);
    }
}

//! Copies a whole texture through a fragment shader.

use super::{Context, Gl, Program, failure};
use crate::Result;
use glium::index::{NoIndices, PrimitiveType};
use glium::uniforms::{MagnifySamplerFilter, MinifySamplerFilter, Uniforms};
use glium::{DrawParameters, Surface, Texture2d, Vertex, VertexBuffer, uniform};

#[derive(Clone, Copy)]
pub struct Corner {
    corner: [f32; 2],
}
glium::implement_vertex!(Corner, corner);

/// The vertices of `screen.vert`, as a triangle strip. It could compute them from their numbers,
/// but in a compatibility context some drivers draw nothing unless attribute 0 has a buffer.
pub fn corners(context: &Context) -> Result<VertexBuffer<Corner>> {
    let corners = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]].map(|corner| Corner { corner });
    VertexBuffer::immutable(&context.glium, &corners)
        .map_err(|error| failure("making a vertex buffer", error))
}

/// One copy of a texture.
pub struct Quad<'a> {
    pub texture: &'a Texture2d,
    /// Its first texel goes to `area[..2]` in clip space, and its last to `area[2..]`.
    pub area: [f32; 4],
    pub program: &'a Program,
    pub corners: &'a VertexBuffer<Corner>,
}

impl Quad<'_> {
    fn uniforms(&self) -> impl Uniforms {
        let image = self
            .texture
            .sampled()
            .minify_filter(MinifySamplerFilter::Nearest)
            .magnify_filter(MagnifySamplerFilter::Nearest);
        uniform! { area: self.area, image: image }
    }

    /// Fails unless the shaders suit this draw. Returns a warning if a uniform of theirs stays 0.
    pub fn check(&self) -> Result<Option<String>> {
        self.program.interface.check_inputs(&[Corner::build_bindings()])?;
        self.program.interface.check_uniforms(&self.uniforms())
    }

    pub fn draw(&self, surface: &mut impl Surface, parameters: &DrawParameters<'_>) -> Result<()> {
        self.check()?;
        let uniforms = self.uniforms();
        let strip = NoIndices(PrimitiveType::TriangleStrip);
        let drawn = surface.draw(self.corners, strip, &self.program.glium, &uniforms, parameters);
        drawn.map_err(|error| failure("showing the picture", error))
    }
}

impl Gl {
    /// Passes the last frame through the user's own `screen.frag`, if they have one.
    pub(crate) fn apply_screen_shader(&self) -> Result<()> {
        if !self.context.library.has_own("screen.frag") {
            return Ok(());
        }
        let program = &self.context.program_for(("screen.vert", "screen.frag", false))?;
        let source = self.target()?;
        let corners = &corners(&self.context)?;
        let result = self.next_target(source.size, source.depth.is_some())?;
        result.top_row_first.set(source.top_row_first.get());
        let quad =
            Quad { texture: &source.texture, area: [-1.0, -1.0, 1.0, 1.0], program, corners };
        if let Some(warning) = quad.check()? {
            self.context.add_shader_warning(warning);
        }
        quad.draw(&mut result.surface()?, &DrawParameters::default())
    }
}

//! The floor as the GPU draws it, with the texture that the student uploads and their shader.

use super::Texture;
use super::floor::{Floor, bricks};
use super::opengl::corners;
use crate::diagnose::stages::bare_gl::{Fallible, explained};
use crate::harness::fixture::Fixture;
use crate::harness::screen::{self, HotReload};
use crate::protocol::Outcome;
use gasket_lab::gl::{Gl, Program};
use gasket_lab::glam::Vec3;
use gasket_lab::glium::{
    Texture2d, backend::Facade, index::PrimitiveType, uniform, uniforms::Sampler,
};
use gasket_lab::{Color, Machine};

pub type Upload = fn(&dyn Facade, &Texture) -> Fallible<Texture2d>;
pub type Sample = fn(&Texture2d) -> Sampler<'_, Texture2d>;

pub struct OnGpu {
    gl: Gl,
    functions: (Upload, Sample),
    program: HotReload<Program>,
    texture: Option<Texture2d>,
}

impl OnGpu {
    pub fn new(functions: (Upload, Sample), fixture: &mut Fixture) -> Outcome<Self> {
        let gl = fixture.gl(&Machine::default())?;
        let files = ["labs/shaders/floor.vert".into(), fixture.folder.join("stretch.frag")];
        Ok(Self { program: HotReload::new(&gl, files, Ok), gl, functions, texture: None })
    }

    pub fn colors(&mut self, floor: &Floor) -> Outcome<Vec<Vec3>> {
        let Self { gl, functions: (upload, sampler), .. } = self;
        let texture = match &mut self.texture {
            Some(texture) => texture,
            none => none.insert(upload(gl.context().uncounted(), &bricks()).map_err(explained)?),
        };
        let (buffer, uniforms) =
            (gl.upload(&corners(floor))?, uniform! { bricks: sampler(texture) });
        gl.clear(&screen::view_with_depth(floor.size, Color::BLACK)?)?;
        gl.draw(&buffer, PrimitiveType::TriangleStrip, self.program.get()?, &uniforms)?;
        Ok(gl.read()?.pixels().iter().map(|color| color.unit()).collect())
    }
}

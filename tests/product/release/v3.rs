//! A program for the third release, with what that added to the second. It never changes.

use gasket_lab::gl::{Buffer, Context, Gl, Point, Program, Shader};
use gasket_lab::glium::{DrawParameters, index::PrimitiveType, uniforms::EmptyUniforms};
use gasket_lab::{Error, Result};
use std::path::Path;

type DrawWith =
    fn(&Gl, &Buffer<Point>, PrimitiveType, &Program, &EmptyUniforms, &DrawParameters) -> Result<()>;

pub fn main() {
    let _: DrawWith = Gl::draw_with;
    let _: fn(&Gl) -> &Context = Gl::context;
    let _: fn(&Context) -> Option<String> = Context::shader_warning;
    let _: fn(Shader, &Path) -> Result<Shader> = Shader::with_includes_from;

    let _: [Shader; 2] = [Shader::default(), Shader::default()].clone();
    assert_eq!(Error::ShaderMismatch("the cause".into()).to_string(), "the cause");
}

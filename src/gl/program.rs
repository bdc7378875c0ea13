//! Compiles and links shaders.

use super::interface::{self, Interface};
use super::pace::Speed;
use super::{Context, Gl, Shader};
use crate::{Error, Result};
use glium::program::{ComputeShader, ProgramCreationError, ProgramCreationInput, ShaderType};
use std::panic::{self, AssertUnwindSafe};

/// A vertex shader and a fragment shader, compiled and linked. [`Gl::program`] makes one.
pub struct Program {
    pub(crate) glium: glium::Program,
    pub(crate) interface: Interface,
    pub(super) speed: Speed,
    /// Whether it is made of the files in `shaders/`, or of those that `--shaders` puts in their place.
    pub(super) is_built_in: bool,
}

/// A compute shader, compiled and linked.
pub(super) struct ComputeProgram {
    pub glium: ComputeShader,
    pub interface: Interface,
    pub speed: Speed,
}

impl Gl {
    /// Compiles and links two shaders.
    pub fn program(&self, vertex: &Shader, fragment: &Shader) -> Result<Program> {
        self.context.link(vertex, fragment)
    }
}

impl Context {
    pub(super) fn link_compute(&self, shader: &Shader) -> Result<ComputeProgram> {
        let glium =
            linked([shader, shader], || ComputeShader::from_source(&self.glium, &shader.text))?;
        let blocks = [glium.get_uniform_blocks(), glium.get_shader_storage_blocks()];
        let interface = Interface::new(vec![shader.clone()], [], glium.uniforms(), blocks);
        Ok(ComputeProgram { glium, interface, speed: Speed::default() })
    }

    pub(super) fn link(&self, vertex: &Shader, fragment: &Shader) -> Result<Program> {
        let input = ProgramCreationInput::SourceCode {
            vertex_shader: &vertex.text,
            fragment_shader: &fragment.text,
            tessellation_control_shader: None,
            tessellation_evaluation_shader: None,
            geometry_shader: None,
            transform_feedback_varyings: None,
            // Our colours are sRGB already, and must not be converted again.
            outputs_srgb: true,
            // Without this, the driver ignores `gl_PointSize`.
            uses_point_size: vertex.mentions("gl_PointSize"),
        };
        let glium = linked([vertex, fragment], || glium::Program::new(&self.glium, input))?;
        interface::check_varyings(vertex, fragment)?;
        let blocks = [glium.get_uniform_blocks(), glium.get_shader_storage_blocks()];
        let shaders = vec![vertex.clone(), fragment.clone()];
        let interface = Interface::new(shaders, glium.attributes(), glium.uniforms(), blocks);
        Ok(Program { glium, interface, speed: Speed::default(), is_built_in: false })
    }
}

/// Runs `link`, and names the file in its error.
fn linked<T>(
    [first, fragment]: [&Shader; 2],
    link: impl FnOnce() -> std::result::Result<T, ProgramCreationError>,
) -> Result<T> {
    // glium panics while it lists the variables of some valid shaders. The empty hook keeps that
    // panic out of the terminal.
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let outcome = panic::catch_unwind(AssertUnwindSafe(link));
    panic::set_hook(hook);

    let mut files = vec![first.files[0].as_str(), &fragment.files[0]];
    files.dedup();
    let files = files.join(" with ");
    let unreadable = |_| {
        Error::ShaderMismatch(format!(
            "{files}: glium cannot read one of the declarations\nIf a uniform is an array of which only one element is used, make it a plain variable."
        ))
    };
    outcome.map_err(unreadable)?.map_err(|error| match error {
        ProgramCreationError::CompilationError(log, ShaderType::Fragment) => fragment.explain(&log),
        ProgramCreationError::CompilationError(log, _) => first.explain(&log),
        other => {
            let cause = other.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
            // The linker names a variable that the two stages declare differently.
            let built_in =
                [first, fragment].into_iter().filter_map(|shader| shader.replaces.as_deref());
            let names = || cause.split(['`', '\'', '"']).skip(1).step_by(2);
            let working = built_in
                .flat_map(|shader| names().filter_map(|name| shader.declaration_text(name)))
                .next();
            let remedy = match working {
                Some(declaration) => {
                    Some(format!("The built-in shaders declare it as `{declaration}`."))
                }
                None => fragment.foreign_form().or_else(|| first.foreign_form()),
            };
            let remedy = remedy.map(|remedy| format!("\n{remedy}"));
            Error::Shader(format!("{files}: {cause}{}", remedy.unwrap_or_default()))
        }
    })
}

//! GLSL: the built-in files, `#include`, and errors that point at a file and a line.

use super::{Context, Gl};
use crate::system::text;
use crate::{Error, Result};
use glium::program::{ComputeShader, ProgramCreationError, ProgramCreationInput, ShaderType};
use std::path::Path;

macro_rules! embed {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("../../shaders/", $name)))),*] };
}

const BUILT_IN: &[(&str, &str)] = embed![
    "color.glsl",
    "fade.glsl",
    "locate2.glsl",
    "locate3.glsl",
    "mandelbrot.frag",
    "mandelbrot.glsl",
    "mandelbrot.vert",
    "mandelbrot64.frag",
    "mesh.frag",
    "mesh.vert",
    "points.frag",
    "points.vert",
    "points_fading.frag",
    "screen.frag",
    "screen.vert",
    "splat.comp",
    "splat_clear.comp",
    "splat_resolve.frag"
];

/// The lines of included file n are numbered from n times this. GLSL can number files as well as
/// lines, but Mesa leaves that number out of most of its messages.
const LINES_A_FILE: usize = 100_000;

/// The text of a shader.
pub struct Shader {
    text: String,
    /// The files that it came from, the outermost first.
    files: Vec<String>,
}

/// A vertex shader and a fragment shader, compiled and linked.
pub struct Program(pub(crate) glium::Program);

impl Shader {
    /// Reads a shader from a file.
    pub fn load(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path)
            .map_err(|error| Error::Failed(format!("cannot read {}: {error}", path.display())))?;
        let text =
            String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').replace('\0', " ");
        Ok(Self { text, files: vec![path.display().to_string()] })
    }

    /// Turns the driver's log into `file:line: complaint`. Mesa writes `0:12(5): error: …`,
    /// NVIDIA `0(12) : error …`, and others `ERROR: 0:12: …`.
    fn explain(&self, log: &str) -> Error {
        let line =
            log.lines().find(|line| line.to_lowercase().contains("error")).unwrap_or(log).trim();
        let line = line.trim_start_matches("ERROR: ");
        let (place, complaint) = line.split_at(line.find(char::is_alphabetic).unwrap_or(0));
        let mut numbers = place
            .split(|c: char| !c.is_ascii_digit())
            .filter_map(|digits| digits.parse::<usize>().ok());
        let found = numbers
            .nth(1)
            .and_then(|line| Some((self.files.get(line / LINES_A_FILE)?, line % LINES_A_FILE)));
        let place =
            found.map_or_else(|| self.files[0].clone(), |(file, line)| format!("{file}:{line}"));
        Error::Shader(text::printable(&format!(
            "{place}: {}",
            complaint.trim_start_matches("error: ")
        )))
    }
}

impl Context {
    /// One of our shaders, with each `#include "name"` replaced by that file.
    /// `#include LOCATE` stands for the file that `locate` names.
    fn shader(&self, name: &str, locate: &str) -> Result<Shader> {
        let Shader { text: outer, mut files } = self.file(name)?;
        let mut text = String::new();
        for (line, next_number) in outer.lines().zip(2..) {
            match line.strip_prefix("#include ") {
                Some(name) => {
                    let inner = self
                        .file(name.trim().trim_matches('"').replace("LOCATE", locate).as_str())?;
                    text += &format!(
                        "#line {}\n{}\n#line {next_number}\n",
                        files.len() * LINES_A_FILE + 1,
                        inner.text
                    );
                    files.extend(inner.files);
                }
                None => text += &format!("{line}\n"),
            }
        }
        Ok(Shader { text, files })
    }

    fn file(&self, name: &str) -> Result<Shader> {
        if let Some(path) =
            self.shader_folder.as_ref().map(|folder| folder.join(name)).filter(|path| path.exists())
        {
            return Shader::load(&path);
        }
        let (_, text) = BUILT_IN
            .iter()
            .find(|(file, _)| *file == name)
            .ok_or_else(|| Error::Shader(format!("{name}: there is no such file to include")))?;
        Ok(Shader { text: (*text).into(), files: vec![format!("shaders/{name}")] })
    }

    pub(crate) fn built_in_program(
        &self,
        vertex: &str,
        fragment: &str,
        locate: &str,
    ) -> Result<Program> {
        self.link(&self.shader(vertex, locate)?, &self.shader(fragment, locate)?)
    }

    pub(super) fn built_in_compute(&self, name: &str, locate: &str) -> Result<ComputeShader> {
        let shader = self.shader(name, locate)?;
        ComputeShader::from_source(&self.glium, &shader.text)
            .map_err(|error| explain(error, &shader, &shader))
    }

    fn link(&self, vertex: &Shader, fragment: &Shader) -> Result<Program> {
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
            uses_point_size: vertex.text.contains("gl_PointSize"),
        };
        glium::Program::new(&self.glium, input)
            .map(Program)
            .map_err(|error| explain(error, vertex, fragment))
    }
}

fn explain(error: ProgramCreationError, first: &Shader, fragment: &Shader) -> Error {
    match error {
        ProgramCreationError::CompilationError(log, ShaderType::Fragment) => fragment.explain(&log),
        ProgramCreationError::CompilationError(log, _) => first.explain(&log),
        other => {
            let cause = other.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
            Error::Shader(format!("{} with {}: {cause}", first.files[0], fragment.files[0]))
        }
    }
}

impl Gl {
    /// Compiles and links two shaders.
    pub fn program(&self, vertex: &Shader, fragment: &Shader) -> Result<Program> {
        self.context.link(vertex, fragment)
    }
}

#[test]
fn each_vendors_log_gives_the_file_and_the_line() {
    let shader = Shader { text: String::new(), files: vec!["a.vert".into(), "b.glsl".into()] };
    for log in [
        "0:100012(5): error: no such thing",
        "0(100012) : error C1008: no such thing",
        "WARNING: 0:1: hm\nERROR: 0:100012: no such thing",
    ] {
        let message = shader.explain(log).to_string();
        assert!(message.contains("b.glsl:12: ") && message.ends_with("no such thing"), "{message}");
    }
}

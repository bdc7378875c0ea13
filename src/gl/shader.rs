//! GLSL text: compiling it, and errors that point at a file and a line.

use super::{Context, Gl};
use crate::system::{decode, text};
use crate::{Error, Result};
use glium::program::{ComputeShader, ProgramCreationError, ProgramCreationInput, ShaderType};
use std::path::Path;

/// The lines of included file n are numbered from n times this. GLSL can number files as well as
/// lines, but Mesa leaves that number out of most of its messages.
pub(super) const LINES_A_FILE: usize = 100_000;

/// The text of a shader.
pub struct Shader {
    pub(super) text: String,
    /// The files that it came from, the outermost first.
    pub(super) files: Vec<String>,
}

/// A vertex shader and a fragment shader, compiled and linked.
pub struct Program(pub(crate) glium::Program);

impl Shader {
    /// Reads a shader from a file.
    pub fn load(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path)
            .map_err(|error| Error::Failed(format!("cannot read {}: {error}", path.display())))?;
        Ok(Self { text: decode::text(&bytes), files: vec![path.display().to_string()] })
    }

    /// Whether `words` stand in the code, and not only in a comment.
    pub(super) fn mentions(&self, words: &str) -> bool {
        let (mut code, mut rest) = (String::new(), self.text.as_str());
        while let Some(start) = [rest.find("//"), rest.find("/*")].into_iter().flatten().min() {
            let end = if rest[start..].starts_with("//") { "\n" } else { "*/" };
            code += &rest[..start];
            code.push(' ');
            rest = rest[start + 2..].split_once(end).map_or("", |(_, after)| after);
        }
        code += rest;
        let is_name = |c: char| c.is_alphanumeric() || c == '_';
        code.match_indices(words).any(|(at, _)| {
            !code[..at].ends_with(is_name) && !code[at + words.len()..].starts_with(is_name)
        })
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
    pub(super) fn link_compute(&self, shader: &Shader) -> Result<ComputeShader> {
        ComputeShader::from_source(&self.glium, &shader.text)
            .map_err(|error| explain(error, shader, shader))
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

#[test]
fn a_name_in_a_comment_or_in_a_longer_name_is_no_mention() {
    for (text, expected) in [
        ("gl_PointSize = 2.0;", true),
        ("// gl_PointSize = 2.0;", false),
        ("/* a\n gl_PointSize */ my_gl_PointSize", false),
        ("// /*\ngl_PointSize /* // */", true),
        ("/*/ gl_PointSize */", false),
    ] {
        assert_eq!(
            Shader { text: text.into(), files: Vec::new() }.mentions("gl_PointSize"),
            expected,
            "{text}"
        );
    }
}

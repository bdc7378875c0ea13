//! Compares what a shader declares with what a draw call supplies, before the call is made.
//!
//! glium panics on some of these differences, and OpenGL draws a wrong picture without an error
//! on others. Here each one becomes a message that gives the declaration to write.

use super::glsl;
use super::shader::Shader;
use super::uniform_cache::UniformCache;
use crate::system::text;
use crate::{Error, Result};
use glium::program::{Attribute, Uniform, UniformBlock};
use glium::uniforms::{UniformType, UniformValue, Uniforms};
use glium::vertex::{AttributeType, VertexFormat};
use std::collections::HashMap;

/// The point shaders share code with the fading ones, but only an animation supplies these.
const OPTIONAL: [&str; 2] = ["older_than", "final_color"];

/// The variables of a linked program, as the driver lists them, and the text that declares them.
pub struct Interface {
    /// The vertex or compute shader comes first.
    shaders: Vec<Shader>,
    inputs: Vec<(String, Attribute)>,
    uniforms: Vec<(String, Variable)>,
    pub values: UniformCache,
}

/// The type of a uniform: `int older_than[120]` has a length, and a buffer block has no type.
#[derive(Clone, Debug, PartialEq)]
enum Variable {
    Value { ty: UniformType, length: Option<usize> },
    Block,
}

impl Variable {
    fn declaration(&self, name: &str) -> String {
        match self {
            Self::Value { ty, length: None } => format!("uniform {} {name}", glsl::uniform(*ty)),
            Self::Value { ty, length: Some(length) } => {
                format!("uniform {} {name}[{length}]", glsl::uniform(*ty))
            }
            Self::Block => format!("buffer {name} {{ ... }}"),
        }
    }
}

/// glium names each element of an array, as in `a[0]` and `a[1]`. This adds one to its array.
fn add_element(list: &mut Vec<(String, Variable)>, element: &str, ty: UniformType) {
    let (name, index) = element.split_at(element.find(['[', '.']).unwrap_or(element.len()));
    match list.iter_mut().find(|(known, _)| known == name) {
        Some((_, Variable::Value { length: Some(length), .. })) => *length += 1,
        Some(_) => {}
        None => list.push((
            name.into(),
            Variable::Value { ty, length: index.starts_with('[').then_some(1) },
        )),
    }
}

impl Interface {
    pub fn new<'a, S: std::hash::BuildHasher + 'a>(
        shaders: Vec<Shader>,
        inputs: impl IntoIterator<Item = (&'a String, &'a Attribute)>,
        values: impl IntoIterator<Item = (&'a String, &'a Uniform)>,
        blocks: [&HashMap<String, UniformBlock, S>; 2],
    ) -> Self {
        let mut uniforms = Vec::new();
        // A member of a block has no location, and OpenGL itself supplies the names with `gl_`.
        for (name, uniform) in values {
            if uniform.location >= 0 && !name.starts_with("gl_") {
                add_element(&mut uniforms, name, uniform.ty);
            }
        }
        uniforms.extend(
            blocks
                .iter()
                .flat_map(|blocks| blocks.keys())
                .map(|name| (name.clone(), Variable::Block)),
        );
        let mut inputs: Vec<(String, Attribute)> =
            inputs.into_iter().map(|(name, input)| (name.clone(), *input)).collect();
        // The driver's order is arbitrary, and the same file should always give the same message.
        uniforms.sort_by(|a, b| a.0.cmp(&b.0));
        inputs.sort_by(|a, b| a.0.cmp(&b.0));
        Self { shaders, inputs, uniforms, values: UniformCache::default() }
    }

    /// Fails unless the vertex buffers, which have these `formats`, can feed every `in`.
    pub fn check_inputs(&self, formats: &[VertexFormat]) -> Result<()> {
        let fields = || formats.iter().copied().flatten();
        for (name, input) in &self.inputs {
            let length = if input.size > 1 { format!("[{}]", input.size) } else { String::new() };
            let declared = format!("in {} {name}{length}", glsl::attribute(input.ty));
            let field = fields().find(|(field, _, location, ..)| {
                if *location < 0 { field == name } else { *location == input.location }
            });
            match field {
                Some(&(.., ty, _)) if input.size == 1 && can_feed(ty, input.ty) => {}
                Some(&(.., ty, _)) => {
                    let working = format!("in {} {name}", glsl::attribute(ty));
                    return Err(self.wrong_type("input", name, &declared, &working));
                }
                None => {
                    let supplied = fields()
                        .map(|(field, .., ty, _)| format!("in {} {field}", glsl::attribute(*ty)));
                    return Err(Error::ShaderMismatch(
                        self.unknown("input", name, &declared, supplied),
                    ));
                }
            }
        }
        Ok(())
    }

    /// Whether the program has this uniform, this element of an array, or this block.
    pub fn has_uniform(&self, name: &str) -> bool {
        self.uniforms.iter().any(|(known, _)| name.split('[').next() == Some(known))
    }

    /// The files of those of its shaders that have a loop, or of all if none has.
    pub fn files_with_loops(&self) -> String {
        let has_loop = |shader: &Shader| shader.mentions("for") || shader.mentions("while");
        let any_has_loop = self.shaders.iter().any(has_loop);
        let suspects = self.shaders.iter().filter(|shader| has_loop(shader) || !any_has_loop);
        suspects.map(|shader| &*shader.files[0]).collect::<Vec<_>>().join(" or ")
    }

    /// Fails unless `given` suits every uniform. Returns a warning that names those that get no
    /// value, which OpenGL allows: such a uniform is 0.
    pub fn check_uniforms(&self, given: &impl Uniforms) -> Result<Option<String>> {
        let supplied = self.supplied(given);
        let mut unset = Vec::new();
        for (name, declared) in &self.uniforms {
            match (declared, supplied.iter().find(|(known, _)| known == name)) {
                (_, Some((_, working))) if !is_compatible(declared, working) => {
                    let declared = declared.declaration(name);
                    let working = working.declaration(name);
                    return Err(self.wrong_type("uniform", name, &declared, &working));
                }
                (_, Some(_)) => {}
                _ if OPTIONAL.contains(&name.as_str())
                    || self.shader_of(name).has_initial_value(name) => {}
                _ if *declared == Variable::Block || self.is_renamed(name, declared, &supplied) => {
                    let list = supplied.iter().map(|(name, variable)| variable.declaration(name));
                    let message = self.unknown("uniform", name, &declared.declaration(name), list);
                    return Err(Error::ShaderMismatch(message));
                }
                _ => unset.push((name.as_str(), declared)),
            }
        }
        Ok(self.describe_unset(&unset, &supplied))
    }

    /// One warning for all the uniforms that stay 0.
    fn describe_unset(
        &self,
        unset: &[(&str, &Variable)],
        supplied: &[(String, Variable)],
    ) -> Option<String> {
        let (first, _) = unset.first()?;
        let mut declarations = Vec::new();
        for (name, variable) in unset {
            let mut declaration = format!("`{}`", variable.declaration(name));
            if self.shader_of(name).files != self.shader_of(first).files {
                declaration += &format!(" (in {})", self.location("uniform", name));
            }
            declarations.push(declaration);
        }
        let consequence = match unset.len() {
            1 => "no uniform of that name, so it is 0",
            _ => "no uniforms of those names, so they are 0",
        };
        Some(format!(
            "{}: the shader declares {}, but the program supplies {consequence}\n{}",
            self.location("uniform", first),
            text::list(&declarations, "and"),
            what_is_supplied(supplied.iter().map(|(name, variable)| variable.declaration(name)))
        ))
    }

    /// The name and the type of each value in `given`.
    fn supplied(&self, given: &impl Uniforms) -> Vec<(String, Variable)> {
        let mut supplied = Vec::new();
        given.visit_values(|name, value| {
            if matches!(value, UniformValue::Block(..)) {
                return supplied.push((name.into(), Variable::Block));
            }
            let declared = self.uniforms.iter().filter_map(|(known, variable)| match variable {
                Variable::Value { ty, .. } if name.starts_with(known.as_str()) => Some(*ty),
                _ => None,
            });
            if let Some(ty) = declared.chain(glsl::COMMON_TYPES).find(|ty| value.is_usable_with(ty))
            {
                add_element(&mut supplied, name, ty);
            }
        });
        supplied
    }

    /// Whether `name` has taken the place of the one uniform that the built-in file has and the
    /// user's file lacks. A 0 in that place cannot be what the user wanted.
    fn is_renamed(&self, name: &str, declared: &Variable, supplied: &[(String, Variable)]) -> bool {
        let shader = self.shader_of(name);
        let Some(built_in) = &shader.replaces else { return false };
        let mut lost =
            supplied.iter().filter(|(name, _)| built_in.declares(name) && !shader.declares(name));
        matches!((lost.next(), lost.next()), (Some((_, only)), None) if only == declared)
    }

    fn shader_of(&self, name: &str) -> &Shader {
        self.shaders.iter().find(|shader| shader.declares(name)).unwrap_or(&self.shaders[0])
    }

    /// The file and the line that declare an input or a uniform.
    fn location(&self, kind: &str, name: &str) -> String {
        if kind == "input" { &self.shaders[0] } else { self.shader_of(name) }.location_of(name)
    }

    /// An error about the input called `name`.
    pub fn input_error(&self, name: &str, problem: &str) -> Error {
        Error::ShaderMismatch(format!("{}: {problem}", self.location("input", name)))
    }

    fn wrong_type(&self, kind: &str, name: &str, declared: &str, working: &str) -> Error {
        // A lab's shader gets its values from the student's own Rust, so either side may be wrong.
        let is_built_in = self.shaders.iter().any(|shader| shader.replaces.is_some());
        let or_else = if is_built_in {
            ""
        } else {
            ", or change the value in Rust: a float is an f32, a vec2 an [f32; 2], and an int an i32"
        };
        Error::ShaderMismatch(format!(
            "{}: the {kind} `{name}` is declared as `{declared}`, but the program supplies another type\nDeclare it as `{working}`{or_else}.",
            self.location(kind, name)
        ))
    }

    fn unknown(
        &self,
        kind: &str,
        name: &str,
        declared: &str,
        supplied: impl Iterator<Item = String>,
    ) -> String {
        format!(
            "{}: the shader declares `{declared}`, but the program supplies no {kind} of that name\n{}",
            self.location(kind, name),
            what_is_supplied(supplied)
        )
    }
}

fn what_is_supplied(declarations: impl Iterator<Item = String>) -> String {
    let quoted: Vec<String> = declarations.map(|declaration| format!("`{declaration}`")).collect();
    if quoted.is_empty() {
        return "It supplies none to this shader.".into();
    }
    format!("It supplies {}.", text::list(&quoted, "and"))
}

/// Fails if the fragment shader reads an `in` that the vertex shader does not have. Some drivers
/// link such a program, and the value is then undefined.
pub fn check_varyings(vertex: &Shader, fragment: &Shader) -> Result<()> {
    let is_missing =
        |(_, name): &(String, String)| fragment.is_used(name) && !vertex.mentions(name);
    let Some((ty, name)) = fragment.variables("in").into_iter().find(is_missing) else {
        return Ok(());
    };
    let supplied: Vec<String> =
        vertex.variables("out").iter().map(|(ty, name)| format!("`in {ty} {name}`")).collect();
    Err(Error::ShaderMismatch(format!(
        "{}: the shader declares `in {ty} {name}`, but {} has no `out` of that name\nIt supplies {}.",
        fragment.location_of(&name),
        vertex.files[0],
        if supplied.is_empty() { "none".into() } else { text::list(&supplied, "and") }
    )))
}

/// An array may be declared shorter or longer than the one that is supplied.
fn is_compatible(declared: &Variable, supplied: &Variable) -> bool {
    match (declared, supplied) {
        (
            Variable::Value { ty: a, length: Some(_) },
            Variable::Value { ty: b, length: Some(_) },
        ) => a == b,
        _ => declared == supplied,
    }
}

/// OpenGL converts any number to a `float`. Every other type must be the one in the buffer.
fn can_feed(stored: AttributeType, declared: AttributeType) -> bool {
    if stored == declared {
        return true;
    }
    let from = glsl::attribute(stored);
    let to = glsl::attribute(declared);
    let is_integer = |name: &str| name.starts_with(['i', 'u']);
    let converts = to == "float" || to.starts_with("vec") || (is_integer(&from) && is_integer(&to));
    from == to
        || (converts
            && !from.contains("mat")
            && stored.get_num_components() == declared.get_num_components())
}

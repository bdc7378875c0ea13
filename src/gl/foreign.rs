//! Recognises a shader that was written for another program, and says what ours needs instead.

use super::Shader;
use crate::system::text;

const SHADERTOY_NAMES: [&str; 5] = ["mainImage", "iResolution", "iTime", "iMouse", "iChannel0"];

impl Shader {
    /// One line of advice, if this shader has the form of Shadertoy's, of WebGL's or of old GLSL.
    pub(super) fn foreign_form(&self) -> Option<String> {
        let version = self.version();
        let wanted = self.replaces.as_ref().and_then(|built_in| built_in.version());
        let first_line = format!("`#version {}`", wanted.as_deref().unwrap_or("330 core"));

        let is_undeclared = |name: &&str| self.mentions(name) && !self.declares(name);
        let has_main = self.mentions("main");
        if SHADERTOY_NAMES[usize::from(has_main)..].iter().any(is_undeclared) {
            return Some(format!(
                "This is Shadertoy's form. Start with {first_line}, declare `out vec4 pixel;`, and write it in `void main()`. \
                 In place of Shadertoy's inputs there is {}.",
                self.inputs()
            ));
        }
        let form = match version.as_deref() {
            None => "It has no `#version`",
            Some(number) if number == "100" || number.ends_with("es") => "This is WebGL's form",
            Some(_) => return None,
        };
        Some(format!("{form}: the first line must be {first_line}.{}", self.old_words()))
    }

    /// What follows `#version`.
    fn version(&self) -> Option<String> {
        let code = self.code();
        let mut directives = code.lines().filter_map(|line| line.trim().strip_prefix('#'));
        let version = directives.find_map(|directive| directive.trim().strip_prefix("version"))?;
        Some(version.trim().into())
    }

    /// What a fragment shader in this one's place can read.
    fn inputs(&self) -> String {
        let mut inputs = vec!["`gl_FragCoord`".to_owned()];
        for keyword in ["in", "uniform"] {
            for (ty, name) in self.replaces.iter().flat_map(|built_in| built_in.variables(keyword))
            {
                inputs.push(format!("`{keyword} {ty} {name};`"));
            }
        }
        text::list(&inputs, "and")
    }

    /// The words of old GLSL that the shader uses, and what has taken their place.
    fn old_words(&self) -> String {
        let is_vertex_shader = self.mentions("gl_Position");
        let replacements = [
            ("gl_FragColor", "your own `out vec4`"),
            ("attribute", "`in`"),
            ("varying", if is_vertex_shader { "`out`" } else { "`in`" }),
            ("texture2D", "`texture`"),
        ];
        let mut changes = Vec::new();
        for (old, new) in replacements {
            if self.mentions(old) {
                changes.push(format!("`{old}` by {new}"));
            }
        }
        if changes.is_empty() {
            return String::new();
        }
        format!(" Replace {}.", text::list(&changes, "and"))
    }
}

//! `#include`, for lab 18 and for `--shaders` folders of format version 1, in which one file served
//! several scenes. The built-in shaders need none of this; see `shaders/v1/README.md`.

use super::Shader;
use super::library::{BUILT_IN, ShaderLibrary, embed, embedded};
use super::shader::LINES_PER_FILE;
use crate::{Error, Result};
use std::path::Path;

const VERSION_1: &[(&str, &str)] = embed!["v1/":
    "color.glsl", "fade.glsl", "locate2.glsl", "locate3.glsl", "mandelbrot.glsl",
    "points.vert", "mesh.vert", "mandelbrot.frag", "mandelbrot64.frag", "splat.comp", "splat_resolve.frag"
];

fn is_3d(name: &str) -> bool {
    name.starts_with("points3") || name.starts_with("splat3")
}

/// The file that a line of the shader called `name` includes.
fn included<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    let argument = line.trim_start().strip_prefix("#include ")?.split("//").next()?;
    Some(match argument.trim().trim_matches('"') {
        "LOCATE" if is_3d(name) => "locate3.glsl",
        "LOCATE" => "locate2.glsl",
        file => file,
    })
}

/// What does the work of `name` in a folder that lacks it, but has a part of its version 1.
pub fn v1_substitute(library: &ShaderLibrary, name: &str) -> Result<Option<Shader>> {
    let shared = match name {
        "points3.vert" | "points_fading.vert" | "points3_fading.vert" => "points.vert",
        "splat3.comp" => "splat.comp",
        other => other,
    };
    if let Some(own) = library.own(shared)? {
        let lacks_depth = is_3d(name) && own.mentions("vec2 position");
        let lacks_fading = name.contains("fading")
            && !own.mentions("point_color")
            && library.own("points_fading.frag")?.is_none();
        return Ok((!lacks_depth && !lacks_fading).then_some(own));
    }
    let Some(template) = embedded(VERSION_1, shared) else { return Ok(None) };
    let is_changed = template
        .text
        .lines()
        .filter_map(|line| included(line, name))
        .any(|part| !matches!(library.own(part), Ok(None)));
    Ok(is_changed.then_some(template))
}

/// Replaces each `#include` by that file.
pub fn expand(library: &ShaderLibrary, shader: Shader, name: &str) -> Result<Shader> {
    let find = |part: &str| Ok(library.own(part)?.or_else(|| embedded(VERSION_1, part)));
    let replaces = embedded(BUILT_IN, name).map(Box::new);
    Ok(Shader { replaces, ..splice(shader, name, find)? })
}

impl Shader {
    /// Replaces each line `#include "FILE"` by that file of `folder`, as GLSL itself cannot.
    pub fn with_includes_from(self, folder: &Path) -> Result<Self> {
        splice(self, "", |part: &str| {
            let path = folder.join(part);
            path.is_file().then(|| Self::load(&path)).transpose()
        })
    }
}

/// The `#line` directives make the driver's errors name the right file and line.
fn splice(
    Shader { text: outer, mut files, .. }: Shader,
    name: &str,
    find: impl Fn(&str) -> Result<Option<Shader>>,
) -> Result<Shader> {
    let mut text = String::new();
    for (line, number) in outer.lines().zip(1..) {
        let Some(part) = included(line, name) else {
            text += &format!("{line}\n");
            continue;
        };
        let inner = find(part)?.ok_or_else(|| {
            Error::Shader(format!("{}:{number}: there is no {part} to include", files[0]))
        })?;
        text += &format!(
            "#line {}\n{}\n#line {}\n",
            files.len() * LINES_PER_FILE + 1,
            inner.text,
            number + 1
        );
        files.extend(inner.files);
    }
    Ok(Shader { text, files, replaces: None })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_included_file_keeps_its_name_and_its_line_numbers() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("part.glsl"), "\n\nuniform float inner;").unwrap();
        let expanded = |text: &str| {
            Shader { text: text.into(), files: vec!["a.vert".into()], replaces: None }
                .with_includes_from(folder.path())
        };
        let shader =
            expanded("\n  #include \"part.glsl\" // shared\nuniform float outer;").unwrap();
        assert!(shader.location_of("inner").ends_with("part.glsl:3"));
        assert_eq!(shader.location_of("outer"), "a.vert:3");
        let missing = expanded("#include \"other.glsl\"").err().unwrap().to_string();
        assert!(missing.contains("a.vert:1: there is no other.glsl"), "{missing}");
    }
}

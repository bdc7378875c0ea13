//! `--shaders` folders of format version 1, in which one file served several scenes through
//! `#include`. The built-in shaders need none of this; see `shaders/v1/README.md`.

use super::Shader;
use super::library::{BUILT_IN, Library, embed, embedded};
use super::shader::LINES_PER_FILE;
use crate::{Error, Result};

const VERSION_1: &[(&str, &str)] = embed!["v1/":
    "color.glsl", "fade.glsl", "locate2.glsl", "locate3.glsl", "mandelbrot.glsl",
    "points.vert", "mesh.vert", "mandelbrot.frag", "mandelbrot64.frag", "splat.comp", "splat_resolve.frag"
];

fn is_3d(name: &str) -> bool {
    name.starts_with("points3") || name.starts_with("splat3")
}

/// The file that a line of the shader called `name` includes.
fn included<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    Some(match line.strip_prefix("#include ")?.trim().trim_matches('"') {
        "LOCATE" if is_3d(name) => "locate3.glsl",
        "LOCATE" => "locate2.glsl",
        file => file,
    })
}

/// What does the work of `name` in a folder that lacks it, but has a part of its version 1.
pub fn v1_substitute(library: &Library, name: &str) -> Result<Option<Shader>> {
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
pub fn expand(
    library: &Library,
    Shader { text: outer, mut files, .. }: Shader,
    name: &str,
) -> Result<Shader> {
    let mut text = String::new();
    for (line, number) in outer.lines().zip(1..) {
        let Some(part) = included(line, name) else {
            text += &format!("{line}\n");
            continue;
        };
        let inner = library.own(part)?.or_else(|| embedded(VERSION_1, part)).ok_or_else(|| {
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
    Ok(Shader { text, files, replaces: embedded(BUILT_IN, name).map(Box::new) })
}

//! Looks in the student's files for glam's own matrices, which this lab is about writing.

use crate::harness::fixture::Fixture;
use crate::protocol::{Failure, Outcome};
use std::path::Path;

pub const MODEL: &[&str] = &[
    "::from_translation",
    "::from_mat3_translation",
    "::from_scale",
    "::from_rotation",
    "::from_axis_angle",
    "::from_euler",
    "::from_quat",
    "Mat2::from_angle",
    "Mat3::from_angle",
    ".rotate_x(",
    ".rotate_y(",
    ".rotate_axis(",
];
pub const VIEW: &[&str] = &["h::view", "view::look_", "look_at_mat4", "look_to_mat4"];
pub const PROJECTION: &[&str] = &["h::proj", "opengl::", "directx::", "vulkan::"];

/// Fails if the student's code has one of `names` in it. Their own tests may use anything.
pub fn refuse(fixture: &Fixture, names: &[&str]) -> Outcome {
    search(&fixture.folder.join("lab"), names)
}

/// Searches a module's file, and those of the modules that it declares.
fn search(module: &Path, names: &[&str]) -> Outcome {
    let files = [module.with_extension("rs"), module.join("mod.rs")];
    let Some((path, source)) =
        files.iter().find_map(|it| Some((it, std::fs::read_to_string(it).ok()?)))
    else {
        return Ok(());
    };
    if let Some((number, line)) = first_use(&source, names) {
        let cause = "this line uses a ready-made transform of glam: write its numbers yourself";
        return Err(
            Failure::new(format!("{}:{number}: {}", path.display(), line.trim())).because(cause)
        );
    }
    let code = code(&source);
    let declared =
        code.split("mod ").skip(1).filter_map(|rest| Some(rest.split_once(';')?.0.trim()));
    declared
        .filter(|name| !name.contains(['{', '/']))
        .try_for_each(|name| search(&module.join(name), names))
}

/// The length of the comment, string or test that `text` starts with.
fn skipped(text: &str) -> Option<usize> {
    let up_to = |end: &str, from: usize| {
        text[from..].find(end).map_or(text.len(), |at| from + at + end.len())
    };
    if text.starts_with("//") {
        Some(up_to("\n", 2))
    } else if text.starts_with("/*") {
        Some(up_to("*/", 2))
    } else if text.starts_with('"') {
        Some(up_to("\"", 1))
    } else if text.starts_with("#[test]") || text.starts_with("#[cfg(test)]") {
        // The item ends with its closing brace, or with a semicolon outside all brackets.
        let (mut at, mut depth) = (1, 0);
        while let Some(c) = text[at..].chars().next() {
            let inner = skipped(&text[at..]).filter(|_| c != '#');
            at += inner.unwrap_or(c.len_utf8());
            depth += i32::from("{[(".contains(c)) - i32::from("}])".contains(c));
            if depth == 0 && "};".contains(c) {
                break;
            }
        }
        Some(at)
    } else {
        None
    }
}

/// The source without what is skipped, and with all its line ends.
fn code(mut source: &str) -> String {
    let mut code = String::new();
    while let Some(c) = source.chars().next() {
        let length = skipped(source);
        match length {
            Some(length) => code.extend(source[..length].matches('\n')),
            None => code.push(c),
        }
        source = &source[length.unwrap_or(c.len_utf8())..];
    }
    code
}

/// The number and the text of the first line of code that has one of `names`.
fn first_use<'a>(source: &'a str, names: &[&str]) -> Option<(usize, &'a str)> {
    let code = code(source).replace([' ', '\t'], "");
    let index = code.lines().position(|line| names.iter().any(|name| line.contains(name)))?;
    Some((index + 1, source.lines().nth(index)?))
}

#[test]
fn a_use_is_found_in_code_but_not_in_a_comment_or_in_a_name_of_the_students() {
    let all = [MODEL, VIEW, PROJECTION].concat();
    let innocent = "// Mat4::from_scale\n/* a\nopengl:: */ let proj = from_scale(look_at_matrix); \
#[cfg(test)] use h::view; #[test] fn a() { { f(\"}\"); } M::from_scale([0; 3]); }\n";
    assert_eq!(first_use(innocent, &all), None);
    for line in ["M :: from_scale(s)", "use glam::camera::rh::proj as p;", "view::look_at_affine3"]
    {
        assert_eq!(first_use(&format!("{innocent}{line}"), &all), Some((4, line)));
    }
}

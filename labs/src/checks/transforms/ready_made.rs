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

/// Fails if the student's code has one of `names` in it.
pub fn refuse(fixture: &Fixture, names: &[&str]) -> Outcome {
    ["lab.rs", "lab"].iter().try_for_each(|name| search(&fixture.folder.join(name), names))
}

/// The modules of `lab.rs` are in the folder `lab`.
fn search(path: &Path, names: &[&str]) -> Outcome {
    if let Ok(entries) = std::fs::read_dir(path) {
        return entries.flatten().try_for_each(|entry| search(&entry.path(), names));
    }
    let source = std::fs::read_to_string(path).unwrap_or_default();
    match first_use(&source, names).filter(|_| path.extension().is_some_and(|end| end == "rs")) {
        Some((number, line)) => {
            let cause = "this line uses a ready-made transform of glam: write its numbers yourself";
            Err(Failure::new(format!("{}:{number}: {}", path.display(), line.trim()))
                .because(cause))
        }
        None => Ok(()),
    }
}

/// The number and the text of the first line that has one of `names` outside a comment.
fn first_use<'a>(source: &'a str, names: &[&str]) -> Option<(usize, &'a str)> {
    let (mut code, mut rest) = (String::new(), source);
    while let Some(start) = [rest.find("//"), rest.find("/*")].into_iter().flatten().min() {
        let end = if rest[start..].starts_with("//") { "\n" } else { "*/" };
        let after = rest[start + 2..].split_once(end).map_or("", |(_, after)| after);
        code += &rest[..start];
        code.extend(rest[start..rest.len() - after.len()].matches('\n'));
        rest = after;
    }
    let code = (code + rest).replace([' ', '\t'], "");
    let index = code.lines().position(|line| names.iter().any(|name| line.contains(name)))?;
    Some((index + 1, source.lines().nth(index)?))
}

#[test]
fn a_use_is_found_in_code_but_not_in_a_comment_or_in_a_name_of_the_students() {
    let all = [MODEL, VIEW, PROJECTION].concat();
    let innocent =
        "// Mat4::from_scale\n/* a\nopengl:: */ let proj = from_scale(look_at_matrix);\n";
    assert_eq!(first_use(innocent, &all), None);
    for line in ["M :: from_scale(s)", "use glam::camera::rh::proj as p;", "view::look_at_affine3"]
    {
        assert_eq!(first_use(&format!("{innocent}{line}"), &all), Some((4, line)));
    }
}

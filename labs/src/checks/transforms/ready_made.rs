//! Looks in the student's files for glam's own matrices, which this lab is about writing.

use crate::course::Lab;
use crate::fixture::Fixture;
use crate::verdict::{Failure, Outcome};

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
    let lab = Lab::find("transforms").map_err(Failure::new)?;
    let files = lab.student_files(&fixture.folder).map_err(|it| Failure::new(it.to_string()))?;
    for file in files.iter().filter(|file| file.extension().is_some_and(|end| end == "rs")) {
        let source = std::fs::read_to_string(fixture.folder.join(file)).unwrap_or_default();
        if let Some((number, line)) = first_use(&source, names) {
            let place = lab.home().join(file);
            return Err(Failure::new(format!("{}:{number}: {}", place.display(), line.trim()))
                .because(
                    "this line uses a ready-made transform of glam: write its numbers yourself",
                ));
        }
    }
    Ok(())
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

//! Lab 18: pictures against a reference on the CPU.

mod curves;
mod mistakes;
mod reference;
mod setup;

use crate::diagnose::{glsl, is_like, wrong_pixels};
use crate::harness::caption;
use crate::harness::fixture::{Checks, Fixture, own_shader, run_lab};
use crate::harness::screen::{self, HotReload};
use crate::protocol::{Failure, Outcome};
use gasket_lab::gl::{Gl, Program};
use gasket_lab::glam::{Quat, Vec3, vec3};
use gasket_lab::glium::{Blend, DrawParameters};
use gasket_lab::{Color, Machine, Picture};
use mistakes::{MISTAKES, Mistake, WRONG_OUTLINE, in_the_caller};
use rand::{SeedableRng, rngs::SmallRng};
use reference::Reference;
use setup::{BACKGROUND, Setup, Subject, ball};
use std::time::Instant;

pub const CHECKS: Checks<Work> = &[
    ("diffuse light", 1, |_, fixture| varied(fixture, Subject::Diffuse)),
    ("the Blinn-Phong highlight", 1, Work::highlight),
    ("linear light and sRGB", 1, curves::check),
    ("all the light at one point", 2, Work::all_light),
    ("per-fragment shading", 1, |_, fixture| shading(fixture, Subject::PerFragment)),
    ("per-vertex shading", 1, |_, fixture| shading(fixture, Subject::PerVertex)),
    ("flat shading", 1, |_, fixture| shading(fixture, Subject::Flat)),
    ("normals under an uneven scale", 2, Work::uneven_scale),
];

const PROGRAMS: [Subject; 3] = [Subject::Flat, Subject::PerVertex, Subject::PerFragment];

pub struct Work;

impl Work {
    pub fn main(self) {
        run_lab(&self, CHECKS, Self::show);
    }

    fn highlight(&self, fixture: &mut Fixture) -> Outcome {
        varied(fixture, Subject::Specular)?;
        let setup = Setup { shininess: 1.5, ..Setup::random(&mut fixture.random) };
        compare(
            fixture,
            Subject::SpecularFromBehind,
            &[("with the eye behind the surface, and 0 drawn as grey", setup)],
        )
    }

    /// The terms are added one by one, so that a failure says which of them is wrong.
    fn all_light(&self, fixture: &mut Fixture) -> Outcome {
        let setup = Setup::random(&mut fixture.random);
        let dark = Setup { light_color: Vec3::ZERO, ..setup };
        let terms = [
            ("with a black light, so that only the ambient term is left", dark),
            ("with a gloss of 0, so that there is no highlight", Setup { gloss: 0.0, ..setup }),
        ];
        compare(fixture, Subject::Shade, &[&terms[..], &setup.variations()].concat())
    }

    fn uneven_scale(&self, fixture: &mut Fixture) -> Outcome {
        let setup = Setup::random(&mut fixture.random);
        let cases = [vec3(1.3, 0.5, 0.8), vec3(0.5, 1.1, 0.7)]
            .map(|scale| ("after the scale alone became uneven", Setup { scale, ..setup }));
        PROGRAMS.into_iter().rev().try_for_each(|subject| compare(fixture, subject, &cases))
    }

    /// Each program draws a round ball and a flattened one, while the light circles them.
    fn show(&self, fixture: &mut Fixture) -> Outcome {
        let gl = fixture.gl(&Machine::default())?;
        let mut programs = PROGRAMS.map(|subject| {
            HotReload::new(&gl, files(subject).map(|name| fixture.folder.join(name)), Ok)
        });
        let balls = PROGRAMS.iter().map(|&subject| gl.upload(&ball(subject)));
        let balls = balls.collect::<Result<Vec<_>, _>>()?;
        // Triangles can share a vertex only if it has the same normal in each.
        let vertices = PROGRAMS.map(|subject| {
            let bits = |it: &setup::Vertex| {
                [it.position, it.normal].map(|xyz| xyz.map(|it| (it + 0.0).to_bits()))
            };
            2 * ball(subject).iter().map(bits).collect::<std::collections::HashSet<_>>().len()
        });
        let triangles = 2 * ball(Subject::Flat).len() / 3;
        let (base, start) = (Setup::random(&mut SmallRng::seed_from_u64(0)), Instant::now());
        screen::show_pictures(move |view, _| {
            let programs = programs.iter_mut().map(HotReload::get).collect::<Outcome<Vec<_>>>()?;
            let angle = 1.3 * (start.elapsed().as_secs_f32() / 2.0).sin();
            let (light, eye) = (Quat::from_rotation_y(angle) * vec3(0.0, 2.0, 4.0), Vec3::Z * 3.2);
            Ok(caption::panels(view.size, 3, |number, size| {
                let subject = PROGRAMS[number];
                // Both balls must fit into a panel of any shape.
                let room = (size.as_vec2().y / size.as_vec2().x / 2.2).clamp(0.45, 1.0);
                gl.clear(&screen::view_with_depth(size, BACKGROUND)?)?;
                for (y, scale) in [(1.4, Vec3::splat(1.15)), (-1.4, vec3(1.35, 0.5, 0.9))] {
                    let (center, scale) = (Vec3::Y * y * room, scale * room);
                    let setup = Setup { size, center, scale, light, eye, shininess: 40.0, ..base };
                    setup.draw(&gl, programs[number], &balls[number], subject)?;
                }
                let picture = gl.read()?;
                let pixels = picture.pixels().iter().filter(|&&pixel| pixel != BACKGROUND).count();
                let work = match subject {
                    Subject::PerFragment => format!("{pixels} pixels"),
                    _ => {
                        format!("{} different vertices, of {triangles} triangles", vertices[number])
                    }
                };
                let name = subject.program().unwrap_or_default();
                Ok((picture, format!("{name}\nin each frame, `shade` is needed for {work}")))
            }))
        })
    }
}

fn files(subject: Subject) -> [String; 2] {
    ["vert", "frag"].map(|stage| format!("{}.{stage}", subject.program().unwrap_or_default()))
}

/// Two of the checker's own shaders, which call the functions in the student's `light.glsl`.
fn probe(fixture: &Fixture, gl: &Gl, name: &str) -> Outcome<Program> {
    let fragment = own_shader(&format!("{name}.frag"))?.with_includes_from(&fixture.folder)?;
    Ok(gl.program(&own_shader(&format!("{name}.vert"))?, &fragment)?)
}

fn varied(fixture: &mut Fixture, subject: Subject) -> Outcome {
    let cases = Setup::random(&mut fixture.random).variations();
    compare(fixture, subject, &cases)
}

/// One of the student's programs. An opacity other than 1 loses no points, and gets a remark.
fn shading(fixture: &mut Fixture, subject: Subject) -> Outcome {
    varied(fixture, subject)?;

    let gl = fixture.gl(&Machine::default())?;
    let [vertex, fragment] = files(subject);
    let program = fixture.program(&gl, &vertex, &fragment)?;
    let buffer = gl.upload(&ball(subject))?;
    let setup = Setup::random(&mut fixture.random);
    let picture = |blend: Blend| -> Outcome<Picture> {
        let parameters = DrawParameters { blend, ..screen::depth_test() };
        gl.clear(&screen::view_with_depth(setup.size, BACKGROUND)?)?;
        setup.draw_with(&gl, &program, &buffer, subject, &parameters)?;
        Ok(gl.read()?)
    };
    if !is_like(&picture(Blend::default())?, &picture(Blend::alpha_blending())?) {
        fixture.remark = format!(
            "The opacity in {fragment}, which is the colour's fourth number, is not 1.\n\
             With blending, or in a browser, what is behind the ball would show through."
        );
    }
    Ok(())
}

/// The student's picture of `subject` in each of the `setups`.
fn drawn(
    fixture: &mut Fixture,
    subject: Subject,
    setups: impl IntoIterator<Item = Setup>,
) -> Outcome<Vec<(Setup, Picture)>> {
    let (gl, [vertex, fragment]) = (fixture.gl(&Machine::default())?, files(subject));
    let program = match subject.program() {
        Some(_) => fixture.program(&gl, &vertex, &fragment)?,
        None => probe(fixture, &gl, "probe")?,
    };
    let buffer = gl.upload(&ball(subject))?;
    let draw = |setup: Setup| {
        gl.clear(&screen::view_with_depth(setup.size, BACKGROUND)?)?;
        setup.draw(&gl, &program, &buffer, subject)?;
        Ok((setup, gl.read()?))
    };
    setups.into_iter().map(draw).collect()
}

/// Requires the right picture of `subject` in each of the `cases`.
fn compare(fixture: &mut Fixture, subject: Subject, cases: &[(&str, Setup)]) -> Outcome {
    let all = drawn(fixture, subject, cases.iter().map(|case| case.1))?;
    let is_wrong =
        |(setup, actual): &(Setup, Picture)| !Reference::new(*setup, None).gives(subject, actual);
    let Some(first) = all.iter().position(is_wrong) else { return Ok(()) };
    let (setup, actual) = &all[first];
    let expected = Reference::new(*setup, None).picture(subject);
    let cause = match unwritten_varying(fixture, subject) {
        Some(name) => Some(format!("the vertex shader never gives the varying `{name}` a value")),
        None => cause(fixture, subject, &expected, &all, first)?.map(String::from),
    };
    let when = format!("{}, {}", subject.program().unwrap_or("light.glsl"), cases[first].0);
    Err(Failure { cause, ..wrong_pixels(&expected, actual, BACKGROUND) }.during(when))
}

fn unwritten_varying(fixture: &Fixture, subject: Subject) -> Option<String> {
    let [vertex, fragment] =
        files(subject).map(|name| std::fs::read_to_string(fixture.folder.join(name)).ok());
    glsl::unwritten_varying(&vertex?, &fragment?)
}

/// Looks for a mistake that gives the student's picture number `wrong`. If several do, `all` their
/// pictures decide between them.
fn cause(
    fixture: &mut Fixture,
    subject: Subject,
    expected: &Picture,
    all: &[(Setup, Picture)],
    wrong: usize,
) -> Outcome<Option<&'static str>> {
    let (setup, actual) = &all[wrong];
    let outline = |picture: &Picture| {
        Picture::from_fn(picture.size(), |x, y| match picture.get(x as i32, y as i32) {
            Some(BACKGROUND) => Color::BLACK,
            _ => Color::WHITE,
        })
    };
    if !is_like(&outline(expected), &outline(actual)) {
        return Ok(subject.program().and(Some(WRONG_OUTLINE)));
    }
    let gives = |mistake: Mistake, setup: Setup, actual: &Picture| {
        Reference::new(setup, Some(mistake)).gives(subject, actual)
    };
    let mut fitting = MISTAKES.to_vec();
    fitting.retain(|&(mistake, _)| gives(mistake, *setup, actual));
    if fitting.len() > 1 {
        fitting.retain(|&(mistake, _)| all.iter().all(|(setup, it)| gives(mistake, *setup, it)));
    }
    let Some(&(mistake, words)) = fitting.first() else {
        // For one function by itself, that is all there is to say. In a program it has many causes.
        let mut colors = actual.pixels().iter().filter(|&&pixel| pixel != BACKGROUND);
        let is_one_color = colors.next().is_some_and(|first| colors.all(|other| other == first));
        let is_constant = is_one_color && matches!(subject, Subject::Diffuse | Subject::Specular);
        return Ok(is_constant
            .then_some("the result is the same everywhere, so it does not depend on the normal"));
    };
    let Some((function, caller)) = in_the_caller(mistake).filter(|it| it.0 != subject) else {
        return Ok(Some(words));
    };
    let (_, alone) = drawn(fixture, function, [*setup])?.remove(0);
    let is = |mistake| Reference::new(*setup, mistake).gives(function, &alone);
    Ok(if is(None) { Some(caller) } else { is(Some(mistake)).then_some(words) })
}

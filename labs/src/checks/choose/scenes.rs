//! The student's scenes, by their positions and their pictures.

use super::Position;
use super::briefs::{Brief, FOUNTAIN, PLOT, POINTS, STARS};
use crate::diagnose::lit;
use crate::diagnose::values::compare;
use crate::harness::fixture::Fixture;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::{Canvas, Color, Picture, SceneInfo, Settings};
use rand::RngExt;

pub fn of(name: &'static str, position: Position) -> &'static SceneInfo {
    Box::leak(Box::new(SceneInfo::of_points(name, Box::leak(Box::new(position)))))
}

/// The first frame of a scene.
fn picture(position: Position) -> Outcome<Picture> {
    let flags = format!("--points {POINTS} --size 240x240 --kernel plain --threads 1");
    let settings = Settings::from_flags(&flags)?.with_scene(of("yours", position));
    let machine = settings.machine();
    let mut canvas = Canvas::new(&machine);
    canvas.clear(&settings.view());
    canvas.draw(&settings.scene(&machine).stream(0), &settings.view())?;
    Ok(canvas.picture())
}

pub fn check(brief: &Brief, student: Position, fixture: &mut Fixture) -> Outcome {
    // A scene that changes goes on past its first points.
    let end = if brief.new_points == [0, 0] { POINTS } else { 5 * POINTS };
    let numbers: Vec<u64> = (0..300).map(|_| fixture.random.random_range(0..end)).collect();
    let mistakes: Vec<_> =
        brief.mistakes.iter().map(|(wrong, words)| (wrong as &dyn Fn(u64) -> _, *words)).collect();
    let call = |number: u64| format!("{}({number})", brief.name);
    let Err(failure) = compare(&numbers, call, student, brief.position, &mistakes) else {
        return Ok(());
    };
    let expected = picture(brief.position)?;
    Err(match picture(student) {
        Ok(actual) if actual != expected => failure.showing(expected, actual, Color::BLACK),
        _ => failure,
    })
}

/// Requires a scene that can be seen, that is always the same, and that is none of the briefs.
pub fn is_new(idea: Position) -> Outcome {
    let bits = |number: u64| idea(number).to_array().map(f32::to_bits);
    let changing = (0..POINTS).find(|&number| bits(number) != bits(number));
    require(changing.is_none(), || {
        Failure::new(format!("idea({}) gives another position each time", changing.unwrap_or(0)))
            .because("a position may depend only on the number, or each mode draws another picture")
    })?;
    let drawn = picture(idea)?;
    let pixels = lit(&drawn, Color::BLACK).len();
    require(pixels >= 20, || {
        Failure::mismatch(
            format!("the pixels that the first {POINTS} points light"),
            "at least 20",
            pixels,
        )
        .because("the picture shows the positions from (0, 0) to (1, 1)")
    })?;
    for brief in [&STARS, &PLOT, &FOUNTAIN] {
        let is_same = |number: u64| idea(number).abs_diff_eq((brief.position)(number), 0.01);
        require(!(0..POINTS).all(is_same), || {
            Failure::new(format!("`idea` draws the same as `{}`", brief.name))
                .because("this scene is to be an idea of your own")
        })?;
    }
    Ok(())
}

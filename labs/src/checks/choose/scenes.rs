//! The student's scenes, by their positions and their pictures.

use super::Position;
use super::briefs::{Brief, POINTS};
use crate::diagnose::values::compare;
use crate::harness::fixture::Fixture;
use crate::protocol::Outcome;
use gasket_lab::{Canvas, Color, Picture, SceneInfo, Settings};
use rand::RngExt;

pub fn of(name: &'static str, position: Position) -> &'static SceneInfo {
    SceneInfo::of_points(name, Box::leak(Box::new(position))).leak()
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

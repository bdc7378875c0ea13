//! The student's own scene, which may be of any kind.

use super::briefs::{FOUNTAIN, PLOT, POINTS, STARS};
use crate::diagnose::lit;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::Vec2;
use gasket_lab::measure::{Situation, Trial};
use gasket_lab::{Color, SceneInfo, Settings};

fn settings(idea: &'static SceneInfo, flags: &str) -> Outcome<Settings> {
    Ok(Settings::from_flags(&format!("--mode immediate --kernel plain --threads 1 {flags}"))?
        .with_scene(idea))
}

/// Requires a scene that can be seen, that is always the same, and that is none of the briefs.
/// Returns its remarks, each with a line end.
pub fn check(idea: &'static SceneInfo) -> Outcome<String> {
    let settings = settings(idea, &format!("--points {POINTS} --size 240x240"))?;
    let mut trial = Trial::new(&settings, None).map_err(|error| {
        let words = error.to_string();
        let (seen, way_out) = words.split_once('\n').unwrap_or((&words, "the scene failed"));
        Failure::new(seen).because(way_out)
    })?;
    let pixels = lit(&trial.picture()?, Color::BLACK).len();
    let scene = settings.scene(&settings.machine());
    let mut points = Vec::new();
    scene.stream(0).for_each_point(|point| points.push(point));
    // Particles may all start in one place.
    require(pixels >= 20 || lit_later(&mut trial)? >= 20, || {
        Failure::mismatch(
            format!("the pixels that the first {POINTS} points light"),
            "at least 20",
            pixels,
        )
        .because("the picture shows the positions from (0, 0) to (1, 1), or the scene's own bounds")
    })?;

    let mapping = scene.mapping();
    for brief in [&STARS, &PLOT, &FOUNTAIN] {
        let is_same = |(point, number): (&Vec2, u64)| {
            ((*point - mapping.shift) / mapping.scale).abs_diff_eq((brief.position)(number), 0.01)
        };
        require(!points.iter().zip(0..).all(is_same), || {
            Failure::new(format!("`idea` draws the same as `{}`", brief.name))
                .because("this scene is to be an idea of your own")
        })?;
    }

    let mut remarks = String::new();
    let view = settings.view();
    if 2 * points.iter().filter(|&&point| view.pixel_of(point).is_none()).count() > points.len() {
        remarks += "Most points of your idea are not in the picture, so they cost no plotting.\nScale them, or give the scene `with_bounds`.\n";
    }
    if gets_slower(idea) == Some(true) {
        remarks += "A point of your idea takes longer if its number is higher. If it comes from the\npoint before, use `SceneInfo::of_sequence`, which takes one step for each.\n";
    }
    Ok(remarks)
}

fn lit_later(trial: &mut Trial) -> Outcome<usize> {
    for _ in 0..60 {
        trial.run(Situation::STILL)?;
    }
    Ok(lit(&trial.picture()?, Color::BLACK).len())
}

/// Compares ten of the first points with ten near number 20,000. It reads a clock, so it gives only a remark.
fn gets_slower(idea: &'static SceneInfo) -> Option<bool> {
    let least_ms = |frame: u64| {
        let flags = format!("--points 10 --size 1x1 --changing 100% --start-frame {frame}");
        let mut trial = Trial::new(&settings(idea, &flags).ok()?, None).ok()?;
        let times = (0..3).map(|_| trial.run(Situation::STILL).map(|costs| costs.total_ms));
        times.flatten().reduce(f64::min)
    };
    Some(least_ms(2000)? > 20.0 * least_ms(0)?.max(0.001))
}

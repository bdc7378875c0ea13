//! Scenes from another crate, in every mode and path for points.

use crate::support::*;
use gasket_lab::glam::Vec2;
use gasket_lab::measure::{Situation, Trial};
use gasket_lab::{Canvas, Color, Error, MODES, ModeInfo, Picture, SceneInfo, Settings, Size};

/// In a picture of this size, the unit square goes from pixel 20 to pixel 220.
const SIDE: u32 = 240;

/// Point n is in cell n of a grid of 200 by 200 pixels. Every tenth is not finite in some way.
fn cell(number: u64) -> Vec2 {
    let middle = Vec2::new((number % 200) as f32, (number / 200 % 200) as f32) + 0.5;
    match number % 40 {
        9 => Vec2::NAN,
        19 => Vec2::new(0.5, f32::NAN),
        29 => Vec2::NEG_INFINITY,
        39 => Vec2::new(f32::MAX, 0.5),
        _ => middle / 200.0,
    }
}

static GRID: SceneInfo = SceneInfo::of_points("grid", &cell);

fn expected(numbers: std::ops::Range<u64>) -> Picture {
    let mut picture = Picture::new(Size::new(SIDE, SIDE), Color::BLACK);
    for number in numbers.filter(|number| number % 10 != 9) {
        picture.set(20 + (number % 200) as i32, 219 - (number / 200 % 200) as i32, Color::YELLOW);
    }
    picture
}

fn settings(scene: &'static SceneInfo, flags: &str) -> Settings {
    Settings::from_flags(&format!("--size {SIDE}x{SIDE} {flags}")).unwrap().with_scene(scene)
}

/// The rows that can draw points on this computer.
fn rows(has_context: bool) -> Vec<&'static ModeInfo> {
    let paths = if has_context { gpu_paths(POINT_PATHS) } else { Vec::new() };
    let can_run = |mode: &&ModeInfo| match mode.label().strip_prefix("gpu") {
        None => true,
        Some("") => has_context,
        Some(path) => paths.contains(&format!("--gpu-path{path}")),
    };
    MODES.iter().copied().filter(can_run).collect()
}

#[test]
fn every_path_draws_the_functions_points_and_goes_on_past_the_last() {
    let context = context();
    for mode in rows(context.is_some()) {
        for kernel in ["plain", "tuned"] {
            let case = format!("{} {kernel}", mode.label());
            let flags = format!("--points 20000 --changing 30% --kernel {kernel} --threads 3");
            let settings = settings(&GRID, &flags).with_mode(mode);
            assert_eq!(settings.scene(&settings.machine()).count(), 20_000);
            let mut trial = Trial::new(&settings, context.as_ref()).unwrap();
            for first in (0..5).map(|frame| frame * 6000) {
                let (expected, actual) =
                    (expected(first..first + 20_000), trial.picture().unwrap());
                assert_pictures(expected == actual, &expected, &actual, &case);

                let costs = trial.run(Situation::STILL).unwrap();
                let keeps_points =
                    !["immediate", "gpu begin-end", "gpu list"].contains(&mode.label());
                assert_eq!(costs.generated, if keeps_points { 6000 } else { 20_000 }, "{case}");
            }
        }
    }
}

static SHORT_LIST: SceneInfo = SceneInfo::of_points("list", &|number| {
    assert!(number < 7, "the list has only seven points");
    cell(number)
});

#[test]
fn a_panic_in_the_function_is_an_error_with_its_message_in_every_path() {
    let context = context();
    for mode in rows(context.is_some()) {
        for kernel in ["plain", "tuned"] {
            let settings = settings(&SHORT_LIST, &format!("--points 8 --kernel {kernel}"));
            let error = Trial::new(&settings.with_mode(mode), context.as_ref()).err().unwrap();
            assert!(matches!(error, Error::Failed(_)), "{}: {error}", mode.label());
            let message = error.to_string();
            assert!(message.contains("point 7: ") && message.contains("only seven"), "{message}");
        }
        // The context is still good, although the panic may have come between glBegin and glEnd.
        let settings = settings(&SHORT_LIST, "--points 7").with_mode(mode);
        let picture = Trial::new(&settings, context.as_ref()).unwrap().picture().unwrap();
        assert!(picture == expected(0..7), "{}", mode.label());
    }
}

/// No trace is running here, so this is the path that `--kernel plain` really takes.
#[test]
fn the_plain_kernel_passes_on_each_point_before_it_generates_the_next() {
    use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
    static GENERATED: AtomicU64 = AtomicU64::new(0);
    static COUNTING: SceneInfo = SceneInfo::of_points("counting", &|number| {
        GENERATED.fetch_add(1, Relaxed);
        cell(number)
    });
    let settings = settings(&COUNTING, "--points 600 --kernel plain");
    let machine = settings.machine();
    let mut visited = 0;
    settings.scene(&machine).stream(0).for_each_point(|_| {
        visited += 1;
        assert_eq!(GENERATED.load(Relaxed), visited);
    });
    assert_eq!(visited, 600);

    let mut canvas = Canvas::new(&machine);
    let scene = settings.scene(&machine);
    let (_, events) = machine.meter().trace(|| canvas.draw(&scene.stream(0), &settings.view()));
    let verbs = Vec::from_iter(events.iter().map(|event| event.counter.verb()));
    assert_eq!(verbs[1..], ["generate", "plot"].repeat(600));
}

/// Draws `scene` in every path, and requires the cells `shown(frame)` and the bytes that it keeps itself.
fn assert_frames(
    scene: SceneInfo,
    flags: &str,
    shown: impl Fn(u64) -> std::ops::Range<u64>,
    bytes: u64,
) {
    let (context, scene) = (context(), scene.with_bounds(Vec2::ZERO, Vec2::ONE).leak());
    for mode in rows(context.is_some()) {
        for kernel in ["plain", "tuned"] {
            let case = format!("{} {kernel}", mode.label());
            let settings = settings(scene, &format!("{flags} --kernel {kernel} --threads 3"));
            let mut trial = Trial::new(&settings.with_mode(mode), context.as_ref()).unwrap();
            for frame in 0..4 {
                let (expected, actual) = (expected(shown(frame)), trial.picture().unwrap());
                assert_pictures(expected == actual, &expected, &actual, &case);
                let costs = trial.run(Situation::STILL).unwrap();
                match mode.label() {
                    "immediate" => assert_eq!(costs.stored_bytes, bytes, "{case}"),
                    "retained" => assert_eq!(costs.stored_bytes, bytes + 8 * count_of(&settings)),
                    _ => assert!(costs.stored_bytes >= bytes, "{case}"),
                }
            }
        }
    }
}

fn count_of(settings: &Settings) -> u64 {
    settings.scene(&settings.machine()).count()
}

#[test]
fn a_sequence_data_and_particles_have_one_picture_in_every_path() {
    let sequence = SceneInfo::of_sequence("sequence", |_| (0..).map(cell));
    assert_frames(
        sequence,
        "--points 20000 --changing 30%",
        |frame| 6000 * frame..6000 * frame + 20_000,
        0,
    );

    let data = SceneInfo::of_data("data", (0..30_000).map(cell).collect());
    assert_frames(data, "", |_| 0..30_000, 240_000);

    // A particle keeps its state and its newest position.
    let start = |number: u64| std::iter::successors(Some(number), |it| Some(it + 7000)).map(cell);
    let bytes = size_of_val(&start(0)) as u64 + 8;
    let particles = SceneInfo::of_particles("particles", start);
    assert_frames(
        particles,
        "--points 7000",
        |frame| 7000 * frame..7000 * (frame + 1),
        7000 * bytes,
    );
}

#[test]
fn a_sequence_counts_every_step_that_it_really_takes() {
    use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
    static STEPS: AtomicU64 = AtomicU64::new(0);
    let counted = |_| (0..).map(cell).inspect(|_| _ = STEPS.fetch_add(1, Relaxed));
    let scene = SceneInfo::of_sequence("counted", counted).leak();
    // Immediate mode must also step past the points that have gone.
    for (mode, generated) in [("immediate", 50_500), ("retained", 500)] {
        let flags = format!("--mode {mode} --points 50000 --changing 1% --threads 4");
        let mut trial = Trial::new(&settings(scene, &flags), None).unwrap();
        for _ in 0..3 {
            STEPS.store(0, Relaxed);
            assert_eq!(trial.run(Situation::STILL).unwrap().generated, generated);
            assert_eq!(STEPS.load(Relaxed), generated);
        }
    }
}

#[test]
fn points_are_fitted_and_the_mapping_says_how() {
    let far = |number: u64| Vec2::new(1000.0 + number as f32, -3.0 * number as f32);
    for scene in [
        SceneInfo::of_data("data", (0..101).map(far).collect()),
        SceneInfo::of_sequence("sequence", move |_| (0..).map(far)),
    ] {
        let settings = settings(scene.leak(), "--points 101");
        let mapping = settings.scene(&settings.machine()).mapping();
        let [first, last] = [0, 100].map(|number| far(number) * mapping.scale + mapping.shift);
        assert!(first.abs_diff_eq(Vec2::new(86.67, 20.0), 0.01), "{first}");
        assert!(last.abs_diff_eq(Vec2::new(153.33, 220.0), 0.01), "{last}");
    }
}

#[test]
fn a_scene_that_is_not_repeatable_or_that_ends_is_named_with_the_kind_to_use() {
    static RANDOM: SceneInfo =
        SceneInfo::of_points("random", &|_| Vec2::splat(gasket_lab::rand::random()));
    let short = SceneInfo::of_sequence("short", |_| (0..50).map(cell)).leak();
    for (scene, cause, kind) in
        [(&RANDOM, "two positions", "of_sequence"), (short, "ends after 50", "of_data")]
    {
        let message = Trial::new(&settings(scene, ""), None).err().unwrap().to_string();
        assert!(message.contains(cause) && message.contains(kind), "{message}");
    }
}

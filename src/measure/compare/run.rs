//! Runs the races of a comparison: the main modes, the Mandelbrot set, and then the other paths.

use super::Comparison;
use super::parts::PartsTrial;
use crate::gl::Context;
use crate::machine::{ProgressBar, progress};
use crate::measure::curve::{End, Obstacle};
use crate::measure::{Contest, Curve, Environment, Plan, Race, Situation};
use crate::mode::ModeInfo;
use crate::model::Kind;
use crate::scene::{SceneInfo, SceneParams, mandelbrot};
use crate::system::{quoting::Quoting, text};
use crate::{Error, Result, Settings, Size};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

type Modes = Vec<&'static ModeInfo>;

/// How far to go.
pub struct Options {
    pub repeats: usize,
    /// The user chose no scene, so the summary also gets one whose pixels are costly.
    pub has_costly: bool,
    /// Whether anything will show the further ways through the GPU.
    pub has_extra_paths: bool,
    pub charts_all: bool,
    /// Larger sizes and other paths are left out if they would take the whole run past this.
    pub seconds: f64,
    /// The seconds after which it stops, also in the middle of a frame. Only our own scenes are known
    /// to need no such limit.
    pub time_limit: Option<f64>,
}

pub fn run(settings: &Settings, context: Result<Context>, options: &Options) -> Result<Comparison> {
    let start = Instant::now();
    let deadline = options.time_limit.map(|seconds| start + Duration::from_secs_f64(seconds));
    // A scene that cannot work says so once, and not for each mode.
    settings.scene(&settings.machine()).check_repeatable()?;
    let mut warnings = Vec::new();
    if let Err(error) = &context {
        warnings
            .push(format!("Only the CPU modes are compared, because there is {}.", error.cause()));
    }
    let context = context.ok();
    let settings = &with_models(settings);
    let (modes, mut notes) = possible_modes(settings, context.as_ref());
    let (extra, main): (Modes, Modes) = modes.into_iter().partition(|mode| mode.is_extra());
    let plan = Plan {
        turns: options.repeats,
        seconds: options.seconds,
        checks_pictures: true,
        ..Plan::new(settings, main, situations(settings))
    };

    let (kind, mut size) = settings.primitives();
    let bar = ProgressBar::new();
    let mut race = Race::new(plan.clone(), context.clone());
    // Particles do not move again for the same frame, so they cannot be generated alone.
    let mut has_parts = kind == Kind::Points && !settings.params.scene.is_particles();
    let mut parts = None;
    run_to_its_end(&mut race, &bar, deadline, |count| {
        if count == size && std::mem::take(&mut has_parts) {
            parts = PartsTrial::new(settings, options.repeats).ok();
        }
        parts.take_if(|parts| count == size && parts.follow_a_step().is_err());
    });
    let round_trip_ms = race.round_trip_ms();
    let Race { mut contests, pictures, mut differences, .. } = race;
    if let Some(reached) = size_reached(&contests).filter(|_| deadline.is_some()) {
        warnings.push(format!(
            "The scene is too slow to time {} in the time allowed, so the conclusions are for {}. Raise --seconds for more.",
            text::counted(size, "point"),
            text::count(reached)
        ));
        (size, parts) = (reached, None);
        contests.iter_mut().for_each(|contest| contest.size = Some(size));
    }

    let mut costly = None;
    if options.has_costly {
        let mut race = Race::new(costly_plan(&plan), context.clone());
        run_to_its_end(&mut race, &bar, deadline, |_| {});
        costly = race.contests.pop().filter(|contest| !contest.counts().is_empty());
    }
    if options.has_extra_paths {
        let seconds = options.seconds - start.elapsed().as_secs_f64();
        let plan = Plan { modes: extra, seconds, least_seconds: 0.0, ..plan };
        let mut race = Race::new(plan, context.clone());
        run_to_its_end(&mut race, &bar, deadline, |_| {});
        differences.append(&mut race.differences);
        for (contest, mut others) in contests.iter_mut().zip(race.contests) {
            others.curves.iter_mut().for_each(|curve| curve.is_main = false);
            contest.curves.append(&mut others.curves);
        }
    }
    note_what_is_left_out(&contests, &mut warnings, &mut notes);

    let mode_flag = format!(" --mode {}", settings.lineup.name());
    let comparison = Comparison {
        environment: Environment::new(settings, context.as_ref()),
        command: settings.command_for(Quoting::OWN).replacen(&mode_flag, "", 1),
        scene: settings.ifs.as_ref().map_or(settings.params.scene.name, |ifs| &ifs.name).into(),
        kind,
        size,
        repeats: options.repeats,
        changing: settings.changing_share(),
        charts_all: options.charts_all,
        contests,
        costly,
        parts: parts.and_then(|trial| trial.parts()),
        round_trip_ms,
        pictures,
        differences,
        limits: limits_of(settings.params.scene),
        warnings,
        notes,
    };
    if comparison.main_modes().is_empty() {
        // If every mode fails in one way, the cause is in the scene.
        let failures = Vec::from_iter(comparison.contests[0].curves.iter().map(Curve::failure));
        return Err(Error::Failed(match failures.first() {
            Some(&Some(first)) if failures.iter().all(|other| *other == Some(first)) => {
                first.into()
            }
            _ => format!("no mode could be timed\n{}", comparison.warnings.join("\n")),
        }));
    }
    Ok(comparison)
}

/// `after_step` is given the size that is being timed.
fn run_to_its_end(
    race: &mut Race,
    bar: &ProgressBar,
    deadline: Option<Instant>,
    mut after_step: impl FnMut(u64),
) {
    let is_late = || deadline.is_some_and(|deadline| Instant::now() >= deadline);
    let noun = race.contests[0].kind.noun();
    while !is_late() {
        let (done, count) = (race.progress(), race.count());
        let show = || {
            let size = count.map_or(String::new(), |count| text::counted(count, noun));
            bar.show(done, || format!("timing {size}"));
        };
        let in_a_long_frame = |_, _| {
            show();
            if is_late() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let step = || {
            let goes_on = race.step();
            race.count().into_iter().for_each(&mut after_step);
            goes_on
        };
        if !progress::watched(in_a_long_frame, step) {
            return;
        }
        show();
    }
    race.end(Obstacle::Time);
}

/// If time ran out before the size that was asked for: the largest that every mode has in every situation.
fn size_reached(contests: &[Contest]) -> Option<u64> {
    let curves = contests.iter().flat_map(|contest| &contest.curves);
    let unfinished =
        curves.filter(|curve| matches!(curve.end, Some(End::LeftOut(_, Obstacle::Time))));
    let reached = unfinished.map(|curve| Some(curve.samples.last()?.count)).min()??;
    (Some(reached) < contests[0].size).then_some(reached)
}

/// What the kind of scene means for the race.
fn limits_of(scene: &SceneInfo) -> Vec<String> {
    let mut sentences = Vec::new();
    let situations = Situation::ALL.into_iter().filter(|situation| !situation.is_costly);
    let (names, reasons): (Vec<String>, Vec<&str>) = situations
        .filter_map(|situation| {
            Some((format!("\"{}\"", situation.name()), situation.obstacle(scene)?))
        })
        .unzip();
    if let Some(reason) = reasons.first() {
        sentences.push(format!("{} are left out, because {reason}.", text::list(&names, "and")));
    }
    if scene.bytes_each() > 0 {
        let bytes = text::counted(scene.bytes_each() as u64, "byte");
        sentences.push(format!(
            "The scene itself keeps {bytes} a point in every mode, also in immediate mode."
        ));
    }
    if scene.is_in_order() {
        sentences
            .push("The points are computed in order, so every mode runs on one thread.".into());
    }
    sentences
}

/// The situations that the scene can be in. A share that the user gave takes the place of 1%.
fn situations(settings: &Settings) -> Vec<Situation> {
    let own = Situation::of(settings);
    let is_another_share = own.changing > 0.0 && own.changing < 1.0;
    let mut situations = Situation::ALL.to_vec();
    situations.retain(|situation| !situation.is_costly && situation.suits(settings.params.scene));
    for situation in &mut situations {
        if *situation == Situation::LITTLE && is_another_share {
            *situation = own;
        }
    }
    situations
}

/// The settings with the models that their table names at its end, so that each has a colour.
fn with_models(settings: &Settings) -> Settings {
    let mut table = settings.lineup.table.to_vec();
    for model in settings.lineup.table.iter().filter_map(|mode| mode.models()).flatten() {
        if !table.contains(&model) {
            table.push(model);
        }
    }
    let mut settings = settings.clone();
    settings.lineup.table = table.leak();
    settings
}

/// The modes that suit the scene and the driver, and a note for each that the driver lacks.
fn possible_modes(settings: &Settings, context: Option<&Context>) -> (Modes, Vec<String>) {
    let mut modes = Vec::new();
    let mut notes = Vec::new();
    for &mode in settings.lineup.table.iter().filter(|mode| mode.can_draw(settings.params.scene)) {
        match context.map(|context| mode.check(context)) {
            None if mode.uses_gpu() => {}
            Some(Err(error)) => {
                notes.push(format!("{} is left out: {}.", mode.label, error.cause()))
            }
            _ => modes.push(mode),
        }
    }
    (modes, notes)
}

fn costly_plan(main: &Plan) -> Plan {
    let side = main.settings.params.size.width.min(400);
    let size = Size::new(side, side);
    let params = SceneParams { size, ..SceneParams::new(&mandelbrot::INFO, 0) };
    let mut modes = main.modes.clone();
    modes.retain(|mode| !mode.is_model() && mode.can_draw(params.scene));
    let plan = Plan::new(&main.settings.with_params(params), modes, vec![Situation::COSTLY]);
    Plan { turns: main.turns, checks_pictures: true, ..plan }
}

/// A main mode that lacks the size that was asked for gets a warning, and anything else a note.
fn note_what_is_left_out(
    contests: &[Contest],
    warnings: &mut Vec<String>,
    notes: &mut Vec<String>,
) {
    for (index, curve) in contests[0].curves.iter().enumerate() {
        let ends = contests.iter().filter_map(|contest| match &contest.curves[index].end {
            Some(End::LeftOut(count, obstacle)) => Some((*count, obstacle)),
            _ => None,
        });
        let Some((count, obstacle)) = ends.min_by_key(|(count, _)| *count) else { continue };
        let way_out = match obstacle {
            Obstacle::Memory => " Raise --max-memory to include it.",
            Obstacle::Time => " Raise --seconds to include it.",
            Obstacle::Failure(_) | Obstacle::NoMorePoints => "",
        };
        let size = text::counted(count, contests[0].kind.noun());
        let lacks_it = |contest: &Contest| {
            contest.size.and_then(|size| contest.curves[index].at(size)).is_none()
        };
        let is_missed = curve.is_main && contests.iter().any(lacks_it);
        let list = if is_missed { &mut *warnings } else { &mut *notes };
        list.push(format!("{} is left out at {size}: {obstacle}.{way_out}", curve.mode.label));
    }
}

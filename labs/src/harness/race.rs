//! The inside of the program that `cargo lab race` builds: `gasket`, with the student's modes.

use super::{heap, lifeline, panics::catch_panics};
use crate::protocol::{Culprit, Outcome, RACE, RaceOptions};
use gasket_lab::gl::{Gl, Program, Shader};
use gasket_lab::internal::{self, Catalog};
use gasket_lab::{
    Error, MODES, Machine, Mode, ModeInfo, Picture, Result, SCENES, Scene, SceneInfo, View,
};
use std::path::Path;
use std::process::ExitCode;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// A call of a student's mode that takes this long is taken for an endless loop.
const TIME_LIMIT: Duration = Duration::from_secs(10);

/// One mode of a lab.
#[derive(Clone, Copy)]
pub enum Racer {
    /// With the label of our mode that does the same job.
    Cpu(&'static str, fn(&Machine) -> Box<dyn Mode>),
    Gpu(fn(&Gl, Program) -> Box<dyn Mode>),
    /// A gpu mode with the student's own vertex shader.
    Stretch(fn(&Gl, Program) -> Box<dyn Mode>),
}

impl Racer {
    /// A gpu mode needs `gl`. Its shaders are found from the project's top folder.
    pub(crate) fn start(self, machine: &Machine, gl: Option<&Gl>) -> Result<Box<dyn Mode>> {
        match (self, gl) {
            (Self::Cpu(_, start), _) => Ok(start(machine)),
            (Self::Gpu(start), Some(gl)) => {
                Ok(start(gl, points_program(gl, Path::new(""), "points.vert")?))
            }
            (Self::Gpu(_) | Self::Stretch(_), _) => Err(Error::NoGl("there is no context".into())),
        }
    }
}

/// A vertex shader of the labs, with the fragment shader of lab 05. An absolute path names any other.
pub(crate) fn points_program(
    gl: &Gl,
    root: &Path,
    vertex_shader: impl AsRef<Path>,
) -> Result<Program> {
    let shader = |name: &Path| Shader::load(&root.join("labs/shaders").join(name));
    gl.program(&shader(vertex_shader.as_ref())?, &shader("points.frag".as_ref())?)
}

/// For `cargo lab run`: one lab's modes side by side, with these flags of `gasket`.
pub(crate) fn show(name: &'static str, racers: &[Racer], flags: &str) -> Outcome {
    let options = Box::leak(Box::default());
    let table = Vec::from_iter(racers.iter().map(|&racer| row(name, racer, true, options)));
    Ok(internal::run(Catalog::new(&table, SCENES), flags.split(' '))?)
}

/// Takes each lab's folder with its modes, and the scenes of the labs that have any.
pub fn main(labs: &[(&'static str, Vec<Racer>)], scenes: &[Vec<&'static SceneInfo>]) -> ExitCode {
    let options = std::env::var(RACE).ok().and_then(|json| serde_json::from_str(&json).ok());
    let options: &'static RaceOptions = Box::leak(options.expect("`cargo lab race` starts this"));
    heap::allow(2 << 30);
    std::thread::spawn(lifeline::end_with_the_runner);
    std::thread::spawn(|| end_if_stuck(options));

    let mut table: Vec<&'static ModeInfo> = Vec::new();
    for (lab, racers) in labs.iter().filter(|(lab, _)| options.labs.iter().any(|it| it == lab)) {
        table.extend(racers.iter().map(|&racer| row(lab, racer, racers.len() > 1, options)));
    }
    let catalog = Catalog::new(&table, &[SCENES, &scenes.concat()].concat()).plain();
    let status = internal::report(internal::run(catalog, std::env::args_os().skip(1)));
    let _ = std::fs::remove_file(&options.culprit);
    status
}

fn row(
    lab: &'static str,
    racer: Racer,
    is_one_of_two: bool,
    options: &'static RaceOptions,
) -> &'static ModeInfo {
    let model = if let Racer::Cpu(model, _) = racer { model } else { "gpu" };
    let name = if is_one_of_two { format!("{lab} {model}").leak() } else { lab };
    let guard = Guard { lab, options };
    let guarded = move |mode| -> Box<dyn Mode> { Box::new(Guarded { mode, guard }) };
    let info = match racer {
        Racer::Cpu(_, start) => {
            let start = move |machine: &Machine| guard.run(|| Ok(start(machine))).map(guarded);
            ModeInfo::on_cpu(name, Box::leak(Box::new(start)))
        }
        Racer::Gpu(start) | Racer::Stretch(start) => {
            let is_stretch = matches!(racer, Racer::Stretch(_));
            let shader =
                if is_stretch { &*options.stretch_shader } else { Path::new("points.vert") };
            let start = move |gl: &Gl| {
                let program = points_program(gl, &options.root, shader)?;
                guard.run(|| Ok(start(gl, program))).map(guarded)
            };
            ModeInfo::on_gpu(name, Box::leak(Box::new(start)))
        }
    };
    let model = MODES.iter().find(|mode| mode.label() == model).expect("it is one of ours");
    Box::leak(Box::new(info.only_for_points().modelled_on(model).recorded_as(lab)))
}

/// Whose code is running. Only one mode runs at a time, but others may wait at a checkpoint.
struct Calls {
    open: Vec<&'static str>,
    /// How many calls have begun or ended.
    events: u64,
    /// The lab that the culprit's file names.
    blamed: &'static str,
}

fn calls() -> MutexGuard<'static, Calls> {
    static CALLS: Mutex<Calls> = Mutex::new(Calls { open: Vec::new(), events: 0, blamed: "" });
    CALLS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn blame(lab: &str, fault: String, options: &RaceOptions) {
    let culprit = serde_json::json!(Culprit { lab: lab.into(), fault });
    let _ = std::fs::write(&options.culprit, culprit.to_string());
}

/// A thread cannot be stopped, so the whole program ends, and the runner starts it without that lab.
fn end_if_stuck(options: &RaceOptions) {
    let (mut events, mut quiet_seconds) = (0, 0);
    loop {
        std::thread::sleep(Duration::from_secs(1));
        let calls = calls();
        quiet_seconds = if calls.events == events { quiet_seconds + 1 } else { 0 };
        events = calls.events;
        if let Some(lab) = calls.open.last().filter(|_| quiet_seconds >= TIME_LIMIT.as_secs()) {
            blame(lab, format!("a frame did not end in {quiet_seconds} seconds"), options);
            std::process::exit(1);
        }
    }
}

#[derive(Clone, Copy)]
struct Guard {
    lab: &'static str,
    options: &'static RaceOptions,
}

impl Guard {
    /// Runs the student's code. A panic becomes an error of this mode alone.
    fn run<T>(self, code: impl FnOnce() -> Result<T>) -> Result<T> {
        let mut before = calls();
        before.open.push(self.lab);
        before.events += 1;
        if self.options.expects_a_crash
            && std::mem::replace(&mut before.blamed, self.lab) != self.lab
        {
            blame(self.lab, "it crashed, or took over 2 GiB".into(), self.options);
        }
        drop(before);

        let result = catch_panics(|| Ok(code()));

        let mut after = calls();
        after.open.retain(|lab| *lab != self.lab);
        after.events += 1;
        result.unwrap_or_else(|panic| {
            Err(Error::Failed(Error::from(panic).to_string().replace('\n', ": ")))
        })
    }
}

struct Guarded {
    mode: Box<dyn Mode>,
    guard: Guard,
}

impl Mode for Guarded {
    fn prepare(&mut self, scene: &Scene) -> Result<()> {
        self.guard.run(|| self.mode.prepare(scene))
    }

    fn display(&mut self, view: &View) -> Result<()> {
        self.guard.run(|| self.mode.display(view))
    }

    fn picture(&mut self) -> Result<Picture> {
        self.guard.run(|| self.mode.picture())
    }

    fn extend(&mut self, scene: &Scene, known: u64) -> Result<()> {
        self.guard.run(|| self.mode.extend(scene, known))
    }

    fn replace_oldest(&mut self, scene: &Scene, count: u64) -> Result<()> {
        self.guard.run(|| self.mode.replace_oldest(scene, count))
    }
}

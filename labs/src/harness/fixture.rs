//! The inside of a lab's program: runs the checks one by one, or opens the window.

use super::panics::catch_panics;
use super::sheet;
use crate::protocol::{Failure, Outcome, RunOptions, Status, Verdict, channel};
use gasket_lab::gl::{Context, Gl, Program, Shader};
use gasket_lab::{Machine, Size};
use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use std::io::Write;
use std::path::PathBuf;

/// What a check has to work with.
pub struct Fixture {
    pub random: SmallRng,
    pub folder: PathBuf,
    /// Shown to the student if the check passes.
    pub remark: String,
    context: Option<Context>,
}

impl Fixture {
    pub fn context(&mut self) -> Outcome<Context> {
        Ok(match &self.context {
            Some(context) => context.clone(),
            None => self.context.insert(Context::headless()?).clone(),
        })
    }

    pub fn gl(&mut self, machine: &Machine) -> Outcome<Gl> {
        Ok(Gl::new(&self.context()?, machine))
    }

    /// The same with the spy in front of the driver. It must be the first that a lab asks for.
    pub fn spied_gl(&mut self, machine: &Machine) -> Outcome<Gl> {
        if self.context.is_none() {
            self.context = Some(crate::harness::spy::context()?);
        }
        self.gl(machine)
    }

    /// One of the student's shaders, with the files that it includes.
    pub fn shader(&self, name: &str) -> Outcome<Shader> {
        Ok(Shader::load(&self.folder.join(name))?.with_includes_from(&self.folder)?)
    }

    /// Compiles two of the student's files.
    pub fn program(&self, gl: &Gl, vertex: &str, fragment: &str) -> Outcome<Program> {
        Ok(gl.program(&self.shader(vertex)?, &self.shader(fragment)?)?)
    }

    /// Never square, so that a mix-up of width and height shows.
    pub fn size(&mut self) -> Size {
        Size::new(self.random.random_range(260..320), self.random.random_range(190..240))
    }
}

/// Compiles one of the checker's own shaders, from `labs/shaders/`.
pub fn own_shader(name: &str) -> Outcome<Shader> {
    // The runner starts every lab in a folder that has them.
    Ok(Shader::load(&PathBuf::from("labs/shaders").join(name))?)
}

pub type Step<Work> = fn(&Work, &mut Fixture) -> Outcome;

/// A row for each check: its name, its points and its function.
pub type Checks<Work> = &'static [(&'static str, u32, Step<Work>)];

/// The names and the points of any lab's checks, whatever its `Work` is.
pub trait Rubric {
    fn rows(&self) -> Vec<(&'static str, u32)>;
}

impl<Work> Rubric for Checks<Work> {
    fn rows(&self) -> Vec<(&'static str, u32)> {
        self.iter().map(|&(name, points, _)| (name, points)).collect()
    }
}

/// A lab's `main`.
pub fn run_lab<Work>(
    work: &Work,
    checks: Checks<Work>,
    show: impl FnOnce(&Work, &mut Fixture) -> Outcome,
) {
    let orders = std::env::args().nth(1).and_then(|json| serde_json::from_str(&json).ok());
    let Some(run_options) = orders.or_else(started_by_cargo) else {
        eprintln!("Start a lab with `cargo lab check LAB` or `cargo lab run LAB`.");
        std::process::exit(2);
    };
    std::thread::spawn(crate::harness::lifeline::end_with_the_runner);
    let mut fixture = Fixture {
        random: SmallRng::seed_from_u64(run_options.seed),
        folder: run_options.folder,
        remark: String::new(),
        context: None,
    };
    if !run_options.is_check {
        if let Err(failure) = catch_panics(|| show(work, &mut fixture)) {
            eprintln!(
                "error: {}",
                [Some(failure.message), failure.cause]
                    .into_iter()
                    .flatten()
                    .collect::<Vec<_>>()
                    .join("\n")
            );
            std::process::exit(1);
        }
        return;
    }

    let mut verdicts = channel::take().expect("the runner has opened the channel");
    for ((_, _, check), number) in checks.iter().zip(1u64..) {
        // Each check has its own numbers, so fixing one does not change the next one's inputs.
        fixture.random = SmallRng::seed_from_u64(run_options.seed ^ (number << 48));
        let verdict = match catch_panics(|| check(work, &mut fixture)) {
            Ok(()) => Verdict {
                status: Status::Passed,
                message: std::mem::take(&mut fixture.remark),
                ..Verdict::default()
            },
            Err(mut failure) => {
                // A uniform that got no value explains a wrong picture better than the picture can.
                let warning = fixture.context.as_ref().and_then(Context::shader_warning);
                if let Some(warning) = warning.filter(|_| failure.pictures.is_some()) {
                    failure = failure.because(warning.replace('\n', ". "));
                }
                with_pictures(failure, run_options.pictures.join(format!("check-{number}.png")))
            }
        };
        writeln!(verdicts, "{}", serde_json::json!(verdict)).expect("the verdict is written");
        if run_options.stops_early && verdict.status == Status::Failed {
            break;
        }
    }
}

/// `cargo run` in a lab's folder does what `cargo lab run` does.
fn started_by_cargo() -> Option<RunOptions> {
    let folder = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR")?);
    std::env::set_current_dir(folder.ancestors().nth(2)?).ok()?;
    let (seed, pictures) = (rand::random(), PathBuf::new());
    Some(RunOptions { seed, folder, is_check: false, stops_early: false, pictures })
}

fn with_pictures(failure: Failure, path: PathBuf) -> Verdict {
    let Failure { status, message, cause, pictures, shader_error } = failure;
    let has_bad_shader = shader_error.is_some();
    let mut verdict = Verdict { status, message, cause, has_bad_shader, ..Verdict::default() };
    if let Some((expected, actual, background)) = pictures.as_deref() {
        let (drawing, sheet) = sheet::side_by_side(expected, actual, *background);
        verdict.drawing = drawing;
        verdict.picture = sheet.save_png(&path).is_ok().then_some(path);
    }
    verdict
}

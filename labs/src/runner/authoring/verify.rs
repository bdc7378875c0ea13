//! Proves the course: starters fail, solutions pass, and wrong answers get the right diagnosis.

use super::{generate, texts};
use crate::course::{Kind, Lab, SYLLABUS};
use crate::protocol::RunOptions;
use crate::protocol::Status;
use crate::runner::build::attempt::Attempt;
use crate::runner::build::compile::Compiler;
use crate::runner::build::workspace::Workspace;

use crate::runner::io::{Result, ensure, files, print_line};
use std::path::Path;
use std::sync::Mutex;

/// Each claim is proved on this many seeds.
const SEEDS: u64 = 3;
/// A right answer must also pass with these: Mesa's other rasteriser, and the context that macOS
/// gives. Other drivers ignore them.
const DRIVERS: [(&str, &str); 2] =
    [("GALLIUM_DRIVER", "softpipe"), ("MESA_GL_VERSION_OVERRIDE", "4.1FC")];

/// The solution with one change in it, from a lab's `wrong.json` or `right.json`.
#[derive(serde::Deserialize)]
struct Answer {
    file: String,
    find: String,
    replace: String,
    /// More changes in the same file, each as what to find and its replacement.
    #[serde(default)]
    also: Vec<(String, String)>,
    /// Words that the first failure's likely cause must contain.
    diagnosis: Option<String>,
    /// Where the evidence singles out no cause, none may be named, and the message must have these.
    seen: Option<String>,
    /// Words that a right answer must be told, although it passes.
    remark: Option<String>,
}

fn answers(path: &Path) -> Result<Vec<Answer>> {
    Ok(if path.exists() { serde_json::from_str(&files::read(path)?)? } else { Vec::new() })
}

pub fn verify(only: Option<&'static Lab>, seed: u64, is_quick: bool) -> Result<bool> {
    if !Path::new("labs/solutions").is_dir() {
        return Err(
            "this copy has no solutions, so there is nothing to verify; use `cargo lab check`"
                .into(),
        );
    }
    let compiler = Compiler::new()?;
    let is_generated = || {
        let paths = generate::outdated()?;
        ensure(paths.is_empty(), format!("run `cargo lab generate`, which writes {paths:?}"))
    };
    let mut claims: Vec<Claim<'_>> =
        vec![("the generated files follow the list of the labs".into(), Box::new(is_generated))];
    for lab in SYLLABUS.iter().filter(|lab| only.is_none_or(|only| only.folder == lab.folder)) {
        let proof = Proof { compiler: &compiler, lab, seed, seeds: SEEDS };
        let mut claim =
            |claim: &str, prove| claims.push((format!("{}: {claim}", lab.folder), prove));
        claim(
            "the handout, its code, its key and the hints are in order",
            Box::new(|| texts::check(lab)),
        );
        claim("the starter compiles, and fails", Box::new(move || proof.starter()));
        claim(
            "the solution passes on each driver, and is clippy-clean",
            Box::new(move || proof.solution()),
        );
        if lab.kind == Kind::Benchmark {
            claim(
                "the optimiser removes a count that is not used",
                Box::new(move || proof.removed_work()),
            );
        }
        let wrong = answers(&lab.solution().join("wrong.json"))?;
        let count = wrong.len();
        claim(
            "there are at least two wrong answers",
            Box::new(move || ensure(count >= 2, "add some to wrong.json")),
        );
        for answer in wrong {
            let proof = Proof { seeds: if is_quick { 1 } else { SEEDS }, ..proof };
            let words = answer
                .diagnosis
                .as_ref()
                .or(answer.seen.as_ref())
                .ok_or("a wrong answer needs `diagnosis` or `seen`")?;
            claim(
                &format!("a wrong answer is told \"{words}\""),
                Box::new(move || proof.changed(&answer)),
            );
        }
        for answer in answers(&lab.solution().join("right.json"))? {
            claim("another right answer passes", Box::new(move || proof.changed(&answer)));
        }
    }
    let (count, failed) = (claims.len(), prove_all(claims));
    print_line(format!("{} passed, {failed} failed", count - failed));
    Ok(failed == 0)
}

type Claim<'a> = (String, Box<dyn FnOnce() -> Result<()> + Send + 'a>);

/// Proves the claims on every core, and returns how many failed.
fn prove_all(claims: Vec<Claim<'_>>) -> usize {
    let queue = Mutex::new(claims.into_iter());
    let prove = |(claim, prove): Claim<'_>| {
        let error = prove().err();
        print_line(
            error
                .as_ref()
                .map_or(format!("ok     {claim}"), |error| format!("FAILED {claim}\n{error}")),
        );
        usize::from(error.is_some())
    };
    let work = || std::iter::from_fn(|| queue.lock().ok()?.next()).map(prove).sum::<usize>();
    std::thread::scope(|scope| {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let threads: Vec<_> = (0..cores.min(8)).map(|_| scope.spawn(work)).collect();
        threads.into_iter().map(|thread| thread.join().unwrap_or(1)).sum()
    })
}

fn account(attempt: &Attempt) -> String {
    let shown = attempt.verdicts.iter().position(|verdict| verdict.status != Status::Passed);
    let lines =
        attempt.verdicts.iter().take(shown.map_or(usize::MAX, |last| last + 1)).map(|verdict| {
            format!(
                "  {:?}: {} ({})",
                verdict.status,
                verdict.message,
                verdict.cause.as_deref().unwrap_or("no cause")
            )
        });
    format!("with seed {}:\n{}", attempt.seed, lines.collect::<Vec<_>>().join("\n"))
}

#[derive(Clone, Copy)]
struct Proof<'a> {
    compiler: &'a Compiler,
    lab: &'static Lab,
    /// The first seed, and how many are tried.
    seed: u64,
    seeds: u64,
}

impl Proof<'_> {
    fn staged(&self, source: &Path) -> Result<Workspace> {
        let stage = self.compiler.workspace()?;
        self.lab.stage(source, stage.path())?;
        Ok(stage)
    }

    fn starter(&self) -> Result<()> {
        let stage = self.staged(&self.lab.starter())?;
        self.compiler.lint(stage.path())?.map_or(Ok(()), Err)?;
        let attempt = Attempt::make(self.compiler, self.lab, stage.path(), self.seed, None)?;
        let has_bad_shader = attempt.verdicts.iter().any(|verdict| verdict.has_bad_shader);
        ensure(
            attempt.status() == Status::Failed && attempt.points().0 == 0 && !has_bad_shader,
            account(&attempt),
        )
    }

    fn solution(&self) -> Result<()> {
        let stage = self.staged(&self.lab.solution())?;
        self.compiler.lint(stage.path())?.map_or(Ok(()), Err)?;
        self.on_each_seed(stage.path(), |attempt| attempt.status() == Status::Passed)
    }

    /// Counting compares floats, so code with no such comparison does no counting.
    fn removed_work(&self) -> Result<()> {
        let compares = |result: &str, ending: &str| -> Result<bool> {
            let code = self.compiler.optimised(&format!(
                "pub fn timed(points: &[glam::Vec2], view: &gasket_lab::View) -> {result} {{
                    labs::checks::benchmark::inputs::count_in_view(points, view){ending}
                }}"
            ))?;
            Ok(code.contains(" fcmp "))
        };
        ensure(compares("usize", "")?, "a count that is returned makes no comparison")?;
        ensure(!compares("()", ";")?, "a count that is not used still makes its comparisons")
    }

    fn on_each_seed(&self, folder: &Path, is_as_claimed: impl Fn(&Attempt) -> bool) -> Result<()> {
        let workspace = self.compiler.workspace()?;
        let program = self.compiler.build(self.lab, folder, workspace.path(), true)?;
        let run = |more: u64, variables: &[(&str, &str)]| {
            let (seed, pictures) =
                (self.seed.wrapping_add(more), workspace.path().join("pictures"));
            let attempt = Attempt::of(
                self.compiler,
                self.lab,
                &program,
                RunOptions {
                    seed,
                    folder: folder.into(),
                    is_check: true,
                    stops_early: true,
                    pictures,
                },
                variables,
            )?;
            let driver = variables.iter().map(|(name, value)| format!("{name}={value} "));
            ensure(is_as_claimed(&attempt), driver.chain([account(&attempt)]).collect::<String>())
                .map(|()| attempt.status())
        };
        for more in 1..self.seeds {
            run(more, &[])?;
        }
        if run(0, &[])? == Status::Passed {
            DRIVERS.iter().try_for_each(|&driver| run(0, &[driver]).map(drop))?;
        }
        Ok(())
    }

    fn changed(&self, answer: &Answer) -> Result<()> {
        let stage = self.staged(&self.lab.solution())?;
        let path = stage.path().join(&answer.file);
        let mut text = files::read(&path)?;
        for (find, replace) in
            [(answer.find.clone(), answer.replace.clone())].iter().chain(&answer.also)
        {
            ensure(
                text.matches(find).count() == 1,
                format!("the solution should contain `{find}` exactly once"),
            )?;
            text = text.replace(find, replace);
        }
        files::write(&path, text)?;

        self.on_each_seed(stage.path(), |attempt| {
            // The first failure is the one that the student is shown.
            let shown = attempt.verdicts.iter().find(|verdict| verdict.status == Status::Failed);
            match (&answer.diagnosis, &answer.seen) {
                (Some(words), _) => shown
                    .and_then(|shown| shown.cause.as_ref())
                    .is_some_and(|cause| cause.contains(words)),
                (_, Some(words)) => shown
                    .is_some_and(|shown| shown.cause.is_none() && shown.message.contains(words)),
                (None, None) => {
                    let remark = answer.remark.as_deref().unwrap_or_default();
                    let has_remark =
                        attempt.verdicts.iter().any(|verdict| verdict.message.contains(remark));
                    attempt.status() == Status::Passed && has_remark
                }
            }
        })
    }
}

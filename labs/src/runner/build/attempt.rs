//! Builds a lab, runs its program as a separate process, and gathers a verdict for every check.

use super::compile::Compiler;
use super::confine::{FOLDER_BYTES, Role};
use super::limit::{Ending, Heard};
use crate::course::Lab;
use crate::protocol::{RunOptions, Status, Verdict, channel};
use crate::runner::io::Result;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, mpsc};
use std::time::Duration;

/// A right answer needs well under a second for each check. This only ends an endless loop.
const TIME_LIMIT: Duration = Duration::from_secs(10);
/// How much of what the student's code prints is kept, from its start and from its end.
const KEPT_OUTPUT: usize = 1500;
/// How bubblewrap reports a segmentation fault. With no /proc, Rust cannot name the stack as its cause.
const OUT_OF_STACK: i32 = 139;

pub struct Attempt {
    pub lab: &'static Lab,
    pub seed: u64,
    pub compiled: bool,
    /// One for each of the lab's checks.
    pub verdicts: Vec<Verdict>,
    /// What the student's code printed.
    pub printed: String,
}

impl Attempt {
    /// Checks the work in `folder`. Pictures of failures are kept if `pictures` names a folder.
    pub fn make(
        compiler: &Compiler,
        lab: &'static Lab,
        folder: &Path,
        seed: u64,
        pictures: Option<PathBuf>,
    ) -> Result<Self> {
        let workspace = compiler.workspace()?;
        let pictures = pictures.unwrap_or_else(|| workspace.path().join("pictures"));
        let program = compiler.build(lab, folder, workspace.path(), true)?;
        Self::of(
            compiler,
            lab,
            &program,
            RunOptions {
                seed,
                folder: folder.to_owned(),
                is_check: true,
                stops_early: false,
                pictures,
            },
            &[],
        )
    }

    /// The same for a program that has been built, or for the compiler's complaints.
    /// `variables` are added to its environment.
    pub fn of(
        compiler: &Compiler,
        lab: &'static Lab,
        program: &std::result::Result<PathBuf, String>,
        run_options: RunOptions,
        variables: &[(&str, &str)],
    ) -> Result<Self> {
        let mut attempt = Self {
            lab,
            seed: run_options.seed,
            compiled: program.is_ok(),
            verdicts: Vec::new(),
            printed: String::new(),
        };
        let ending = match program {
            Ok(program) => attempt.run(compiler, program, run_options, variables)?,
            Err(errors) => Verdict {
                message: errors.clone(),
                cause: Some("the code does not compile".into()),
                ..Verdict::default()
            },
        };
        // The check that was running gets the cause, and those after it were never reached.
        attempt.verdicts.push(ending);
        attempt.verdicts.resize(
            lab.checks.rows().len(),
            Verdict { message: "not reached".into(), ..Verdict::default() },
        );
        Ok(attempt)
    }

    /// No points, for a reason that is the same in every check.
    pub fn not_attempted(lab: &'static Lab, seed: u64, status: Status, reason: &str) -> Self {
        let verdicts = vec![
            Verdict { status, message: reason.into(), ..Verdict::default() };
            lab.checks.rows().len()
        ];
        Self { lab, seed, compiled: false, verdicts, printed: String::new() }
    }

    /// Returns the verdict for the check that the program ended in, should it have ended early.
    fn run(
        &mut self,
        compiler: &Compiler,
        program: &Path,
        run_options: RunOptions,
        variables: &[(&str, &str)],
    ) -> Result<Verdict> {
        // Pictures of earlier failures would mislead.
        let _ = std::fs::remove_dir_all(&run_options.pictures);
        std::fs::create_dir_all(&run_options.pictures)?;

        let (printed, writer) = std::io::pipe()?;
        let (verdicts, programs_end) = channel::open()?;
        let mut child = compiler
            .command(program, &run_options.folder, Role::Checks)?
            .arg(serde_json::to_string(&run_options)?)
            .env("RUST_BACKTRACE", "0")
            .envs(variables.iter().copied())
            .stdin(programs_end)
            .stdout(writer.try_clone()?)
            .stderr(writer)
            .spawn()?;
        let heard = Arc::new(Heard::default());
        let printed = listen(&heard, |heard| both_ends(printed, heard));
        let verdicts = listen(&heard, |heard| read_verdicts(verdicts, heard));

        let folder = compiler.folder_of(program);
        let ending = compiler.wait(&mut child, TIME_LIMIT, &heard, folder.as_deref())?;
        self.verdicts = verdicts.recv_timeout(Duration::from_secs(100))?;
        // A process that the student's code has started may hold this pipe open.
        self.printed = printed.recv_timeout(Duration::from_secs(1)).unwrap_or_default();
        let (message, cause) = match ending {
            Ending::OutOfTime => (
                format!("it was stopped after {} seconds", TIME_LIMIT.as_secs()),
                "an endless loop",
            ),
            Ending::OutOfSpace => (
                format!("it wrote over {} MiB of files", FOLDER_BYTES >> 20),
                "a file that grows without end",
            ),
            _ if self.printed.contains("memory allocation of") => (
                format!("it asked for more than {} MiB", crate::harness::heap::LIMIT >> 20),
                "a runaway allocation: something grows without end",
            ),
            Ending::Exited(status)
                if self.printed.contains("overflowed its stack")
                    || status.code() == Some(OUT_OF_STACK) =>
            {
                ("it ran out of stack".into(), "a recursion that never reaches its base case")
            }
            Ending::Exited(status) => (
                format!("the program ended before this check did ({status})"),
                "a crash, or a call of `exit`",
            ),
        };
        Ok(Verdict { message, cause: Some(cause.into()), ..Verdict::default() })
    }

    /// A lab passes only if every check does.
    pub fn status(&self) -> Status {
        let any = |status: &Status| self.verdicts.iter().any(|verdict| verdict.status == *status);
        [Status::Failed, Status::NotChecked].into_iter().find(any).unwrap_or(Status::Passed)
    }

    /// Whether this computer left any check out, so that the points are not the student's.
    pub fn is_incomplete(&self) -> bool {
        self.verdicts.iter().any(|verdict| verdict.status == Status::NotChecked)
    }

    /// The points earned, and the points there are.
    pub fn points(&self) -> (u32, u32) {
        let earned = self
            .lab
            .checks
            .rows()
            .into_iter()
            .zip(&self.verdicts)
            .filter(|(_, verdict)| verdict.status == Status::Passed);
        (
            earned.map(|((_, points), _)| points).sum(),
            self.lab.checks.rows().into_iter().map(|(_, points)| points).sum(),
        )
    }
}

/// Runs `read` on a thread of its own.
fn listen<T: Send + 'static>(
    heard: &Arc<Heard>,
    read: impl FnOnce(&Heard) -> T + Send + 'static,
) -> mpsc::Receiver<T> {
    let (heard, (sender, receiver)) = (heard.clone(), mpsc::channel());
    std::thread::spawn(move || sender.send(read(&heard)));
    receiver
}

fn read_verdicts(channel: impl Read, heard: &Heard) -> Vec<Verdict> {
    let mut verdicts = Vec::new();
    for line in BufReader::new(channel.take(FOLDER_BYTES)).lines().map_while(|line| line.ok()) {
        let Ok(verdict) = serde_json::from_str(&line) else { break };
        verdicts.push(verdict);
        heard.verdicts.fetch_add(1, Relaxed);
    }
    verdicts
}

/// Reads to the end, but keeps little: a `println!` in an endless loop writes gigabytes.
fn both_ends(mut reader: impl Read, heard: &Heard) -> String {
    let (mut kept, mut chunk, mut is_cut) = (Vec::new(), [0; 8192], false);
    while let Ok(count @ 1..) = reader.read(&mut chunk) {
        heard.printed_bytes.fetch_add(count as u64, Relaxed);
        kept.extend_from_slice(&chunk[..count]);
        if kept.len() > 2 * KEPT_OUTPUT {
            kept.drain(KEPT_OUTPUT..kept.len() - KEPT_OUTPUT);
            is_cut = true;
        }
    }
    if is_cut {
        kept.splice(KEPT_OUTPUT..KEPT_OUTPUT, *b"\n[...]\n");
    }
    String::from_utf8_lossy(&kept).trim_end().to_owned()
}

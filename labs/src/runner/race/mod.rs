//! `cargo lab race`: the student's modes, side by side in the window or in `compare`.

mod outputs;

use crate::course::{self, Kind, Lab};
use crate::protocol::{Culprit, RACE, RaceOptions, Status};
use crate::runner::build::confine::{FOLDER_BYTES, Role};
use crate::runner::build::limit::{Ending, Heard};
use crate::runner::build::{attempt::Attempt, compile::Compiler, seed_or_random};
use crate::runner::grading::{class::HandIn, search};
use crate::runner::io::{Result, files};
use outputs::Outputs;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{ExitStatus, Stdio};
use std::time::Duration;

/// The race ends a mode that is stuck by itself. This is for a program that prevents that.
const TIME_LIMIT: Duration = Duration::from_secs(3600);

#[derive(clap::Args)]
pub struct Race {
    /// Open no window; write one page with the times, beside those of our modes
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Open no window; write the measurements as JSON; `-` is standard output
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Open no window; write the measurements as CSV; `-` is standard output
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Open no window; write the chart of time against points, for the share that --changing gives
    #[arg(long, value_name = "FILE.svg")]
    chart: Option<PathBuf>,
    /// Open no window; print every measurement, and your times over ours
    #[arg(long)]
    all: bool,
    /// Open no window; take a student's files from this folder, zip or file, and run them in a sandbox
    #[arg(long, value_name = "PATH")]
    from: Option<PathBuf>,
    /// Use no sandbox, because this is a container that holds no secrets and is thrown away
    #[arg(long, requires = "from")]
    throwaway_container: bool,
    /// After `--`: flags of `gasket`, or of `gasket compare`, such as --points 1M
    #[arg(last = true)]
    flags: Vec<OsString>,
}

impl Race {
    /// Paths are relative to `here`.
    pub fn run(&self, here: &Path) -> Result<bool> {
        let outputs = Outputs::in_arguments(self.arguments(), here);
        outputs.check(self.from.as_ref().map(|from| here.join(from)).as_deref())?;
        let compiler = match self.from {
            Some(_) => Compiler::for_submissions(self.throwaway_container)?,
            None => Compiler::new()?,
        };
        let workspace = compiler.workspace()?;
        let labs = self.passing_labs(&compiler, here, workspace.path())?;
        let with_modes = labs.iter().filter(|(lab, _)| lab.kind == Kind::Modes);
        let mut racing: Vec<String> = with_modes.map(|(lab, _)| lab.folder.into()).collect();
        let mut stretch_shader = PathBuf::new();
        for (lab, folder) in labs.iter().filter(|(lab, _)| lab.kind == Kind::Scenes) {
            if self.takes_stretch(lab, folder)? {
                racing.push(lab.folder.into());
                stretch_shader = folder.join("stretch.vert");
            }
        }
        if racing.is_empty() {
            return Err("there is no mode to race yet; pass lab 02, 03 or 05 first".into());
        }
        let program = compiler.build_race(&labs, workspace.path())?;
        let confined_to = compiler.folder_of(&program);
        let mut options = RaceOptions {
            root: confined_to.clone().unwrap_or(std::env::current_dir()?),
            labs: racing,
            stretch_shader,
            culprit: confined_to.as_deref().unwrap_or(workspace.path()).join("culprit.json"),
            expects_a_crash: false,
        };
        while !options.labs.is_empty() {
            let mut race = compiler.command(&program, workspace.path(), Role::Race)?;
            race.env(RACE, serde_json::to_string(&options)?).stdin(Stdio::null());
            let status = match &confined_to {
                Some(folder) => {
                    let child = race.args(&outputs.confined_arguments).spawn()?;
                    wait(&compiler, child, folder)?
                }
                None => race.args(self.arguments()).current_dir(here).status()?,
            };
            if let Some(json) = outputs::left_by_the_race(&options.culprit) {
                let Culprit { lab, fault } = serde_json::from_slice(&json)?;
                if !options.labs.contains(&lab) {
                    return Err("the race blames a lab that is not in it".into());
                }
                eprintln!("Lab {lab} is left out: {fault}.");
                std::fs::remove_file(&options.culprit)?;
                options.labs.retain(|other| *other != lab);
                options.expects_a_crash = false;
            } else if matches!(status.code(), Some(0..=2)) {
                confined_to.iter().try_for_each(|folder| outputs.fetch(folder))?;
                return Ok(status.success());
            } else if std::mem::replace(&mut options.expects_a_crash, true) {
                return Err(format!("the race ended with {status}").into());
            } else {
                eprintln!("The race crashed. It starts again, to find out in which lab.");
            }
        }
        Err("no mode is left in the race".into())
    }

    /// Copies each lab that has modes or scenes into `stage`. It keeps the modes that pass their
    /// checks, and the scenes that compile: their lab needs the race before it can pass.
    fn passing_labs(
        &self,
        compiler: &Compiler,
        here: &Path,
        stage: &Path,
    ) -> Result<Vec<(&'static Lab, PathBuf)>> {
        let mut labs = course::by_number();
        labs.retain(|lab| matches!(lab.kind, Kind::Modes | Kind::Scenes));
        let from = self.from.as_ref().map(|path| files::existing(here.join(path))).transpose()?;
        let unpacked = from.map(|path| HandIn::of(&path).unpack()).transpose()?;
        let mut passing = Vec::new();
        for lab in &labs {
            let source = match &unpacked {
                Some(top) => search::find(lab, &labs, top.path())?.folder,
                None => Some(lab.home()),
            };
            let folder = stage.join(lab.folder);
            let Some(source) = source.filter(|source| lab.is_begun(source)) else {
                eprintln!("Lab {} is left out: it is not begun.", lab.folder);
                continue;
            };
            lab.stage(&source, &folder)?;
            let attempt = Attempt::make(compiler, lab, &folder, seed_or_random(None), None)?;
            if attempt.status() == Status::Passed || (lab.kind == Kind::Scenes && attempt.compiled)
            {
                passing.push((*lab, folder));
                continue;
            }
            let fault = match attempt.status() {
                Status::NotChecked => "this computer cannot check it",
                _ if attempt.compiled => "it does not pass",
                _ => "it does not compile",
            };
            eprintln!(
                "Lab {} is left out: {fault}; `cargo lab check {}` says why.",
                lab.folder,
                lab.number()
            );
        }
        Ok(passing)
    }

    /// The stretch of the lab with the scenes draws only the fountain. If it does not take part, the
    /// starter's takes its place in `stage`, so that a mistake in it cannot stop the race.
    fn takes_stretch(&self, lab: &Lab, stage: &Path) -> Result<bool> {
        let (own, starter) = (stage.join("stretch.rs"), lab.starter().join("stretch.rs"));
        let is_fountain = |flag: &OsString| flag == "fountain" || flag == "--scene=fountain";
        if self.flags.iter().any(is_fountain) && files::read(&own)? != files::read(&starter)? {
            return Ok(true);
        }
        files::copy(&starter, &own).map(|()| false)
    }

    /// With none at all, the program opens the first screen.
    fn arguments(&self) -> Vec<OsString> {
        let mut words: Vec<OsString> = Vec::new();
        for (flag, path) in [
            ("--report", &self.report),
            ("--json", &self.json),
            ("--csv", &self.csv),
            ("--chart", &self.chart),
        ] {
            words.extend(path.iter().flat_map(|path| [flag.into(), path.into()]));
        }
        if self.all {
            words.push("--all".into());
        }
        let has_no_display = cfg!(target_os = "linux")
            && std::env::var_os("DISPLAY").is_none_or(|it| it.is_empty())
            && !self.flags.iter().any(|flag| flag == "--screenshot");
        if has_no_display || self.from.is_some() || !words.is_empty() {
            words.insert(0, "compare".into());
        }
        [words, self.flags.clone()].concat()
    }
}

/// Waits for a race that is confined to `folder`.
fn wait(compiler: &Compiler, mut race: std::process::Child, folder: &Path) -> Result<ExitStatus> {
    match compiler.wait(&mut race, TIME_LIMIT, &Heard::default(), Some(folder))? {
        Ending::Exited(status) => Ok(status),
        Ending::OutOfTime => Err("the race was stopped after an hour".into()),
        Ending::OutOfSpace => Err(format!("the race wrote over {} MiB", FOLDER_BYTES >> 20).into()),
    }
}

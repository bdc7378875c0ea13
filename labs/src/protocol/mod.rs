//! What the runner and a lab's program tell each other: the runner's orders, and a verdict for
//! each check as a line of JSON.

pub mod channel;
mod failure;

pub use failure::{Failure, Outcome, require};

use serde::{Deserialize, Serialize};
use std::path::PathBuf;

/// The runner's orders, passed as the one argument.
#[derive(Serialize, Deserialize)]
pub struct RunOptions {
    pub seed: u64,
    /// Where the student's files are.
    pub folder: PathBuf,
    /// Whether the checks run, and send their verdicts on the [`channel`]. If not, the window opens.
    pub is_check: bool,
    /// Only the first failure is wanted.
    pub stops_early: bool,
    /// Where pictures of failures go.
    pub pictures: PathBuf,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Passed,
    #[default]
    Failed,
    /// This computer cannot run the check. It earns no points, and is no pass.
    NotChecked,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Verdict {
    pub status: Status,
    /// What was seen.
    pub message: String,
    /// The likely reason, where it can be told.
    pub cause: Option<String>,
    pub has_bad_shader: bool,
    /// Expected, actual and difference, as text and as a file.
    pub drawing: Vec<String>,
    pub picture: Option<PathBuf>,
}

/// The runner's orders for a race. They are in this environment variable, because the race's
/// arguments are those of `gasket`.
pub const RACE: &str = "GASKET_RACE";

#[derive(Default, Serialize, Deserialize)]
pub struct RaceOptions {
    /// The project's top folder.
    pub root: PathBuf,
    /// The folders of the labs that take part.
    pub labs: Vec<String>,
    /// The vertex shader of the stretch that may take part.
    pub stretch_shader: PathBuf,
    /// Where the program leaves a [`Culprit`], if a lab ends it.
    pub culprit: PathBuf,
    /// Write that file before a lab's code runs, in case it crashes. That takes a little time.
    pub expects_a_crash: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Culprit {
    pub lab: String,
    pub fault: String,
}

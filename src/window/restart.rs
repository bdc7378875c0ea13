//! Goes from a minifb window to a winit one, or back, by starting the program again.
//!
//! Both libraries expect to own the process's event loop, and winit's can be made only once.
//! The settings travel as ordinary flags, and the rest in a hidden one.

use super::Options;
use crate::mode::ModeName;
use crate::{Error, Result, Settings};
use serde::{Deserialize, Serialize};
use std::process::Command;

/// What a window knows that no flag says.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Carry {
    /// The mode to go back to if the new one cannot start.
    pub came_from: Option<ModeName>,
    pub notice: Option<String>,
    pub position: Option<(i32, i32)>,
    pub frame: u64,
    pub paused: bool,
    pub clicks: Vec<[f32; 2]>,
    pub hides_hud: bool,
    pub shows_keys: bool,
}

pub fn restart(settings: &Settings, carry: &Carry, options: &Options) -> Result<()> {
    let failed = |error: std::io::Error| {
        Error::Failed(format!(
            "cannot start the program again to change the mode: {error}\nRun: {}",
            settings.command()
        ))
    };
    // Linux adds these words to the name of a program that has been rebuilt since it started.
    let program = std::env::current_exe().map_err(failed)?;
    let mut command = Command::new(
        program
            .to_str()
            .and_then(|name| name.strip_suffix(" (deleted)"))
            .map_or(program.clone(), Into::into),
    );
    command.args(settings.all_flags());
    command.arg("--carry").arg(serde_json::to_string(carry).map_err(|error| failed(error.into()))?);
    if let Some(frames) = options.frames {
        command.arg("--frames").arg(frames.to_string());
    }
    if let Some(stats) = &options.stats {
        command.arg("--stats").arg(stats);
    }
    #[cfg(unix)]
    return Err(failed(std::os::unix::process::CommandExt::exec(&mut command)));
    #[cfg(not(unix))]
    std::process::exit(command.status().map_err(failed)?.code().unwrap_or(1))
}

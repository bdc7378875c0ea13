//! The command line: one file for drawing, and one for each subcommand.
//! It is the top layer, and may use any other folder.

mod compare;
mod dimension;
mod doctor;
mod draw;
mod list;
mod offline;
mod outputs;
mod shaders;
mod trace;
mod trace_gl;

use crate::mode::{MODES, ModeInfo, Modes};
use crate::settings::{Lineup, parse, usage_error};
use crate::system::terminal;
use crate::{Error, Result};
use clap::{Parser, Subcommand};
use std::ffi::OsString;
use std::process::ExitCode;

#[derive(Parser)]
#[command(name = "gasket", version, args_conflicts_with_subcommands = true, max_term_width = 100)]
#[command(about = "Draws one scene in immediate, retained or gpu mode, and shows what each costs.", long_about = None)]
#[command(
    after_help = "With no arguments, the three modes open side by side, each with its program. In the window, ? lists the keys."
)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    draw: draw::Draw,
}

#[derive(Subcommand)]
enum Command {
    /// Time all modes on one scene, and draw conclusions
    Compare(compare::Compare),
    /// Print what each mode really does, step by step
    Trace(trace::Trace),
    /// Estimate a 2D scene's box-counting dimension
    Dimension(dimension::Dimension),
    /// Name the scenes, or the entries of an .ifs file
    List(list::List),
    /// Write the built-in shaders into a folder, to edit them live with --shaders
    Shaders(shaders::Shaders),
    /// Try every mode on this computer, and say what it has and what to install
    Doctor(doctor::Doctor),
}

/// Runs the `gasket` program. The status is 0 for done, 1 for failed and 2 for wrong usage.
pub fn main() -> ExitCode {
    main_with(MODES)
}

/// Runs the same program with another table of modes, such as [`MODES`] and one of your own.
/// Call it on the main thread. `examples/own_mode.rs` shows how.
pub fn main_with(modes: &[&'static ModeInfo]) -> ExitCode {
    let Err(error) = run_with(modes, std::env::args_os().skip(1)) else { return ExitCode::SUCCESS };
    terminal::eprint(format!("error: {error}"));
    ExitCode::from(if matches!(error, Error::Usage(_)) { 2 } else { 1 })
}

/// The same with other arguments than the program's own, and with the error left to the caller.
pub fn run_with(
    modes: &[&'static ModeInfo],
    arguments: impl IntoIterator<Item = impl Into<OsString>>,
) -> Result<()> {
    run(modes.to_vec().leak(), arguments.into_iter().map(Into::into).collect())
}

fn run(modes: Modes, arguments: Vec<OsString>) -> Result<()> {
    let is_taken = |k: usize| modes[k].name == Lineup::ALL || modes[..k].contains(&modes[k]);
    if modes.is_empty() || (0..modes.len()).any(is_taken) {
        return Err(Error::Failed(
            "the table needs at least one mode, and each mode needs a name of its own".into(),
        ));
    }
    let (is_bare, program) = (arguments.is_empty(), std::env::args_os().take(1));
    match parse(program.chain(arguments), modes) {
        Ok(Cli { command: None, draw }) => draw.run(modes, is_bare),
        Ok(Cli { command: Some(command), .. }) => match command {
            Command::Compare(compare) => compare.run(modes),
            Command::Trace(trace) => trace.run(modes),
            Command::Dimension(dimension) => dimension.run(modes),
            Command::List(list) => list.run(),
            Command::Shaders(shaders) => shaders.run(),
            Command::Doctor(doctor) => doctor.run(modes),
        },
        Err(error) if error.use_stderr() => Err(usage_error(&error)),
        Err(help) => terminal::unless_closed("standard output".as_ref(), help.print()),
    }
}

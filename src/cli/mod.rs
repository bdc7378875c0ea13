//! The command line: one file for drawing, and one for each subcommand.

mod compare;
mod dimension;
mod doctor;
mod draw;
mod grow;
mod list;
mod offline;
mod outputs;
mod shaders;
mod trace;
mod trace_gl;

use crate::mode::ModeInfo;
use crate::scene::{SCENES, SceneInfo};
use crate::settings::{Catalog, parse, usage_error};
use crate::system::{panics, terminal};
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

/// Runs the `gasket` program with a table of modes, such as [`MODES`](crate::MODES) and one of your own.
/// Call it on the main thread. [`ModeInfo`] has an example.
///
/// The status is 0 for done, 1 for failed and 2 for wrong usage.
pub fn main_with(modes: &[&'static ModeInfo]) -> ExitCode {
    main_with_scenes(modes, SCENES)
}

/// Runs the `gasket` program with tables of modes and of scenes. The first scene is the
/// default. Call it on the main thread. [`SceneInfo`] has an example.
pub fn main_with_scenes(modes: &[&'static ModeInfo], scenes: &[&'static SceneInfo]) -> ExitCode {
    report(run(Catalog::new(modes, scenes), std::env::args_os().skip(1)))
}

/// Prints the error of a run, if it has one, and returns its status.
pub fn report(outcome: Result<()>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    terminal::eprint(format!("error: {error}"));
    ExitCode::from(if matches!(error, Error::Usage(_)) { 2 } else { 1 })
}

/// Runs the command that has these `arguments`.
pub fn run(
    catalog: Catalog,
    arguments: impl IntoIterator<Item = impl Into<OsString>>,
) -> Result<()> {
    let arguments: Vec<OsString> = arguments.into_iter().map(Into::into).collect();
    catalog.check()?;
    panics::leave_reports_to_callers();
    let is_bare = arguments.is_empty();
    let program = std::env::args_os().take(1);
    match parse(program.chain(arguments), catalog) {
        Ok(Cli { command: None, draw }) => draw.run(catalog, is_bare),
        Ok(Cli { command: Some(command), .. }) => match command {
            Command::Compare(compare) => compare.run(catalog),
            Command::Trace(trace) => trace.run(catalog),
            Command::Dimension(dimension) => dimension.run(catalog),
            Command::List(list) => list.run(catalog.scenes),
            Command::Shaders(shaders) => shaders.run(),
            Command::Doctor(doctor) => doctor.run(catalog.modes),
        },
        Err(error) if error.use_stderr() => Err(usage_error(&error)),
        Err(help) => terminal::unless_closed("standard output".as_ref(), help.print()),
    }
}

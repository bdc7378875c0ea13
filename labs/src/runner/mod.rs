//! `cargo lab`: its command line. Every path here is relative to the project's root.

mod archive;
mod attempt;
mod bare_files;
mod class;
mod compile;
mod figures;
mod files;
mod grade;
mod gradebook;
mod handout;
mod notes;
mod progress;
mod report;
mod sketch;
mod student;
mod submission;
mod verify;
mod workspace;

use crate::course::Lab;
use clap::Parser;
use std::path::PathBuf;
use std::process::ExitCode;

/// An error here is the runner's own trouble. A lab that fails is not an error.
type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Graphics labs that check themselves. With no command, it says what to do next.
#[derive(Parser)]
#[command(name = "cargo lab", bin_name = "cargo lab")]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Show the labs, and how far you are
    List,
    /// Check a lab; with none named, check them in order up to the first that does not pass
    Check {
        #[arg(value_parser = Lab::find)]
        lab: Option<&'static Lab>,
        /// Repeat the inputs of an earlier check
        #[arg(long)]
        seed: Option<u64>,
    },
    /// Give the next of a lab's three hints
    Hint {
        #[arg(value_parser = Lab::find)]
        lab: &'static Lab,
    },
    /// Show your code for a lab in a window
    Run {
        #[arg(value_parser = Lab::find)]
        lab: &'static Lab,
    },
    /// Check a lab whenever one of its files is saved
    Watch {
        /// The lab to check first [default: the first that has not passed]
        #[arg(value_parser = Lab::find)]
        lab: Option<&'static Lab>,
    },
    /// Put a lab's starter back, and keep a copy of your work
    Reset {
        #[arg(value_parser = Lab::find)]
        lab: &'static Lab,
    },
    /// For instructors: give points for every check. It runs the student's code, unsandboxed
    Grade(grade::Grade),
    /// For instructors: write a working copy without the solutions
    Handout {
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
    /// For maintainers: prove that starters fail, solutions pass, and wrong answers are diagnosed
    Verify {
        #[arg(value_parser = Lab::find)]
        lab: Option<&'static Lab>,
        #[arg(long, default_value = "1")]
        seed: u64,
    },
    /// For maintainers: draw the handouts' figures again
    Figures,
}

/// The status is 0 for a pass, 1 for anything else, and 2 for wrong usage.
pub fn main() -> ExitCode {
    match run(Cli::parse().command) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(command: Option<Command>) -> Result<bool> {
    // Paths that the user typed are relative to where they were.
    let here = std::env::current_dir()?;
    let labs = std::env::var_os("CARGO_MANIFEST_DIR")
        .map_or_else(|| PathBuf::from(env!("CARGO_MANIFEST_DIR")), PathBuf::from);
    std::env::set_current_dir(labs.join(".."))?;
    let Some(command) = command else { return student::status() };
    match command {
        Command::List => student::list(),
        Command::Check { lab, seed } => student::check(lab, seed),
        Command::Hint { lab } => student::hint(lab),
        Command::Run { lab } => student::run(lab),
        Command::Watch { lab } => student::watch(lab),
        Command::Reset { lab } => student::reset(lab),
        Command::Grade(grade) => grade.run(&here),
        Command::Handout { folder } => handout::handout(&here.join(folder)),
        Command::Verify { lab, seed } => verify::verify(lab, seed),
        Command::Figures => figures::write_all(),
    }
}

/// Prints a line. If nobody is reading any more, the program ends quietly, and not with a pass.
fn print_line(line: impl AsRef<str>) {
    use std::io::Write;
    if writeln!(std::io::stdout(), "{}", line.as_ref()).is_err() {
        std::process::exit(1);
    }
}

fn seed_or_random(seed: Option<u64>) -> u64 {
    seed.unwrap_or_else(|| rand::random_range(0..1_000_000))
}

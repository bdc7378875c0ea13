//! `cargo lab`: its command line. Every path here is relative to the project's root.

mod authoring;
mod build;
mod grading;
mod io;
mod quiz;
mod race;
mod student;

use crate::course::{self, Lab};
use authoring::{generate, handout, new, verify};
use clap::Parser;
use grading::grade;
use io::Result;
use std::path::PathBuf;
use std::process::ExitCode;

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
        #[arg(value_parser = course::find)]
        lab: Option<&'static Lab>,
        /// Repeat the inputs of an earlier check
        #[arg(long)]
        seed: Option<u64>,
    },
    /// Give the next of a lab's hints
    Hint {
        #[arg(value_parser = course::find)]
        lab: &'static Lab,
    },
    /// Show your code for a lab in a window
    Run {
        #[arg(value_parser = course::find)]
        lab: &'static Lab,
    },
    /// Check a lab whenever one of its files is saved
    Watch {
        /// The lab to check first [default: the first that has not passed]
        #[arg(value_parser = course::find)]
        lab: Option<&'static Lab>,
    },
    /// Show your own modes side by side, or time them beside ours
    Race(race::Race),
    /// Practise questions about the three modes; for instructors: write a paper for each seat
    Quiz(quiz::Quiz),
    /// Put a lab's starter back, and keep a copy of your work
    Reset {
        #[arg(value_parser = course::find)]
        lab: &'static Lab,
    },
    /// For instructors: give points for every check. Someone else's code runs in a sandbox
    Grade(grade::Grade),
    /// For instructors: write a working copy without the solutions
    Handout(handout::Handout),
    /// For maintainers: prove that starters fail, solutions pass, and wrong answers are diagnosed
    Verify {
        #[arg(value_parser = course::find)]
        lab: Option<&'static Lab>,
        #[arg(long, default_value = "1")]
        seed: u64,
        /// Try each wrong answer on one seed, and not on three
        #[arg(long)]
        quick: bool,
    },
    /// For instructors: add a small lab that works, to make your own from
    New {
        /// A word or two, such as dot-product
        name: String,
    },
    /// For maintainers: write the syllabus, the labs' Cargo packages and the figures again
    Generate,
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
    if !matches!(command, Some(Command::Reset { .. })) {
        for lab in course::SYLLABUS {
            // In a folder that cannot be written, grading must still work.
            let _ = lab.begin_if_empty();
        }
    }
    let Some(command) = command else { return student::status() };
    match command {
        Command::List => student::list(),
        Command::Check { lab, seed } => student::check(lab, seed),
        Command::Hint { lab } => student::hint(lab),
        Command::Run { lab } => student::run(lab),
        Command::Watch { lab } => student::watch(lab),
        Command::Reset { lab } => student::reset(lab),
        Command::Quiz(quiz) => quiz.run(&here),
        Command::Race(race) => race.run(&here),
        Command::Grade(grade) => grade.run(&here),
        Command::Handout(handout) => handout.write(&here),
        Command::Verify { lab, seed, quick } => verify::verify(lab, seed, quick),
        Command::New { name } => new::new(&name),
        Command::Generate => generate::write_all(),
    }
}

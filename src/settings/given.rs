//! Which flags the user gave, and what is said about those that cannot be used.

use super::Settings;
use super::table::{FACES_ONLY, FLAGS, Flag, Product, Run, Topic, UsedBy};
use crate::scene::{Param, SceneInfo, Scenes};
use crate::system::{terminal, text};
use crate::{Error, Result};
use clap::parser::ValueSource;
use clap::{ArgMatches, Command};

/// The rows of the flags that are on the command line.
#[derive(Clone, Default)]
pub struct Given(Vec<&'static Flag>);

/// The name of a flag's field in `Flags`, by which clap knows it.
fn id_of(flag: &Flag) -> String {
    flag.name.trim_start_matches('-').replace('-', "_")
}

impl clap::FromArgMatches for Given {
    fn from_arg_matches(matches: &ArgMatches) -> clap::error::Result<Self> {
        let is_given =
            |flag: &&Flag| matches.value_source(&id_of(flag)) == Some(ValueSource::CommandLine);
        Ok(Self(FLAGS.iter().filter(is_given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> clap::error::Result<()> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

/// It adds no flag of its own.
impl clap::Args for Given {
    fn augment_args(command: Command) -> Command {
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        command
    }
}

impl Given {
    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Refuses the flags of a topic that a subcommand would have to ignore.
    pub fn refuse(&self, topic: Topic, subcommand: &str, reason: &str) -> Result<()> {
        match self.0.iter().find(|flag| flag.topic == topic) {
            Some(flag) => {
                Err(Error::Usage(format!("{subcommand} does not use {}: {reason}", flag.name)))
            }
            None => Ok(()),
        }
    }

    /// Refuses a flag that `scene` does not use. `is_used` says which those are.
    pub(super) fn check_scene(
        &self,
        scene: &SceneInfo,
        scenes: Scenes,
        is_used: impl Fn(UsedBy) -> bool,
    ) -> Result<()> {
        let Some(unused) = self.0.iter().find(|flag| !is_used(flag.used_by)) else { return Ok(()) };
        let is_user = |other: &&SceneInfo| {
            *other != scene && unused.used_by.includes(other, other.has(Param::Surface))
        };
        let users: Vec<&str> =
            scenes.iter().copied().filter(is_user).map(|user| user.name).collect();
        let is_allowed = |flag: &&Flag| flag.used_by != UsedBy::All && is_used(flag.used_by);
        let allowed: Vec<&str> = FLAGS.iter().filter(is_allowed).map(|flag| flag.name).collect();
        let purpose = if users.is_empty() {
            String::new()
        } else {
            format!(", which is for {}", text::list(&users, "and"))
        };
        Err(Error::Usage(format!(
            "this {} scene does not use {}{purpose}\nIt takes {}.",
            scene.name,
            unused.name,
            text::list(&allowed, "and")
        )))
    }

    /// Prints a one-line warning for each flag that has no effect beside the others.
    pub fn warn_of_unused(&self, settings: &Settings, product: Product) {
        for flag in &self.0 {
            let reason = match (product, flag.topic) {
                (Product::Model, Topic::Color | Topic::View) => Some(FACES_ONLY),
                (Product::Counts, Topic::Color) => Some("this command does not use colours"),
                _ => (flag.idle)(&Run { settings, product }),
            };
            if let Some(reason) = reason {
                terminal::eprint(format!("warning: {} has no effect: {reason}", flag.name));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::Flags;
    use super::super::table::Syntax;
    use super::*;
    use clap::{CommandFactory, Parser};

    #[test]
    fn the_table_has_one_row_for_each_flag_that_clap_reads() {
        let command = Flags::command();
        let describe = |flag: &clap::Arg| {
            let name = format!("--{}", flag.get_long().unwrap());
            (name, flag.get_id().to_string(), flag.get_action().takes_values())
        };
        let mut read = Vec::from_iter(command.get_arguments().map(describe));
        let row =
            |flag: &Flag| (flag.name.to_string(), id_of(flag), flag.syntax != Syntax::Nothing);
        let mut rows = Vec::from_iter(FLAGS.iter().map(row));
        read.sort();
        rows.sort();
        assert_eq!(read, rows);
    }

    #[test]
    fn a_flag_is_given_only_if_it_was_typed() {
        let flags = Flags::parse_from(["gasket", "--spin", "--point-size", "1"]);
        let names = Vec::from_iter(flags.given.0.iter().map(|flag| flag.name));
        assert_eq!(names, ["--point-size", "--spin"]);
    }
}

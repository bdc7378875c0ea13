//! Confines the compiler and the program when the work is someone else's.
//!
//! A confined process reads the system's libraries and what its [`Access`] names. It writes to one
//! folder. It has no network and none of our environment, and no process outlives it.

mod bubblewrap;
mod container;
mod seatbelt;
pub mod trial;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The most that a confined process may keep in its folder.
pub const FOLDER_BYTES: u64 = 256 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Confinement {
    /// For the user's own work.
    None,
    /// Linux's namespaces, through the program `bwrap`.
    Bubblewrap,
    /// The sandbox of macOS, through the program `sandbox-exec`.
    Seatbelt,
    /// A user with no rights, in a container that is thrown away.
    Container,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// It starts the linker, and none of the student's code runs in it.
    Compiler,
    /// Its folder is not needed afterwards.
    Checks,
    /// It needs the real GPU, and leaves its results in its folder.
    Race,
}

pub struct Access<'a> {
    pub role: Role,
    /// Files and folders, each with an absolute path.
    pub reads: Vec<PathBuf>,
    /// The only place that it writes to, and its working folder.
    pub folder: &'a Path,
}

impl Confinement {
    /// What this system offers for someone else's work. It is `None` if it offers nothing.
    pub fn offered(is_in_a_container: bool) -> Self {
        match std::env::consts::OS {
            _ if is_in_a_container && container::can_change_user() => Self::Container,
            _ if is_in_a_container => Self::None,
            "linux" => Self::Bubblewrap,
            "macos" => Self::Seatbelt,
            _ => Self::None,
        }
    }

    /// A command for `program`, to which its arguments can be added.
    pub fn command(self, program: &OsStr, access: &Access<'_>) -> std::io::Result<Command> {
        let mut command = match self {
            Self::None => return Ok(Command::new(program)),
            Self::Bubblewrap => bubblewrap::command(program, access),
            Self::Seatbelt => seatbelt::command(program, access)?,
            Self::Container => container::command(program, access)?,
        };
        command.current_dir(access.folder).env_clear();
        command.env("PATH", "/usr/local/bin:/usr/bin:/bin");
        command.env("HOME", access.folder).env("TMPDIR", access.folder);
        if access.role == Role::Checks {
            // Software OpenGL starts a thread for each core, and a container may get half of one.
            command.env("LP_NUM_THREADS", "2");
        }
        Ok(command)
    }

    /// Ends the processes that a program has left. Bubblewrap does that itself, and on macOS a
    /// program cannot start one.
    pub(super) fn end_children(self) -> std::io::Result<()> {
        if self == Self::Container { container::end_all() } else { Ok(()) }
    }
}

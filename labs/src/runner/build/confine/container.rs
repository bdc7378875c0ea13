//! A container that allows no namespaces, such as Gradescope's. The runner is root there, and the
//! student's code runs as a user who owns nothing but its folder.

use super::Access;
use std::ffi::OsStr;
use std::process::{Command, Stdio};

#[cfg(unix)]
use std::os::unix::{fs::chown, process::CommandExt};

pub fn can_change_user() -> bool {
    // SAFETY: it has no arguments, and cannot fail.
    #[cfg(unix)]
    return unsafe { libc::geteuid() } == 0;
    #[cfg(not(unix))]
    false
}

/// No account has it. Each runner has its own, so that one does not end the programs of another.
#[cfg(unix)]
fn user() -> u32 {
    60_000 + std::process::id() % 5_000
}

fn as_that_user(program: &OsStr) -> Command {
    let mut command = Command::new(program);
    #[cfg(unix)]
    command.uid(user()).gid(user());
    command.stdin(Stdio::null());
    command
}

#[cfg_attr(not(unix), expect(unused_variables))]
pub fn command(program: &OsStr, access: &Access<'_>) -> std::io::Result<Command> {
    #[cfg(unix)]
    chown(access.folder, Some(user()), Some(user()))?;
    Ok(as_that_user(program))
}

/// The process number -1 stands for every process of the user who sends the signal.
pub fn end_all() -> std::io::Result<()> {
    let mut shell = as_that_user("/bin/sh".as_ref());
    shell.args(["-c", "kill -9 -1"]).stderr(Stdio::null()).status().map(drop)
}

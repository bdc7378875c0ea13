//! Makes a lab's program end when the runner does, however the runner ends.
//!
//! The runner locks a file in the program's build folder, and the system releases that lock when
//! the runner is gone. Waiting on a pipe would also work, but on Windows a thread that is blocked
//! on standard input can block the loading of a DLL, such as an OpenGL driver.

use std::fs::File;

pub const LOCK_FILE: &str = ".lock";

/// Waits until the runner is gone, removes the build folder, and exits.
pub fn end_with_the_runner() {
    let Ok(program) = std::env::current_exe() else { return };
    let is_build_folder = |folder: &&std::path::Path| {
        folder.file_name().is_some_and(|name| name.to_string_lossy().starts_with("build-"))
    };
    let Some(folder) = program.ancestors().find(is_build_folder) else { return };
    // A file system without locks has no such file. The runner's time limit still applies there.
    if File::open(folder.join(LOCK_FILE)).and_then(|file| file.lock_shared()).is_ok() {
        let _ = std::fs::remove_dir_all(folder);
        std::process::exit(1);
    }
}

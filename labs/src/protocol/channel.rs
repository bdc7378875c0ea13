//! The channel on which a lab's program sends its verdicts. Safe Rust in a lab cannot write to it.
//!
//! The program gets it as its standard input, and takes it from there before any of the student's
//! code runs. On Unix it is a socket, because a file or a pipe can be opened again by a path.

use std::fs::File;
use std::io::{Read, Result};
use std::process::Stdio;

/// The runner's end, and the program's.
#[cfg(unix)]
pub fn open() -> Result<(impl Read + Send + 'static, Stdio)> {
    let (ours, theirs) = std::os::unix::net::UnixStream::pair()?;
    Ok((ours, std::os::fd::OwnedFd::from(theirs).into()))
}

/// Returns the program's end, and leaves an empty input in its place.
#[cfg(unix)]
pub fn take() -> Result<File> {
    use std::os::fd::{AsFd, AsRawFd};
    let channel = std::io::stdin().as_fd().try_clone_to_owned()?;
    let empty = File::open("/dev/null")?;
    // SAFETY: both descriptors are open, and the standard input stays open.
    if unsafe { libc::dup2(empty.as_raw_fd(), libc::STDIN_FILENO) } < 0 {
        return Err(std::io::Error::last_os_error());
    }
    // This shuts out debuggers and /proc/self/mem. SAFETY: it takes no pointer.
    #[cfg(target_os = "linux")]
    unsafe {
        libc::prctl(libc::PR_SET_DUMPABLE, 0 as libc::c_ulong)
    };
    Ok(channel.into())
}

#[cfg(windows)]
pub fn open() -> Result<(impl Read + Send + 'static, Stdio)> {
    let (ours, theirs) = std::io::pipe()?;
    Ok((ours, theirs.into()))
}

#[cfg(windows)]
pub fn take() -> Result<File> {
    use std::os::windows::io::{AsHandle, RawHandle};
    const STD_INPUT_HANDLE: i32 = -10;
    unsafe extern "system" {
        fn SetStdHandle(which: i32, handle: RawHandle) -> i32;
    }
    let channel = std::io::stdin().as_handle().try_clone_to_owned()?;
    // SAFETY: a null handle is allowed, and means that there is no input.
    unsafe { SetStdHandle(STD_INPUT_HANDLE, std::ptr::null_mut()) };
    Ok(channel.into())
}

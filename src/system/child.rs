//! Runs another process that may hang or crash.

use std::io::{self, Read, Seek};
use std::process::Command;
use std::time::{Duration, Instant};

/// What it printed, or else why it failed, in one line. It is ended if it takes over `limit`.
pub fn output(command: &mut Command, limit: Duration) -> Result<String, String> {
    let mut run = || -> io::Result<Result<String, String>> {
        // A file, unlike a pipe, never fills up while nobody reads it.
        let mut file = tempfile::tempfile()?;
        let mut printed = Vec::new();
        let start = Instant::now();
        let mut child = command.stdout(file.try_clone()?).stderr(file.try_clone()?).spawn()?;
        while child.try_wait()?.is_none() {
            if start.elapsed() > limit {
                child.kill().and_then(|()| child.wait())?;
                return Ok(Err(format!("it did not end in {} s", limit.as_secs_f32())));
            }
            std::thread::sleep(Duration::from_millis(10));
        }
        file.rewind().and_then(|()| file.read_to_end(&mut printed))?;
        let status = child.wait()?;
        let printed = String::from_utf8_lossy(&printed);
        let cause = printed.lines().find_map(|line| line.strip_prefix("error: "));
        let crash = || format!("{status}; {}", printed.trim().replace('\n', " "));
        Ok(if status.success() {
            Ok(printed.to_string())
        } else {
            Err(cause.map_or_else(crash, String::from))
        })
    };
    run().unwrap_or_else(|error| Err(error.to_string()))
}

#[cfg(unix)]
#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hang_a_crash_and_an_error_each_have_their_words() {
        let run = |script: &str, ms| {
            output(Command::new("sh").args(["-c", script]), Duration::from_millis(ms))
        };
        assert_eq!(run("echo well", 60_000), Ok("well\n".into()));
        assert_eq!(run("exec sleep 60", 50), Err("it did not end in 0.05 s".into()));
        assert_eq!(run("echo hm; echo error: no >&2; exit 1", 60_000), Err("no".into()));
        assert!(run("kill -KILL $$", 60_000).unwrap_err().contains("SIGKILL"));
    }
}

//! Waits for a process, and stops it if it goes on without end.
//!
//! Its time is what it spends computing or sleeping. Time in which it waits for a core does not
//! count, so that a busy computer gives the same verdict as an idle one.

use super::confine::FOLDER_BYTES;
use crate::runner::io::Result;
use std::path::Path;
use std::process::{Child, ExitStatus};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};
use sysinfo::{Pid, Process, ProcessRefreshKind, ProcessStatus, ProcessesToUpdate, System};

const BETWEEN_LOOKS: Duration = Duration::from_millis(250);
/// Printing is slow, and must not cost marks. So each byte earns time, up to `MOST_EARNED`.
const EARNED_BY_A_BYTE: Duration = Duration::from_micros(1);
const MOST_EARNED: Duration = Duration::from_secs(50);
/// After this many times its limit by the clock, a process is given up, with no verdict.
const PATIENCE: u32 = 30;

/// What the threads that listen to the process have heard.
#[derive(Default)]
pub struct Heard {
    /// With each verdict, the time starts again.
    pub verdicts: AtomicU64,
    pub printed_bytes: AtomicU64,
}

pub enum Ending {
    Exited(ExitStatus),
    OutOfTime,
    OutOfSpace,
}

/// `folder` is the one whose size is limited.
pub fn wait(
    child: &mut Child,
    limit: Duration,
    heard: &Heard,
    folder: Option<&Path>,
) -> Result<Ending> {
    let mut watch = Watch::new(child.id())?;
    let ending = loop {
        if let Some(status) = child.try_wait()? {
            return Ok(Ending::Exited(status));
        }
        std::thread::sleep(Duration::from_millis(5));
        if watch.last_look.elapsed() < BETWEEN_LOOKS {
            continue;
        }
        watch.look(heard);
        if watch.spent > limit + watch.earned.min(MOST_EARNED) {
            break Ok(Ending::OutOfTime);
        } else if folder.is_some_and(|folder| bytes_in(folder) > FOLDER_BYTES) {
            break Ok(Ending::OutOfSpace);
        } else if watch.since.elapsed() > PATIENCE * limit {
            break Err("this computer is too busy, so the lab is not checked; try again".into());
        }
    };
    child.kill()?;
    child.wait()?;
    ending
}

struct Watch {
    system: System,
    root: Pid,
    last_look: Instant,
    /// The totals at the last look.
    cpu_ms: u64,
    verdicts: u64,
    printed_bytes: u64,
    /// These three are since the last verdict.
    since: Instant,
    spent: Duration,
    earned: Duration,
}

impl Watch {
    fn new(process: u32) -> Result<Self> {
        Ok(Self {
            system: System::new()?,
            root: Pid::from_u32(process),
            last_look: Instant::now(),
            cpu_ms: 0,
            verdicts: 0,
            printed_bytes: 0,
            since: Instant::now(),
            spent: Duration::ZERO,
            earned: Duration::ZERO,
        })
    }

    fn look(&mut self, heard: &Heard) {
        let wanted = ProcessRefreshKind::nothing().with_cpu().with_tasks();
        self.system.refresh_processes_specifics(ProcessesToUpdate::All, true, wanted);
        let family = self.family();
        // Linux lists threads too, and a process's time has theirs in it.
        let processes = family.iter().filter(|it| it.thread_kind().is_none());
        let cpu_ms: u64 = processes.map(|it| it.accumulated_cpu_time()).sum();
        let wants_to_run = |it: &&Process| {
            matches!(it.status(), ProcessStatus::Run | ProcessStatus::UninterruptibleDiskSleep)
        };
        let printed_bytes = heard.printed_bytes.load(Relaxed);
        let is_asleep = !family.iter().any(wants_to_run) && printed_bytes == self.printed_bytes;

        let computed = Duration::from_millis(cpu_ms.saturating_sub(self.cpu_ms));
        self.spent += if is_asleep { computed.max(BETWEEN_LOOKS) } else { computed };
        self.earned += EARNED_BY_A_BYTE.mul_f64((printed_bytes - self.printed_bytes) as f64);
        let verdicts = heard.verdicts.load(Relaxed);
        if verdicts != self.verdicts {
            self.since = Instant::now();
            self.spent = Duration::ZERO;
            self.earned = Duration::ZERO;
        }
        (self.cpu_ms, self.verdicts, self.printed_bytes) = (cpu_ms, verdicts, printed_bytes);
        self.last_look = Instant::now();
    }

    /// The process, and all that it has started.
    fn family(&self) -> Vec<&Process> {
        let parent = |pid: &Pid| self.system.process(*pid)?.parent();
        // Windows reuses numbers, so a chain of parents can be a circle.
        let is_in_it = |process: &&Process| {
            std::iter::successors(Some(process.pid()), parent).take(32).any(|pid| pid == self.root)
        };
        self.system.processes().values().filter(is_in_it).collect()
    }
}

/// An empty file takes room too.
fn bytes_in(folder: &Path) -> u64 {
    let size = |entry: std::fs::DirEntry| match entry.metadata() {
        Ok(inner) if inner.is_dir() => bytes_in(&entry.path()),
        file => file.map_or(0, |file| file.len()),
    };
    std::fs::read_dir(folder).into_iter().flatten().flatten().map(|it| size(it).max(4096)).sum()
}

#[cfg(target_os = "linux")]
#[test]
fn computing_and_sleeping_spend_time_and_a_full_folder_stops_a_process() {
    let folder = tempfile::tempdir().unwrap();
    let ending = |script: &str| {
        let mut shell = std::process::Command::new("sh");
        let mut child = shell.args(["-c", script]).current_dir(&folder).spawn().unwrap();
        wait(&mut child, Duration::from_secs(1), &Heard::default(), Some(folder.path())).unwrap()
    };
    assert!(matches!(ending("exit 3"), Ending::Exited(status) if status.code() == Some(3)));
    assert!(matches!(ending("while :; do :; done"), Ending::OutOfTime));
    assert!(matches!(ending("exec sleep 100"), Ending::OutOfTime));
    assert!(matches!(ending("truncate -s 300M large; exec sleep 100"), Ending::OutOfSpace));
}

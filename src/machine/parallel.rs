//! Shares jobs among threads.
//!
//! The calling thread works too, and stops at checkpoints between jobs: the watcher of a long frame
//! is on the thread that began it.

use crate::Result;
use crate::machine::{Stage, progress};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError, RwLock};

/// Does every job, on one thread for each of `workers`. A worker is a thread's private state.
pub fn for_each<Worker: Send, Job>(
    stage: Stage,
    workers: &mut [Worker],
    jobs: impl ExactSizeIterator<Item = Job> + Send,
    work: impl Fn(&mut Worker, Job) + Sync,
) -> Result<()> {
    let (total, queue, gate) = (jobs.len() as f32, Mutex::new(Some(jobs)), RwLock::new(()));
    let lock = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let take = || lock().as_mut().and_then(|jobs| Some((jobs.next()?, jobs.len())));
    let (caller, helpers) = workers.split_first_mut().expect("there is at least one worker");
    let help = |helper: &mut Worker| {
        while let (_working, Some((job, _))) = (gate.read(), take()) {
            work(helper, job);
        }
    };
    together(
        helpers.iter_mut().map(|helper| Box::new(|| help(helper)) as Task<'_>).collect(),
        &mut || {
            while let Some((job, left)) = take() {
                work(caller, job);
                if progress::is_due() {
                    // The stopwatch is paused at a checkpoint, so the helpers must too.
                    let _resting = gate.write();
                    let done = 1.0 - left as f32 / total;
                    progress::checkpoint(stage, done).inspect_err(|_| *lock() = None)?;
                }
            }
            Ok(())
        },
    )
}

type Task<'a> = Box<dyn FnOnce() + Send + 'a>;

/// Runs `own` here and each of `others` on a thread. Not generic, so that it is compiled once.
///
/// A pool would save starting them, but a thread that is woken often lands on the core of the one
/// that woke it, and a new one gets an idle core.
fn together(others: Vec<Task<'_>>, own: &mut dyn FnMut() -> Result<()>) -> Result<()> {
    std::thread::scope(|scope| {
        for task in others {
            // If the system refuses a thread, the others do its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, task);
        }
        own()
    })
}

/// Lets a job wait for those before it, so that one set of threads can go through many phases.
#[derive(Default)]
pub struct Barrier {
    finished: AtomicUsize,
}

impl Barrier {
    /// Waits until `earlier` jobs have finished. This one has when the result is dropped.
    pub fn after(&self, earlier: usize) -> impl Drop {
        struct Inside<'a>(&'a AtomicUsize);
        impl Drop for Inside<'_> {
            fn drop(&mut self) {
                self.0.fetch_add(1, Ordering::Release);
            }
        }
        // The wait is never longer than one job, and a sleeping thread takes longer to wake.
        while self.finished.load(Ordering::Acquire) < earlier {
            std::thread::yield_now();
        }
        Inside(&self.finished)
    }
}

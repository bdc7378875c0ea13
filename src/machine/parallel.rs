//! Shares jobs among threads.
//!
//! The calling thread works too, and stops at checkpoints between jobs. That is why this is
//! not a thread pool: a window must keep hearing its keys on the thread that opened it.

use crate::Result;
use crate::machine::{Stage, progress};
use std::sync::{Mutex, PoisonError};

/// Does every job, on one thread for each of `workers`. A worker is a thread's private state.
pub fn for_each<Worker: Send, Job>(
    stage: Stage,
    workers: &mut [Worker],
    jobs: impl ExactSizeIterator<Item = Job> + Send,
    work: impl Fn(&mut Worker, Job) + Sync,
) -> Result<()> {
    let total = jobs.len();
    let queue = Mutex::new(Some(jobs));
    let lock = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let take = || lock().as_mut().and_then(|jobs| Some((jobs.next()?, jobs.len())));
    let (caller, helpers) = workers.split_first_mut().expect("there is at least one worker");

    std::thread::scope(|scope| {
        for helper in helpers {
            // If the system refuses a thread, the others do its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, || {
                while let Some((job, _)) = take() {
                    work(helper, job);
                }
            });
        }
        while let Some((job, left)) = take() {
            work(caller, job);
            progress::checkpoint(stage, 1.0 - left as f32 / total as f32)
                .inspect_err(|_| *lock() = None)?;
        }
        Ok(())
    })
}

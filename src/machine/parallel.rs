//! Shares jobs among threads.
//!
//! The work goes in rounds. In a round, every thread takes one job after another until a checkpoint
//! is due. Then the helpers end, and the calling thread holds the checkpoint alone. No thread can
//! keep it waiting for longer than one job, and no work is done while the stopwatch is paused.

use crate::Result;
use crate::machine::{Phase, progress};
use crate::system::Instant;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// Does every job, on one thread for each of `workers`. A worker is a thread's private state.
///
/// Jobs start in their order, and `jobs` makes each on the thread that does it.
pub fn for_each<Worker: Send, Job>(
    phase: Phase,
    workers: &mut [Worker],
    jobs: impl ExactSizeIterator<Item = Job> + Send,
    work: impl Fn(&mut Worker, Job) + Sync,
) -> Result<()> {
    let total = jobs.len();
    let queue = Mutex::new(jobs);
    let lock = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let next_job = || lock().next();
    loop {
        let due = progress::due();
        let round = |worker: &mut Worker| {
            while let Some(job) = next_job() {
                work(worker, job);
                if due.is_some_and(|due| Instant::now() >= due) {
                    break;
                }
            }
        };
        together(workers.iter_mut().map(|worker| Box::new(|| round(worker)) as Task<'_>).collect());
        let left = lock().len();
        if left == 0 {
            return Ok(());
        }
        // Threads were idle while the last job of the round ended. If that took long, the next round
        // is longer, so that this costs under 2% of the frame.
        let overrun = match due {
            Some(due) if workers.len() > 1 => due.elapsed(),
            _ => Duration::ZERO,
        };
        progress::checkpoint(phase, 1.0 - left as f32 / total as f32)?;
        progress::postpone(overrun * 30);
    }
}

type Task<'a> = Box<dyn FnOnce() + Send + 'a>;

/// Runs each task once, here or on a new thread. Not generic, so that it is compiled once.
///
/// Linux often puts the first new thread on our own core, where it waits for milliseconds. So we start
/// one thread more than we need, and those that run first take the tasks. A pool, such as rayon's, has
/// the same fault with the threads that it wakes, and no such cure.
fn together(tasks: Vec<Task<'_>>) {
    let helpers = if tasks.len() > 1 { tasks.len() } else { 0 };
    let tasks = Mutex::new(tasks);
    let take = || tasks.lock().unwrap_or_else(PoisonError::into_inner).pop();
    let run = || take().map(|task| task());
    let own = take();
    std::thread::scope(|scope| {
        // If the system refuses a thread, the others do its share.
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, run).ok();
        let threads: Vec<_> = (0..helpers).filter_map(spawn).collect();
        if let Some(task) = own {
            task();
        }
        // Unlike the end of the scope, this waits until their cores are really free.
        for thread in threads {
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::ops::ControlFlow;
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    #[test]
    fn checkpoints_are_reached_while_jobs_remain_and_no_job_runs_in_one() {
        for threads in [1, 2, 3, 32] {
            let (started, finished, mut seen) = (AtomicUsize::new(0), AtomicUsize::new(0), vec![0]);
            let on_progress = |_, _| {
                assert_eq!(started.load(SeqCst), finished.load(SeqCst));
                seen.push(started.load(SeqCst));
                ControlFlow::Continue(())
            };
            // A checkpoint falls due in every job, so no thread may start a second one before it.
            let job = |sum: &mut usize, number: usize| {
                started.fetch_add(1, SeqCst);
                std::thread::sleep(progress::LONGEST_INTERVAL);
                *sum += number;
                finished.fetch_add(1, SeqCst);
            };
            let (mut sums, jobs) = (vec![0; threads], 3 * threads);
            progress::watched(on_progress, || for_each(Phase::Plot, &mut sums, 0..jobs, job))
                .unwrap();
            assert_eq!(seen, [0, threads, 2 * threads]);
            assert_eq!(sums.iter().sum::<usize>(), jobs * (jobs - 1) / 2);
        }
    }

    #[test]
    fn a_cancelled_frame_starts_no_more_jobs() {
        let mut counts = [0; 4];
        let job = |count: &mut usize, _| {
            std::thread::sleep(progress::LONGEST_INTERVAL);
            *count += 1;
        };
        let work = || for_each(Phase::Plot, &mut counts, 0..1000, job);
        assert!(progress::watched(|_, _| ControlFlow::Break(()), work).is_err());
        assert_eq!(counts, [1; 4]);
    }
}

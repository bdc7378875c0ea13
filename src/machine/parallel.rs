//! Shares jobs among threads.
//!
//! The calling thread works too, and stops at checkpoints between jobs: the one who looks in on
//! a long frame is on the thread that began it.

use crate::Result;
use crate::machine::{Stage, progress};
use rayon_core::{ThreadPool, ThreadPoolBuilder};
use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;
use std::sync::{Mutex, PoisonError, RwLock};

/// Does every job, on one thread for each of `workers`. A worker is a thread's private state.
pub fn for_each<Worker: Send, Job>(
    stage: Stage,
    workers: &mut [Worker],
    jobs: impl ExactSizeIterator<Item = Job> + Send,
    work: impl Fn(&mut Worker, Job) + Sync,
) -> Result<()> {
    for_part(stage, 0.0..1.0, workers, jobs, work)
}

/// The same, for jobs that are only `part` of the stage.
pub fn for_part<Worker: Send, Job>(
    stage: Stage,
    part: Range<f32>,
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
                    // The stopwatch stands still at a checkpoint, so the helpers must too.
                    let _resting = gate.write();
                    let done = part.end - (part.end - part.start) * left as f32 / total;
                    progress::checkpoint(stage, done).inspect_err(|_| *lock() = None)?;
                }
            }
            Ok(())
        },
    )
}

type Task<'a> = Box<dyn FnOnce() + Send + 'a>;

thread_local! {
/// Starting a thread takes longer than many a job, so helpers are kept. Each calling thread
/// has its own, because those of a frame that is paused are not free.
static HELPERS: RefCell<Option<Rc<ThreadPool>>> = const { RefCell::new(None) };
}

/// Runs `own` here and each of `others` on a helper. Not generic, so that it is compiled once.
fn together(others: Vec<Task<'_>>, own: &mut dyn FnMut() -> Result<()>) -> Result<()> {
    if others.is_empty() {
        return own();
    }
    let pool = HELPERS.take().filter(|pool| pool.current_num_threads() >= others.len());
    let pool = pool
        .or_else(|| ThreadPoolBuilder::new().num_threads(others.len()).build().ok().map(Rc::new));
    HELPERS.set(pool.clone());
    // If the system refuses more threads, this one does all the jobs.
    let Some(pool) = pool else { return own() };
    pool.in_place_scope(|scope| {
        others.into_iter().for_each(|task| scope.spawn(|_| task()));
        own()
    })
}

//! Files in and out. A writer is given only what it writes.

pub mod braille;
pub mod gif;
pub mod ifs;
pub mod model;
mod output;
pub mod png;
pub mod svg;
pub mod texture;

pub use output::{Output, check_distinct};

use crate::model::Batch;
use crate::scene::Stream;
use std::io;

/// Passes each batch of `stream` to `write`, until that fails.
fn each_batch(
    stream: &Stream<'_>,
    mut write: impl FnMut(Batch<'_>) -> io::Result<()>,
) -> io::Result<()> {
    let mut outcome = Ok(());
    stream.for_each_batch(&mut |batch| {
        if outcome.is_ok() {
            outcome = write(batch);
        }
    });
    outcome
}

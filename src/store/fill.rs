//! Generates a stream into memory. [`write_points`] is retained mode's loop, and the rest shares
//! it among threads, counts it and traces it.

use crate::machine::{Counter, Kernel, Machine, Phase, parallel};
use crate::model::Kind;
use crate::scene::{Stream, runs};
use crate::system::Result;
use bytemuck::cast_slice_mut;
use glam::{Vec2, Vec3};

/// Generates a point, stores it, and then generates the next.
fn write_points(stream: &Stream<'_>, room: &mut [Vec2]) {
    let mut index = 0;
    stream.generate_points(|point| {
        room[index] = point;
        index += 1;
    });
}

/// The loop of [`write_points`], for points in space.
fn write_points3(stream: &Stream<'_>, room: &mut [Vec3]) {
    let mut index = 0;
    stream.generate_points3(|point| {
        room[index] = point;
        index += 1;
    });
}

/// Copies each batch of any kernel and any kind, and notes it in the trace as `work`.
fn write_batches(stream: &Stream<'_>, room: &mut [u32], counter: Counter) {
    let mut index = 0;
    stream.for_each_batch(&mut |batch| {
        stream.machine.meter.note_about(counter, || batch.about());
        let words = batch.words();
        room[index..index + words.len()].copy_from_slice(words);
        index += words.len();
    });
}

/// Generates `stream` into `room`, which has exactly its size. The meter counts that as `work`.
pub fn generate_into(mut room: &mut [u32], stream: &Stream<'_>, counter: Counter) -> Result<()> {
    let Machine { budget, meter, .. } = stream.machine;
    let kind = stream.kind();
    meter.count(counter, size_of_val(room) as u64);

    // Each job is a run of the stream, and the part of the room that it fills.
    let jobs = runs(stream.numbers(), kind.run_for(budget.kernel)).map(|run| {
        let part = stream.part(run);
        let words = part.count() as usize * kind.words();
        (part, room.split_off_mut(..words).unwrap_or_default())
    });
    let is_plain = stream.kernel == Kernel::Plain && kind.is_points() && !meter.is_tracing();
    let threads = if stream.is_in_order { 1 } else { kind.threads_for(stream.count(), *budget) };
    let mut workers = vec![(); threads];
    parallel::for_each(Phase::Generate, &mut workers, jobs, |(), (part, room)| {
        if !is_plain {
            return write_batches(&part, room, counter);
        }
        part.count_as_generated();
        match kind {
            Kind::Points => write_points(&part, cast_slice_mut(room)),
            _ => write_points3(&part, cast_slice_mut(room)),
        }
    })?;
    stream.check()
}

//! A field needs no rasteriser: value number n is the colour of pixel number n.

use super::DrawCall;
use crate::machine::parallel;
use crate::model::{Field, pieces};
use crate::{Picture, Result};

pub fn draw(call: &DrawCall<'_>, field: &Field, picture: &mut Picture) -> Result<()> {
    let kind = call.kind;
    let count = call.count();
    let palette = call.view.palette.colors(field.iterations);
    // Looking colours up is too quick to be worth a thread; iterating is not.
    let threads = if call.generates() { kind.threads_for(count, call.machine.budget) } else { 1 };
    let run = kind.run_for(call.machine.budget.kernel);
    let runs = pieces(0..count, run).zip(picture.pixels.chunks_mut(run as usize));
    parallel::for_each(call.phase(), &mut vec![(); threads], runs, |(), (run, pixels)| {
        let mut pixels = pixels.iter_mut();
        call.for_each_batch_in(run, &mut |batch| {
            for (&step, pixel) in batch.words().iter().zip(&mut pixels) {
                *pixel = palette[step as usize];
            }
        });
    })
}

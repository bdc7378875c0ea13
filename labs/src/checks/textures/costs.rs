//! What the student's functions read, and what the mipmaps keep.

use super::texture::count_reads;
use super::{Texture, Work, Wrap};
use crate::harness::fixture::Fixture;
use crate::harness::heap;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::{Vec2, Vec3};
use rand::RngExt;

const SIDE: i32 = 128;
/// Room for the list of levels itself.
const SLACK: usize = 2048;

fn at_most(what: &str, allowed: usize, actual: usize, cause: &str) -> Outcome {
    require(actual <= allowed, || {
        Failure::mismatch(what, format!("at most {allowed}"), actual).because(cause)
    })
}

pub fn check(work: &Work, fixture: &mut Fixture) -> Outcome {
    let [before, _] = heap::held_and_peak();
    let base = Texture::random(SIDE, SIDE, &mut fixture.random);
    let own = size_of_val(base.texels());
    let (levels, reads) = count_reads(|| (work.mipmaps)(base));
    let kept = heap::held_and_peak()[0].saturating_sub(before);
    let count = SIDE.ilog2() as usize + 1;
    require(levels.len() == count, || {
        Failure::mismatch(format!("the levels of {SIDE}x{SIDE} texels"), count, levels.len())
    })?;
    at_most(
        &format!("the bytes that the mipmaps of a texture of {own} bytes keep"),
        own * 4 / 3 + SLACK,
        kept,
        "more is kept than the levels need, such as a `Vec` with far too much capacity",
    )?;
    // Level 0 may be copied once, texel by texel.
    let texels = (SIDE * SIDE) as usize;
    at_most(
        &format!("the texels that `mipmaps` reads for {SIDE}x{SIDE}"),
        texels * 4 / 3 + texels,
        reads,
        "each new texel needs only four texels of the level before it",
    )?;

    let (first, step) = (&levels[0], 5.0 / SIDE as f32);
    let again = "a texel is read more than once, or more texels than the filter needs";
    type Lookup<'a> = (&'a str, &'a dyn Fn(Vec2) -> Vec3, usize, &'a str);
    let lookups: [Lookup<'_>; 4] = [
        ("nearest", &|uv| (work.nearest)(first, uv, Wrap::Repeat), 1, again),
        ("bilinear", &|uv| (work.bilinear)(first, uv, Wrap::Repeat), 4, again),
        ("trilinear", &|uv| (work.trilinear)(&levels, uv, 2.3, Wrap::Repeat), 8, again),
        (
            "sample",
            &|uv| (work.sample)(&levels, uv, Vec2::X * step, Vec2::Y * step),
            16 * 8,
            "it runs for every pixel, so it must use the levels that it is given, and build none",
        ),
    ];
    for (name, lookup, allowed, cause) in lookups {
        for _ in 0..20 {
            let (_, reads) = count_reads(|| lookup(Vec2::from_array(fixture.random.random())));
            at_most(&format!("the texels that one call of `{name}` reads"), allowed, reads, cause)?;
        }
    }
    fixture.remark = format!(
        "a texture of {own} bytes keeps {kept} with its mipmaps, which read {reads} texels once"
    );
    Ok(())
}

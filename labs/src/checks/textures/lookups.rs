//! Tasks 1 to 3: from texture coordinates to a colour, within one texture.

use super::reference::{self, fetch, weighted};
use super::{Filter, Texture, Work, Wrap};
use crate::diagnose::values::{Mistake, compare};
use crate::harness::fixture::Fixture;
use crate::protocol::Outcome;
use gasket_lab::glam::{Vec2, Vec2Swizzles, Vec3, vec2};
use rand::RngExt;

const MODES: [Wrap; 3] = [Wrap::Repeat, Wrap::Clamp, Wrap::Mirror];
const ONE_FEWER: &str = "from 0 to 1 is the whole size in texels, and not one fewer";
const TRUNCATES: &str =
    "`as i32` cuts toward 0, which is wrong for a negative number: take the `floor` first";

pub fn wrap(work: &Work, fixture: &mut Fixture) -> Outcome {
    for count in [fixture.random.random_range(4..8), 1] {
        let indices: Vec<i32> = (0..4 * count).chain((-4 * count..0).rev()).collect();
        for mode in MODES {
            let right = |index: i32| reference::wrap(index, count, mode);
            let fold =
                |in_pair: i32, last: i32| if in_pair < count { in_pair } else { last - in_pair };
            let (pair, short_pair) = (2 * count, (2 * count - 2).max(1));
            let mistakes: &[Mistake<'_, i32, i32>] = &[
                (
                    &|index| match mode {
                        Wrap::Mirror => fold(index % pair, pair - 1),
                        _ => index % count,
                    },
                    "in Rust, `%` keeps the sign of a negative number, and `rem_euclid` never does",
                ),
                (
                    &|index| right(index.abs()),
                    "the sign is dropped, but the index -1 is not the index 1",
                ),
                (
                    &|index| (index + count) % count,
                    "adding `count` once is not enough far to the left",
                ),
                (&|index| index.clamp(0, count), "the last texel is `count - 1`"),
                (&|index| index.min(count - 1), "a negative index is not clamped"),
                (
                    &|index| fold(index.rem_euclid(short_pair), short_pair),
                    "the texel at the edge must come twice: the mirror is beside it, not in its centre",
                ),
                (
                    &|index| fold(index.rem_euclid(pair), pair),
                    "the mirrored copy is one too high: it begins with `count - 1`",
                ),
                (
                    &|index| if index < 0 { -1 - index } else { fold(index, pair - 1) },
                    "it mirrors only once, and the pattern must repeat after `2 * count` texels",
                ),
            ];
            let call = |index: i32| format!("wrap({index}, {count}, {mode:?})");
            compare(&indices, call, |index| (work.wrap)(index, count, mode), right, mistakes)?;
        }
    }
    Ok(())
}

fn centers(work: &Work) -> Outcome {
    let size = vec2(8.0, 4.0);
    compare(
        &[Vec2::ZERO, vec2(5.0, 2.0), size - 1.0],
        |texel| format!("texel_center({}, {}, {size})", texel.x, texel.y),
        |texel| (work.texel_center)(texel.x as i32, texel.y as i32, size),
        |texel| (texel + 0.5) / size,
        &[
            (
                &|texel| texel / size,
                "this is the texel's corner, and its centre is half a texel on",
            ),
            (
                &|texel| texel / (size - 1.0),
                "0 and 1 are the edges of the texture, and not the centres of its outer texels",
            ),
            (&|texel| texel + 0.5, "it is still in texels: divide it by the size"),
            (&|texel| (texel + 0.5) / size.yx(), "the width and the height are exchanged"),
        ],
    )
}

/// A known mistake in a [`Filter`].
type WrongFilter<'a> = (&'a dyn Fn(Vec2, Wrap) -> Vec3, &'a str);

/// Tries a filter well inside `texture`, and then at its edges and beyond them in each mode.
fn compare_filter(
    (name, student, right): (&str, Filter, Filter),
    texture: &Texture,
    fixture: &mut Fixture,
    mistakes: &[WrongFilter<'_>],
) -> Outcome {
    let size = texture.size();
    // No place is on the line between two texels, where either would be the nearest.
    let mut places = |low: Vec2, high: Vec2| -> Vec<Vec2> {
        let mut place = || {
            let [x, y, dx, dy]: [f32; 4] = fixture.random.random();
            ((low + vec2(x, y) * (high - low)).floor() + 0.05 + 0.9 * vec2(dx, dy)) / size
        };
        (0..60).map(|_| place()).collect()
    };
    let inside = (places(Vec2::ONE, size - 1.0), Wrap::Repeat);
    let around = MODES.map(|mode| {
        let mut uvs = [places(Vec2::ZERO, size), places(-2.0 * size, 3.0 * size)].concat();
        if mode != Wrap::Repeat {
            uvs.extend([Vec2::ZERO, Vec2::ONE]);
        }
        (uvs, mode)
    });
    for (uvs, mode) in [inside].into_iter().chain(around) {
        let always = |other: Wrap| move |uv: Vec2| right(texture, uv, other);
        let (clamps, repeats) = (always(Wrap::Clamp), always(Wrap::Repeat));
        let in_mode: Vec<_> = mistakes.iter().map(|(wrong, _)| move |uv| wrong(uv, mode)).collect();
        let mut all: Vec<Mistake<'_, Vec2, Vec3>> = vec![
            (&clamps, "it always clamps, and must wrap as `mode` says"),
            (&repeats, "it always repeats, and must wrap as `mode` says"),
        ];
        all.extend(in_mode.iter().zip(mistakes).map(|(wrong, (_, words))| (wrong as _, *words)));
        let call = |uv| format!("{name}({}x{} texels, {uv:.3}, {mode:?})", size.x, size.y);
        compare(&uvs, call, |uv| student(texture, uv, mode), |uv| right(texture, uv, mode), &all)?;
    }
    Ok(())
}

pub fn nearest(work: &Work, fixture: &mut Fixture) -> Outcome {
    centers(work)?;
    let texture = &Texture::random(8, 5, &mut fixture.random);
    let size = texture.size();
    let mistakes: &[WrongFilter<'_>] = &[
        (
            &|uv, mode| fetch(texture, (uv * size).round(), mode),
            "it rounds, but texel n reaches from n to n + 1: take the `floor`",
        ),
        (
            &|uv, mode| fetch(texture, (uv * size - 0.5).floor(), mode),
            "it is half a texel off: only bilinear filtering subtracts 0.5",
        ),
        (&|uv, mode| fetch(texture, (uv * (size - 1.0)).floor(), mode), ONE_FEWER),
        (&|uv, mode| fetch(texture, (uv * (size - 1.0)).round(), mode), ONE_FEWER),
        (&|uv, mode| fetch(texture, (uv * size).trunc(), mode), TRUNCATES),
        (
            &|uv, mode| reference::nearest(texture, uv.with_y(1.0 - uv.y), mode),
            "v is flipped: row 0 is at v = 0",
        ),
    ];
    compare_filter(("nearest", work.nearest, reference::nearest), texture, fixture, mistakes)
}

pub fn bilinear(work: &Work, fixture: &mut Fixture) -> Outcome {
    let texture = &Texture::random(8, 5, &mut fixture.random);
    let size = texture.size();
    let at = |position: Vec2, mode| weighted(texture, position.floor(), position.fract_gl(), mode);
    // The right position, with a corner and weights that `split` makes of it.
    let with = |split: fn(Vec2) -> (Vec2, Vec2)| {
        move |uv: Vec2, mode: Wrap| {
            let (corner, t) = split(uv * size - 0.5);
            weighted(texture, corner, t, mode)
        }
    };
    let mistakes: &[WrongFilter<'_>] = &[
        (
            &|uv, mode| at(uv * size, mode),
            "it is half a texel off: subtract 0.5, so that the centres are at whole numbers",
        ),
        (&|uv, mode| at(uv * size + 0.5, mode), "half a texel is added, and must be subtracted"),
        (
            &|uv, mode| at((uv - 0.5) * size, mode),
            "0.5 is subtracted from `uv`, but it is half of a texel: multiply by the size first",
        ),
        (&|uv, mode| at(uv * (size - 1.0), mode), ONE_FEWER),
        (&with(|it| (it.floor(), it.fract_gl().yx())), "the weights of x and y are exchanged"),
        (
            &with(|it| (it.floor(), 1.0 - it.fract_gl())),
            "the weights are reversed: the nearer texel must count more",
        ),
        (
            &with(|it| (it.floor(), it.fract_gl().xx())),
            "the two rows are blended with the weight of x",
        ),
        (
            &with(|it| (it.floor(), it.fract_gl().with_y(0.0))),
            "only the first of the two rows is used",
        ),
        (&with(|it| (it.floor(), Vec2::splat(0.5))), "the four texels all have the same weight"),
        (
            &with(|it| (it.floor(), it.fract())),
            "`fract` of a negative number is negative: subtract the `floor` instead",
        ),
        (&with(|it| (it.trunc(), it.fract())), TRUNCATES),
        (&with(|it| (it.trunc(), it.fract_gl())), TRUNCATES),
        (
            &|uv, mode| {
                let position = uv * size - 0.5;
                let axis =
                    |k: usize| reference::wrap(position[k].floor() as i32, size[k] as i32, mode);
                weighted(texture, vec2(axis(0) as f32, axis(1) as f32), position.fract_gl(), mode)
            },
            "1 is added to an index that is wrapped already: add first, and then wrap each index",
        ),
        (
            &|uv, _| reference::bilinear(texture, uv.fract_gl(), Wrap::Clamp),
            "`uv` is wrapped, but the two neighbours may lie at opposite edges: wrap each index",
        ),
    ];
    compare_filter(("bilinear", work.bilinear, reference::bilinear), texture, fixture, mistakes)
}

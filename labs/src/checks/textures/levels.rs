//! Tasks 4 to 6: making the mipmaps, choosing among them, and blending two of them.

use super::reference::{self, footprint};
use super::{Texture, Work, Wrap};
use crate::diagnose::values::compare;
use crate::harness::fixture::Fixture;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::{IVec2, Vec2, Vec2Swizzles, Vec3, ivec2, vec2};
use rand::RngExt;

fn sizes(levels: &[Texture]) -> String {
    let sizes: Vec<String> =
        levels.iter().map(|it| format!("{}x{}", it.width(), it.height())).collect();
    sizes.join(", ")
}

pub fn mipmaps(work: &Work, fixture: &mut Fixture) -> Outcome {
    for (width, height) in [(8, 8), (16, 4), (2, 8), (1, 1)] {
        let base = Texture::random(width, height, &mut fixture.random);
        let (expected, actual) = (reference::mipmaps(&base), (work.mipmaps)(base));
        let call = format!("mipmaps({width}x{height} texels)");
        let (wanted, got) = (sizes(&expected), sizes(&actual));
        require(wanted == got, || {
            Failure::mismatch(format!("the sizes from {call}"), &wanted, &got).explained([
                (got == sizes(&expected[1..]), "level 0 is missing: it is the texture itself"),
                (wanted.starts_with(&got), "it stops too early: go on until both sides are 1"),
                (got.starts_with(&wanted), "it stops too late: the last level is the first of 1x1"),
            ])
        })?;
        for (number, (wanted, got)) in expected.iter().zip(&actual).enumerate() {
            let texels: Vec<IVec2> = (0..got.height())
                .flat_map(|y| (0..got.width()).map(move |x| ivec2(x, y)))
                .collect();
            let above = |at: IVec2| {
                reference::fetch(&expected[number.saturating_sub(1)], at.as_vec2(), Wrap::Clamp)
            };
            let block = [IVec2::ZERO, IVec2::X, IVec2::Y, IVec2::ONE];
            let mean =
                |corner: IVec2| block.map(|it| above(corner + it)).iter().sum::<Vec3>() / 4.0;
            let right = |at: IVec2| wanted.texel(at.x, at.y);
            compare(
                &texels,
                |at| format!("texel {at} in level {number} of {call}"),
                |at| got.texel(at.x, at.y),
                right,
                &[
                    (
                        &|at| above(2 * at),
                        "it takes one texel of the four, and must take their mean",
                    ),
                    (
                        &|at| (above(2 * at) + above(2 * at + IVec2::X)) / 2.0,
                        "only the first of the two rows is in the mean",
                    ),
                    (&|at| 4.0 * right(at), "the sum of the four texels is not divided by 4"),
                    (&mean, "the four texels begin at (2 * x, 2 * y), and not at (x, y)"),
                    (
                        &|at| right(at) / 2.0,
                        "the level before is one texel wide or high, so two texels are divided by 4",
                    ),
                    (
                        &|at| {
                            let of_base = |step: IVec2| (2 * at + step).as_vec2();
                            let texel =
                                |step| reference::fetch(&expected[0], of_base(step), Wrap::Clamp);
                            block.map(texel).iter().sum::<Vec3>() / 4.0
                        },
                        "it halves level 0 again, and must halve the level before this one",
                    ),
                ],
            )?;
        }
    }
    Ok(())
}

pub fn level_of_detail(work: &Work, fixture: &mut Fixture) -> Outcome {
    let size = vec2(64.0, 32.0);
    let mut step = |lengths: std::ops::Range<f32>| {
        let angle: f32 = fixture.random.random_range(0.0..6.0);
        Vec2::from_angle(angle) * fixture.random.random_range(lengths) / size
    };
    let mut cases: Vec<[Vec2; 2]> = vec![[Vec2::X * 4.0 / size, Vec2::Y * 2.0 / size]];
    cases.extend((0..20).map(|_| [step(1.5..16.0), step(1.5..16.0)]));
    cases.push([step(0.2..0.9), step(0.2..0.9)]);
    // Every level below 0 gives the same colour, so it may be clamped here already.
    let clamped = |level: f32| if level < 0.0 { 0.0 } else { level };
    let from = |level: fn(Vec2) -> f32, size: Vec2| {
        move |[across, down]: [Vec2; 2]| clamped(level(footprint(across, down, size)))
    };
    let right = |sides: Vec2| sides.max_element().log2();
    compare(
        &cases,
        |[across, down]| format!("level_of_detail({across:.4}, {down:.4}, {size})"),
        |[across, down]| clamped((work.level_of_detail)(across, down, size)),
        from(right, size),
        &[
            (&from(right, Vec2::ONE), "the steps are still in uv: multiply them by the size"),
            (&from(right, size.xx()), "v is multiplied by the width, and needs the height"),
            (
                &from(|it| it.max_element().ln(), size),
                "each level halves the size, so the logarithm is `log2`",
            ),
            (
                &from(|it| it.max_element().log10(), size),
                "each level halves the size, so the logarithm is `log2`",
            ),
            (
                &from(|it| it.max_element(), size),
                "this is a length in texels, and the level is its `log2`",
            ),
            (
                &from(|it| it.min_element().log2(), size),
                "it takes the shorter step, so the longer one still aliases",
            ),
            (
                &from(|it| it.element_sum().log2(), size),
                "it adds the two lengths, and must take the longer",
            ),
            (&from(|it| it.x.log2(), size), "`down` is not used"),
            (&from(|it| it.y.log2(), size), "`across` is not used"),
            (
                &from(|it| 2.0 * it.max_element().log2(), size),
                "it takes the squares of the lengths, which doubles the level",
            ),
            (
                &from(|it| it.max_element().log2().floor(), size),
                "it must not round: trilinear filtering needs the fraction",
            ),
            (
                &from(|it| it.max_element().log2().round(), size),
                "it must not round: trilinear filtering needs the fraction",
            ),
        ],
    )
}

pub fn trilinear(work: &Work, fixture: &mut Fixture) -> Outcome {
    // The levels have nothing in common, so that each wrong choice shows.
    let sizes = [(16, 8), (8, 4), (4, 2), (2, 1), (1, 1)];
    let levels = &sizes.map(|(width, height)| Texture::random(width, height, &mut fixture.random));
    let between: Vec<f32> =
        (0..12).map(|k| (k % 4) as f32 + fixture.random.random_range(0.1..0.9)).collect();
    for (numbers, mode) in [
        (&between[..], Wrap::Repeat),
        (&between, Wrap::Clamp),
        (&between, Wrap::Mirror),
        (&[0.0, 1.0, 2.0, 3.0], Wrap::Repeat),
        (&[-0.3, -1.6, -4.0], Wrap::Repeat),
        (&[4.0, 4.4, 9.7], Wrap::Repeat),
    ] {
        let mut uv = || Vec2::from_array(fixture.random.random()) * 3.0 - 1.0;
        let cases: Vec<(Vec2, f32)> = numbers.iter().map(|&level| (uv(), level)).collect();
        let at = |uv: Vec2, level: f32| reference::trilinear(levels, uv, level, mode);
        let nearest =
            |uv, level: f32| reference::nearest(&levels[(level as usize).min(4)], uv, mode);
        let negative = "a level below 0 must give level 0 alone: clamp it first";
        compare(
            &cases,
            |(uv, level)| format!("trilinear(5 levels, {uv:.3}, {level:.2}, {mode:?})"),
            |(uv, level)| (work.trilinear)(levels, uv, level, mode),
            |(uv, level)| at(uv, level),
            &[
                (
                    &|(uv, level)| at(uv, level.floor()),
                    "only one level is used, and two must be blended",
                ),
                (
                    &|(uv, level)| at(uv, level.round()),
                    "only one level is used, and two must be blended",
                ),
                (
                    &|(uv, level)| at(uv, level.floor() + 1.0 - level.fract()),
                    "the weights are reversed: at level 1.1, level 1 must count more than level 2",
                ),
                (
                    &|(uv, level)| nearest(uv, level).lerp(nearest(uv, level + 1.0), level.fract()),
                    "each of the two levels must be read with `bilinear`",
                ),
                (
                    &|(uv, level)| {
                        at(uv, level.round()).lerp(at(uv, level.round() + 1.0), level.fract())
                    },
                    "the finer of the two levels is the `floor`, and not the nearest",
                ),
                (&|(uv, level)| at(uv, 0.0).lerp(at(uv, 1.0), level.fract()), negative),
                (&|(uv, level)| at(uv, 0.0).lerp(at(uv, 1.0), level - level.floor()), negative),
                (&|(uv, level)| at(uv, 0.0).lerp(at(uv, 1.0), level), negative),
                (
                    &|(uv, level)| at(uv, level.floor()).lerp(at(uv, level.ceil()), level),
                    "the weight is the whole level, and must be only its fraction",
                ),
                (
                    &|(uv, level)| reference::trilinear(levels, uv, level, Wrap::Repeat),
                    "it always repeats, and must wrap as `mode` says",
                ),
            ],
        )
        .map_err(|failure| {
            let is_past_the_end =
                failure.cause.as_ref().is_some_and(|it| it.contains("the len is 5"));
            failure.explained([(
                is_past_the_end,
                "there is no level after the last: clamp both levels to `levels.len() - 1`",
            )])
        })?;
    }
    Ok(())
}

/// On the floor, `down` is nearly always the longer step, so `sample` is also tried by itself.
pub fn sample(work: &Work, fixture: &mut Fixture) -> Outcome {
    let sizes = [(32, 16), (16, 8), (8, 4), (4, 2), (2, 1), (1, 1)];
    let levels = &sizes.map(|(width, height)| Texture::random(width, height, &mut fixture.random));
    let size = levels[0].size();
    let lengths = [[5.3, 1.4], [1.3, 6.6], [3.3, 0.0], [0.0, 2.5], [0.3, 0.4], [9.5, 9.5]];
    let cases = lengths.map(|lengths| {
        let [across, down] =
            lengths.map(|it| Vec2::from_angle(fixture.random.random_range(0.0..6.0)) * it / size);
        [Vec2::from_array(fixture.random.random()) * 2.0 + 1.0, across, down]
    });
    type Case = [Vec2; 3];
    let with = |level: fn(Case, Vec2) -> f32, mode: Wrap| {
        move |case: Case| reference::trilinear(levels, case[0], level(case, size), mode)
    };
    let repeating = |level| with(level, Wrap::Repeat);
    fn right([_, across, down]: Case, size: Vec2) -> f32 {
        reference::level_of_detail(across, down, size)
    }
    let (needs_size, one_level) = (
        "`level_of_detail` must get the size of level 0, in texels",
        "each pixel uses only one level, and `trilinear` blends two",
    );
    let off = "each level is off by a whole number: use the size of level 0, and add nothing";
    compare(
        &cases,
        |[uv, across, down]| format!("sample(6 levels, {uv:.3}, {across:.3}, {down:.3})"),
        |[uv, across, down]| (work.sample)(levels, uv, across, down),
        repeating(right),
        &[
            (
                &repeating(|_, _| 0.0),
                "only level 0 is used: `level_of_detail` must get the size of level 0, in texels, and `trilinear` its result",
            ),
            (
                &repeating(|[uv, _, down], size| right([uv, down, down], size)),
                "`across` is not used",
            ),
            (
                &repeating(|[uv, across, _], size| right([uv, across, across], size)),
                "`down` is not used",
            ),
            (&repeating(|case, size| right(case, size.yx())), needs_size),
            (&repeating(|case, size| right(case, size.xx())), needs_size),
            (&repeating(|case, size| right(case, size) + 1.0), off),
            (&repeating(|case, size| right(case, size) + 2.0), off),
            (&repeating(|case, size| right(case, size) - 1.0), off),
            (&repeating(|case, size| right(case, size) - 2.0), off),
            (&repeating(|case, size| right(case, size).floor()), one_level),
            (&repeating(|case, size| right(case, size).round()), one_level),
            (&with(right, Wrap::Clamp), "the floor's texture must repeat"),
            (&with(right, Wrap::Mirror), "the floor's texture must repeat"),
        ],
    )
}

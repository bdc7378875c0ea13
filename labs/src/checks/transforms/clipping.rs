//! Task 7. Any triangles pass that cover exactly the visible part, so no one method is demanded.

use super::{Vertex, Work};
use crate::harness::fixture::Fixture;
use crate::protocol::{Failure, Outcome, require};
use crate::reference::raster::blend;
use gasket_lab::glam::camera::rh::proj::opengl::perspective;
use gasket_lab::glam::{Mat3, Vec2, Vec3, Vec4Swizzles};
use rand::RngExt;

const NEAR: f32 = 1.0;
/// Distances in front of the eye. At `CLOSE`, a corner is visible although its z is negative.
const VISIBLE: f32 = 5.0;
const CLOSE: f32 = 1.3;
const TOO_CLOSE: f32 = 0.4;
const BEHIND: f32 = -2.0;
const PAST_FAR: f32 = 30.0;

/// Corners at about these distances, which lie `spread` from the line of sight.
fn triangle(fixture: &mut Fixture, distances: [f32; 3], spread: f32) -> [Vertex; 3] {
    let sides = [Vec2::new(-1.0, -0.6), Vec2::new(1.0, -0.5), Vec2::new(0.1, 1.0)];
    [0, 1, 2].map(|k| {
        let distance = distances[k] * fixture.random.random_range(0.95..1.05);
        let mut clip =
            perspective(1.2, 1.0, NEAR, 10.0) * (sides[k] * spread).extend(-distance).extend(1.0);
        if distances[k] == NEAR {
            (clip.z, clip.w) = (-NEAR, NEAR);
        }
        Vertex {
            clip,
            color: Vec3::AXES[k] * 0.7 + Vec3::from_array(fixture.random.random()) * 0.3,
        }
    })
}

pub fn check(work: &Work, fixture: &mut Fixture) -> Outcome {
    // The verdict, and the triangles that came back.
    let mut clipped = |distances: [f32; 3], spread: f32| {
        let whole = triangle(fixture, distances, spread);
        let parts = (work.clip_near)(whole);
        (judge(whole, &parts), parts)
    };
    let explained = |verdict: Outcome, holds: bool, cause: &str| {
        verdict.map_err(|it| it.explained([(holds, cause)]))
    };

    let ((front, in_front), (behind, from_behind)) =
        (clipped([VISIBLE; 3], 1.0), clipped([BEHIND; 3], 1.0));
    let is_exchanged = in_front.is_empty() && !from_behind.is_empty();
    explained(front, is_exchanged, "the visible side and the hidden side are exchanged")?;
    explained(behind, true, "a triangle that is wholly behind the eye must give no triangles")?;
    let (close, parts) = clipped([CLOSE; 3], 0.5);
    explained(
        close,
        parts.is_empty(),
        "a corner is visible if z + w >= 0, even if its z is negative",
    )?;
    let (too_close, parts) = clipped([TOO_CLOSE; 3], 0.1);
    explained(
        too_close,
        parts.len() == 1,
        "it cuts at the eye, where w = 0, and must cut at the near plane, where z + w = 0",
    )?;
    for (distances, spread) in [([PAST_FAR; 3], 1.0), ([VISIBLE; 3], 40.0)] {
        explained(
            clipped(distances, spread).0,
            true,
            "it cuts at the far plane or at the sides too, and must cut only at the near plane",
        )?;
    }

    for mut distances in [
        [VISIBLE, TOO_CLOSE, TOO_CLOSE],
        [VISIBLE, CLOSE, TOO_CLOSE],
        [VISIBLE, BEHIND, BEHIND],
        [VISIBLE, VISIBLE, BEHIND],
        [VISIBLE, NEAR, BEHIND],
        [NEAR, NEAR, VISIBLE],
        [NEAR, NEAR, BEHIND],
    ] {
        for _ in 0..3 {
            clipped(distances, 1.0).0?;
            distances.rotate_left(1);
        }
    }
    Ok(())
}

/// Works with barycentric weights in `whole`, in which it is the same triangle every time.
fn judge(whole: [Vertex; 3], parts: &[[Vertex; 3]]) -> Outcome {
    let heights = Vec3::from(whole.map(|Vertex { clip, .. }| clip.z + clip.w));
    let fail = |what: &str| {
        let corners = whole.map(|corner| format!("\n  {:.2}", corner.clip)).concat();
        Failure::new(format!(
            "clip_near of the corners{corners}\nfor which z + w is {heights:.2}\n{what}"
        ))
    };
    let [a, b, c] = whole.map(|corner| corner.clip.xyw());
    let to_weights = Mat3::from_cols(b - a, c - a, (b - a).cross(c - a)).inverse();
    let weights = |vertex: &Vertex| {
        let along = to_weights * (vertex.clip.xyw() - a);
        Vec3::new(1.0 - along.x - along.y, along.x, along.y)
    };

    for vertex in parts.as_flattened() {
        let (at, clip) = (weights(vertex), vertex.clip);
        let stray = |what: &str| fail(&format!("returns the corner {clip:.2}, which {what}"));
        require(clip.is_finite(), || {
            stray("is not a number")
                .because("an edge that does not cross the plane is cut, which divides by 0")
        })?;
        let blended = (0..3).map(|k| whole[k].clip * at[k]).sum();
        require(at.min_element() > -1e-3 && clip.abs_diff_eq(blended, 1e-2), || {
            stray("is not in the triangle").explained([
                (clip.w == 1.0 && !clip.abs_diff_eq(blended, 1e-2), "the corners must stay in clip space: do not divide by w"),
                (clip.abs_diff_eq(blended, 1e-2), "the crossing is outside its edge: t must be between 0 and 1, so look at its signs"),
            ])
        })?;
        let is_old = whole.iter().any(|corner| corner.clip == clip);
        let is_from_the_wrong_end = (0..3).any(|k| {
            let (this, next) = (at[k], at[(k + 1) % 3]);
            this + next > 0.999 && (next * heights[k] + this * heights[(k + 1) % 3]).abs() < 1e-3
        });
        let misplaced = |what: &str| {
            stray(what).explained([
                (is_old, "a hidden corner is kept"),
                (
                    is_from_the_wrong_end,
                    "t is measured from one end of the edge, and the lerp starts at the other",
                ),
                (clip.z.abs() < 1e-3, "the crossing is where z = 0, and must be where z + w = 0"),
                (clip.w.abs() < 1e-2, "the crossing is where w = 0, and must be where z + w = 0"),
            ])
        };
        require(clip.z + clip.w > -2e-3, || misplaced("is on the hidden side of the near plane"))?;
        require(is_old || !is_from_the_wrong_end || clip.z + clip.w < 2e-3, || {
            misplaced("is not on the near plane")
        })?;
        let color = blend(whole.map(|corner| corner.color), at);
        require(vertex.color.abs_diff_eq(color, 2e-3), || {
            stray(&format!("has the colour {:.2}, and should have {color:.2}", vertex.color))
                .because("a new corner's colour must be blended with the same t as its position")
        })?;
    }

    // Rounding may leave a part with no area, which covers nothing.
    let frames = parts
        .iter()
        .map(|part| Mat3::from_cols(weights(&part[0]), weights(&part[1]), weights(&part[2])));
    let frames: Vec<Mat3> = frames.filter(|frame| frame.determinant().abs() > 1e-4).collect();
    let (area, wanted) =
        (frames.iter().map(|it| it.determinant().abs()).sum::<f32>(), visible_share(heights));
    let covers = fail(&format!(
        "returns {} triangles, which cover {:.1}% of it, and {:.1}% is visible",
        parts.len(),
        100.0 * area + 0.0,
        100.0 * wanted
    ));
    let visible_corners = heights.cmpge(Vec3::ZERO).bitmask().count_ones();
    if overlap(&frames) {
        return Err(
            covers.because("the triangles overlap: split four corners a, b, c, d into abc and acd")
        );
    } else if (area - wanted).abs() > 3e-3 {
        let is_misplaced = |it: &Vertex| {
            it.clip.z + it.clip.w > 1e-2 && whole.iter().all(|old| old.clip != it.clip)
        };
        let is_kept = |corner: &Vertex| {
            parts.as_flattened().iter().any(|it| it.clip.abs_diff_eq(corner.clip, 1e-3))
        };
        let drops_one_on_the_plane = (0..3).any(|k| heights[k] == 0.0 && !is_kept(&whole[k]));
        return Err(covers.explained([
            (parts.as_flattened().iter().any(is_misplaced), "a new corner is not on the near plane: t must be where z + w becomes 0"),
            (parts.is_empty() && heights.min_element() > 0.0, "a triangle that is wholly visible must keep all three of its corners"),
            (drops_one_on_the_plane, "a corner that lies on the plane is dropped: it is visible, so use the same test, `>= 0`, everywhere"),
            (parts.is_empty() && visible_corners < 3, "the visible part is lost too: an edge that crosses the plane needs a new corner, also the edge from the last corner to the first"),
            (parts.len() == 1 && visible_corners == 2, "what is left has four corners, and needs two triangles"),
        ]));
    }
    require(frames.iter().all(|frame| frame.determinant() > 0.0), || {
        fail("returns a triangle that goes round the other way").because(
            "the corners must keep their order, or back-face culling would remove the triangle",
        )
    })
}

/// The share of a triangle's area in which the blend of `heights` is positive.
fn visible_share(heights: Vec3) -> f32 {
    let mut sorted = heights.to_array();
    sorted.sort_by(f32::total_cmp);
    match sorted {
        [low, _, _] if low >= 0.0 => 1.0,
        [_, _, high] if high <= 0.0 => 0.0,
        // One corner is alone on its side, in a triangle whose edges are shortened in proportion.
        [low, middle, high] if middle <= 0.0 => high / (high - low) * high / (high - middle),
        [low, middle, high] => 1.0 - low / (low - middle) * low / (low - high),
    }
}

/// Whether a point that is well inside one of these triangles is well inside another.
fn overlap(frames: &[Mat3]) -> bool {
    let points = [
        Vec3::new(0.8, 0.1, 0.1),
        Vec3::new(0.1, 0.8, 0.1),
        Vec3::new(0.1, 0.1, 0.8),
        Vec3::splat(1.0 / 3.0),
        Vec3::new(0.48, 0.48, 0.04),
        Vec3::new(0.48, 0.04, 0.48),
        Vec3::new(0.04, 0.48, 0.48),
    ];
    frames.iter().flat_map(|frame| points.map(|point| *frame * point)).any(|point| {
        frames.iter().filter(|frame| (frame.inverse() * point).min_element() > 1e-2).count() > 1
    })
}

#[test]
fn the_visible_share_is_that_of_a_fine_grid_of_points() {
    for heights in
        [Vec3::new(3.0, -1.0, -2.0), Vec3::new(-4.0, 1.0, 2.0), Vec3::new(1.0, 0.0, -1.0)]
    {
        let grid = (0..400).flat_map(|i| (0..400 - i).map(move |j| (i as f32, j as f32)));
        let weights = grid.map(|(i, j)| Vec3::new(i + 0.3, j + 0.4, 399.3 - i - j));
        let visible = weights.filter(|weights| weights.dot(heights) > 0.0).count();
        assert!((visible as f32 / 80_200.0 - visible_share(heights)).abs() < 0.005);
    }
}

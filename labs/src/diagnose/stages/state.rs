//! Stage 4: were the fragments culled, or lost to the depth test or to blending?
//!
//! It finds out by experiment. The frame is drawn with the right state, and then with one group of the
//! student's parameters at a time. A group is blamed only if it makes the picture worse.

use super::Reference;
use super::calls::draws;
use super::recorder::{Call, State};
use crate::diagnose::differing;
use gasket_lab::Picture;
use gasket_lab::glam::Vec4;
use glium::{BackfaceCullingMode, BlendingFunction, DepthTest, DrawParameters, PolygonMode};

/// The right depth test cannot help if the depths themselves are in the wrong order.
pub fn depth_order(calls: &[Call], reference: &Reference<'_>, actual: &[Vec4]) -> Option<String> {
    let depth = |clip: &Vec4| clip.z / clip.w;
    let pairs = || reference.vertices.positions.iter().map(depth).zip(actual.iter().map(depth));
    let (near, far) =
        (pairs().min_by(|a, b| a.0.total_cmp(&b.0))?, pairs().max_by(|a, b| a.0.total_cmp(&b.0))?);
    let keeps_least = matches!(
        draws(calls).next()?.parameters.depth.test,
        DepthTest::IfLess | DepthTest::IfLessOrEqual
    );
    (keeps_least && near.0 < far.0 && far.1 - near.1 < 1e-5).then(|| {
        format!("the depth test cannot tell near from far: z / w is {:.6} at the nearest vertex, and {:.6} at the furthest", near.1, far.1)
    })
}

pub fn explain(
    calls: &[Call],
    reference: &Reference<'_>,
    corrected: &dyn Fn(Option<State>) -> Option<Picture>,
) -> Option<String> {
    let wrong = |kept: Option<State>| Some(differing(reference.picture, &corrected(kept)?));
    let least = wrong(None)?;
    let states = [State::Others, State::Culling, State::Depth, State::PointSize, State::Blending];
    // Where faces meet, a few pixels depend on the order of drawing.
    let guilty = states
        .into_iter()
        .find(|&state| wrong(Some(state)).is_some_and(|wrong| wrong > least + 40))?;
    let own = &draws(calls).next()?.parameters;
    Some(match guilty {
        State::Culling if own.backface_culling == BackfaceCullingMode::CullCounterClockwise => {
            "the wrong faces are culled: front faces go anticlockwise, so it is `CullClockwise`"
                .into()
        }
        State::Culling => return None,
        State::Depth => depth(calls, own, reference),
        State::PointSize => {
            let (side, right) =
                (own.point_size.unwrap_or(1.0), reference.parameters.point_size.unwrap_or(1.0));
            let fault = if side < right { "small" } else { "large" };
            format!(
                "the points are too {fault}: the draw parameter `point_size` is {:?}, and should be Some({right:?})",
                own.point_size
            )
        }
        State::Blending if own.blend.color == BlendingFunction::AlwaysReplace => {
            "a later fragment replaces an earlier one: there is no blending".into()
        }
        State::Blending => format!(
            "blending changes the colours: it is {:?}, and should be {:?}",
            own.blend.color, reference.parameters.blend.color
        ),
        State::Others => others(own),
    })
}

fn depth(calls: &[Call], own: &DrawParameters<'_>, reference: &Reference<'_>) -> String {
    let cleared = |call: &Call| if let Call::Clear { depth, .. } = call { *depth } else { None };
    let (before, after) =
        calls.split_at(calls.iter().position(|call| matches!(call, Call::Draw(_))).unwrap_or(0));
    let test = own.depth.test;
    match before.iter().rev().find_map(cleared) {
        _ if reference.parameters.depth.test == DepthTest::Overwrite => format!("fragments are lost to the depth test {test:?}, and a flat scene needs none"),
        _ if test == DepthTest::Overwrite => "there is no depth test, so the face that is drawn last wins".into(),
        _ if !matches!(test, DepthTest::IfLess | DepthTest::IfLessOrEqual) => format!("the depth test is {test:?}, and a nearer fragment has a smaller depth: it is `IfLess`"),
        _ if after.iter().any(|call| cleared(call).is_some()) => "the depth buffer is cleared after a draw call: clear it once, first".into(),
        None => "the depth buffer is not cleared, so fragments lose the depth test to what was there before".into(),
        Some(depth) if depth < 1.0 => format!("the depth buffer is cleared to {depth}, so fragments lose the depth test: the far plane is at 1"),
        _ if !own.depth.write => "the depth test writes no depths, so the face that is drawn last wins: set `write`".into(),
        _ => format!("fragments are lost to the depth test, which is {:?}", own.depth),
    }
}

fn others(own: &DrawParameters<'_>) -> String {
    let changed = [
        ("polygon_mode", own.polygon_mode != PolygonMode::Fill),
        ("color_mask", own.color_mask != (true, true, true, true)),
        ("viewport", own.viewport.is_some()),
        ("scissor", own.scissor.is_some()),
    ];
    match changed.iter().find(|(_, is_changed)| *is_changed) {
        Some((name, _)) => {
            format!("the draw parameter `{name}` changes the picture: leave it at its default")
        }
        None => "a draw parameter that the handout does not name changes the picture".into(),
    }
}

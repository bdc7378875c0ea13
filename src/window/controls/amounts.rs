//! Moves one of the scene's numbers a step up or down, and stops at its limit.

use super::notice::Notice;
use crate::Settings;
use crate::scene::{SceneParams, mandelbrot, polygon};
use crate::settings::Animation;

/// The points, the depth or the iterations, whichever the scene has.
pub fn change_detail(is_up: bool, params: &mut SceneParams, notice: &mut Notice) {
    if params.scene.is_points() {
        // 1, 2, 5, 10, 20, 50, and on to one step past each limit.
        let round = (0..=11).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
        let mut steps = std::iter::once(0).chain(round);
        let now = params.points;
        let wanted =
            if is_up { steps.find(|&step| step > now) } else { steps.rfind(|&step| step < now) };
        let range = 1..=params.scene.most_points();
        params.points = notice.clamped("the number of points", wanted.unwrap_or(now), range);
    } else if let Some((_, max)) = params.scene.depths() {
        let wanted = params.depth() as i32 + if is_up { 1 } else { -1 };
        params.depth = Some(notice.clamped("the depth", wanted, 0..=max as i32) as u32);
    } else if params.scene.is_field() {
        let wanted = if is_up { params.iterations * 2 } else { params.iterations / 2 };
        params.iterations =
            notice.clamped("the number of iterations", wanted, 1..=mandelbrot::MAX_ITERATIONS);
    } else {
        notice.show("this scene is always one triangle");
    }
}

pub fn change_vertices(is_up: bool, params: &mut SceneParams, notice: &mut Notice) {
    let before = params.vertices;
    let wanted = if is_up { before + 1 } else { before - 1 };
    params.vertices = notice.clamped("the number of vertices", wanted, polygon::VERTICES);
    if params.vertices != before {
        params.ratio = None;
    }
}

pub fn change_ratio(is_up: bool, params: &mut SceneParams, notice: &mut Notice) {
    let tenths = (params.ratio() * 10.0).round() + if is_up { 1.0 } else { -1.0 };
    params.ratio = Some(notice.clamped("the ratio", tenths / 10.0, 1.1..=polygon::MAX_RATIO));
}

/// `typed` is `p` to pause, `n` for a single step, `[` for slower or `]` for faster.
pub fn control_animation(typed: char, settings: &mut Settings, notice: &mut Notice) {
    let Some(animation) = &mut settings.animation else {
        return notice.show("press A to start the animation");
    };
    let speeds = 1..=Animation::fastest(settings.params.scene);
    match typed {
        'p' => animation.paused ^= true,
        'n' => animation.single_step(&settings.params),
        '[' => animation.set_speed(notice.clamped("the speed", animation.speed() / 2, speeds)),
        _ => animation.set_speed(notice.clamped("the speed", animation.speed() * 2, speeds)),
    }
}

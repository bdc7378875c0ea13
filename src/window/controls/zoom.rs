//! Zooms the view, or the Mandelbrot set, which has no separate view.

use super::notice::Notice;
use crate::Settings;
use crate::scene::mandelbrot;
use crate::settings::ZOOMS;
use glam::Vec2;

/// Zooms so that what is under `position` stays there.
pub fn around(position: Vec2, factor: f32, settings: &mut Settings, notice: &mut Notice) {
    if settings.params.is_solid() {
        return magnify(factor, settings, notice);
    }
    let from_middle = position - settings.params.size.as_vec2() / 2.0;
    settings.drag(-from_middle);
    magnify(factor, settings, notice);
    settings.drag(from_middle);
}

/// Brings the pixel at `position` to the middle, and zooms.
pub fn to(position: Vec2, factor: f32, settings: &mut Settings, notice: &mut Notice) {
    settings.drag(settings.params.size.as_vec2() / 2.0 - (position + 0.5));
    magnify(factor, settings, notice);
}

fn magnify(factor: f32, settings: &mut Settings, notice: &mut Notice) {
    if settings.params.scene.is_field() {
        let wanted = settings.params.span / f64::from(factor);
        settings.params.span = notice.clamped("the span", wanted, mandelbrot::SPANS);
    } else {
        settings.zoom = notice.clamped("the zoom", settings.zoom * factor, ZOOMS);
    }
}

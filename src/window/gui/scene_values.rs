//! The part of the panel that changes with the scene.

use super::fields::{Number, color, enter, key_button, menu, row, text_box};
use crate::Settings;
use crate::model::Palette;
use crate::scene::{Param, SceneParams, mandelbrot, polygon};
use crate::settings::values;
use crate::window::controls::{Choice, Controls};
use egui::Ui;

pub fn show(ui: &mut Ui, controls: &mut Controls) {
    let params = controls.settings.params.clone();
    for param in params.scene.params {
        match *param {
            Param::Maps => entries(ui, controls),
            Param::Points if controls.has_students_modes() => amounts(ui, controls),
            Param::Points => {
                amounts(ui, controls);
                let tooltip = "in pixels";
                let value = controls.settings.point_size.into();
                let side = Number { label: "point size", tooltip, value, range: 1.0..=64.0 };
                side.whole(ui, controls, 64, |it, side| it.point_size = side as u32);
            }
            Param::Depth { max, .. } => {
                let value = params.depth().into();
                let range = 0.0..=max.into();
                Number { label: "depth", tooltip: "+ and -: deeper, shallower", value, range }
                    .whole(ui, controls, max.into(), |it, depth| {
                        it.params.depth = Some(depth as u32)
                    });
            }
            Param::Polygon => polygon(ui, controls, &params),
            Param::Region => field(ui, controls, &params),
            Param::Wireframe => switches(ui, controls, &params),
            Param::Color => {
                let view = controls.settings.view();
                let entered =
                    color(ui, "colour", view.ages.map_or(view.color, |it| it.final_color));
                enter(controls, "colour", entered, |it, color| it.params.color = Some(color));
            }
            // Corners are clicked in the picture, and the light is one of the switches.
            Param::Corners | Param::Surface => {}
        }
    }
    if !params.scene.is_field() {
        let entered = color(ui, "background", controls.settings.background);
        enter(controls, "background", entered, |it, color| it.background = color);
    }
}

/// How many points there are, and how many of them change.
pub fn amounts(ui: &mut Ui, controls: &mut Controls) {
    // Past 10^8 points a frame takes seconds, so that is for the box.
    let value = controls.settings.params.points as f64;
    let tooltip = "+ and -: more, fewer";
    let most = controls.settings.params.scene.most_points();
    let points = Number { label: "points", tooltip, value, range: 1.0..=(most as f64).min(1e8) };
    points.whole(ui, controls, most, |it, count| it.params.points = count as u64);
    let tooltip = "the percentage of the points that each frame replaces";
    let value = 100.0 * controls.settings.changing_share();
    let read = |typed: &str| {
        values::share(&format!("{}%", typed.trim_end_matches('%'))).map(|it| 100.0 * it)
    };
    let set = |it: &mut Settings, percent: f64| {
        it.changing = percent / 100.0;
        it.changes = 0;
        it.animation = None;
    };
    Number { label: "changing %", tooltip, value, range: 0.0..=100.0 }
        .show(ui, controls, false, &read, set);
}

fn entries(ui: &mut Ui, controls: &mut Controls) {
    let (Some(file), Some(chosen)) = (&controls.ifs, &controls.settings.ifs) else { return };
    let entry = |k: usize| file.entries.get(k).cloned().unwrap_or((chosen.name.clone(), true));
    let tooltip = "PageUp and PageDown: previous, next";
    if let Some(k) = menu(ui, "entry", tooltip, [chosen.index, file.entries.len()], &entry) {
        controls.edit(|controls| controls.choose_entry(Choice::Index(k)));
    }
}

fn polygon(ui: &mut Ui, controls: &mut Controls, params: &SceneParams) {
    let (least, most) = polygon::VERTICES.into_inner();
    let value = params.vertices.into();
    let range = least.into()..=most.into();
    let set = |it: &mut Settings, count: f64| {
        it.params.vertices = count as u32;
        it.params.ratio = None;
    };
    Number { label: "vertices", tooltip: "Up and Down: more, fewer", value, range }.whole(
        ui,
        controls,
        most.into(),
        set,
    );
    let tooltip = "Left and Right: each move divides the distance by this";
    Number { label: "ratio", tooltip, value: params.ratio(), range: 1.1..=polygon::MAX_RATIO }
        .show(ui, controls, false, &values::ratio, |it, ratio| it.params.ratio = Some(ratio));
}

fn field(ui: &mut Ui, controls: &mut Controls, params: &SceneParams) {
    let value = params.iterations.into();
    let most = mandelbrot::MAX_ITERATIONS;
    Number {
        label: "iterations",
        tooltip: "+ and -: more, fewer",
        value,
        range: 1.0..=most.into(),
    }
    .whole(ui, controls, most.into(), |it, limit| it.params.iterations = limit as u32);
    let range = *mandelbrot::SPANS.start()..=4.0;
    let read = values::real(mandelbrot::SPANS);
    Number { label: "span", tooltip: "the wheel or a click: zoom", value: params.span, range }
        .show(ui, controls, false, &read, |it, span| it.params.span = span);
    let tooltip = "drag or the arrows: pan";
    row(ui, "centre", tooltip, &mut |ui| {
        let digits = (-params.field().pitch.log10()).ceil().clamp(1.0, 18.0) as usize;
        let shown = format!("{:.digits$}, {:.digits$}", params.center.x, params.center.y);
        let typed = text_box(ui, shown, ui.available_width() - 2.0, tooltip);
        enter(controls, "centre", typed.map(|it| values::center(&it)), |it, at| {
            it.params.center = at
        });
    });
    let names = ["ramp", "cycle"];
    let chosen = controls.settings.palette as usize;
    let tooltip = "cycle repeats its colours, which suits a deep zoom";
    if let Some(k) = menu(ui, "palette", tooltip, [chosen, 2], &|k| (names[k].into(), true)) {
        controls.settings.palette = [Palette::Ramp, Palette::Cycle][k];
    }
}

fn switches(ui: &mut Ui, controls: &mut Controls, params: &SceneParams) {
    row(ui, "show", "how the faces are drawn", &mut |ui| {
        key_button(ui, controls, "edges", params.wireframe, 'w', "wireframe");
        if params.scene.has(Param::Surface) {
            key_button(ui, controls, "light", controls.settings.lighting, 'l', "light");
            key_button(ui, controls, "spin", controls.settings.spin != 0.0, ' ', "spin");
        }
    });
}

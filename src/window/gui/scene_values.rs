//! The part of the panel that changes with the scene.

use super::fields::{Number, color, menu, row, text_box};
use super::panel::key_button;
use crate::scene::{Param, SceneParams, mandelbrot, polygon};
use crate::settings::values;
use crate::shell::input::Key;
use crate::window::controls::Controls;
use egui::{Button, Ui};

/// Reads a whole number as a flag does.
pub fn whole(low: u64, high: u64) -> impl Fn(&str) -> Result<f64, String> {
    move |typed| values::whole::<u64>(low, high)(typed).map(|number| number as f64)
}

/// A whole number from `low` to `high`. A long range gets a logarithmic slider.
fn count(
    ui: &mut Ui,
    controls: &mut Controls,
    [label, tooltip]: [&str; 2],
    [low, value, high]: [u64; 3],
    set: fn(&mut Controls, f64),
) {
    // Past 10^8 points a frame takes seconds, so that is for the box.
    let range = low as f64..=high.min(100_000_000) as f64;
    Number {
        label,
        tooltip,
        value: value as f64,
        range,
        is_logarithmic: high > 50,
        is_whole: true,
        read: &whole(low, high),
        set,
    }
    .show(ui, controls);
}

pub fn show(ui: &mut Ui, controls: &mut Controls) {
    let params = controls.settings.params.clone();
    for param in params.scene.params {
        match *param {
            Param::Maps => entries(ui, controls),
            Param::Points => points(ui, controls, &params),
            Param::Depth { max, .. } => count(
                ui,
                controls,
                ["depth", "+ and -: deeper, shallower"],
                [0, params.depth().into(), max.into()],
                |controls, depth| controls.settings.params.depth = Some(depth as u32),
            ),
            Param::Polygon => polygon(ui, controls, &params),
            Param::Region => field(ui, controls, &params),
            Param::Wireframe => switches(ui, controls, &params),
            Param::Color => {
                let view = controls.settings.view();
                let shown = view.ages.map_or(view.color, |ages| ages.final_color);
                color(ui, controls, "colour", shown, |controls, color| {
                    controls.settings.params.color = Some(color)
                });
            }
            // Corners are clicked in the picture, and the light is one of the switches.
            Param::Corners | Param::Surface => {}
        }
    }
    if !params.scene.is_field() {
        color(ui, controls, "background", controls.settings.background, |controls, color| {
            controls.settings.background = color
        });
    }
}

fn points(ui: &mut Ui, controls: &mut Controls, params: &SceneParams) {
    let range = [1, params.points, SceneParams::MAX_POINTS];
    count(ui, controls, ["points", "+ and -: more, fewer"], range, |controls, points| {
        controls.settings.params.points = points as u64
    });
    let range = [1, controls.settings.point_size.into(), 64];
    count(
        ui,
        controls,
        ["point size", "the side of a point, in pixels"],
        range,
        |controls, side| controls.settings.point_size = side as u32,
    );
}

fn entries(ui: &mut Ui, controls: &mut Controls) {
    let Some((file, chosen)) = controls.ifs.as_ref().zip(controls.settings.ifs.as_ref()) else {
        return;
    };
    let entry =
        |k: usize| file.entries.get(k).cloned().unwrap_or_else(|| (chosen.name.clone(), true));
    if let Some(k) = menu(
        ui,
        "entry",
        "PageUp and PageDown: previous, next",
        [chosen.index, file.entries.len()],
        &entry,
    ) {
        controls.edit(|controls| controls.choose_entry(k));
    }
}

fn polygon(ui: &mut Ui, controls: &mut Controls, params: &SceneParams) {
    let range =
        [*polygon::VERTICES.start(), params.vertices, *polygon::VERTICES.end()].map(u64::from);
    count(ui, controls, ["vertices", "Up and Down: more, fewer"], range, |controls, vertices| {
        (controls.settings.params.vertices, controls.settings.params.ratio) =
            (vertices as u32, None)
    });
    Number {
        label: "ratio",
        tooltip: "Left and Right: each move divides the distance by this",
        value: params.ratio(),
        range: 1.1..=polygon::MAX_RATIO,
        is_logarithmic: true,
        is_whole: false,
        read: &values::ratio,
        set: |controls, ratio| controls.settings.params.ratio = Some(ratio),
    }
    .show(ui, controls);
}

fn field(ui: &mut Ui, controls: &mut Controls, params: &SceneParams) {
    let range = [1, params.iterations, mandelbrot::MAX_ITERATIONS].map(u64::from);
    count(ui, controls, ["iterations", "+ and -: more, fewer"], range, |controls, limit| {
        controls.settings.params.iterations = limit as u32
    });
    Number {
        label: "span",
        tooltip: "the wheel or a click: zoom",
        value: params.span,
        range: *mandelbrot::SPANS.start()..=4.0,
        is_logarithmic: true,
        is_whole: false,
        read: &values::real(mandelbrot::SPANS),
        set: |controls, span| controls.settings.params.span = span,
    }
    .show(ui, controls);
    let tooltip = "drag or the arrows: pan";
    row(ui, "centre", tooltip, &mut |ui| {
        let digits = (-params.field().pitch.log10()).ceil().clamp(1.0, 18.0) as usize;
        let shown = format!("{:.digits$}, {:.digits$}", params.center.x, params.center.y);
        match text_box(ui, shown, ui.available_width() - 2.0, tooltip)
            .map(|typed| values::center(&typed))
        {
            Some(Ok(center)) => controls.settings.params.center = center,
            Some(Err(expected)) => controls.notify(format!("centre: {expected}")),
            None => {}
        }
    });
}

fn switches(ui: &mut Ui, controls: &mut Controls, params: &SceneParams) {
    row(ui, "show", "how the faces are drawn", &mut |ui| {
        key_button(
            ui,
            controls,
            Button::new("edges").selected(params.wireframe),
            Key::Char('w'),
            "W: wireframe",
        );
        if params.scene.has(Param::Surface) {
            let (is_lit, spins) = (controls.settings.lighting, controls.settings.spin != 0.0);
            key_button(
                ui,
                controls,
                Button::new("light").selected(is_lit),
                Key::Char('l'),
                "L: light",
            );
            key_button(
                ui,
                controls,
                Button::new("spin").selected(spins),
                Key::Char(' '),
                "Space: spin",
            );
        }
    });
}

//! The control panel. Most controls do their work by pressing their key.

use super::fields::{Number, menu, row};
use super::{ALERT, DIM, card, graph, scene_values};
use crate::machine::{Budget, Kernel};
use crate::mode::ModeInfo;
use crate::scene::{SCENES, SceneParams};
use crate::settings::{Animation, values};
use crate::shell::input::{Input, Key};
use crate::system::{build::build_warning, quoting::Quoting};
use crate::window::layout::card_height;
use crate::window::{controls::Controls, pane::Pane};
use egui::{Align, Button, Layout, RichText, Sense, Ui, UiBuilder, vec2};
use std::time::Instant;

pub fn show(ui: &mut Ui, controls: &mut Controls, panes: &[Pane], origin: Instant) {
    egui::ScrollArea::vertical()
        .auto_shrink(false)
        .scroll_source(egui::scroll_area::ScrollSource { drag: false, ..Default::default() })
        .show(ui, |ui| {
            if !controls.is_lab {
                modes(ui, controls);
            }
            if panes.len() == 1 {
                single_mode(ui, controls, panes, origin);
            }
            if let Some(warning) = build_warning() {
                ui.colored_label(ALERT, warning);
            }
            ui.separator();
            if !controls.is_lab {
                machine(ui, controls);
                ui.separator();
            }
            scene_values::show(ui, controls);
            ui.separator();
            animation(ui, controls);
            actions(ui, controls);
            if !controls.is_lab {
                command(ui, controls);
            }
        });
}

/// The listing and the graph of a mode that has the window to itself.
fn single_mode(ui: &mut Ui, controls: &mut Controls, panes: &[Pane], origin: Instant) {
    const FONT_SIZE: f32 = 12.5;
    let (area, _) = ui.allocate_exact_size(vec2(ui.available_width(), 288.0), Sense::hover());
    let (card, graph) = area.split_top_bottom_at_y(area.top() + card_height(FONT_SIZE) - 4.0);
    let row = card::show(ui.painter(), card, FONT_SIZE, &panes[0], controls);
    graph::show(ui.painter(), graph, FONT_SIZE - 1.5, panes, origin);
    if !controls.is_lab {
        let mut ui = ui
            .new_child(UiBuilder::new().max_rect(row).layout(Layout::right_to_left(Align::Center)));
        let button = Button::new(RichText::new("details").size(FONT_SIZE - 1.0))
            .small()
            .selected(controls.shows_details);
        key_button(&mut ui, controls, button, Key::Char('d'), "D: the table of counters");
    }
}

/// A button that presses `key`.
pub fn key_button(
    ui: &mut Ui,
    controls: &mut Controls,
    button: Button<'_>,
    key: Key,
    tooltip: &str,
) {
    if ui.add(button).on_hover_text(tooltip).clicked() {
        controls.handle(Input::Key(key));
    }
}

fn modes(ui: &mut Ui, controls: &mut Controls) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        for (name, key) in controls.settings.lineup.names().into_iter().zip('1'..='9') {
            let button = Button::new(name)
                .selected(controls.settings.lineup.name() == name)
                .min_size(egui::vec2(0.0, 24.0));
            key_button(ui, controls, button, Key::Char(key), &format!("key {key}"));
        }
    });
}

fn machine(ui: &mut Ui, controls: &mut Controls) {
    let scene = controls.settings.params.scene.index();
    let name = |k: usize| (SCENES[k].name.into(), true);
    if let Some(k) = menu(ui, "scene", "Tab: next scene", [scene, SCENES.len()], &name) {
        controls.edit(|controls| controls.start_scene(SCENES[k]));
    }
    for running in controls.settings.columns().into_iter().filter(|mode| mode.path.is_some()) {
        let paths: Vec<&ModeInfo> = controls.settings.lineup.paths(running.name).collect();
        let chosen = paths.iter().position(|&row| row == running).unwrap_or(0);
        let name =
            |k: usize| (paths[k].path.unwrap_or_default().into(), controls.can_run(paths[k]));
        let label = format!("{} path", running.name);
        if let Some(k) = menu(ui, &label, "G: next path", [chosen, paths.len()], &name) {
            controls.edit(|controls| controls.settings.lineup.choose(paths[k]));
        }
    }
    let tooltip = "K: the lecture's loop, or SIMD. The picture is the same.";
    row(ui, "kernel", tooltip, &mut |ui| {
        for (kernel, name) in [(Kernel::Plain, "plain"), (Kernel::Tuned, "tuned")] {
            if ui
                .add(Button::new(name).selected(controls.settings.budget.kernel == kernel))
                .on_hover_text(tooltip)
                .clicked()
            {
                controls.settings.budget.kernel = kernel;
            }
        }
    });
    static CORES: std::sync::LazyLock<usize> =
        std::sync::LazyLock::new(|| Budget::default().threads);
    Number {
        label: "threads",
        tooltip: "the most threads that the CPU may use",
        value: controls.settings.budget.threads as f64,
        range: 1.0..=(*CORES).max(2) as f64,
        is_logarithmic: false,
        is_whole: true,
        read: &scene_values::whole(1, 1024),
        set: |controls, threads| controls.settings.budget.threads = threads as usize,
    }
    .show(ui, controls);
}

fn animation(ui: &mut Ui, controls: &mut Controls) {
    let state =
        controls.settings.animation.as_ref().map(|animation| (animation.paused, animation.speed()));
    row(ui, "animate", "the construction, step by step", &mut |ui| {
        match state {
            None => key_button(
                ui,
                controls,
                Button::new("play"),
                Key::Char('a'),
                "A: play the construction",
            ),
            Some((true, _)) => {
                key_button(ui, controls, Button::new("play"), Key::Char('p'), "P: go on")
            }
            Some((false, _)) => {
                key_button(ui, controls, Button::new("pause"), Key::Char('p'), "P: pause")
            }
        }
        ui.add_enabled_ui(state.is_some(), |ui| {
            key_button(ui, controls, Button::new("step"), Key::Char('n'), "N: a single step");
            key_button(
                ui,
                controls,
                Button::new("stop"),
                Key::Char('a'),
                "A: show the finished scene",
            );
        });
    });
    let fastest =
        if controls.settings.params.scene.is_points() { Animation::MAX_SPEED } else { 16 };
    let speed = Number {
        label: "speed",
        tooltip: "[ and ]: slower, faster",
        value: state.map_or(1, |(_, speed)| speed) as f64,
        range: 1.0..=fastest as f64,
        is_logarithmic: true,
        is_whole: true,
        read: &|typed| values::whole::<u64>(1, fastest)(typed).map(|speed| speed as f64),
        set: |controls, speed| {
            controls
                .settings
                .animation
                .iter_mut()
                .for_each(|animation| animation.set_speed(speed as u64))
        },
    };
    ui.add_enabled_ui(state.is_some(), |ui| speed.show(ui, controls));
}

fn actions(ui: &mut Ui, controls: &mut Controls) {
    ui.separator();
    ui.horizontal_wrapped(|ui| {
        let is_points = controls.settings.params.scene.is_points();
        if ui
            .add_enabled(is_points, Button::new("new seed"))
            .on_hover_text("R: a new random sequence")
            .clicked()
        {
            controls.settings.params.seed = SceneParams::random_seed();
        }
        let tooltip = if is_points {
            "back to the defaults; 0 resets only the view"
        } else {
            "R: back to the defaults; 0 resets only the view"
        };
        if ui.button("reset").on_hover_text(tooltip).clicked() {
            controls.edit(Controls::reset);
        }
        key_button(ui, controls, Button::new("save"), Key::Char('s'), "S: save a PNG");
        key_button(
            ui,
            controls,
            Button::new("keys").selected(controls.shows_keys),
            Key::Char('?'),
            "?: list the keys",
        );
    });
    row(ui, "text", "for a projector", &mut |ui| {
        key_button(ui, controls, Button::new("smaller"), Key::Text('-'), "Ctrl and -");
        key_button(ui, controls, Button::new("larger"), Key::Text('+'), "Ctrl and +");
    });
}

fn command(ui: &mut Ui, controls: &Controls) {
    let command = controls.settings.command_for(Quoting::OWN);
    row(ui, "command", "it draws this view again; S also prints it", &mut |ui| {
        if ui.button("copy").on_hover_text("to the clipboard; S also prints it").clicked() {
            ui.ctx().copy_text(command.clone());
        }
    });
    ui.label(RichText::new(command).monospace().size(12.0).color(DIM));
}

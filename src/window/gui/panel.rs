//! The control panel. Most controls do their work by pressing their key.

use super::draw::Pen;
use super::fields::{Number, key_button, menu, row};
use super::{ALERT, DIM, TEXT, bar, card, graph, scene_values, stepping};
use crate::Settings;
use crate::machine::{Budget, Kernel};
use crate::mode::ModeInfo;
use crate::settings::Animation;
use crate::shell::input::Key;
use crate::system::{build::build_warning, quoting::Quoting};
use crate::window::layout::card_height;
use crate::window::{controls::Controls, keys, pane::Pane};
use egui::{Align, Layout, RichText, Sense, Ui, UiBuilder, vec2};
use std::sync::LazyLock;
use std::time::Instant;

pub fn show(ui: &mut Ui, controls: &mut Controls, panes: &[Pane], origin: Instant) {
    egui::ScrollArea::vertical()
        .auto_shrink(false)
        .scroll_source(egui::scroll_area::ScrollSource { drag: false, ..Default::default() })
        .show(ui, |ui| {
            if !controls.is_lab() {
                modes(ui, controls);
            }
            if panes.len() == 1 {
                single_mode(ui, controls, panes, origin);
            }
            if let Some(warning) = build_warning() {
                ui.colored_label(ALERT, warning);
            }
            ui.separator();
            if !controls.hud.shows_more {
                if !controls.is_lab() {
                    paths_and_kernel(ui, controls);
                }
                if controls.settings.params.scene.is_points() {
                    scene_values::amounts(ui, controls);
                }
                controls.hud.shows_more = ui.button("more controls").clicked();
                return;
            }
            if !controls.is_lab() {
                machine(ui, controls);
                ui.separator();
            }
            scene_values::show(ui, controls);
            ui.separator();
            if !controls.has_students_modes() {
                animation(ui, controls);
            }
            actions(ui, controls);
            if panes.len() == 1 {
                ui.horizontal_wrapped(|ui| {
                    stepping::buttons(ui, controls);
                    if !controls.is_lab() && controls.stepper.is_none() {
                        bar::grow_button(ui, controls);
                    }
                });
            }
            if !controls.is_lab() {
                command(ui, controls);
            }
        });
}

/// The listing and the graph of a mode that has the window to itself.
fn single_mode(ui: &mut Ui, controls: &mut Controls, panes: &[Pane], origin: Instant) {
    let (area, _) = ui.allocate_exact_size(vec2(ui.available_width(), 288.0), Sense::hover());
    let pen = Pen { painter: ui.painter(), size: 12.5, color: TEXT };
    let (card, graph) = area.split_top_bottom_at_y(area.top() + card_height(pen.size) - 4.0);
    let row = card::show(pen, card, &panes[0], controls);
    match panes[0].step(controls.stepper.as_ref()) {
        Some(step) => stepping::data(pen, graph, step),
        None => graph::show(pen.larger(-1.5).colored(DIM), graph, panes, controls, origin),
    }
    if !controls.is_lab() {
        let ui = &mut ui
            .new_child(UiBuilder::new().max_rect(row).layout(Layout::right_to_left(Align::Center)));
        ui.style_mut().override_font_id = Some(egui::FontId::proportional(11.5));
        ui.spacing_mut().interact_size.y = 0.0;
        ui.spacing_mut().button_padding.y = 0.0;
        key_button(
            ui,
            controls,
            "details",
            controls.hud.shows_details,
            'd',
            "the table of counters",
        );
    }
}

fn modes(ui: &mut Ui, controls: &mut Controls) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().interact_size.y = 24.0;
        for (name, key) in controls.settings.lineup.names().into_iter().zip('1'..='9') {
            key_button(ui, controls, name, controls.settings.lineup.name() == name, key, name);
        }
    });
}

fn machine(ui: &mut Ui, controls: &mut Controls) {
    let scenes = controls.settings.scenes;
    let scene = controls.settings.scene_index();
    let name = |k: usize| (scenes[k].name.into(), true);
    if let Some(k) = menu(ui, "scene", "Tab: next scene", [scene, scenes.len()], &name) {
        controls.edit(|controls| controls.start_scene(scenes[k]));
    }
    paths_and_kernel(ui, controls);
    static CORES: LazyLock<usize> = LazyLock::new(|| Budget::default().threads.max(2));
    let value = controls.settings.budget.threads as f64;
    let range = 1.0..=*CORES as f64;
    Number { label: "threads", tooltip: "the most threads that the CPU may use", value, range }
        .whole(ui, controls, 1024, |it, threads| it.budget.threads = threads as usize);
}

fn paths_and_kernel(ui: &mut Ui, controls: &mut Controls) {
    // A mode that is alone shows only its own paths, to leave room for its listing.
    for running in controls.settings.modes().into_iter().filter(|mode| mode.path.is_some()) {
        let paths: Vec<&ModeInfo> = controls.settings.lineup.paths(running.name).collect();
        let chosen = paths.iter().position(|&row| row == running).unwrap_or(0);
        let name =
            |k: usize| (paths[k].path.unwrap_or_default().into(), controls.can_run(paths[k]));
        let tooltip = "the path: B for retained mode, and G for gpu mode";
        if let Some(k) = menu(ui, running.name, tooltip, [chosen, paths.len()], &name) {
            controls.edit(|controls| controls.settings.lineup.choose(paths[k]));
        }
    }
    if controls.settings.modes().iter().all(|mode| mode.path.is_none()) {
        row(ui, "path", "", &mut |ui| drop(ui.label("this mode has only one")));
    }
    let tooltip = "K: the lecture's loop, or SIMD. The picture is the same.";
    row(ui, "kernel", tooltip, &mut |ui| {
        for (kernel, name) in [(Kernel::Plain, "plain"), (Kernel::Tuned, "tuned")] {
            let is_chosen = controls.settings.budget.kernel == kernel;
            if ui.selectable_label(is_chosen, name).on_hover_text(tooltip).clicked() {
                controls.set_kernel(kernel);
            }
        }
    });
}

fn animation(ui: &mut Ui, controls: &mut Controls) {
    let animation = controls.settings.animation.clone();
    row(ui, "animate", "the construction, step by step", &mut |ui| {
        match &animation {
            None => key_button(ui, controls, "play", false, 'a', "play the construction"),
            Some(it) if it.paused => key_button(ui, controls, "play", false, 'p', "go on"),
            Some(_) => key_button(ui, controls, "pause", false, 'p', "pause"),
        }
        ui.add_enabled_ui(animation.is_some(), |ui| {
            key_button(ui, controls, "step", false, 'n', "a single step");
            key_button(ui, controls, "stop", false, 'a', "show the finished scene");
        });
    });
    let most = Animation::fastest(controls.settings.params.scene);
    let value = animation.as_ref().map_or(1, Animation::speed) as f64;
    let speed = Number {
        label: "speed",
        tooltip: "[ and ]: slower, faster",
        value,
        range: 1.0..=most as f64,
    };
    let set = |it: &mut Settings, speed: f64| {
        it.animation.iter_mut().for_each(|it| it.set_speed(speed as u64))
    };
    ui.add_enabled_ui(animation.is_some(), |ui| speed.whole(ui, controls, most, set));
}

fn actions(ui: &mut Ui, controls: &mut Controls) {
    ui.separator();
    ui.horizontal_wrapped(|ui| {
        ui.add_enabled_ui(controls.settings.params.scene.is_random(), |ui| {
            key_button(ui, controls, "new seed", false, 'r', "a new random sequence")
        });
        if ui
            .button("reset")
            .on_hover_text("back to the defaults; 0 resets only the view")
            .clicked()
        {
            controls.edit(Controls::reset);
        }
        key_button(ui, controls, "save", false, 's', "save a PNG");
        key_button(ui, controls, "keys", controls.hud.shows_keys, '?', "list the keys");
    });
    row(ui, "text", "for a projector", &mut |ui| {
        for (label, key) in [("smaller", '-'), ("larger", '+')] {
            if ui.button(label).on_hover_text(format!("Ctrl and {key}")).clicked() {
                keys::press(Key::Text(key), controls);
            }
        }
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

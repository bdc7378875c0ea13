//! What each key does, and the list that `?` shows.

use super::controls::{Choice, Controls, amounts};
use crate::Settings;
use crate::machine::Kernel;
use crate::measure::{FIRST_POINTS, Situation};
use crate::mode::Family;
use crate::scene::Param;
use crate::settings::{Animation, random_seed};
use crate::shell::input::Key;
use glam::Vec2;

/// An arrow key is a drag of this many pixels.
const ARROW_STEP: f32 = 15.0;

/// The keys that do something in this scene, and what.
pub fn help(controls: &Controls) -> Vec<String> {
    let settings = &controls.settings;
    // A lab's window has one mode and one scene.
    let has_choices = !controls.is_lab();
    let animates = !controls.has_students_modes();
    let scene = settings.params.scene;
    let solid = settings.params.is_solid();
    let is_field = scene.is_field();
    let names = settings.lineup.names();
    let digits = format!("1 to {}", names.len());
    let names = names.join(", ");
    let keys = [
        (has_choices, &*digits, &*names),
        (has_choices, "F1 to F5", "the five situations"),
        (has_choices, "I O", "previous, next situation"),
        (has_choices, "B C", "retained mode: cache the picture, or replot"),
        (has_choices && !is_field, "G", "next gpu path"),
        (has_choices, "K", "plain or tuned kernel"),
        (has_choices, "Tab", "next scene"),
        (scene.is_points(), "+ -", "more, fewer points"),
        (scene.depths().is_some(), "+ -", "deeper, shallower"),
        (is_field, "+ -", "more, fewer iterations"),
        (scene.has(Param::Corners), "3 clicks", "new corners"),
        (is_field, "click", "zoom in; right click: out"),
        (true, "wheel", "zoom"),
        (true, "drag", if solid { "orbit" } else { "pan" }),
        (!scene.has(Param::Polygon), "arrows", if solid { "rotate" } else { "pan" }),
        (scene.has(Param::Polygon), "Up Down", "more, fewer vertices"),
        (scene.has(Param::Polygon), "Left Right", "lower, higher ratio"),
        (scene.has(Param::Maps) && settings.ifs.is_some(), "PgUp PgDn", "previous, next entry"),
        (scene.is_mesh(), if solid { "W" } else { "W Space" }, "wireframe"),
        (solid, "Space", "spin"),
        (scene.has(Param::Surface), "L", "light"),
        (true, "0", "reset the view"),
        (true, "R", if scene.is_random() { "new random sequence" } else { "back to the defaults" }),
        (has_choices && scene.is_points(), "M", "how many points fit in a frame?"),
        (true, "T", "step through the programs"),
        (true, "N E P", "then: next line, end of the frame, play"),
        (animates, "A", "play the construction"),
        (animates, "P N", "pause it, single step"),
        (animates, "[ ]", "slower, faster"),
        (true, "Z D", "magnify the pixels, show details"),
        (true, "S", "save a PNG"),
        (true, "H ?", "hide the panel, this list"),
        (true, "F F11", "fill the screen, for a projector"),
        (true, "Ctrl + -", "larger, smaller text"),
        (true, "Esc", "leave the full screen, or quit"),
    ];
    keys.iter().filter(|it| it.0).map(|(_, key, effect)| format!("{key:<11}{effect}")).collect()
}

pub fn press(key: Key, controls: &mut Controls) {
    controls.notice.clear();
    controls.edit(|controls| {
        let Controls { stepper, presentation, settings, .. } = controls;
        let is_a_step = stepper.as_mut().is_some_and(|stepper| stepper.press(key, settings));
        if !is_a_step && !presentation.press(key) {
            shortcut(key, controls);
        }
    });
}

fn shortcut(key: Key, controls: &mut Controls) {
    let is_lab = controls.is_lab();
    let has_students_modes = controls.has_students_modes();
    let Controls { settings, notice, hud, presentation, .. } = controls;
    let is_polygon = settings.params.scene.has(Param::Polygon);
    // A solid rotates in the direction of the arrow. In a flat scene, the view goes that way.
    let step = if settings.params.is_solid() { ARROW_STEP } else { -ARROW_STEP };
    match key {
        Key::Escape => controls.wants_quit = true,
        Key::Text(typed) => hud.change_text(typed, notice),
        Key::Char('1'..='9' | 'b' | 'c' | 'g' | 'k' | 'i' | 'm' | 'o')
        | Key::Tab
        | Key::Function(1..=5)
            if is_lab =>
        {
            notice.show("this window runs one mode and one scene")
        }
        Key::Char('a' | 'A') if has_students_modes => {
            notice.show("the modes of the labs do not play the construction")
        }
        Key::Tab => {
            let next = settings.scenes[(settings.scene_index() + 1) % settings.scenes.len()];
            controls.start_scene(next);
        }
        // A Mac keeps F11 for itself, and its other function keys need Fn, so letters do the same.
        Key::Function(11) | Key::Char('f') => presentation.is_on ^= true,
        Key::Function(number) => {
            if let Some(&situation) = Situation::on_keys(settings).get(number - 1) {
                controls.start_situation(situation)
            }
        }
        Key::Char('i') => controls.step_situation(false),
        Key::Char('o') => controls.step_situation(true),
        Key::PageUp | Key::PageDown if presentation.is_on && !is_lab => {
            if presentation.turn_page(key == Key::PageDown) {
                controls.step_situation(key == Key::PageDown);
            }
        }
        Key::PageUp => controls.choose_entry(Choice::Previous),
        Key::PageDown => controls.choose_entry(Choice::Next),
        Key::Up | Key::Down if is_polygon => {
            amounts::change_vertices(key == Key::Up, &mut settings.params, notice)
        }
        Key::Left | Key::Right if is_polygon => {
            amounts::change_ratio(key == Key::Right, &mut settings.params, notice)
        }
        Key::Left => settings.drag(Vec2::NEG_X * step),
        Key::Right => settings.drag(Vec2::X * step),
        Key::Up => settings.drag(Vec2::NEG_Y * step),
        Key::Down => settings.drag(Vec2::Y * step),
        Key::Char(typed) => character(typed.to_ascii_lowercase(), controls),
    }
}

fn character(typed: char, controls: &mut Controls) {
    let Controls { settings, notice, hud, .. } = controls;
    let scene = settings.params.scene;
    match typed {
        '1'..='9' => {
            if let Some(name) = settings.lineup.names().get(typed as usize - '1' as usize) {
                settings.lineup.alone = settings.lineup.column_of(name);
            }
        }
        'g' if settings.shows(Family::Gpu) => controls.next_path(Family::Gpu),
        'b' | 'c' if settings.shows(Family::Retained) => controls.next_path(Family::Retained),
        'b' | 'c' => notice.show("B changes the path of retained mode: press 2 or 4 first"),
        'g' => notice.show("G changes the path of gpu mode: press 3 or 4 first"),
        'k' if settings.budget.kernel == Kernel::Plain => controls.set_kernel(Kernel::Tuned),
        'k' => controls.set_kernel(Kernel::Plain),
        '+' | '=' => amounts::change_detail(true, &mut settings.params, notice),
        '-' | '_' => amounts::change_detail(false, &mut settings.params, notice),
        ' ' if settings.params.is_solid() => {
            settings.spin = if settings.spin == 0.0 { Settings::SPIN } else { 0.0 }
        }
        ' ' | 'w' if scene.is_mesh() => settings.params.wireframe ^= true,
        'l' if scene.has(Param::Surface) => settings.lighting ^= true,
        '0' => controls.reset_view(),
        'r' if scene.is_random() => settings.params.seed = random_seed(),
        'r' => controls.reset(),
        'a' => {
            settings.animation = settings.animation.is_none().then(|| Animation::new(scene));
            settings.changing = 0.0;
        }
        'p' | 'n' | '[' | ']' => amounts::control_animation(typed, settings, notice),
        's' => controls.wants_save = true,
        't' => {
            // In a view that is zoomed in, a handful of points would all lie outside.
            if controls.stepper.is_none() {
                controls.reset_view();
            }
            controls.toggle_stepping();
        }
        'm' => controls.toggle_growing(FIRST_POINTS),
        'd' => hud.shows_details ^= true,
        'z' => hud.shows_loupe ^= true,
        'h' => hud.is_shown ^= true,
        '?' | '/' => hud.shows_keys ^= true,
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn controls(flags: &str) -> Controls {
        Controls::new(Settings::from_flags(flags).unwrap())
    }

    fn type_in(controls: &mut Controls, text: &str) {
        text.chars().for_each(|typed| press(Key::Char(typed), controls));
    }

    fn presenting() -> Controls {
        let mut controls = controls("--mode all");
        controls.presentation.is_on = true;
        controls
    }

    #[test]
    fn keys_stop_at_the_limits_and_say_so() {
        for (flags, keys, notice) in [
            ("--scene menger", "+++", "limit of 4"),
            ("--scene koch", "------", "limit of 0"),
            ("--scene mandelbrot", "+++++++++", "limit of 65536"),
            ("--points 2", "--", "limit of 1"),
            ("--mode immediate --points 1e11", "+", "limit of 100000000000"),
            ("--max-memory 1M", "+", "--max-memory"),
            ("--mode immediate --points 1e10", "2", "--max-memory"),
        ] {
            let mut controls = controls(flags);
            type_in(&mut controls, keys);
            assert!(
                controls.notice.text().is_some_and(|text| text.contains(notice)),
                "{flags}: {:?}",
                controls.notice.text()
            );
            assert!(controls.settings.check_memory().is_ok());
        }
    }

    #[test]
    fn letters_do_what_the_function_keys_do() {
        for (letters, function_key) in [("f", 11), ("o", 2), ("ooo", 4), ("i", 5), ("oi", 1)] {
            let mut by_letter = controls("--seed 1");
            let mut by_function_key = controls("--seed 1");
            type_in(&mut by_letter, letters);
            press(Key::Function(function_key), &mut by_function_key);
            assert_eq!(by_letter.settings, by_function_key.settings, "{letters}");
            assert_eq!(by_letter.presentation.is_on, by_function_key.presentation.is_on);
        }
    }

    #[test]
    fn pausing_holds_the_points_and_a_step_adds_one() {
        let mut controls = controls("--animate --speed 10");
        type_in(&mut controls, "p");
        controls.settings.advance();
        assert_eq!(controls.settings.current_params().points, 10);
        type_in(&mut controls, "nn");
        assert_eq!(controls.settings.current_params().points, 12);
    }

    #[test]
    fn each_situation_is_a_question_and_then_an_answer() {
        let mut controls = presenting();
        let (up, down) = (Key::PageUp, Key::PageDown);
        let pages = [up, down, down, down, down, up, up].map(|key| {
            press(key, &mut controls);
            (Situation::of(&controls.settings), controls.presentation.is_voting)
        });
        let expected =
            [(0, true), (0, false), (1, true), (1, false), (2, true), (1, false), (1, true)].map(
                |(number, is_voting)| (Situation::on_keys(&controls.settings)[number], is_voting),
            );
        assert_eq!(pages, expected);
    }

    #[test]
    fn no_other_button_of_a_remote_quits_or_changes_the_experiment() {
        let mut controls = presenting();
        let before = controls.settings.clone();
        let (start, stop) = (Key::Function(5), Key::Escape);
        for key in [start, Key::Char('b'), Key::Char('.'), stop, start, stop, start] {
            press(key, &mut controls);
            assert!(controls.settings == before && !controls.wants_quit, "{key:?}");
            assert_eq!(controls.presentation.is_on, key != stop);
        }
    }
}

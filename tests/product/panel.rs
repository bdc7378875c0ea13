//! The three modes side by side, and the control panel, in real windows.

use crate::support::*;
use crate::xvfb::{Desktop, wait_for};
use gasket_lab::{Picture, Size};
use serde_json::Value;

pub fn pane(screen: &Picture, index: u32, size: Size) -> Picture {
    Picture::from_fn(size, |x, y| {
        screen.get((index * size.width + x) as i32, y as i32).unwrap_or_default()
    })
}

pub fn lines_of(desktop: &Desktop, mode: &str) -> Vec<Value> {
    let lines = desktop.folder.text("stats");
    lines
        .lines()
        .filter_map(|line| serde_json::from_str::<Value>(line).ok())
        .filter(|line| line["mode"] == mode)
        .collect()
}

#[test]
fn a_drag_in_any_pane_moves_all_three() {
    let Some(mut desktop) = Desktop::new() else { return };
    let scene = "--scene subdivision --size 300x260";
    for mode in ["--mode all"].iter().chain(&modes()[1..]) {
        desktop.open(&format!("{scene} {mode}"));
        desktop.xdotool("key 4");
        desktop.screen_where("three panes", |screen| {
            screen.size().width > 1100 && !lit(&pane(screen, 2, Size::new(300, 260))).is_empty()
        });
        desktop.xdotool("mousemove 700 100 mousedown 1 mousemove 730 120 mouseup 1");
        let expected = desktop.folder.draw(&format!("{scene} --mode all --pan -30,-20"));
        desktop.picture_where("the drag", expected.size(), |picture| *picture == expected);
        assert!(
            lines_of(&desktop, "retained")
                .iter()
                .any(|line| line["plotted"] == 243 && line["generated"] == 0)
        );
        desktop.quit();
    }
}

#[test]
fn a_slow_mode_falls_behind_and_the_others_go_on() {
    let Some(mut desktop) = Desktop::new().filter(|_| has_gl()) else { return };
    // Software OpenGL takes many checkpoints over these, and retained mode only blits.
    desktop.open("--mode all --size 200x200 --points 5M");
    wait_for("a gpu frame", || lines_of(&desktop, "gpu").pop());
    assert!(lines_of(&desktop, "retained").len() > 5 * lines_of(&desktop, "gpu").len());
    desktop.quit();
}

#[test]
fn with_no_opengl_the_other_two_run() {
    let Some(mut desktop) = Desktop::new() else { return };
    desktop.open_with("--mode all --size 300x300", &[("MESA_GL_VERSION_OVERRIDE", "2.1")]);
    let (size, expected) = (Size::new(300, 300), desktop.folder.draw("--size 300x300"));
    desktop.screen_where("the reason", |screen| {
        pane(screen, 1, size) == expected && crate::windows::has_text(&pane(screen, 2, size))
    });
    assert!(lines_of(&desktop, "gpu").is_empty() && !lines_of(&desktop, "immediate").is_empty());
    desktop.quit();
}

#[test]
fn buttons_menus_sliders_and_boxes_work_in_both_windows_at_any_scale() {
    let Some(mut desktop) = Desktop::new() else { return };
    for (mode, scale) in modes()[1..].iter().flat_map(|mode| [(mode, 1), (mode, 2)]) {
        desktop.open_with(
            &format!("{mode} --size 300x300"),
            &[("WINIT_X11_SCALE_FACTOR", &scale.to_string())],
        );
        // Places are in points from the panel's top left corner.
        let click = |x: u32, y: u32| {
            desktop.xdotool(&format!(
                "mousemove {} {} click 1 sleep 0.2",
                300 + x * scale,
                y * scale
            ))
        };
        click(45, 22);
        desktop.frame_where("the button", |line| line["mode"] == "immediate");

        click(240, 461);
        desktop.xdotool("type 2.5k");
        desktop.xdotool("key Return");
        desktop.frame_where("the box", |line| {
            line["generated"] == 2500 && line["mode"] == "immediate"
        });
        click(170, 461);
        desktop.frame_where("the slider", |line| line["generated"].as_u64() > Some(100_000));

        click(150, 350);
        click(130, 148);
        desktop.frame_where("the menu", |line| line["scene"] == "polygon");
        desktop.quit();
    }
}

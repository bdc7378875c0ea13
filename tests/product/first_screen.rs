//! What teaches in a real window: the listings, the shimmer, the prompts, resizing and the loupe.

use crate::panel::{lines_of, pane};
use crate::support::*;
use crate::xvfb::{Desktop, wait_for};
use gasket_lab::{Color, Picture, Size};

/// With no arguments, on the tests' screen.
const SIDE: u32 = (1920 - 290) / 3;
const PICTURE: Size = Size::new(SIDE, SIDE);
const LIT_LINE: Color = Color(0x2a558c);
const PROMPT: Color = Color(0x8cf0a8);

fn open_with_no_arguments() -> Option<Desktop> {
    let mut desktop = Desktop::new().filter(|_| has_gl())?;
    let mut command = desktop.folder.command("");
    desktop.start(command.env_remove("SSH_CONNECTION"));
    desktop.focus();
    Some(desktop)
}

/// How many lines of each mode's listing are lit. Three lines are 56 pixels high.
fn lit_lines(screen: &Picture) -> [usize; 3] {
    [0, 1, 2].map(|column| {
        let is_lit = |&y: &i32| screen.get((column * SIDE + SIDE / 2) as i32, y) == Some(LIT_LINE);
        (3 * (0..1200).filter(is_lit).count() + 28) / 56
    })
}

/// The pixels of the prompt, which differ from one prompt to the next.
fn prompt(screen: &Picture) -> usize {
    screen.pixels().iter().filter(|&&color| color == PROMPT).count()
}

#[test]
fn the_first_pane_shimmers_and_the_others_stand_still() {
    let Some(mut desktop) = open_with_no_arguments() else { return };
    let first = desktop.screen_where("one gasket from retained and from gpu mode", |screen| {
        let retained = pane(screen, 1, PICTURE);
        lit(&retained).len() > 10_000 && retained == pane(screen, 2, PICTURE)
    });
    let before = pane(&first, 0, PICTURE);
    let second = desktop.screen_where("another frame", |screen| pane(screen, 0, PICTURE) != before);
    let (lit, after) = (lit(&before), pane(&second, 0, PICTURE));
    assert!(before.pixels().iter().all(|color| [0, 0xffff00].contains(&color.0)));
    assert!(
        lit.iter().filter(|&&(x, y)| after.get(x, y) != before.get(x, y)).count() * 5 > lit.len()
    );
    assert!([1, 2].iter().all(|&k| pane(&first, k, PICTURE) == pane(&second, k, PICTURE)));
    desktop.quit();
}

#[test]
fn lines_light_up_as_they_run_and_each_prompt_is_finished_by_doing_it() {
    let Some(mut desktop) = open_with_no_arguments() else { return };
    let at_rest =
        |desktop: &Desktop| desktop.screen_where("rest", |screen| lit_lines(screen) == [4, 2, 2]);
    let mut prompts = vec![prompt(&at_rest(&desktop))];
    for (action, lines) in [
        ("mousemove 100 100 mousedown 1 mousemove 130 120 mouseup 1", [4, 4, 3]),
        ("key F3", [5, 6, 4]),
        ("key F1 sleep 0.3 key k sleep 0.3 key r", [5, 6, 4]),
        ("key plus", [5, 6, 4]),
        ("mousemove 50 50 click 1 mousemove 400 90 click 1 mousemove 90 400 click 1", [5, 6, 4]),
    ] {
        desktop.xdotool(action);
        desktop.screen_where(action, |screen| lit_lines(screen) == lines);
        desktop.xdotool("sleep 0.3 key F1");
        let next = prompt(&at_rest(&desktop));
        assert!(next > 0 && !prompts.contains(&next), "{action}");
        prompts.push(next);
    }
    desktop.xdotool("key h");
    desktop
        .screen_where("H to hide it", |screen| lit_lines(screen) == [0; 3] && prompt(screen) == 0);
    desktop.quit();

    desktop.open("--mode all");
    assert_eq!(prompt(&at_rest(&desktop)), 0, "with an argument there are no prompts");
    desktop.quit();
}

#[test]
fn a_resize_prepares_a_fitted_scene_once_and_the_others_not_at_all() {
    let Some(mut desktop) = Desktop::new().filter(|_| has_gl()) else { return };
    for (scene, preparations) in [
        ("--scene tetrahedron --depth 2", 1),
        ("--points 999 --corners 10,10,300,40,90,300", 1),
        ("--scene koch", 2),
    ] {
        desktop.open(&format!("--mode all {scene}"));
        wait_for("a frame", || lines_of(&desktop, "gpu").pop());
        let window = desktop.window().unwrap();
        let steps =
            [1500, 1400, 1300, 1190].map(|width| format!("windowsize {window} {width} 900"));
        desktop.xdotool(&steps.join(" sleep 0.03 "));
        for (mode, counter) in [("retained", "generated"), ("gpu", "uploaded_bytes")] {
            let is_resized = |line: &serde_json::Value| line["size"] == "300x300";
            wait_for("the new size", || lines_of(&desktop, mode).pop().filter(is_resized));
            let count = lines_of(&desktop, mode).iter().filter(|line| line[counter] != 0).count();
            assert_eq!(count, preparations, "{mode} {scene}");
        }
        desktop.quit();
    }
}

#[test]
fn a_measured_run_keeps_its_size() {
    let Some(mut desktop) = Desktop::new() else { return };
    for mode in &modes()[1..] {
        desktop.open(&format!("{mode} --size 400x300"));
        desktop
            .xdotool(&format!("windowsize {} 1200 900 sleep 0.6 key k", desktop.window().unwrap()));
        desktop.frame_where("a later frame", |line| line["kernel"] == "plain");
        desktop.quit();
        assert!(desktop.folder.text("stats").lines().all(|line| line.contains("400x300")));
    }
}

#[test]
fn the_loupe_magnifies_the_same_pixels_in_every_pane() {
    let Some(mut desktop) = Desktop::new().filter(|_| has_gl()) else { return };
    let (size, scene) = (Size::new(400, 400), "--size 400x400 --scene triangle");
    let color = desktop.folder.draw(scene).get(200, 250).unwrap();
    // Only the loupe can show 100 pixels of one colour of this gradient.
    let loupes = |screen: &Picture| {
        let count =
            |k: u32| pane(screen, k, size).pixels().iter().filter(|&&pixel| pixel == color).count();
        (0..3).filter(|&k| count(k) > 100).count()
    };
    desktop.open(&format!("--mode all {scene}"));
    desktop.xdotool("mousemove 600 250 key z");
    desktop.screen_where("the loupes", |screen| {
        loupes(screen) == 3 && pane(screen, 0, size) == pane(screen, 1, size)
    });
    desktop.xdotool("key z");
    desktop.screen_where("no loupe", |screen| loupes(screen) == 0);
    desktop.quit();
}

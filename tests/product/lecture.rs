//! The lecture hall: its page, stepping, the full screen and screenshots.

use crate::support::*;
use gasket_lab::{Color, Size};

const NEW_POINT: Color = Color(0x40e0ff);

#[test]
fn every_command_and_link_of_the_lecture_works() {
    let (page, folder) = (include_str!("../../docs/lecture.md"), Folder::new());
    let commands: std::collections::BTreeSet<&str> =
        page.lines().filter_map(|line| line.strip_prefix("gasket ")).collect();
    assert!(commands.len() >= 6);
    for command in commands.into_iter().filter(|it| !it.contains("--gl") || has_gl()) {
        match command.split(' ').next() {
            Some("compare") => {
                assert!(
                    folder
                        .ok(&format!("{command} --points 1k --seconds 1 --repeats 3"))
                        .contains("stops paying")
                )
            }
            Some("trace") => assert!(folder.ok(command).contains("glDrawArrays")),
            _ => {
                folder.ok(&format!("{command} --screen 1280x720 --screenshot slide.png"));
                let slide = read_png(&folder.path("slide.png"));
                assert!(
                    slide.size() == Size::new(1280, 720)
                        && crate::support::lit(&slide).len() > 1000
                );
            }
        }
    }
    for link in page.split("](").skip(1).filter_map(|rest| rest.split(')').next()) {
        let (file, section) = link.split_once('#').unwrap_or((link, ""));
        let text = std::fs::read_to_string(sample("../../docs").join(file)).expect(link);
        let heading = format!("# {}", section.replace('-', " "));
        assert!(section.is_empty() || text.to_lowercase().contains(&heading), "{link}");
    }
}

#[test]
fn a_gif_of_steps_starts_with_no_point_and_then_shows_one() {
    let folder = Folder::new();
    folder.ok("--step --screen 800x600 --frames 4 --screenshot steps.gif");
    let frames =
        gift::Decoder::new(std::fs::File::open(folder.path("steps.gif")).unwrap()).into_frames();
    assert_eq!(frames.count(), 4);
    for (frames, has_point) in [(1, false), (2, true)] {
        folder.ok(&format!("--step --screen 800x600 --frames {frames} --screenshot step.png"));
        assert_eq!(read_png(&folder.path("step.png")).pixels().contains(&NEW_POINT), has_point);
    }
    for (flags, words) in [
        ("--screenshot a.svg", "a .png"),
        ("--step --points 99", "at most 8 points"),
        ("--step --scene koch", "in the plane"),
    ] {
        assert_refused(&folder.command(flags).output().unwrap(), 2, words);
    }
}

#[test]
fn a_screenshot_shows_the_frame_that_its_flags_name() {
    let folder = Folder::new();
    let size = Size::new(300, 300);
    for mode in modes() {
        let scene = format!("--seed 1 {mode} --size {size} --points 3000");
        for (flags, same_as) in [
            ("--animate", "--animate"),
            ("--animate --frames 5", "--animate --frames 5"),
            ("--changing 10% --frames 2", "--changing 10% --frames 18"),
            ("--drag 20,-8 --frames 1", "--pan -20,8 --frames 17"),
        ] {
            folder.ok(&format!("{scene} {flags} --screenshot window.png"));
            let window = read_png(&folder.path("window.png"));
            let actual = top_left(&window, size);
            let expected = folder.draw(&format!("{scene} {same_as}"));
            assert_pictures(actual == expected, &expected, &actual, &format!("{mode} {flags}"));
        }
    }
}

#[test]
#[cfg(x11)]
fn a_remote_steps_and_changes_the_situation_on_the_full_screen() {
    use crate::{
        panel::lines_of,
        xvfb::{Desktop, wait_for},
    };
    let Some(mut desktop) = Desktop::with_window_manager() else { return };
    desktop.open("--present --points 1000");
    desktop.screen_where("the whole screen", |screen| screen.size() == Size::new(1920, 1200));
    // The picture follows the size of the screen after a pause, and that generates the points again.
    desktop.xdotool("sleep 0.6 key Next key Next key Next");
    let retained = |field: &str, value: u64| {
        lines_of(&desktop, "retained").pop().filter(|line| line[field] == value)
    };
    wait_for("1% to change", || retained("generated", 10));
    desktop.xdotool("key Prior key Prior key Prior key t");
    wait_for("four points", || retained("stored_bytes", 32));
    let frames = lines_of(&desktop, "retained").len();
    desktop.xdotool("key Next");
    desktop.screen_where("a new point", |screen| screen.pixels().contains(&NEW_POINT));
    assert_eq!(lines_of(&desktop, "retained").len(), frames, "a step draws no frame");
    desktop.xdotool("key e sleep 0.3 key Next");
    wait_for("the second frame", || retained("plotted", 0));
    desktop.xdotool("key t");
    wait_for("the points to come back", || retained("stored_bytes", 8000));
    desktop.xdotool("key Escape");
    desktop.screen_where("a window with a frame", |screen| screen.size().width < 1920);
    desktop.quit();
}

#[test]
#[cfg(x11)]
fn the_full_screen_shows_what_a_screenshot_does_with_or_without_a_window_manager() {
    use crate::xvfb::Desktop;
    for new_desktop in [Desktop::new, Desktop::with_window_manager] {
        let Some(mut desktop) = new_desktop() else { return };
        for mode in ["all", "retained"] {
            // The first step has no time in it, so it always looks the same.
            let flags = format!("--present --step --mode {mode}");
            desktop.folder.ok(&format!("--seed 1 {flags} --screen 1920x1200 --screenshot a.png"));
            let expected = read_png(&desktop.folder.path("a.png"));
            desktop.start(&mut desktop.command(&flags));
            desktop.focus();
            // After a resize the triangle may be a pixel off, but nothing under the pictures is.
            let lower_half = 1920 * 600..;
            desktop.screen_where(&flags, |screen| {
                screen.size() == expected.size()
                    && screen.pixels()[lower_half.clone()] == expected.pixels()[lower_half.clone()]
            });
            desktop.xdotool("key Escape");
            desktop.quit();
        }
    }
}

#[test]
fn with_no_window_growing_ends_by_itself_and_prints_each_modes_number() {
    let page = Folder::new().ok("--grow --kernel plain --max-memory 1M --size 50x50");
    let row = |mode: &str| page.lines().find(|line| line.starts_with(mode)).unwrap();
    assert!(
        page.contains("when nothing changes") && row("immediate").contains("twice as many"),
        "{page}"
    );
    assert!(
        row("retained").contains("at least 128,000 points")
            && row("retained").contains("not depend"),
        "{page}"
    );
    let page = Folder::new()
        .ok("--grow --mode retained --changing 1% --kernel plain --max-memory 1M --size 50x50");
    assert!(
        page.contains("at least 128,000 points  memory ended first; by its slope, about"),
        "{page}"
    );
    assert!(row("gpu").contains("000 points") || !has_gl(), "{page}");
    assert_refused(&Folder::new().command("--grow --scene koch").output().unwrap(), 2, "of points");
}

#[test]
#[cfg(x11)]
fn in_a_window_each_mode_keeps_its_own_number_until_the_experiment_changes() {
    use crate::xvfb::Desktop;
    let Some(mut desktop) = Desktop::new() else { return };
    desktop.open("--mode all --points 500 --max-memory 100k --size 200x200");
    let stores = |bytes: u64| move |line: &serde_json::Value| line["stored_bytes"] == bytes;
    let retained = |is_wanted: &dyn Fn(&serde_json::Value) -> bool| {
        crate::panel::lines_of(&desktop, "retained").pop().filter(|line| is_wanted(line))
    };
    desktop.xdotool("key m");
    crate::xvfb::wait_for("8,000 points in RAM", || retained(&stores(64_000)));
    crate::xvfb::wait_for("immediate mode to go further", || {
        let last = crate::panel::lines_of(&desktop, "immediate").pop()?;
        (last["generated"].as_u64()? > 16_000).then_some(())
    });
    assert!(retained(&stores(64_000)).is_some());
    desktop.xdotool("key F2");
    crate::xvfb::wait_for("the scene's own points", || retained(&stores(4000)));
    desktop.quit();
}

#[test]
fn growing_logs_each_size_as_pure_json_and_knows_that_changing_has_an_effect() {
    let flags = "--grow --mode retained --changing 1% --max-memory 1M --size 50x50 --seed 1";
    let folder = Folder::new();
    let output = folder.command(&format!("{flags} --stats - --output a.png")).output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(said.contains("The most points") && !said.contains("warning"), "{said}");
    let lines = String::from_utf8(output.stdout).unwrap();
    let frames: Vec<serde_json::Value> =
        lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(frames.len() > 6);
    for frame in frames.iter().filter(|frame| frame["frame"] == 1) {
        assert_eq!(frame["generated"].as_u64().map(|count| count * 100), frame["points"].as_u64());
    }
}

#[test]
fn stepping_fits_any_size() {
    for size in ["1x1", "9x300", "80x80"] {
        let flags = "--step --seed 1 --zoom 20 --frames 14 --screenshot s.gif";
        Folder::new().ok(&format!("{flags} --size {size}"));
    }
}

//! The real windows of all three modes.

use crate::pictures::assert_is_gasket;
use crate::support::*;
use crate::xvfb::{Desktop, wait_for};
use gasket_lab::{Color, Size};

/// The HUD is the only thing in these scenes with any blue in it.
pub fn has_text(screen: &gasket_lab::Picture) -> bool {
    screen.pixels().iter().any(|color| color.bytes()[2] > 0)
}

#[test]
fn three_clicks_are_marked_and_make_a_gasket() {
    let Some(mut desktop) = Desktop::new() else { return };
    for mode in modes() {
        desktop.open(mode);
        desktop.screen_where("the HUD", has_text);
        desktop.xdotool("key h mousemove 700 90 click 1");
        desktop.screen_where("a mark", |screen| screen.get(706, 90) == Some(Color(0x40e0ff)));
        desktop.xdotool("mousemove 30 300 click 1 mousemove 500 770 click 1");
        let screen = desktop.screen_where("the new gasket", |screen| {
            !has_text(screen) && lit(screen).iter().all(|&(x, y)| x <= 700 && y >= 90)
        });
        assert_is_gasket(&screen, [[700.0, 90.0], [30.0, 300.0], [500.0, 770.0]]);
        desktop.quit();
    }
}

#[test]
fn both_windows_drag_zoom_and_resize_alike() {
    let Some(mut desktop) = Desktop::new() else { return };
    for mode in &modes()[1..] {
        let colors = "--color '#7f8081' --background '#336699'";
        desktop
            .start(&mut desktop.command(&format!("{mode} {colors} --size 400x300 --points 20k")));
        desktop.focus();
        let flags = format!("{colors} --pan -30,-20 --zoom 1.25");
        desktop.xdotool("key h mousemove 170 130 mousedown 1 mousemove 200 150 mouseup 1 click 4");
        desktop.expect(&format!("{flags} --size 400x300 --points 20k"));
        desktop.xdotool(&format!(
            "key plus key KP_Add key KP_Subtract windowsize {} 800 777",
            desktop.window().unwrap()
        ));
        // The gasket keeps its proportions, and the same part of it stays in the picture.
        desktop.expect(&format!("{colors} --pan -60,-40 --zoom 1.25 --size 800x600 --points 50k"));
        desktop.quit();
    }
}

#[test]
fn one_two_three_change_the_costs_and_keep_the_picture() {
    let Some(mut desktop) = Desktop::new().filter(|_| has_gl()) else { return };
    let scene = "--scene polygon --size 300x300 --points 5000 --zoom 2";
    desktop.open(scene);
    let window = desktop.window();
    desktop.xdotool("key h key Up key 3");
    desktop.frame_where("gpu mode", |line| {
        line["mode"] == "gpu" && line["draw_calls"] == 1 && line["uploaded_bytes"] == 0
    });
    desktop.focus();
    desktop.expect(&format!("{scene} --vertices 6"));
    desktop.xdotool("key g");
    desktop.frame_where("the stream path", |line| {
        line["gpu_path"] == "stream" && line["uploaded_bytes"] == 40_000 && line["generated"] == 0
    });
    desktop.xdotool("key 1");
    desktop.frame_where("immediate mode", |line| {
        line["mode"] == "immediate" && line["generated"] == 5000 && line["stored_bytes"] == 0
    });
    desktop.focus();
    desktop.xdotool("key 2");
    desktop.frame_where("retained mode", |line| {
        line["generated"] == 0 && line["stored_bytes"] == 40_000
    });
    desktop.expect(&format!("{scene} --vertices 6"));
    assert_eq!(desktop.window(), window, "it is still the first window");
    desktop.quit();

    // The window of gpu mode shows the others too.
    desktop.open(&format!("{scene} --mode gpu"));
    let window = desktop.window();
    for (key, mode) in [(2, "retained"), (3, "gpu")] {
        desktop.xdotool(&format!("key {key}"));
        desktop.frame_where(mode, |line| line["mode"] == mode);
        desktop.expect(scene);
    }
    assert_eq!(desktop.window(), window);
    desktop.quit();
}

#[test]
fn three_without_opengl_says_why_and_changes_nothing() {
    let Some(mut desktop) = Desktop::new() else { return };
    desktop.open_with("--size 300x300", &[("MESA_GL_VERSION_OVERRIDE", "2.1")]);
    desktop.xdotool("key h");
    desktop.expect("--size 300x300");
    desktop.xdotool("key 3");
    desktop.picture_where("the reason", Size::new(300, 300), has_text);
    desktop.frame_where("retained mode", |line| line["mode"] == "retained");
    desktop.quit();
}

#[test]
fn tab_visits_every_scene_in_both_windows() {
    let Some(mut desktop) = Desktop::new() else { return };
    for mode in &modes()[1..] {
        desktop.open(&format!("{mode} --size 200x200"));
        desktop.xdotool("key h");
        for line in desktop.folder.ok("list").lines() {
            desktop.expect(&format!(
                "{mode} --size 200x200 --scene {}",
                line.split(' ').next().unwrap()
            ));
            desktop.xdotool("key Tab");
        }
        desktop.quit();
    }
}

#[test]
fn s_saves_under_a_new_name_and_prints_a_command_that_draws_the_same() {
    let Some(mut desktop) = Desktop::new() else { return };
    desktop.folder.write("gasket-001.png", "old");
    let scenes = [
        ("", "r", "gasket-002.png"),
        ("", "a sleep 0.3 key bracketright", "gasket-003.png"),
        ("--scene tetrahedron", "space key l", "tetrahedron-001.png"),
    ];
    for (mode, (scene, keys, file)) in modes().iter().zip(scenes) {
        desktop.open(&format!("{mode} {scene} --size 200x200"));
        desktop.xdotool(&format!("key {keys} sleep 0.2 key s"));
        let command = wait_for("the command", || {
            desktop.folder.text("printed").strip_suffix('\n').map(String::from)
        });
        desktop.quit();
        assert_eq!(
            desktop.folder.draw(command.strip_prefix("gasket").unwrap()),
            read_png(&desktop.folder.path(file)),
            "{command}"
        );
    }
    assert_eq!(desktop.folder.text("gasket-001.png"), "old");
}

#[test]
fn keys_are_answered_during_a_frame_that_would_take_minutes() {
    let Some(mut desktop) = Desktop::new() else { return };
    desktop.open("--mode immediate --points 1e11 --kernel plain");
    desktop.quit();
    for mode in modes() {
        desktop.open(&format!("{mode} --scene mandelbrot --center -0.12,0.74 --span 0.01 --iterations 65536 --kernel plain --threads 1"));
        desktop.xdotool("key Tab");
        desktop.frame_where("the next scene", |line| {
            line["scene"] == "gasket" && line["frame"].as_u64() > Some(0)
        });
        desktop.quit();
        assert!(
            !desktop.folder.text("stats").contains("mandelbrot"),
            "the long frame was given up"
        );
    }
}

#[test]
fn sixty_frames_take_at_least_a_second() {
    let Some(desktop) = Desktop::new() else { return };
    for mode in modes() {
        let start = std::time::Instant::now();
        let output = desktop
            .command(&format!("{mode} --points 9 --size 50x50 --frames 60 --stats -"))
            .output()
            .unwrap();
        assert!(output.status.success() && start.elapsed().as_secs() >= 1);
        assert_eq!(String::from_utf8(output.stdout).unwrap().lines().count(), 60);
    }
}

#[test]
fn a_saved_ifs_file_is_redrawn_and_a_broken_one_keeps_the_picture() {
    let Some(mut desktop) = Desktop::new() else { return };
    let file = |last: &str| {
        format!(
            "a {{ .5 0 0 .5 0 0\n.5 0 0 .5 1 1\n.5 0 0 .5 0 1 }}\nempty {{}}\nb {{ .5 0 0 .5 0 0\n.5 0 0 .5 1 0\n{last} }}"
        )
    };
    for mode in &modes()[1..] {
        desktop.folder.write("a.ifs", file(".5 0 0 .5 0 1"));
        desktop.open(&format!("{mode} --ifs a.ifs --size 400x400"));
        desktop.xdotool("key h key Next");
        let flags = "--ifs a.ifs --size 400x400 --name b";
        desktop.expect(flags);
        let before = desktop.folder.draw(flags);
        desktop.folder.write("a.ifs", file(".5 0 0 oops"));
        let screen = desktop.picture_where("the error", before.size(), has_text);
        assert!(screen.pixels()[..400 * 280] == before.pixels()[..400 * 280]);
        desktop.folder.write("a.ifs", file(".4 .1 0 .4 0 1"));
        desktop.expect(flags);
        desktop.xdotool("key Prior");
        desktop.expect("--ifs a.ifs --size 400x400");
        desktop.quit();
    }
}

#[test]
fn keys_work_by_their_place_on_russian_and_french_keyboards() {
    let Some(mut desktop) = Desktop::new() else { return };
    for (layout, mode) in ["ru", "fr"]
        .into_iter()
        .flat_map(|layout| modes()[1..].iter().map(move |mode| (layout, mode)))
    {
        desktop.set_layout(layout);
        desktop.open(&format!("{mode} --size 200x200"));
        // The keys that are 1 and K on a US keyboard.
        desktop.xdotool("key 10 key 45");
        desktop
            .frame_where(layout, |line| line["mode"] == "immediate" && line["kernel"] == "plain");
        desktop.quit();
    }
}

#[test]
fn g_passes_over_what_the_driver_lacks() {
    let Some(mut desktop) = Desktop::new().filter(|_| has_gl()) else { return };
    desktop.open_with(
        "--mode gpu --size 200x200 --points 999",
        &[("MESA_GL_VERSION_OVERRIDE", "4.1FC")],
    );
    for path in ["stream", "buffer", "stream"] {
        desktop.xdotool("key g");
        desktop.frame_where(path, |line| line["gpu_path"] == path);
    }
    desktop.quit();
}

#[test]
fn a_saved_shader_is_redrawn_and_a_broken_one_keeps_the_picture() {
    let Some(mut desktop) = Desktop::new().filter(|_| has_gl()) else { return };
    let shader = |color: &str| {
        format!("#version 330 core\nout vec4 pixel;\nvoid main() {{ pixel = vec4({color}, 1); }}")
    };
    for mode in &modes()[1..] {
        desktop.folder.write("points.frag", shader("1, 0, 0"));
        desktop.open(&format!("{mode} --shaders . --size 400x400"));
        desktop.xdotool("key h key 3");
        desktop.expect("--size 400x400 --color red");
        let before = desktop.folder.draw("--size 400x400 --color red");

        desktop.folder.write("points.frag", shader("oops"));
        desktop.picture_where("the error", before.size(), has_text);
        desktop.xdotool("key g sleep 0.3");
        let screen = desktop.picture_where("the error", before.size(), has_text);
        assert!(screen.pixels()[..400 * 280] == before.pixels()[..400 * 280]);

        desktop.folder.write("points.frag", shader("0, 1, 0"));
        desktop.expect("--size 400x400 --color lime");

        // These compile, but ask for what the program does not supply.
        let input =
            "#version 330 core\nin vec3 position;\nvoid main() { gl_Position = position.xyzz; }";
        let uniform = shader("color.rgb").replace("out", "uniform vec4 color;\nout");
        let before = desktop.folder.draw("--size 400x400 --color lime");
        for (file, text) in [("points.vert", input), ("points.frag", &uniform)] {
            desktop.folder.write(file, text);
            let screen = desktop.picture_where("the error", before.size(), has_text);
            assert!(screen.pixels()[..400 * 240] == before.pixels()[..400 * 240]);
            std::fs::remove_file(desktop.folder.path(file)).unwrap();
            desktop.folder.write("points.frag", shader("0, 1, 0"));
            desktop.expect("--size 400x400 --color lime");
        }
        desktop.quit();
    }
}

#[test]
#[cfg(target_os = "linux")]
fn an_idle_or_hidden_window_stops_drawing_and_input_wakes_it() {
    let Some(mut desktop) = Desktop::new() else { return };
    let (size, mut command) =
        (Size::new(400, 400), desktop.command("--mode immediate --size 400x400 --points 2M"));
    desktop.start(&mut command);
    desktop.focus();
    let is_still = |desktop: &Desktop| {
        let ticks = desktop.cpu_ticks();
        std::thread::sleep(std::time::Duration::from_secs(1));
        (desktop.cpu_ticks() - ticks < 10).then_some(())
    };
    let window = desktop.window().unwrap();
    desktop.xdotool(&format!("windowunmap {window}"));
    wait_for("a hidden window to stop", || is_still(&desktop));
    desktop.xdotool(&format!("windowmap {window}"));
    desktop.focus();

    desktop.picture_where("the word that it rests", size, has_text);
    wait_for("an idle window to stop", || is_still(&desktop));
    desktop.xdotool("mousemove 50 50");
    desktop.picture_where("it to wake", size, |picture| !has_text(picture));
    desktop.quit();
}

#[test]
fn a_saved_shader_that_never_ends_is_named_and_the_window_goes_on() {
    let Some(mut desktop) = Desktop::new().filter(|_| has_gl()) else { return };
    let shader = |test: &str| {
        format!(
            "#version 330 core\nin vec2 c;\nout vec4 pixel;\nvoid main() {{ vec2 z = c; while ({test}) z = sin(z.yx + c); pixel = vec4(1.0 - z.x * 1e-9, 0, 0, 1); }}"
        )
    };
    let (size, red) = (Size::new(400, 400), |picture: &gasket_lab::Picture| {
        picture.pixels()[..400 * 200].iter().all(|it| it.0 == 0xff0000)
    });
    for mode in &modes()[1..] {
        desktop.folder.write("mandelbrot.frag", shader("z.x > 9.0"));
        desktop.open(&format!("{mode} --scene mandelbrot --shaders . --size 400x400"));
        desktop.xdotool("key h key 3");
        desktop.picture_where("the shader's picture", size, |it| red(it) && !has_text(it));
        desktop.folder.write("mandelbrot.frag", shader("z.x < 9.0"));
        desktop
            .picture_where("the old picture, and the message", size, |it| red(it) && has_text(it));
        desktop.folder.write("mandelbrot.frag", shader("z.x > 8.0"));
        desktop.picture_where("the message to go", size, |it| red(it) && !has_text(it));
        desktop.quit();
    }
}

#[test]
fn doctor_draws_every_mode_in_a_window_and_names_what_fails() {
    let Some(mut desktop) = Desktop::new().filter(|_| has_gl()) else { return };
    let mut report = |version: &str| {
        let (mut command, file) = (desktop.folder.command("doctor"), desktop.folder.path("report"));
        desktop.start(
            command
                .env("MESA_GL_VERSION_OVERRIDE", version)
                .stdout(std::fs::File::create(file).unwrap()),
        );
        let report = wait_for("the last line", || {
            Some(desktop.folder.text("report")).filter(|it| it.contains("gpu instanced"))
        });
        assert_eq!(desktop.status(), Some(report.contains("FAILED").into()));
        ["drawn in a window", "not available", "FAILED"].map(|words| report.matches(words).count())
    };
    assert_eq!(report("4.5COMPAT"), [11, 0, 0]);
    // These are the driver of a Mac, and one that is too old.
    assert_eq!(report("4.1FC"), [8, 3, 0]);
    assert_eq!(report("2.1"), [3, 3, 5]);
}

#[test]
fn a_picture_is_read_back_only_for_a_window_with_no_opengl() {
    let Some(mut desktop) = Desktop::new().filter(|_| has_gl()) else { return };
    for (mode, bytes) in [("gpu", 0), ("all", 0), ("retained", 4 * 200 * 100)] {
        desktop.open(&format!("--mode {mode} --size 200x100"));
        desktop.xdotool("key 3");
        desktop.frame_where(mode, |line| line["mode"] == "gpu" && line["read_back_bytes"] == bytes);
        desktop.quit();
    }
    let lines = desktop.folder.stats("--mode gpu --size 200x100 --frames 2");
    assert_eq!([&lines[0]["read_back_bytes"], &lines[1]["read_back_bytes"]], [0, 80_000]);
}

#[test]
fn apitrace_sees_no_pixel_of_the_picture_cross_the_bus() {
    let Some(desktop) = Desktop::new().filter(|_| has_gl()) else { return };
    let Some(calls) =
        apitrace(desktop.command("--mode gpu --size 400x600 --points 500 --frames 30"), "gl")
    else {
        return;
    };
    let frames: Vec<&str> = calls.split("glXSwapBuffers").skip(3).take(25).collect();
    let is_transfer =
        |call: &&str| ["Image", "Pixels", "Data", "Storage"].iter().any(|it| call.contains(it));
    let transfers: Vec<&str> =
        frames.iter().flat_map(|it| it.lines()).filter(is_transfer).collect();
    // Only the panel's figures are uploaded, and they are to the right of the picture.
    assert!(!transfers.is_empty());
    assert!(transfers.iter().all(|call| argument(call, "xoffset") >= 400), "{transfers:#?}");
    for frame in frames {
        assert!(frame.contains("glDrawArrays(mode = GL_POINTS, first = 0, count = "), "{frame}");
    }
}

#[test]
fn apitrace_sees_only_the_picture_that_changes_uploaded() {
    let Some(desktop) = Desktop::new().filter(|_| has_gl()) else { return };
    let command = desktop.command("--mode all --size 500x500 --points 1000 --frames 40");
    let Some(calls) = apitrace(command, "gl") else { return };
    let pictures = |frame: &str| {
        let uploads = frame.lines().filter(|call| call.contains("SubImage2D"));
        uploads.map(|call| argument(call, "width") * argument(call, "height")).sum::<u32>() as f32
            / 500.0
            / 500.0
    };
    let mut frames: Vec<f32> =
        calls.split("glXSwapBuffers").skip(3).take(35).map(pictures).collect();
    frames.sort_by(f32::total_cmp);
    // Immediate mode's picture is new in every frame, and some figures are.
    assert!(frames[0] >= 1.0 && frames[frames.len() / 2] < 2.0, "{frames:?}");
}

/// A number in a call that apitrace has printed.
fn argument(call: &str, name: &str) -> u32 {
    let (_, rest) = call.split_once(&format!(" {name} = ")).expect(call);
    rest.split(',').next().unwrap().parse().unwrap()
}

#[test]
fn a_users_screen_and_window_shaders_both_change_a_texture_pane() {
    let Some(mut desktop) = Desktop::new().filter(|_| has_gl()) else { return };
    let shader = |order: &str| {
        format!(
            "#version 330 core\nuniform sampler2D image;\nin vec2 place;\nout vec4 pixel;\nvoid main() {{ pixel = texture(image, place).{order}; }}"
        )
    };
    desktop.folder.write("screen.frag", shader("grba"));
    desktop.open("--mode gpu --shaders . --size 300x300 --color red");
    desktop.expect("--size 300x300 --color lime");
    // In the frame, green is still the second byte.
    desktop.folder.write("window.frag", shader("brga"));
    desktop.expect("--size 300x300 --color blue");
    desktop.quit();
}

#[test]
fn a_texture_is_shrunk_as_pixels_are() {
    let Some(mut desktop) = Desktop::new().filter(|_| has_gl()) else { return };
    desktop.open("--mode all --size 1086x1086 --points 300k");
    let size = Size::new(543, 543);
    desktop.screen_where("two equal halvings", |screen| {
        let [ours, theirs] = [1, 2].map(|k| crate::panel::pane(screen, k, size));
        lit(&ours).len() > 10_000
            && ours.pixels().iter().zip(theirs.pixels()).all(|(a, b)| a.distance(*b) <= 1)
    });
    desktop.quit();
}

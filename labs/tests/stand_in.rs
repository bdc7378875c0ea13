//! Lab 13's stand-in for a window, against the real minifb on an X server of the test's own.
#![cfg(target_os = "linux")]

use gasket_lab::Size;
use labs::checks::framebuffer::script::{InputFrame, play};
use labs::checks::framebuffer::stand_in;
use minifb::{Key, KeyRepeat, MouseButton, MouseMode, WindowOptions};
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

/// Opens either kind of window, calls `act` before each update, and returns what it says after each.
macro_rules! observe {
    ($window:ty, $steps:expr, $act:expr) => {{
        let options = WindowOptions { resize: true, borderless: true, ..WindowOptions::default() };
        let mut window = <$window>::new("stand-in", 200, 100, options).unwrap();
        let refusals = [(&[][..], 0), (&[0; 3][..], 2)]
            .map(|(buffer, side)| window.update_with_buffer(buffer, side, side).is_err());
        let mut said = vec![format!("{:?}", (window.get_size(), refusals))];
        for step in 1..$steps {
            $act(step, window.get_window_handle() as usize);
            window.update_with_buffer(&[0; 4], 2, 2).unwrap();
            let pointer = [MouseMode::Pass, MouseMode::Clamp, MouseMode::Discard]
                .map(|mode| window.get_mouse_pos(mode));
            let keys = [
                window.get_keys(),
                window.get_keys_pressed(KeyRepeat::No),
                window.get_keys_released(),
            ];
            let key = [
                window.is_key_down(Key::Key2),
                window.is_key_pressed(Key::Key2, KeyRepeat::No),
                window.is_key_released(Key::Key2),
            ];
            said.push(format!(
                "{:?}",
                (
                    step,
                    window.get_size(),
                    pointer,
                    window.get_mouse_down(MouseButton::Left),
                    keys,
                    key
                )
            ));
        }
        said
    }};
}

#[test]
fn the_stand_in_says_what_the_real_window_says() {
    let arguments =
        ["-displayfd", "1", "-screen", "0", "800x600x24", "-nolisten", "tcp", "-noreset"];
    let started = Command::new("xdotool").arg("version").output().and_then(|_| {
        Command::new("Xvfb").args(arguments).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()
    });
    let Ok(mut server) = started else {
        assert!(std::env::var_os("GASKET_NO_SKIPS").is_none(), "Xvfb and xdotool are needed");
        return eprintln!("skipped: there is no display to test on (Xvfb and xdotool)");
    };
    let mut number = String::new();
    BufReader::new(server.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
    // SAFETY: this is the only test of this program, so no other thread reads the environment.
    unsafe { std::env::set_var("DISPLAY", format!(":{}", number.trim())) };

    let (two, one) = (Some(Key::Key2), Some(Key::Key1));
    let script = [
        (200, 9, false, None),
        (200, 9, false, None),
        (200, 50, true, None),
        (200, 300, true, None),
        (200, -20, false, None),
        (350, 300, false, None),
        (350, 9, false, two),
        (350, 9, false, two),
        (350, 9, false, two),
        (350, 9, false, None),
        (350, 9, false, two),
        (350, 9, false, one),
        (350, 9, false, one),
        (120, 130, false, None),
        (120, 9, false, None),
    ]
    .map(|(width, x, is_button_down, key)| InputFrame {
        size: Size::new(width, 100),
        pointer: [x as f32, 30.0],
        is_button_down,
        key,
    });
    let act = |step: usize, window: usize| {
        let (before, now) = (script[step - 1], script[step]);
        let mut words = format!(
            "windowmove {window} 100 100 windowfocus {window} windowsize {window} {} 100 mousemove {} 130",
            now.size.width,
            now.pointer[0] + 100.0
        );
        if before.is_button_down != now.is_button_down {
            words += if now.is_button_down { " mousedown 1" } else { " mouseup 1" };
        }
        for (verb, key) in [("keyup", before.key), ("keydown", now.key)]
            .into_iter()
            .filter(|_| before.key != now.key)
        {
            words.extend(key.map(|key| format!(" {verb} {}", key as u32 + 9)));
        }
        // The last command needs an answer from the server, so the others have been done by then.
        words += " sleep 0.05 getmouselocation";
        assert!(Command::new("xdotool").args(words.split(' ')).output().unwrap().status.success());
    };
    let real = std::panic::catch_unwind(|| observe!(minifb::Window, script.len(), act));
    Command::new("kill").arg(server.id().to_string()).status().and_then(|_| server.wait()).unwrap();
    let (ours, _) = play(script.into(), || observe!(stand_in::Window, script.len(), |_, _| ()));
    assert_eq!(ours.join("\n"), real.unwrap().join("\n"));
}

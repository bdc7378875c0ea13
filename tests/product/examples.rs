//! The lecture's three programs, in real windows.

use crate::pictures::assert_is_gasket;
use crate::support::*;
use crate::xvfb::{Desktop, wait_for};
use serde_json::Value;
use std::process::Command;

fn start(name: &str) -> Option<Desktop> {
    let mut desktop = Desktop::new()?;
    let built = Command::new(env!("CARGO"))
        .args(["build", "--example", name, "--message-format=json"])
        .output()
        .unwrap();
    let messages = String::from_utf8(built.stdout).unwrap();
    let program = messages.lines().find_map(|line| {
        serde_json::from_str::<Value>(line).unwrap()["executable"].as_str().map(String::from)
    });
    desktop.start(&mut Command::new(program.unwrap()));
    let window = wait_for("the window", || desktop.window());
    desktop.xdotool(&format!("windowmove {window} 0 0 windowfocus {window} mousemove 5 5"));
    Some(desktop)
}

#[test]
fn immediate_shimmers_and_retained_stands_still() {
    for name in ["immediate", "retained"] {
        let Some(mut desktop) = start(name) else { return };
        let first =
            desktop.screen_where("the gasket", |screen| lit(screen).iter().any(|&(_, y)| y > 770));
        assert_is_gasket(&first, [[400.0, 20.0], [20.0, 780.0], [780.0, 780.0]]);
        desktop.xdotool("sleep 0.3");
        desktop.screen_where(name, |screen| (*screen == first) == (name == "retained"));
        desktop.xdotool("keydown Escape sleep 0.5 keyup Escape");
        desktop.quit();
    }
}

#[test]
fn gpu_draws_the_gasket_of_three_clicks() {
    let Some(mut desktop) = has_gl().then(|| start("gpu")).flatten() else { return };
    desktop.xdotool(
        "sleep 1 mousemove 700 90 click 1 mousemove 30 300 click 1 mousemove 500 770 click 1",
    );
    let screen =
        desktop.screen_where("the gasket", |screen| lit(screen).iter().any(|&(_, y)| y > 760));
    assert_is_gasket(&screen, [[700.0, 90.0], [30.0, 300.0], [500.0, 770.0]]);
    desktop.quit();
}

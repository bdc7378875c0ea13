use super::*;
use crate::shell::input::Key;
use rand::{RngExt, SeedableRng, rngs::SmallRng};

fn controls(flags: &str) -> Controls {
    Controls::new(Settings::from_flags(flags).unwrap(), &Carry::default())
}

fn click(controls: &mut Controls, x: f32, y: f32) {
    for input in
        [Input::Move(Vec2::new(x, y)), Input::Press(Button::Left), Input::Release(Button::Left)]
    {
        controls.handle(input);
    }
}

fn type_in(controls: &mut Controls, text: &str) {
    text.chars().for_each(|typed| controls.handle(Input::Key(Key::Char(typed))));
}

#[test]
fn clicks_on_one_line_ask_for_three_new_ones() {
    let mut controls = controls("");
    [(10.0, 10.0), (20.0, 20.0), (90.0, 90.0)]
        .into_iter()
        .for_each(|(x, y)| click(&mut controls, x, y));
    assert!(controls.settings.params.corners.is_none() && controls.clicks.is_empty());
    assert!(controls.notice().unwrap().contains("three new corners"));
}

#[test]
fn corners_land_under_the_clicks_in_a_zoomed_view() {
    let mut controls = controls("--zoom 3 --pan 50,-20");
    let clicks = [Vec2::new(10.0, 10.0), Vec2::new(700.0, 20.0), Vec2::new(90.0, 600.0)];
    clicks.into_iter().for_each(|position| click(&mut controls, position.x, position.y));
    let positions = controls
        .settings
        .params
        .corners()
        .map(|corner| controls.settings.view().transform().apply(corner));
    assert!(positions.iter().zip(clicks).all(|(position, click)| position.distance(click) < 0.01));
}

#[test]
fn the_wheel_keeps_what_is_under_the_pointer_there() {
    let position = Vec2::new(123.0, 654.0);
    let (mut flat, mut field) = (controls(""), controls("--scene mandelbrot"));
    let before = field.settings.params.field().c_at(position.as_dvec2());
    for input in [Input::Move(position), Input::Wheel(5.0)] {
        flat.handle(input);
        field.handle(input);
    }
    assert!(
        flat.settings.zoom > 3.0
            && flat.settings.view().transform().apply(position).distance(position) < 0.01
    );
    assert!(
        field.settings.params.span < 1.0
            && field.settings.params.field().c_at(position.as_dvec2()).distance(before) < 1e-12
    );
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
            controls.notice().is_some_and(|text| text.contains(notice)),
            "{flags}: {:?}",
            controls.notice()
        );
        assert!(controls.settings.check_memory().is_ok());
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
fn whatever_the_user_does_a_command_can_say_it() {
    let mut random = SmallRng::seed_from_u64(5);
    let mut controls = controls("--seed 1");
    let typed: Vec<char> = "123bg+++-- wl0raapn[]h?".chars().collect();
    for _ in 0..5000 {
        let input = match random.random_range(0..10) {
            0 => Input::Key(
                [Key::Tab, Key::Left, Key::Right, Key::Up, Key::Down, Key::PageUp]
                    [random.random_range(0..6)],
            ),
            1 | 2 => Input::Move(Vec2::new(
                random.random_range(-900.0..900.0),
                random.random_range(-900.0..900.0),
            )),
            3 => [
                Input::Press(Button::Left),
                Input::Release(Button::Left),
                Input::Release(Button::Right),
            ][random.random_range(0..3)],
            4 => Input::Wheel(random.random_range(-20.0..30.0)),
            5 => Input::Resize(Size::new(
                random.random_range(1..900),
                random.random_range(1..20_000),
            )),
            _ => Input::Key(Key::Char(typed[random.random_range(0..typed.len())])),
        };
        controls.handle(input);
        controls.settings.advance();
        let command = controls.settings.command();
        let again = Settings::from_flags(command.strip_prefix("gasket").unwrap())
            .unwrap_or_else(|error| panic!("{command}: {error}"));
        assert_eq!(again.command(), command);
        assert_eq!(again.view().camera, controls.settings.view().camera);
    }
}

/// The scene's primitives, computed with no mode and no session.
fn primitives(settings: &Settings) -> Vec<u32> {
    let mut words = Vec::new();
    let scene = settings.scene(&settings.machine());
    scene.stream(0).for_each_batch(&mut |batch| words.extend(batch.words()));
    words
}

#[test]
fn a_control_generates_again_exactly_if_it_changes_the_primitives() {
    type Control = Box<dyn Fn(&mut Controls)>;
    let input = |input: Input| -> Control { Box::new(move |controls| controls.handle(input)) };
    let panel = |edit: fn(&mut Settings)| -> Control {
        Box::new(move |controls| edit(&mut controls.settings))
    };
    let mut all = vec![
        input(Input::Wheel(1.0)),
        input(Input::Resize(Size::new(50, 44))),
        panel(|settings| settings.background = crate::Color::WHITE),
        panel(|settings| settings.point_size = 3),
        panel(|settings| settings.palette = crate::model::Palette::Cycle),
        panel(|settings| settings.params.depth = Some(settings.params.depth())),
        panel(|settings| settings.params.ratio = Some(settings.params.ratio())),
        panel(|settings| {
            if settings.params.scene.has(Param::Color) {
                settings.params.color = Some(crate::Color(0x123456));
            }
        }),
    ];
    let keys = [Key::Left, Key::Up, Key::Function(1), Key::Function(2), Key::Function(11)];
    all.extend(
        keys.into_iter()
            .chain("+- wl0dzh?".chars().map(Key::Char))
            .map(|key| input(Input::Key(key))),
    );

    for scene in crate::scene::SCENES.iter().filter(|scene| !scene.is_field()) {
        for (number, control) in all.iter().enumerate() {
            let mut controls = controls(&format!("--scene {} --size 40x40 --seed 1", scene.name));
            controls.settings.params.points = 50;
            let mut session = crate::session::Session::new(&controls.settings, None).unwrap();
            session.frame(&controls.settings).unwrap();
            let before = primitives(&controls.settings);
            control(&mut controls);
            let has_generated = session.frame(&controls.settings).unwrap().generated > 0;
            let has_changed = primitives(&controls.settings) != before;
            assert_eq!(has_generated, has_changed, "control {number} in {}", scene.name);
        }
    }
}

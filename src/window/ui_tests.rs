use super::super::Carry;
use super::*;
use crate::Settings;

use crate::shell::input::Button;

fn ui(flags: &str) -> Ui {
    let controls = Controls::new(Settings::from_flags(flags).unwrap(), &Carry::default());
    let screen = Screen { size: Size::new(1920, 1080), scale: 1.0 };
    let mut layout = controls.layout(screen.size, 1.0);
    layout.window = layout.wanted_window(screen);
    Ui::new(Box::<shell::HiddenShell>::default(), controls, screen, layout)
}

fn send(ui: &mut Ui, inputs: &[Input]) {
    ui.handle(inputs.iter().copied().map(Event::Input).collect(), &[]);
}

/// Resizes the window, and lets the resize end.
fn resize(ui: &mut Ui, size: Size) {
    send(ui, &[Input::Resize(size)]);
    ui.last_resize.iter_mut().for_each(|time| *time -= 2 * RESIZE_PAUSE);
    send(ui, &[]);
}

#[test]
fn a_resize_back_to_the_first_size_refits_the_picture() {
    let mut ui = ui("--size 600x600");
    let first = ui.layout.window;
    resize(&mut ui, Size::new(1200, 800));
    assert_eq!(ui.controls.settings.params.size, Size::new(800, 800));
    resize(&mut ui, first);
    assert_eq!(ui.controls.settings.params.size, Size::new(600, 600));
}

#[test]
fn a_resize_generates_a_fitted_scene_once_and_any_other_never() {
    for (flags, expected) in [
        ("--scene koch", 1),
        ("--scene menger --depth 1", 0),
        ("--corners 9,9,500,40,90,700 --points 9", 0),
    ] {
        let mut ui = ui(flags);
        let mut session = crate::session::Session::new(&ui.controls.settings, None).unwrap();
        let mut generates =
            |ui: &Ui| u32::from(session.frame(&ui.controls.settings).unwrap().generated > 0);
        generates(&ui);
        let mut count = 0;
        for width in 700..704 {
            send(&mut ui, &[Input::Resize(Size::new(width, 400))]);
            count += generates(&ui);
            // A slow test must not look like a pause.
            ui.last_resize.iter_mut().for_each(|time| *time = Instant::now());
        }
        resize(&mut ui, Size::new(710, 400));
        assert_eq!((count, generates(&ui)), (0, expected), "{flags}");
        assert_eq!(ui.controls.settings.params.size, Size::new(420, 400));
    }
}

#[test]
fn a_window_that_was_tiny_for_a_moment_has_its_view_again() {
    for flags in ["--corners 100,100,700,200,300,600 --zoom 0.7 --pan 5,9", "--zoom 3"] {
        let mut ui = ui(flags);
        let (window, view) = (ui.layout.window, ui.controls.settings.view());
        for size in [Size::new(333, 271), Size::new(20, 20), Size::new(1, 1), window] {
            resize(&mut ui, size);
        }
        assert_eq!(ui.controls.settings.view(), view, "{flags}");
    }
}

#[test]
fn chosen_corners_keep_their_place_in_a_picture_of_half_the_size() {
    let mut ui = ui("--corners 100,100,700,200,300,600");
    resize(&mut ui, Size::new(690, 400));
    assert_eq!(ui.controls.settings.view().pixel_of(Vec2::new(701.0, 201.0)), Some((350, 100)));
}

#[test]
fn a_missed_release_leaves_no_drag_and_no_click() {
    let mut ui = ui("");
    let [start, end] = [10.0, 90.0].map(|at| Input::Move(Vec2::splat(at)));
    send(&mut ui, &[start, Input::Press(Button::Left), Input::Abort, end]);
    assert!(ui.controls.settings.pan == Vec2::ZERO && ui.controls.clicks.is_empty());
    send(&mut ui, &[start, Input::Press(Button::Left), end]);
    assert_eq!(ui.controls.settings.pan, Vec2::splat(-80.0));
}

#[test]
fn the_first_screen_generates_nothing_for_a_resize_or_for_h() {
    let mut ui = ui("--mode all");
    ui.controls.start_tutorial();
    ui.controls.set_first_size(Size::new(300, 300));
    let before = ui.controls.settings.params.geometry();
    resize(&mut ui, Size::new(1900, 1000));
    let fitted = ui.controls.settings.view();
    ui.controls.handle(Input::Key(crate::shell::input::Key::Char('0')));
    assert!(fitted.size.width > 500 && ui.controls.settings.view().camera == fitted.camera);
    ui.controls.handle(Input::Key(crate::shell::input::Key::Char('h')));
    send(&mut ui, &[]);
    assert_eq!(ui.layout.shown().width, 1900 / 3);
    assert!(ui.controls.settings.params.geometry() == before && ui.controls.notice().is_none());
}

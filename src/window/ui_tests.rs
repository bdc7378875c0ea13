use super::super::Carry;
use super::*;
use crate::Settings;
use crate::shell::input::{Button, KeyPress};

/// A window that has no events of its own.
struct NoShell;

impl Shell for NoShell {
    fn poll(&mut self) -> Vec<Event> {
        Vec::new()
    }
    fn show(&mut self, _: &mut Picture) -> Result<()> {
        Ok(())
    }
    fn refresh(&mut self) -> Result<()> {
        Ok(())
    }
    fn is_hidden(&self) -> bool {
        false
    }
    fn resize(&mut self, _: Size) {}
    fn set_title(&mut self, _: &str) {}
}

fn ui(flags: &str) -> Ui {
    let controls = Controls::new(Settings::from_flags(flags).unwrap(), &Carry::default());
    let screen = Screen { size: Size::new(1920, 1080), scale: 1.0 };
    let mut layout = Layout::new(&controls, screen.size, 1.0);
    layout.window = layout.wanted_window(screen);
    Ui::new(Box::new(NoShell), controls, screen, layout)
}

fn send(ui: &mut Ui, inputs: &[Input]) {
    ui.pending.extend(inputs.iter().copied().map(Event::Input));
    ui.read_input(&[]);
}

#[test]
fn a_resize_back_to_the_first_size_refits_the_picture() {
    let mut ui = ui("--size 600x600");
    let first = ui.layout.window;
    send(&mut ui, &[Input::Resize(Size::new(1200, 900))]);
    assert_ne!(ui.controls.settings.params.size, Size::new(600, 600));
    send(&mut ui, &[Input::Resize(first)]);
    assert_eq!(ui.controls.settings.params.size, Size::new(600, 600));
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
fn only_a_command_interrupts_a_labs_frame_and_it_is_not_lost() {
    let mut ui = ui("");
    ui.pending.push(Event::Input(Input::Move(Vec2::ONE)));
    assert!(!ui.keep_alive());
    ui.pending.push(Event::KeyPress(KeyPress { typed: Some('h'), ..KeyPress::default() }));
    assert!(ui.keep_alive() && ui.controls.shows_hud);
    ui.read_input(&[]);
    assert!(!ui.controls.shows_hud);
}

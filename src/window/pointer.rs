//! What the pointer does in a picture: a drag, a click or a turn of the wheel.

use super::controls::{Controls, zoom};
use crate::scene::Param;
use crate::shell::input::{Button, Input};
use glam::Vec2;

/// A press that moves less far than this is a click, and not a drag.
const DRAG_THRESHOLD: f32 = 4.0;
const ZOOM_PER_NOTCH: f32 = 1.25;

#[derive(Default)]
pub struct Pointer {
    /// In the picture's pixels.
    position: Vec2,
    state: State,
}

#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    Free,
    Pressed(Vec2),
    Dragging,
}

impl Pointer {
    pub fn handle(&mut self, input: Input, controls: &mut Controls) {
        let Controls { settings, notice, framing, .. } = controls;
        let scene = settings.params.scene;
        match input {
            Input::Move(position) => {
                if let Some(distance) = self.move_to(position) {
                    settings.drag(distance);
                }
            }
            Input::Press(Button::Left) => self.state = State::Pressed(self.position),
            Input::Release(Button::Left) => match std::mem::take(&mut self.state) {
                State::Pressed(at) if scene.is_field() => zoom::to(at, 2.0, settings, notice),
                State::Pressed(at) if scene.has(Param::Corners) => {
                    framing.add_corner(at, settings, notice)
                }
                _ => {}
            },
            Input::Release(Button::Right) if scene.is_field() => {
                zoom::to(self.position, 0.5, settings, notice)
            }
            Input::Abort => self.state = State::Free,
            Input::Wheel(notches) => {
                let factor = ZOOM_PER_NOTCH.powf(notches.clamp(-10.0, 10.0));
                zoom::around(self.position, factor, settings, notice);
            }
            _ => {}
        }
    }

    /// Returns how far the picture is dragged, if it is.
    fn move_to(&mut self, position: Vec2) -> Option<Vec2> {
        let last = std::mem::replace(&mut self.position, position);
        let from = match self.state {
            State::Pressed(start) if start.distance(position) > DRAG_THRESHOLD => start,
            State::Dragging => last,
            _ => return None,
        };
        self.state = State::Dragging;
        Some(position - from)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Settings;

    fn controls(flags: &str) -> Controls {
        Controls::new(Settings::from_flags(flags).unwrap())
    }

    fn send(controls: &mut Controls, inputs: &[Input]) {
        let mut pointer = Pointer::default();
        inputs.iter().for_each(|&input| pointer.handle(input, controls));
    }

    fn click(controls: &mut Controls, x: f32, y: f32) {
        let there = Input::Move(Vec2::new(x, y));
        send(controls, &[there, Input::Press(Button::Left), Input::Release(Button::Left)]);
    }

    #[test]
    fn clicks_on_one_line_ask_for_three_new_ones() {
        let mut controls = controls("");
        [(10.0, 10.0), (20.0, 20.0), (90.0, 90.0)]
            .into_iter()
            .for_each(|(x, y)| click(&mut controls, x, y));
        assert!(controls.settings.params.corners.is_none() && controls.framing.clicks.is_empty());
        assert!(controls.notice.text().unwrap().contains("three new corners"));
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
        assert!(
            positions.iter().zip(clicks).all(|(position, click)| position.distance(click) < 0.01)
        );
    }

    #[test]
    fn the_wheel_keeps_what_is_under_the_pointer_there() {
        let position = Vec2::new(123.0, 654.0);
        let (mut flat, mut field) = (controls(""), controls("--scene mandelbrot"));
        let before = field.settings.params.field().c_at(position.as_dvec2());
        for controls in [&mut flat, &mut field] {
            send(controls, &[Input::Move(position), Input::Wheel(5.0)]);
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
}

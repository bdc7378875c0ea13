//! Sends each input of the pointer to the panel, and to the picture that it is meant for.

use super::controls::Controls;
use super::gui::Gui;
use super::layout::Layout;
use super::pointer::Pointer;
use crate::shell::input::Input;
use glam::Vec2;

pub struct Router {
    /// In the window's pixels.
    position: Vec2,
    capture: Capture,
    pointer: Pointer,
}

/// What gets the pointer's events while a button is down.
#[derive(Clone, Copy, PartialEq)]
enum Capture {
    None,
    Pane(u32),
    Panel,
}

impl Router {
    pub fn new() -> Self {
        Self { position: Vec2::NEG_ONE, capture: Capture::None, pointer: Pointer::default() }
    }

    /// Returns the pixel of the picture that the pointer is on, if it is on one.
    pub fn route(
        &mut self,
        input: Input,
        layout: &Layout,
        gui: &mut Gui,
        controls: &mut Controls,
    ) -> Option<Vec2> {
        if let Input::Move(position) = input {
            self.position = position;
        }
        let in_points = self.position / layout.pixels_per_point();
        let pane = match self.capture {
            Capture::None if !gui.covers(in_points) => layout.pane_at(self.position),
            Capture::Pane(pane) => Some(pane),
            _ => None,
        };
        gui.point(input, in_points);
        let hovered = pane.map(|pane| layout.in_picture(self.position, pane));
        if let Some(in_picture) = hovered {
            controls.edit(|controls| {
                self.pointer.handle(Input::Move(in_picture), controls);
                if !matches!(input, Input::Move(_)) {
                    self.pointer.handle(input, controls);
                }
            });
        }
        match input {
            Input::Press(_) => self.capture = pane.map_or(Capture::Panel, Capture::Pane),
            Input::Release(_) | Input::Abort => self.capture = Capture::None,
            _ => {}
        }
        hovered
    }

    /// Whether a button is down, as far as the window knows.
    pub fn is_pressed(&self) -> bool {
        self.capture != Capture::None
    }
}

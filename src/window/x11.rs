//! What the two window libraries leave undone on X11, asked of the server directly.

use super::input::{Button, Input};
use glam::Vec2;
use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xinput::{
    ButtonPressEvent, ConnectionExt as _, Device, EventMask, XIEventMask,
};
use x11rb::protocol::xproto::{ConnectionExt as _, InputFocus};
use x11rb::rust_connection::RustConnection;

/// A second connection, about one window.
pub struct Link {
    connection: RustConnection,
    window: u32,
}

impl Link {
    pub fn new(window: u32) -> Option<Self> {
        Some(Self { connection: x11rb::connect(None).ok()?.0, window })
    }

    /// With no window manager, as on a bare VNC or Xvfb server, nobody gives out the keyboard
    /// focus, and winit hears no keys without it.
    pub fn take_unclaimed_focus(&self) -> Option<()> {
        let focus = self.connection.get_input_focus().ok()?.reply().ok()?.focus;
        let root = self.connection.query_tree(self.window).ok()?.reply().ok()?.root;
        if [InputFocus::NONE.into(), InputFocus::POINTER_ROOT.into(), root].contains(&focus) {
            self.connection
                .set_input_focus(InputFocus::POINTER_ROOT, self.window, x11rb::CURRENT_TIME)
                .ok()?
                .check()
                .ok()?;
        }
        Some(())
    }

    /// The corner of the window's frame on the screen. minifb's own answer counts it twice.
    pub fn position(&self) -> Option<(i32, i32)> {
        let mut outermost = self.window;
        loop {
            let tree = self.connection.query_tree(outermost).ok()?.reply().ok()?;
            if tree.parent == tree.root {
                let place = self.connection.get_geometry(outermost).ok()?.reply().ok()?;
                return Some((place.x.into(), place.y.into()));
            }
            outermost = tree.parent;
        }
    }

    /// Starts hearing the pointer, or returns `None` if the server has no XInput 2.
    ///
    /// minifb tells only whether a button is down now, so a tap that begins and ends between
    /// two frames would be lost. These events have each press, and where it was.
    pub fn hearing_the_pointer(self) -> Option<Self> {
        self.connection.xinput_xi_query_version(2, 0).ok()?.reply().ok()?;
        let events = XIEventMask::BUTTON_PRESS | XIEventMask::BUTTON_RELEASE | XIEventMask::MOTION;
        let mask = EventMask { deviceid: Device::ALL_MASTER.into(), mask: vec![events] };
        self.connection.xinput_xi_select_events(self.window, &[mask]).ok()?.check().ok()?;
        Some(self)
    }

    pub fn pointer_inputs(&self) -> Vec<Input> {
        // Coordinates have 16 bits after the point.
        let moved = |event: &ButtonPressEvent| {
            Input::Move(Vec2::new((event.event_x >> 16) as f32, (event.event_y >> 16) as f32))
        };
        let mut inputs = Vec::new();
        while let Ok(Some(event)) = self.connection.poll_for_event() {
            let (event, action) = match &event {
                Event::XinputMotion(event) => (event, None),
                Event::XinputButtonPress(event) => match event.detail {
                    4 => (event, Some(Input::Wheel(1.0))),
                    5 => (event, Some(Input::Wheel(-1.0))),
                    number => (event, button(number).map(Input::Press)),
                },
                Event::XinputButtonRelease(event) => {
                    (event, button(event.detail).map(Input::Release))
                }
                _ => continue,
            };
            inputs.extend(std::iter::once(moved(event)).chain(action));
        }
        inputs
    }
}

fn button(number: u32) -> Option<Button> {
    match number {
        1 => Some(Button::Left),
        3 => Some(Button::Right),
        _ => None,
    }
}

//! Pointer events for a minifb window, straight from the X server.
//!
//! minifb tells only whether a button is down now, so a tap that begins and ends between two
//! frames would be lost. XInput lets a second connection hear each press, and where it was.

use super::input::{Button, Input};
use glam::Vec2;
use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xinput::{ButtonPressEvent, ConnectionExt, Device, EventMask, XIEventMask};
use x11rb::rust_connection::RustConnection;

pub struct Pointer(RustConnection);

impl Pointer {
    /// `None` if the server has no XInput 2. minifb's own view of the pointer then has to do.
    pub fn listen(window: u32) -> Option<Self> {
        let (connection, _) = x11rb::connect(None).ok()?;
        connection.xinput_xi_query_version(2, 0).ok()?.reply().ok()?;
        let events = XIEventMask::BUTTON_PRESS | XIEventMask::BUTTON_RELEASE | XIEventMask::MOTION;
        let mask = EventMask { deviceid: Device::ALL_MASTER.into(), mask: vec![events] };
        connection.xinput_xi_select_events(window, &[mask]).ok()?.check().ok()?;
        Some(Self(connection))
    }

    pub fn inputs(&self) -> Vec<Input> {
        // Coordinates have 16 bits after the point.
        let moved = |event: &ButtonPressEvent| {
            Input::Move(Vec2::new((event.event_x >> 16) as f32, (event.event_y >> 16) as f32))
        };
        let mut inputs = Vec::new();
        while let Ok(Some(event)) = self.0.poll_for_event() {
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

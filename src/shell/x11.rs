//! What the two window libraries do not provide on X11, asked of the server directly.

use super::{Screen, code_of};
use crate::Size;
use crate::shell::input::{Button, Input, KeyPress, ShellEvent};
use glam::Vec2;
use winit::keyboard::KeyCode;
use x11rb::connection::Connection;
use x11rb::protocol::Event as XEvent;
use x11rb::protocol::randr::ConnectionExt as _;
use x11rb::protocol::screensaver::ConnectionExt as _;
use x11rb::protocol::xinput::{
    ButtonPressEvent, ConnectionExt as _, Device, EventMask, KeyPressEvent, XIEventMask,
};
use x11rb::protocol::xproto::{
    self, AtomEnum, ClientMessageEvent, ConfigureWindowAux, ConnectionExt as _, InputFocus,
    MapState,
};
use x11rb::rust_connection::RustConnection;

/// A second connection, about one window.
pub struct Native {
    connection: RustConnection,
    window: u32,
}

pub fn screen() -> Option<Screen> {
    let (connection, number) = x11rb::connect(None).ok()?;
    let whole = connection.setup().roots.get(number)?.clone();
    let monitors =
        connection.randr_get_monitors(whole.root, true).ok().and_then(|asked| asked.reply().ok());
    let monitor = monitors
        .and_then(|reply| reply.monitors.into_iter().rev().max_by_key(|monitor| monitor.primary));
    let (width, height) = monitor
        .map_or((whole.width_in_pixels, whole.height_in_pixels), |monitor| {
            (monitor.width, monitor.height)
        });

    // The same two sources as winit has, in the same order.
    let resources = x11rb::resource_manager::new_from_default(&connection).ok();
    let dpi = resources.and_then(|resources| resources.get_value::<f32>("Xft.dpi", "").ok()?);
    let forced =
        std::env::var("WINIT_X11_SCALE_FACTOR").ok().and_then(|factor| factor.parse().ok());
    let scale = forced
        .or(dpi.map(|dpi| dpi / 96.0))
        .filter(|scale| (0.5..=8.0).contains(scale))
        .unwrap_or(1.0);

    // A window manager says how much its bars leave. Without one, windows have no frames either.
    let native = Native { connection, window: whole.root };
    Some(match native.property("_NET_WORKAREA")[..] {
        [_, _, across, down, ..] => {
            Screen::framed(across.min(width.into()), down.min(height.into()), scale)
        }
        _ => Screen { size: Size::new(width.into(), height.into()), scale },
    })
}

impl Native {
    /// Keys that another program sends to the window reach minifb alone.
    pub const LEAVES_SOME_KEYS: bool = true;

    pub fn about(window: u32) -> Option<Self> {
        Some(Self { connection: x11rb::connect(None).ok()?.0, window })
    }

    /// Starts listening to the pointer and the keys, or returns `None` if the server has no XInput
    /// 2.
    ///
    /// minifb tells only whether a button is down now, so a tap that begins and ends between
    /// two frames would be lost. These events have each press, and where it was.
    pub fn attach(window: &minifb::Window) -> Option<Self> {
        let native = Self::about(window.get_window_handle() as u32)?;
        native.connection.xinput_xi_query_version(2, 0).ok()?.reply().ok()?;
        let events = XIEventMask::BUTTON_PRESS
            | XIEventMask::BUTTON_RELEASE
            | XIEventMask::MOTION
            | XIEventMask::KEY_PRESS;
        let mask = EventMask { deviceid: Device::ALL_MASTER.into(), mask: vec![events] };
        native.connection.xinput_xi_select_events(native.window, &[mask]).ok()?.check().ok()?;
        Some(native)
    }

    /// With no window manager, as on a bare VNC or Xvfb server, nobody gives out the keyboard
    /// focus, and winit receives no keys without it.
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

    /// minifb's own size is in pixels here.
    pub fn measure(&self) -> Option<(Size, f32)> {
        None
    }

    pub fn resize(&self, size: Size) {
        let change = ConfigureWindowAux::new().width(size.width).height(size.height);
        let _ = self.connection.configure_window(self.window, &change).map(|asked| asked.check());
    }

    /// Asks the window manager. With none, the window simply takes the size of the screen.
    pub fn set_full_screen(&self, is_full: bool) {
        let ask = || {
            let root = self.connection.query_tree(self.window).ok()?.reply().ok()?.root;
            let [state, full] =
                ["_NET_WM_STATE", "_NET_WM_STATE_FULLSCREEN"].map(|it| self.atom(it));
            let message =
                ClientMessageEvent::new(32, self.window, state?, [is_full.into(), full?, 0, 1, 0]);
            let mask =
                xproto::EventMask::SUBSTRUCTURE_REDIRECT | xproto::EventMask::SUBSTRUCTURE_NOTIFY;
            self.connection.send_event(false, root, mask, message).ok()?.check().ok()?;
            if is_full && Self::about(root)?.property("_NET_SUPPORTING_WM_CHECK").is_empty() {
                let Size { width, height } = screen()?.size;
                let whole = ConfigureWindowAux::new().x(0).y(0).width(width).height(height);
                self.connection.configure_window(self.window, &whole).ok()?.check().ok()?;
            }
            Some(())
        };
        ask().unwrap_or_default()
    }

    pub fn is_hidden(&self) -> bool {
        let attributes = self
            .connection
            .get_window_attributes(self.window)
            .ok()
            .and_then(|asked| asked.reply().ok());
        // A compositor keeps a minimised window mapped, and marks it.
        attributes.is_some_and(|attributes| attributes.map_state != MapState::VIEWABLE)
            || self
                .atom("_NET_WM_STATE_HIDDEN")
                .is_some_and(|hidden| self.property("_NET_WM_STATE").contains(&hidden))
    }

    fn atom(&self, name: &str) -> Option<u32> {
        Some(self.connection.intern_atom(false, name.as_bytes()).ok()?.reply().ok()?.atom)
    }

    fn property(&self, name: &str) -> Vec<u32> {
        let read = |atom: u32| {
            self.connection
                .get_property(false, self.window, atom, AtomEnum::ANY, 0, 32)
                .ok()?
                .reply()
                .ok()
        };
        self.atom(name)
            .and_then(read)
            .and_then(|reply| Some(reply.value32()?.collect()))
            .unwrap_or_default()
    }

    pub fn events(&self) -> Vec<ShellEvent> {
        // Coordinates have 16 bits after the point.
        let moved = |event: &ButtonPressEvent| {
            Input::Move(Vec2::new((event.event_x >> 16) as f32, (event.event_y >> 16) as f32))
        };
        let mut events = Vec::new();
        while let Ok(Some(event)) = self.connection.poll_for_event() {
            let (event, action) = match &event {
                XEvent::XinputKeyPress(event) => {
                    events.extend(self.key_press(event).map(ShellEvent::KeyPress));
                    continue;
                }
                XEvent::XinputMotion(event) => (event, None),
                XEvent::XinputButtonPress(event) => match event.detail {
                    4 => (event, Some(Input::Wheel(1.0))),
                    5 => (event, Some(Input::Wheel(-1.0))),
                    number => (event, button(number).map(Input::Press)),
                },
                XEvent::XinputButtonRelease(event) => {
                    (event, button(event.detail).map(Input::Release))
                }
                _ => continue,
            };
            events.extend(std::iter::once(moved(event)).chain(action).map(ShellEvent::Input));
        }
        events
    }

    fn key_press(&self, event: &KeyPressEvent) -> Option<KeyPress> {
        let [shift, control, num_lock, alt_gr] =
            [0, 2, 4, 7].map(|bit| event.mods.effective >> bit & 1 == 1);
        let symbols = self
            .connection
            .get_keyboard_mapping(event.detail.try_into().ok()?, 1)
            .ok()?
            .reply()
            .ok()?
            .keysyms;
        // The list has a pair for the first layout, one for the second, and one for AltGr.
        let pair = if alt_gr { 4 } else { 2 * usize::from(event.group.effective == 1) };
        let is_keypad = symbols.get(1).is_some_and(|symbol| (0xffac..=0xffb9).contains(symbol));
        let level = usize::from(shift != (is_keypad && num_lock));
        let symbol = [pair + level, pair, 0]
            .into_iter()
            .find_map(|k| symbols.get(k).filter(|&&symbol| symbol != 0))?;
        let (named, typed) = match *symbol {
            ascii @ 0x20..=0x7e => (None, char::from_u32(ascii)),
            keypad @ 0xffaa..=0xffb9 => (None, char::from_u32(keypad - 0xff80)),
            0xff1b => (Some(KeyCode::Escape), None),
            0xff08 => (Some(KeyCode::Backspace), None),
            _ => (None, None),
        };
        Some(KeyPress {
            code: named.or(code_of(event.detail.checked_sub(8)?)),
            typed,
            shift,
            command: control,
        })
    }
}

/// The X server's screen saver stays off until this connection is closed.
pub struct Awake {
    _connection: RustConnection,
}

impl Awake {
    pub fn new() -> Option<Self> {
        let (connection, _) = x11rb::connect(None).ok()?;
        connection.screensaver_suspend(1).ok()?.check().ok()?;
        Some(Self { _connection: connection })
    }
}

fn button(number: u32) -> Option<Button> {
    match number {
        1 => Some(Button::Left),
        3 => Some(Button::Right),
        _ => None,
    }
}

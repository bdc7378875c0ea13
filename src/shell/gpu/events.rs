//! winit's events, in our terms.

use crate::shell::input::{Button, Input, KeyPress, ShellEvent};
use crate::shell::rules;
use glam::Vec2;
use winit::application::ApplicationHandler;
use winit::event::{DeviceEvent, DeviceId, KeyEvent, MouseButton, MouseScrollDelta, WindowEvent};
use winit::event_loop::ActiveEventLoop;
use winit::keyboard::{Key, KeyCode, ModifiersState, NamedKey, PhysicalKey};
use winit::window::WindowId;

#[derive(Default)]
pub struct EventQueue {
    pub events: Vec<ShellEvent>,
    /// The system wants the window shown again.
    pub needs_redraw: bool,
    pub is_occluded: bool,
    /// The window's pixels to a point.
    pub scale: f64,
    modifiers: ModifiersState,
    /// Over VNC and the like, X11 sends a notch of the wheel as a press and a release of a
    /// button, and winit reports a notch for each. This is set while the release comes through.
    is_wheel_release: bool,
}

impl ApplicationHandler for EventQueue {
    fn resumed(&mut self, _: &ActiveEventLoop) {}

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let is_echo = matches!(event, WindowEvent::MouseWheel { .. })
            && std::mem::take(&mut self.is_wheel_release);
        match event {
            WindowEvent::RedrawRequested => self.needs_redraw = true,
            WindowEvent::Occluded(is_occluded) => self.is_occluded = is_occluded,
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            // On X11 winit guesses at a scale that the desktop does not state, and we do not.
            WindowEvent::ScaleFactorChanged { scale_factor, .. } if !cfg!(x11) => {
                self.events.push(ShellEvent::Scale(scale_factor as f32))
            }
            // A synthetic press is a key that was already down when the window got the focus.
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. }
                if event.state.is_pressed() =>
            {
                self.events.push(ShellEvent::KeyPress(key_press(&event, self.modifiers)))
            }
            other => self
                .events
                .extend(translate(other, self.scale).filter(|_| !is_echo).map(ShellEvent::Input)),
        }
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let DeviceEvent::Button { button: 4..=7, state } = event {
            self.is_wheel_release = cfg!(x11) && !state.is_pressed();
        }
    }
}

fn translate(event: WindowEvent, scale: f64) -> Option<Input> {
    Some(match event {
        WindowEvent::CloseRequested | WindowEvent::Destroyed => Input::Close,
        WindowEvent::CursorMoved { position, .. } => {
            Input::Move(Vec2::new(position.x as f32, position.y as f32).floor())
        }
        WindowEvent::MouseWheel { delta: MouseScrollDelta::LineDelta(_, notches), .. } => {
            Input::Wheel(notches)
        }
        WindowEvent::MouseWheel { delta: MouseScrollDelta::PixelDelta(pixels), .. } => {
            Input::Wheel(rules::notches(pixels.y, scale))
        }
        WindowEvent::MouseInput { state, button, .. } => {
            let button = match button {
                MouseButton::Left => Button::Left,
                MouseButton::Right => Button::Right,
                _ => return None,
            };
            if state.is_pressed() { Input::Press(button) } else { Input::Release(button) }
        }
        _ => return None,
    })
}

fn key_press(event: &KeyEvent, modifiers: ModifiersState) -> KeyPress {
    let code = match (&event.logical_key, event.physical_key) {
        (Key::Named(NamedKey::Escape), _) => Some(KeyCode::Escape),
        (Key::Named(NamedKey::Backspace), _) => Some(KeyCode::Backspace),
        (_, PhysicalKey::Code(code)) => Some(code),
        _ => None,
    };
    let typed = event
        .logical_key
        .to_text()
        .and_then(|text| text.chars().next())
        .filter(|c| !c.is_control());
    let command = modifiers.super_key() || (modifiers.control_key() && !modifiers.alt_key());
    KeyPress { code, typed, shift: modifiers.shift_key(), command }
}

//! The window of gpu mode: winit has the events, and glium puts the mode's texture on the screen.

use super::input::{Button, Input, Key};
use super::ui::{Shell, TITLE};
use crate::gl::{self, Context, Gl, Program, Windowed, failure};
use crate::session::hop::Sprite;
use crate::{Picture, Result, Settings, Size};
use glam::Vec2;
use glium::backend::Backend;
use glium::index::{NoIndices, PrimitiveType};
use glium::texture::{MipmapsOption, RawImage2d};
use glium::uniforms::{MagnifySamplerFilter, MinifySamplerFilter};
use glium::vertex::EmptyVertexAttributes;
use glium::{Blend, DrawParameters, Frame, Surface, Texture2d, uniform};
use std::rc::Rc;
use std::time::Duration;
use winit::application::ApplicationHandler;
use winit::dpi::{PhysicalPosition, PhysicalSize};
use winit::event::{
    DeviceEvent, DeviceId, ElementState, KeyEvent, MouseButton, MouseScrollDelta, WindowEvent,
};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::{self, NamedKey};
use winit::platform::pump_events::EventLoopExtPumpEvents;
use winit::window::{Window, WindowId};

pub struct GlShell {
    // Fields are dropped in order, and each needs those after it.
    program: Program,
    context: Context,
    windowed: Rc<Windowed>,
    events: EventLoop<()>,
    size: Size,
    inbox: Inbox,
}

impl GlShell {
    pub fn open(settings: &Settings, position: Option<(i32, i32)>) -> Result<(Self, Context)> {
        let size = settings.recipe.size;
        let mut attributes = Window::default_attributes()
            .with_title(TITLE)
            .with_inner_size(PhysicalSize::new(size.width, size.height));
        attributes.position = position.map(|place| PhysicalPosition::<i32>::from(place).into());
        let (events, windowed, context) = gl::open_window(attributes)?;
        #[cfg(x11)]
        if let Some(link) = super::x11::Link::new(u64::from(windowed.window.id()) as u32) {
            link.take_unclaimed_focus();
        }
        let context = context.with_shaders(settings.shaders.as_deref());
        let program = context.built_in_program("screen.vert", "screen.frag", "")?;
        Ok((
            Self {
                program,
                context: context.clone(),
                windowed,
                events,
                size,
                inbox: Inbox::default(),
            },
            context,
        ))
    }

    /// Copies `texture` so that its first texel is at `from` and its last at `to`, in pixels.
    fn copy(
        &self,
        frame: &mut Frame,
        texture: &Texture2d,
        [from, to]: [Vec2; 2],
        blend: Blend,
    ) -> Result<()> {
        let [from, to] = [from, to]
            .map(|place| (place / self.size.as_vec2() * 2.0 - 1.0) * Vec2::new(1.0, -1.0));
        let image = texture
            .sampled()
            .minify_filter(MinifySamplerFilter::Nearest)
            .magnify_filter(MagnifySamplerFilter::Nearest);
        let uniforms = uniform! { area: [from.x, from.y, to.x, to.y], image: image };
        let parameters = DrawParameters { blend, ..DrawParameters::default() };
        let drawn = frame.draw(
            EmptyVertexAttributes { len: 4 },
            NoIndices(PrimitiveType::TriangleStrip),
            &self.program.0,
            &uniforms,
            &parameters,
        );
        drawn.map_err(|error| failure("showing the picture", error))
    }

    fn compose(&self, frame: &mut Frame, gl: Option<&Gl>, sprites: &[Sprite]) -> Result<()> {
        frame.clear_color(0.0, 0.0, 0.0, 1.0);
        if let Some(Ok(target)) = gl.map(Gl::target) {
            let size = target.size.as_vec2();
            let corners = if target.top_row_first.get() {
                [Vec2::ZERO, size]
            } else {
                [size * Vec2::Y, size * Vec2::X]
            };
            self.copy(frame, &target.texture, corners, Blend::default())?;
        }
        for sprite in sprites {
            let image = RawImage2d::from_raw_rgba(
                sprite.pixels.as_flattened().to_vec(),
                (sprite.size.width, sprite.size.height),
            );
            let texture =
                Texture2d::with_mipmaps(&self.context.glium, image, MipmapsOption::NoMipmap)
                    .map_err(|error| failure("showing the HUD", error))?;
            let corner = sprite.corner.as_vec2();
            self.copy(
                frame,
                &texture,
                [corner, corner + sprite.size.as_vec2() * sprite.scale as f32],
                Blend::alpha_blending(),
            )?;
        }
        Ok(())
    }
}

impl Shell for GlShell {
    fn poll(&mut self) -> Vec<Input> {
        self.events.pump_app_events(Some(Duration::ZERO), &mut self.inbox);
        let inputs = std::mem::take(&mut self.inbox.inputs);
        for input in &inputs {
            if let Input::Resize(size) = *input {
                self.size = size;
                self.windowed.resize((size.width, size.height));
            }
        }
        inputs
    }

    fn show(&mut self, _picture: &Picture, gl: Option<&Gl>, sprites: &[Sprite]) -> Result<()> {
        let mut frame = Frame::new(
            self.context.glium.clone(),
            (self.size.width.max(1), self.size.height.max(1)),
        );
        let composed = self.compose(&mut frame, gl, sprites);
        frame.finish().map_err(|error| failure("showing the picture", error))?;
        // Or the next frame's stopwatch would be charged for this work.
        self.context.glium.finish();
        composed
    }

    fn set_title(&mut self, title: &str) {
        self.windowed.window.set_title(title);
    }

    fn position(&self) -> Option<(i32, i32)> {
        self.windowed.window.outer_position().ok().map(Into::into)
    }
}

#[derive(Default)]
struct Inbox {
    inputs: Vec<Input>,
    /// Over VNC and the like, X11 sends a notch of the wheel as a press and a release of a
    /// button, and winit reports a notch for each. This is set while the release comes through.
    is_wheel_release: bool,
}

impl ApplicationHandler for Inbox {
    fn resumed(&mut self, _: &ActiveEventLoop) {}

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let is_echo = matches!(event, WindowEvent::MouseWheel { .. })
            && std::mem::take(&mut self.is_wheel_release);
        self.inputs.extend(translate(event).filter(|_| !is_echo));
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let DeviceEvent::Button { button: 4..=7, state } = event {
            self.is_wheel_release = cfg!(x11) && !state.is_pressed();
        }
    }
}

fn translate(event: WindowEvent) -> Option<Input> {
    Some(match event {
        WindowEvent::CloseRequested | WindowEvent::Destroyed => Input::Close,
        WindowEvent::Resized(size) => Input::Resize(Size::new(size.width, size.height)),
        WindowEvent::CursorMoved { position, .. } => {
            Input::Move(Vec2::new(position.x as f32, position.y as f32).floor())
        }
        WindowEvent::MouseWheel { delta: MouseScrollDelta::LineDelta(_, notches), .. } => {
            Input::Wheel(notches)
        }
        WindowEvent::MouseWheel { delta: MouseScrollDelta::PixelDelta(pixels), .. } => {
            Input::Wheel(pixels.y as f32 / 40.0)
        }
        WindowEvent::MouseInput { state, button, .. } => {
            let button = match button {
                MouseButton::Left => Button::Left,
                MouseButton::Right => Button::Right,
                _ => return None,
            };
            if state.is_pressed() { Input::Press(button) } else { Input::Release(button) }
        }
        // A synthetic press is a key that was already down when the window got the focus.
        WindowEvent::KeyboardInput {
            event: KeyEvent { state: ElementState::Pressed, logical_key, .. },
            is_synthetic: false,
            ..
        } => Input::Key(match logical_key {
            keyboard::Key::Character(typed) => Key::Char(typed.chars().next()?),
            keyboard::Key::Named(NamedKey::Space) => Key::Char(' '),
            keyboard::Key::Named(NamedKey::Escape) => Key::Escape,
            keyboard::Key::Named(NamedKey::Tab) => Key::Tab,
            keyboard::Key::Named(NamedKey::ArrowLeft) => Key::Left,
            keyboard::Key::Named(NamedKey::ArrowRight) => Key::Right,
            keyboard::Key::Named(NamedKey::ArrowUp) => Key::Up,
            keyboard::Key::Named(NamedKey::ArrowDown) => Key::Down,
            keyboard::Key::Named(NamedKey::PageUp) => Key::PageUp,
            keyboard::Key::Named(NamedKey::PageDown) => Key::PageDown,
            _ => return None,
        }),
        _ => return None,
    })
}

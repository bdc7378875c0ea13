//! Lab 14: a whole program on glium and winit. Read README.md in this folder first.

use glium::backend::{Facade, glutin::SimpleWindowBuilder};
use glium::index::{NoIndices, PrimitiveType};
use glium::{Blend, BlendingFunction, DrawParameters, LinearBlendingFactor};
use glium::{Program, Surface, VertexBuffer, implement_vertex, uniform};
use std::error::Error;
use winit::event::{Event, MouseButton, WindowEvent};
use winit::event_loop::EventLoop;

/// A place in pixels from the top left, and red, green and blue from 0 to 1.
pub type Dot = ([f32; 2], [f32; 3]);

#[derive(Clone, Copy)]
struct Vertex {
    position: [f32; 2],
    color: [f32; 3],
}
implement_vertex!(Vertex, position, color);

/// Task 2. Moves a dot by the pan, takes it to clip space, and hands its colour on.
const VERTEX_SHADER: &str = "
    #version 330 core
    in vec2 position;
    in vec3 color;
    uniform vec2 size;
    uniform vec2 pan;
    out vec3 light;
    void main() {
        vec2 unit = (position + pan) / size;
        gl_Position = vec4(2.0 * unit.x - 1.0, 1.0 - 2.0 * unit.y, 0.0, 1.0);
        light = color;
    }";

/// Task 2.
const FRAGMENT_SHADER: &str = "
    #version 330 core
    in vec3 light;
    out vec4 pixel;
    void main() {
        pixel = vec4(light, 1.0);
    }";

/// What lives on the GPU.
pub struct Renderer {
    buffer: VertexBuffer<Vertex>,
    program: Program,
}

impl Renderer {
    /// Task 3. Uploads the dots, and compiles the shaders.
    pub fn new(display: &impl Facade, dots: &[Dot]) -> Result<Self, Box<dyn Error>> {
        let vertices: Vec<Vertex> =
            dots.iter().map(|&(position, color)| Vertex { position, color }).collect();
        let buffer = VertexBuffer::new(display, &vertices)?;
        let program = Program::from_source(display, VERTEX_SHADER, FRAGMENT_SHADER, None)?;
        Ok(Self { buffer, program })
    }

    /// Tasks 4 and 5. One frame: the dots on black, each moved by `pan`.
    pub fn draw(
        &self,
        target: &mut impl Surface,
        pan: [f32; 2],
        point_size: f32,
    ) -> Result<(), Box<dyn Error>> {
        let (width, height) = target.get_dimensions();
        let uniforms = uniform! { size: [width as f32, height as f32], pan: pan };
        let add = BlendingFunction::Addition {
            source: LinearBlendingFactor::One,
            destination: LinearBlendingFactor::One,
        };
        let parameters = DrawParameters {
            point_size: Some(point_size),
            blend: Blend { color: add, ..Blend::default() },
            ..DrawParameters::default()
        };
        target.clear_color(0.0, 0.0, 0.0, 1.0);
        let points = NoIndices(PrimitiveType::Points);
        target.draw(&self.buffer, points, &self.program, &uniforms, &parameters)?;
        Ok(())
    }
}

/// What the pointer has done so far.
#[derive(Default)]
pub struct Drag {
    /// How far the picture has been dragged in all, in pixels.
    pub pan: [f32; 2],
    pointer: [f32; 2],
    is_held: bool,
}

impl Drag {
    /// Task 6. While the left button is held, the picture moves with the pointer.
    pub fn handle(&mut self, event: &WindowEvent) {
        match event {
            WindowEvent::MouseInput { button: MouseButton::Left, state, .. } => {
                self.is_held = state.is_pressed();
            }
            WindowEvent::CursorMoved { position, .. } => {
                let now = [position.x as f32, position.y as f32];
                if self.is_held {
                    self.pan[0] += now[0] - self.pointer[0];
                    self.pan[1] += now[1] - self.pointer[1];
                }
                self.pointer = now;
            }
            _ => {}
        }
    }
}

/// The gasket, with each dot moving halfway to its corner's colour as well as to its place.
fn gasket() -> Vec<Dot> {
    let corners: [Dot; 3] = [
        ([400.0, 20.0], [0.2, 0.0, 0.0]),
        ([20.0, 580.0], [0.0, 0.2, 0.0]),
        ([780.0, 580.0], [0.0, 0.0, 0.3]),
    ];
    let (mut place, mut color) = corners[0];
    let hop = |_| {
        let corner = corners[rand::random_range(0..3)];
        place = [0, 1].map(|k| (place[k] + corner.0[k]) / 2.0);
        color = [0, 1, 2].map(|k| (color[k] + corner.1[k]) / 2.0);
        (place, color)
    };
    (0..50_000).map(hop).collect()
}

pub fn main() -> Result<(), Box<dyn Error>> {
    let events = EventLoop::new()?;
    let (window, display) = SimpleWindowBuilder::new()
        .with_title("Drag the gasket")
        .with_inner_size(800, 600)
        .build(&events);
    let renderer = Renderer::new(&display, &gasket())?;
    let mut drag = Drag::default();

    // winit now prefers a trait to this closure, but the closure keeps the loop in one place.
    #[allow(deprecated)]
    events.run(move |event, event_loop| match event {
        Event::WindowEvent { event: WindowEvent::CloseRequested, .. } => event_loop.exit(),
        Event::WindowEvent { event: WindowEvent::Resized(size), .. } => display.resize(size.into()),
        Event::WindowEvent { event: WindowEvent::RedrawRequested, .. } => {
            let mut frame = display.draw();
            let drawn = renderer.draw(&mut frame, drag.pan, 3.0);
            frame.finish().expect("the frame cannot be shown");
            drawn.expect("the frame cannot be drawn");
        }
        Event::WindowEvent {
            event: event @ (WindowEvent::CursorMoved { .. } | WindowEvent::MouseInput { .. }),
            ..
        } => {
            drag.handle(&event);
            window.request_redraw();
        }
        _ => {}
    })?;
    Ok(())
}

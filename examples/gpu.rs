//! GPU mode: generate the points once, and send them to a vertex buffer. A frame is then one
//! draw call. Click three corners to see their gasket.
//!
//! In an empty project, this is `src/main.rs`, and the dependencies are:
//!
//! ```toml
//! glium = "0.36"
//! rand = "0.10"
//! winit = "0.30"
//! ```

use glium::backend::glutin::SimpleWindowBuilder;
use glium::glutin::surface::WindowSurface;
use glium::index::{NoIndices, PrimitiveType};
use glium::{Display, Program, Surface, VertexBuffer, implement_vertex, uniform};
use winit::application::ApplicationHandler;
use winit::event::{ElementState, MouseButton, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::NamedKey;
use winit::window::{Window, WindowId};

const POINTS: usize = 100_000;

/// Runs once for each point: from pixels, y down, to clip space, -1..1 with y up.
const VERTEX_SHADER: &str = "
    #version 330 core
    in vec2 position;
    uniform vec2 size;
    void main() {
        vec2 unit = position / size;
        gl_Position = vec4(2.0 * unit.x - 1.0, 1.0 - 2.0 * unit.y, 0.0, 1.0);
    }";

/// Runs once for each pixel that a point covers.
const FRAGMENT_SHADER: &str = "
    #version 330 core
    out vec4 pixel;
    void main() {
        pixel = vec4(1.0, 1.0, 0.0, 1.0);
    }";

#[derive(Clone, Copy)]
struct Vertex {
    position: [f32; 2],
}
implement_vertex!(Vertex, position);

/// The chaos game: pick a corner at random, and go halfway to it.
fn gasket(corners: &[[f32; 2]]) -> Vec<Vertex> {
    let mut vertices = Vec::new();
    let [mut x, mut y] = corners[0];
    for _ in 0..POINTS {
        let [corner_x, corner_y] = corners[rand::random_range(0..3)];
        x = (x + corner_x) / 2.0;
        y = (y + corner_y) / 2.0;
        vertices.push(Vertex { position: [x, y] });
    }
    vertices
}

/// All that lasts from one event to the next.
struct App {
    display: Display<WindowSurface>,
    window: Window,
    program: Program,
    buffer: Option<VertexBuffer<Vertex>>,
    corners: Vec<[f32; 2]>,
    pointer: [f32; 2],
}

impl App {
    fn click(&mut self) {
        self.corners.push(self.pointer);
        if self.corners.len() == 3 {
            // The only time that points cross to the GPU.
            let buffer = VertexBuffer::immutable(&self.display, &gasket(&self.corners));
            self.buffer = Some(buffer.expect("the points do not fit"));
            self.corners.clear();
            self.window.request_redraw();
        }
    }

    fn draw(&self) {
        let mut frame = self.display.draw();
        frame.clear_color(0.0, 0.0, 0.0, 1.0);
        if let Some(buffer) = &self.buffer {
            let size: [f32; 2] = self.window.inner_size().into();
            let points = NoIndices(PrimitiveType::Points);
            let uniforms = uniform! { size: size };
            frame
                .draw(buffer, points, &self.program, &uniforms, &Default::default())
                .expect("the draw call failed");
        }
        frame.finish().expect("the frame cannot be shown");
    }
}

/// winit owns the loop, and calls these.
impl ApplicationHandler for App {
    fn resumed(&mut self, _: &ActiveEventLoop) {}

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match event {
            WindowEvent::CloseRequested => events.exit(),
            WindowEvent::KeyboardInput { event, .. } if event.logical_key == NamedKey::Escape => {
                events.exit()
            }
            WindowEvent::Resized(size) => self.display.resize(size.into()),
            WindowEvent::CursorMoved { position, .. } => self.pointer = position.into(),
            WindowEvent::MouseInput {
                state: ElementState::Pressed,
                button: MouseButton::Left,
                ..
            } => self.click(),
            WindowEvent::RedrawRequested => self.draw(),
            _ => {}
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let events = EventLoop::new()?;
    let (window, display) = SimpleWindowBuilder::new()
        .with_title("Click three corners")
        .with_inner_size(800, 800)
        .build(&events);
    let program = Program::from_source(&display, VERTEX_SHADER, FRAGMENT_SHADER, None)?;
    let buffer = None;
    let corners = Vec::new();
    let pointer = [0.0, 0.0];
    Ok(events.run_app(&mut App { display, window, program, buffer, corners, pointer })?)
}

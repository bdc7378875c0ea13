//! Lab 15: a lit, rotating sponge on glium. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use glam::camera::rh::proj::opengl::perspective;
use glam::{Mat4, Vec3};
use glium::backend::{Facade, glutin::SimpleWindowBuilder};
use glium::index::PrimitiveType;
use glium::{BackfaceCullingMode, Depth, DepthTest, DrawParameters, IndexBuffer};
use glium::{Program, Surface, VertexBuffer, implement_vertex, uniform};
use std::error::Error;
use std::time::Instant;
use winit::event::{ElementState, Event, WindowEvent};
use winit::event_loop::EventLoop;

#[derive(Clone, Copy)]
pub struct Vertex {
    pub position: [f32; 3],
    pub normal: [f32; 3],
}
implement_vertex!(Vertex, position, normal);

/// What differs from one cube to the next.
#[derive(Clone, Copy)]
struct Instance {
    place: [f32; 3],
}
implement_vertex!(Instance, place);

/// For each face of a cube, seen from outside: which way is right, and which is up.
const FACES: [(Vec3, Vec3); 6] = [
    (Vec3::X, Vec3::Y),
    (Vec3::NEG_X, Vec3::Y),
    (Vec3::NEG_Z, Vec3::Y),
    (Vec3::Z, Vec3::Y),
    (Vec3::X, Vec3::NEG_Z),
    (Vec3::X, Vec3::Z),
];

/// Task 1. The cube from -1 to 1: four vertices and six indices for each face.
pub fn cube() -> (Vec<Vertex>, Vec<u16>) {
    todo!("task 1")
}

/// Task 2. The centres of the small cubes of a sponge that reaches from -1 to 1.
pub fn places(depth: u32) -> Vec<Vec3> {
    todo!("task 2")
}

/// Task 3. Shrinks the cube, moves it to its position, and shows it to the camera.
const VERTEX_SHADER: &str = "";

/// Task 3. Lights a pixel.
const FRAGMENT_SHADER: &str = "";

pub struct Sponge {
    // Tasks 4 and 6. Keep what a frame needs here.
}

impl Sponge {
    /// Tasks 4 and 6. Uploads the buffers, and compiles the shaders.
    pub fn new(display: &impl Facade, depth: u32) -> Result<Self, Box<dyn Error>> {
        todo!("task 4")
    }

    /// Tasks 5 and 6. One frame: a draw call for each cube, or one for them all.
    pub fn draw(
        &self,
        target: &mut impl Surface,
        angle: f32,
        is_instanced: bool,
    ) -> Result<(), Box<dyn Error>> {
        todo!("task 5")
    }
}

pub fn main() -> Result<(), Box<dyn Error>> {
    let events = EventLoop::new()?;
    // The builder's usual configuration has a depth buffer.
    let (window, display) = SimpleWindowBuilder::new().with_inner_size(800, 600).build(&events);
    let (sponge, began) = (Sponge::new(&display, 3)?, Instant::now());
    let mut is_instanced: bool = false;

    // winit now prefers a trait to this closure, but the closure keeps the loop in one place.
    #[allow(deprecated)]
    events.run(move |event, event_loop| {
        let Event::WindowEvent { event, .. } = event else { return };
        match event {
            WindowEvent::CloseRequested => event_loop.exit(),
            WindowEvent::Resized(size) => display.resize(size.into()),
            WindowEvent::MouseInput { state: ElementState::Pressed, .. } => is_instanced ^= true,
            WindowEvent::RedrawRequested => {
                let (mut frame, now) = (display.draw(), Instant::now());
                let drawn = sponge.draw(&mut frame, began.elapsed().as_secs_f32(), is_instanced);
                let (spent, way) = (now.elapsed(), if is_instanced { "instanced" } else { "each" });
                window.set_title(&format!("{way}: {spent:.1?} in the calls. Click to change."));
                frame.finish().expect("the frame cannot be shown");
                drawn.expect("the frame cannot be drawn");
                window.request_redraw();
            }
            _ => {}
        }
    })?;
    Ok(())
}

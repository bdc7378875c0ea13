//! Lab 14: a whole program on glium and winit. Read README.md in this folder first.
#![allow(unused)] // Until the tasks are done, some of what is here goes unused.

use glium::backend::{Facade, glutin::SimpleWindowBuilder};
use glium::index::{NoIndices, PrimitiveType};
use glium::{Blend, BlendingFunction, DrawParameters, LinearBlendingFactor};
use glium::{Program, Surface, VertexBuffer, implement_vertex, uniform};
use std::error::Error;
use winit::event::{Event, MouseButton, WindowEvent};
use winit::event_loop::EventLoop;

/// A position in pixels from the top left, and red, green and blue from 0 to 1.
pub type Dot = ([f32; 2], [f32; 3]);

// Task 1. Declare a vertex type here.

/// Task 2. Moves a dot by the pan, takes it to clip space, and outputs its colour.
const VERTEX_SHADER: &str = "";

/// Task 2.
const FRAGMENT_SHADER: &str = "";

/// What lives on the GPU.
pub struct Renderer {
    // Task 3. Keep the buffer and the program here.
}

impl Renderer {
    /// Task 3. Uploads the dots, and compiles the shaders.
    pub fn new(display: &impl Facade, dots: &[Dot]) -> Result<Self, Box<dyn Error>> {
        todo!("task 3")
    }

    /// Tasks 4 and 5. One frame: the dots on black, each moved by `pan`.
    pub fn draw(
        &self,
        target: &mut impl Surface,
        pan: [f32; 2],
        point_size: f32,
    ) -> Result<(), Box<dyn Error>> {
        todo!("task 4")
    }
}

/// What the pointer has done so far.
#[derive(Default)]
pub struct Drag {
    /// How far the picture has been dragged in all, in pixels.
    pub pan: [f32; 2],
    // Task 6. Add what else you need to remember.
}

impl Drag {
    /// Task 6. While the left button is held, the picture moves with the pointer.
    pub fn handle(&mut self, event: &WindowEvent) {
        todo!("task 6")
    }
}

/// The gasket, with each dot moving halfway to its corner's colour as well as to its position.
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

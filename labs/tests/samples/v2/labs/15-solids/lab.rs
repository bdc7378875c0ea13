//! Lab 15: a lit, turning sponge on glium. Read README.md in this folder first.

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
    let (mut vertices, mut indices) = (Vec::new(), Vec::new());
    for (right, up) in FACES {
        let (normal, first) = (right.cross(up), vertices.len() as u16);
        for corner in [-right - up, right - up, right + up, up - right] {
            vertices.push(Vertex { position: (normal + corner).into(), normal: normal.into() });
        }
        indices.extend([0, 1, 2, 0, 2, 3].map(|k| first + k));
    }
    (vertices, indices)
}

/// Task 2. The centres of the small cubes of a sponge that reaches from -1 to 1.
pub fn places(depth: u32) -> Vec<Vec3> {
    if depth == 0 {
        return vec![Vec3::ZERO];
    }
    let (smaller, mut all) = (places(depth - 1), Vec::new());
    for k in 0..27 {
        let cell = [k % 3 - 1, k / 3 % 3 - 1, k / 9 - 1];
        if cell.iter().filter(|&&step| step == 0).count() < 2 {
            let middle = Vec3::from(cell.map(|step| step as f32)) * 2.0 / 3.0;
            all.extend(smaller.iter().map(|&place| middle + place / 3.0));
        }
    }
    all
}

/// Task 3. Shrinks the cube, moves it to its place, and shows it to the camera.
const VERTEX_SHADER: &str = "
    #version 330 core
    in vec3 position;
    in vec3 normal;
    uniform vec3 place;
    uniform float scale;
    uniform mat4 turn;
    uniform mat4 camera;
    out vec3 turned_normal;
    void main() {
        gl_Position = camera * turn * vec4(position * scale + place, 1.0);
        turned_normal = mat3(turn) * normal;
    }";

/// Task 3. Lights a pixel.
const FRAGMENT_SHADER: &str = "
    #version 330 core
    in vec3 turned_normal;
    out vec4 pixel;
    void main() {
        float facing = max(dot(turned_normal, vec3(0.36, 0.48, 0.8)), 0.0);
        pixel = vec4(vec3(1.0, 0.6, 0.2) * (0.3 + 0.7 * facing), 1.0);
    }";

pub struct Sponge {
    vertices: VertexBuffer<Vertex>,
    indices: IndexBuffer<u16>,
    places: Vec<Vec3>,
    instances: VertexBuffer<Instance>,
    scale: f32,
    each: Program,
    instanced: Program,
}

impl Sponge {
    /// Tasks 4 and 6. Uploads the buffers, and compiles the shaders.
    pub fn new(display: &impl Facade, depth: u32) -> Result<Self, Box<dyn Error>> {
        let ((vertices, indices), places) = (cube(), places(depth));
        let instances: Vec<Instance> =
            places.iter().map(|&place| Instance { place: place.into() }).collect();
        let per_instance = VERTEX_SHADER.replace("uniform vec3 place", "in vec3 place");
        Ok(Self {
            vertices: VertexBuffer::new(display, &vertices)?,
            indices: IndexBuffer::new(display, PrimitiveType::TrianglesList, &indices)?,
            places,
            instances: VertexBuffer::new(display, &instances)?,
            scale: 1.0 / 3f32.powi(depth as i32),
            each: Program::from_source(display, VERTEX_SHADER, FRAGMENT_SHADER, None)?,
            instanced: Program::from_source(display, &per_instance, FRAGMENT_SHADER, None)?,
        })
    }

    /// Tasks 5 and 6. One frame: a draw call for each cube, or one for them all.
    pub fn draw(
        &self,
        target: &mut impl Surface,
        angle: f32,
        is_instanced: bool,
    ) -> Result<(), Box<dyn Error>> {
        let (width, height) = target.get_dimensions();
        let lens = perspective(45f32.to_radians(), width as f32 / height as f32, 0.1, 100.0);
        let camera = lens * Mat4::from_translation(Vec3::new(0.0, 0.0, -5.0));
        let turn = Mat4::from_rotation_x(0.5) * Mat4::from_rotation_y(angle);
        let uniforms = uniform! { scale: self.scale, turn: turn.to_cols_array_2d(), camera: camera.to_cols_array_2d() };
        let parameters = DrawParameters {
            depth: Depth { test: DepthTest::IfLess, write: true, ..Depth::default() },
            backface_culling: BackfaceCullingMode::CullClockwise,
            ..DrawParameters::default()
        };

        target.clear_color_and_depth((0.0, 0.0, 0.0, 1.0), 1.0);
        if is_instanced {
            let instances = self.instances.per_instance().map_err(|_| "no instancing here")?;
            let both = (&self.vertices, instances);
            target.draw(both, &self.indices, &self.instanced, &uniforms, &parameters)?;
        } else {
            for place in &self.places {
                let uniforms = uniforms.add("place", place.to_array());
                target.draw(&self.vertices, &self.indices, &self.each, &uniforms, &parameters)?;
            }
        }
        Ok(())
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

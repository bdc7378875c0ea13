//! Boxes on a floor that reaches behind the eye, drawn by the student's functions and by OpenGL.

use super::{Vertex, Work, ready_made};
use crate::diagnose::same_but_for_edges;
use crate::harness::caption;
use crate::harness::fixture::{Fixture, own_shader};
use crate::harness::screen;
use crate::protocol::Outcome;
use crate::reference::raster;
use gasket_lab::glam::camera::rh::{proj::opengl::perspective, view::look_at_mat4};
use gasket_lab::glam::{EulerRot, Mat4, Quat, Vec3, vec3};
use gasket_lab::glium::{implement_vertex, index::PrimitiveType, uniforms::EmptyUniforms};
use gasket_lab::{Color, Machine, Picture, Size};
use rand::RngExt;
use std::time::Instant;

const SKY: Color = Color(0x203048);
const FIELD_OF_VIEW: f32 = 1.0;
const FAR: f32 = 40.0;
const TARGET: Vec3 = vec3(0.0, 0.6, 0.0);

struct Object {
    position: Vec3,
    yaw: f32,
    pitch: f32,
    factors: Vec3,
    /// The position and the colour of each corner.
    triangles: Vec<[(Vec3, Vec3); 3]>,
}

/// The boxes sink into the floor, because drivers differ on two faces that lie in one plane.
fn objects() -> Vec<Object> {
    let solid = |position: Vec3, yaw: f32, pitch: f32, factors: Vec3, color: Vec3| {
        let paint = |(corners, axis): ([Vec3; 3], usize)| {
            corners.map(|corner| (corner, color * [0.6, 1.0, 0.8][axis]))
        };
        Object { position, yaw, pitch, factors, triangles: raster::cube().map(paint).collect() }
    };
    let tiles = (0..36).flat_map(|k| {
        let (column, row) = (k % 6, k / 6);
        let [a, b, c, d] = [(0, 0), (0, 1), (1, 1), (1, 0)].map(|(right, down)| {
            let corner = vec3((column + right) as f32, 3.0, (row + down) as f32) / 3.0 - 1.0;
            let base = if (column + row) % 2 == 0 { 0.25 } else { 0.55 };
            (corner, base + vec3(0.15 * right as f32, 0.1, 0.15 * down as f32))
        });
        [[a, b, c], [a, c, d]]
    });
    let floor = solid(Vec3::ZERO, 0.0, 0.0, vec3(13.0, 1.0, 13.0), Vec3::ZERO);
    vec![
        Object { triangles: tiles.collect(), ..floor },
        solid(vec3(-1.1, 0.9, 0.2), 0.5, 0.0, vec3(0.4, 1.0, 0.3), vec3(1.0, 0.55, 0.15)),
        solid(vec3(0.9, 0.35, -0.5), -0.3, 0.0, Vec3::splat(0.4), vec3(0.2, 0.6, 1.0)),
        solid(vec3(0.3, 0.45, 1.0), 0.8, 0.45, vec3(0.3, 0.06, 0.9), vec3(1.0, 0.9, 0.3)),
    ]
}

struct Camera {
    eye: Vec3,
    near: f32,
    size: Size,
}

impl Camera {
    fn new(angle: f32, distance: f32, near: f32, size: Size) -> Self {
        Self { eye: vec3(distance * angle.sin(), 1.3, distance * angle.cos()), near, size }
    }

    fn aspect(&self) -> f32 {
        self.size.width as f32 / self.size.height as f32
    }
}

/// The student's picture, and what it took. Only the rasteriser is ours.
fn by_student(
    work: &Work,
    objects: &[Object],
    models: &[Mat4],
    camera: &Camera,
) -> (Picture, String) {
    let projection = (work.perspective)(FIELD_OF_VIEW, camera.aspect(), camera.near, FAR);
    let world_to_clip = projection * (work.look_at)(camera.eye, TARGET, Vec3::Y);
    let (mut kept, mut given): (Vec<[Vertex; 3]>, usize) = (Vec::new(), 0);
    for (object, &model) in objects.iter().zip(models) {
        let to_clip = world_to_clip * model;
        let vertex = |(position, color)| Vertex { clip: to_clip * (work.point)(position), color };
        kept.extend(object.triangles.iter().flat_map(|it| (work.clip_near)(it.map(vertex))));
        given += object.triangles.len();
    }
    let in_window = |Vertex { clip, .. }| {
        (work.viewport)((work.divide_by_w)(clip), camera.size.as_vec2()).extend(clip.w)
    };
    let shade = |number: usize, weights| raster::blend(kept[number].map(|it| it.color), weights);
    let picture = raster::draw(camera.size, SKY, kept.iter().map(|it| it.map(in_window)), shade);
    let costs = format!(
        "once: {} model matrices\n\
         each frame: look_at, perspective and {} matrix products\n\
         each vertex: a matrix times a point, {} times in a frame\n\
         clip_near: {given} triangles go in, and {} come out",
        models.len(),
        models.len() + 1,
        3 * given,
        kept.len()
    );
    (picture, costs)
}

fn models(work: &Work, objects: &[Object]) -> Vec<Mat4> {
    objects.iter().map(|it| (work.model)(it.position, it.yaw, it.pitch, it.factors)).collect()
}

#[derive(Clone, Copy)]
struct GlVertex {
    clip: [f32; 4],
    color: [f32; 3],
}
implement_vertex!(GlVertex, clip, color);

/// The matrices are glam's. The clipping, the division and the viewport are the driver's.
fn by_opengl(fixture: &mut Fixture, objects: &[Object], camera: &Camera) -> Outcome<Picture> {
    let world_to_clip = perspective(FIELD_OF_VIEW, camera.aspect(), camera.near, FAR)
        * look_at_mat4(camera.eye, TARGET, Vec3::Y);
    let mut vertices: Vec<GlVertex> = Vec::new();
    for object in objects {
        let rotation = Quat::from_euler(EulerRot::YXZ, object.yaw, object.pitch, 0.0);
        let model =
            Mat4::from_scale_rotation_translation(object.factors, rotation, object.position);
        vertices.extend(object.triangles.as_flattened().iter().map(|(position, color)| GlVertex {
            clip: (world_to_clip * model * position.extend(1.0)).into(),
            color: color.to_array(),
        }));
    }
    let gl = fixture.gl(&Machine::default())?;
    let program = gl.program(&own_shader("colored.vert")?, &own_shader("colored.frag")?)?;
    let (buffer, triangles) = (gl.upload(&vertices)?, PrimitiveType::TrianglesList);
    gl.clear(&screen::view_with_depth(camera.size, SKY)?)?;
    gl.draw_with(&buffer, triangles, &program, &EmptyUniforms, &screen::depth_test())?;
    Ok(gl.read()?)
}

pub fn check(work: &Work, fixture: &mut Fixture) -> Outcome {
    let all = [ready_made::MODEL, ready_made::VIEW, ready_made::PROJECTION].concat();
    ready_made::refuse(fixture, &all)?;
    let objects = objects();
    let models = models(work, &objects);
    // The second near plane is far enough out to cut the floor and the boxes where it shows.
    for (near, size) in [(0.3, fixture.size()), (3.2, Size::new(170, 220))] {
        let camera = Camera::new(fixture.random.random_range(0.0..6.0), 4.0, near, size);
        let (actual, _) = by_student(work, &objects, &models, &camera);
        same_but_for_edges(&by_opengl(fixture, &objects, &camera)?, &actual, SKY)?;
    }
    Ok(())
}

/// The eye circles the boxes, and the wheel moves it nearer.
pub fn show(work: &Work, _: &mut Fixture) -> Outcome {
    let (work, objects, start) = (*work, objects(), Instant::now());
    let models = models(&work, &objects);
    screen::show_pictures(move |view, _| {
        Ok(caption::panels(view.size, 1, |_, size| {
            let angle = start.elapsed().as_secs_f32() / 4.0;
            let camera = Camera::new(angle, 5.0 / view.zoom(), 0.5, size);
            Ok(by_student(&work, &objects, &models, &camera))
        }))
    })
}

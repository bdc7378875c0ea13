//! A ball, a light and an eye, and how OpenGL draws them with the student's shaders.

use crate::harness::screen;
use crate::protocol::Outcome;
use gasket_lab::gl::{Buffer, Gl, Program};
use gasket_lab::glam::camera::rh::{proj::opengl::perspective, view::look_at_mat4};
use gasket_lab::glam::{Mat4, Quat, Vec3, Vec3Swizzles, vec3};
use gasket_lab::glium::{DrawParameters, implement_vertex, index::PrimitiveType, uniform};
use gasket_lab::{Color, Size};
use rand::{RngExt, rngs::SmallRng};

pub const BACKGROUND: Color = Color(0x182030);

/// What a picture shows: one function by itself, or one of the student's programs.
#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    // `labs/shaders/probe.frag` knows these five by their numbers.
    Diffuse = 0,
    Specular = 1,
    Shade = 2,
    SpecularFromBehind = 3,
    NormalMatrix = 4,
    PerFragment,
    PerVertex,
    Flat,
}

impl Subject {
    /// The name of the student's two shaders, without `.vert` or `.frag`.
    pub fn program(self) -> Option<&'static str> {
        match self {
            Self::PerFragment => Some("per_fragment"),
            Self::PerVertex => Some("per_vertex"),
            Self::Flat => Some("flat"),
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Vertex {
    pub position: [f32; 3],
    pub normal: [f32; 3],
}
implement_vertex!(Vertex, position, normal);

/// An octahedron that is subdivided twice, with three vertices for each triangle. For flat
/// shading they have the normal of their triangle, and otherwise that of the sphere.
pub fn ball(subject: Subject) -> Vec<Vertex> {
    let sign = |octant: u32, bit: u32| if octant >> bit & 1 == 0 { 1.0 } else { -1.0 };
    let mut triangles: Vec<[Vec3; 3]> =
        (0..8).map(|octant| [0, 1, 2].map(|k| Vec3::AXES[k as usize] * sign(octant, k))).collect();
    for _ in 0..2 {
        let split = |[a, b, c]: [Vec3; 3]| {
            let [ab, bc, ca] = [a + b, b + c, c + a].map(Vec3::normalize);
            [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]]
        };
        triangles = triangles.into_iter().flat_map(split).collect();
    }
    let vertices = |corners @ [a, b, c]: [Vec3; 3]| {
        let across = (b - a).cross(c - a).normalize();
        let outward = across * across.dot(a).signum();
        corners.map(|corner| {
            let normal = if subject == Subject::Flat { outward } else { corner };
            Vertex { position: corner.into(), normal: normal.into() }
        })
    };
    triangles.into_iter().flat_map(vertices).collect()
}

#[derive(Clone, Copy)]
pub struct Setup {
    pub size: Size,
    pub center: Vec3,
    pub rotation: Quat,
    pub scale: Vec3,
    pub eye: Vec3,
    pub light: Vec3,
    pub light_color: Vec3,
    pub ambient: f32,
    pub surface_color: Vec3,
    pub gloss: f32,
    pub shininess: f32,
}

impl Setup {
    /// No light is brighter than 1, so it makes no difference whether a shader clamps.
    pub fn random(random: &mut SmallRng) -> Self {
        let mut near = |middle: Vec3, reach: f32| {
            middle + (Vec3::from_array(random.random()) * 2.0 - 1.0) * reach
        };
        Self {
            size: Size::new(200, 160),
            center: near(vec3(0.3, -0.2, 0.2), 0.05),
            rotation: Quat::from_scaled_axis(near(vec3(0.4, 0.6, 0.5), 0.1)),
            scale: Vec3::splat(0.85),
            eye: near(vec3(1.6, 1.0, 2.8), 0.15),
            light: near(vec3(-1.0, 1.8, 2.0), 0.2),
            light_color: near(vec3(0.9, 0.75, 0.6), 0.05),
            surface_color: near(vec3(0.7, 0.5, 0.3), 0.04),
            ambient: random.random_range(0.08..0.12),
            gloss: random.random_range(0.4..0.45),
            shininess: random.random_range(7.0..10.0),
        }
    }

    /// This setup, and the same with one thing changed, each with its description.
    pub fn variations(self) -> [(&'static str, Self); 5] {
        let turned = |position: Vec3, angle: f32| Quat::from_rotation_y(angle) * position;
        let (surface_color, light_color) = (self.surface_color.zxy(), self.light_color.yzx());
        let material = Self { surface_color, light_color, shininess: 24.0, gloss: 0.3, ..self };
        [
            ("with the light in front", self),
            ("after the light alone moved", Self { light: turned(self.light, -1.3), ..self }),
            ("after the eye alone moved", Self { eye: turned(self.eye, -1.0), ..self }),
            ("after the size alone changed", Self { scale: Vec3::splat(1.15), ..self }),
            ("with other colours and another gloss", material),
        ]
    }

    pub fn model(&self) -> Mat4 {
        Mat4::from_scale_rotation_translation(self.scale, self.rotation, self.center)
    }

    /// The field of view spans the shorter side.
    pub fn view_projection(&self) -> Mat4 {
        let fit = self.size.as_vec2().min_element() / self.size.as_vec2();
        Mat4::from_scale(fit.extend(1.0))
            * perspective(0.9, 1.0, 0.5, 20.0)
            * look_at_mat4(self.eye, Vec3::ZERO, Vec3::Y)
    }

    pub fn draw(
        &self,
        gl: &Gl,
        program: &Program,
        ball: &Buffer<Vertex>,
        subject: Subject,
    ) -> Outcome {
        self.draw_with(gl, program, ball, subject, &screen::depth_test())
    }

    pub fn draw_with(
        &self,
        gl: &Gl,
        program: &Program,
        ball: &Buffer<Vertex>,
        subject: Subject,
        parameters: &DrawParameters<'_>,
    ) -> Outcome {
        let uniforms = uniform! {
            model: self.model().to_cols_array_2d(),
            view_projection: self.view_projection().to_cols_array_2d(),
            eye_position: self.eye.to_array(),
            light_position: self.light.to_array(),
            light_color: self.light_color.to_array(),
            ambient: self.ambient,
            surface_color: self.surface_color.to_array(),
            gloss: self.gloss,
            shininess: self.shininess,
            probe_subject: subject as i32,
        };
        Ok(gl.draw_with(ball, PrimitiveType::TrianglesList, program, &uniforms, parameters)?)
    }
}

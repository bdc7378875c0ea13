//! What a GPU does with lines and triangles, written out:
//!
//! vertex shader → clip → divide by w → rasterise → depth test → fragment shader.
//!
//! The two shaders here are `shaders/mesh.vert` and `shaders/mesh.frag` in Rust.

use super::clip::{self, Corner, Varyings};
use super::{Job, line, texture, triangle};
use crate::model::{Batch, Camera, Kind, Line, Triangle, Vertex};
use crate::{Color, Picture, Result};
use glam::{DMat4, DVec2, DVec3, Vec3, Vec4Swizzles};

/// The light on a face that is turned away from the lamp.
const AMBIENT: f32 = 0.45;

pub fn draw(job: &Job<'_>, picture: &mut Picture, depths: &mut Vec<f32>) -> Result<()> {
    let view = job.view;
    let is_solid = matches!(view.camera, Camera::Orbit { .. });
    let has_faces = is_solid && job.source.kind() == Kind::Triangles;
    depths.clear();
    depths.resize(if is_solid { view.size.area() } else { 0 }, 1.0);
    let mut pipeline = Pipeline {
        origin: view.lens().origin.as_dvec2().extend(0.0),
        to_clip: view.to_clip(),
        light: (has_faces && view.lighting).then(|| view.light()),
        eye: view.eye(),
        texture: view.texture.as_deref().filter(|_| has_faces),
        picture,
        depths,
    };
    job.feed_in_order(|batch| match batch {
        Batch::Triangles(triangles) => {
            triangles.iter().for_each(|triangle| pipeline.triangle(triangle))
        }
        Batch::Lines(lines) => lines.iter().for_each(|line| pipeline.line(line)),
        _ => {}
    })
}

/// The uniforms, and the buffers to draw into.
struct Pipeline<'a> {
    origin: DVec3,
    to_clip: DMat4,
    light: Option<Vec3>,
    eye: Vec3,
    texture: Option<&'a Picture>,
    picture: &'a mut Picture,
    /// How near the nearest thing so far is at each pixel. Empty in a flat scene.
    depths: &'a mut [f32],
}

impl Pipeline<'_> {
    fn triangle(&mut self, [a, b, c]: &Triangle) {
        clip::triangle(
            [self.shade_vertex(a), self.shade_vertex(b), self.shade_vertex(c)],
            |[a, b, c]| {
                let places = [self.place(a), self.place(b), self.place(c)];
                let corners = [Projected::new(a), Projected::new(b), Projected::new(c)];
                // Most faces are of one colour, and then one run of the shader serves every pixel.
                let is_flat = self.texture.is_none()
                    && [b, c].iter().all(|other| other.varyings.color == a.varyings.color);
                let flat = is_flat.then(|| self.shade_fragment(a.varyings));
                triangle::fill(places, self.picture.size, |x, y, weights| {
                    self.fragment(x, y, &corners, weights, flat)
                });
            },
        );
    }

    fn line(&mut self, [a, b]: &Line) {
        if let Some([a, b]) = clip::line([self.shade_vertex(a), self.shade_vertex(b)]) {
            let ends = [Projected::new(&a), Projected::new(&b)];
            line::trace([self.place(&a), self.place(&b)], self.picture.size, |x, y, t| {
                self.fragment(x, y, &ends, [1.0 - t, t], None)
            });
        }
    }

    /// The vertex shader. A matt face is lit by the cosine of its angle to the light.
    #[inline]
    fn shade_vertex(&self, vertex: &Vertex) -> Corner {
        let paint = if self.texture.is_some() { Vec3::ONE } else { vertex.color.unit() };
        let brightness = self.light.map_or(1.0, |light| {
            // From inside a solid, the side of a face that shows is its back.
            let side = 1f32.copysign(vertex.normal.dot(self.eye - vertex.position));
            AMBIENT + (1.0 - AMBIENT) * (side * vertex.normal.dot(light)).max(0.0)
        });
        Corner {
            clip: self.to_clip * (vertex.position.as_dvec3() - self.origin).extend(1.0),
            varyings: Varyings { color: paint * brightness, uv: vertex.uv },
        }
    }

    /// Dividing by w makes far things small. The viewport then stretches -1..1 over the pixels.
    #[inline]
    fn place(&self, corner: &Corner) -> DVec2 {
        (corner.clip.xy() / corner.clip.w + 1.0) * self.picture.size.as_vec2().as_dvec2() / 2.0
    }

    /// One pixel of a primitive. `weights` say how near it is to each corner, on the screen.
    #[inline]
    fn fragment<const N: usize>(
        &mut self,
        x: u32,
        y: u32,
        corners: &[Projected; N],
        weights: [f32; N],
        flat: Option<Color>,
    ) {
        let index = self.picture.size.index(x, y);
        if let Some(nearest) = self.depths.get_mut(index) {
            let depth = (0..N).map(|k| weights[k] * corners[k].depth).sum();
            if depth >= *nearest {
                return;
            }
            *nearest = depth;
        }
        self.picture.pixels[index] =
            flat.unwrap_or_else(|| self.shade_fragment(interpolate(corners, weights)));
    }

    /// The fragment shader.
    #[inline]
    fn shade_fragment(&self, Varyings { color, uv }: Varyings) -> Color {
        Color::from_unit(self.texture.map_or(color, |picture| color * texture::sample(picture, uv)))
    }
}

/// What a corner brings to each pixel, after the division by w.
struct Projected {
    /// From -1 at the near plane to 1 at the far one. It is linear on the screen.
    depth: f32,
    inverse_w: f32,
    varyings: Varyings,
}

impl Projected {
    #[inline]
    fn new(corner: &Corner) -> Self {
        let inverse_w = corner.clip.w.recip();
        Self {
            depth: (corner.clip.z * inverse_w) as f32,
            inverse_w: inverse_w as f32,
            varyings: corner.varyings,
        }
    }
}

/// Perspective-correct interpolation.
///
/// Halfway across on the screen is less than halfway along a face that leans away. Dividing
/// each weight by its corner's w, and scaling them to add up to 1 again, gives the weights in space.
#[inline]
fn interpolate<const N: usize>(corners: &[Projected; N], weights: [f32; N]) -> Varyings {
    let (mut sum, mut total) = (Varyings::default(), 0.0);
    for (corner, weight) in corners.iter().zip(weights) {
        let weight = weight * corner.inverse_w;
        sum = sum + corner.varyings * weight;
        total += weight;
    }
    sum * total.recip()
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::Vec2;

    #[test]
    fn halfway_on_the_screen_is_a_quarter_of_the_way_to_a_corner_three_times_as_far() {
        let corner = |w: f32, u| Projected {
            depth: 0.0,
            inverse_w: 1.0 / w,
            varyings: Varyings { color: Vec3::ONE, uv: Vec2::splat(u) },
        };
        let middle = interpolate(&[corner(1.0, 0.0), corner(3.0, 1.0)], [0.5, 0.5]);
        assert!((middle.uv.x - 0.25).abs() < 1e-6);
    }
}

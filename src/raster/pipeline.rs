//! What a GPU does with lines and triangles, written out:
//!
//! vertex shader → clip → divide by w → rasterise → depth test → fragment shader.
//!
//! The two shaders here are `shaders/mesh.vert` and `shaders/mesh.frag` in Rust.

use super::clip::{self, ClipVertex, Varyings};
use super::{DrawCall, line, texture, triangle};
use crate::model::{Batch, Camera, Kind, LineSegment, Side, Triangle, Vertex};
use crate::{Color, Picture, Result, Size};
use glam::{DMat4, DVec2, DVec3, Vec2, Vec3, Vec4Swizzles};

/// The light on a face that points away from the light.
const AMBIENT: f32 = 0.45;

pub fn draw(call: &DrawCall<'_>, picture: &mut Picture, depths: &mut Vec<f32>) -> Result<()> {
    let pipeline = Pipeline::new(call);
    let size = picture.size;
    depths.clear();
    depths.resize(if pipeline.has_depth { size.area() } else { 0 }, 1.0);
    let mut rows =
        FramebufferSlice { first: 0, width: size.width, pixels: &mut picture.pixels, depths };

    call.for_each_batch(&mut |batch| match batch {
        Batch::Triangles(triangles) => {
            for triangle in triangles {
                pipeline.triangle(triangle, |primitive| {
                    triangle::fill(primitive.positions, size, |x, y, weights| {
                        pipeline.fragment(&mut rows, x, y, &primitive, weights)
                    })
                });
            }
        }
        Batch::Lines(lines) => {
            for primitive in lines.iter().filter_map(|line| pipeline.line(line)) {
                line::trace(primitive.positions, size, |x, y, t| {
                    pipeline.fragment(&mut rows, x, y, &primitive, [1.0 - t, t])
                });
            }
        }
        _ => {}
    })
}

/// The uniforms.
pub struct Pipeline<'a> {
    pub origin: DVec3,
    pub to_clip: DMat4,
    pub light: Option<Vec3>,
    pub eye: Vec3,
    pub sides: &'a [Side],
    pub texture: Option<&'a Picture>,
    pub size: Size,
    pub has_depth: bool,
}

/// The rows of the picture to draw into, from row `first` on.
pub struct FramebufferSlice<'a> {
    pub first: u32,
    pub width: u32,
    pub pixels: &'a mut [Color],
    /// How near the nearest thing so far is at each pixel. Empty in a flat scene.
    pub depths: &'a mut [f32],
}

/// A line or a triangle that is ready for the rasteriser.
pub struct ScreenPrimitive<const N: usize> {
    /// In pixels from the top left.
    pub positions: [DVec2; N],
    pub corners: [ScreenVertex; N],
    /// Most faces are of one colour, and then one run of the shader serves every pixel.
    pub flat: Option<Color>,
}

impl<'a> Pipeline<'a> {
    pub fn new(call: &DrawCall<'a>) -> Self {
        let view = call.view;
        let is_solid = matches!(view.camera, Camera::Orbit { .. });
        let has_faces = is_solid && call.kind == Kind::Triangles;
        Self {
            origin: view.transform().origin.as_dvec2().extend(0.0),
            to_clip: view.to_clip(),
            light: (has_faces && view.lighting).then(|| view.light()),
            eye: view.eye(),
            sides: call.sides,
            texture: if has_faces { view.texture.as_deref() } else { None },
            size: view.size,
            has_depth: is_solid,
        }
    }

    /// Shades the corners, clips, and passes what is left to `draw`.
    #[inline]
    pub fn triangle(&self, triangle: &Triangle, mut draw: impl FnMut(ScreenPrimitive<3>)) {
        let [a, b, c] = &triangle.corners;
        let side = &self.sides[triangle.side as usize];
        let shaded =
            [self.shade_vertex(a, side), self.shade_vertex(b, side), self.shade_vertex(c, side)];
        clip::triangle(shaded, |[a, b, c]| {
            let is_flat = self.texture.is_none()
                && [b, c].iter().all(|other| other.varyings.color == a.varyings.color);
            draw(ScreenPrimitive {
                positions: [self.to_screen(a), self.to_screen(b), self.to_screen(c)],
                corners: [ScreenVertex::new(a), ScreenVertex::new(b), ScreenVertex::new(c)],
                flat: is_flat.then(|| Color::from_unit(a.varyings.color)),
            })
        });
    }

    #[inline]
    pub fn line(&self, [a, b]: &LineSegment) -> Option<ScreenPrimitive<2>> {
        let [a, b] =
            clip::line([self.shade_vertex(a, &Side::FLAT), self.shade_vertex(b, &Side::FLAT)])?;
        Some(ScreenPrimitive {
            positions: [self.to_screen(&a), self.to_screen(&b)],
            corners: [ScreenVertex::new(&a), ScreenVertex::new(&b)],
            flat: None,
        })
    }

    /// The vertex shader. A matt face is lit by the cosine of its angle to the light.
    #[inline(always)]
    pub fn shade_vertex(&self, vertex: &Vertex, side: &Side) -> ClipVertex {
        let (albedo, uv) = match self.texture {
            Some(_) => (Vec3::ONE, side.uv(vertex.position)),
            None => (vertex.color.unit(), Vec2::ZERO),
        };
        let brightness = self.light.map_or(1.0, |light| {
            // From inside a solid, what shows of a face is its back.
            let facing = 1f32.copysign(side.normal.dot(self.eye - vertex.position));
            AMBIENT + (1.0 - AMBIENT) * (facing * side.normal.dot(light)).max(0.0)
        });
        ClipVertex {
            clip: self.to_clip * (vertex.position.as_dvec3() - self.origin).extend(1.0),
            varyings: Varyings { color: albedo * brightness, uv },
        }
    }

    /// Dividing by w makes far things small. The viewport then stretches -1..1 over the pixels.
    #[inline]
    fn to_screen(&self, corner: &ClipVertex) -> DVec2 {
        (corner.clip.xy() / corner.clip.w + 1.0) * self.size.as_vec2().as_dvec2() / 2.0
    }

    /// One pixel of a primitive. `weights` say how near it is to each corner, on the screen.
    #[inline]
    pub fn fragment<const N: usize>(
        &self,
        rows: &mut FramebufferSlice<'_>,
        x: u32,
        y: u32,
        ScreenPrimitive { corners, flat, .. }: &ScreenPrimitive<N>,
        weights: [f32; N],
    ) {
        let index = (y - rows.first) as usize * rows.width as usize + x as usize;
        if let Some(nearest) = rows.depths.get_mut(index) {
            let depth = (0..N).map(|k| weights[k] * corners[k].depth).sum();
            if depth >= *nearest {
                return;
            }
            *nearest = depth;
        }
        rows.pixels[index] =
            flat.unwrap_or_else(|| self.shade_fragment(interpolate(corners, weights)));
    }

    /// The fragment shader.
    #[inline(always)]
    fn shade_fragment(&self, Varyings { color, uv }: Varyings) -> Color {
        Color::from_unit(self.texture.map_or(color, |picture| color * texture::sample(picture, uv)))
    }
}

/// What a corner brings to each pixel, after the division by w.
#[derive(Clone)]
pub struct ScreenVertex {
    /// From -1 at the near plane to 1 at the far one. It is linear on the screen.
    pub depth: f32,
    pub inverse_w: f32,
    pub varyings: Varyings,
}

impl ScreenVertex {
    #[inline]
    fn new(corner: &ClipVertex) -> Self {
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
/// Halfway across on the screen is less than halfway along a face that is tilted away. Dividing
/// each weight by its corner's w, and scaling them to add up to 1 again, gives the weights in
/// space.
#[inline]
fn interpolate<const N: usize>(corners: &[ScreenVertex; N], weights: [f32; N]) -> Varyings {
    let mut sum = Varyings::default();
    let mut total = 0.0;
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
        let corner = |w: f32, u| ScreenVertex {
            depth: 0.0,
            inverse_w: 1.0 / w,
            varyings: Varyings { color: Vec3::ONE, uv: Vec2::splat(u) },
        };
        let middle = interpolate(&[corner(1.0, 0.0), corner(3.0, 1.0)], [0.5, 0.5]);
        assert!((middle.uv.x - 0.25).abs() < 1e-6);
    }
}

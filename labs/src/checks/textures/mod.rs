//! Lab 19: values, texels read and bytes kept, and a floor against supersampling and OpenGL.

mod costs;
mod floor;
mod levels;
mod lookups;
mod opengl;
mod reference;
mod stretch;
mod texture;
mod window;

pub use texture::{Texture, Wrap};

use crate::harness::fixture::{Checks, run_lab};
use gasket_lab::glam::{Vec2, Vec3};

pub const CHECKS: Checks<Work> = &[
    ("wrapping", 1, lookups::wrap),
    ("texel centres, and the nearest texel", 1, lookups::nearest),
    ("bilinear filtering", 2, lookups::bilinear),
    ("mipmaps", 1, levels::mipmaps),
    ("the level of detail", 1, levels::level_of_detail),
    ("trilinear filtering", 1, levels::trilinear),
    ("texels read, and bytes kept", 1, costs::check),
    ("the floor, against supersampling", 1, floor::against_supersampling),
    ("the floor, as OpenGL draws it", 1, opengl::check),
];

/// A way to get a colour from one texture.
type Filter = fn(&Texture, Vec2, Wrap) -> Vec3;

#[derive(Clone, Copy)]
pub struct Work {
    pub wrap: fn(i32, i32, Wrap) -> i32,
    pub texel_center: fn(i32, i32, Vec2) -> Vec2,
    pub nearest: Filter,
    pub bilinear: Filter,
    pub mipmaps: fn(Texture) -> Vec<Texture>,
    pub level_of_detail: fn(Vec2, Vec2, Vec2) -> f32,
    pub trilinear: fn(&[Texture], Vec2, f32, Wrap) -> Vec3,
    pub sample: fn(&[Texture], Vec2, Vec2, Vec2) -> Vec3,
}

impl Work {
    pub fn main(self) {
        run_lab(&self, CHECKS, |work, fixture| window::show(work, None, fixture));
    }

    /// The same, with a fourth panel in the window.
    pub fn main_with_stretch(self, upload: stretch::Upload, sampler: stretch::Sample) {
        run_lab(&self, CHECKS, |work, fixture| {
            window::show(work, Some((upload, sampler)), fixture)
        });
    }
}

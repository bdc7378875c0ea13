//! Lab 19: values, texels read and bytes kept, and a floor against supersampling and OpenGL.

mod costs;
mod floor;
mod levels;
mod lookups;
mod opengl;
mod reference;
mod texture;
mod window;

pub use texture::{Texture, Wrap};

use crate::harness::fixture::run_lab;
use crate::protocol::Check;
use gasket_lab::glam::{Vec2, Vec3};

pub const CHECKS: &[Check] = &[
    ("wrapping", 1),
    ("texel centres, and the nearest texel", 1),
    ("bilinear filtering", 2),
    ("mipmaps", 1),
    ("the level of detail", 1),
    ("trilinear filtering", 1),
    ("texels read, and bytes kept", 1),
    ("the floor, against supersampling", 1),
    ("the floor, as OpenGL draws it", 1),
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
        let checks = [
            lookups::wrap,
            lookups::nearest,
            lookups::bilinear,
            levels::mipmaps,
            levels::level_of_detail,
            levels::trilinear,
            costs::check,
            floor::against_supersampling,
            opengl::check,
        ];
        run_lab(&self, &checks, window::show);
    }
}

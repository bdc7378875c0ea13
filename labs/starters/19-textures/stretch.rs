//! Lab 19, the stretch: the same bricks on the GPU. It is not checked, and earns no points.
#![allow(unused)] // Until the steps are done, some of what is here goes unused.

use gasket_lab::glium::backend::Facade;
use gasket_lab::glium::texture::{RawImage2d, Texture2d};
use gasket_lab::glium::uniforms::{
    MagnifySamplerFilter, MinifySamplerFilter, Sampler, SamplerWrapFunction,
};
use labs::checks::textures::Texture;
use std::error::Error;

/// Sends `base` to the GPU, which makes the mipmaps. It is called once.
pub fn upload(display: &dyn Facade, base: &Texture) -> Result<Texture2d, Box<dyn Error>> {
    todo!("step 1 of the stretch")
}

/// The value of the uniform `bricks`: the texture, with its wrap mode and its filters.
pub fn sampler(texture: &Texture2d) -> Sampler<'_, Texture2d> {
    todo!("step 2 of the stretch")
}

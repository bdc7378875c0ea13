//! Lab 19, the stretch: the same bricks on the GPU. It is not checked, and earns no points.

use gasket_lab::glium::backend::Facade;
use gasket_lab::glium::texture::{RawImage2d, Texture2d};
use gasket_lab::glium::uniforms::{
    MagnifySamplerFilter, MinifySamplerFilter, Sampler, SamplerWrapFunction,
};
use labs::checks::textures::Texture;
use std::error::Error;

/// Sends `base` to the GPU, which makes the mipmaps. It is called once.
pub fn upload(display: &dyn Facade, base: &Texture) -> Result<Texture2d, Box<dyn Error>> {
    let mut channels: Vec<f32> = Vec::new();
    for y in 0..base.height() {
        for x in 0..base.width() {
            channels.extend(base.texel(x, y).to_array());
        }
    }
    let size: (u32, u32) = (base.width() as u32, base.height() as u32);
    Ok(Texture2d::new(display, RawImage2d::from_raw_rgb(channels, size))?)
}

/// The value of the uniform `bricks`: the texture, with its wrap mode and its filters.
pub fn sampler(texture: &Texture2d) -> Sampler<'_, Texture2d> {
    texture
        .sampled()
        .wrap_function(SamplerWrapFunction::Repeat)
        .magnify_filter(MagnifySamplerFilter::Linear)
        .minify_filter(MinifySamplerFilter::LinearMipmapLinear)
}

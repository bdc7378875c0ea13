//! The student's floor, against the one that the driver's own sampler draws.

use super::floor::{Floor, TEXELS, bricks, rms_error};
use super::{Work, reference};
use crate::diagnose::stages::vertices::in_clip_space;
use crate::diagnose::{differing, is_between, wrong_pixels};
use crate::harness::fixture::{Fixture, own_shader};
use crate::harness::screen;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::{Vec2, Vec3};
use gasket_lab::glium::texture::{MipmapsOption, RawImage2d, UncompressedFloatFormat};
use gasket_lab::glium::uniforms::{MagnifySamplerFilter, MinifySamplerFilter, SamplerWrapFunction};
use gasket_lab::glium::{Rect, Texture2d, implement_vertex, index::PrimitiveType, uniform};
use gasket_lab::{Color, Machine, Picture};

#[derive(Clone, Copy)]
pub struct GlVertex {
    clip: [f32; 4],
    uv: [f32; 2],
}
implement_vertex!(GlVertex, clip, uv);

/// The floor as a strip of two triangles.
pub fn corners(floor: &Floor) -> [GlVertex; 4] {
    [Vec2::ZERO, Vec2::X, Vec2::Y, Vec2::ONE].map(|corner| {
        let place = corner * floor.size.as_vec2();
        let clip = in_clip_space(place, floor.size) * floor.w(place);
        GlVertex { clip: clip.into(), uv: floor.uv(place).into() }
    })
}

/// The driver's pictures, with each of the `biases` added to the level that it chooses.
fn by_opengl(fixture: &mut Fixture, floor: &Floor, biases: &[f32]) -> Outcome<Vec<Picture>> {
    let gl = fixture.gl(&Machine::default())?;
    let levels = reference::mipmaps(&bricks());
    let texture = Texture2d::empty_with_format(
        gl.context().uncounted(),
        UncompressedFloatFormat::U8U8U8U8,
        MipmapsOption::EmptyMipmaps,
        TEXELS.x as u32,
        TEXELS.y as u32,
    )
    .map_err(|error| Failure::new(format!("OpenGL made no texture: {error}")))?;
    for (level, target) in levels.iter().zip((0..).map_while(|number| texture.mipmap(number))) {
        let (width, height) = (level.width() as u32, level.height() as u32);
        let channels: Vec<f32> = level.texels().iter().flat_map(Vec3::to_array).collect();
        let image = RawImage2d::from_raw_rgb(channels, (width, height));
        target.write(Rect { left: 0, bottom: 0, width, height }, image);
    }
    let bricks = texture
        .sampled()
        .wrap_function(SamplerWrapFunction::Repeat)
        .magnify_filter(MagnifySamplerFilter::Linear)
        .minify_filter(MinifySamplerFilter::LinearMipmapLinear);

    let buffer = gl.upload(&corners(floor))?;
    let program = gl.program(&own_shader("floor.vert")?, &own_shader("textured.frag")?)?;
    let draw = |&bias: &f32| {
        gl.clear(&screen::view_with_depth(floor.size, Color::BLACK)?)?;
        let uniforms = uniform! { bricks: bricks, bias: bias };
        gl.draw(&buffer, PrimitiveType::TriangleStrip, &program, &uniforms)?;
        Ok(gl.read()?)
    };
    biases.iter().map(draw).collect()
}

pub fn check(work: &Work, fixture: &mut Fixture) -> Outcome {
    let floor = Floor::random(fixture.size(), fixture);
    let colors = floor.by_student(work);
    let actual = floor.picture(&colors);
    // OpenGL lets a driver estimate the level, so a pixel may be like that of a level nearby.
    let drawn = by_opengl(fixture, &floor, &[0.0, -0.5, -0.25, 0.25, 0.5])?;
    let is_stray = |&(index, color): &(usize, &Color)| {
        !is_between(*color, drawn.iter().map(|picture| picture.pixels()[index]), 4)
    };
    let strays = actual.pixels().iter().enumerate().filter(is_stray).count();
    // A driver that is less exact than that, or set to filter in its own way, costs no points.
    let exact = floor.picture(&floor.trilinear());
    require(strays * 100 <= floor.size.area() || differing(&exact, &actual) == 0, || {
        wrong_pixels(&drawn[0], &actual, Color::BLACK)
    })?;
    let driver: Vec<Vec3> = drawn[0].pixels().iter().map(|color| color.unit()).collect();
    fixture.remark =
        format!("RMS difference from this driver, of 255: {:.1}", rms_error(&driver, &colors));
    Ok(())
}

//! The baselines: what a capable student would write, and what the hardware allows.
//!
//! Each function sets up, and returns one frame. A frame clears 800x800 pixels and draws, as ours
//! do.

use gasket_lab::Settings;
use gasket_lab::gl::{Context, Point};
use glium::index::{NoIndices, PrimitiveType};
use glium::texture::{MipmapsOption, UncompressedFloatFormat};
use glium::{Program, Surface, Texture2d, VertexBuffer, uniform};
use rand::{Rng, RngExt, SeedableRng, rngs::SmallRng};
use std::hint::black_box;

const SIDE: usize = 800;
const YELLOW: u32 = 0xffff00;

/// A frame that draws into a `u32` framebuffer.
fn framed(mut draw: impl FnMut(&mut [u32])) -> impl FnMut() {
    let mut framebuffer = vec![0; SIDE * SIDE];
    move || {
        framebuffer.fill(0);
        draw(&mut framebuffer);
        black_box(&mut framebuffer);
    }
}

/// By way of `u32`, which on x86 takes fewer instructions than a cast straight to `usize`.
#[inline]
fn index(x: f32, y: f32) -> usize {
    y as u32 as usize * SIDE + x as u32 as usize
}

#[inline]
fn plot(framebuffer: &mut [u32], x: f32, y: f32) {
    if x >= 0.0 && y >= 0.0 && x < SIDE as f32 && y < SIDE as f32 {
        framebuffer[index(x, y)] = YELLOW;
    }
}

/// The points that our own modes draw.
fn gasket_points(count: u64) -> Vec<Point> {
    let settings =
        Settings::from_flags(&format!("--seed 1 --points {count}")).expect("the flags are right");
    let mut points = Vec::new();
    settings
        .scene(&settings.machine())
        .stream(0)
        .for_each_point(|point| points.push(Point { position: point.into() }));
    points
}

/// The lecture's loop, on the generator that a student meets first. It is a cryptographic one.
pub fn textbook_gasket(count: u64) -> impl FnMut() {
    scalar_gasket(count, rand::rng())
}

/// The same on the fastest generator that rand has.
pub fn fast_gasket(count: u64) -> impl FnMut() {
    scalar_gasket(count, SmallRng::seed_from_u64(1))
}

/// The fastest scalar loop that a student could write: an inline xorshift64, a multiply and a
/// shift to pick the corner, and one store.
pub fn xorshift_gasket(count: u64) -> impl FnMut() {
    framed(move |framebuffer| {
        let corners = black_box([(400.0f32, 20.0f32), (20.0, 780.0), (780.0, 780.0)]);
        let (mut x, mut y, mut random) = (400.0, 400.0, black_box(0x9e37_79b9_7f4a_7c15_u64));
        for _ in 0..count {
            random ^= random << 13;
            random ^= random >> 7;
            random ^= random << 17;
            let (corner_x, corner_y) = corners[(((random >> 32) * 3) >> 32) as usize];
            (x, y) = ((x + corner_x) * 0.5, (y + corner_y) * 0.5);
            framebuffer[index(x, y)] = YELLOW;
        }
    })
}

fn scalar_gasket(count: u64, generator: impl Rng + Clone) -> impl FnMut() {
    framed(move |framebuffer| {
        let corners = black_box([(400.0f32, 20.0f32), (20.0, 780.0), (780.0, 780.0)]);
        let (mut x, mut y) = (400.0, 400.0);
        let mut random = generator.clone();
        for _ in 0..count {
            let (corner_x, corner_y) = corners[random.random_range(0..3)];
            (x, y) = ((x + corner_x) / 2.0, (y + corner_y) / 2.0);
            framebuffer[index(x, y)] = YELLOW;
        }
    })
}

/// The same for weighted maps: take the first whose running sum reaches a random number.
pub fn textbook_fern(count: u64) -> impl FnMut() {
    framed(move |framebuffer| {
        let maps = black_box([
            [0.0f32, 0.0, 0.0, 0.16, 0.0, 0.0, 0.01],
            [0.85, 0.04, -0.04, 0.85, 0.0, 1.6, 0.86],
            [0.2, -0.26, 0.23, 0.22, 0.0, 1.6, 0.93],
            [-0.15, 0.28, 0.26, 0.24, 0.0, 0.44, 1.0],
        ]);
        let (mut x, mut y) = (0.0, 0.0);
        let mut random = rand::rng();
        for _ in 0..count {
            let number: f32 = random.random();
            let [a, b, c, d, e, f, _] =
                *maps.iter().find(|map| number <= map[6]).unwrap_or(&maps[3]);
            (x, y) = (a * x + b * y + e, c * x + d * y + f);
            plot(framebuffer, 382.0 + 76.0 * x, 780.0 - 76.0 * y);
        }
    })
}

/// Nothing but the stores. The indices are known beforehand, and are few enough to stay in the
/// cache, yet enough to reach nearly every pixel of the gasket.
pub fn store_limit(count: u64) -> impl FnMut() {
    const KNOWN: u64 = 100_000;
    let pixel = |Point { position: [x, y] }| index(x, y) as u32;
    let indices: Vec<u32> = gasket_points(KNOWN).into_iter().map(pixel).collect();
    framed(move |framebuffer| {
        for _ in 0..count / KNOWN {
            for &index in black_box(&indices) {
                framebuffer[index as usize] = YELLOW;
            }
        }
    })
}

/// Stored points through a pan and a zoom, one at a time.
pub fn scalar_replot(count: u64) -> impl FnMut() {
    let points = gasket_points(count);
    framed(move |framebuffer| {
        let (left, top, zoom) = black_box((3.0, 0.0, 0.999));
        for &Point { position: [x, y] } in &points {
            plot(framebuffer, (x - left) * zoom, (y - top) * zoom);
        }
    })
}

/// A square of `side` pixels in `f64`, one pixel at a time. It stores the count, and spends nothing
/// on colour.
pub fn scalar_mandelbrot([re, im]: [f64; 2], span: f64, limit: u32, side: usize) -> impl FnMut() {
    let mut framebuffer = vec![0; side * side];
    move || {
        let offset = |pixel: usize| (pixel as f64 + 0.5 - side as f64 / 2.0) * span / side as f64;
        for (index, pixel) in framebuffer.iter_mut().enumerate() {
            let (cx, cy) = (re + offset(index % side), im - offset(index / side));
            let (mut x, mut y, mut steps) = (0.0, 0.0, 0);
            while steps < limit && x * x + y * y <= 4.0 {
                (x, y, steps) = (x * x - y * y + cx, 2.0 * x * y + cy, steps + 1);
            }
            *pixel = steps;
        }
        black_box(&mut framebuffer);
    }
}

/// One draw call with the least shaders that give the picture, and none of the lab in between.
pub fn bare_glium(context: &Context, count: u64) -> impl FnMut() + use<> {
    let gl = context.uncounted().clone();
    let buffer = VertexBuffer::new(&gl, &gasket_points(count)).expect("the buffer is made");
    let program = Program::from_source(
        &gl,
        include_str!("../../../shaders/bare.vert"),
        include_str!("../../../shaders/bare.frag"),
        None,
    )
    .expect("the shaders compile");
    let target = Texture2d::empty_with_format(
        &gl,
        UncompressedFloatFormat::U8U8U8U8,
        MipmapsOption::NoMipmap,
        SIDE as u32,
        SIDE as u32,
    )
    .expect("the texture is made");
    move || {
        let mut surface = target.as_surface();
        surface.clear_color(0.0, 0.0, 0.0, 1.0);
        surface
            .draw(
                &buffer,
                NoIndices(PrimitiveType::Points),
                &program,
                &uniform! { size: [SIDE as f32; 2] },
                &Default::default(),
            )
            .expect("the points are drawn");
        gl.finish();
    }
}

//! A brick floor that recedes, by the student's functions and by supersampling.

use super::{Texture, Work, Wrap, reference};
use crate::harness::fixture::Fixture;
use crate::protocol::{Failure, Outcome, require};
use gasket_lab::glam::{Vec2, Vec3, vec2, vec3};
use gasket_lab::{Color, Picture, Size};
use rand::RngExt;

pub const TEXELS: Vec2 = vec2(64.0, 32.0);

/// Thin, bright joints alias most. One brick is blue, so that the texture has no symmetry.
pub fn bricks() -> Texture {
    Texture::from_fn(TEXELS.x as i32, TEXELS.y as i32, |x, y| {
        let row = y / 4;
        let along = (x + row % 2 * 4) % TEXELS.x as i32;
        match (along / 8, row) {
            _ if along % 8 == 0 || y % 4 == 0 => vec3(0.9, 0.85, 0.75),
            (2, 1) => vec3(0.02, 0.15, 0.7),
            (column, _) => {
                vec3(0.3, 0.06, 0.02) * (0.5 + ((column * 3 + row * 5) % 7) as f32 / 7.0)
            }
        }
    })
}

pub struct Floor {
    pub size: Size,
    /// The direction in which the eye looks. Its length is the scale of the texture.
    pub heading: Vec2,
    /// The texture coordinates under the eye.
    pub start: Vec2,
}

impl Floor {
    pub fn random(size: Size, fixture: &mut Fixture) -> Self {
        let heading = Vec2::from_angle(fixture.random.random_range(0.2..0.5));
        Self { size, heading, start: Vec2::from_array(fixture.random.random()) }
    }

    /// How far away the floor is at a place in the picture. The horizon is just above it.
    pub fn w(&self, place: Vec2) -> f32 {
        1.0 / (0.04 + place.y / self.size.height as f32)
    }

    pub fn uv(&self, place: Vec2) -> Vec2 {
        let size = self.size.as_vec2();
        let texels = vec2(place.x - size.x / 2.0, size.y / 2.0) * self.w(place) * 0.2;
        self.start + self.heading.rotate(texels) / TEXELS
    }

    /// The colour of each pixel. `color` gets uv, and how it changes across and down one pixel.
    pub fn colors(&self, color: impl Fn(Vec2, Vec2, Vec2) -> Vec3) -> Vec<Vec3> {
        self.each_pixel(|center| {
            let step = |axis: Vec2| self.uv(center + axis / 2.0) - self.uv(center - axis / 2.0);
            color(self.uv(center), step(Vec2::X), step(Vec2::Y))
        })
    }

    fn each_pixel(&self, color: impl Fn(Vec2) -> Vec3) -> Vec<Vec3> {
        let Size { width, height } = self.size;
        (0..width * height)
            .map(|k| color(vec2((k % width) as f32, (k / width) as f32) + 0.5))
            .collect()
    }

    /// The mean of 256 samples in each pixel, no two of them in one row or column.
    fn supersampled(&self, texture: &Texture) -> Vec<Vec3> {
        self.each_pixel(|center| {
            let sample = |k: u8| {
                let offset = (vec2(k.into(), k.reverse_bits().into()) + 0.5) / 256.0 - 0.5;
                reference::bilinear(texture, self.uv(center + offset), Wrap::Repeat)
            };
            (0..=255).map(sample).sum::<Vec3>() / 256.0
        })
    }

    pub fn picture(&self, colors: &[Vec3]) -> Picture {
        Picture::from_fn(self.size, |x, y| Color::from_unit(colors[self.size.index(x, y)]))
    }

    pub fn by_student(&self, work: &Work) -> Vec<Vec3> {
        let levels = (work.mipmaps)(bricks());
        self.colors(|uv, across, down| (work.sample)(&levels, uv, across, down))
    }

    /// The right colours.
    pub fn trilinear(&self) -> Vec<Vec3> {
        let levels = reference::mipmaps(&bricks());
        self.colors(|uv, across, down| {
            reference::trilinear(
                &levels,
                uv,
                reference::level_of_detail(across, down, TEXELS),
                Wrap::Repeat,
            )
        })
    }
}

/// The root of the mean squared difference of a channel, on a scale from 0 to 255.
pub fn rms_error(truth: &[Vec3], colors: &[Vec3]) -> f32 {
    let sum: f32 = truth.iter().zip(colors).map(|(a, b)| a.distance_squared(*b)).sum();
    255.0 * (sum / (3 * truth.len()) as f32).sqrt()
}

pub fn against_supersampling(work: &Work, fixture: &mut Fixture) -> Outcome {
    super::levels::sample(work, fixture)?;
    let (floor, texture) = (Floor::random(Size::new(80, 60), fixture), bricks());
    let actual = floor.by_student(work);
    let truth = floor.supersampled(&texture);
    let error = rms_error(&truth, &actual);
    let allowed = 1.1 * rms_error(&truth, &floor.trilinear());
    require(error <= allowed, || {
        let what = "the RMS error against 256 samples a pixel, on a scale from 0 to 255";
        let failure =
            Failure::mismatch(what, format!("at most {allowed:.1}"), format!("{error:.1}"));
        let [truth, shown] = [&truth, &actual].map(|colors| floor.picture(colors));
        failure.showing(truth, shown, Color::BLACK)
    })?;
    let [nearest, bilinear] = [work.nearest, work.bilinear].map(|filter| {
        rms_error(&truth, &floor.colors(|uv, _, _| filter(&texture, uv, Wrap::Repeat)))
    });
    fixture.remark = format!(
        "RMS error, of 255: nearest {nearest:.1}, bilinear {bilinear:.1}, sample {error:.1}"
    );
    Ok(())
}

//! How a scene is looked at. Changing a view never changes the geometry.

use super::Palette;
use crate::{Color, Picture, Size};
use glam::{DMat4, DQuat, DVec3, Mat4, UVec2, Vec2, Vec3, Vec3Swizzles};
use std::sync::Arc;

/// Everything that a frame needs besides the scene.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct View {
    /// The size of the picture.
    pub size: Size,
    /// The colour of points.
    pub color: Color,
    /// The colour of pixels that nothing is drawn on.
    pub background: Color,
    /// The side of the square that a point is drawn as, in pixels.
    pub point_size: u32,
    pub(crate) camera: Camera,
    pub(crate) lighting: bool,
    pub(crate) palette: Palette,
    pub(crate) texture: Option<Arc<Picture>>,
    /// While points are being added one by one, their ages give their colours.
    pub(crate) ages: Option<Ages>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Camera {
    /// For flat scenes, whose units are pixels. `origin` is the position at the top left.
    Flat { origin: Vec2, zoom: f32 },
    /// For solids, which fit a ball about (0, 0, 0). `rotation` is in degrees about x and y.
    Orbit { rotation: Vec2, zoom: f32 },
}

/// The radius of the ball that 3D scenes fill. The eye sees a ball of 1.5 whole.
pub(crate) const SOLID_RADIUS: f32 = 1.42;
const EYE_DISTANCE: f64 = 3.0;
const FIELD_OF_VIEW: f64 = 60.0;
const NEAR: f64 = 0.1;
const FAR: f64 = 100.0;

impl View {
    /// The pixel (x, y) that a 2D point falls in, or `None` if that is outside the picture.
    #[inline]
    pub fn pixel_of(&self, point: Vec2) -> Option<(u32, u32)> {
        self.transform().pixel_of(point).map(Into::into)
    }

    /// The position in a flat scene that is at the top left of the picture.
    pub fn origin(&self) -> Vec2 {
        self.transform().origin
    }

    /// How many pixels one unit of a flat scene takes: 1 until the user zooms.
    pub fn zoom(&self) -> f32 {
        self.transform().zoom
    }

    #[inline]
    pub(crate) fn transform(&self) -> ViewTransform {
        let (origin, zoom) = match self.camera {
            Camera::Flat { origin, zoom } => (origin, zoom),
            Camera::Orbit { .. } => (Vec2::ZERO, 1.0),
        };
        ViewTransform { origin, zoom, size: self.size.as_vec2() }
    }

    pub(crate) fn projection(&self) -> Projection {
        Projection { matrix: self.to_clip().as_mat4(), size: self.size.as_vec2() }
    }

    /// Takes `position - origin` to clip space, with x to the right and y **down**.
    ///
    /// The origin is subtracted first, and apart, because that keeps the digits that a deep
    /// zoom magnifies.
    pub(crate) fn to_clip(&self) -> DMat4 {
        let size = self.size.as_vec2().as_dvec2();
        match self.camera {
            Camera::Flat { zoom, .. } => {
                let scale = 2.0 * f64::from(zoom) / size;
                DMat4::from_translation(DVec3::new(-1.0, -1.0, 0.0))
                    * DMat4::from_scale(scale.extend(1.0))
            }
            Camera::Orbit { zoom, .. } => {
                // The field of view spans the shorter side, so a solid fits any window.
                let fit = size.min_element() / size;
                let aspect = DMat4::from_scale(DVec3::new(fit.x, -fit.y, 1.0));
                let perspective = glam::dcamera::rh::proj::opengl::perspective(
                    FIELD_OF_VIEW.to_radians(),
                    1.0,
                    NEAR,
                    FAR,
                );
                let translation =
                    DMat4::from_translation(DVec3::NEG_Z * EYE_DISTANCE / f64::from(zoom));
                aspect * perspective * translation * DMat4::from_quat(self.rotation_quat())
            }
        }
    }

    /// The direction to the light, in the solid's own axes. The light is fixed behind the viewer,
    /// above and to the right.
    pub(crate) fn light(&self) -> Vec3 {
        (self.rotation_quat().inverse() * DVec3::new(0.3, 0.45, 0.85).normalize()).as_vec3()
    }

    /// Where the eye is, in the solid's own axes.
    pub(crate) fn eye(&self) -> Vec3 {
        let (Camera::Flat { zoom, .. } | Camera::Orbit { zoom, .. }) = self.camera;
        (self.rotation_quat().inverse() * DVec3::Z * EYE_DISTANCE / f64::from(zoom)).as_vec3()
    }

    fn rotation_quat(&self) -> DQuat {
        let Camera::Orbit { rotation, .. } = self.camera else { return DQuat::IDENTITY };
        let angle = rotation.as_dvec2().map(f64::to_radians);
        DQuat::from_rotation_x(angle.x) * DQuat::from_rotation_y(angle.y)
    }
}

/// Finds the pixel of a 2D point. `shaders/points.vert` does the same in GLSL.
#[derive(Clone, Copy)]
pub(crate) struct ViewTransform {
    pub origin: Vec2,
    pub zoom: f32,
    pub size: Vec2,
}

impl ViewTransform {
    /// Subtract, then multiply: no processor fuses that pair into one step with different
    /// rounding, so every CPU and GPU finds the same pixel.
    #[inline]
    pub fn apply(self, point: Vec2) -> Vec2 {
        (point - self.origin) * self.zoom
    }

    #[inline]
    pub fn pixel_of(self, point: Vec2) -> Option<UVec2> {
        pixel_at(self.apply(point), self.size)
    }
}

/// Finds the pixel of a 3D point. `shaders/points3.vert` does the same in GLSL.
#[derive(Clone, Copy)]
pub(crate) struct Projection {
    pub matrix: Mat4,
    pub size: Vec2,
}

impl Projection {
    #[inline]
    pub fn pixel_of(self, point: Vec3) -> Option<UVec2> {
        let m = self.matrix;
        let clip = m.x_axis * point.x + m.y_axis * point.y + m.z_axis * point.z + m.w_axis;
        let between_near_and_far = clip.z.abs() <= clip.w;
        let position = (clip.truncate().xy() / clip.w + 1.0) * (self.size * 0.5);
        if between_near_and_far { pixel_at(position, self.size) } else { None }
    }
}

/// Pixel (x, y) is the square from (x, y) to (x + 1, y + 1).
#[inline]
fn pixel_at(position: Vec2, size: Vec2) -> Option<UVec2> {
    let is_inside = position.cmpge(Vec2::ZERO).all() && position.cmplt(size).all();
    // Any side fits in a `u16`. Of the conversions that are then right, each processor gets its quickest.
    let whole = |coordinate: f32| {
        if cfg!(target_family = "wasm") {
            coordinate as i32 as u32
        } else {
            (coordinate as u16).into()
        }
    };
    is_inside.then(|| UVec2::new(whole(position.x), whole(position.y)))
}

/// How old each point of an animation is, without a number for each point.
///
/// Points are born in order, so it is enough to know how many there were in each recent frame.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ages {
    /// Entry k is the number of points that are more than k frames old.
    pub older_than: [u64; Self::FADE],
    /// The colour of a point that has finished fading.
    pub final_color: Color,
}

impl Ages {
    /// The frames that a point takes to fade from violet to its final colour.
    pub const FADE: usize = 120;

    /// The colour of point number `index`. `shaders/points_fading.vert` does the same in GLSL.
    pub fn color(&self, index: u64) -> Color {
        let age = self.older_than.partition_point(|&count| index < count);
        // Whole numbers, so that every device rounds alike. Violet is (0.6, 0.2, 1.0).
        let young = [153, 51, 255];
        let old = self.final_color.bytes();
        let fade =
            |k: usize| (young[k] * (Self::FADE - age) + usize::from(old[k]) * age) / Self::FADE;
        Color::from_bytes([0, 1, 2].map(|channel| fade(channel) as u8))
    }
}

#[cfg(test)]
impl View {
    /// Yellow on black, and lit.
    pub(crate) fn through(camera: Camera, size: Size) -> Self {
        let color = Color::YELLOW;
        let background = Color::BLACK;
        Self {
            size,
            color,
            background,
            point_size: 1,
            camera,
            lighting: true,
            palette: Palette::Ramp,
            texture: None,
            ages: None,
        }
    }
}

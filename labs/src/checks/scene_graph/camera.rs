//! A camera, and the six planes of what it sees.

use super::{Frustum, Plane};
use gasket_lab::Size;
use gasket_lab::glam::camera::rh::{proj::opengl::perspective, view::look_at_mat4};
use gasket_lab::glam::{Mat4, Vec3, vec3};

/// From the eye to what it looks at.
const DISTANCE: f32 = 16.0;

#[derive(Clone, Copy)]
pub struct Camera {
    pub target: Vec3,
    /// The angle of the eye about the vertical axis through the target.
    pub orbit: f32,
    /// How much is seen above the target, and as much below.
    pub reach: f32,
    pub size: Size,
}

impl Camera {
    /// It sees all of the robot in any pose.
    pub const WIDE: Self =
        Self { target: vec3(0.0, 0.5, 0.0), orbit: 0.0, reach: 4.6, size: Size::new(260, 240) };

    pub fn to_clip(self) -> Mat4 {
        let eye = self.target + DISTANCE * vec3(self.orbit.sin(), 0.2, self.orbit.cos());
        let aspect = self.size.width as f32 / self.size.height as f32;
        let angle = 2.0 * (self.reach / DISTANCE).atan();
        perspective(angle, aspect, 1.0, 2.0 * DISTANCE) * look_at_mat4(eye, self.target, Vec3::Y)
    }

    /// A point is seen where -w <= x <= w in clip space, and the same for y and z. Each of these
    /// six conditions is a plane.
    pub fn frustum(self) -> Frustum {
        let [x, y, z, w] = [0, 1, 2, 3].map(|row| self.to_clip().row(row));
        [w + x, w - x, w + y, w - y, w + z, w - z].map(|it| Plane(it / it.truncate().length()))
    }
}

#[test]
fn a_point_is_inside_all_six_planes_exactly_if_it_is_inside_the_clip_cube() {
    use rand::{RngExt, SeedableRng, rngs::SmallRng};
    let mut random = SmallRng::seed_from_u64(20);
    let camera = Camera { orbit: 0.7, ..Camera::WIDE };
    let mut seen = 0;
    for _ in 0..2000 {
        let point = (Vec3::from_array(random.random()) - 0.5) * 36.0;
        let clip = camera.to_clip() * point.extend(1.0);
        let is_seen = clip.truncate().abs().max_element() <= clip.w;
        assert_eq!(camera.frustum().iter().all(|plane| plane.distance(point) >= 0.0), is_seen);
        seen += usize::from(is_seen);
    }
    assert!(seen > 50);
}

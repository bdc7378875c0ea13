//! The jointed figure: its parts, its pose, and its picture.

use super::camera::Camera;
use super::{Matrix, Sphere};
use crate::reference::raster;
use gasket_lab::glam::{EulerRot, Mat4, Quat, Vec3, vec3};
use gasket_lab::{Color, Picture};
use rand::{RngExt, rngs::SmallRng};

/// One box of the robot. In a list of parts, the root is at index 0, and each parent comes before
/// its children.
#[derive(Clone, Debug)]
pub struct Part {
    pub name: String,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    /// From this part's own space to its parent's.
    pub local: Matrix,
    /// Around this part alone, in its own space.
    pub bounds: Sphere,
}

/// What does not change with the pose.
#[derive(Clone)]
struct Build {
    /// Where the joint is, in the parent's space.
    joint: Vec3,
    scale: Vec3,
    /// Half of each side of the box.
    half: Vec3,
}

#[derive(Clone, Default)]
pub struct Robot {
    pub parts: Vec<Part>,
    builds: Vec<Build>,
}

pub const BLUE: Vec3 = vec3(0.3, 0.65, 0.95);

impl Robot {
    /// Only a part with no children is scaled unevenly. A child of one would be sheared, and then
    /// the largest of `scales` would not be enough for its sphere.
    pub fn new() -> Self {
        let mut robot = Self::default();
        let mut add = |name: &str, parent, joint: Vec3, scale: Vec3, size: Vec3, center: Vec3| {
            let (index, half) = (robot.parts.len(), size / 2.0);
            let bounds = Sphere { center: center * half, radius: half.length() };
            let (name, children) = (name.to_owned(), Vec::new());
            robot.parts.push(Part { name, parent, children, local: Matrix::IDENTITY, bounds });
            robot.builds.push(Build { joint, scale, half });
            robot.bend(index, Vec3::ZERO);
            if let Some(parent) = parent {
                robot.parts[parent].children.push(index);
            }
            Some(index)
        };
        let (one, up, down) = (Vec3::ONE, Vec3::Y, Vec3::NEG_Y);
        let hips = add("hips", None, up * 0.2, one, vec3(1.1, 0.45, 0.6), Vec3::ZERO);
        let chest = add("chest", hips, up * 0.3, one, vec3(1.4, 1.4, 0.75), up);
        let head = add("head", chest, up * 1.48, one, one * 0.7, up);
        add("antenna", head, up * 0.7, vec3(0.5, 2.5, 0.5), one * 0.2, up);
        for (side, x) in [("left", Vec3::X), ("right", Vec3::NEG_X)] {
            let mut add = |name: &str, parent, joint, scale, size| {
                add(&format!("{side} {name}"), parent, joint, scale, size, down)
            };
            let arm = add("upper arm", chest, x * 0.95 + up * 1.3, one, vec3(0.34, 0.9, 0.34));
            let forearm = add("forearm", arm, down * 0.95, one, vec3(0.28, 0.75, 0.28));
            let hand = add("hand", forearm, down * 0.8, one * 1.4, vec3(0.32, 0.2, 0.12));
            for (number, across) in [(1, -0.12), (2, 0.0), (3, 0.12)] {
                let (joint, size) = (down * 0.22 + x * across, vec3(0.07, 0.22, 0.07));
                add(&format!("finger {number}"), hand, joint, one, size);
            }
            let thigh = add("thigh", hips, x * 0.33 + down * 0.28, one, vec3(0.42, 1.1, 0.42));
            let shin = add("shin", thigh, down * 1.15, one, vec3(0.34, 1.0, 0.34));
            add("foot", shin, vec3(0.0, -1.04, 0.17), vec3(1.0, 0.5, 2.0), one * 0.4);
        }
        robot
    }

    pub fn in_random_pose(random: &mut SmallRng) -> Self {
        let mut robot = Self::new();
        for index in 0..robot.parts.len() {
            robot.bend_at_random(index, random);
        }
        robot
    }

    pub fn index(&self, name: &str) -> usize {
        self.parts.iter().position(|part| part.name == name).expect("the robot has this part")
    }

    /// Turns a joint from its rest by these angles about x, y and z.
    pub fn bend(&mut self, index: usize, angles: Vec3) {
        let Build { joint, scale, .. } = self.builds[index];
        let rotation = Quat::from_euler(EulerRot::XYZ, angles.x, angles.y, angles.z);
        self.parts[index].local.0 = Mat4::from_scale_rotation_translation(scale, rotation, joint);
    }

    /// Never to the rest, and never to near where the joint is now, so that each mistake shows.
    pub fn bend_at_random(&mut self, index: usize, random: &mut SmallRng) {
        let before = self.parts[index].local.0;
        while self.parts[index].local.0.abs_diff_eq(before, 0.1) {
            let angle =
                |()| random.random_range(0.15..0.6) * if random.random() { 1.0 } else { -1.0 };
            self.bend(index, Vec3::from_array([(); 3].map(angle)));
        }
    }

    /// Moves a part away from its joint, in its parent's space.
    pub fn shift(&mut self, index: usize, by: Vec3) {
        self.parts[index].local.0.w_axis += by.extend(0.0);
    }

    /// The part itself, its parent, and so on up to the root.
    pub fn chain(&self, index: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(index), |&index| self.parts[index].parent)
    }

    /// How many parts move when these joints do.
    pub fn moved_by(&self, joints: &[usize]) -> usize {
        let is_moved = |&index: &usize| self.chain(index).any(|above| joints.contains(&above));
        (0..self.parts.len()).filter(is_moved).count()
    }

    pub fn world(&self, index: usize) -> Mat4 {
        self.chain(index).fold(Mat4::IDENTITY, |below, above| self.parts[above].local.0 * below)
    }

    pub fn sphere(&self, index: usize) -> Sphere {
        let (bounds, world) = (self.parts[index].bounds, Matrix(self.world(index)));
        let radius = bounds.radius * world.scales().max_element();
        Sphere { center: world.transform_point(bounds.center), radius }
    }

    /// What these draw calls show. `color` gets the world matrix of each.
    pub fn picture(
        &self,
        draws: &[(usize, Mat4)],
        camera: Camera,
        color: impl Fn(&Mat4) -> Vec3,
    ) -> Picture {
        let (to_clip, light) = (camera.to_clip(), vec3(0.3, 0.5, 0.8).normalize());
        let (mut triangles, mut colors) = (Vec::new(), Vec::new());
        for (index, world) in draws.iter().filter(|(index, _)| *index < self.parts.len()) {
            let (center, half) = (self.parts[*index].bounds.center, self.builds[*index].half);
            for (corners, axis) in raster::cube() {
                let clip = corners.map(|it| to_clip * (*world * (center + half * it).extend(1.0)));
                if clip.iter().all(|corner| corner.w > 0.1) {
                    let normal = world.transform_vector3(Vec3::AXES[axis]).normalize_or_zero();
                    triangles.push(clip.map(|corner| raster::in_window(corner, camera.size)));
                    colors.push(color(world) * (0.35 + 0.65 * normal.dot(light).abs()));
                }
            }
        }
        raster::draw(camera.size, Color::BLACK, triangles, |number, _| colors[number])
    }
}

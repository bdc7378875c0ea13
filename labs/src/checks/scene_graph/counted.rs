//! The matrices, spheres, planes and renderer that the student is given. Each counts its work.

use gasket_lab::glam::{Mat4, Vec3, Vec4};
use std::cell::RefCell;
use std::ops::{Mul, MulAssign};

/// The work of one frame.
#[derive(Default)]
pub(super) struct Tally {
    /// The result of each matrix product.
    pub products: Vec<Mat4>,
    pub merges: usize,
    /// Calls of `transform_point`: one for each sphere that is taken to world space.
    pub transforms: usize,
    /// The different points whose distance from a plane was asked for.
    pub tested: Vec<Vec3>,
    /// The index of each part that was drawn, and its world matrix.
    pub draws: Vec<(usize, Mat4)>,
}

thread_local! {
    static TALLY: RefCell<Tally> = RefCell::default();
}

/// Runs `frame`, and returns what it did.
pub(super) fn tally(frame: impl FnOnce(&mut Renderer)) -> Tally {
    let mut renderer = Renderer { draws: Vec::new() };
    TALLY.take();
    frame(&mut renderer);
    Tally { draws: renderer.draws, ..TALLY.take() }
}

/// A 4x4 matrix. In `a * b`, `b` acts on a point first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Matrix(pub(super) Mat4);

impl Matrix {
    pub const IDENTITY: Self = Self(Mat4::IDENTITY);

    pub fn transform_point(self, point: Vec3) -> Vec3 {
        TALLY.with_borrow_mut(|tally| tally.transforms += 1);
        self.0.transform_point3(point)
    }

    /// How much longer this matrix makes the x, y and z axes.
    pub fn scales(self) -> Vec3 {
        Vec3::from_array(Vec3::AXES.map(|axis| self.0.transform_vector3(axis).length()))
    }
}

impl Mul for Matrix {
    type Output = Self;

    fn mul(self, right: Self) -> Self {
        let product = self.0 * right.0;
        TALLY.with_borrow_mut(|tally| tally.products.push(product));
        Self(product)
    }
}

impl MulAssign for Matrix {
    fn mul_assign(&mut self, right: Self) {
        *self = *self * right;
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sphere {
    pub center: Vec3,
    pub radius: f32,
}

impl Sphere {
    /// The smallest sphere around this one and `other`.
    #[must_use]
    pub fn merge(self, other: Self) -> Self {
        TALLY.with_borrow_mut(|tally| tally.merges += 1);
        let apart = self.center.distance(other.center);
        if apart + other.radius <= self.radius {
            return self;
        }
        if apart + self.radius <= other.radius {
            return other;
        }
        let radius = (self.radius + apart + other.radius) / 2.0;
        Self { center: self.center.lerp(other.center, (radius - self.radius) / apart), radius }
    }
}

/// One side of what the camera sees.
#[derive(Clone, Copy, Debug)]
pub struct Plane(pub(super) Vec4);

/// The left, right, bottom, top, near and far planes, in world space.
pub type Frustum = [Plane; 6];

impl Plane {
    /// How far `point` is from this plane. It is negative on the side that the camera cannot see.
    pub fn distance(&self, point: Vec3) -> f32 {
        TALLY.with_borrow_mut(|tally| {
            if !tally.tested.contains(&point) {
                tally.tested.push(point);
            }
        });
        self.0.dot(point.extend(1.0))
    }
}

pub struct Renderer {
    draws: Vec<(usize, Mat4)>,
}

impl Renderer {
    /// One draw call: the box of the part at `index`, placed by `world`.
    pub fn draw(&mut self, index: usize, world: Matrix) {
        self.draws.push((index, world.0));
    }
}

#[test]
fn a_merged_sphere_encloses_both_and_is_no_wider_than_they_reach() {
    use rand::{RngExt, SeedableRng, rngs::SmallRng};
    let mut random = SmallRng::seed_from_u64(20);
    for _ in 0..500 {
        let [a, b] = [(); 2].map(|()| Sphere {
            center: Vec3::from_array(random.random()),
            radius: random.random(),
        });
        let both = a.merge(b);
        for one in [a, b] {
            assert!(both.center.distance(one.center) + one.radius <= both.radius + 1e-5);
        }
        let reach = a.center.distance(b.center) + a.radius + b.radius;
        assert!(both.radius <= (reach / 2.0).max(a.radius).max(b.radius) + 1e-5);
    }
}

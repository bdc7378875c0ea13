//! Lab 17: from a model to the screen. Read README.md in this folder first.

use gasket_lab::glam::{Mat4, Vec2, Vec3, Vec4};
use labs::checks::transforms::Vertex;

/// Given. A matrix from its four rows, as it is written on paper.
fn from_rows(rows: [[f32; 4]; 4]) -> Mat4 {
    Mat4::from_cols_array_2d(&rows).transpose()
}

/// Task 1. The homogeneous coordinates of a point.
pub fn point(position: Vec3) -> Vec4 {
    position.extend(1.0)
}

/// Task 1. The homogeneous coordinates of a direction. It keeps its length.
pub fn direction(vector: Vec3) -> Vec4 {
    vector.extend(0.0)
}

/// Task 1. The point that these homogeneous coordinates stand for.
pub fn divide_by_w(coordinates: Vec4) -> Vec3 {
    coordinates.truncate() / coordinates.w
}

/// Task 2. Moves every point by `offset`.
#[rustfmt::skip]
pub fn translation(offset: Vec3) -> Mat4 {
    from_rows([
        [1.0, 0.0, 0.0, offset.x],
        [0.0, 1.0, 0.0, offset.y],
        [0.0, 0.0, 1.0, offset.z],
        [0.0, 0.0, 0.0, 1.0],
    ])
}

/// Task 2. Multiplies x, y and z by a factor each.
#[rustfmt::skip]
pub fn scaling(factors: Vec3) -> Mat4 {
    from_rows([
        [factors.x, 0.0,       0.0,       0.0],
        [0.0,       factors.y, 0.0,       0.0],
        [0.0,       0.0,       factors.z, 0.0],
        [0.0,       0.0,       0.0,       1.0],
    ])
}

/// Task 2. Rotates about the x axis by `angle` radians, so that y turns toward z.
#[rustfmt::skip]
pub fn rotation_x(angle: f32) -> Mat4 {
    let (sin, cos) = angle.sin_cos();
    from_rows([
        [1.0, 0.0,  0.0, 0.0],
        [0.0, cos, -sin, 0.0],
        [0.0, sin,  cos, 0.0],
        [0.0, 0.0,  0.0, 1.0],
    ])
}

/// Task 2. Rotates about the y axis by `angle` radians, so that z turns toward x.
#[rustfmt::skip]
pub fn rotation_y(angle: f32) -> Mat4 {
    let (sin, cos) = angle.sin_cos();
    from_rows([
        [ cos, 0.0, sin, 0.0],
        [ 0.0, 1.0, 0.0, 0.0],
        [-sin, 0.0, cos, 0.0],
        [ 0.0, 0.0, 0.0, 1.0],
    ])
}

/// Task 3. Places a model. First it scales by `factors`, then it rotates about x by `pitch`, then
/// about y by `yaw`, and last it moves to `position`.
pub fn model(position: Vec3, yaw: f32, pitch: f32, factors: Vec3) -> Mat4 {
    translation(position) * rotation_y(yaw) * rotation_x(pitch) * scaling(factors)
}

/// Task 3. Rotates as `rotation_y` does, but about the vertical line through `pivot`.
pub fn rotation_about(pivot: Vec3, angle: f32) -> Mat4 {
    translation(pivot) * rotation_y(angle) * translation(-pivot)
}

/// Task 4. The view matrix of a camera at `eye` that looks at the point `target`.
///
/// `up` says only roughly which way is up, and may have any length.
#[rustfmt::skip]
pub fn look_at(eye: Vec3, target: Vec3, up: Vec3) -> Mat4 {
    let back = (eye - target).normalize();
    let right = up.cross(back).normalize();
    let top = back.cross(right);
    let rotation = from_rows([
        [right.x, right.y, right.z, 0.0],
        [top.x,   top.y,   top.z,   0.0],
        [back.x,  back.y,  back.z,  0.0],
        [0.0,     0.0,     0.0,     1.0],
    ]);
    rotation * translation(-eye)
}

/// Task 5. The projection matrix. `field_of_view` is the angle from the bottom of the picture to
/// its top, in radians. `aspect` is width over height. `near` and `far` are positive distances.
#[rustfmt::skip]
pub fn perspective(field_of_view: f32, aspect: f32, near: f32, far: f32) -> Mat4 {
    let f = 1.0 / (field_of_view / 2.0).tan();
    let a = (far + near) / (near - far);
    let b = 2.0 * far * near / (near - far);
    from_rows([
        [f / aspect, 0.0,  0.0, 0.0],
        [0.0,        f,    0.0, 0.0],
        [0.0,        0.0,  a,   b],
        [0.0,        0.0, -1.0, 0.0],
    ])
}

/// Task 6. From normalised device coordinates to x and y in pixels from the top left of a picture
/// of `size`, and a depth from 0 to 1. Nothing is rounded.
pub fn viewport(ndc: Vec3, size: Vec2) -> Vec3 {
    let x = (ndc.x + 1.0) / 2.0 * size.x;
    let y = (1.0 - ndc.y) / 2.0 * size.y;
    Vec3::new(x, y, (ndc.z + 1.0) / 2.0)
}

/// Task 7. The part of a triangle that is on the visible side of the near plane, as triangles
/// whose corners go round the same way as its own. A `Vertex` has a `clip` and a `color`.
pub fn clip_near(triangle: [Vertex; 3]) -> Vec<[Vertex; 3]> {
    let distance = |vertex: Vertex| vertex.clip.z + vertex.clip.w;
    let mut polygon = Vec::new();
    for k in 0..3 {
        let (here, next) = (triangle[k], triangle[(k + 1) % 3]);
        if distance(here) >= 0.0 {
            polygon.push(here);
        }
        if (distance(here) >= 0.0) != (distance(next) >= 0.0) {
            let t = distance(here) / (distance(here) - distance(next));
            let clip = here.clip.lerp(next.clip, t);
            let color = here.color.lerp(next.color, t);
            polygon.push(Vertex { clip, color });
        }
    }
    (2..polygon.len()).map(|k| [polygon[0], polygon[k - 1], polygon[k]]).collect()
}

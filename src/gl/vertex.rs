//! The kinds of vertex that our shaders take.

use crate::model::{Batch, Kind, Side, Vertex};
use bytemuck::{Pod, Zeroable};

/// A 2D point as a vertex. A vertex shader receives it as `in vec2 position`.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Point {
    /// In pixels from the top left.
    pub position: [f32; 2],
}
glium::implement_vertex!(Point, position);

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Point3 {
    position: [f32; 3],
}
glium::implement_vertex!(Point3, position);

/// A corner of the picture, which carries the complex number that lies there.
#[derive(Clone, Copy)]
pub struct QuadVertex {
    pub position: [f32; 2],
    pub corner_c: [f32; 2],
}
glium::implement_vertex!(QuadVertex, position, corner_c);

/// An end of a line or a corner of a triangle, with all that `mesh.vert` takes.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct MeshVertex {
    pub position: [f32; 3],
    pub normal: [f32; 3],
    pub uv: [f32; 2],
    pub color: u32,
}
glium::implement_vertex!(MeshVertex, position, normal, uv, color);

impl MeshVertex {
    #[inline]
    pub fn new(Vertex { position, color }: Vertex, side: &Side) -> Self {
        Self {
            position: position.into(),
            normal: side.normal.into(),
            uv: side.uv(position).into(),
            color: color.0,
        }
    }
}

/// Calls `visit` with each vertex of some lines or triangles, and the side that it is on.
#[inline]
pub fn each_vertex(batch: Batch<'_>, sides: &[Side], mut visit: impl FnMut(Vertex, &Side)) {
    match batch {
        Batch::Lines(lines) => lines.as_flattened().iter().for_each(|&end| visit(end, &Side::FLAT)),
        Batch::Triangles(triangles) => {
            for triangle in triangles {
                triangle
                    .corners
                    .iter()
                    .for_each(|&corner| visit(corner, &sides[triangle.side as usize]));
            }
        }
        _ => {}
    }
}

/// What one primitive takes in the GPU's memory.
pub fn bytes_on_gpu(kind: Kind) -> usize {
    match kind {
        Kind::Lines | Kind::Triangles => kind.vertices() as usize * size_of::<MeshVertex>(),
        Kind::Points | Kind::Points3 => kind.bytes(),
        // A shader computes each pixel again in every frame.
        Kind::Field(_) => 0,
    }
}

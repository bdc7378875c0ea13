//! Solids as binary STL and as OBJ. Every triangle goes anticlockwise when seen from outside.

use crate::model::{Batch, Triangle};
use crate::scene::Stream;
use glam::Vec3;
use obj::{Group, IndexTuple, ObjData, Object, SimplePolygon};
use std::collections::HashMap;
use std::io::{self, Write};

fn each_triangle(stream: &Stream<'_>, mut visit: impl FnMut(&Triangle)) -> io::Result<()> {
    super::each_batch(stream, |batch| {
        if let Batch::Triangles(triangles) = batch {
            triangles.iter().for_each(&mut visit);
        }
        Ok(())
    })
}

pub fn write_stl(mut file: &mut dyn Write, stream: &Stream<'_>) -> io::Result<()> {
    // A slicer's z is up. A rotation of 90 degrees about x puts the solid upright on the print bed.
    let upright = |v: Vec3| stl_io::Vector::new([v.x, -v.z, v.y]);
    let mut facets = Vec::new();
    each_triangle(stream, |Triangle { corners, side }| {
        facets.push(stl_io::Triangle {
            normal: upright(stream.sides()[*side as usize].normal),
            vertices: corners.map(|corner| upright(corner.position)),
        });
    })?;
    stl_io::write_stl(&mut file, facets.iter())
}

/// Normals are left out, and readers work them out from the winding. The `obj` crate would
/// write their indices where those of texture coordinates belong.
pub fn write_obj(mut file: &mut dyn Write, stream: &Stream<'_>, name: &str) -> io::Result<()> {
    let mut positions = Table::default();
    let mut group = Group::new("faces".into());
    each_triangle(stream, |Triangle { corners, .. }| {
        let corners =
            corners.map(|corner| IndexTuple(positions.index(corner.position), None, None));
        group.polys.push(SimplePolygon(corners.to_vec()));
    })?;
    let object = Object { name: name.into(), groups: vec![group] };
    let model =
        ObjData { position: positions.vectors, objects: vec![object], ..ObjData::default() };
    model.write_to_buf(&mut file).map_err(io::Error::other)
}

/// Each vector once, so that faces which meet share their corners.
#[derive(Default)]
struct Table {
    vectors: Vec<[f32; 3]>,
    known: HashMap<[u32; 3], usize>,
}

impl Table {
    fn index(&mut self, vector: Vec3) -> usize {
        // Adding 0 turns -0 into 0, which has other bits.
        let vector = (vector + 0.0).to_array();
        *self.known.entry(vector.map(f32::to_bits)).or_insert_with(|| {
            self.vectors.push(vector);
            self.vectors.len() - 1
        })
    }
}

//! One triangle with a red, a green and a blue corner. The rasteriser does the rest: a pixel's
//! colour is its three barycentric weights.

use super::recursion::{Shape, Subdivider};
use super::{Origin, Param, Primitive, SceneInfo, SceneParams};
use crate::Color;
use crate::model::{Triangle, Vertex};

pub static INFO: SceneInfo = SceneInfo {
    name: "triangle",
    aliases: &[],
    summary: "one triangle: red, green and blue corners, interpolated",
    primitive: Primitive::Triangles,
    params: &[Param::Corners, Param::Wireframe],
    dimension: |params| {
        Some(if params.wireframe { (1.0, "three lines") } else { (2.0, "a filled area") })
    },
    origin: Origin::BuiltIn(|params| subdivider(params).into()),
    instances: None,
};

#[derive(Clone, Copy)]
pub struct SingleTriangle(Triangle);

fn subdivider(params: &SceneParams) -> Subdivider<SingleTriangle, 1, 1> {
    let [a, b, c] = params.corners();
    let red = Color(0xff0000);
    let green = Color(0x00ff00);
    let blue = Color(0x0000ff);
    Subdivider::new(
        vec![SingleTriangle(Triangle::flat([
            Vertex::flat(a, red),
            Vertex::flat(b, green),
            Vertex::flat(c, blue),
        ]))],
        params,
    )
}

impl Shape<1, 1> for SingleTriangle {
    type Face = Triangle;

    fn split(&self) -> [Self; 1] {
        [*self]
    }

    fn faces(&self) -> [Triangle; 1] {
        [self.0]
    }
}

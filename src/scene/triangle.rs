//! One triangle with a red, a green and a blue corner. The rasteriser does the rest: a pixel's
//! colour is its three barycentric weights.

use super::SceneParams;
use super::recursion::{Shape, Subdivider};
use crate::Color;
use crate::model::{Triangle, Vertex};

#[derive(Clone, Copy)]
pub struct SingleTriangle(Triangle);

pub fn subdivider(params: &SceneParams) -> Subdivider<SingleTriangle, 1, 1> {
    let [a, b, c] = params.corners();
    let (red, green, blue) = (Color(0xff0000), Color(0x00ff00), Color(0x0000ff));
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

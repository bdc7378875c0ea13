//! One triangle with a red, a green and a blue corner. The rasteriser does the rest: a pixel's
//! colour is its three barycentric weights.

use super::Recipe;
use super::recursion::{Figure, Shape};
use crate::Color;
use crate::model::{Triangle, Vertex};

#[derive(Clone, Copy)]
pub struct Whole(Triangle);

pub fn figure(recipe: &Recipe) -> Figure<Whole, 1, 1> {
    let [a, b, c] = recipe.corners();
    let (red, green, blue) = (Color(0xff0000), Color(0x00ff00), Color(0x0000ff));
    Figure::new(
        vec![Whole(Triangle::flat([
            Vertex::flat(a, red),
            Vertex::flat(b, green),
            Vertex::flat(c, blue),
        ]))],
        recipe,
    )
}

impl Shape<1, 1> for Whole {
    type Face = Triangle;

    fn split(&self) -> [Self; 1] {
        [*self]
    }

    fn faces(&self) -> [Triangle; 1] {
        [self.0]
    }
}

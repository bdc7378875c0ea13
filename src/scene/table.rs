//! The table of scenes. The flags, the panel, the keys and the subcommands all read it, so a new
//! scene is a file with a [`SceneInfo`], and a row in [`SCENES`].

use super::generator::Generator;
use super::{
    SceneParams, dragon, gasket, ifs, koch, mandelbrot, menger, polygon, subdivision, tetrahedron,
    triangle,
};

/// In the order that `Tab` visits them. The first is the default.
pub static SCENES: &[&SceneInfo] = &[
    &gasket::INFO,
    &polygon::INFO,
    &ifs::INFO,
    &subdivision::INFO,
    &tetrahedron::INFO,
    &menger::INFO,
    &koch::INFO,
    &dragon::INFO,
    &triangle::INFO,
    &mandelbrot::INFO,
];

pub type MakeGenerator = fn(&SceneParams) -> Generator;

/// How a scene describes itself.
#[derive(Debug)]
pub struct SceneInfo {
    /// The value of `--scene`.
    pub name: &'static str,
    /// Parts of other names that a user may try.
    pub aliases: &'static [&'static str],
    pub summary: &'static str,
    pub primitive: Primitive,
    /// What the user can change, in the order of the panel.
    pub params: &'static [Param],
    /// The dimension that theory gives the picture, and where that value comes from.
    pub dimension: fn(&SceneParams) -> Option<(f64, &'static str)>,
    pub generator: MakeGenerator,
    /// For a solid that is many copies of a small one: generates the position of each copy.
    pub instances: Option<MakeGenerator>,
}

/// What a scene is made of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Primitive {
    Points,
    Lines,
    Triangles,
    Pixels,
}

/// A value of [`SceneParams`] that a scene uses.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Param {
    /// The number of points, and their size.
    Points,
    /// The triangle that the scene starts from.
    Corners,
    /// A regular polygon's vertices, and the ratio of a move.
    Polygon,
    /// An entry of an .ifs file.
    Maps,
    /// How deep the recursion goes. Each limit is the last depth under five million primitives.
    Depth {
        default: u32,
        max: u32,
    },
    Wireframe,
    /// The light and the texture on the faces of a solid.
    Surface,
    Color,
    /// The part of the complex plane, and the iterations for each pixel.
    Region,
}

impl PartialEq for SceneInfo {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl SceneInfo {
    pub fn has(&self, param: Param) -> bool {
        self.params.contains(&param)
    }

    /// The default depth and the largest, if the scene is recursive.
    pub fn depths(&self) -> Option<(u32, u32)> {
        self.params.iter().find_map(|param| match *param {
            Param::Depth { default, max } => Some((default, max)),
            _ => None,
        })
    }

    pub fn is_points(&self) -> bool {
        self.primitive == Primitive::Points
    }

    /// Whether it is made of triangles or lines.
    pub fn is_mesh(&self) -> bool {
        matches!(self.primitive, Primitive::Lines | Primitive::Triangles)
    }

    /// Whether it has a value for each pixel, and no geometry.
    pub fn is_field(&self) -> bool {
        self.primitive == Primitive::Pixels
    }

    /// Its row in [`SCENES`].
    pub fn index(&self) -> usize {
        SCENES.iter().position(|scene| *scene == self).unwrap_or(0)
    }
}

/// The dimension of `copies` copies that are each `ratio` times smaller, if they do not overlap.
pub fn similarity_dimension(copies: f64, ratio: f64) -> f64 {
    copies.ln() / ratio.ln()
}

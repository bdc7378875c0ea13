//! The list of scenes.

/// A scene, by the name that `--scene` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SceneName {
    Gasket,
    Polygon,
    Ifs,
    Subdivision,
    Tetrahedron,
    Menger,
    Koch,
    Dragon,
    Triangle,
    Mandelbrot,
}

/// How deep a recursive scene goes.
#[derive(Clone, Copy)]
pub struct Depths {
    pub default: u32,
    pub max: u32,
}

use SceneName::*;

impl SceneName {
    /// In the order that `Tab` visits them.
    pub const ALL: [Self; 10] = [
        Gasket,
        Polygon,
        Ifs,
        Subdivision,
        Tetrahedron,
        Menger,
        Koch,
        Dragon,
        Triangle,
        Mandelbrot,
    ];

    pub fn word(self) -> &'static str {
        self.words().0
    }

    pub fn summary(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Gasket => ("gasket", "points: the chaos game in a triangle"),
            Polygon => ("polygon", "points: the chaos game in a regular polygon"),
            Ifs => ("ifs", "points: weighted affine maps, Barnsley's fern or your own .ifs file"),
            Subdivision => ("subdivision", "triangles: the gasket by splitting at edge midpoints"),
            Tetrahedron => ("tetrahedron", "3D triangles: the gasket in space, lit and textured"),
            Menger => ("menger", "3D triangles: Menger's sponge"),
            Koch => ("koch", "lines: Koch's snowflake"),
            Dragon => ("dragon", "lines: Heighway's dragon"),
            Triangle => ("triangle", "one triangle: red, green and blue corners, interpolated"),
            Mandelbrot => ("mandelbrot", "a per-pixel field: the Mandelbrot set"),
        }
    }

    pub fn next(self) -> Self {
        Self::ALL[(self as usize + 1) % Self::ALL.len()]
    }

    /// Each limit is the last depth with fewer than five million primitives.
    pub fn depths(self) -> Option<Depths> {
        let (default, max) = match self {
            Subdivision => (5, 14),
            Tetrahedron => (4, 10),
            Menger => (3, 4),
            Koch => (5, 10),
            Dragon => (14, 22),
            _ => return None,
        };
        Some(Depths { default, max })
    }

    pub fn is_points(self) -> bool {
        matches!(self, Gasket | Polygon | Ifs)
    }

    /// Made of triangles or lines.
    pub fn is_mesh(self) -> bool {
        !self.is_points() && self != Mandelbrot
    }

    /// Has faces in space, to light and to texture.
    pub fn has_faces(self) -> bool {
        matches!(self, Tetrahedron | Menger)
    }

    /// Starts from a triangle that the user can choose.
    pub fn has_corners(self) -> bool {
        matches!(self, Gasket | Subdivision | Triangle)
    }

    /// Can be drawn in one colour of the user's choice.
    pub fn takes_color(self) -> bool {
        !matches!(self, Tetrahedron | Triangle | Mandelbrot)
    }
}

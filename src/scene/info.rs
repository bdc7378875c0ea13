//! How a scene describes itself to the flags, the panel, the keys and the subcommands.

use super::SceneParams;
use super::function::{Function, Position};
use super::generator::Generator;
use glam::Vec2;

/// A row of the table of scenes: a name, and the rule that makes a [`Scene`](crate::Scene).
///
/// [`of_points`](Self::of_points) makes a row of your own. Give it to
/// [`main_with_scenes`](crate::main_with_scenes), and every mode can draw it.
///
/// ```no_run
/// use gasket_lab::{MODES, SCENES, SceneInfo, glam::Vec2};
///
/// /// The seeds of a sunflower: each is further out, and rotated by the golden angle.
/// fn seed(number: u64) -> Vec2 {
///     let radius = (number as f32).sqrt() / 640.0;
///     Vec2::splat(0.5) + radius * Vec2::from_angle(2.399_963 * number as f32)
/// }
///
/// static SUNFLOWER: SceneInfo = SceneInfo::of_points("sunflower", &seed);
///
/// fn main() -> std::process::ExitCode {
///     gasket_lab::main_with_scenes(MODES, &[&[&SUNFLOWER], SCENES].concat())
/// }
/// ```
pub struct SceneInfo {
    /// The value of `--scene`.
    pub(crate) name: &'static str,
    /// Parts of other names that a user may try.
    pub(crate) aliases: &'static [&'static str],
    pub(crate) summary: &'static str,
    pub(crate) primitive: Primitive,
    /// What the user can change, in the order of the panel.
    pub(crate) params: &'static [Param],
    /// The dimension that theory gives the picture, and where that value comes from.
    pub(crate) dimension: fn(&SceneParams) -> Option<(f64, &'static str)>,
    pub(super) origin: Origin,
    /// For a solid that is many copies of a small one: generates the position of each copy.
    pub(crate) instances: Option<fn(&SceneParams) -> Generator>,
}

/// Where a scene's primitives come from.
#[derive(Clone, Copy)]
pub enum Origin {
    BuiltIn(fn(&SceneParams) -> Generator),
    Function(Position),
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

impl std::fmt::Debug for SceneInfo {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}

impl SceneInfo {
    /// A scene of points in the plane. `name` is its value of `--scene`, and `position` gives the
    /// position of the point that has a number.
    ///
    /// - **Positions.** The square from (0, 0) at the bottom left to (1, 1) at the top right is
    ///   fitted into the picture. A point outside it appears when the user pans or zooms out. A
    ///   position that is not finite, such as `Vec2::NAN`, is not drawn.
    /// - **Numbers.** With `--points N`, the scene has the numbers from 0 to N − 1. With
    ///   `--changing`, each frame drops its oldest points and goes on with the next numbers, past N.
    ///   A live plot is `--changing 1%`, and a scene in which everything moves is `--changing 100%`.
    /// - **The function** is called on any thread and in any order. It must always give the same
    ///   position for the same number, or the modes' pictures differ. If it panics, the frame fails
    ///   with the message of the panic.
    pub const fn of_points(
        name: &'static str,
        position: &'static (dyn Fn(u64) -> Vec2 + Sync),
    ) -> Self {
        Self {
            name,
            aliases: &[],
            summary: "points: a function from a number to a position",
            primitive: Primitive::Points,
            params: &[Param::Points, Param::Color],
            dimension: |_| None,
            origin: Origin::Function(position),
            instances: None,
        }
    }

    /// Sets the line that `gasket list` prints beside its name.
    pub const fn with_summary(self, summary: &'static str) -> Self {
        Self { summary, ..self }
    }

    pub(super) fn generator(&self, params: &SceneParams) -> Generator {
        match self.origin {
            Origin::BuiltIn(make) => make(params),
            Origin::Function(position) => {
                Generator::Function(Function::new(self.name, position, params.size))
            }
        }
    }

    /// Whether the seed changes its picture.
    pub(crate) fn is_random(&self) -> bool {
        self.is_points() && matches!(self.origin, Origin::BuiltIn(_))
    }

    pub(crate) fn has(&self, param: Param) -> bool {
        self.params.contains(&param)
    }

    /// The default depth and the largest, if the scene is recursive.
    pub(crate) fn depths(&self) -> Option<(u32, u32)> {
        self.params.iter().find_map(|param| match *param {
            Param::Depth { default, max } => Some((default, max)),
            _ => None,
        })
    }

    pub(crate) fn is_points(&self) -> bool {
        self.primitive == Primitive::Points
    }

    /// Whether it is made of triangles or lines.
    pub(crate) fn is_mesh(&self) -> bool {
        matches!(self.primitive, Primitive::Lines | Primitive::Triangles)
    }

    /// Whether it has a value for each pixel, and no geometry.
    pub(crate) fn is_field(&self) -> bool {
        self.primitive == Primitive::Pixels
    }
}

/// The dimension of `copies` copies that are each `ratio` times smaller, if they do not overlap.
pub fn similarity_dimension(copies: f64, ratio: f64) -> f64 {
    copies.ln() / ratio.ln()
}

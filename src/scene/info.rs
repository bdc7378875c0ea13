//! How a scene describes itself to the flags, the panel, the keys and the subcommands.

use super::SceneParams;
use super::generator::Generator;
use super::own::{Own, Rule};

/// A row of the table of scenes: a name, and the rule that makes a [`Scene`](crate::Scene).
///
/// [`of_points`](Self::of_points), [`of_sequence`](Self::of_sequence), [`of_data`](Self::of_data) and
/// [`of_particles`](Self::of_particles) make a row of your own. Give it to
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
    Own(Rule),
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
    /// Sets its value of `--scene`.
    #[doc(hidden)]
    pub const fn with_name(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    /// Sets the line that `gasket list` prints beside its name.
    pub const fn with_summary(self, summary: &'static str) -> Self {
        Self { summary, ..self }
    }

    pub(super) fn generator(&self, params: &SceneParams) -> Generator {
        match self.origin {
            Origin::BuiltIn(make) => make(params),
            Origin::Own(rule) => Generator::Own(Own::new(rule, params)),
        }
    }

    pub(crate) fn most_points(&self) -> u64 {
        self.loaded_points().unwrap_or(SceneParams::MAX_POINTS).max(1)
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

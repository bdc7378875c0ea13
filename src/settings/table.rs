//! The table of flags. `flags.rs` tells clap how to read each flag, and its row here says all else:
//! which scenes use it, how a command writes it, and when it has no effect.
//!
//! A new flag is a field of `Flags`, a row, and the value that it sets. A test fails if a flag has
//! no row, or if a row names no flag.

use super::{Animation, Settings};
use crate::Color;
use crate::machine::{Budget, Kernel};
use crate::mode::Family;
use crate::model::Palette;
use crate::scene::{Param, Primitive, SceneInfo, SceneParams};
use glam::Vec2;

/// One flag.
pub struct Flag {
    pub name: &'static str,
    pub topic: Topic,
    pub used_by: UsedBy,
    pub syntax: Syntax,
    /// Its value in the command that draws these settings again. `None` leaves the flag out.
    pub value: fn(&Settings) -> Option<String>,
    /// Why it has no effect beside the other flags, if that is so.
    pub idle: fn(&Run<'_>) -> Option<&'static str>,
}

/// What a flag is about. Some commands have no use for a whole topic.
#[derive(Clone, Copy, PartialEq)]
pub enum Topic {
    /// Which mode draws.
    Mode,
    /// How the view or the construction moves from frame to frame.
    Motion,
    Color,
    /// How the scene is shown, apart from its colours.
    View,
    Other,
}

/// The scenes that use a flag.
#[derive(Clone, Copy, PartialEq)]
pub enum UsedBy {
    All,
    With(Param),
    Recursive,
    /// All but those that are made of pixels.
    Geometry,
    Flat,
    Solid,
}

impl UsedBy {
    /// Whether `scene` is one of them. For `ifs`, the file decides `is_solid`.
    pub fn includes(self, scene: &SceneInfo, is_solid: bool) -> bool {
        match self {
            Self::All => true,
            Self::With(param) => scene.has(param),
            Self::Recursive => scene.depths().is_some(),
            Self::Geometry => !scene.is_field(),
            Self::Flat => !scene.is_field() && !is_solid,
            Self::Solid => is_solid,
        }
    }
}

/// What follows a flag on the command line.
#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Nothing,
    Word,
    /// A name that may start with a hyphen, and must then not look like a flag.
    Name,
    /// Numbers, which a user may type with spaces and no quotes.
    Numbers,
}

/// What a command makes of its frames.
#[derive(Clone, Copy, PartialEq)]
pub enum Product {
    /// Its keys can change the mode, so every mode's flags may be needed.
    Window,
    /// One frame, as pixels.
    Picture,
    /// Several frames, as pixels.
    Frames,
    /// An SVG file, which is written from the primitives.
    Drawing,
    /// An STL or OBJ file.
    Model,
    /// A trace or a box count, in which colours play no part.
    Counts,
}

/// A command that is about to run.
pub struct Run<'a> {
    pub settings: &'a Settings,
    pub product: Product,
}

impl Run<'_> {
    fn scene(&self) -> &SceneInfo {
        self.settings.params.scene
    }

    /// Whether only this mode will draw.
    fn is_only(&self, family: Family) -> bool {
        self.product != Product::Window && self.settings.lineup.name() == family.name()
    }

    fn is_one_frame(&self) -> bool {
        matches!(self.product, Product::Picture | Product::Drawing | Product::Model)
    }

    fn animates_points(&self) -> bool {
        self.settings.animation.is_some() && self.scene().is_points()
    }
}

const FIRST_FRAME_ONLY: &str = "only the first frame is drawn; add --frames, or write a .gif";
const NO_FACES: &str = "--wireframe draws no faces";
pub const FACES_ONLY: &str = "a model file holds only the faces";

/// What a row has unless it says otherwise.
const USUAL: Flag = Flag {
    name: "",
    topic: Topic::Other,
    used_by: UsedBy::All,
    syntax: Syntax::Word,
    value: |_| None,
    idle: |_| None,
};

/// In the order in which a command has them.
pub static FLAGS: &[Flag] = &[
    Flag {
        name: "--mode",
        topic: Topic::Mode,
        value: |settings| always(settings.lineup.name()),
        ..USUAL
    },
    Flag { name: "--scene", value: |settings| always(settings.params.scene.name), ..USUAL },
    Flag { name: "--seed", value: |settings| always(settings.params.seed), ..USUAL },
    Flag {
        name: "--size",
        topic: Topic::View,
        value: |settings| always(settings.params.size),
        ..USUAL
    },
    Flag {
        name: "--retained-path",
        topic: Topic::Mode,
        value: |settings| path(settings, Family::Retained),
        ..USUAL
    },
    Flag {
        name: "--gpu-path",
        topic: Topic::Mode,
        value: |settings| path(settings, Family::Gpu),
        ..USUAL
    },
    Flag {
        name: "--points",
        used_by: UsedBy::With(Param::Points),
        value: |settings| changed(settings, |params| params.points),
        ..USUAL
    },
    Flag {
        name: "--point-size",
        used_by: UsedBy::With(Param::Points),
        value: |settings| unless(settings.point_size, 1),
        ..USUAL
    },
    Flag {
        name: "--changing",
        used_by: UsedBy::With(Param::Points),
        value: |settings| {
            settings
                .replaced()
                .filter(|_| !settings.params.scene.is_particles())
                .and(always(settings.changing))
        },
        idle: |run| {
            let is_at_start = run.settings.replaced().is_some() && run.settings.changes == 0;
            (run.is_one_frame() && is_at_start).then_some(FIRST_FRAME_ONLY)
        },
        ..USUAL
    },
    Flag {
        name: "--color",
        topic: Topic::Color,
        used_by: UsedBy::With(Param::Color),
        value: |settings| always(settings.params.color?),
        idle: |run| {
            let is_textured = run.settings.texture.is_some() && !run.settings.params.wireframe;
            is_textured.then_some("--texture gives the faces their colours")
        },
        ..USUAL
    },
    Flag {
        name: "--background",
        topic: Topic::Color,
        used_by: UsedBy::Geometry,
        value: |settings| unless(settings.background, Color::BLACK),
        ..USUAL
    },
    Flag {
        name: "--corners",
        used_by: UsedBy::With(Param::Corners),
        syntax: Syntax::Numbers,
        value: |settings| Some(commas(settings.params.corners?.iter().flat_map(Vec2::to_array))),
        ..USUAL
    },
    Flag {
        name: "--vertices",
        used_by: UsedBy::With(Param::Polygon),
        value: |settings| changed(settings, |params| params.vertices),
        ..USUAL
    },
    Flag {
        name: "--ratio",
        used_by: UsedBy::With(Param::Polygon),
        value: |settings| always(settings.params.ratio?),
        ..USUAL
    },
    Flag {
        name: "--ifs",
        used_by: UsedBy::With(Param::Maps),
        syntax: Syntax::Name,
        value: |settings| always(settings.ifs.as_ref()?.path.display()),
        ..USUAL
    },
    Flag {
        name: "--name",
        used_by: UsedBy::With(Param::Maps),
        syntax: Syntax::Name,
        value: |settings| always(&settings.ifs.as_ref()?.selector),
        ..USUAL
    },
    Flag {
        name: "--depth",
        used_by: UsedBy::Recursive,
        value: |settings| always(settings.params.depth?),
        ..USUAL
    },
    Flag {
        name: "--wireframe",
        used_by: UsedBy::With(Param::Wireframe),
        syntax: Syntax::Nothing,
        value: |settings| switch(settings.params.wireframe),
        idle: |run| {
            let is_lines = run.scene().primitive == Primitive::Lines;
            is_lines.then_some("this scene is already made of lines")
        },
        ..USUAL
    },
    Flag {
        name: "--texture",
        topic: Topic::Color,
        used_by: UsedBy::With(Param::Surface),
        syntax: Syntax::Name,
        value: |settings| always(settings.texture.as_ref()?.0.display()),
        idle: |run| run.settings.params.wireframe.then_some(NO_FACES),
    },
    Flag {
        name: "--unlit",
        topic: Topic::Color,
        used_by: UsedBy::With(Param::Surface),
        syntax: Syntax::Nothing,
        value: |settings| switch(!settings.lighting),
        idle: |run| run.settings.params.wireframe.then_some(NO_FACES),
    },
    Flag {
        name: "--iterations",
        used_by: UsedBy::With(Param::Region),
        value: |settings| changed(settings, |params| params.iterations),
        ..USUAL
    },
    Flag {
        name: "--center",
        used_by: UsedBy::With(Param::Region),
        syntax: Syntax::Numbers,
        value: |settings| changed(settings, |params| commas(params.center.to_array())),
        ..USUAL
    },
    Flag {
        name: "--span",
        used_by: UsedBy::With(Param::Region),
        syntax: Syntax::Numbers,
        value: |settings| changed(settings, |params| params.span),
        ..USUAL
    },
    Flag {
        name: "--palette",
        topic: Topic::Color,
        used_by: UsedBy::With(Param::Region),
        value: |settings| choice(settings.palette, Palette::default()),
        ..USUAL
    },
    Flag {
        name: "--zoom",
        topic: Topic::View,
        used_by: UsedBy::Geometry,
        value: |settings| unless(settings.zoom, 1.0),
        ..USUAL
    },
    Flag {
        name: "--pan",
        topic: Topic::View,
        used_by: UsedBy::Flat,
        syntax: Syntax::Numbers,
        value: |settings| pair(settings.pan, Vec2::ZERO),
        ..USUAL
    },
    Flag {
        name: "--rotate",
        topic: Topic::View,
        used_by: UsedBy::Solid,
        syntax: Syntax::Numbers,
        value: |settings| pair(settings.rotation, Settings::ROTATION),
        ..USUAL
    },
    Flag {
        name: "--spin",
        topic: Topic::Motion,
        used_by: UsedBy::Solid,
        syntax: Syntax::Nothing,
        value: |settings| switch(settings.spin != 0.0),
        idle: |run| match run.product {
            Product::Model => Some(FACES_ONLY),
            _ if run.is_one_frame() => {
                Some("only one frame is drawn; add --frames, or write a .gif")
            }
            _ => None,
        },
    },
    Flag {
        name: "--animate",
        topic: Topic::Motion,
        syntax: Syntax::Nothing,
        value: |settings| switch(settings.animation.is_some()),
        idle: |run| {
            let has_one_step =
                !run.scene().is_points() && Animation::steps(&run.settings.params) == 1;
            has_one_step.then_some("with these flags the construction has only one step")
        },
        ..USUAL
    },
    Flag {
        name: "--speed",
        value: |settings| {
            let usual = Animation::new(settings.params.scene);
            unless(speeds(settings.animation.as_ref()?), speeds(&usual))
        },
        idle: |run| {
            let is_at_start = run.settings.animation.as_ref()?.frame == 0;
            let is_first_step = run.is_one_frame() && is_at_start && !run.scene().is_points();
            is_first_step.then_some(FIRST_FRAME_ONLY)
        },
        ..USUAL
    },
    Flag {
        name: "--start-frame",
        value: |settings| match &settings.animation {
            Some(animation) => unless(animation.frame, 0),
            None => settings.replaced().and(unless(settings.changes, 0)),
        },
        ..USUAL
    },
    Flag {
        name: "--kernel",
        value: |settings| choice(settings.budget.kernel, Budget::default().kernel),
        idle: |run| {
            if run.is_only(Family::Gpu) && !run.scene().is_points() {
                Some("gpu mode has no tuned code for this scene")
            } else if run.animates_points() && run.settings.budget.kernel == Kernel::Tuned {
                Some("animated points always use the plain kernel")
            } else {
                None
            }
        },
        ..USUAL
    },
    Flag {
        name: "--threads",
        value: |settings| unless(settings.budget.threads, Budget::default().threads),
        idle: |run| {
            let budget = run.settings.budget;
            let is_plain = budget.kernel == Kernel::Plain || run.animates_points();
            if run.scene().is_field() {
                run.is_only(Family::Gpu).then_some("gpu mode computes this scene in a shader")
            } else if run.is_only(Family::Immediate) && is_plain && budget.threads > 1 {
                Some("the plain kernel draws on one thread")
            } else {
                None
            }
        },
        ..USUAL
    },
    Flag {
        name: "--max-memory",
        value: |settings| unless(settings.budget.max_memory, Budget::default().max_memory),
        idle: |run| {
            if run.is_only(Family::Immediate) {
                Some("immediate mode stores nothing")
            } else if run.is_only(Family::Gpu) && run.scene().is_field() {
                Some("gpu mode stores nothing for this scene")
            } else {
                None
            }
        },
        ..USUAL
    },
    Flag {
        name: "--shaders",
        topic: Topic::View,
        syntax: Syntax::Name,
        value: |settings| always(settings.shaders.as_ref()?.display()),
        idle: |run| match run.product {
            Product::Window => None,
            _ if !run.settings.uses_gpu() => Some("only gpu mode uses shaders; add --mode gpu"),
            Product::Drawing => Some("an SVG file is written without shaders"),
            _ => None,
        },
        ..USUAL
    },
];

fn always(value: impl ToString) -> Option<String> {
    Some(value.to_string())
}

/// `value`, unless it is the default.
fn unless<T: ToString + PartialEq>(value: T, default: T) -> Option<String> {
    if value == default { None } else { always(value) }
}

/// A value of the scene, unless it is the default.
fn changed<T: ToString + PartialEq>(
    settings: &Settings,
    value: fn(&SceneParams) -> T,
) -> Option<String> {
    unless(value(&settings.params), value(&SceneParams::new(settings.params.scene, 0)))
}

/// The name that clap has for `value`, unless that is the default.
fn choice<T: clap::ValueEnum + PartialEq>(value: T, default: T) -> Option<String> {
    if value == default { None } else { always(value.to_possible_value()?.get_name()) }
}

fn switch(is_on: bool) -> Option<String> {
    is_on.then(String::new)
}

fn pair(value: Vec2, default: Vec2) -> Option<String> {
    unless(commas(value.to_array()), commas(default.to_array()))
}

fn commas(numbers: impl IntoIterator<Item: ToString>) -> String {
    numbers.into_iter().map(|number| number.to_string()).collect::<Vec<_>>().join(",")
}

fn speeds(animation: &Animation) -> String {
    commas(animation.speeds.iter().map(|&(frame, speed)| match frame {
        0 => speed.to_string(),
        _ => format!("{frame}:{speed}"),
    }))
}

/// The path that is shown for a mode, unless that is its default.
fn path(settings: &Settings, family: Family) -> Option<String> {
    let mode = settings.modes().into_iter().find(|mode| family.has(mode))?;
    if mode.is_default_path() { None } else { always(mode.path?) }
}

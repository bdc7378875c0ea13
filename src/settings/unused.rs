//! Flags that the scene accepts, but that have no effect beside the other flags.

use super::{Animation, Flags, Settings};
use crate::machine::Kernel;
use crate::mode::Family;
use crate::scene::Primitive;
use crate::system::terminal;

const COLORS: [&str; 5] = ["--color", "--palette", "--background", "--texture", "--unlit"];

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

impl Flags {
    /// Prints a one-line warning for each flag that has no effect.
    pub fn warn_of_unused(&self, settings: &Settings, product: Product) {
        let mut warned = Vec::new();
        for (flag, is_unused, reason) in self.reasons(settings, product) {
            if is_unused && self.has(flag) && !warned.contains(&flag) {
                terminal::eprint(format!("warning: {flag} has no effect: {reason}"));
                warned.push(flag);
            }
        }
    }

    /// Each flag, whether something makes it useless here, and what.
    fn reasons(
        &self,
        settings: &Settings,
        product: Product,
    ) -> Vec<(&'static str, bool, &'static str)> {
        let (params, scene) = (&settings.params, settings.params.scene);
        let is_only =
            |family: Family| product != Product::Window && settings.lineup.name() == family.name();
        let is_on_cpu = product != Product::Window && !settings.uses_gpu();
        let is_one_frame = !matches!(product, Product::Window | Product::Frames | Product::Counts);
        let is_field = scene.is_field();
        let is_plain =
            settings.budget.kernel == Kernel::Plain || (self.animate && scene.is_points());
        let has_one_step = !scene.is_points() && Animation::steps(params) == 1;
        let is_first_step =
            is_one_frame && !scene.is_points() && self.start_frame.unwrap_or(0) == 0;
        let is_serial = is_plain && !is_field && settings.budget.threads > 1;
        let mut reasons = Vec::new();
        if product == Product::Model {
            let flags =
                ["--size", "--zoom", "--rotate", "--spin", "--shaders"].into_iter().chain(COLORS);
            reasons.extend(flags.map(|flag| (flag, true, "a model file holds only the faces")));
        }
        if product == Product::Counts {
            reasons.extend(COLORS.map(|flag| (flag, true, "this command does not use colours")));
        }
        #[rustfmt::skip]
        let conflicts = [
            ("--texture", params.wireframe, "--wireframe draws no faces"),
            ("--unlit", params.wireframe, "--wireframe draws no faces"),
            ("--color", self.texture.is_some() && !params.wireframe, "--texture gives the faces their colours"),
            ("--wireframe", scene.primitive == Primitive::Lines, "this scene is already made of lines"),
            ("--animate", has_one_step, "with these flags the construction has only one step"),
            ("--changing", is_one_frame && self.start_frame.is_none() && settings.replaced().is_some(), "only the first frame is drawn; add --frames, or write a .gif"),
            ("--spin", is_one_frame, "only one frame is drawn; add --frames, or write a .gif"),
            ("--speed", is_first_step, "only the first frame is drawn; add --frames, or write a .gif"),
            ("--shaders", is_on_cpu, "only gpu mode uses shaders; add --mode gpu"),
            ("--shaders", product == Product::Drawing, "an SVG file is written without shaders"),
            ("--max-memory", is_only(Family::Immediate), "immediate mode stores nothing"),
            ("--max-memory", is_only(Family::Gpu) && is_field, "gpu mode stores nothing for this scene"),
            ("--kernel", is_only(Family::Gpu) && !scene.is_points(), "gpu mode has no tuned code for this scene"),
            ("--kernel", is_plain && self.kernel == Some(Kernel::Tuned), "animated points always use the plain kernel"),
            ("--threads", is_only(Family::Gpu) && is_field, "gpu mode computes this scene in a shader"),
            ("--threads", is_only(Family::Immediate) && is_serial, "the plain kernel draws on one thread"),
        ];
        reasons.extend(conflicts);
        reasons
    }
}

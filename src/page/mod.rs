//! The live programs of the web page.
//!
//! Each file is one kind of program. They take the reader's input, run the library's own modes, and
//! return pixels and what there is to say. The crate in `web/` only passes those to JavaScript.

#![allow(missing_docs)] // Only that crate uses this module.

mod card;
mod chaos;
#[cfg(not(feature = "native"))]
mod editor;
mod panes;
mod race;
mod shader_text;
mod stepping;
mod tasks;

pub use card::Card;
pub use chaos::Chaos;
#[cfg(not(feature = "native"))]
pub use editor::Editor;
pub use panes::Panes;
pub use race::{Race, RaceResult};
pub use stepping::Stepping;

use crate::gl::Context;
use crate::machine::Budget;
use crate::measure::prediction::CAUSES;
use crate::mode::CORE_MODES;
use crate::scene::{SCENES, SceneParams};
use crate::session::Session;
use crate::settings::Lineup;
use crate::system::number::{self, Parsed};
use crate::system::text;
use crate::{ModeInfo, Picture, Settings, Size};
use serde::Serialize;

/// Every picture of the page has this size, whatever the size of the screen.
pub const SIDE: u32 = 320;
/// With this seed, the first three moves go to all three corners, and none lies near an edge.
const SEED: u64 = 12;
/// With more points, one frame of a slow CPU would keep the page from answering.
const MOST_POINTS: u64 = 200_000;
/// The same for a GPU that is software.
const MOST_POINTS_IN_SOFTWARE: u64 = 40_000;
/// The most that a mode may store. A phone's browser survives a few times this.
const MEMORY_LIMIT: u64 = 32 << 20;
const NO_WEBGL: &str = "This browser has no WebGL2, or has it turned off, so gpu mode cannot run.";

/// What all the programs of a page share.
#[derive(Clone)]
pub struct Setup {
    context: Option<Context>,
    seed: u64,
    /// The number of points, if the address gives one.
    points: Option<u64>,
    most_points: u64,
    problems: Vec<String>,
}

/// What the page says about its setup.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Facts {
    renderer: String,
    is_software: bool,
    memory_limit: String,
    first_shader: &'static str,
    /// What is wrong with the address.
    problems: Vec<String>,
    causes: Vec<&'static str>,
}

impl Setup {
    /// `seed` and `points` are as the address has them.
    pub fn new(context: Option<Context>, seed: Option<&str>, points: Option<&str>) -> Self {
        let mut problems = Vec::new();
        let mut read = |name: &str, typed: Option<&str>, parse: &dyn Fn(&str) -> Parsed<u64>| {
            let typed = typed?;
            let shown: String = text::printable(typed).chars().take(60).collect();
            let refuse = |reason: &String| {
                problems.push(format!(
                    "The address has {name}={shown}: {reason}. The page uses its default."
                ))
            };
            parse(typed).inspect_err(refuse).ok()
        };
        let seed = read("seed", seed, &number::seed).unwrap_or(SEED);
        let is_software = context.as_ref().is_some_and(Context::is_software);
        let most_points = if is_software { MOST_POINTS_IN_SOFTWARE } else { MOST_POINTS };
        let points = read("points", points, &number::whole(1, most_points));
        Self { context, seed, points, most_points, problems }
    }

    pub fn facts(&self) -> Facts {
        Facts {
            renderer: self
                .context
                .as_ref()
                .map_or("none: there is no WebGL2".into(), Context::renderer),
            is_software: self.is_software(),
            memory_limit: text::short_bytes(MEMORY_LIMIT),
            first_shader: shader_text::STARTER,
            problems: self.problems.clone(),
            causes: CAUSES.map(|(name, _)| name).into(),
        }
    }

    fn is_software(&self) -> bool {
        self.context.as_ref().is_some_and(Context::is_software)
    }

    /// The gasket with so many points, on the lecture's plain kernel.
    fn settings(&self, points: u64) -> Settings {
        let size = Size::new(SIDE, SIDE);
        let params = SceneParams { size, points, ..SceneParams::new(SCENES[0], self.seed) };
        let mut settings = Settings::new(Lineup::new(&CORE_MODES), SCENES, params);
        settings.budget = Budget { max_memory: MEMORY_LIMIT, ..settings.budget.for_the_lecture() };
        settings
    }

    /// The context that `mode` needs, or the sentence that says why it cannot run.
    fn context_for(&self, mode: &ModeInfo) -> Result<Option<&Context>, String> {
        if mode.uses_gpu() && self.context.is_none() {
            return Err(NO_WEBGL.into());
        }
        Ok(self.context.as_ref())
    }

    fn start(&self, settings: &Settings) -> Result<Session, String> {
        let context = self.context_for(settings.mode())?.map(Context::with_own_programs);
        Session::new(settings, context.as_ref()).map_err(|error| error.cause())
    }
}

/// The mode with this label. The page's own code supplies it.
fn mode_called(label: &str) -> &'static ModeInfo {
    CORE_MODES.iter().find(|mode| mode.label == label).expect("the page has this mode")
}

/// Four bytes for each pixel, as a canvas takes them.
fn rgba(picture: &Picture) -> Vec<u8> {
    let opaque = |[r, g, b]: [u8; 3]| [r, g, b, u8::MAX];
    picture.pixels().iter().flat_map(|color| opaque(color.bytes())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_address_has_numbers_as_the_flags_do() {
        for (typed, points) in
            [("20k", 20_000), ("2.5k", 2500), ("1e4", 10_000), ("12,000", 12_000)]
        {
            let setup = Setup::new(None, Some("18446744073709551615"), Some(typed));
            assert_eq!((setup.seed, setup.points), (u64::MAX, Some(points)));
            assert!(setup.problems.is_empty());
        }
        for typed in ["0", "2,5", "100.000", "1M", "many"] {
            let setup = Setup::new(None, None, Some(typed));
            assert_eq!(setup.points, None);
            assert!(setup.problems[0].starts_with(&format!("The address has points={typed}: ")));
        }
    }
}

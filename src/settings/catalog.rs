//! The modes and the scenes that one program offers.

use super::Lineup;
use crate::mode::{MODES, Modes};
use crate::scene::{SCENES, Scenes};
use crate::{Error, ModeInfo, Result, SceneInfo};

/// The tables that flags and keys choose from.
#[derive(Clone, Copy)]
pub struct Catalog {
    pub(crate) modes: Modes,
    pub(crate) scenes: Scenes,
    /// Whether the plain kernel and one thread are the defaults.
    pub(crate) is_plain: bool,
}

impl Catalog {
    pub(crate) const BUILT_IN: Self = Self { modes: MODES, scenes: SCENES, is_plain: false };

    /// The first scene is the default.
    pub fn new(modes: &[&'static ModeInfo], scenes: &[&'static SceneInfo]) -> Self {
        Self { modes: modes.to_vec().leak(), scenes: scenes.to_vec().leak(), is_plain: false }
    }

    /// For a student's modes. Their loops have one thread and no SIMD, so that is the default.
    pub fn plain(self) -> Self {
        Self { is_plain: true, ..self }
    }

    /// Fails unless the user can name every mode and every scene.
    pub(crate) fn check(self) -> Result<()> {
        if self.modes.is_empty() || self.scenes.is_empty() {
            return Err(Error::Failed("the program needs at least one mode and one scene\nPass MODES or SCENES for a table that you do not change.".into()));
        }
        for (index, mode) in self.modes.iter().enumerate() {
            let earlier = &self.modes[..index];
            let is_same_path =
                earlier.iter().any(|other| other.name == mode.name && other.path == mode.path);
            if mode.name == Lineup::ALL || earlier.contains(mode) || is_same_path {
                return Err(Error::Failed(format!(
                    "each mode needs a name of its own, and {} is taken\nGive another to `on_cpu` or `on_gpu`, and to `with_label` if the mode calls that.",
                    mode.label
                )));
            }
        }
        for (index, scene) in self.scenes.iter().enumerate() {
            if self.scenes[..index].iter().any(|other| other.name.eq_ignore_ascii_case(scene.name))
            {
                return Err(Error::Failed(format!(
                    "each scene needs a name of its own, and {} is taken\nGive another to `of_points`.",
                    scene.name
                )));
            }
        }
        Ok(())
    }
}

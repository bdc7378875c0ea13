//! Files in and out.

pub mod braille;
pub mod gif;
pub mod ifs;
pub mod model;
mod output;
pub mod png;
pub mod stats;
pub mod svg;
pub mod texture;

pub use output::{Output, check_distinct};

use crate::primitive::{Kind, Source};
use crate::{Error, Result, Settings, text};
use std::path::Path;

/// What `--output` can write.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Png,
    Gif,
    Svg,
    Stl,
    Obj,
}

impl Format {
    const ALL: [Self; 5] = [Self::Png, Self::Gif, Self::Svg, Self::Stl, Self::Obj];

    fn extension(self) -> &'static str {
        [".png", ".gif", ".svg", ".stl", ".obj"][self as usize]
    }

    /// The format that `path` asks for, if it can hold the scene.
    pub fn of(path: &Path, settings: &Settings) -> Result<Self> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let fitting: Vec<&str> = Self::ALL
            .into_iter()
            .filter(|format| format.need(settings).is_none())
            .map(Self::extension)
            .collect();
        let way_out = format!("This scene can be written as {}.", text::list(&fitting, "or"));
        let Some(format) = Self::ALL.into_iter().find(|format| name.ends_with(format.extension()))
        else {
            return Err(Error::Usage(format!(
                "{} has an unknown extension\n{way_out}",
                path.display()
            )));
        };
        match format.need(settings) {
            Some(need) => {
                Err(Error::Usage(format!("{} is for {need}\n{way_out}", format.extension())))
            }
            None => Ok(format),
        }
    }

    /// What the format is for, if the scene is not that.
    fn need(self, settings: &Settings) -> Option<&'static str> {
        let recipe = &settings.recipe;
        let (fits, need) = match self {
            Self::Png => return None,
            Self::Gif => (
                settings.animation.is_some() || recipe.is_solid(),
                "a 3D scene, which spins, or one with --animate",
            ),
            Self::Svg => (recipe.name.is_mesh() && !recipe.is_solid(), "2D triangles and lines"),
            Self::Stl | Self::Obj => (
                recipe.is_solid() && settings.primitives().0 == Kind::Triangles,
                "solids with faces: tetrahedron and menger, without --wireframe",
            ),
        };
        (!fits).then_some(need)
    }
}

/// Generates the scene, and hands each batch to `write` until that fails.
fn each_batch(
    settings: &Settings,
    mut write: impl FnMut(crate::primitive::Batch<'_>) -> std::io::Result<()>,
) -> std::io::Result<()> {
    let scene = settings.scene(&settings.machine());
    let (stream, mut outcome) = (scene.stream(0), Ok(()));
    stream.emit(0..stream.count(), &mut |batch| {
        if outcome.is_ok() {
            outcome = write(batch);
        }
    });
    outcome
}

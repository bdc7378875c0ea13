//! Which files a command may write, and in which format.

use crate::format;
use crate::model::Kind;
use crate::system::text;
use crate::{Error, Result, Settings};
use std::path::{Path, PathBuf};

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
        let fitting = Self::ALL.into_iter().filter(|format| format.need(settings).is_none());
        let fitting = text::list(&fitting.map(Self::extension).collect::<Vec<_>>(), "or");
        let problem = match Self::ALL.into_iter().find(|format| name.ends_with(format.extension()))
        {
            None => format!("{} has an unknown extension", path.display()),
            Some(format) => match format.need(settings) {
                Some(need) => format!("{} is for {need}", format.extension()),
                None => return Ok(format),
            },
        };
        Err(Error::Usage(format!("{problem}\nThis scene can be written as {fitting}.")))
    }

    /// What the format is for, if the scene is not that.
    fn need(self, settings: &Settings) -> Option<&'static str> {
        let params = &settings.params;
        let (fits, need) = match self {
            Self::Png => return None,
            Self::Gif => (
                settings.animation.is_some() || settings.replaced().is_some() || params.is_solid(),
                "a 3D scene, which spins, or one with --animate or --changing",
            ),
            Self::Svg => (params.scene.is_mesh() && !params.is_solid(), "2D triangles and lines"),
            Self::Stl | Self::Obj => (
                params.is_solid() && settings.primitives().0 == Kind::Triangles,
                "solids with faces: tetrahedron and menger, without --wireframe",
            ),
        };
        if fits && self != Self::Gif && settings.is_side_by_side() {
            return Some("one mode, and not for --mode all");
        }
        (!fits).then_some(need)
    }
}

/// Refuses to write one file twice, or over an input.
pub fn check_distinct(settings: &Settings, outputs: &[(&str, &Option<PathBuf>)]) -> Result<()> {
    // Results may be kept beside the shaders. Any other file there may be one that they include.
    let is_a_result = |path: &PathBuf| {
        let name = path.to_string_lossy().to_lowercase();
        let endings = Format::ALL.map(Format::extension).into_iter();
        endings.chain([".json", ".jsonl", ".csv", ".html"]).any(|ending| name.ends_with(ending))
    };
    let listed = settings.shaders.iter().flat_map(std::fs::read_dir).flatten().flatten();
    let shaders: Vec<PathBuf> = listed
        .map(|entry| entry.path())
        .filter(|path| path.is_file() && !is_a_result(path))
        .collect();

    let mut inputs = Vec::from_iter(shaders.iter().map(|path| ("--shaders", path.as_path())));
    inputs.extend(settings.ifs.iter().map(|ifs| ("--ifs", ifs.path.as_path())));
    inputs.extend(settings.texture.iter().map(|(path, _)| ("--texture", path.as_path())));
    let outputs = outputs.iter().filter_map(|(flag, path)| Some((*flag, path.as_deref()?)));
    format::check_distinct(&inputs, &Vec::from_iter(outputs))
}

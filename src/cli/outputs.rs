//! Which files a command may write, and in which format.

use crate::format::resolve;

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
    let inputs = [
        ("--ifs", settings.ifs.as_ref().map(|ifs| &ifs.path)),
        ("--texture", settings.texture.as_ref().map(|(path, _)| path)),
    ];
    let named = inputs.into_iter().chain(outputs.iter().map(|(flag, path)| (*flag, path.as_ref())));
    let files: Vec<(&str, &PathBuf)> = named
        .filter_map(|(flag, path)| Some((flag, path?)))
        .filter(|(_, path)| *path != Path::new("/dev/null"))
        .collect();
    for (index, (flag, path)) in files.iter().enumerate() {
        if let Some((other, _)) =
            files[..index].iter().find(|(_, earlier)| resolve(earlier) == resolve(path))
        {
            return Err(Error::Usage(format!(
                "{other} and {flag} both name {}; give each a file of its own",
                path.display()
            )));
        }
    }
    Ok(())
}

//! From flags to settings.

use super::given::Given;
use super::values::{self, Speeds};
use super::{Animation, Catalog, Lineup, MAX_PAN, Settings, ZOOMS};
use crate::format::{ifs::Collection, texture};
use crate::machine::{Budget, Kernel};
use crate::mode::{Family, Modes};
use crate::model::Palette;
use crate::scene::{Param, SCENES, SceneInfo, SceneParams, Scenes, ifs, mandelbrot, polygon};
use crate::system::{terminal, text};
use crate::{Color, Error, Result, Size};
use clap::builder::{PossibleValue, PossibleValuesParser};
use glam::{DVec2, Vec2};
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;

// The flags that drawing, `compare`, `trace` and `dimension` share. Each has a row in `table.rs`.
#[derive(Clone, clap::Parser)]
#[command(args_override_self = true)]
pub struct Flags {
    // It is first, because clap takes each value out of the matches when it fills a field.
    #[command(flatten)]
    pub given: Given,

    /// How to draw [default: retained]
    #[arg(long, ignore_case = true)]
    pub mode: Option<String>,
    /// How retained mode draws [default: blit]
    #[arg(long, value_name = "PATH", ignore_case = true)]
    pub retained_path: Option<String>,
    /// How gpu mode draws [default: buffer]
    #[arg(long, value_name = "PATH", ignore_case = true)]
    pub gpu_path: Option<String>,
    /// What to draw
    #[arg(long, value_name = "NAME", value_parser = values::scene(SCENES))]
    pub scene: Option<&'static SceneInfo>,
    /// The picture's size in physical pixels [default: 800x800]
    #[arg(long, value_name = "WxH", allow_hyphen_values = true, value_parser = values::size)]
    pub size: Option<Size>,
    /// The same seed gives the same picture [default: random, and reported]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = values::seed)]
    pub seed: Option<u64>,
    /// The colour to draw in, as in CSS [default: yellow for points; the others have their own]
    #[arg(long, value_name = "C", value_parser = values::color)]
    pub color: Option<Color>,
    /// The colour of the background, as in CSS [default: black]
    #[arg(long, value_name = "C", value_parser = values::color)]
    pub background: Option<Color>,
    /// Three corners, in pixels from the top left
    #[arg(long, value_name = "X,Y,X,Y,X,Y", allow_hyphen_values = true, value_parser = values::corners)]
    pub corners: Option<[Vec2; 3]>,

    /// How many points: also 100_000, 100,000, 100k, 2.5M or 1e6 [default: 100,000]
    #[arg(long, help_heading = "Points", value_name = "N", allow_hyphen_values = true, value_parser = values::whole::<u64>(1, SceneParams::MAX_POINTS))]
    pub points: Option<u64>,
    /// The side of a point in pixels, up to 64 [default: 1]
    #[arg(long, help_heading = "Points", value_name = "N", allow_hyphen_values = true, value_parser = values::whole::<u32>(1, 64))]
    pub point_size: Option<u32>,
    /// Replace this share of the points in each frame, the oldest first: 1%, 0.01 or 1/4 [default: 0]
    #[arg(long, help_heading = "Points", value_name = "SHARE", allow_hyphen_values = true, value_parser = values::share)]
    pub changing: Option<f64>,
    /// The polygon's corners, 3 to 12 [default: 5]
    #[arg(long, help_heading = "Points", value_name = "N", allow_hyphen_values = true,
          value_parser = values::whole::<u32>((*polygon::VERTICES.start()).into(), (*polygon::VERTICES.end()).into()))]
    pub vertices: Option<u32>,
    /// Each move divides the distance to the corner by R [default: the ratio at which the small
    /// polygons touch without overlapping]
    #[arg(long, help_heading = "Points", value_name = "R", allow_hyphen_values = true, value_parser = values::ratio)]
    pub ratio: Option<f64>,
    /// Draw an entry of a Fractint .ifs file, or a table of maps
    #[arg(long, help_heading = "Points", value_name = "FILE")]
    pub ifs: Option<PathBuf>,
    /// Which entry: its name, or '#N' for the Nth [default: the first that can be drawn]
    #[arg(long, help_heading = "Points", value_name = "ENTRY")]
    pub name: Option<String>,
    /// The depth of the recursion; each scene has its own default and limit
    #[arg(
        long,
        help_heading = "Triangles and lines",
        value_name = "N",
        allow_hyphen_values = true
    )]
    pub depth: Option<String>,
    /// Draw edges only
    #[arg(long, help_heading = "Triangles and lines")]
    pub wireframe: bool,
    /// A PNG or JPEG for a solid's faces, or `checker`
    #[arg(long, help_heading = "Triangles and lines", value_name = "FILE|checker")]
    pub texture: Option<PathBuf>,
    /// Draw a solid's faces with no light
    #[arg(long, help_heading = "Triangles and lines")]
    pub unlit: bool,

    /// The largest number of iterations for each pixel, up to 65,536 [default: 256]
    #[arg(long, help_heading = "Mandelbrot", value_name = "N", allow_hyphen_values = true, value_parser = values::whole::<u32>(1, mandelbrot::MAX_ITERATIONS.into()))]
    pub iterations: Option<u32>,
    /// The complex number in the middle of the picture [default: -0.5,0]
    #[arg(long, help_heading = "Mandelbrot", value_name = "RE,IM", allow_hyphen_values = true, value_parser = values::center)]
    pub center: Option<DVec2>,
    /// The extent of the picture's shorter side [default: 3]
    #[arg(long, help_heading = "Mandelbrot", value_name = "S", allow_hyphen_values = true, value_parser = values::real(mandelbrot::SPANS))]
    pub span: Option<f64>,
    /// How the number of iterations becomes a colour [default: ramp]
    #[arg(long, help_heading = "Mandelbrot", ignore_case = true)]
    pub palette: Option<Palette>,

    /// Magnify a flat scene, or bring a solid this many times nearer [default: 1]
    #[arg(long, help_heading = "View and motion", value_name = "Z", allow_hyphen_values = true, value_parser = values::real(ZOOMS))]
    pub zoom: Option<f32>,
    /// Move the view over a flat scene, in unzoomed pixels [default: 0,0]
    #[arg(long, help_heading = "View and motion", value_name = "X,Y", allow_hyphen_values = true, value_parser = values::pair(MAX_PAN.into()))]
    pub pan: Option<DVec2>,
    /// Rotate a 3D scene about x and y, in degrees [default: 18,42]
    #[arg(long, help_heading = "View and motion", value_name = "X,Y", allow_hyphen_values = true, value_parser = values::pair(1e6))]
    pub rotate: Option<DVec2>,
    /// Keep a 3D scene rotating
    #[arg(long, help_heading = "View and motion")]
    pub spin: bool,
    /// Play the construction step by step
    #[arg(long, help_heading = "View and motion")]
    pub animate: bool,
    /// Points a frame, or a multiple of the usual speed; `1,120:50` changes it at frame 120
    #[arg(long, help_heading = "View and motion", value_name = "N", allow_hyphen_values = true, value_parser = values::speeds)]
    pub speed: Option<Speeds>,
    /// Begin the animation, or the changes, at this frame [default: 0]
    #[arg(long, help_heading = "View and motion", value_name = "N", allow_hyphen_values = true, value_parser = values::whole::<u64>(0, 1_000_000_000_000))]
    pub start_frame: Option<u64>,

    /// Which version of the inner loops runs; it changes the speed, never the picture [default:
    /// tuned]
    #[arg(long, help_heading = "Machine", ignore_case = true)]
    pub kernel: Option<Kernel>,
    /// The largest number of threads to use [default: all cores]
    #[arg(long, help_heading = "Machine", value_name = "N", allow_hyphen_values = true, value_parser = values::whole::<usize>(1, 1024))]
    pub threads: Option<usize>,
    /// The largest amount of geometry that a mode may store [default: 2GiB]
    #[arg(long, help_heading = "Machine", value_name = "SIZE", allow_hyphen_values = true, value_parser = values::memory)]
    pub max_memory: Option<u64>,
    /// A folder whose files replace the built-in shaders of the same name
    #[arg(long, help_heading = "Machine", value_name = "DIR")]
    pub shaders: Option<PathBuf>,
}

/// Reads a command line, in which `--mode`, the paths and `--scene` take the names in `catalog`.
pub fn parse<T: clap::Parser>(
    words: impl Iterator<Item = OsString>,
    catalog: Catalog,
) -> clap::error::Result<T> {
    let lineup = Lineup::new(catalog.modes);
    let mode = |name: &'static str| {
        let summary = lineup.paths(name).next().map_or("Side by side", |row| row.summary);
        PossibleValue::new(name).help(summary)
    };
    let paths = |name: &'static str| {
        lineup.paths(name).filter_map(|row| Some(PossibleValue::new(row.path?).help(row.summary)))
    };
    let with_names = |command: clap::Command| {
        command.mut_args(|flag| match flag.get_long() {
            Some("mode") => {
                flag.value_parser(PossibleValuesParser::new(lineup.names().into_iter().map(mode)))
            }
            Some("gpu-path") => {
                flag.value_parser(PossibleValuesParser::new(paths(Family::Gpu.name())))
            }
            Some("retained-path") => {
                flag.value_parser(PossibleValuesParser::new(paths(Family::Retained.name())))
            }
            Some("scene") => {
                let help = format!(
                    "What to draw; `gasket list` names the scenes [default: {}]",
                    catalog.scenes[0].name
                );
                flag.value_parser(values::scene(catalog.scenes)).help(help)
            }
            _ => flag,
        })
    };
    let command = with_names(T::command()).mut_subcommands(with_names);
    T::from_arg_matches(&command.try_get_matches_from(values::join_words(words))?)
}

impl Settings {
    /// Reads a scene's flags as the `gasket` command does: `"--mode gpu --points 1M --seed 7"`.
    pub fn from_flags(flags: &str) -> Result<Self> {
        let words = shlex::split(flags)
            .ok_or_else(|| Error::Usage("a quotation mark in the flags is not closed".into()))?;
        let words = std::iter::once("gasket".into()).chain(words).map(Into::into);
        let flags: Flags = parse(words, Catalog::BUILT_IN).map_err(|error| usage_error(&error))?;
        flags.settings(Catalog::BUILT_IN)
    }
}

/// Short enough to type, and to survive a JSON reader that has only `f64`.
pub fn random_seed() -> u64 {
    rand::random_range(0..1_000_000_000)
}

impl Flags {
    /// The settings that the user asked for. A flag that would do nothing is an error.
    pub fn settings(&self, catalog: Catalog) -> Result<Settings> {
        let scene = self.scene_info(catalog.scenes);
        // A file says whether its scene is 3D, so only part of the check can come before that.
        let is_solid = scene.has(Param::Surface);
        let may_be_solid = is_solid || self.ifs.is_some();
        self.given.check_scene(scene, catalog.scenes, |users| {
            users.includes(scene, is_solid) || users.includes(scene, may_be_solid)
        })?;
        let needs = |flag: &str, other: &str| {
            Err(Error::Usage(format!("{flag} does nothing without {other}")))
        };
        if self.name.is_some() && self.ifs.is_none() {
            return needs("--name", "--ifs FILE");
        }
        self.check_own_scene(scene)?;
        let is_changing = self.changing.is_some_and(|share| share > 0.0);
        if self.speed.is_some() && !self.animate {
            return needs("--speed", "--animate");
        } else if self.start_frame.is_some()
            && !self.animate
            && !is_changing
            && !scene.is_particles()
        {
            return needs("--start-frame", "--animate or --changing");
        } else if self.animate && is_changing {
            return Err(Error::Usage(
                "--animate adds points, and --changing replaces them\nUse one of the two.".into(),
            ));
        }
        let settings = self.unchecked_settings(catalog)?;
        for (family, path) in self.paths() {
            let name = family.name();
            let Some(running) = settings.modes().iter().find_map(|mode| family.path_of(mode))
            else {
                return needs(&format!("--{name}-path"), &format!("--mode {name}"));
            };
            if running != path {
                let fitting = settings.lineup.paths(name).filter(|row| row.can_draw(scene));
                let fitting =
                    text::list(&fitting.filter_map(|row| row.path).collect::<Vec<_>>(), "or");
                return Err(Error::Usage(format!(
                    "--{name}-path {path} cannot draw the {} scene\nUse {fitting}.",
                    scene.name
                )));
            }
        }
        self.given.check_scene(scene, catalog.scenes, |users| {
            users.includes(scene, settings.params.is_solid())
        })?;
        Ok(settings)
    }

    /// Loaded data has only so many points, and particles all change.
    fn check_own_scene(&self, scene: &SceneInfo) -> Result<()> {
        let name = scene.name;
        let problem = match (scene.loaded_points(), self.changing) {
            (Some(0), _) => {
                format!("the {name} scene has no points\nCheck how its data is loaded.")
            }
            (Some(count), _) if self.points > Some(count) => format!(
                "the {name} scene has only {}\nAsk for fewer, or leave out --points.",
                text::counted(count, "point")
            ),
            (Some(_), Some(share)) if share > 0.0 => {
                format!(
                    "the {name} scene is loaded data, so it has no new points\nLeave out --changing."
                )
            }
            (_, Some(share)) if share < 1.0 && scene.is_particles() => {
                format!(
                    "all the particles of the {name} scene move in every frame\nLeave out --changing."
                )
            }
            _ => return Ok(()),
        };
        Err(Error::Usage(problem))
    }

    /// The scene that was named. `--ifs` implies its scene, and the default is the table's first.
    fn scene_info(&self, scenes: Scenes) -> &'static SceneInfo {
        self.scene.unwrap_or(if self.ifs.is_some() { &ifs::INFO } else { scenes[0] })
    }

    /// The settings, before the checks that need them.
    fn unchecked_settings(&self, catalog: Catalog) -> Result<Settings> {
        if let Some(folder) = self.shaders.as_ref().filter(|folder| !folder.is_dir()) {
            return Err(Error::Failed(format!(
                "--shaders needs a folder, and {} is not a folder",
                folder.display()
            )));
        }
        let scene = self.scene_info(catalog.scenes);
        let usual = Settings::new(self.lineup(catalog.modes), catalog.scenes, self.params(scene)?);
        let budget = if catalog.is_plain { usual.budget.for_the_lecture() } else { usual.budget };
        let mut settings = Settings {
            budget: Budget {
                kernel: self.kernel.unwrap_or(budget.kernel),
                threads: if scene.is_in_order() {
                    1
                } else {
                    self.threads.unwrap_or(budget.threads)
                },
                max_memory: self.max_memory.unwrap_or(budget.max_memory),
            },
            shaders: self.shaders.clone(),
            animation: self.animate.then(|| self.animation(scene)),
            changing: self.changing.unwrap_or(usual.changing),
            changes: if self.animate { 0 } else { self.start_frame.unwrap_or(0) },
            background: self.background.unwrap_or(usual.background),
            point_size: self.point_size.unwrap_or(usual.point_size),
            zoom: self.zoom.unwrap_or(usual.zoom),
            pan: self.pan.unwrap_or_default().as_vec2(),
            rotation: self.rotate.map_or(usual.rotation, |angles| angles.as_vec2()),
            spin: if self.spin { Settings::SPIN } else { 0.0 },
            lighting: !self.unlit,
            palette: self.palette.unwrap_or_default(),
            ..usual
        };
        if let Some(name) = &self.texture {
            settings.texture = Some((name.clone(), Arc::new(texture::load(name)?)));
        }
        if let Some(path) = &self.ifs {
            let collection = Collection::read(path)?;
            let (selection, attractor) =
                collection.select(collection.find(self.name.as_deref())?)?;
            let others =
                if self.name.is_none() { collection.other_tables(selection.index) } else { None };
            for warning in selection.warnings.iter().chain(&others) {
                terminal::eprint(format!("warning: {warning}"));
            }
            settings.ifs = Some(selection);
            settings.params.attractor = attractor;
        }
        Ok(settings)
    }

    /// The modes for which a path was given, and those paths.
    pub fn paths(&self) -> Vec<(Family, String)> {
        let mut paths = Vec::new();
        for (family, path) in
            [(Family::Retained, &self.retained_path), (Family::Gpu, &self.gpu_path)]
        {
            if let Some(path) = path {
                paths.push((family, path.to_lowercase()));
            }
        }
        paths
    }

    /// With no `--mode`, a path implies its mode, and two paths imply all the modes.
    fn lineup(&self, modes: Modes) -> Lineup {
        let mut lineup = Lineup::new(modes);
        let paths = self.paths();
        for (family, path) in &paths {
            if let Some(row) = modes.iter().find(|row| family.path_of(row) == Some(path)) {
                lineup.choose(row);
            }
            lineup.alone = if paths.len() == 1 { lineup.column_of(family.name()) } else { None };
        }
        if let Some(name) = &self.mode {
            lineup.alone = lineup.column_of(name);
        }
        lineup
    }

    fn params(&self, scene: &'static SceneInfo) -> Result<SceneParams> {
        // The limit on the depth depends on the scene, so clap leaves this value as text.
        let depth = self.depth.as_ref().zip(scene.depths()).map(|(typed, (_, max))| {
            values::whole(0, max.into())(typed).map_err(|expected| {
                Error::Usage(format!(
                    "invalid value '{}' for '--depth <N>': {expected} for {}",
                    text::printable(typed),
                    scene.name
                ))
            })
        });
        let defaults = SceneParams::new(scene, self.seed.unwrap_or_else(random_seed));
        Ok(SceneParams {
            size: self.size.unwrap_or(defaults.size),
            points: self.points.unwrap_or(defaults.points),
            corners: self.corners,
            vertices: self.vertices.unwrap_or(defaults.vertices),
            ratio: self.ratio,
            depth: depth.transpose()?,
            wireframe: self.wireframe,
            color: self.color,
            iterations: self.iterations.unwrap_or(defaults.iterations),
            center: self.center.unwrap_or(defaults.center),
            span: self.span.unwrap_or(defaults.span),
            ..defaults
        })
    }

    fn animation(&self, scene: &'static SceneInfo) -> Animation {
        let defaults = Animation::new(scene);
        Animation {
            frame: self.start_frame.unwrap_or(0),
            speeds: self.speed.clone().map_or(defaults.speeds, |speeds| speeds.0),
            ..defaults
        }
    }
}

/// clap's complaint and its tip, without the usage text that would hide them.
pub(crate) fn usage_error(error: &clap::Error) -> Error {
    let rendered = error.to_string();
    let mut lines = rendered
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
    let complaint = lines.next().unwrap_or_default().trim_start_matches("error: ");
    let tips: Vec<&str> = lines.collect();
    Error::Usage(format!("{complaint}\n{}", tips.join(" ")).trim_end().into())
}

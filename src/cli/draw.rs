//! `gasket` with no subcommand: draw in a window, to a file, or in the terminal.

use super::offline::Run;
use super::outputs::{Format, check_distinct};
use crate::format::{Output, gif::GifEncoder, model, png, svg};
use crate::mode::Modes;
use crate::session::stats::Stats;
use crate::settings::{Animation, Flags, Product, values};
use crate::system::{platform, terminal};
use crate::window::{self, Carry};
use crate::{Error, Picture, Result, Settings};
use std::path::{Path, PathBuf};

/// Three seconds.
const GIF_FRAMES: u64 = 60;

#[derive(clap::Args)]
pub struct Draw {
    /// Open no window; write the last frame as .png, .gif, .svg, .stl or .obj
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Draw this many frames, then exit [default: 1 with --output, or 60 for a GIF]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = values::whole::<u64>(1, 1_000_000_000))]
    frames: Option<u64>,
    /// Write each frame's costs as a line of JSON; `-` is standard output
    #[arg(long, value_name = "FILE")]
    stats: Option<PathBuf>,
    #[arg(long, hide = true, value_parser = |json: &str| serde_json::from_str::<Carry>(json))]
    carry: Option<Carry>,
    /// For `cargo bench`: the window does not wait between two frames
    #[arg(long, hide = true)]
    uncapped: bool,
    #[command(flatten)]
    flags: Flags,
}

impl Draw {
    pub fn run(self, modes: Modes) -> Result<()> {
        let mut settings = if self.carry.is_some() {
            self.flags.unchecked_settings(modes)?
        } else {
            self.flags.settings(modes)?
        };
        check_distinct(&settings, &[("--output", &self.output), ("--stats", &self.stats)])?;
        settings.check_memory()?;
        if let Some(path) = &self.output {
            return self.write_file(settings, path);
        }
        match platform::display_problem() {
            Some(problem) => self.show_in_terminal(settings, &problem),
            None => {
                let is_tutorial = std::env::args_os().len() == 1;
                if is_tutorial {
                    settings.lineup.alone = None;
                }
                self.flags.warn_of_unused(&settings, Product::Window);
                self.report_seed(&settings);
                window::run(
                    settings,
                    window::Options {
                        frames: self.frames,
                        stats: self.stats,
                        carry: self.carry,
                        has_size: self.flags.size.is_some(),
                        is_tutorial,
                        is_uncapped: self.uncapped,
                    },
                )
            }
        }
    }

    fn report_seed(&self, settings: &Settings) {
        if self.flags.seed.is_none() && settings.params.scene.is_points() {
            terminal::eprint(format!("seed {}", settings.params.seed));
        }
    }

    fn write_file(&self, mut settings: Settings, path: &Path) -> Result<()> {
        let (format, output) = (Format::of(path, &settings)?, Output::reserve(path)?);
        let frames = self.frames.unwrap_or(if format == Format::Gif { GIF_FRAMES } else { 1 });
        let command = settings.command()
            + &self.frames.map(|frames| format!(" --frames {frames}")).unwrap_or_default();
        let failed = |error| Error::writing(path, error);

        let product = match format {
            Format::Svg if frames == 1 => Product::Drawing,
            Format::Stl | Format::Obj => Product::Model,
            _ if frames == 1 => Product::Picture,
            _ => Product::Frames,
        };
        self.flags.warn_of_unused(&settings, product);
        if format == Format::Gif {
            self.fit_to_gif(&mut settings, frames);
        }
        let mut run = Run::new(settings, self.stats.as_deref())?;
        let mut gif = (format == Format::Gif)
            .then(|| GifEncoder::new(run.size()))
            .transpose()
            .map_err(failed)?;
        let add = gif.as_mut().map(|gif| |picture: &Picture| gif.add(picture).map_err(failed));
        let picture = run.frames(frames, add)?;

        let scene = run.settings.scene(&run.settings.machine());
        let (source, name) = (scene.stream(0), run.settings.params.scene.name);
        match (format, gif) {
            (_, Some(gif)) => output.write(|file| file.write_all(&gif.finish()?)),
            (Format::Svg, _) => output.write(|file| {
                svg::write(file, &source, &run.settings.view(), &run.settings.command())
            }),
            (Format::Stl, _) => output.write(|file| model::write_stl(file, &source)),
            (Format::Obj, _) => output.write(|file| model::write_obj(file, &source, name)),
            _ => output.write(|file| png::write(file, &picture, Some(&command))),
        }?;
        self.report_seed(&run.settings);
        run.finish()
    }

    /// A GIF loops, so it holds one whole construction or one whole turn.
    fn fit_to_gif(&self, settings: &mut Settings, frames: u64) {
        if settings.spin != 0.0 || settings.animation.is_none() {
            settings.spin = 360.0 / frames as f32;
        }
        if let Some(animation) = settings.animation.as_mut().filter(|_| self.flags.speed.is_none())
        {
            let speed = if settings.params.scene.is_points() {
                settings.params.points.div_ceil(frames)
            } else {
                1
            };
            *animation =
                Animation { speeds: vec![(0, speed)], length: Some(frames), ..animation.clone() };
        }
    }

    fn show_in_terminal(&self, settings: Settings, problem: &str) -> Result<()> {
        let frames = self.frames.unwrap_or(1);
        self.flags.warn_of_unused(
            &settings,
            if frames == 1 { Product::Picture } else { Product::Frames },
        );
        let mut run = Run::new(settings, self.stats.as_deref())?;
        let picture = run.frames(frames, None::<fn(&Picture) -> Result<()>>)?;

        // Standard output stays pure JSON if that is where the statistics go.
        let is_taken = run.stats.as_ref().is_some_and(Stats::is_standard_output);
        let (screen, in_color) = if is_taken {
            (console::Term::stderr(), console::colors_enabled_stderr())
        } else {
            (console::Term::stdout(), console::colors_enabled())
        };
        let (rows, columns) = screen.size_checked().unwrap_or((48, 80));
        let lines = picture.to_braille(
            run.settings.background,
            columns.into(),
            u32::from(rows).saturating_sub(8).max(12),
            in_color,
        );
        let page = lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
            + "\n"
            + &run.summary();
        if is_taken {
            terminal::eprint(page)
        } else {
            terminal::print(page)?
        }
        terminal::eprint(format!(
            "There is no display ({problem}), so this was drawn in the terminal.\nUse --output FILE.png for the full picture."
        ));
        run.finish()
    }
}

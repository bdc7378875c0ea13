//! `gasket` with no subcommand: draw in a window, to a file, or in the terminal.

use super::grow;
use super::offline::Run;
use super::outputs::{Format, check_distinct};
use crate::format::{Output, braille, gif::GifEncoder, model, png, svg};
use crate::measure::FIRST_POINTS;
use crate::model::Kind;
use crate::session::stats::Stats;
use crate::settings::{Catalog, Flags, Product};
use crate::system::{platform, terminal};
use crate::window;
use crate::{Error, Result, Settings};
use std::path::{Path, PathBuf};

/// Three seconds.
const GIF_FRAMES: u64 = 60;

#[derive(clap::Args)]
pub struct Draw {
    /// Open no window; write the last frame as .png, .gif, .svg, .stl or .obj
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    run: window::Options,
    #[command(flatten)]
    flags: Flags,
}

impl Draw {
    /// `is_bare` says that the command has no arguments at all.
    pub fn run(self, catalog: Catalog, is_bare: bool) -> Result<()> {
        let mut settings = self.flags.settings(catalog)?;
        let screenshot = &self.run.camera.screenshot;
        check_distinct(
            &settings,
            &[
                ("--output", &self.output),
                ("--stats", &self.run.stats),
                ("--screenshot", screenshot),
            ],
        )?;
        settings.check_memory()?;
        let is_small = settings.primitives().0 == Kind::Points
            && self.flags.points <= Some(window::MOST_POINTS);
        if self.run.step && !is_small {
            return Err(Error::Usage(format!(
                "--step needs at most {} points in the plane\nLeave out --scene and --points, or use `gasket trace`.",
                window::MOST_POINTS
            )));
        }
        if self.run.grow && (!settings.params.scene.is_points() || settings.animation.is_some()) {
            return Err(Error::Usage("--grow needs a scene of points that is not animated\nLeave out --scene and --animate.".into()));
        }
        // The flags for a lecture show the first screen too, unless others say what to draw.
        let is_lecture = self.run.present || self.run.step || self.run.grow;
        let has_only_a_seed = self.flags.given.count() == usize::from(self.flags.seed.is_some());
        let is_first_screen = is_bare || ((is_lecture || screenshot.is_some()) && has_only_a_seed);
        if is_lecture && self.flags.mode.is_none() {
            settings.lineup.alone = None;
        }
        let grows_from = self.run.grow.then(|| self.flags.points.unwrap_or(FIRST_POINTS));
        let problem = if screenshot.is_some() { None } else { platform::display_problem() };

        if let Some(first_points) = grows_from
            && (self.output.is_some() || problem.is_some())
        {
            let mut growing = settings.clone();
            if is_first_screen {
                growing.budget = growing.budget.for_the_lecture();
            }
            self.flags.given.warn_of_unused(&settings, Product::Frames);
            grow::run(&growing, first_points, self.run.stats.as_deref())?;
            return self.output.as_ref().map_or(Ok(()), |path| self.write_file(settings, path));
        }
        if let Some(path) = &self.output {
            return self.write_file(settings, path);
        } else if let Some(problem) = problem {
            if self.run.step || self.run.present {
                return Err(Error::Failed(format!(
                    "no window can be opened: {problem}\nUse --screenshot FILE.png, or `gasket trace`."
                )));
            }
            return self.show_in_terminal(settings, &problem);
        }
        if is_first_screen {
            settings.lineup.alone = None;
        }
        self.flags.given.warn_of_unused(&settings, Product::Window);
        self.report_seed(&settings);
        window::run(settings, &self.run, self.flags.size.is_some(), is_first_screen, grows_from)
    }

    fn report_seed(&self, settings: &Settings) {
        if self.flags.seed.is_none() && settings.params.scene.is_random() {
            terminal::eprint(format!("seed {}", settings.params.seed));
        }
    }

    fn write_file(&self, mut settings: Settings, path: &Path) -> Result<()> {
        let format = Format::of(path, &settings)?;
        let output = Output::reserve(path)?;
        let frames = self.run.frames.unwrap_or(if format == Format::Gif { GIF_FRAMES } else { 1 });
        let command = settings.command()
            + &self.run.frames.map(|frames| format!(" --frames {frames}")).unwrap_or_default();

        let product = match format {
            Format::Svg if frames == 1 => Product::Drawing,
            Format::Stl | Format::Obj => Product::Model,
            _ if frames == 1 => Product::Picture,
            _ => Product::Frames,
        };
        // Growing has used the flags, and has written the statistics.
        let stats = self.run.stats.as_deref().filter(|_| !self.run.grow);
        if !self.run.grow {
            self.flags.given.warn_of_unused(&settings, product);
        }
        if format == Format::Gif {
            self.fit_to_gif(&mut settings, frames);
        }
        let mut run = Run::new(settings, stats)?;
        run.is_for_file = true;
        if format == Format::Gif {
            let mut gif = GifEncoder::new(&output, GifEncoder::USUAL_DELAY);
            run.frames(frames, Some(&mut gif))?;
            gif.finish()?;
        } else {
            let picture = run.frames(frames, None)?;
            let last = &run.settings;
            let scene = last.scene(&last.machine());
            output.write(|file| match format {
                Format::Svg => svg::write(file, &scene.stream(0), &last.view(), &last.command()),
                Format::Stl => model::write_stl(file, &scene.stream(0)),
                Format::Obj => model::write_obj(file, &scene.stream(0), last.params.scene.name),
                _ => png::write(file, &picture, Some(&command)),
            })?;
        }
        self.report_seed(&run.settings);
        run.finish()
    }

    /// A GIF loops, so it holds one whole construction or one whole turn.
    fn fit_to_gif(&self, settings: &mut Settings, frames: u64) {
        if settings.spin != 0.0 || !(settings.animation.is_some() || settings.replaced().is_some())
        {
            settings.spin = 360.0 / frames as f32;
        }
        if let (Some(animation), None) = (&mut settings.animation, &self.flags.speed) {
            let amount = if settings.params.scene.is_points() { settings.params.points } else { 1 };
            animation.speeds = vec![(0, amount.div_ceil(frames))];
            animation.length = Some(frames);
        }
    }

    fn show_in_terminal(&self, settings: Settings, problem: &str) -> Result<()> {
        let frames = self.run.frames.unwrap_or(1);
        let product = if frames == 1 { Product::Picture } else { Product::Frames };
        self.flags.given.warn_of_unused(&settings, product);
        let mut run = Run::new(settings, self.run.stats.as_deref())?;
        let picture = run.frames(frames, None)?;
        if run.is_abandoned() {
            return Ok(());
        }

        // Standard output stays pure JSON if that is where the statistics go.
        let is_taken = run.stats.as_ref().is_some_and(Stats::is_standard_output);
        let (screen, in_color) = if is_taken {
            (console::Term::stderr(), console::colors_enabled_stderr())
        } else {
            (console::Term::stdout(), console::colors_enabled())
        };
        let (rows, columns) = screen.size_checked().unwrap_or((48, 80));
        let rows = u32::from(rows).saturating_sub(8).max(12);
        let lines = picture.to_braille(run.settings.background, columns.into(), rows, in_color);
        let drawing = String::from_iter(lines.iter().flat_map(|line| [line.trim_end(), "\n"]));
        let page = braille::for_this_terminal(&drawing) + &run.summary();
        if is_taken {
            terminal::eprint_raw(&page)
        } else {
            terminal::print_raw(&page)?
        }
        terminal::eprint(format!(
            "There is no display ({problem}), so this was drawn in the terminal.\nUse --output FILE.png for the full picture."
        ));
        run.finish()
    }
}

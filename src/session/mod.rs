//! Runs a mode from frame to frame, decides when it must prepare again, and records the frames.
//! It may use `settings/` and every layer below.

pub mod hop;
pub mod stats;

use crate::gl::{Context, Gl};
use crate::machine::Costs;
use crate::mode::ModeName;
use crate::scene::Recipe;
use crate::{Machine, Mode, Picture, Result, Scene, Settings};

/// What the CPU modes give as their renderer.
const CPU: &str = "CPU rasteriser";

/// A running mode. Windows, files, comparisons and benchmarks all draw through one of these.
pub struct Session {
    mode: Box<dyn Mode>,
    pub machine: Machine,
    pub gl: Option<Gl>,
    pub renderer: String,
    /// The scene that the mode has prepared, if it finished doing so.
    prepared: Option<Recipe>,
}

impl Session {
    /// Starts the mode that `settings` name. Only gpu mode uses `context`.
    pub fn new(settings: &Settings, context: Option<&Context>) -> Result<Self> {
        let machine = settings.machine();
        let context = context.filter(|_| settings.mode == ModeName::Gpu);
        let gl = context.map(|context| Gl::new(context, &machine));
        let mode = settings.choice().start(&machine, gl.as_ref())?;
        Ok(Self { gl, ..Self::of(mode, machine, context) })
    }

    /// Starts it with no window, making a context if it needs one.
    pub fn headless(settings: &Settings) -> Result<Self> {
        let context =
            (settings.mode == ModeName::Gpu).then(|| headless_context(settings)).transpose()?;
        Self::new(settings, context.as_ref())
    }

    /// Wraps a mode that is already running.
    pub fn of(mode: Box<dyn Mode>, machine: Machine, context: Option<&Context>) -> Self {
        let renderer = context.map_or_else(|| CPU.into(), Context::renderer);
        Self { mode, machine, gl: None, renderer, prepared: None }
    }

    /// Draws one frame. If the scene has changed, its costs include the preparation.
    pub fn frame(&mut self, settings: &Settings) -> Result<Costs> {
        let (recipe, view) = (settings.recipe_now(), settings.view());
        let before = self.prepared.take();
        let changed =
            (before.as_ref() != Some(&recipe)).then(|| Scene::new(&recipe, &self.machine));
        let grew_from = before.filter(|old| {
            old.growing
                && old.points < recipe.points
                && Recipe { points: recipe.points, ..old.clone() } == recipe
        });

        let (drawn, costs) = self.machine.meter.measure(|| {
            match (&changed, grew_from) {
                (Some(scene), Some(old)) => self.mode.extend(scene, old.points)?,
                (Some(scene), None) => self.mode.prepare(scene)?,
                (None, _) => {}
            }
            self.prepared = Some(recipe);
            self.mode.display(&view)
        });
        drawn.map(|()| costs)
    }

    /// Makes the next frame a first frame.
    pub fn start_over(&mut self) {
        self.prepared = None;
    }

    pub fn picture(&mut self) -> Result<Picture> {
        self.mode.picture()
    }
}

/// A context with no window, and with the shaders that `settings` name.
pub fn headless_context(settings: &Settings) -> Result<Context> {
    Ok(Context::headless()?.with_shaders(settings.shaders.as_deref()))
}

/// A warning if the Mandelbrot set is magnified past what the mode's numbers can hold.
/// `context` is that of gpu mode.
pub fn precision_warning(settings: &Settings, context: Option<&Context>) -> Option<String> {
    let (format, precision) = match context {
        Some(context) if !context.has_doubles() => ("f32", f32::EPSILON.into()),
        _ => ("f64", f64::EPSILON),
    };
    let is_blurred = settings.recipe.name == crate::scene::SceneName::Mandelbrot
        && !settings.recipe.field().resolved_by(precision);
    is_blurred.then(|| format!("{format} can no longer tell neighbouring pixels apart"))
}

//! Runs a mode from frame to frame, decides when it must prepare again, and records the frames.
//! It may use `settings/` and every layer below.

pub mod stats;
pub mod step_marks;

use crate::gl::{Context, Gl};
use crate::machine::Costs;
use crate::mode::ModeName;
use crate::scene::SceneParams;
use crate::{Error, Machine, Mode, Picture, Result, Scene, Settings};

/// What the CPU modes give as their renderer.
pub const CPU: &str = "CPU rasteriser";

/// A frame that takes longer is worth explaining.
const SLOW_MS: f64 = 100.0;

/// A running mode. Windows, files, comparisons and benchmarks all draw through one of these.
pub struct Session {
    mode: Box<dyn Mode>,
    pub machine: Machine,
    pub gl: Option<Gl>,
    pub renderer: String,
    /// The scene that the mode has prepared, if it finished doing so.
    prepared: Option<SceneParams>,
}

impl Session {
    /// Starts the mode that `settings` name. Only gpu mode uses `context`.
    pub fn new(settings: &Settings, context: Option<&Context>) -> Result<Self> {
        if settings.mode == ModeName::All {
            return Err(Error::Usage("only one mode can run here, and not --mode all".into()));
        }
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
        let (params, view) = (settings.current_params(), settings.view());
        let before = self.prepared.take();
        let changed =
            (before.as_ref() != Some(&params)).then(|| Scene::new(&params, &self.machine));
        let grew_from = before.filter(|old| {
            old.growing
                && old.points < params.points
                && SceneParams { points: params.points, ..old.clone() } == params
        });

        let (drawn, costs) = self.machine.meter.measure(|| {
            match (&changed, grew_from) {
                (Some(scene), Some(old)) => self.mode.extend(scene, old.points)?,
                (Some(scene), None) => self.mode.prepare(scene)?,
                (None, _) => {}
            }
            self.prepared = Some(params);
            self.mode.display(&view)
        });
        drawn.map(|()| costs)
    }

    /// The context of gpu mode.
    pub fn context(&self) -> Option<&Context> {
        self.gl.as_ref().map(Gl::context)
    }

    /// Makes the next frame a first frame.
    pub fn invalidate(&mut self) {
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

/// The numbers that a scene is computed in. `context` is that of gpu mode.
pub fn number_format(settings: &Settings, context: Option<&Context>) -> &'static str {
    let params = settings.current_params();
    let is_double = params.scene.is_field()
        && context.is_none_or(|context| params.field().needs_doubles() && context.has_doubles());
    if is_double { "f64" } else { "f32" }
}

/// What the user should know about a frame that was drawn. `context` is that of gpu mode.
pub fn frame_warning(
    settings: &Settings,
    context: Option<&Context>,
    costs: &Costs,
) -> Option<String> {
    context
        .and_then(Context::shader_warning)
        .or_else(|| precision_warning(settings, context, costs))
}

/// A warning if the number format blurs the picture, or is the likely cause of a slow frame.
fn precision_warning(
    settings: &Settings,
    context: Option<&Context>,
    costs: &Costs,
) -> Option<String> {
    let format = number_format(settings, context);
    let precision = if format == "f64" { f64::EPSILON } else { f32::EPSILON.into() };
    if settings.params.scene.is_field() && !settings.params.field().resolved_by(precision) {
        return Some(format!("{format} can no longer tell neighbouring pixels apart"));
    }
    (format == "f64" && context.is_some() && costs.total_ms > SLOW_MS).then(|| {
"f64 in the shader is the likely cause of this slow frame: most GPUs are far slower at it than at f32, and Apple Silicon falls back to software".into()
})
}

//! Everything that flags and keys can change, as plain data, and the scene and view that follow.

mod animation;
#[cfg(feature = "native")]
mod catalog;
#[cfg(feature = "native")]
mod choices;
#[cfg(feature = "native")]
mod command;
#[cfg(feature = "native")]
mod flags;
#[cfg(feature = "native")]
mod given;
mod lineup;
mod scene;
#[cfg(feature = "native")]
mod table;
#[cfg(feature = "native")]
pub(crate) mod values;

pub(crate) use animation::Animation;
#[cfg(feature = "native")]
pub use catalog::Catalog;
#[cfg(feature = "native")]
pub(crate) use flags::{Flags, parse, random_seed, usage_error};
pub(crate) use lineup::Lineup;
#[cfg(feature = "native")]
pub(crate) use table::{Product, Topic};

use crate::machine::Budget;
use crate::mode::{Family, ModeInfo};
use crate::model::{Camera, Palette};
use crate::scene::ifs::Selection;
use crate::scene::{SceneInfo, SceneParams, Scenes, mandelbrot::MAX_CENTER};
use crate::{Color, Machine, Picture, View};
use glam::{DVec2, Vec2};
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::sync::Arc;

/// Past this, the `f32` positions of points and vertices are many pixels apart.
pub(crate) const ZOOMS: RangeInclusive<f32> = 0.05..=100_000.0;
pub(crate) const MAX_PAN: f32 = 1e9;

pub(crate) fn clamp_pan(pan: Vec2) -> Vec2 {
    pan.clamp(Vec2::splat(-MAX_PAN), Vec2::splat(MAX_PAN))
}

/// What to draw, how to look at it, and with which mode.
///
/// [`from_flags`](Self::from_flags) reads the flags that `gasket --help` lists. The settings then
/// give all that a [`Mode`](crate::Mode) needs: a [`machine`](Self::machine), a
/// [`scene`](Self::scene) and a [`view`](Self::view).
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub(crate) lineup: Lineup,
    /// The scenes that the user can choose from.
    pub(crate) scenes: Scenes,
    pub(crate) budget: Budget,
    pub(crate) shaders: Option<PathBuf>,
    /// The finished scene. An animation shows a part of it.
    pub(crate) params: SceneParams,
    /// Where the scene's maps came from, if not from the built-in fern.
    pub(crate) ifs: Option<Selection>,
    pub(crate) animation: Option<Animation>,
    /// The share (0..1) of the points that each frame replaces, and how many frames have done so.
    pub(crate) changing: f64,
    pub(crate) changes: u64,
    /// In a scene that must be read in order: how many points each of those frames replaced.
    pub(crate) replaced_before: Option<u64>,
    pub(crate) background: Color,
    pub(crate) point_size: u32,
    pub(crate) zoom: f32,
    /// How far the middle of the view is from the middle of the scene, in the scene's pixels.
    pub(crate) pan: Vec2,
    pub(crate) rotation: Vec2,
    /// Degrees a frame.
    pub(crate) spin: f32,
    /// While the view moves from side to side by itself: for how many frames it has.
    pub(crate) sway: Option<u64>,
    pub(crate) lighting: bool,
    pub(crate) palette: Palette,
    /// The value of `--texture`, and the picture that it names.
    pub(crate) texture: Option<(PathBuf, Arc<Picture>)>,
}

impl Settings {
    pub(crate) const ROTATION: Vec2 = Vec2::new(18.0, 42.0);
    pub(crate) const SPIN: f32 = 0.75;

    /// The settings that no flag has changed, for a scene and a lineup of modes.
    pub(crate) fn new(lineup: Lineup, scenes: Scenes, params: SceneParams) -> Self {
        Self {
            lineup,
            scenes,
            budget: Budget::default(),
            shaders: None,
            params,
            ifs: None,
            animation: None,
            changing: 0.0,
            changes: 0,
            replaced_before: None,
            background: Color::BLACK,
            point_size: 1,
            zoom: 1.0,
            pan: Vec2::ZERO,
            rotation: Self::ROTATION,
            spin: 0.0,
            sway: None,
            lighting: true,
            palette: Palette::default(),
            texture: None,
        }
    }

    /// These settings for another mode, which need not be in any table.
    pub fn with_mode(&self, mode: &'static ModeInfo) -> Self {
        let budget = Budget { kernel: mode.kernel.unwrap_or(self.budget.kernel), ..self.budget };
        Self { lineup: self.lineup.only(mode), budget, ..self.clone() }
    }

    /// These settings for another scene, which need not be in any table.
    pub fn with_scene(&self, scene: &'static SceneInfo) -> Self {
        // The limit of a depth belongs to one scene.
        let mut params = SceneParams { scene, depth: None, ..self.params.clone() };
        params.points = params.points.min(scene.most_points());
        Self { params, ..self.clone() }
    }

    pub(crate) fn with_params(&self, params: SceneParams) -> Self {
        Self { params, ..self.clone() }
    }

    /// A new machine, with the kernel, the threads and the memory limit that the flags gave.
    pub fn machine(&self) -> Machine {
        // If generating has only one thread, plotting gets no more, so that all modes have the same.
        let threads = if self.params.scene.is_in_order() { 1 } else { self.budget.threads };
        Machine::new(Budget { threads, ..self.budget })
    }

    /// How the scene is looked at: the size, the colours, the pan and the zoom.
    pub fn view(&self) -> View {
        let Self { params, zoom, rotation, .. } = self;
        let camera = if params.is_solid() {
            Camera::Orbit { rotation: *rotation, zoom: *zoom }
        } else {
            Camera::Flat {
                origin: self.pan + params.size.as_vec2() / 2.0 * (1.0 - zoom.recip()),
                zoom: *zoom,
            }
        };
        View {
            size: params.size,
            color: params.color.unwrap_or(Color::YELLOW),
            background: self.background,
            point_size: self.point_size,
            camera,
            lighting: self.lighting,
            palette: self.palette,
            texture: self.texture.as_ref().map(|(_, picture)| picture.clone()),
            ages: self.animation.as_ref().and_then(|animation| animation.ages(params)),
        }
    }

    /// Whether [`advance`](Self::advance) changes anything.
    pub(crate) fn is_moving(&self) -> bool {
        self.spin != 0.0
            || self.sway.is_some()
            || self.replaced().is_some()
            || self.animation.as_ref().is_some_and(|animation| !animation.paused)
    }

    /// Moves on to the next frame of whatever moves or changes by itself, as with `--changing`.
    pub fn advance(&mut self) {
        self.make_a_change();
        if let Some(animation) = self.animation.as_mut().filter(|animation| !animation.paused) {
            animation.frame += 1;
        }
        if let Some(frame) = &mut self.sway {
            // Half a second to the right, a second to the left, and back.
            let pixels = if (*frame + 30) / 60 % 2 == 0 { 0.5 } else { -0.5 };
            *frame += 1;
            self.drag(Vec2::X * pixels);
        }
        if self.spin != 0.0 {
            self.rotation.y = (self.rotation.y + self.spin) % 360.0;
        }
    }

    /// Moves the scene by some pixels, or rotates it if it is 3D.
    pub(crate) fn drag(&mut self, by: Vec2) {
        const DEGREES_PER_PIXEL: f32 = 0.4;
        if self.params.scene.is_field() {
            let middle = self.params.size.as_vec2() / 2.0 - by;
            let most = DVec2::splat(MAX_CENTER);
            self.params.center = self.params.field().c_at(middle.as_dvec2()).clamp(-most, most);
        } else if self.params.is_solid() {
            self.rotation = (self.rotation + Vec2::new(by.y, by.x) * DEGREES_PER_PIXEL) % 360.0;
        } else {
            self.pan = clamp_pan(self.pan - by / self.zoom);
        }
    }

    /// What runs in each column, whether it is shown or not.
    pub(crate) fn columns(&self) -> Vec<&'static ModeInfo> {
        self.lineup.columns(self.params.scene)
    }

    /// The modes that are shown, from left to right.
    pub(crate) fn modes(&self) -> Vec<&'static ModeInfo> {
        self.columns()[self.lineup.shown()].to_vec()
    }

    /// The mode, where only one can run. Of several, that is the first.
    pub(crate) fn mode(&self) -> &'static ModeInfo {
        self.modes()[0]
    }

    /// Whether one of the modes that are shown belongs to `family`.
    pub(crate) fn shows(&self, family: Family) -> bool {
        self.modes().iter().any(|mode| family.has(mode))
    }

    pub(crate) fn is_side_by_side(&self) -> bool {
        self.lineup.alone.is_none()
    }

    pub(crate) fn uses_gpu(&self) -> bool {
        self.modes().iter().any(|mode| mode.uses_gpu())
    }
}
